#include "core/plates/stock.h"

/* A router's cutter of 6 mm, and enough beside it to hold the sheet together. */
static const double USUAL_GAP = 0.01;

static const double DEGREE = G_PI / 180;

/* In degrees: how far a part may be turned off the grain, and how far its own length may be from
 * fore and aft and still be the way of its grain. */
enum { MOST_OFF_GRAIN = 5, MOST_OFF_FORWARD = 40 };

BtStock bt_stock_of(const BtPlating *plating)
{
    const double length = MAX(plating->stock[0], plating->stock[1]),
                 width = MIN(plating->stock[0], plating->stock[1]);
    return (BtStock){{width > 0 ? length : 0, width},
                     plating->gap > 0 ? plating->gap : USUAL_GAP,
                     plating->material == BT_PLYWOOD || plating->material == BT_TIMBER};
}

static bool follows_grain(const BtStock *stock, const BtPart *part)
{
    return stock->grain && (part->kind == BT_PART_SHELL || part->kind == BT_PART_BOTTOM);
}

static BtXY direction_of(const BtStock *stock, const BtPart *part, const GArray *points)
{
    const BtXY axis = bt_outline_axis(points);
    const BtXY forward = bt_xy_dot(part->forward, part->forward) > 0 ? part->forward : (BtXY){1, 0};
    const double along = bt_xy_dot(axis, forward);
    if (follows_grain(stock, part) && fabs(along) < cos(MOST_OFF_FORWARD * DEGREE))
        return forward;
    return along < 0 ? (BtXY){-axis.x, -axis.y} : axis;
}

BtXY bt_stock_direction(const BtStock *stock, const BtPart *part)
{
    return direction_of(stock, part, part->outline);
}

/* If the points fit at this angle, writes it and the one half a turn on. Returns how many. */
static size_t try_angle(const BtStock *stock, const GArray *points, double angle, double *angles)
{
    const BtXY along = bt_xy_at_angle(-angle);
    if (bt_outline_extent(points, bt_xy_left(along)) > bt_stock_room(stock, 1) + 1e-12 ||
        bt_outline_extent(points, along) > bt_stock_room(stock, 0) + 1e-12)
        return 0;
    angles[0] = angle;
    angles[1] = angle + G_PI;
    return 2;
}

/* Stops when it has `wanted`. What fits at no usual angle is tried at every half degree. */
static size_t find_angles(const BtStock *stock, const BtPart *part, const GArray *points,
                          double *angles, size_t wanted)
{
    static const double USUAL[BT_MOST_ANGLES / 2] = {0, 90, 2, -2, 5, -5, 35, -35};
    g_autoptr(GArray) hull = bt_outline_convex_hull(points);
    const BtXY direction = direction_of(stock, part, hull);
    const double level = -atan2(direction.y, direction.x);
    const int most = follows_grain(stock, part) ? MOST_OFF_GRAIN : 90;
    size_t n = 0;
    for (size_t k = 0; k < (stock->square ? 2 : G_N_ELEMENTS(USUAL)) && n < wanted; k++)
        if (fabs(USUAL[k]) <= most)
            n += try_angle(stock, hull, level + USUAL[k] * DEGREE, angles + n);
    for (int halves = -2 * most; n == 0 && !stock->square && halves <= 2 * most; halves++)
        n += try_angle(stock, hull, level + halves * DEGREE / 2, angles);
    return n;
}

size_t bt_stock_angles(const BtStock *stock, const BtPart *part, double angles[BT_MOST_ANGLES])
{
    angles[0] = 0;
    return stock->size[0] > 0 ? find_angles(stock, part, part->outline, angles, BT_MOST_ANGLES) : 1;
}

bool bt_stock_holds(const BtStock *stock, const BtPart *part, const GArray *points)
{
    double angles[2];
    return stock->size[0] == 0 || find_angles(stock, part, points, angles, 2) > 0;
}
