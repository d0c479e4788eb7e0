/* The energy is the integral of the squared third derivatives, which is low where curvature changes
 * evenly in every direction. Terms with great weights hold what must be parallel or smooth. */
#include "core/loft/energy.h"

#include "core/loft/parallel.h"
#include "core/loft/tune.h"
#include "core/math/smoothstep.h"
#include "core/math/subdivide.h"

#include <string.h>

/* How many times more a squared derivative costs along the ship than round the girth, for each
 * order. More suits boats, whose sections are all alike; less suits bulbs and skegs. */
#define ALONG T(wu, 2)

/* The weight of the second derivatives. It only keeps the surface straight where nothing bends it.
 */
#define TENSION T(w2, 1)

/* Third derivatives, along and round, beyond which the energy grows only as their size and not as
 * its square. That lets a tight bilge be tight without making waves on either side. */
#define TIGHT_ALONG T(iu, 1)
#define TIGHT_ROUND T(iv, 3)

/* The weight of what must hold all but exactly. */
#define HOLD T(hold, 1e12)

/* Where the surface crosses the centreplane with the sine of its angle between these, it is more
 * and more taken for round, and turned square to it with this weight. */
#define SHARP_CROSSING T(s0, 0.6)
#define ROUND_CROSSING T(s1, 0.9)
#define SQUARING T(sq, 1e4)

/* The term of one cell: sum over orders d and e of weights[d][e] times the squared derivative of
 * order d in u and e in v. */
static void add_cell(BtBanded *matrix, const BtTensor *spline, size_t i, size_t j,
                     double weights[4][4])
{
    const BtBasisCell *u = bt_basis_cell(spline->basis[BT_U], i);
    const BtBasisCell *v = bt_basis_cell(spline->basis[BT_V], j);
    const size_t row = spline->basis[BT_V]->n, first = u->first * row + v->first;
    double round[4][4][4] = {0};
    for (size_t d = 0; d < 4; d++)
        for (size_t e = 0; e < 4; e++)
            for (size_t k = 0; weights[d][e] != 0 && k < 16; k++)
                round[d][k / 4][k % 4] += weights[d][e] * v->products[e][k / 4][k % 4];
    for (size_t a = 0; a < 4; a++)
        for (size_t b = 0; b < 4; b++) {
            double *column = bt_banded_entry(matrix, first + a * row + b, first + a * row + b) - b;
            for (size_t c = a; c < 4; c++)
                for (size_t e = c == a ? b : 0; e < 4; e++)
                    column[(c - a) * row + e] += u->products[0][a][c] * round[0][b][e] +
                                                 u->products[1][a][c] * round[1][b][e] +
                                                 u->products[2][a][c] * round[2][b][e] +
                                                 u->products[3][a][c] * round[3][b][e];
        }
}

void bt_add_square(BtBanded *matrix, const BtTensor *spline, const BtWeights *terms, size_t n,
                   double weight)
{
    const size_t row = spline->basis[BT_V]->n;
    double f[4][4] = {0};
    for (size_t t = 0; t < n; t++)
        for (size_t k = 0; k < 16; k++)
            f[k / 4][k % 4] += terms[t].of[BT_U][k / 4] * terms[t].of[BT_V][k % 4];
    for (size_t a = 0; a < 4; a++)
        for (size_t b = 0; b < 4; b++) {
            const size_t own = terms->first + a * row + b;
            double *column = bt_banded_entry(matrix, own, own) - b;
            for (size_t c = a; c < 4; c++)
                for (size_t e = c == a ? b : 0; e < 4; e++)
                    column[(c - a) * row + e] += weight * f[a][b] * f[c][e];
        }
}

static double cell_middle(const BtBasis *basis, size_t cell)
{
    return (bt_basis_break(basis, cell) + bt_basis_break(basis, cell + 1)) / 2;
}

static double cell_width(const BtBasis *basis, size_t cell)
{
    return bt_basis_break(basis, cell + 1) - bt_basis_break(basis, cell);
}

/* Writes the squared third derivatives of the last fit along its normal, in u and in v. */
static void measure_bends(const BtTensor *before, const double uv[2], double squares[2])
{
    size_t cell[2];
    BtXYZ rates[2];
    bt_tensor_cell(before, uv, cell);
    bt_tensor_point(before, cell, uv, rates);
    const BtXYZ normal = bt_xyz_cross(rates[BT_V], rates[BT_U]);
    for (int d = 0; d < 2; d++) {
        const BtWeights third = bt_tensor_weights(before, cell, uv, 3 - 3 * d, 3 * d);
        squares[d] = pow(bt_xyz_dot(normal, bt_tensor_apply(before, &third)), 2) /
                     (bt_xyz_dot(normal, normal) + 1e-4);
    }
}

