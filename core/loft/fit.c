/* Penalised least squares with parameter correction: a fit moves the surface to the samples, and
 * each sample's u and v then slide to its nearest point on the surface. Together these lower the
 * energy of the shape, whatever the first guess at u and v was.
 *
 * A round factors its matrices once, and then takes several cheap steps in which only the targets
 * change. The numbers of rounds and steps are fixed, and every weight varies smoothly, so the
 * result is a continuous function of the offsets. */
#include "core/loft/fit.h"

#include "core/loft/energy.h"
#include "core/loft/knots.h"
#include "core/loft/parallel.h"
#include "core/loft/tune.h"

#define ROUNDS ((size_t)T(rounds, 3))
#define STEPS ((int)T(inn, 6))

/* The weight of an offset while samples slide, and in the last round. A lower one lets them slide
 * further at each step, but smooths away small features. */
#define SLIDING_WEIGHT T(lam, 1e6)
#define FINAL_WEIGHT T(wd, 1e8)

/* The weight of a limit that the surface touches, and the margin at which that has fallen to a
 * quarter. */
#define LIMIT_WEIGHT T(we, 1e6)
#define LIMIT_MARGIN T(de, 0.003)

/* The weights that keep the surface near a void's x and z, and draw it to port of a deep one. They
 * are too low to bend the hull, and stop the part beyond the centreplane from coming back. */
#define VOID_WEIGHT T(an, 1)
#define VOID_PULL T(ay, 25)

/* The share of each step that is carried on into the next, as in Nesterov's method. */
#define MOMENTUM T(mom, 0.6)

/* The weight that holds a control to a given value. */
static const double FIXED = 1e20;

/* A sample during one round. */
typedef struct {
    BtSample *sample;
    BtWeights weights; /* at its u and v when the round began */
    double weight[3];  /* in x, y and z */
    double aim[3];     /* where the surface should be there */
    double last[3];    /* the aim of the step before, without momentum */
} Row;

typedef struct {
    BtNet *net;
    BtTensor *spline;
    Row *rows;
    size_t n;
    bool x_is_u;   /* sections must be exactly straight, so the surface may not move in x */
    double centre; /* y of the centreplane */
    BtBanded *factors[3];
    double *fixed[3];    /* by control: the value that it is held to, or NAN */
    double *constant[3]; /* the part of each right-hand side that no step changes */
} Round;

static double *coordinates(BtXYZ *p)
{
    return &p->x;
}

/* Whether the surface need only be on one side of a sample, wherever it passes nearest. */
static bool is_limit(const BtSample *sample)
{
    return sample->kind == BT_SAMPLE_EMPTY_CELL || sample->kind == BT_SAMPLE_INSIDE;
}

static double limit_weight(double margin)
{
    const double ratio = MAX(margin, 0) / LIMIT_MARGIN;
    return LIMIT_WEIGHT / pow(1 + ratio * ratio, 2);
}

static void set_weights(const BtNet *net, Row *row, double offset_weight)
{
    const BtSample *sample = row->sample;
    double along = offset_weight, out = offset_weight;
    if (sample->kind == BT_SAMPLE_OFFSET) {
        if (sample->exact && !net->by_height && offset_weight == FINAL_WEIGHT)
            along = offset_weight *= T(we2, 1e3);
        /* In the flat of side, y is only a limit. */
        const double clear = bt_clear_of_side(&net->space, sample->at.y);
        out = (sample->y_trust < 1 ? MIN(offset_weight, FINAL_WEIGHT * sample->y_trust)
                                   : offset_weight) *
                  pow(clear, T(cp, 4)) +
              (1 - clear) * limit_weight(sample->margin);
    } else if (sample->kind == BT_SAMPLE_GUESS) {
        along = out = MIN(offset_weight, T(wg, 1e5)) * pow(sample->contact, 2);
    } else {
        out = limit_weight(sample->margin) *
              (is_limit(sample) && offset_weight == FINAL_WEIGHT ? T(wl, 10) : 1);
        along =
            sample->kind == BT_SAMPLE_VOID ? VOID_WEIGHT + T(ad, 0) * pow(sample->depth, 2) : out;
        out += LIMIT_WEIGHT * pow(sample->contact, 4);
        along += LIMIT_WEIGHT * pow(sample->contact, 4);
    }
    row->weight[0] = row->weight[2] = along;
    row->weight[1] = out;
}

