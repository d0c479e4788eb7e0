#include "core/loft/settle.h"

#include <math.h>

enum { REACH = 3, SIDE = 2 * REACH + 1, SWEEPS = 30 };

/* The divided differences that are made small. One as large as the range of its nodes costs
 * `weight` squared standard errors. Along x alone it costs least, since waterlines end bluntly. */
typedef struct {
    size_t order[2]; /* along x and z */
    double weight;
} Difference;

static const Difference DIFFERENCES[] = {
    {{3, 0}, 1500}, {{0, 3}, 7000}, {{2, 1}, 6000}, {{1, 2}, 10000}};

/* Each sweep goes this far past what one ghost alone would need, to settle them all sooner. */
static const double HASTE = 1.5;

/* One ghost's row of the normal equations, over the nodes round it. */
typedef struct {
    BtPlace place;
    double start, hold, most;
    double row[SIDE][SIDE];
} Equation;

/* Scaled so that their sizes add up to 1. */
static void coefficients(const double *at, size_t order, double *c)
{
    double sum = 0;
    for (size_t p = 0; p <= order; p++) {
        c[p] = 1;
        for (size_t q = 0; q <= order; q++)
            c[p] *= p == q ? 1 : at[p] - at[q];
        c[p] = 1 / c[p];
        sum += fabs(c[p]);
    }
    for (size_t p = 0; p <= order; p++)
        c[p] /= sum;
}

/* Each difference counts against the range of its own nodes, so that a broad counter does not
 * swamp the thin skeg beside it. */
static void add_difference(const BtNodeGrid *grid, Equation *e, const Difference *difference,
                           size_t a, size_t b)
{
    const size_t *order = difference->order;
    const size_t i = e->place.i[0] - a, j = e->place.i[1] - b;
    double along[REACH + 1] = {0}, up[REACH + 1] = {0}, low = INFINITY, high = -INFINITY;
    coefficients(grid->at[0] + i, order[0], along);
    coefficients(grid->at[1] + j, order[1], up);
    for (size_t p = 0; p <= order[0]; p++)
        for (size_t q = 0; q <= order[1]; q++) {
            low = MIN(low, bt_node(grid, i + p, j + q)->y);
            high = MAX(high, bt_node(grid, i + p, j + q)->y);
        }
    const double range = high - low - 0.1 * e->start;
    const double own = difference->weight * along[a] * up[b] / (range * range);
    for (size_t p = 0; p <= order[0]; p++)
        for (size_t q = 0; q <= order[1]; q++)
            e->row[REACH + p - a][REACH + q - b] += own * along[p] * up[q];
}

static void assemble(const BtNodeGrid *grid, Equation *e)
{
    const size_t *at = e->place.i;
    for (size_t k = 0; k < G_N_ELEMENTS(DIFFERENCES); k++) {
        const size_t *order = DIFFERENCES[k].order;
        for (size_t a = 0; a <= MIN(order[0], at[0]); a++)
            for (size_t b = 0; b <= MIN(order[1], at[1]); b++)
                if (at[0] - a + order[0] < grid->n[0] && at[1] - b + order[1] < grid->n[1])
                    add_difference(grid, e, &DIFFERENCES[k], a, b);
    }
}

static void solve_one(const BtNodeGrid *grid, const Equation *e)
{
    double *y = &bt_node_at(grid, e->place)->y, excess = e->hold * (*y - e->start);
    for (size_t p = 0; p < SIDE; p++)
        for (size_t q = 0; q < SIDE; q++)
            if (e->row[p][q] != 0)
                excess += e->row[p][q] *
                          bt_node(grid, e->place.i[0] + p - REACH, e->place.i[1] + q - REACH)->y;
    *y = fmin(*y - HASTE * excess / (e->row[REACH][REACH] + e->hold), e->most);
}

void bt_ghosts_settle(BtNodeGrid *grid, const double *holds)
{
    g_autoptr(GArray) equations = g_array_new(false, true, sizeof(Equation));
    for (size_t k = 0; k < grid->n[0] * grid->n[1]; k++) {
        const double y = grid->nodes[k].y;
        if (isinf(holds[k]) || y >= 0)
            continue;
        g_array_set_size(equations, equations->len + 1);
        Equation *e = &g_array_index(equations, Equation, equations->len - 1);
        *e = (Equation){{{k / grid->n[1], k % grid->n[1]}}, y, holds[k] + 0.3 / (y * y)};
        /* Away from the hull, one that came near the centreline could raise an island. */
        e->most = y * (holds[k] > 0 ? 0.05 : 0.3);
        assemble(grid, e);
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++)
        for (size_t k = 0; k < equations->len; k++)
            solve_one(grid, &g_array_index(equations, Equation, k));
}
