/* Penalised least squares with parameter correction: a fit moves the surface to the samples, and
 * each sample's u and v then slide to its nearest point on the surface. Together these lower the
 * energy of the shape, whatever the first guess at u and v was.
 *
 * A round factors its matrices once, and then takes several cheap steps in which only the aims
 * change. The numbers of rounds and steps are fixed, and every weight varies smoothly, so the
 * result is a continuous function of the offsets. */
#include "core/loft/fit.h"

#include "core/loft/edges.h"
#include "core/loft/knots.h"
#include "core/loft/parallel.h"
#include "core/loft/square-ends.h"

/* The rounds with coarse knots, the steps in each, and the steps in the fine round that follows.
 * More would be slower, and hardly truer. */
enum { COARSE_ROUNDS = 4, COARSE_STEPS = 12, FINE_STEPS = 4 };

/* The share of each step that is carried on into the next, as in Nesterov's method. */
static const double MOMENTUM = 0.85;

/* Two samples of a station keep at least this share of their first distance in v. */
static const double LEAST_SPACING = 0.2;

/* How far in v a row's sample may slide towards its neighbour on one side. A void is no obstacle,
 * since it is moved out of the way. */
static double slide_limit(const BtSystem *system, size_t index, int step)
{
    const size_t on_stations = system->n - system->net->loose->len;
    const double edge = step < 0 ? 0 : system->net->girth;
    const BtFitSample *own = system->rows[index].sample;
    if (index >= on_stations)
        return own->kind == BT_FIT_OFFSET ? edge + LEAST_SPACING * (own->first_v - edge) : edge;
    for (size_t k = index + (size_t)step;
         k < on_stations && system->rows[k].sample->at.x == own->at.x; k += (size_t)step) {
        const BtFitSample *other = system->rows[k].sample;
        if (other->kind != BT_FIT_VOID)
            return other->uv[BT_V] + LEAST_SPACING * (own->first_v - other->first_v);
    }
    return edge + LEAST_SPACING * (own->first_v - edge);
}

static void slide(const BtSystem *system, size_t index)
{
    BtFitSample *sample = system->rows[index].sample;
    BtXYZ rates[2];
    BtXYZ miss = bt_xyz_minus(sample->target, bt_tensor_at(system->spline, sample->uv, rates));
    miss.y *= sample->off_flat * (sample->y_weight == 1);
    bt_fit_sample_slide(system->net, sample, miss, rates,
                        (double[]){slide_limit(system, index, -1), slide_limit(system, index, 1)});
}

/* Returns the move that would bring the surface to a sample, or only to the right side of it, and
 * sets the sample's margin. */
static BtXYZ find_miss(const BtTensor *spline, BtFitSample *sample)
{
    BtXYZ rates[2];
    BtXYZ miss = bt_xyz_minus(sample->target, bt_tensor_at(spline, sample->uv, rates));
    if (sample->kind == BT_FIT_VOID) {
        sample->margin = miss.y;
        miss.y *= miss.y > 0 ? sample->reached : 1;
    } else if (sample->kind == BT_FIT_EMPTY_CELL || sample->kind == BT_FIT_INSIDE) {
        const BtXYZ normal = bt_fit_sample_normal(sample, rates);
        sample->margin = bt_fit_sample_clearance(miss, normal);
        miss = bt_xyz_scaled(normal, MIN(sample->margin, 0));
    } else {
        sample->margin = -miss.y;
        miss.y *= miss.y < 0 ? sample->off_flat : 1;
    }
    return miss;
}

/* Sets each row's aim from where the spline is now. `plain` holds the aims of the step before,
 * without momentum. In the last round only the loose samples slide. */
static void take_aim(const BtSystem *system, BtRound round, BtXYZ *plain)
{
    const BtNet *net = system->net;
    for (size_t k = 0; k < system->n; k++) {
        BtSystemRow *row = &system->rows[k];
        if (row->sample->kind != BT_FIT_VOID &&
            (round != BT_ROUND_LAST || k + net->loose->len >= system->n))
            slide(system, k);
        const BtXYZ miss = find_miss(system->spline, row->sample);
        const BtXYZ aim = bt_xyz_along(bt_tensor_apply(system->spline, &row->weights), 1, miss);
        if (round == BT_ROUND_LAST && row->sample->exact && row->sample->weight == 0) {
            /* The method of multipliers: the misses add up until there are none. */
            row->aim = bt_xyz_along(row->aim, 1, miss);
            row->aim.y = row->sample->off_flat == 1 ? row->aim.y : aim.y;
        } else {
            row->aim = bt_xyz_along(aim, MOMENTUM, bt_xyz_minus(aim, plain[k]));
        }
        plain[k] = aim;
    }
}

/* Spreads each run of voids between the samples that bound it, as it first was. */
static void move_voids(const BtNet *net, const BtNetStation *station)
{
    BtFitSample *samples = (BtFitSample *)station->samples->data;
    double from[2] = {0, 0}; /* the first v and the present one */
    for (size_t first = 0, k = 0; k <= station->samples->len; k++) {
        if (k < station->samples->len && samples[k].kind == BT_FIT_VOID)
            continue;
        const bool top = k == station->samples->len;
        const double to[2] = {top ? net->girth : samples[k].first_v,
                              top ? net->girth : samples[k].uv[BT_V]};
        for (; first < k; first++)
            samples[first].uv[BT_V] = from[1] + (to[1] - from[1]) *
                                                    (samples[first].first_v - from[0]) /
                                                    MAX(to[0] - from[0], 1e-300);
        first = k + 1;
        from[0] = to[0];
        from[1] = to[1];
    }
}

