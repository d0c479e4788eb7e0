#include "core/loft/rib.h"

#include "core/loft/stretch.h"

#include <math.h>

/* The knots from the first up to a corner or the hull's edge, but no more than four. */
static size_t first_run(const GArray *knots, double u[4], double v[4])
{
    size_t n = 0;
    while (n < MIN(4, knots->len) && !(bt_knot(knots, n)->flags & BT_KNOT_GHOST)) {
        u[n] = bt_knot(knots, n)->u;
        v[n] = bt_knot(knots, n)->v;
        if (bt_knot(knots, n++)->flags & BT_KNOT_CORNER && n > 1)
            break;
    }
    return n;
}

/* How far the second offset lies outside the curve through the others. */
static double surprise(const double *u, const double *v, size_t n)
{
    if (n == 3)
        return v[1] - v[0] - (v[2] - v[0]) * (u[1] - u[0]) / (u[2] - u[0]);
    return v[1] - bt_parabola((double[]){u[0], u[2], u[3]}, (double[]){v[0], v[2], v[3]}, u[1]);
}

/* A section that leaves the bottom level grows as sqrt(z), so it is round if its offsets are
 * nearer a smooth curve in sqrt(z) than in z. */
static bool looks_round(const GArray *knots)
{
    double u[4], v[4], roots[4];
    const size_t n = first_run(knots, u, v);
    if (n < 3 || v[1] <= v[0])
        return false;
    for (size_t k = 0; k < n; k++)
        roots[k] = sqrt(u[k]);
    const double plain = surprise(u, v, n), rooted = surprise(roots, v, n);
    const double first_step = bt_parabola(roots, v, 1e-3 * roots[1]) - v[0];
    return first_step > 0 && fabs(rooted) < 2 * plain;
}

BtBottom bt_rib_recognise(const BtNet *net, BtRib *rib, BtBottom chosen)
{
    bt_knots_find_flats(rib->knots, net->flat_of_side);
    bt_knots_find_corners(rib->knots);
    const BtKnot *first = bt_knot(rib->knots, 0);
    const bool level = rib->straight || first->flags & (BT_KNOT_GHOST | BT_KNOT_FLAT);
    if (!level && (chosen == BT_BOTTOM_AUTO ? looks_round(rib->knots) : chosen == BT_BOTTOM_ROUND))
        return BT_BOTTOM_ROUND;
    return first->v > 0 ? BT_BOTTOM_HARD : BT_BOTTOM_VEE;
}

double bt_rib_floor_edge(const BtRib *rib)
{
    double u[4], v[4];
    if (first_run(rib->knots, u, v) < 4)
        return bt_knot(rib->knots, 0)->v;
    for (size_t k = 0; k < 4; k++)
        u[k] = sqrt(u[k]);
    const double straight = v[1] - u[1] * (v[2] - v[1]) / (u[2] - u[1]);
    const double edge = fmin(bt_parabola(u + 1, v + 1, 0), MIN(straight, v[1]));
    return MAX(v[0], edge - 0.15 * fabs(v[1] - edge));
}
