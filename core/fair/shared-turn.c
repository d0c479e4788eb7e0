#include "core/fair/shared-turn.h"

/* The other station's turn is within the first share of the half-breadth, and is at least the
 * second share of the point's own. */
static const double REACH = 0.2, LEAST_SHARE = 0.6;

/* Radians, positive if it is convex. The point must have one before it and one after. */
static double turn_at(const BtPoint *point)
{
    const BtYZ a = point[-1].datum, b = point->datum, c = point[1].datum;
    const BtYZ in = {b.y - a.y, b.z - a.z}, out = {c.y - b.y, c.z - b.z};
    return atan2(in.y * out.z - in.z * out.y, in.y * out.y + in.z * out.z);
}

bool bt_turn_is_shared(const BtHull *hull, const BtPoint *point, double breadth)
{
    size_t i = 0, n;
    bt_hull_find_station(hull, point->station, &i);
    const BtPoint *own = bt_hull_body_points(hull, i, point->body, &n);
    const double turn = point > own && point + 1 < own + n ? turn_at(point) : 0;
    for (size_t other = i > 0 ? i - 1 : 1; turn != 0 && other <= i + 1; other += 2) {
        if (other == bt_hull_n_stations(hull))
            break;
        const BtPoint *p = bt_hull_body_points(hull, other, point->body, &n);
        for (size_t k = 1; k + 1 < n; k++)
            if (hypot(p[k].datum.y - point->datum.y, p[k].datum.z - point->datum.z) <
                    REACH * breadth &&
                turn_at(&p[k]) / turn > LEAST_SHARE)
                return true;
    }
    return false;
}
