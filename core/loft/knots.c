/* What a row of offsets shows by itself: flats and corners. */
#include "core/loft/batten.h"

#include <math.h>

/* A corner turns at least this far, in radians, and this many times as far as its neighbours. */
static const double LEAST_TURN = 0.09, SHARPNESS = 30;

bool bt_same(double a, double b)
{
    return fabs(a - b) <= 1e-12 * MIN(fabs(a), fabs(b));
}

void bt_knots_add(GArray *knots, BtKnot knot)
{
    guint place = knots->len;
    while (place > 0 && bt_knot(knots, place - 1)->u > knot.u)
        place--;
    if (place > 0 && bt_knot(knots, place - 1)->flags & BT_KNOT_STRAIGHT)
        return;
    if ((place == 0 || !bt_same(bt_knot(knots, place - 1)->u, knot.u)) &&
        (place == knots->len || !bt_same(bt_knot(knots, place)->u, knot.u)))
        g_array_insert_val(knots, place, knot);
}

static bool level_with_next(const GArray *knots, size_t k)
{
    const BtKnot *a = bt_knot(knots, k), *b = a + 1;
    return k + 1 < knots->len && !((a->flags | b->flags) & BT_KNOT_GHOST) && bt_same(a->v, b->v);
}

static double slope_after(const BtKnot *knot)
{
    return (knot[1].v - knot->v) / (knot[1].u - knot->u);
}

static void find_straights(GArray *knots)
{
    for (size_t k = 0; k + 2 < knots->len; k++) {
        BtKnot *a = bt_knot(knots, k);
        if (a[0].flags & a[1].flags & a[2].flags & BT_KNOT_LOCKED && !level_with_next(knots, k) &&
            fabs(slope_after(a) - slope_after(a + 1)) < 1e-6) {
            a[0].flags |= BT_KNOT_STRAIGHT;
            a[1].flags |= BT_KNOT_STRAIGHT;
        }
    }
}

void bt_knots_find_flats(GArray *knots, double level)
{
    for (size_t k = 0; k + 1 < knots->len; k++)
        if (level_with_next(knots, k) && !(bt_knot(knots, k)->flags & BT_KNOT_CURVED) &&
            (bt_same(bt_knot(knots, k)->v, level) || level_with_next(knots, k + 1) ||
             (k > 0 && level_with_next(knots, k - 1))))
            bt_knot(knots, k)->flags |= BT_KNOT_FLAT;
    find_straights(knots);
}

void bt_knots_part_twins(GArray *knots)
{
    for (size_t k = 0; knots->len > 2 && k + 1 < knots->len; k++) {
        BtKnot *a = bt_knot(knots, k);
        const BtKnot *before = k > 0 ? a - 1 : a + 1, *after = k + 2 < knots->len ? a + 1 : a - 1;
        if (a[1].u - a->u < BT_TWINS * MIN(before[1].u - before->u, after[1].u - after->u) &&
            a->v > 0 && a[1].v > 0 &&
            (slope_after(a) - slope_after(before)) * (slope_after(a) - slope_after(after)) > 0) {
            a[0].flags |= BT_KNOT_CORNER;
            a[1].flags |= BT_KNOT_CORNER;
        }
    }
}

static double turn_at(const BtKnot *knot)
{
    const double before = slope_after(knot - 1), after = slope_after(knot);
    return atan2(after - before, 1 + after * before);
}

/* Whether the line is straight through the knots on either side of first..last, and turns
 * between them. */
static bool turns_only_at(const GArray *knots, size_t first, size_t last)
{
    if (first < 2 || last + 2 >= knots->len)
        return false;
    const BtKnot *a = bt_knot(knots, first), *b = bt_knot(knots, last);
    const double before = slope_after(a - 1), after = slope_after(b);
    const double outside = MAX(fabs(before - slope_after(a - 2)), fabs(slope_after(b + 1) - after));
    if (fabs(after - before) < SHARPNESS * outside || fabs(after - before) < LEAST_TURN ||
        ((a->flags | b->flags) & (BT_KNOT_SMOOTH | BT_KNOT_CORNER)))
        return false;
    for (const BtKnot *knot = a - 2; knot <= b + 2; knot++)
        if (knot->flags & BT_KNOT_GHOST)
            return false;
    const double turn = fabs(atan(after) - atan(before));
    return turn >= LEAST_TURN &&
           turn >= SHARPNESS * MAX(fabs(turn_at(a - 1)), fabs(turn_at(b + 1)));
}

void bt_knots_find_corners(GArray *knots)
{
    for (size_t k = 0; k < knots->len; k++)
        if (turns_only_at(knots, k, k))
            bt_knot(knots, k)->flags |= BT_KNOT_CORNER;
    for (size_t k = 0; k + 1 < knots->len; k++) {
        if (!turns_only_at(knots, k, k + 1))
            continue;
        BtKnot *a = bt_knot(knots, k), *b = a + 1;
        const double before = slope_after(a - 1), after = slope_after(b);
        const double t = (slope_after(a) - after) / (before - after);
        if (t < 0.01 || t > 0.99)
            continue;
        const double run = t * (b->u - a->u);
        BtKnot corner = {a->u + run, a->v + before * run, BT_KNOT_CORNER};
        a->flags |= a[-1].flags & BT_KNOT_FLAT;
        if (b->flags & BT_KNOT_FLAT)
            corner = (BtKnot){corner.u, b->v, BT_KNOT_CORNER | BT_KNOT_FLAT};
        g_array_insert_val(knots, (guint)++k, corner);
    }
}
