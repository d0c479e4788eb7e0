#include "core/edit/outline.h"

#include "core/base/error.h"
#include "core/edit/edit.h"
#include "core/hull/track.h"
#include "core/lines/shape.h"
#include "core/lines/spacing.h"
#include "core/lines/tracer.h"
#include "core/math/polyline.h"

/* As shares of the hull's depth: how far the chords between new points of the profile may be from
 * it, and how near a new point may be to another. */
static const double TOLERANCE = 0.012, APART = 0.1;

static BtId add_profile_point(BtHull *hull, BtBounds bounds, BtXZ at, double order, GError **error)
{
    at = (BtXZ){bt_round_offset(bounds, at.x), bt_round_offset(bounds, at.z)};
    return bt_hull_add_profile_point(hull, &(BtProfilePoint){BT_NO_ID, order, at, at, at}, error);
}

/* Whether the hull has a handle on the centreline within `distance` of a place. */
static bool is_taken(const BtHull *hull, BtXYZ at, double distance)
{
    g_autoptr(GArray) states = bt_hull_handles(hull);
    for (size_t k = 0; k < states->len; k++) {
        const BtXYZ other = g_array_index(states, BtHandleState, k).at;
        if (other.y == 0 && bt_xyz_distance(other, at) < distance)
            return true;
    }
    return false;
}

bool bt_is_on_line(const BtSurface *surface, BtId line, BtXYZ at)
{
    const BtNamedCurve *curve = bt_surface_curve(surface, line);
    if (!curve || at.x < curve->from || at.x > curve->to)
        return false;
    const BtBounds bounds = bt_surface_bounds(surface);
    const BtYZ own = bt_surface_curve_point(surface, curve, at.x);
    return hypot(own.y - at.y, own.z - at.z) < TOLERANCE * (bounds.z_max - bounds.z_min);
}

/* Whether a named line gives the profile at this place. A point there would only compete with it.
 */
static bool is_on_named_line(const BtHull *hull, const BtSurface *surface, BtXYZ at)
{
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        if (bt_is_on_line(surface, bt_hull_line(hull, j)->id, at))
            return true;
    return false;
}

/* No point is put close to `spared`. */
static bool store_profile(BtHull *hull, const BtSurface *surface, BtXYZ spared, GError **error)
{
    g_autoptr(GArray) given = bt_profile_handles(hull);
    if (given->len > 0)
        return true;
    const BtBounds bounds = bt_surface_bounds(surface);
    const double depth = bounds.z_max - bounds.z_min;
    const BtTracer tracer = bt_tracer(surface, 200);
    g_autoptr(GArray) traces = bt_traces_new();
    bt_tracer_buttock(&tracer, 0, traces);
    size_t order = 0;
    for (size_t t = 0; t < traces->len; t++) {
        const BtTrace *trace = &g_array_index(traces, BtTrace, t);
        const size_t n = bt_polyline_simplify(trace->points, trace->n, TOLERANCE * depth);
        for (const BtXYZ *at = trace->points; at < trace->points + n; at++) {
            if (at->z < bounds.z_min + TOLERANCE * depth || is_taken(hull, *at, APART * depth) ||
                bt_xyz_distance(*at, spared) < APART * depth ||
                is_on_named_line(hull, surface, *at))
                continue;
            if (!add_profile_point(hull, bounds, (BtXZ){at->x, at->z}, (double)++order, error))
                return false;
        }
    }
    return true;
}

bool bt_hull_store_profile(BtHull *hull, const BtSurface *surface, GError **error)
{
    return store_profile(hull, surface, (BtXYZ){INFINITY}, error);
}

BtId bt_hull_store_profile_at(BtHull *hull, const BtSurface *surface, BtXZ at, GError **error)
{
    if (!store_profile(hull, surface, (BtXYZ){at.x, 0, at.z}, error))
        return BT_NO_ID;
    return add_profile_point(hull, bt_surface_bounds(surface), at, 0, error);
}

BtHandleState bt_stem_limit(const BtHull *hull, BtXYZ at, int direction, double reach)
{
    g_autoptr(GArray) states = bt_hull_handles(hull);
    BtHandleState limit = {.at.z = NAN};
    for (size_t k = 0; k < states->len; k++) {
        const BtHandleState *s = &g_array_index(states, BtHandleState, k);
        const double distance = bt_xyz_distance(s->at, at);
        if (s->point && s->at.y == 0 && direction * (s->at.z - at.z) > 0 && distance < reach) {
            reach = distance;
            limit = *s;
        }
    }
    return limit;
}

void bt_hull_store_stem_guides(BtHull *hull, const BtSurface *surface, BtXYZ at)
{
    const BtBounds b = bt_surface_bounds(surface);
    const double depth = b.z_max - b.z_min;
    for (int direction = -1; direction <= 1; direction += 2) {
        const double z = (at.z + bt_stem_limit(hull, at, direction, depth).at.z) / 2;
        double x[2];
        if (isnan(z) || !bt_shape_endings(surface, z, x))
            continue;
        const BtXYZ guide = {x[2 * at.x > b.x_min + b.x_max], 0, z};
        if (bt_xyz_distance(guide, at) < depth && !is_taken(hull, guide, APART * depth) &&
            !is_on_named_line(hull, surface, guide))
            add_profile_point(hull, b, (BtXZ){guide.x, z}, 0, NULL);
    }
}

