/* From a station's points, of whatever lines, to the knots that its section is drawn through. */
#include "core/loft/net.h"

#include <math.h>

/* A point this much nearer to one neighbour than its other neighbours are to each other would
 * only pass its rounding error on to the whole section. */
static const double CROWDED = 0.04;

/* Marks, until the knots are returned, a point that may be left out for a neighbour. */
enum { SPARE = 1 << 8 };

static double distance(const BtKnot *a, const BtKnot *b)
{
    return hypot(a->u - b->u, a->v - b->v);
}

static double sheer_height(const BtHull *hull, const BtPoint *points, size_t n)
{
    double z = -INFINITY;
    for (size_t j = bt_hull_n_waterlines(hull); j < bt_hull_n_lines(hull); j++)
        for (size_t k = 0; bt_hull_line(hull, j)->kind == BT_LINE_SHEER && k < n; k++)
            if (points[k].line == bt_hull_line(hull, j)->id)
                z = MAX(z, points[k].at.z);
    return isinf(z) ? INFINITY : z;
}

/* The points that no others hide from abeam, by height, since y must be a function of z. */
static GArray *outer_skin(const BtHull *hull, size_t station)
{
    size_t n;
    const BtPoint *all = bt_hull_points(hull, station, &n);
    GArray *skin = g_array_new(false, false, sizeof(BtPoint));
    for (size_t k = n; k-- > 0;)
        if (skin->len == 0 || all[k].at.z <= g_array_index(skin, BtPoint, 0).at.z)
            g_array_prepend_val(skin, all[k]);
    return skin;
}

static GArray *gather(const BtHull *hull, size_t station)
{
    g_autoptr(GArray) skin = outer_skin(hull, station);
    const size_t n = skin->len;
    const BtPoint *points = n > 0 ? (const BtPoint *)skin->data : &(BtPoint){0};
    const double sheer = sheer_height(hull, points, n);
    GArray *knots = bt_knots_new();
    for (const BtPoint *point = points; point < points + n && point->at.z <= sheer; point++) {
        const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
        if (line && line->kind == BT_LINE_WATERLINE && point->at.y == 0)
            continue;
        const bool spare = line && ((line->kind == BT_LINE_BUTTOCK && line->level > 0) ||
                                    line->kind == BT_LINE_OTHER);
        BtKnot knot = {point->at.z, point->at.y, spare ? SPARE : 0U};
        if (point->marks & BT_MARK_KNUCKLE || (line && line->kind == BT_LINE_CHINE))
            knot.flags = BT_KNOT_CORNER;
        else if (point->marks & BT_MARK_SMOOTH)
            knot.flags |= BT_KNOT_SMOOTH;
        knot.flags |= point->marks & BT_MARK_LOCKED ? BT_KNOT_LOCKED : 0U;
        g_array_append_val(knots, knot);
    }
    return knots;
}

/* Points at one height are a flat bottom, a deck, or a step in the side. Only the outer edge of
 * the first two matters. A step is given a hair's rise, so that y stays a function of z. */
static void open_steps(GArray *knots)
{
    const double rise = 1e-9 * (bt_knot(knots, knots->len - 1)->u - bt_knot(knots, 0)->u);
    for (guint first = 0, last = 0; first < knots->len; first = last = last + 1) {
        while (last + 1 < knots->len &&
               bt_knot(knots, last + 1)->u - bt_knot(knots, first)->u <= 2 * rise)
            last++;
        BtKnot inner = *bt_knot(knots, first), outer = inner;
        for (guint k = first + 1; k <= last; k++) {
            const BtKnot *knot = bt_knot(knots, k);
            if (knot->v > outer.v ? !(knot->flags & SPARE) || (outer.flags & SPARE)
                                  : outer.flags & SPARE && !(knot->flags & SPARE))
                outer = *knot;
            if (!(knot->flags & SPARE) && (knot->v < inner.v || inner.flags & SPARE))
                inner = *knot;
        }
        const bool step =
            first > 0 && last + 1 < knots->len && inner.v < outer.v && !(inner.flags & SPARE);
        g_array_remove_range(knots, first + 1, last - first);
        *bt_knot(knots, last = first) = outer;
        if (step) {
            const bool outwards = bt_knot(knots, first - 1)->v <= bt_knot(knots, first + 1)->v;
            inner = (BtKnot){outer.u + (outwards ? -rise : rise), inner.v, BT_KNOT_CORNER};
            bt_knot(knots, first)->flags = BT_KNOT_CORNER;
            g_array_insert_val(knots, outwards ? first : first + 1, inner);
            last++;
        }
    }
}

static void drop_crowded(GArray *knots)
{
    for (guint k = 1; k + 1 < knots->len; k++) {
        const BtKnot *knot = bt_knot(knots, k);
        const double nearest = MIN(distance(knot, knot - 1), distance(knot, knot + 1));
        if (knot->flags & SPARE && nearest < CROWDED * distance(knot - 1, knot + 1))
            g_array_remove_index(knots, k--);
    }
}

GArray *bt_station_knots(const BtHull *hull, size_t station)
{
    GArray *knots = gather(hull, station);
    if (knots->len > 1) {
        open_steps(knots);
        drop_crowded(knots);
    }
    for (size_t k = 0; k < knots->len; k++)
        bt_knot(knots, k)->flags &= ~(unsigned)SPARE;
    return knots;
}
