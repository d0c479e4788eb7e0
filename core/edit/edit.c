#include "core/edit/edit.h"

#include "core/base/error.h"
#include "core/edit/fill.h"
#include "core/lines/spacing.h"

#include <math.h>

static bool fail_gone(GError **error)
{
    return bt_fail(error, BT_ERROR_INVALID, "that is no longer in the hull");
}

bool bt_hull_enter_ending(BtHull *hull, BtId waterline, BtSide side, double x, GError **error)
{
    const BtLine *old = bt_hull_find_line(hull, waterline, NULL);
    if (!old)
        return bt_fail(error, BT_ERROR_INVALID, "only a waterline has stem and stern endings");
    BtLine line = *old;
    BtEnding *ending = &line.endings[side];
    if (isnan(x))
        *ending = (BtEnding){0};
    else
        *ending = (BtEnding){true, ending->locked, x, ending->given ? ending->original : x, x};
    return bt_hull_update_line(hull, &line, error);
}

bool bt_hull_place_point(BtHull *hull, BtId point, BtYZ at, GError **error)
{
    const BtPoint *old = bt_hull_find_point(hull, point);
    if (!old)
        return fail_gone(error);
    BtPoint moved = *old;
    moved.at = moved.datum = at;
    moved.marks &= ~(unsigned)(BT_MARK_TRUSTED | BT_MARK_DERIVED);
    return bt_hull_update_point(hull, &moved, error);
}

BtYZ bt_yz_moved(BtYZ at, BtAxis axis, double by, double step)
{
    const double steps = round(by / step),
                 value = round((bt_yz_get(at, axis) + steps * step) * 1e9) / 1e9;
    if (steps == 0)
        return at;
    return bt_yz_with(at, axis, axis == BT_AXIS_Y ? MAX(value, 0) : value);
}

bool bt_hull_restore_point(BtHull *hull, BtId point, GError **error)
{
    const BtPoint *old = bt_hull_find_point(hull, point);
    return old ? bt_hull_place_point(hull, point, old->original, error) : fail_gone(error);
}

unsigned bt_marks_with(unsigned marks, BtMark mark, bool on)
{
    const unsigned sharp = BT_MARK_KNUCKLE | BT_MARK_CORNER;
    unsigned excluded = 0;
    if (mark & sharp)
        excluded = BT_MARK_SMOOTH;
    else if (mark == BT_MARK_SMOOTH)
        excluded = sharp;
    return on ? (marks & ~excluded) | mark : marks & ~(unsigned)mark;
}

bool bt_hull_mark_point(BtHull *hull, BtId point, BtMark mark, bool on, GError **error)
{
    const BtPoint *old = bt_hull_find_point(hull, point);
    if (!old)
        return fail_gone(error);
    BtPoint marked = *old;
    marked.marks = bt_marks_with(marked.marks, mark, on);
    return bt_hull_update_point(hull, &marked, error);
}

bool bt_hull_set_bottom(BtHull *hull, BtId station, BtBottom bottom, GError **error)
{
    const BtStation *old = bt_hull_find_station(hull, station, NULL);
    if (!old)
        return fail_gone(error);
    BtStation changed = *old;
    changed.bottom = bottom;
    return bt_hull_update_station(hull, &changed, error);
}

bool bt_hull_set_joint(BtHull *hull, BtId station, BtJoint joint, GError **error)
{
    const BtStation *old = bt_hull_find_station(hull, station, NULL);
    if (!old)
        return fail_gone(error);
    BtStation changed = *old;
    changed.joint = joint;
    return bt_hull_update_station(hull, &changed, error);
}

/* Where the point falls on the chord a..b, moving only as its line allows. */
static BtYZ on_chord(const BtHull *hull, BtTrack track, const BtPoint *point, const BtPoint *a,
                     const BtPoint *b)
{
    const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
    const BtYZ along = {b->at.y - a->at.y, b->at.z - a->at.z},
               from = {point->at.y - a->at.y, point->at.z - a->at.z};
    double t = (from.y * along.y + from.z * along.z) / (along.y * along.y + along.z * along.z);
    if (point->station != track.id) {
        const double x = bt_hull_find_station(hull, a->station, NULL)->x;
        t = (bt_hull_find_station(hull, point->station, NULL)->x - x) /
            (bt_hull_find_station(hull, b->station, NULL)->x - x);
        return bt_yz_with(point->at, track.axis,
                          bt_yz_get(a->at, track.axis) + t * bt_yz_get(along, track.axis));
    }
    if (line && !bt_line_is_named(line))
        t = line->kind == BT_LINE_WATERLINE ? from.z / along.z : from.y / along.y;
    return isfinite(t) ? (BtYZ){a->at.y + t * along.y, a->at.z + t * along.z} : point->at;
}

