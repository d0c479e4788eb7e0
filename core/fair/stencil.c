#include "core/fair/stencil.h"

#include <math.h>

enum { MAX_NODES = BT_MAX_ORDER + 1, MAX_TERMS = MAX_NODES * MAX_NODES };

/* Differences in the square root of the height start only on this many of the lowest waterlines.
 * Higher up they are much the same as plain ones. */
enum { SQRT_HEIGHT_WATERLINES = 2 };

/* A stencil that is being put together. */
typedef struct {
    BtTerm terms[MAX_TERMS];
    guint n;
    double constant;
} Unscaled;

/* An empty set with room reserved, since growing a large one would copy it many times. */
static BtStencils *set_new(size_t n_stencils, size_t n_terms)
{
    BtStencils *set = g_new(BtStencils, 1);
    set->stencils = g_array_sized_new(false, false, sizeof(BtStencil), (guint)n_stencils);
    set->terms = g_array_sized_new(false, false, sizeof(BtTerm), (guint)n_terms);
    return set;
}

void bt_stencils_free(BtStencils *set)
{
    if (!set)
        return;
    g_array_unref(set->stencils);
    g_array_unref(set->terms);
    g_free(set);
}

/* Adds `factor` times one coordinate of a node: as a term if it is an offset, and otherwise to the
 * constant. */
static void add_term(Unscaled *unscaled, const BtRunNode *node, int coordinate, double factor)
{
    if (node->offset[coordinate] == BT_FIXED)
        unscaled->constant += factor * node->at[coordinate];
    else
        unscaled->terms[unscaled->n++] = (BtTerm){node->offset[coordinate], factor};
}

/* Scales the factors to unit length, and adds the stencil to the set. Adds nothing, and returns
 * false, if it does not depend on the offsets. */
static bool add_normalised(BtStencils *set, Unscaled *unscaled, guint family)
{
    double squares = 0;
    for (guint k = 0; k < unscaled->n; k++)
        squares += unscaled->terms[k].factor * unscaled->terms[k].factor;
    if (!isnormal(squares) || !isfinite(unscaled->constant))
        return false;
    const double scale = 1 / sqrt(squares);
    for (guint k = 0; k < unscaled->n; k++)
        unscaled->terms[k].factor *= scale;
    const BtStencil stencil = {set->terms->len, (guint16)unscaled->n, (guint16)family,
                               unscaled->constant * scale};
    g_array_append_val(set->stencils, stencil);
    g_array_append_vals(set->terms, unscaled->terms, unscaled->n);
    return true;
}

/* Writes the factors of the divided difference over u[0..order], times a common scale. False unless
 * u ascends. */
static bool difference_factors(const double *u, int order, double *factors)
{
    for (int k = 0; k < order; k++)
        if (!(u[k + 1] > u[k]))
            return false;
    const double scale = order > 0 ? 1 / (u[order] - u[0]) : 1;
    for (int k = 0; k <= order; k++) {
        double product = 1;
        for (int other = 0; other <= order; other++)
            product *= other == k ? 1 : (u[k] - u[other]) * scale;
        factors[k] = 1 / product;
    }
    return true;
}

/* The divided difference of v in u; or, unless `base_z` is NAN, in sqrt(u - base_z). False unless u
 * ascends or descends. If it descends, as on the inner side of a hull, the section is turned over
 * so that the sign is that of chord_difference(). */
static bool plain_difference(Unscaled *unscaled, const BtRunNode *nodes, int order, int stride,
                             double base_z)
{
    double u[MAX_NODES] = {0}, factors[MAX_NODES];
    const double sense = nodes[(ptrdiff_t)order * stride].at[0] < nodes->at[0] ? -1 : 1;
    for (int k = 0; k <= order; k++) {
        const double at = nodes[(ptrdiff_t)k * stride].at[0];
        u[k] = sense * (isnan(base_z) ? at : sqrt(at - base_z));
    }
    if (!difference_factors(u, order, factors))
        return false;
    for (int k = 0; k <= order; k++)
        add_term(unscaled, &nodes[(ptrdiff_t)k * stride], 1, sense * factors[k]);
    return true;
}

/* The divided difference for nodes whose u can change as well as their v. It is taken in axes along
 * and normal to the chord from the first node to the last, and is linearised at `values`. False if
 * the nodes double back along the chord. */
static bool chord_difference(Unscaled *unscaled, const BtRunNode *nodes, int order, int stride,
                             const double *values)
{
    double at[MAX_NODES][2] = {{0}}, along[MAX_NODES] = {0}, above[MAX_NODES], factors[MAX_NODES];
    for (int k = 0; k <= order; k++)
        for (int c = 0; c < 2; c++)
            at[k][c] = bt_run_node_at(&nodes[(ptrdiff_t)k * stride], c, values);
    const double length = hypot(at[order][0] - at[0][0], at[order][1] - at[0][1]);
    const double cosine = (at[order][0] - at[0][0]) / length;
    const double sine = (at[order][1] - at[0][1]) / length;
    for (int k = 0; k <= order; k++) {
        along[k] = (at[k][0] - at[0][0]) * cosine + (at[k][1] - at[0][1]) * sine;
        above[k] = (at[k][1] - at[0][1]) * cosine - (at[k][0] - at[0][0]) * sine;
    }
    if (!difference_factors(along, order, factors))
        return false;
    for (int k = 0; k <= order; k++) {
        const int before = MAX(k - 1, 0), after = MIN(k + 1, order);
        const double slope = (above[after] - above[before]) / (along[after] - along[before]);
        const double by[2] = {-sine - slope * cosine, cosine - slope * sine};
        unscaled->constant += factors[k] * (above[k] - by[0] * at[k][0] - by[1] * at[k][1]);
        for (int c = 0; c < 2; c++)
            add_term(unscaled, &nodes[(ptrdiff_t)k * stride], c, factors[k] * by[c]);
    }
    return true;
}

