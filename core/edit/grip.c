#include "core/edit/grip.h"

#include "core/base/error.h"
#include "core/edit/edit.h"
#include "core/edit/outline.h"
#include "core/edit/stretch.h"
#include "core/lines/spacing.h"
#include "core/math/polyline.h"

/* Where a line is steeper than this, it is taken to have this slope. */
static const double STEEPEST = 20;

enum { FINENESS = 100 };

BtGrip bt_grip_on_handle(const BtHandleState *state)
{
    return (BtGrip){BT_GRIP_HANDLE, state->handle, state->point ? state->point->line : BT_NO_ID,
                    state->at};
}

size_t bt_hull_nearest_station(const BtHull *hull, double x)
{
    size_t best = 0;
    for (size_t i = 1; i < bt_hull_n_stations(hull); i++)
        if (fabs(bt_hull_station(hull, i)->x - x) < fabs(bt_hull_station(hull, best)->x - x))
            best = i;
    return best;
}

BtGrip bt_grip_lengthwise(const BtHull *hull, const BtGrip *grip)
{
    const BtLine *line = bt_hull_find_line(hull, grip->line, NULL);
    const size_t i = bt_hull_nearest_station(hull, grip->at.x);
    const BtId station = bt_hull_station(hull, i)->id;
    if (grip->kind == BT_GRIP_HANDLE && line && bt_line_is_named(line) &&
        (i == 0 || i + 1 == bt_hull_n_stations(hull) ||
         (bt_station_has_only_named_lines(hull, i) &&
          bt_named_line_ends_at(hull, line->id, grip->at.x))))
        return (BtGrip){BT_GRIP_END, {station}, station, grip->at};
    return *grip;
}

static BtYZ unit(double y, double z)
{
    const double length = hypot(y, z);
    return length > 0 ? (BtYZ){y / length, z / length} : (BtYZ){1, 0};
}

/* Says which edge of the surface a grip is on. `chord` runs along the edge there. */
static BtGrip on_outline(const BtHull *hull, const BtSurface *surface, BtGrip grip, BtXYZ chord,
                         BtAxis axis)
{
    const double small = bt_resolution(bt_surface_bounds(surface)) / 10;
    const BtStation *station = bt_hull_station(hull, bt_hull_nearest_station(hull, grip.at.x));
    const bool face = chord.x == 0;
    g_autoptr(BtSection) section = bt_section_new(surface, grip.at.x);
    double z[2];
    if (face && fabs(station->x - grip.at.x) < small)
        return (BtGrip){BT_GRIP_END, {station->id}, station->id, grip.at};
    if (!face && axis == BT_AXIS_Z && grip.at.z < bt_surface_bounds(surface).z_min + small &&
        bt_hull_n_waterlines(hull) > 0) {
        grip.kind = BT_GRIP_LEVEL_KEEL;
        return grip;
    }
    if (face || grip.at.y < small)
        return (BtGrip){axis == BT_AXIS_Z ? BT_GRIP_PROFILE : BT_GRIP_NONE,
                        .at = {grip.at.x, 0, grip.at.z}};
    if (bt_section_heights(section, z) && 2 * grip.at.z > z[0] + z[1])
        grip.kind = BT_GRIP_DECK_EDGE;
    else
        grip.kind = axis == BT_AXIS_Y ? BT_GRIP_WATERLINE : BT_GRIP_BUTTOCK;
    return grip;
}

/* Whether the line has offsets both aft and forward of x. */
static bool spans(const BtHull *hull, BtId line, double x)
{
    g_autoptr(GPtrArray) points = bt_track_points(hull, (BtTrack){line});
    bool sides[2] = {false, false};
    for (size_t k = 0; k < points->len; k++) {
        const BtPoint *point = points->pdata[k];
        sides[bt_hull_find_station(hull, point->station, NULL)->x > x] = true;
    }
    return sides[BT_AFT] && sides[BT_FORE];
}