/* By cell, and then by direction: the share of the energy that is left after reweighting, which is
 * that of a Huber penalty. The bends are first averaged with those of the cells around. */
static double *find_stiffness(const BtTensor *spline, const BtTensor *before)
{
    const size_t n = spline->basis[BT_U]->cells->len, m = spline->basis[BT_V]->cells->len;
    g_autofree double *bends = g_new0(double, 2 * n * m);
    for (size_t k = 0; before && k < n * m; k++)
        measure_bends(before,
                      (double[]){cell_middle(spline->basis[BT_U], k / m),
                                 cell_middle(spline->basis[BT_V], k % m)},
                      bends + 2 * k);
    double *stiffness = g_new0(double, 2 * n * m);
    for (size_t k = 0; k < 2 * n * m; k++) {
        const size_t i = k / 2 / m, j = k / 2 % m;
        const size_t rows[] = {i - (i > 0), i, MIN(i + 1, n - 1)},
                     columns[] = {j - (j > 0), j, MIN(j + 1, m - 1)};
        const double spread[] = {T(sm, 0.25), 1 - 2 * T(sm, 0.25), T(sm, 0.25)};
        double mean = 0;
        for (size_t near = 0; near < 9; near++)
            mean += spread[near / 3] * spread[near % 3] *
                    bends[2 * (rows[near / 3] * m + columns[near % 3]) + k % 2];
        const double tight = k % 2 ? TIGHT_ROUND : TIGHT_ALONG;
        stiffness[k] = pow(1 + mean / (tight * tight), -T(ir, 0.5) / 3) + T(smin, 0);
    }
    return stiffness;
}

/* A full table holds the twist of the surface everywhere. With no term for that, and next to no
 * tension, a hull whose lines are parabolas comes out exactly. */
static void add_fairness(BtBanded *matrix, const BtNet *net, const BtTensor *spline,
                         const BtTensor *before)
{
    const double mix = net->by_height ? 0 : T(mix, 3),
                 tension = net->by_height && net->stations->len > 2 ? 1e-9 : TENSION;
    g_autofree double *stiffness = find_stiffness(spline, before);
    const size_t m = spline->basis[BT_V]->cells->len;
    for (size_t k = 0; k < spline->basis[BT_U]->cells->len * m; k++) {
        const bool step =
            bt_net_station(net, bt_net_bay_at(net, cell_middle(spline->basis[BT_U], k / m)))->step;
        const double a = step ? 0 : ALONG * stiffness[2 * k], r = stiffness[2 * k + 1];

        double weights[4][4] = {{0, 0, tension * r * r, r * r * r},
                                {0, 2 * tension * a * r, mix * a * r * r},
                                {tension * a * a, mix * a * a * r},
                                {a * a * a}};
        for (size_t e = 0; step && e < 4; e++)
            weights[0][e] *= 0.05 / cell_width(spline->basis[BT_U], k / m);
        add_cell(matrix, spline, k / m, k % m, weights);
    }
}

/* Holds the first two derivatives equal on the two sides of a break, along one cell of the other
 * direction. */
static void hold_smooth(BtBanded *matrix, const BtTensor *spline, BtDirection d, size_t index,
                        size_t along, double weight)
{
    const BtBasis *basis = spline->basis[d];
    const BtBasisCell *other = bt_basis_cell(spline->basis[!d], along);
    const size_t steps[2] = {spline->basis[BT_V]->n, 1};
    const size_t first = bt_basis_cell(basis, index - 1)->first;
    const double width = MIN(cell_width(basis, index - 1), cell_width(basis, index));
    for (int order = 1; order <= 2; order++) {
        double jump[8] = {0};
        for (size_t side = 0; side < 2; side++) {
            double f[4];
            bt_basis_values(basis, index - side, bt_basis_break(basis, index), order, f);
            for (size_t k = 0; k < 4; k++)
                jump[bt_basis_cell(basis, index - side)->first - first + k] +=
                    (side ? -1 : 1) * f[k] * pow(width, order);
        }
        for (size_t p = 0; p < 32; p++)
            for (size_t q = 0; fabs(jump[p / 4]) > 1e-9 && q < 32; q++) {
                const size_t row = (first + p / 4) * steps[d] + (other->first + p % 4) * steps[!d];
                const size_t column =
                    (first + q / 4) * steps[d] + (other->first + q % 4) * steps[!d];
                if (row >= column && fabs(jump[q / 4]) > 1e-9)
                    *bt_banded_entry(matrix, row, column) +=
                        weight * jump[p / 4] * jump[q / 4] * other->products[0][p % 4][q % 4];
            }
    }
}