/* Whether the u of any of the nodes is an offset. */
static bool has_free_abscissa(const BtRunNode *nodes, int order, int stride)
{
    for (int k = 0; k <= order; k++)
        if (nodes[(ptrdiff_t)k * stride].offset[0] != BT_FIXED)
            return true;
    return false;
}

/* The divided difference along a line, of whichever kind suits its nodes. False if there is none.
 */
static bool line_difference(Unscaled *unscaled, const BtRunNode *nodes, int order, int stride,
                            double base_z, const double *values)
{
    if (!has_free_abscissa(nodes, order, stride))
        return plain_difference(unscaled, nodes, order, stride, base_z);
    /* Two nodes always lie on their own chord. */
    return order > 1 && chord_difference(unscaled, nodes, order, stride, values);
}

/* Adds an empty stencil where there is no difference, so that stencils and nodes keep the same
 * indices. */
static void add_second_difference(BtStencils *set, const BtRunNode *middle, const double *values)
{
    Unscaled unscaled = {.n = 0};
    const bool exists = line_difference(&unscaled, middle - 1, 2, 1, NAN, values);
    if (!exists || !add_normalised(set, &unscaled, 0))
        g_array_append_vals(set->stencils, &(BtStencil){0}, 1);
}

BtStencils *bt_second_differences(const BtNetwork *network, const double *values)
{
    BtStencils *set = set_new(network->n_nodes, 3 * network->n_nodes);
    for (const BtSmoothRun *run = network->runs; run < network->runs + network->n_runs; run++)
        for (size_t k = 0; k < run->n; k++)
            if (k > 0 && k + 1 < run->n)
                add_second_difference(set, &network->nodes[run->first + k], values);
            else
                g_array_append_vals(set->stencils, &(BtStencil){0}, 1);
    return set;
}

/* Adds the family's difference at each place along the run where it fits. `index` is the family's
 * number. */
static void add_along_run(BtStencils *set, const BtNetwork *network, const BtSmoothRun *run,
                          const double *values, const BtStencilFamily *family, guint index)
{
    const int order = run->is_section ? family->across : family->along;
    const size_t span = (size_t)order * (size_t)family->stride;
    const BtOffsetMatrix *matrix = &network->matrices[BT_AXIS_Y];
    Unscaled unscaled;
    for (size_t k = 0; order > 0 && k + span < run->n; k++) {
        const BtRunNode *nodes = &network->nodes[run->first + k];
        if (family->sqrt_height &&
            (has_free_abscissa(nodes, order, family->stride) || run->track.id == BT_NO_ID ||
             matrix->n[1] < SQRT_HEIGHT_WATERLINES ||
             nodes->at[0] > matrix->at[1][SQRT_HEIGHT_WATERLINES - 1]))
            continue;
        unscaled.n = 0;
        unscaled.constant = 0;
        if (line_difference(&unscaled, nodes, order, family->stride,
                            family->sqrt_height ? network->base_z : NAN, values))
            add_normalised(set, &unscaled, index);
    }
}

/* Whether the block of cells from..to, as (station, line) and inclusive, has no empty cell, and no
 * knuckle, corner or chine inside it. */
static bool is_smooth_block(const BtNetwork *network, const BtOffsetMatrix *matrix,
                            const size_t from[2], const size_t to[2])
{
    const int corner = bt_matrix_cell(matrix, from[0], from[1]);
    for (size_t i = from[0]; i <= to[0]; i++) {
        for (size_t j = from[1]; j <= to[1]; j++) {
            const int cell = bt_matrix_cell(matrix, i, j);
            if (cell == BT_FIXED ||
                network->offsets[cell].chines_below != network->offsets[corner].chines_below ||
                (network->offsets[cell].corner && i > from[0] && i < to[0]))
                return false;
        }
        if (network->offsets[bt_matrix_cell(matrix, i, to[1])].knuckles_below[0] >
            network->offsets[bt_matrix_cell(matrix, i, from[1])].knuckles_below[1])
            return false;
    }
    return true;
}

/* A new array of the difference factors along the stations (side 0) or the lines (side 1) of a
 * matrix. Those of the difference that starts at index i are at i * MAX_NODES. */
