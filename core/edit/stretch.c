#include "core/edit/stretch.h"

#include "core/edit/edit.h"
#include "core/edit/handle.h"

enum { BISECTIONS = 40 };

bool bt_station_has_only_named_lines(const BtHull *hull, size_t station)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n);
    for (size_t k = 0; k < n; k++) {
        const BtLine *line = bt_hull_find_line(hull, points[k].line, NULL);
        if (!line || !bt_line_is_named(line))
            return false;
    }
    return true;
}

bool bt_named_line_ends_at(const BtHull *hull, BtId line, double x)
{
    g_autoptr(GPtrArray) points = bt_track_points(hull, (BtTrack){line});
    bool on = false, aft = false, forward = false;
    for (size_t k = 0; k < points->len; k++) {
        const BtPoint *point = points->pdata[k];
        const double own = bt_hull_find_station(hull, point->station, NULL)->x;
        on |= own == x;
        aft |= own < x;
        forward |= own > x;
    }
    return on && !(aft && forward);
}

/* The x that comes to `x` when the end at `from` moves by `by`. */
static double source_of(double x, double from, double by, double reach)
{
    double low = x - fabs(by), high = x + fabs(by);
    for (int k = 0; k < BISECTIONS; k++) {
        const double middle = (low + high) / 2;
        if (middle + by * bt_falloff((middle - from) / reach) < x)
            low = middle;
        else
            high = middle;
    }
    return low;
}

bool bt_hull_stretch_lines(BtHull *hull, const BtSurface *surface, size_t station, double from,
                           double reach, double step, GError **error)
{
    g_autoptr(BtHull) old = bt_hull_copy(hull);
    g_autoptr(GArray) states = bt_hull_handles(old);
    const double to = bt_hull_station(old, station)->x;
    for (size_t k = 0; k < states->len; k++) {
        const BtHandleState *s = &g_array_index(states, BtHandleState, k);
        const BtNamedCurve *curve = s->point ? bt_surface_curve(surface, s->point->line) : NULL;
        if (!curve || s->marks & BT_MARK_LOCKED)
            continue;
        const bool ends = bt_named_line_ends_at(old, s->point->line, to), moved = s->at.x == to;
        /* The line's other end stays. */
        const double room = fmin(reach, curve->to - curve->from);
        if (ends == moved || (ends && room == 0))
            continue;
        const double source = moved ? to : source_of(s->at.x, from, to - from, room);
        const BtYZ was = bt_surface_curve_point(surface, curve, moved ? from : s->at.x);
        const BtYZ now =
            bt_surface_curve_point(surface, curve, CLAMP(source, curve->from, curve->to));
        const BtYZ at = bt_yz_moved(bt_yz_moved(s->point->at, BT_AXIS_Y, now.y - was.y, step),
                                    BT_AXIS_Z, now.z - was.z, step);
        if ((at.y != s->at.y || at.z != s->at.z) &&
            !bt_hull_place_point(hull, s->handle.id, at, error))
            return false;
    }
    return true;
}