bool bt_hull_straighten(BtHull *hull, BtTrack track, BtId first, BtId last, GError **error)
{
    g_autoptr(BtHull) old = bt_hull_copy(hull);
    g_autoptr(GPtrArray) points = bt_track_points(old, track);
    guint ends[2];
    if (!g_ptr_array_find(points, bt_hull_find_point(old, first), &ends[0]) ||
        !g_ptr_array_find(points, bt_hull_find_point(old, last), &ends[1]) ||
        MAX(ends[0], ends[1]) < MIN(ends[0], ends[1]) + 2)
        return bt_fail(error, BT_ERROR_INVALID,
                       "a straight run needs three or more points on one line");
    for (guint k = MIN(ends[0], ends[1]); k <= MAX(ends[0], ends[1]); k++) {
        const BtPoint *point = points->pdata[k];
        const BtYZ at =
            k == ends[0] || k == ends[1]
                ? point->at
                : on_chord(old, track, point, points->pdata[ends[0]], points->pdata[ends[1]]);
        if (!bt_hull_place_point(hull, point->id, at, error) ||
            !bt_hull_mark_point(hull, point->id, BT_MARK_LOCKED, true, error)) {
            bt_hull_assign(hull, old);
            return false;
        }
    }
    return true;
}

/* Takes the new item away again unless its offsets could be added. */
static BtId kept_if(BtHull *hull, BtId id, bool ok)
{
    if (!ok)
        bt_hull_remove(hull, id);
    return ok ? id : BT_NO_ID;
}

/* A line a little outside the hull may be there to extend it. One far outside is a slip. */
static bool is_near(double place, double low, double high, GError **error)
{
    return !(fabs(place - CLAMP(place, low, high)) > 0.5 * (high - low)) ||
           bt_fail(
               error, BT_ERROR_INVALID, "%s m is far outside the hull, which runs from %s to %s m",
               bt_number_brief(place).text, bt_number_brief(low).text, bt_number_brief(high).text);
}

static BtId insert_station(BtHull *hull, const BtFillSource *source, const BtStation *station,
                           GError **error)
{
    const BtBounds b = bt_surface_bounds(source->inset.surface);
    BtStation added = *station;
    /* A station within a step parts it in two. */
    for (size_t i = 1; i < bt_hull_n_stations(hull); i++)
        if (bt_hull_station(hull, i - 1)->x < added.x && added.x < bt_hull_station(hull, i)->x &&
            bt_station_joint(bt_hull_station(hull, i - 1)) == BT_JOINT_STEP)
            added.found_joint = BT_JOINT_STEP;
    const BtId id = is_near(station->x, b.x_min, b.x_max, error)
                        ? bt_hull_add_station(hull, &added, error)
                        : BT_NO_ID;
    return kept_if(hull, id, id && bt_fill_station(hull, id, source, error));
}

BtId bt_hull_insert_station(BtHull *hull, const BtSurface *surface, const BtStation *station,
                            GError **error)
{
    return insert_station(hull, &(BtFillSource){hull, {surface}}, station, error);
}

static bool lay_named_line(BtHull *hull, const BtSurface *surface, BtId line, double share,
                           GError **error)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const unsigned body = bt_body_number(hull, surface, 0);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtStation *station = bt_hull_station(hull, i);
        g_autoptr(BtSection) section = bt_section_of_body(surface, 0, station->x);
        double range[2];
        if (!bt_section_heights(section, range))
            continue;
        const double z = share == 1 ? range[1] : range[0] + share * (range[1] - range[0]);
        const BtYZ at = {bt_round_offset(bounds, fmax(bt_section_half_breadth(section, z), 0)),
                         bt_round_offset(bounds, z)};
        const BtPoint point = {BT_NO_ID, station->id, line, at, at, at, .body = body};
        if (!bt_hull_add_point(hull, &point, error))
            return false;
    }
    return true;
}

BtId bt_hull_insert_line(BtHull *hull, const BtSurface *surface, const BtLine *line, GError **error)
{
    BtLine added = *line;
    const bool named = bt_line_is_named(line);
    double share = CLAMP(line->level, 0, 1);
    if (line->kind == BT_LINE_KEEL || line->kind == BT_LINE_SHEER)
        share = line->kind == BT_LINE_SHEER;
    added.level = named ? 0 : line->level;
    const BtBounds b = bt_surface_bounds(surface);
    const bool near =
        named || (line->kind == BT_LINE_BUTTOCK ? is_near(line->level, 0, b.y_max, error)
                                                : is_near(line->level, b.z_min, b.z_max, error));
    const BtId id = near ? bt_hull_add_line(hull, &added, error) : BT_NO_ID;
    return kept_if(hull, id,
                   id && (named ? lay_named_line(hull, surface, id, share, error)
                                : bt_fill_line(hull, id, surface, error)));
}

bool bt_hull_slide(BtHull *hull, const BtSurface *surface, BtId id, double place, GError **error)
{
    g_autoptr(BtHull) old = bt_hull_copy(hull);
    const BtStation *was_station = bt_hull_find_station(old, id, NULL);
    const BtLine *was_line = bt_hull_find_line(old, id, NULL);
    if (!was_station && (!was_line || bt_line_is_named(was_line)))
        return bt_fail(error, BT_ERROR_INVALID,
                       "only a station, a waterline or a buttock can be moved");
    bt_hull_remove(hull, id);
    BtId moved;
    if (was_station) {
        BtStation station = *was_station;
        station.x = place;
        moved = insert_station(hull, &(BtFillSource){old, {surface}}, &station, error);
    } else {
        const BtLine line = {id, "", was_line->kind, place, {was_line->ends[0], was_line->ends[1]}};
        moved = bt_hull_insert_line(hull, surface, &line, error);
    }
    if (!moved)
        bt_hull_assign(hull, old);
    return moved != BT_NO_ID;
}