static BtSystem *run_round(BtNet *net, BtTensor *spline, const BtTensor *before, BtRound round)
{
    BtSystem *system = bt_system_new(net, spline, before, round);
    g_autofree BtXYZ *plain = g_new0(BtXYZ, system->n);
    for (size_t k = 0; k < system->n; k++) {
        BtSystemRow *row = &system->rows[k];
        BtXYZ rates[2];
        if (before)
            row->aim = bt_xyz_along(bt_tensor_at(before, row->sample->uv, rates), 1,
                                    find_miss(before, row->sample));
        plain[k] = row->aim;
    }
    /* Exact offsets take more steps to meet. */
    const int fine_steps = net->x_is_u ? 2 * FINE_STEPS : FINE_STEPS;
    for (int step = 0; step < (round == BT_ROUND_LAST ? fine_steps : COARSE_STEPS); step++) {
        bt_system_solve(system, spline->controls);
        take_aim(system, round, plain);
    }
    return system;
}

/* Takes up the little by which levelling has moved the spline off them. */
static void meet_exact_offsets(const BtSystem *system, BtTensor *spline)
{
    g_autofree BtXYZ *moves = g_new0(BtXYZ, system->n);
    for (size_t k = 0; k < system->n; k++)
        if (system->rows[k].sample->exact)
            moves[k] = find_miss(spline, system->rows[k].sample);
    bt_system_shift(system, moves, spline->controls);
}

BtTensor *bt_fit(BtNet *net, BtSystem **kept)
{
    g_autoptr(BtTensor) before = NULL;
    for (size_t r = 0; r < COARSE_ROUNDS; r++) {
        BtTensor *coarse = bt_net_spline(net, true);
        bt_system_free(run_round(net, coarse, before, r == 0 ? BT_ROUND_FIRST : BT_ROUND_MIDDLE));
        for (size_t i = 0; i < net->stations->len; i++)
            move_voids(net, bt_net_station(net, i));
        bt_tensor_free(before);
        before = coarse;
    }
    BtTensor *spline = bt_net_spline(net, false);
    BtSystem *system = run_round(net, spline, before, BT_ROUND_LAST);
    bt_level_parallels(net, spline);
    for (int step = 0; net->x_is_u && step < FINE_STEPS; step++)
        meet_exact_offsets(system, spline);
    if (kept)
        *kept = system;
    else
        bt_system_free(system);
    bt_keep_within_edges(net, spline);
    if (!net->paired && !net->appendage)
        bt_level_square_ends(net, spline);
    return spline;
}

BtTensor *bt_fit_again(BtNet *net, const BtTensor *before)
{
    BtTensor *spline = bt_tensor_copy(before);
    bt_system_free(run_round(net, spline, before, BT_ROUND_LAST));
    return spline;
}

static bool samples_correspond(const GArray *a, const GArray *b)
{
    bool same = a->len == b->len;
    for (size_t k = 0; same && k < a->len; k++)
        same = bt_fit_sample_at(a, k)->kind == bt_fit_sample_at(b, k)->kind &&
               bt_fit_sample_at(a, k)->line == bt_fit_sample_at(b, k)->line;
    return same;
}

/* Gives samples the places of their like, and appends how far each target has moved. */
static void take_places(const BtNet *net, const GArray *samples, const GArray *earlier,
                        GArray *moves)
{
    for (size_t k = 0; k < samples->len; k++) {
        BtFitSample *sample = bt_fit_sample_at(samples, k);
        const BtXYZ at = sample->at;
        *sample = *bt_fit_sample_at(earlier, k);
        BtXYZ move = bt_xyz_minus(bt_to_fit_space(&net->space, at),
                                  bt_to_fit_space(&net->space, sample->at));
        move.y *= sample->off_flat;
        sample->at = at;
        sample->target = bt_xyz_along(sample->target, 1, move);
        g_array_append_val(moves, move);
    }
}

BtTensor *bt_refit(BtNet *net, const BtSystem *earlier)
{
    const BtNet *old = earlier->net;
    bool same =
        net->stations->len == old->stations->len && net->knuckles->len == old->knuckles->len;
    for (size_t i = 0; same && i < net->stations->len; i++)
        same = samples_correspond(bt_net_station(net, i)->samples, bt_net_station(old, i)->samples);
    if (!same)
        return NULL;
    net->space = old->space;
    net->girth = old->girth;
    for (size_t j = 0; j < net->knuckles->len; j++)
        bt_net_knuckle(net, j)->v = bt_net_knuckle(old, j)->v;
    g_autoptr(GArray) moves = g_array_new(false, false, sizeof(BtXYZ));
    for (size_t i = 0; i < net->stations->len; i++)
        take_places(net, bt_net_station(net, i)->samples, bt_net_station(old, i)->samples, moves);
    if (!samples_correspond(net->loose, old->loose))
        g_array_append_vals(g_array_set_size(net->loose, 0), old->loose->data, old->loose->len);
    take_places(net, net->loose, old->loose, moves);
    BtTensor *spline = bt_tensor_copy(earlier->spline);
    bt_system_shift(earlier, (const BtXYZ *)moves->data, spline->controls);
    return spline;
}