static void add_to_side(const BtTensor *spline, const BtWeights *weights, double amount,
                        double *side)
{
    for (size_t i = 0; i < 4; i++)
        for (size_t j = 0; j < 4; j++)
            side[weights->first + i * spline->basis[BT_V]->n + j] +=
                amount * weights->of[BT_U][i] * weights->of[BT_V][j];
}

static void fix(Round *round, size_t axis, size_t i, size_t j, double value)
{
    const size_t index = i * round->spline->basis[BT_V]->n + j;
    *bt_banded_entry(round->factors[axis], index, index) += FIXED;
    round->constant[axis][index] += FIXED * value;
    round->fixed[axis][index] = value;
}

/* The ends are planes, and a flat bottom and a level deck are level. */
static void fix_edges(Round *round)
{
    const BtNet *net = round->net;
    const BtBasis *u = round->spline->basis[BT_U], *v = round->spline->basis[BT_V];
    const size_t columns = u->places->len, rows = v->places->len;
    for (size_t j = 0; j < rows; j++) {
        fix(round, 0, 0, j, bt_basis_break(u, 0));
        fix(round, 0, columns - 1, j, bt_basis_break(u, u->cells->len));
    }
    for (size_t i = 0; !isnan(net->deck) && i < columns; i++)
        fix(round, 2, i, rows - 1, bt_to_fit_space(&net->space, (BtXYZ){0, 0, net->deck}).z);
    for (size_t k = 0; k < round->n; k++) {
        const BtSample *sample = round->rows[k].sample;
        if (!net->space.flat_of_bottom || sample->kind != BT_SAMPLE_OFFSET ||
            sample->target.z > 1e-3 || !sample->pinned[BT_V])
            continue;
        for (size_t i = 0; i < 4; i++)
            fix(round, 2, round->rows[k].weights.first / v->n + i, 0, 0);
    }
}

static void add_rows(Round *round, const GArray *samples, double offset_weight)
{
    for (size_t k = 0; k < samples->len; k++) {
        Row *row = &round->rows[round->n++];
        BtSample *sample = row->sample = bt_sample_at(samples, k);
        size_t cell[2];
        bt_tensor_cell(round->spline, sample->uv, cell);
        row->weights = bt_tensor_weights(round->spline, cell, sample->uv, 0, 0);
        set_weights(round->net, row, offset_weight);
        const double pull = sample->kind == BT_SAMPLE_VOID ? VOID_PULL * pow(sample->depth, 2) : 0;
        add_to_side(round->spline, &row->weights, pull * (round->centre - T(vd, 1) * sample->depth),
                    round->constant[1]);
        for (size_t axis = round->x_is_u; axis < 3; axis++)
            bt_add_square(round->factors[axis], round->spline, &row->weights, 1,
                          row->weight[axis] + (axis == 1 ? pull : 0));
    }
}

static Round begin_round(BtNet *net, const BtTensor *before, bool last, double weight)
{
    size_t n = net->loose->len;
    for (size_t i = 0; i < net->stations->len; i++)
        n += bt_net_station(net, i)->samples->len;
    Round round = {net,
                   bt_net_spline(net, !last),
                   g_new0(Row, n),
                   0,
                   net->x_is_u,
                   bt_to_fit_space(&net->space, (BtXYZ){0}).y};
    bt_fairness_energy(net, round.spline, before, round.factors);
    /* Misses are added up over the steps, so a weight that dwarfs the energy would only add
     * rounding. */
    if (net->by_height && last) {
        const size_t middle = round.spline->basis[BT_U]->n / 2 * round.spline->basis[BT_V]->n +
                              round.spline->basis[BT_V]->n / 2;
        weight = MIN(weight, T(hw, 1e3) * *bt_banded_entry(round.factors[0], middle, middle));
    }
    for (size_t axis = 0; axis < 3; axis++) {
        round.constant[axis] = g_new0(double, bt_tensor_size(round.spline));
        round.fixed[axis] = g_new(double, bt_tensor_size(round.spline));
        for (size_t k = 0; k < bt_tensor_size(round.spline); k++)
            round.fixed[axis][k] = NAN;
    }
    for (size_t i = 0; i < net->stations->len; i++)
        add_rows(&round, bt_net_station(net, i)->samples, weight);
    add_rows(&round, net->loose, weight);
    fix_edges(&round);
    for (size_t axis = round.x_is_u; axis < 3; axis++)
        bt_banded_factor(round.factors[axis]);
    const size_t row = round.spline->basis[BT_V]->n;
    for (size_t k = 0; k < bt_tensor_size(round.spline); k++)
        round.spline->controls[k].x =
            g_array_index(round.spline->basis[BT_U]->places, double, k / row);
    return round;
}