bool bt_hull_carry_stem(BtHull *hull, const BtHull *old, const BtSurface *surface, GError **error)
{
    const BtBounds b = bt_surface_bounds(surface);
    size_t n;
    const BtProfilePoint *points = bt_hull_profile(old, &n);
    for (const BtProfilePoint *p = points; p < points + n; p++) {
        const BtXYZ at = {p->at.x, 0, p->at.z};
        const BtHandleState low = bt_stem_limit(old, at, -1, b.z_max - b.z_min),
                            high = bt_stem_limit(old, at, 1, b.z_max - b.z_min);
        BtHandleState own, foot, head;
        if (p->marks & BT_MARK_LOCKED || !bt_handle_find(hull, low.handle, &foot) ||
            !bt_handle_find(hull, high.handle, &head) ||
            !bt_handle_find(hull, (BtHandle){p->id}, &own) || bt_xyz_distance(own.at, at) > 0)
            continue;
        const double share = (at.z - low.at.z) / (high.at.z - low.at.z);
        const BtXYZ by = bt_xyz_along(bt_xyz_scaled(bt_xyz_minus(foot.at, low.at), 1 - share),
                                      share, bt_xyz_minus(head.at, high.at));
        const BtXYZ to = {bt_round_offset(b, at.x + by.x), 0, bt_round_offset(b, at.z + by.z)};
        if (hypot(by.x, by.z) > 0 && !bt_handle_place(hull, own.handle, to, error))
            return false;
    }
    return true;
}

/* The last offset of a station that has breadth, unless the station closes above it, as through a
 * bulb, or it is on a named line. */
static const BtPoint *deck_edge_of(const BtHull *hull, size_t station)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n);
    const BtPoint *top = n > 0 && points[n - 1].at.y > 0 ? &points[n - 1] : NULL;
    const BtLine *line = top ? bt_hull_find_line(hull, top->line, NULL) : NULL;
    return line && bt_line_is_named(line) ? NULL : top;
}

/* Its endings stay, as points of the profile. */
static bool remove_waterline(BtHull *hull, size_t index, GError **error)
{
    const BtLine line = *bt_hull_line(hull, index);
    bt_hull_remove(hull, line.id);
    for (BtSide side = BT_AFT; side <= BT_FORE; side++) {
        const BtXZ at = {line.endings[side].x, line.level};
        if (line.endings[side].given &&
            !bt_hull_add_profile_point(hull, &(BtProfilePoint){BT_NO_ID, 0, at, at, at}, error))
            return false;
    }
    return true;
}

static bool has_breadth(const BtHull *hull, size_t line)
{
    g_autoptr(GPtrArray) points = bt_track_points(hull, (BtTrack){bt_hull_line(hull, line)->id});
    for (size_t k = 0; k < points->len; k++)
        if (((const BtPoint *)points->pdata[k])->at.y > 0)
            return true;
    return false;
}

static BtId line_of_kind(const BtHull *hull, BtLineKind kind)
{
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        if (bt_hull_line(hull, j)->kind == kind)
            return bt_hull_line(hull, j)->id;
    return BT_NO_ID;
}

/* Moves the offset at the deck edge of a station to the sheer. */
static bool join_sheer(BtHull *hull, const BtPoint *top, BtId sheer, GError **error)
{
    BtPoint point = *top;
    point.line = sheer;
    bt_hull_remove(hull, point.id);
    return bt_hull_add_point(hull, &point, error) != BT_NO_ID;
}

BtId bt_hull_store_sheer(BtHull *hull, GError **error)
{
    if (line_of_kind(hull, BT_LINE_SHEER))
        return line_of_kind(hull, BT_LINE_SHEER);
    g_autoptr(BtHull) changed = bt_hull_copy(hull);
    const BtId sheer =
        bt_hull_add_line(changed, &(BtLine){BT_NO_ID, "Sheer", BT_LINE_SHEER}, error);
    if (!sheer)
        return BT_NO_ID;
    size_t n = 0;
    for (size_t i = 0; bt_hull_n_bodies(hull) == 1 && i < bt_hull_n_stations(hull); i++) {
        const BtPoint *top = deck_edge_of(hull, i);
        if (top && !join_sheer(changed, top, sheer, error))
            return BT_NO_ID;
        n += top != NULL;
    }
    if (n < 2)
        return bt_fail(error, BT_ERROR_INVALID,
                       "this edge has no line of its own; drag its points in the body plan");
    const size_t levels = bt_hull_n_waterlines(hull);
    if (levels > 0 && !has_breadth(changed, levels - 1) &&
        !remove_waterline(changed, levels - 1, error))
        return BT_NO_ID;
    bt_hull_assign(hull, changed);
    return sheer;
}

BtId bt_hull_store_keel(BtHull *hull, const BtSurface *surface, GError **error)
{
    if (line_of_kind(hull, BT_LINE_KEEL))
        return line_of_kind(hull, BT_LINE_KEEL);
    const BtBounds bounds = bt_surface_bounds(surface);
    g_autoptr(BtHull) changed = bt_hull_copy(hull);
    const BtId keel =
        bt_hull_insert_line(changed, surface, &(BtLine){BT_NO_ID, "Keel", BT_LINE_KEEL}, error);
    if (!keel)
        return BT_NO_ID;
    const bool on_waterline =
        bt_hull_n_waterlines(hull) > 0 &&
        fabs(bt_hull_line(hull, 0)->level - bounds.z_min) < bt_resolution(bounds);
    if (on_waterline && !remove_waterline(changed, 0, error))
        return BT_NO_ID;
    bt_hull_assign(hull, changed);
    return keel;
}