static void fade_knuckles(BtBanded *matrix, const BtNet *net, const BtTensor *spline)
{
    const BtBasis *u = spline->basis[BT_U], *v = spline->basis[BT_V];
    for (size_t k = 0; k < net->knuckles->len; k++) {
        const BtKnuckle *knuckle = bt_net_knuckle(net, k);
        const size_t index = bt_span_of(v->breaks, knuckle->v);
        for (size_t i = 0; i < u->cells->len; i++) {
            const size_t bay = bt_net_bay_at(net, cell_middle(u, i));
            if (!knuckle->sharp[bay] && !knuckle->sharp[bay + 1])
                hold_smooth(matrix, spline, BT_V, index, i, HOLD);
        }
    }
    for (size_t i = 0; i < net->stations->len; i++) {
        const BtNetStation *station = bt_net_station(net, i);
        const size_t index = bt_span_of(u->breaks, station->u);
        for (size_t j = 0; index > 0 && bt_basis_break(u, index) == station->u && j < v->cells->len;
             j++)
            if (bt_basis_break(v, j + 1) + cell_width(v, j) <= station->corner[0] ||
                bt_basis_break(v, j) - cell_width(v, j) >= station->corner[1])
                hold_smooth(matrix, spline, BT_U, index, j, HOLD);
    }
}

static BtSurfacePoint ship_point(const BtNet *net, const BtTensor *spline, const double uv[2])
{
    size_t cell[2];
    BtXYZ rates[2];
    bt_tensor_cell(spline, uv, cell);
    const BtXYZ at = bt_tensor_point(spline, cell, uv, rates);
    return bt_from_fit_space(&net->space, at, rates);
}

static BtXYZ unit_normal(const BtSurfacePoint *point)
{
    const BtXYZ normal = bt_xyz_cross(point->rate[BT_V], point->rate[BT_U]);
    return bt_xyz_scaled(normal, 1 / (bt_xyz_length(normal) + 1e-300));
}

/* From 0 to 1, or more if the user says so: how round the surface is where it crosses at `uv`.
 * `across` is the unit direction in u and v that leads away from the centreplane. */
static double roundness(const BtNet *net, const BtTensor *spline, const double uv[2],
                        const double across[2])
{
    const BtSurfacePoint point = ship_point(net, spline, uv);
    const BtXYZ normal = unit_normal(&point);
    const double step = T(rl, 0.1);
    const BtSurfacePoint beside = ship_point(
        net, spline,
        (double[]){uv[0] + step * across[0], fmin(uv[1] + step * across[1], net->girth)});
    const double turn = MAX(unit_normal(&beside).y - normal.y, 0) + T(re, 0.003);
    const double found =
        bt_smoothstep((hypot(normal.x, normal.z) - SHARP_CROSSING) /
                      (ROUND_CROSSING - SHARP_CROSSING)) *
        bt_smoothstep((turn / (turn + MAX(normal.y, 0)) - T(r0, 0.05)) / T(r1, 0.2));
    const BtNetStation *aft = bt_net_station(net, bt_net_bay_at(net, uv[BT_U]));
    const double share = bt_smoothstep((uv[BT_U] - aft->u) / (aft[1].u - aft->u));
    double sum = 0;
    for (size_t side = 0; side < 2; side++) {
        const BtBottom bottom = aft[side].bottom;
        const double chosen = bottom == BT_BOTTOM_ROUND && normal.z < 0 ? 1e3 : 0;
        sum += (side ? share : 1 - share) * (bottom == BT_BOTTOM_AUTO ? found : chosen);
    }
    const GArray *levels = net->sharp_levels[2 * uv[BT_U] > BT_FITTED_LENGTH];
    for (size_t k = 0; k < levels->len; k++)
        sum *= bt_smoothstep(
            fabs(point.at.z - g_array_index(levels, double, k)) / (0.3 * net->space.breadth) - 0.3);
    /* A flat of bottom is tangent already. */
    return net->space.flat_of_bottom
               ? sum * bt_smoothstep(bt_to_fit_space(&net->space, point.at).z / 0.2)
               : sum;
}