static void end_round(Round *round)
{
    for (size_t axis = 0; axis < 3; axis++) {
        bt_banded_free(round->factors[axis]);
        g_free(round->constant[axis]);
        g_free(round->fixed[axis]);
    }
    g_free(round->rows);
}

static void solve(Round *round)
{
    const size_t n = bt_tensor_size(round->spline);
    for (size_t axis = round->x_is_u; axis < 3; axis++) {
        g_autofree double *side = g_memdup2(round->constant[axis], n * sizeof *side);
        for (const Row *row = round->rows; row < round->rows + round->n; row++)
            add_to_side(round->spline, &row->weights, row->weight[axis] * row->aim[axis], side);
        bt_banded_solve(round->factors[axis], side);
        for (size_t k = 0; k < n; k++)
            coordinates(&round->spline->controls[k])[axis] =
                isnan(round->fixed[axis][k]) ? side[k] : round->fixed[axis][k];
    }
}

static BtXYZ point_at(const BtTensor *spline, const double uv[2], BtXYZ rates[2])
{
    size_t cell[2];
    bt_tensor_cell(spline, uv, cell);
    return bt_tensor_point(spline, cell, uv, rates);
}

/* Takes a step towards the sample's nearest point, with v kept from `low` to `high`. Returns the
 * surface's point there, and writes its derivatives. */
static BtXYZ slide(const Round *round, const BtTensor *spline, BtSample *sample, double low,
                   double high, BtXYZ rates[2])
{
    BtXYZ miss = bt_xyz_minus(sample->target, point_at(spline, sample->uv, rates));
    miss.y *= bt_clear_of_side(&round->net->space, sample->at.y) * (sample->y_trust == 1);
    bt_sample_slide(round->net, sample, miss, rates, (double[]){low, high});
    return point_at(spline, sample->uv, rates);
}

/* How far in v a sample of a station may slide towards its neighbour on one side. A void is no
 * obstacle, since it is moved out of the way. */
static double slide_limit(const Round *round, size_t index, int step)
{
    const BtSample *own = round->rows[index].sample;
    for (size_t k = index + (size_t)step; k < round->n; k += (size_t)step) {
        const BtSample *other = round->rows[k].sample;
        if (other != own + ((ptrdiff_t)k - (ptrdiff_t)index) || other->at.x != own->at.x)
            break;
        if (other->kind != BT_SAMPLE_VOID)
            return other->uv[BT_V] + T(keep, 0.2) * (own->first_v - other->first_v);
    }
    const double edge = step < 0 ? 0 : round->net->girth;
    return edge + T(keep, 0.2) * (own->first_v - edge);
}

/* Returns the move that would bring the surface to a sample, or only to the right side of it. */
static BtXYZ find_miss(const Round *round, BtSample *sample, BtXYZ at, const BtXYZ rates[2])
{
    BtXYZ miss = bt_xyz_minus(sample->target, at);
    if (sample->kind == BT_SAMPLE_VOID) {
        sample->margin = miss.y;
        miss.y *= miss.y > 0 ? sample->contact : 1;
    } else if (is_limit(sample)) {
        const BtXYZ normal = bt_sample_normal(sample, rates);
        sample->margin = bt_sample_clearance(miss, normal);
        miss = bt_xyz_scaled(normal, MIN(sample->margin, 0));
    } else {
        sample->margin = -miss.y;
        if (miss.y < 0)
            miss.y *= bt_clear_of_side(&round->net->space, sample->at.y);
    }
    return miss;
}

