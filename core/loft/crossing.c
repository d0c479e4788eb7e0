#include "core/loft/crossing.h"

#include "core/math/smoothstep.h"

/* Where the surface crosses the centreplane with the sine of its angle between these, it is more
 * and more taken for round, and turned square to it with this weight. */
static const double SHARP_CROSSING = 0.6, ROUND_CROSSING = 0.9, SQUARING = 1e4;

/* A round crossing is also curved. Over this distance in u and v, the surface turns by a share of
 * its whole angle from square: with less than the first share it is sharp, and with the second
 * round. */
static const double TURN_DISTANCE = 0.1, SHARP_TURN = 0.2, ROUND_TURN = 0.5;

/* A crossing that is round beyond doubt gets this much again. */
static const double SURELY_ROUND = 1;

/* In the fit's coordinates: how far from the centreplane the surface is turned. */
static const double BAND = 0.03;

static BtSurfacePoint ship_point(const BtNet *net, const BtTensor *spline, const double uv[2])
{
    BtXYZ rates[2];
    const BtXYZ at = bt_tensor_at(spline, uv, rates);
    return bt_from_fit_space(&net->space, at, rates);
}

/* From 0 to 1, or more if the user says so: how round the surface is where it crosses at `uv`.
 * `across` is the unit direction in u and v that leads away from the centreplane. */
static double roundness(const BtNet *net, const BtTensor *spline, const double uv[2],
                        const double across[2])
{
    const BtSurfacePoint point = ship_point(net, spline, uv);
    const BtXYZ normal = bt_unit_normal(point.rate);
    const double step = TURN_DISTANCE;
    const BtSurfacePoint beside = ship_point(
        net, spline,
        (double[]){uv[0] + step * across[0], fmin(uv[1] + step * across[1], net->girth)});
    /* The small addition makes a level bottom round. */
    const double turn = MAX(bt_unit_normal(beside.rate).y - normal.y, 0) + 0.003;
    const double found =
        bt_smoothstep((hypot(normal.x, normal.z) - SHARP_CROSSING) /
                      (ROUND_CROSSING - SHARP_CROSSING)) *
        bt_smoothstep((turn / (turn + MAX(normal.y, 0)) - SHARP_TURN) / (ROUND_TURN - SHARP_TURN));
    const BtNetStation *aft = bt_net_station(net, bt_net_bay_at(net, uv[BT_U]));
    const double share = bt_smoothstep((uv[BT_U] - aft->u) / (aft[1].u - aft->u));
    double sum = 0;
    for (size_t side = 0; side < 2; side++) {
        const BtBottom bottom = aft[side].bottom;
        const double chosen = bottom == BT_BOTTOM_ROUND && normal.z < 0 ? 1e3 : 0;
        sum += (side ? share : 1 - share) *
               (bottom == BT_BOTTOM_AUTO ? found + SURELY_ROUND * pow(found, 8) : chosen);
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

/* It holds x and z still in the direction in which y changes fastest. */
void bt_square_round_crossings(BtBanded *const matrices[3], const BtNet *net,
                               const BtTensor *spline, const BtTensor *before)
{
    const double centre = bt_to_fit_space(&net->space, (BtXYZ){0}).y;
    const BtBasis *u = spline->basis[BT_U], *v = spline->basis[BT_V];
    for (size_t k = 0; k < 4 * (size_t)u->cells->len * v->cells->len; k++) {
        const size_t cell[2] = {k / 4 / v->cells->len, k / 4 % v->cells->len};
        const double size[2] = {bt_basis_width(u, cell[BT_U]), bt_basis_width(v, cell[BT_V])};
        const double uv[2] = {bt_basis_middle(u, cell[BT_U]) + size[BT_U] * (k % 2 ? 0.25 : -0.25),
                              bt_basis_middle(v, cell[BT_V]) +
                                  size[BT_V] * (k % 4 < 2 ? 0.25 : -0.25)};
        BtXYZ r[2];
        const BtXYZ at = bt_tensor_at(before, uv, r);
        const double near = 1 - bt_smoothstep(fabs(at.y - centre) / (2 * BAND));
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
            bt_tensor_add_square(matrices[axis], spline, terms, 2,
                                 weight * size[BT_U] * size[BT_V] / 4);
    }
}

/* Where z goes as the square of v, a section leaves the bottom at an angle only if y does too. */
void bt_hold_hard_bottoms(BtBanded *matrix, const BtNet *net, const BtTensor *spline)
{
    for (size_t i = 0; net->space.flat_of_bottom && i < net->stations->len; i++) {
        const BtNetStation *station = bt_net_station(net, i);
        if (station->bottom != BT_BOTTOM_HARD && station->bottom != BT_BOTTOM_VEE)
            continue;
        const double uv[2] = {station->u, 0};
        size_t cell[2];
        bt_tensor_cell(spline, uv, cell);
        if (station->on_floor || bt_fit_sample_at(station->samples, 0)->kind == BT_FIT_OFFSET)
            bt_tensor_add_square(matrix, spline,
                                 (BtWeights[]){bt_tensor_weights(spline, cell, uv, 0, 1)}, 1,
                                 BT_HOLD_WEIGHT);
    }
}
