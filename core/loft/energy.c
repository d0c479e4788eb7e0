/* The energy is the integral of the squared third derivatives, which is low where curvature changes
 * evenly in every direction. Terms with great weights hold what must be parallel or smooth. */
#include "core/loft/energy.h"

#include "core/loft/crossing.h"
#include "core/loft/parallel.h"

#include "core/math/subdivide.h"

/* How many times more a squared derivative costs along the ship than round the girth, for each
 * order. More suits boats, whose sections are all alike; less suits bulbs and skegs. */
static const double ALONG = 1.7;

/* The weight of the mixed third derivatives. 3 makes the energy the same in every direction. */
static const double TWIST = 3;

/* The weight of the second derivatives. It straightens the surface where no offset bends it, as
 * beyond the last station. More would flatten it between the offsets. */
static const double TENSION = 8;

/* Third derivatives, along and round, beyond which the energy grows only as their size and not as
 * its square. That lets a tight bilge be tight without making waves on either side. */
static const double TIGHT_ALONG = 0.5, TIGHT_ROUND = 3;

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

/* By cell, and then by direction: the cube root of the share of the energy that is left after
 * reweighting, as for a Huber penalty. The bends are first averaged with those of the cells around.
 */
static double *find_stiffness(const BtTensor *spline, const BtTensor *before)
{
    const size_t n = spline->basis[BT_U]->cells->len, m = spline->basis[BT_V]->cells->len;
    g_autofree double *bends = g_new0(double, 2 * n * m);
    for (size_t k = 0; before && k < n * m; k++)
        measure_bends(before,
                      (double[]){bt_basis_middle(spline->basis[BT_U], k / m),
                                 bt_basis_middle(spline->basis[BT_V], k % m)},
                      bends + 2 * k);
    double *stiffness = g_new0(double, 2 * n * m);
    for (size_t k = 0; k < 2 * n * m; k++) {
        const size_t i = k / 2 / m, j = k / 2 % m;
        const size_t rows[] = {i - (i > 0), i, MIN(i + 1, n - 1)},
                     columns[] = {j - (j > 0), j, MIN(j + 1, m - 1)};
        const double spread[] = {0.25, 0.5, 0.25};
        double mean = 0;
        for (size_t near = 0; near < 9; near++)
            mean += spread[near / 3] * spread[near % 3] *
                    bends[2 * (rows[near / 3] * m + columns[near % 3]) + k % 2];
        const double tight = k % 2 ? TIGHT_ROUND : TIGHT_ALONG;
        stiffness[k] = pow(1 + mean / (tight * tight), -1.0 / 6);
    }
    return stiffness;
}

/* A full table holds the twist of the surface everywhere. With no term for that, and next to no
 * tension, a hull whose lines are parabolas comes out exactly. */
static void add_fairness(BtBanded *matrix, const BtNet *net, const BtTensor *spline,
                         const BtTensor *before)
{
    const double mix = net->by_height ? 0 : TWIST,
                 tension = net->by_height && net->stations->len > 2 ? 1e-9 : TENSION;
    g_autofree double *stiffness = find_stiffness(spline, before);
    const size_t m = spline->basis[BT_V]->cells->len;
    for (size_t k = 0; k < spline->basis[BT_U]->cells->len * m; k++) {
        const bool step =
            bt_net_station(net, bt_net_bay_at(net, bt_basis_middle(spline->basis[BT_U], k / m)))
                ->step;
        const double a = step ? 0 : ALONG * stiffness[2 * k], r = stiffness[2 * k + 1];

        double weights[4][4] = {{0, 0, tension * r * r, r * r * r},
                                {0, 2 * tension * a * r, mix * a * r * r},
                                {tension * a * a, mix * a * a * r},
                                {a * a * a}};
        /* A step parts the hull on its two sides, and its stations must each be fair alone. */
        for (size_t e = 0; step && e < 4; e++)
            weights[0][e] *= 0.05 / bt_basis_width(spline->basis[BT_U], k / m);
        add_cell(matrix, spline, k / m, k % m, weights);
    }
}

/* Holds the first two derivatives equal on the two sides of a break, along one cell of the other
 * direction. */
static void hold_smooth(BtBanded *matrix, const BtTensor *spline, BtDirection d, size_t index,
                        size_t along)
{
    const BtBasis *basis = spline->basis[d];
    const BtBasisCell *other = bt_basis_cell(spline->basis[!d], along);
    const size_t steps[2] = {spline->basis[BT_V]->n, 1};
    const size_t first = bt_basis_cell(basis, index - 1)->first;
    const double width = MIN(bt_basis_width(basis, index - 1), bt_basis_width(basis, index));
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
                    *bt_banded_entry(matrix, row, column) += BT_HOLD_WEIGHT * jump[p / 4] *
                                                             jump[q / 4] *
                                                             other->products[0][p % 4][q % 4];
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
            const size_t bay = bt_net_bay_at(net, bt_basis_middle(u, i));
            if (!knuckle->sharp[bay] && !knuckle->sharp[bay + 1])
                hold_smooth(matrix, spline, BT_V, index, i);
        }
    }
    for (size_t i = 0; i < net->stations->len; i++) {
        const BtNetStation *station = bt_net_station(net, i);
        const size_t index = bt_span_of(u->breaks, station->u);
        for (size_t j = 0; index > 0 && bt_basis_break(u, index) == station->u && j < v->cells->len;
             j++)
            if (bt_basis_break(v, j + 1) + bt_basis_width(v, j) <= station->corner[0] ||
                bt_basis_break(v, j) - bt_basis_width(v, j) >= station->corner[1])
                hold_smooth(matrix, spline, BT_U, index, j);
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

    bt_hold_hard_bottoms(matrices[1], net, spline);
    if (before && !net->paired && !net->appendage && !net->by_height)
        bt_square_round_crossings(matrices, net, spline, before);
}