BtGrip bt_grip_on_trace(const BtHull *hull, const BtSurface *surface, const BtTrace *trace,
                        size_t k, double share, BtAxis axis)
{
    static const BtGripKind KINDS[] = {BT_GRIP_STATION,  BT_GRIP_WATERLINE, BT_GRIP_BUTTOCK,
                                       BT_GRIP_DIAGONAL, BT_GRIP_NAMED,     BT_GRIP_NONE};
    const BtXYZ chord = bt_xyz_minus(trace->points[k + 1], trace->points[k]);
    BtGrip grip = {KINDS[trace->kind], .line = trace->id,
                   .at = bt_xyz_along(trace->points[k], share, chord),
                   .direction = {axis == BT_AXIS_Y, axis == BT_AXIS_Z}};
    if (trace->kind == BT_TRACE_STATION) {
        grip.direction = unit(chord.z, -chord.y);
        return grip;
    }
    if (trace->kind == BT_TRACE_DIAGONAL) {
        grip.line = BT_NO_ID;
        grip.direction = unit(grip.at.y, grip.at.z - trace->level);
    }
    const double slope = (chord.y * grip.direction.y + chord.z * grip.direction.z) / chord.x;
    grip.slope = fmin(fmax(slope, -STEEPEST), STEEPEST);
    if (trace->kind == BT_TRACE_BUTTOCK && trace->level == 0 && !spans(hull, trace->id, grip.at.x))
        return (BtGrip){BT_GRIP_PROFILE, .at = grip.at};
    return trace->kind == BT_TRACE_OUTLINE ? on_outline(hull, surface, grip, chord, axis) : grip;
}

BtGrip bt_grip_between(const BtSurface *surface, const BtHandleState *a, const BtHandleState *b,
                       BtId line)
{
    const BtXYZ chord = bt_xyz_minus(b->at, a->at), middle = bt_xyz_along(a->at, 0.5, chord);
    if (a->point && chord.x == 0)
        return (BtGrip){BT_GRIP_STATION, .line = a->point->station, .at = middle,
                        .direction = unit(chord.z, -chord.y)};
    /* The kind of line does not matter to the station that is added for it. */
    if (a->point)
        return (BtGrip){BT_GRIP_NAMED, .line = line, .at = middle};
    BtGrip grip = {BT_GRIP_PROFILE, .at = {INFINITY}};
    g_autoptr(GArray) traces = bt_grip_traces(&(BtGrip){BT_GRIP_BUTTOCK}, surface);
    for (size_t t = 0; t < traces->len; t++) {
        const BtTrace *trace = &g_array_index(traces, BtTrace, t);
        for (size_t k = 1; k < trace->n; k++) {
            const BtXYZ at = bt_nearest_on_chord(middle, trace->points[k - 1], trace->points[k]);
            if (bt_xyz_distance(at, middle) < bt_xyz_distance(grip.at, middle))
                grip.at = at;
        }
    }
    return grip;
}

GArray *bt_grip_traces(const BtGrip *grip, const BtSurface *surface)
{
    const BtTracer tracer = bt_tracer(surface, FINENESS);
    GArray *traces = bt_traces_new();
    const BtYZ d = grip->direction;
    if (grip->kind == BT_GRIP_STATION)
        bt_tracer_station(&tracer, grip->at.x, traces);
    else if (grip->kind == BT_GRIP_WATERLINE)
        bt_tracer_waterline(&tracer, grip->at.z, traces);
    else if (grip->kind == BT_GRIP_BUTTOCK)
        bt_tracer_buttock(&tracer, grip->at.y, traces);
    else if (grip->kind == BT_GRIP_DIAGONAL)
        bt_tracer_diagonal(&tracer, grip->at.z - grip->at.y * d.z / d.y,
                           atan2(-d.z, d.y) * 180 / G_PI, traces);
    else if (grip->kind == BT_GRIP_NAMED)
        bt_tracer_named(&tracer, grip->line, traces);
    else if (grip->kind == BT_GRIP_HANDLE && !grip->line && grip->at.y == 0)
        bt_tracer_buttock(&tracer, 0, traces);
    else if (grip->kind != BT_GRIP_HANDLE && grip->kind != BT_GRIP_NONE)
        bt_tracer_outline(&tracer, traces);
    return traces;
}

double bt_distance_to_shell(const BtSection *section, BtYZ origin, BtYZ direction)
{
    g_autoptr(GArray) crossings = bt_section_crossings(section, origin, direction);
    double nearest = NAN;
    for (size_t k = 0; k < crossings->len; k++) {
        const BtCrossing c = g_array_index(crossings, BtCrossing, k);
        if (c.kind == BT_SEGMENT_SHELL && !(fabs(c.distance) >= fabs(nearest)))
            nearest = c.distance;
    }
    return nearest;
}

