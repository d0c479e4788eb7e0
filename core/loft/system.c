#include "core/loft/system.h"

#include "core/loft/energy.h"

/* By BtRound: the weight of an offset. A lower one lets samples slide further at each step, but
 * smooths away small features. A higher last one makes the spline swing about rough offsets. */
static const double OFFSET_WEIGHTS[] = {1e5, 1e6, 5e7};

/* The weight of an exact offset in the last round. */
static const double EXACT_WEIGHT = 1e11;

/* The weight of an ordinary guess. */
static const double GUESS_WEIGHT = 1e5;

/* The weight of a limit that the surface touches, and the margin at which that has fallen to a
 * quarter. Empty cells have ten times as much in the last round. */
static const double LIMIT_WEIGHT = 1e6, LIMIT_MARGIN = 0.001;

/* The weights that keep the surface near a void's x and z, and draw it to port of a deep one. They
 * stop the part beyond the centreplane from coming back. More would put steps in the stem. */
static const double VOID_WEIGHT = 1, VOID_PULL = 25;

/* The weight that holds a control to a given value. */
static const double FIXED = 1e20;

static double *coordinate(BtXYZ *p, size_t axis)
{
    double *const all[] = {&p->x, &p->y, &p->z};
    return all[axis];
}

static double limit_weight(double margin)
{
    const double ratio = MAX(margin, 0) / LIMIT_MARGIN, fall = 1 + ratio * ratio;
    return LIMIT_WEIGHT / (fall * fall);
}

