#include "core/fair/suspect.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/edit/edit.h"

#include <math.h>

BtSuspect bt_suspect_at(const BtHull *hull, const BtPoint *point, BtAxis axis, double suggested)
{
    return (BtSuspect){point->id,   point->station,
                       point->line, axis,
                       BT_AFT,      bt_hull_find_station(hull, point->station, NULL)->x,
                       point->at.z, bt_yz_get(point->at, axis),
                       suggested};
}

char *bt_suspect_place(const BtHull *hull, const BtSuspect *suspect)
{
    const BtLine *line = bt_hull_find_line(hull, suspect->line, NULL);
    const BtStation *station = bt_hull_find_station(hull, suspect->station, NULL);
    const char *end = suspect->side == BT_AFT ? _("Stern") : _("Stem");
    g_autofree char *first = station ? bt_track_name(hull, (BtTrack){station->id}) : g_strdup(end);
    g_autofree char *second = line ? bt_track_name(hull, (BtTrack){line->id, suspect->axis})
                                   : g_strdup_printf("z=%s", bt_number_brief(suspect->z).text);
    if (suspect->kind == BT_SLIP_UNIT)
        return g_strdup_printf(_("All of %s, as at %s"), second, first);
    if (suspect->kind == BT_SLIP_ROW_MOVED || suspect->kind == BT_SLIP_SWAPPED)
        return g_strdup_printf(_("Row of %s, as at %s"), first, second);
    return g_strdup_printf("%s, %s", first, second);
}

/* NAN if the cell is empty. */
static double datum_at(const BtHull *hull, size_t i, size_t j, BtAxis axis)
{
    const BtPoint *point = bt_hull_cell(hull, i, j);
    return point ? bt_yz_get(point->datum, axis) : NAN;
}

/* Types a value in a cell, unless it is locked or has that value already. */
static bool retype(BtHull *hull, size_t i, size_t j, BtAxis axis, double value, GError **error)
{
    const BtPoint *point = bt_hull_cell(hull, i, j);
    if (point && (point->marks & BT_MARK_LOCKED || bt_yz_get(point->datum, axis) == value))
        return true;
    return bt_hull_enter(hull, bt_hull_station(hull, i)->id,
                         (BtTrack){bt_hull_line(hull, j)->id, axis}, value, error);
}

static bool fail_gone(GError **error)
{
    return bt_fail(error, BT_ERROR_INVALID, "that suspect is no longer in the table");
}

static bool move_row(BtHull *hull, const BtSuspect *suspect, GError **error)
{
    size_t i, first;
    if (!bt_hull_find_station(hull, suspect->station, &i) ||
        !bt_hull_find_line(hull, suspect->block.id, &first))
        return fail_gone(error);
    size_t last = first;
    while (last + 1 < bt_hull_n_lines(hull) &&
           bt_hull_line(hull, last + 1)->kind == bt_hull_line(hull, first)->kind)
        last++;
    double carried = suspect->block.lost;
    for (size_t k = 0; k <= last - first; k++) {
        const size_t j = suspect->block.shift > 0 ? first + k : last - k;
        const double was = datum_at(hull, i, j, suspect->axis);
        if (!retype(hull, i, j, suspect->axis, carried, error))
            return false;
        carried = was;
    }
    return true;
}

static bool swap_rows(BtHull *hull, const BtSuspect *suspect, GError **error)
{
    size_t a, b, j;
    if (!bt_hull_find_station(hull, suspect->station, &a) ||
        !bt_hull_find_station(hull, suspect->block.id, &b))
        return fail_gone(error);
    g_autoptr(GArray) columns = bt_hull_columns(hull);
    for (guint k = 0; k < columns->len; k++) {
        const BtTrack column = g_array_index(columns, BtTrack, k);
        const bool named = bt_line_is_named(bt_hull_find_line(hull, column.id, &j));
        const double at_a = datum_at(hull, a, j, column.axis),
                     at_b = datum_at(hull, b, j, column.axis);
        /* One number is not enough to move a named line's point to a station that has none. */
        if (!suspect->block.swapped[column.axis] || (named && isnan(at_a + at_b)) ||
            bt_hull_crossing(hull, a, j, 1) || bt_hull_crossing(hull, b, j, 1))
            continue;
        if (!retype(hull, a, j, column.axis, at_b, error) ||
            !retype(hull, b, j, column.axis, at_a, error))
            return false;
    }
    return true;
}

static bool convert_column(BtHull *hull, const BtSuspect *suspect, GError **error)
{
    const BtTrack column = {suspect->line, suspect->axis};
    if (!bt_track_exists(hull, column))
        return fail_gone(error);
    /* They are copied, since each change may reorder a station. */
    g_autoptr(GPtrArray) found = bt_track_points(hull, column);
    g_autofree BtPoint *points = g_new(BtPoint, found->len + 1);
    for (guint k = 0; k < found->len; k++)
        points[k] = *(const BtPoint *)found->pdata[k];
    for (const BtPoint *p = points; p < points + found->len; p++) {
        const double value = suspect->block.factor * bt_yz_get(p->datum, column.axis);
        if (!(p->marks & BT_MARK_LOCKED) &&
            !bt_hull_place_point(hull, p->id, bt_yz_with(p->at, column.axis, value), error))
            return false;
    }
    return true;
}

bool bt_suspect_accept(BtHull *hull, const BtSuspect *suspect, GError **error)
{
    if (suspect->kind == BT_SLIP_ROW_MOVED)
        return move_row(hull, suspect, error);
    if (suspect->kind == BT_SLIP_SWAPPED)
        return swap_rows(hull, suspect, error);
    if (suspect->kind == BT_SLIP_UNIT)
        return convert_column(hull, suspect, error);
    if (!suspect->point)
        return bt_hull_enter_ending(hull, suspect->line, suspect->side, suspect->suggested, error);
    /* A height of 0 would be a point on the baseline. */
    if (suspect->kind == BT_SLIP_NO_HULL && suspect->axis == BT_AXIS_Z)
        return bt_hull_remove(hull, suspect->point) || fail_gone(error);
    const BtPoint *point = bt_hull_find_point(hull, suspect->point);
    return bt_hull_place_point(
        hull, suspect->point,
        bt_yz_with(point ? point->at : (BtYZ){0}, suspect->axis, suspect->suggested), error);
}

bool bt_suspect_dismiss(BtHull *hull, const BtSuspect *suspect, GError **error)
{
    const BtLine *old = bt_hull_find_line(hull, suspect->line, NULL);
    if (suspect->point || !old)
        return bt_hull_mark_point(hull, suspect->point, BT_MARK_TRUSTED, true, error);
    BtLine line = *old;
    line.endings[suspect->side].locked = true;
    return bt_hull_update_line(hull, &line, error);
}