/* Sets each row's aim from where `spline` is now. `first` says that it is the last round's. */
static void take_aim(Round *round, const BtTensor *spline, bool first, bool sliding)
{
    const size_t on_stations = round->n - round->net->loose->len;
    for (size_t k = 0; k < round->n; k++) {
        Row *row = &round->rows[k];
        BtSample *sample = row->sample;
        BtXYZ rates[2], at;
        if (first || sample->kind == BT_SAMPLE_VOID || (!sliding && k < on_stations))
            at = point_at(spline, sample->uv, rates);
        else if (k < on_stations)
            at = slide(round, spline, sample, slide_limit(round, k, -1), slide_limit(round, k, 1),
                       rates);
        else
            at = slide(round, spline, sample, 0, round->net->girth, rates);
        const BtXYZ miss = find_miss(round, sample, at, rates);
        BtXYZ aim = bt_xyz_along(first ? at : bt_tensor_apply(spline, &row->weights), 1, miss);
        if (!first && !sliding && sample->exact) {
            row->aim[0] += miss.x;
            row->aim[2] += miss.z;
            row->aim[1] = bt_clear_of_side(&round->net->space, sample->at.y) == 1
                              ? row->aim[1] + miss.y
                              : aim.y;
            continue;
        }
        for (size_t axis = 0; axis < 3; axis++) {
            const double now = coordinates(&aim)[axis];
            row->aim[axis] = first ? now : now + MOMENTUM * (now - row->last[axis]);
            row->last[axis] = now;
        }
    }
}

/* Spreads each run of voids between the samples that bound it, as it first was. */
static void move_voids(const BtNet *net, const BtNetStation *station)
{
    BtSample *samples = (BtSample *)station->samples->data;
    double from[2] = {0, 0}; /* the first v and the present one */
    for (size_t first = 0, k = 0; k <= station->samples->len; k++) {
        if (k < station->samples->len && samples[k].kind == BT_SAMPLE_VOID)
            continue;
        const bool top = k == station->samples->len;
        const double to[2] = {top ? net->girth : samples[k].first_v,
                              top ? net->girth : samples[k].uv[BT_V]};
        for (; first < k; first++)
            samples[first].uv[BT_V] = from[1] + (to[1] - from[1]) *
                                                    (samples[first].first_v - from[0]) /
                                                    (to[0] - from[0]);
        first = k + 1;
        from[0] = to[0];
        from[1] = to[1];
    }
}

BtTensor *bt_fit(BtNet *net)
{
    BtTensor *spline = NULL;
    for (size_t r = 0; r <= ROUNDS; r++) {
        const bool last = r == ROUNDS;
        Round round = begin_round(
            net, spline, last, last ? FINAL_WEIGHT : SLIDING_WEIGHT * (r == 0 ? T(lam0, 0.1) : 1));
        if (spline)
            take_aim(&round, spline, true, false);
        for (size_t k = 0; !spline && k < 3 * round.n; k++)
            round.rows[k / 3].aim[k % 3] = round.rows[k / 3].last[k % 3] =
                coordinates(&round.rows[k / 3].sample->target)[k % 3];
        for (int step = 0; step < (last ? (int)T(fin, 4) : STEPS); step++) {
            solve(&round);
            take_aim(&round, round.spline, false, !last || T(ls, 0));
        }
        for (size_t i = 0; !last && T(mv, 1) && i < net->stations->len; i++)
            move_voids(net, bt_net_station(net, i));
        bt_tensor_free(spline);
        spline = round.spline;
        end_round(&round);
    }
    bt_level_parallels(net, spline);
    /* No part may reach beyond the plane of an end. */
    for (size_t k = 0; k < bt_tensor_size(spline); k++)
        spline->controls[k].x = CLAMP(spline->controls[k].x, bt_net_station(net, 0)->u,
                                      bt_net_station(net, net->stations->len - 1)->u);
    return spline;
}