static void set_weights(const BtNet *net, BtSystemRow *row, BtRound round, double offset_weight)
{
    const BtFitSample *sample = row->sample;
    /* A cell that one round has cleared may be entered again in the next if it loses its weight. */
    const bool keeps_weight = sample->kind == BT_FIT_EMPTY_CELL && round == BT_ROUND_LAST;
    const double limit =
        limit_weight(keeps_weight ? MIN(sample->margin, sample->earlier_margin) : sample->margin);
    double along = 0, out = 0;
    if (sample->kind == BT_FIT_OFFSET) {
        along = sample->exact && !net->by_height && round == BT_ROUND_LAST ? EXACT_WEIGHT
                                                                           : offset_weight;
        along = sample->weight > 0 ? MIN(sample->weight, offset_weight) : along;
        /* In the flat of side, y is only a limit. */
        const double off_flat = sample->off_flat;
        out = sample->y_weight < 1 ? MIN(along, OFFSET_WEIGHTS[BT_ROUND_LAST] * sample->y_weight)
                                   : along;
        out = out * pow(off_flat, 4) + (1 - off_flat) * limit;
    } else if (sample->kind == BT_FIT_GUESS) {
        along = out = MIN(offset_weight, GUESS_WEIGHT) * sample->firmness * sample->firmness;
    } else if (sample->kind == BT_FIT_VOID) {
        const double held = LIMIT_WEIGHT * pow(sample->reached, 4);
        along = VOID_WEIGHT + held;
        out = limit + held;
    } else {
        along = out = round == BT_ROUND_LAST ? 10 * limit : limit;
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

static void fix(const BtSystem *system, size_t axis, size_t i, size_t j, double value)
{
    const size_t index = i * system->spline->basis[BT_V]->n + j;
    *bt_banded_entry(system->factors[axis], index, index) += FIXED;
    system->constant[axis][index] += FIXED * value;
    system->fixed[axis][index] = value;
}

/* Whether u is that of a station of a step, but for rounding. */
static bool is_at_step(const BtNet *net, double u)
{
    const BtNetStation *aft = bt_net_station(net, bt_net_bay_at(net, u - 1e-12)),
                       *fore = bt_net_station(net, bt_net_bay_at(net, u + 1e-12));
    return aft != fore && (aft->step || fore->step);
}

/* The ends and the stations of a step are planes, and a flat bottom and a level deck are level. */
static void fix_edges(const BtSystem *system)
{
    const BtNet *net = system->net;
    const BtBasis *u = system->spline->basis[BT_U], *v = system->spline->basis[BT_V];
    const size_t columns = u->places->len, rows = v->places->len;
    for (size_t i = 0; i < columns; i++) {
        const double place = g_array_index(u->places, double, i);
        const bool plane = net->x_is_u || i == 0 || i + 1 == columns || is_at_step(net, place);
        for (size_t j = 0; plane && j < rows; j++)
            fix(system, 0, i, j, place);
    }
    for (size_t i = 0; !isnan(net->deck) && i < columns; i++)
        fix(system, 2, i, rows - 1, bt_to_fit_space(&net->space, (BtXYZ){0, 0, net->deck}).z);
    for (size_t k = 0; net->space.flat_of_bottom && k < system->n; k++) {
        const BtFitSample *sample = system->rows[k].sample;
        if (sample->kind == BT_FIT_OFFSET && sample->target.z <= 1e-3 && sample->pinned[BT_V])
            for (size_t i = 0; i < 4; i++)
                fix(system, 2, system->rows[k].weights.first / v->n + i, 0, 0);
    }
}

static bool ends_on_centreline(const BtNetStation *station, bool top)
{
    return station->samples->len > 0 &&
           bt_fit_sample_at(station->samples, top ? station->samples->len - 1 : 0)->at.y == 0;
}

/* Keeps an appendage's edge on the centreline between two stations that end there. */
static void fix_closed_edges(const BtSystem *system)
{
    const BtBasis *u = system->spline->basis[BT_U], *v = system->spline->basis[BT_V];
    for (size_t k = 0; k < 2 * (size_t)u->cells->len; k++) {
        const size_t cell[2] = {k / 2, 0}, top = k % 2;
        const double uv[2] = {bt_basis_middle(u, k / 2), 0};
        const BtNetStation *aft = bt_net_station(system->net, bt_net_bay_at(system->net, uv[BT_U]));
        if (!ends_on_centreline(aft, top) || !ends_on_centreline(aft + 1, top))
            continue;
        const BtWeights weights = bt_tensor_weights(system->spline, cell, uv, 0, 0);
        for (size_t i = 0; i < 4; i++)
            if (weights.of[BT_U][i] != 0)
                fix(system, 1, weights.first / v->n + i, top * (v->places->len - 1), 0);
    }
}

static void add_rows(BtSystem *system, const GArray *samples, BtRound round, double offset_weight)
{
    const double centre = bt_to_fit_space(&system->net->space, (BtXYZ){0}).y;
    for (size_t k = 0; k < samples->len; k++) {
        BtFitSample *sample = bt_fit_sample_at(samples, k);
        size_t cell[2];
        bt_tensor_cell(system->spline, sample->uv, cell);
        BtSystemRow *row = &system->rows[system->n++];
        *row = (BtSystemRow){sample, bt_tensor_weights(system->spline, cell, sample->uv, 0, 0),
                             .aim = sample->target};
        set_weights(system->net, row, round, offset_weight);
        sample->earlier_margin = sample->margin;
        const double pull =
            sample->kind == BT_FIT_VOID ? VOID_PULL * sample->depth * sample->depth : 0;
        add_to_side(system->spline, &row->weights, pull * (centre - sample->depth),
                    system->constant[1]);
        for (size_t axis = system->net->x_is_u; axis < 3; axis++)
            bt_tensor_add_square(system->factors[axis], system->spline, &row->weights, 1,
                                 row->weight[axis] + (axis == 1 ? pull : 0));
    }
}

BtSystem *bt_system_new(BtNet *net, const BtTensor *spline, const BtTensor *before, BtRound round)
{
    size_t n = net->loose->len;
    for (size_t i = 0; i < net->stations->len; i++)
        n += bt_net_station(net, i)->samples->len;
    BtSystem *system = g_new(BtSystem, 1);
    *system = (BtSystem){net, spline, g_new0(BtSystemRow, n)};
    bt_fairness_energy(net, spline, before, system->factors);
    double weight = OFFSET_WEIGHTS[round];
    /* In a full table every miss is made up over the steps, so a weight that dwarfs the energy
     * would only add rounding error. */
    const size_t row = spline->basis[BT_V]->n, middle = spline->basis[BT_U]->n / 2 * row + row / 2;
    if (net->by_height && round == BT_ROUND_LAST)
        weight = MIN(weight, 1e3 * *bt_banded_entry(system->factors[0], middle, middle));
    for (size_t axis = 0; axis < 3; axis++) {
        system->constant[axis] = g_new0(double, bt_tensor_size(spline));
        system->fixed[axis] = g_new(double, bt_tensor_size(spline));
        for (size_t k = 0; k < bt_tensor_size(spline); k++)
            system->fixed[axis][k] = NAN;
    }
    for (size_t i = 0; i < net->stations->len; i++)
        add_rows(system, bt_net_station(net, i)->samples, round, weight);
    add_rows(system, net->loose, round, weight);
    fix_edges(system);
    if (net->appendage)
        fix_closed_edges(system);
    for (size_t axis = net->x_is_u; axis < 3; axis++)
        bt_banded_factor(system->factors[axis]);
    return system;
}

void bt_system_free(BtSystem *system)
{
    if (!system)
        return;
    for (size_t axis = 0; axis < 3; axis++) {
        bt_banded_free(system->factors[axis]);
        g_free(system->constant[axis]);
        g_free(system->fixed[axis]);
    }
    g_free(system->rows);
    g_free(system);
}

/* Solves in place for one coordinate, with the rows' aims or else with `moves`. */
static void solve_side(const BtSystem *system, size_t axis, const BtXYZ *moves, double *side)
{
    if (axis == 0 && system->net->x_is_u)
        return;
    for (size_t k = 0; k < system->n; k++) {
        const BtSystemRow *row = &system->rows[k];
        BtXYZ aim = moves ? moves[k] : row->aim;
        add_to_side(system->spline, &row->weights, row->weight[axis] * *coordinate(&aim, axis),
                    side);
    }
    bt_banded_solve(system->factors[axis], side);
}

void bt_system_solve(const BtSystem *system, BtXYZ *controls)
{
    const size_t n = bt_tensor_size(system->spline);
    for (size_t axis = 0; axis < 3; axis++) {
        g_autofree double *side = g_memdup2(system->constant[axis], n * sizeof *side);
        solve_side(system, axis, NULL, side);
        for (size_t k = 0; k < n; k++)
            *coordinate(&controls[k], axis) =
                isnan(system->fixed[axis][k]) ? side[k] : system->fixed[axis][k];
    }
}

void bt_system_shift(const BtSystem *system, const BtXYZ *moves, BtXYZ *controls)
{
    const size_t n = bt_tensor_size(system->spline);
    for (size_t axis = 0; axis < 3; axis++) {
        g_autofree double *side = g_new0(double, n);
        solve_side(system, axis, moves, side);
        for (size_t k = 0; k < n; k++)
            *coordinate(&controls[k], axis) += isnan(system->fixed[axis][k]) ? side[k] : 0;
    }
}