/* Near the centreplane, holds x and z still in the direction in which y changes fastest. */
static void square_round_crossings(BtBanded *const matrices[3], const BtNet *net,
                                   const BtTensor *spline, const BtTensor *before)
{
    const double centre = bt_to_fit_space(&net->space, (BtXYZ){0}).y, band = T(sb, 0.03);
    const BtBasis *u = spline->basis[BT_U], *v = spline->basis[BT_V];
    for (size_t k = 0; k < 4 * (size_t)u->cells->len * v->cells->len; k++) {
        const size_t cell[2] = {k / 4 / v->cells->len, k / 4 % v->cells->len};
        const double size[2] = {cell_width(u, cell[BT_U]), cell_width(v, cell[BT_V])};
        const double uv[2] = {cell_middle(u, cell[BT_U]) + size[BT_U] * (k % 2 ? 0.25 : -0.25),
                              cell_middle(v, cell[BT_V]) + size[BT_V] * (k % 4 < 2 ? 0.25 : -0.25)};
        size_t old[2];
        BtXYZ r[2];
        bt_tensor_cell(before, uv, old);
        const BtXYZ at = bt_tensor_point(before, old, uv, r);
        const double near = 1 - bt_smoothstep(fabs(at.y - centre) / (2 * band));
        if (near == 0)
            continue;
        const double uu = bt_xyz_dot(r[0], r[0]), mixed = bt_xyz_dot(r[0], r[1]),
                     vv = bt_xyz_dot(r[1], r[1]);
        double across[2] = {vv * r[0].y - mixed * r[1].y, uu * r[1].y - mixed * r[0].y};
        const double length = hypot(across[0], across[1]) + 1e-3;
        across[0] /= length;
        across[1] /= length;
        const double weight = SQUARING * near * roundness(net, before, uv, across);
        BtWeights terms[2] = {bt_tensor_weights(spline, cell, uv, 1, 0),
                              bt_tensor_weights(spline, cell, uv, 0, 1)};
        for (size_t n = 0; n < 8; n++)
            terms[n / 4].of[BT_U][n % 4] *= across[n / 4];
        for (size_t axis = 0; axis < 3; axis += 2)
            bt_add_square(matrices[axis], spline, terms, 2, weight * size[BT_U] * size[BT_V] / 4);
    }
}

/* Where z goes as the square of v, a section leaves the bottom at an angle only if y does too. */
static void hold_hard_bottoms(BtBanded *matrix, const BtNet *net, const BtTensor *spline)
{
    for (size_t i = 0; net->space.flat_of_bottom && i < net->stations->len; i++) {
        const BtNetStation *station = bt_net_station(net, i);
        if (station->bottom != BT_BOTTOM_HARD && station->bottom != BT_BOTTOM_VEE)
            continue;
        const double uv[2] = {station->u, 0};
        size_t cell[2];
        bt_tensor_cell(spline, uv, cell);
        if (station->on_floor || bt_sample_at(station->samples, 0)->kind == BT_SAMPLE_OFFSET)
            bt_add_square(matrix, spline, (BtWeights[]){bt_tensor_weights(spline, cell, uv, 0, 1)},
                          1, HOLD);
    }
}

void bt_fairness_energy(const BtNet *net, const BtTensor *spline, const BtTensor *before,
                        BtBanded *matrices[3])
{
    /* Smoothness across a knuckle reaches one control further than a cell does. */
    bool corners = false;
    for (size_t i = 0; i < net->stations->len; i++)
        corners |= !isnan(bt_net_station(net, i)->corner[0]);
    matrices[0] =
        bt_banded_new(bt_tensor_size(spline), (3U + corners) * spline->basis[BT_V]->n + 4);
    add_fairness(matrices[0], net, spline, before);
    fade_knuckles(matrices[0], net, spline);
    matrices[1] = bt_banded_copy(matrices[0]);

    matrices[2] = bt_banded_copy(matrices[0]);
    bt_hold_parallels(net, spline, matrices + 1);
    for (size_t k = 0; k < matrices[0]->n * matrices[0]->stride; k++)
        matrices[0]->entries[k] *= T(wx, 3);
    hold_hard_bottoms(matrices[1], net, spline);
    if (before && !net->paired && !net->by_height)
        square_round_crossings(matrices, net, spline, before);
}