static BtId add_to_station(BtHull *hull, const BtSurface *surface, const BtGrip *grip,
                           GError **error)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const size_t i = bt_hull_nearest_station(hull, grip->at.x);
    g_autoptr(BtSection) section = bt_section_new(surface, bt_hull_station(hull, i)->x);
    const BtYZ from = {grip->at.y, grip->at.z}, d = grip->direction;
    const double off = bt_distance_to_shell(section, from, d);
    if (isnan(off))
        return bt_fail(error, BT_ERROR_INVALID, "there is no place for a point there");
    const BtYZ at = {bt_round_offset(bounds, fmax(from.y + off * d.y, 0)),
                     bt_round_offset(bounds, from.z + off * d.z)};
    const BtPoint point = {BT_NO_ID, bt_hull_station(hull, i)->id,          BT_NO_ID, at, at,
                           at,       .body = bt_hull_body_near(hull, i, at)};
    return bt_hull_add_point(hull, &point, error);
}

/* The offset of a line that is nearest to a place, or BT_NO_ID. */
static BtId nearest_of_line(const BtHull *hull, BtId line, BtXYZ at)
{
    g_autoptr(GArray) states = bt_hull_handles(hull);
    const BtHandleState *best = NULL;
    for (size_t k = 0; k < states->len; k++) {
        const BtHandleState *state = &g_array_index(states, BtHandleState, k);
        if (state->point && state->point->line == line &&
            (!best || bt_xyz_distance(state->at, at) < bt_xyz_distance(best->at, at)))
            best = state;
    }
    return best ? best->handle.id : BT_NO_ID;
}

BtId bt_hull_store_edge(BtHull *hull, const BtSurface *surface, const BtGrip *grip, GError **error)
{
    return grip->kind == BT_GRIP_DECK_EDGE ? bt_hull_store_sheer(hull, error)
                                           : bt_hull_store_keel(hull, surface, error);
}

/* Returns the id of the line, which then has a point at or near the grip. */
static BtId add_to_line(BtHull *hull, const BtSurface *surface, const BtGrip *grip, GError **error)
{
    const double step = bt_resolution(bt_surface_bounds(surface));
    const BtStation station = {BT_NO_ID, "", round(grip->at.x / step) / round(1 / step)};
    const bool edge = grip->kind == BT_GRIP_DECK_EDGE || grip->kind == BT_GRIP_LEVEL_KEEL;
    if ((edge || grip->line) && !bt_hull_insert_station(hull, surface, &station, error))
        return BT_NO_ID;
    if (edge)
        return bt_hull_store_edge(hull, surface, grip, error);
    if (grip->line)
        return grip->line;
    const bool level = grip->kind == BT_GRIP_WATERLINE;
    const BtLine line = {
        BT_NO_ID, "", level ? BT_LINE_WATERLINE : BT_LINE_BUTTOCK,
        bt_round_offset(bt_surface_bounds(surface), level ? grip->at.z : grip->at.y)};
    return bt_hull_insert_line(hull, surface, &line, error);
}

BtId bt_hull_add_point_at(BtHull *hull, const BtSurface *surface, const BtGrip *grip,
                          GError **error)
{
    if (grip->kind == BT_GRIP_STATION || grip->kind == BT_GRIP_DIAGONAL)
        return add_to_station(hull, surface, grip, error);
    if (grip->kind == BT_GRIP_PROFILE)
        return bt_hull_store_profile_at(hull, surface, (BtXZ){grip->at.x, grip->at.z}, error);
    g_autoptr(BtHull) changed = bt_hull_copy(hull);
    BtId point = BT_NO_ID;
    if (grip->kind > BT_GRIP_STATION) {
        const BtId line = add_to_line(changed, surface, grip, error);
        if (!line)
            return BT_NO_ID;
        point = nearest_of_line(changed, line, grip->at);
    }
    if (!point)
        return bt_fail(error, BT_ERROR_INVALID, "there is no place for a point there");
    bt_hull_assign(hull, changed);
    return point;
}