static double *window_factors(const BtOffsetMatrix *matrix, int side, const BtStencilFamily *family)
{
    const int order = side ? family->across : family->along;
    const size_t stride = (size_t)family->stride;
    double *factors = g_new0(double, (matrix->n[side] + 1) * MAX_NODES);
    for (size_t first = 0; first + (size_t)order * stride < matrix->n[side]; first++) {
        double u[MAX_NODES] = {0};
        for (int k = 0; k <= order; k++) {
            const double at = matrix->at[side][first + (size_t)k * stride];
            u[k] = side && family->sqrt_height ? sqrt(at - matrix->at[side][0]) : at;
        }
        difference_factors(u, order, &factors[first * MAX_NODES]);
    }
    return factors;
}

/* Adds the family's mixed difference over each smooth block of the matrix. Its factors are the
 * products of those in the two directions. */
static void add_mixed(BtStencils *set, const BtNetwork *network, const BtOffsetMatrix *matrix,
                      const BtStencilFamily *family, guint index)
{
    const size_t stride = (size_t)family->stride;
    const size_t along = (size_t)family->along, across = (size_t)family->across;
    g_autofree double *in_x = window_factors(matrix, 0, family);
    g_autofree double *in_level = window_factors(matrix, 1, family);
    const size_t starts = family->sqrt_height ? SQRT_HEIGHT_WATERLINES : matrix->n[1];
    Unscaled unscaled = {.n = 0};
    for (size_t i = 0; i + along * stride < matrix->n[0]; i++)
        for (size_t j = 0; j < starts && j + across * stride < matrix->n[1]; j++) {
            if (!is_smooth_block(network, matrix, (size_t[]){i, j},
                                 (size_t[]){i + along * stride, j + across * stride}))
                continue;
            unscaled.n = 0;
            for (size_t a = 0; a <= along; a++)
                for (size_t b = 0; b <= across; b++)
                    unscaled.terms[unscaled.n++] =
                        (BtTerm){bt_matrix_cell(matrix, i + a * stride, j + b * stride),
                                 in_x[i * MAX_NODES + a] * in_level[j * MAX_NODES + b]};
            add_normalised(set, &unscaled, index);
        }
}

BtStencils *bt_stencils_build(const BtNetwork *network, const double *values,
                              const BtStencilFamily *families, size_t n_families)
{
    size_t nodes = 0, terms = 0;
    for (size_t s = 0; s < network->n_runs; s++)
        nodes += network->runs[s].n;
    const size_t offsets = MIN(nodes, network->n);
    for (size_t f = 0; f < n_families; f++)
        terms += (size_t)(families[f].along + 1) * (size_t)(families[f].across + 1);
    BtStencils *set = set_new(offsets * n_families, offsets * terms);
    for (guint f = 0; f < n_families; f++) {
        const BtStencilFamily *family = &families[f];
        if (family->strength <= 0)
            continue;
        if (family->along == 0 || family->across == 0) {
            for (size_t s = 0; s < network->n_runs; s++)
                add_along_run(set, network, &network->runs[s], values, family, f);
            continue;
        }
        add_mixed(set, network, &network->matrices[BT_AXIS_Y], family, f);
        if (!family->sqrt_height)
            add_mixed(set, network, &network->matrices[BT_AXIS_Z], family, f);
    }
    return set;
}

/* The factor on node k in an end condition at u[0]: the slope, second derivative or combination
 * that the condition prescribes, for the Lagrange cubic that is 1 at u[k] and 0 at the other
 * three. */
static double condition_factor(BtEnd end, const double u[4], int k)
{
    double d[3], scale = 1;
    for (int other = 0, m = 0; other < 4; other++)
        if (other != k) {
            d[m++] = u[0] - u[other];
            scale *= u[k] - u[other];
        }
    const double second = 2 * (d[0] + d[1] + d[2]), next_second = second + 6 * (u[1] - u[0]);
    switch (end.kind) {
    case BT_END_SLOPE:
        return (d[0] * d[1] + d[1] * d[2] + d[2] * d[0]) / scale;
    case BT_END_NATURAL:
    case BT_END_SECOND:
        return second / scale;
    case BT_END_PARABOLIC:
        return (second - next_second) / scale;
    case BT_END_GENERAL:
        return (2 * second + end.lambda * next_second) / scale;
    default:
        return 0;
    }
}

void bt_stencils_add_ends(BtStencils *set, const BtNetwork *network, guint family)
{
    for (const BtSmoothRun *run = network->runs; run < network->runs + network->n_runs; run++)
        for (int side = 0; side < 2 && run->n >= 4; side++) {
            const BtEnd end = side ? run->ends.end : run->ends.start;
            const BtRunNode *node = &network->nodes[run->first + (side ? run->n - 1 : 0)];
            const ptrdiff_t step = side ? -1 : 1;
            const double u[4] = {node->at[0], node[step].at[0], node[2 * step].at[0],
                                 node[3 * step].at[0]};
            const bool has_value = end.kind != BT_END_NATURAL && end.kind != BT_END_PARABOLIC;
            Unscaled unscaled = {.constant = has_value ? -end.value : 0};
            for (int k = 0; k < 4; k++)
                add_term(&unscaled, &node[k * step], 1, condition_factor(end, u, k));
            add_normalised(set, &unscaled, family);
        }
}
