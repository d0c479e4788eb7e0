#include "ui/lines/grid-model.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/edit/edit.h"
#include "core/import/cells/entered.h"

#include <math.h>
#include <string.h>

/* Of the station's points in one body that lie on no line, the one of this rank; or NULL. */
static const BtPoint *loose_point(const BtHull *hull, size_t station, unsigned body, size_t rank)
{
    size_t n;
    const BtPoint *points = bt_hull_body_points(hull, station, body, &n);
    for (size_t k = 0; k < n; k++)
        if (points[k].line == BT_NO_ID && rank-- == 0)
            return &points[k];
    return NULL;
}

static const BtPoint *crossing_in_body(const BtHull *hull, size_t station, BtGridColumn column)
{
    for (size_t rank = 0;; rank++) {
        const BtPoint *point = bt_hull_crossing(hull, station, column.index, rank);
        if (!point || (point->body == column.body && column.rank-- == 0))
            return point;
    }
}

/* A new array with the most points that each line has in each body at one station. */
static size_t *most_crossings(const BtHull *hull, size_t n_bodies)
{
    const size_t size = bt_hull_n_lines(hull) * n_bodies + 1;
    size_t *most = g_new0(size_t, size);
    for (size_t i = 0, n, j; i < bt_hull_n_stations(hull); i++) {
        g_autofree size_t *counts = g_new0(size_t, size);
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++) {
            if (!bt_hull_find_line(hull, points[k].line, &j))
                continue;
            const size_t at = j * n_bodies + points[k].body;
            counts[at]++;
            most[at] = MAX(most[at], counts[at]);
        }
    }
    return most;
}

/* `most` is by body. A line with no points has one column. */
static void add_line_columns(GArray *columns, BtGridColumn column, const size_t *most,
                             size_t n_bodies)
{
    column.first = true;
    for (column.body = 0; column.body < n_bodies; column.body++)
        for (column.rank = 0; column.rank < most[column.body]; column.rank++) {
            g_array_append_val(columns, column);
            column.first = false;
        }
    column.body = 0;
    if (column.first)
        g_array_append_val(columns, column);
}

static void add_two_columns(GArray *columns, BtGridColumnKind kind, unsigned body, size_t rank)
{
    for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++) {
        const BtGridColumn column = {kind, {BT_NO_ID, axis}, 0, body, rank};
        g_array_append_val(columns, column);
    }
}

BtGridModel bt_grid_model(const BtHull *hull)
{
    size_t n = bt_hull_n_stations(hull), n_on_profile;
    bt_hull_profile(hull, &n_on_profile);
    const size_t n_endings = bt_hull_n_waterlines(hull) > 0 ? 2 : 0;
    BtGridModel model = {hull, g_array_new(false, false, sizeof(BtGridColumn)), n, n + n_endings,
                         n + n_endings + n_on_profile};
    g_autoptr(GArray) tracks = bt_hull_columns(hull);
    const size_t n_bodies = bt_hull_n_bodies(hull);
    g_autofree size_t *most = most_crossings(hull, n_bodies);
    for (size_t k = 0; k < tracks->len; k++) {
        BtGridColumn column = {BT_COLUMN_LINE, g_array_index(tracks, BtTrack, k)};
        bt_hull_find_line(hull, column.track.id, &column.index);
        add_line_columns(model.columns, column, most + column.index * n_bodies, n_bodies);
    }
    for (unsigned body = 0; body < n_bodies; body++)
        for (size_t i = 0, rank = 0; i < n; i++)
            for (; loose_point(hull, i, body, rank); rank++)
                add_two_columns(model.columns, BT_COLUMN_LOOSE, body, rank);
    if (n_on_profile > 0)
        add_two_columns(model.columns, BT_COLUMN_PROFILE, 0, 0);
    return model;
}

void bt_grid_model_clear(BtGridModel *model)
{
    g_clear_pointer(&model->columns, g_array_unref);
}

bool bt_grid_is_ending(const BtGridModel *model, BtGridPlace place)
{
    const BtGridColumn column = bt_grid_column(model, place.column);
    return place.row >= model->n_stations && place.row < model->first_profile_row &&
           column.kind == BT_COLUMN_LINE && column.first &&
           column.index < bt_hull_n_waterlines(model->hull);
}

/* NULL unless the cell is in both a row and a column of the profile. */
static const BtProfilePoint *profile_point(const BtGridModel *model, BtGridPlace place)
{
    size_t n;
    const bool inside = place.row >= model->first_profile_row &&
                        bt_grid_column(model, place.column).kind == BT_COLUMN_PROFILE;
    return inside ? bt_hull_profile(model->hull, &n) + (place.row - model->first_profile_row)
                  : NULL;
}

BtGridCell bt_grid_cell(const BtGridModel *model, BtGridPlace place)
{
    const BtGridCell empty = {NULL, NAN, NAN};
    const BtGridColumn column = bt_grid_column(model, place.column);
    const BtAxis axis = column.track.axis;
    if (bt_grid_is_ending(model, place)) {
        const BtEnding e =
            bt_hull_line(model->hull, column.index)->endings[place.row - model->n_stations];
        return e.given ? (BtGridCell){NULL, e.x, e.original, e.locked ? BT_MARK_LOCKED : 0} : empty;
    }
    const BtProfilePoint *p = profile_point(model, place);
    if (p)
        return axis == BT_AXIS_Y ? (BtGridCell){NULL, p->at.x, p->original.x, p->marks}
                                 : (BtGridCell){NULL, p->at.z, p->original.z, p->marks};
    if (place.row >= model->n_stations || column.kind == BT_COLUMN_PROFILE)
        return empty;
    const BtPoint *point = column.kind == BT_COLUMN_LINE
                               ? crossing_in_body(model->hull, place.row, column)
                               : loose_point(model->hull, place.row, column.body, column.rank);
    return point ? (BtGridCell){point, bt_yz_get(point->at, axis), bt_yz_get(point->original, axis),
                                point->marks}
                 : empty;
}

BtHandle bt_grid_handle(const BtGridModel *model, BtGridPlace place)
{
    if (bt_grid_is_ending(model, place))
        return (BtHandle){bt_grid_column(model, place.column).track.id,
                          place.row > model->n_stations};
    const BtProfilePoint *on_profile = profile_point(model, place);
    if (on_profile)
        return (BtHandle){on_profile->id};
    const BtPoint *point = bt_grid_cell(model, place).point;
    return (BtHandle){point ? point->id : BT_NO_ID};
}

BtText bt_grid_exact_text(double metres, BtNotation notation)
{
    return isnan(metres) ? (BtText){""} : bt_length_brief(metres, notation, 1e-7);
}

static BtText brief_text(const BtHull *hull, double metres, double resolution)
{
    return bt_length_brief(metres, bt_hull_particulars(hull)->notation, resolution);
}

/* A new string: the first line of a column's heading. Pairs of hulls are lettered outwards. */
static char *column_name(const BtGridModel *model, BtGridColumn c)
{
    if (c.kind == BT_COLUMN_PROFILE)
        return g_strdup(_("Profile"));
    GString *name = g_string_new("");
    if (c.body > 0)
        g_string_append_printf(name, "%c: ", 'A' + c.body - 1);
    if (c.kind == BT_COLUMN_LOOSE) {
        g_string_append_printf(name, _("Point %zu"), c.rank + 1);
        return g_string_free(name, false);
    }
    const BtLine *line = bt_hull_line(model->hull, c.index);
    const char *kind = line->kind == BT_LINE_WATERLINE ? _("WL") : _("Buttock");
    g_string_append(name, *line->name ? line->name : kind);
    if (c.rank > 0)
        g_string_append_printf(name, " (%zu)", c.rank + 1);
    return g_string_free(name, false);
}

void bt_grid_column_titles(const BtGridModel *model, size_t column, double resolution,
                           char *titles[2])
{
    const BtGridColumn c = bt_grid_column(model, column);
    const BtLine *line = c.track.id ? bt_hull_line(model->hull, c.index) : NULL;
    titles[0] = column_name(model, c);
    if (line && !bt_line_is_named(line))
        titles[1] = g_strdup(brief_text(model->hull, line->level, resolution).text);
    else if (c.track.axis == BT_AXIS_Z)
        titles[1] = g_strdup(_("height"));
    else
        titles[1] = g_strdup(c.kind == BT_COLUMN_PROFILE ? "x" : _("breadth"));
}

void bt_grid_row_titles(const BtGridModel *model, size_t row, double resolution, char *titles[2])
{
    if (row < model->n_stations) {
        const BtStation *station = bt_hull_station(model->hull, row);
        titles[0] = g_strdup(station->name);
        titles[1] = g_strdup(brief_text(model->hull, station->x, resolution).text);
    } else if (row < model->first_profile_row) {
        titles[0] = g_strdup(row == model->n_stations ? _("Stern") : _("Stem"));
        titles[1] = g_strdup(_("ending"));
    } else {
        titles[0] = g_strdup(_("Profile"));
        titles[1] = g_strdup_printf("%zu", row - model->first_profile_row + 1);
    }
}

double bt_grid_shown_value(const BtGridCell *cell, BtShow show)
{
    if (show == BT_SHOW_DIFFERENCE)
        return cell->value - cell->original;
    return show == BT_SHOW_CURRENT ? cell->value : cell->original;
}

char *bt_grid_copy(const BtGridModel *model, BtGridRange range, BtShow show)
{
    GString *text = g_string_new("");
    for (size_t r = range.low.row; r <= range.high.row; r++)
        for (size_t c = range.low.column; c <= range.high.column; c++) {
            const BtGridCell cell = bt_grid_cell(model, (BtGridPlace){r, c});
            const double value = bt_grid_shown_value(&cell, show);
            const BtNotation notation = bt_hull_particulars(model->hull)->notation;
            const BtText number = bt_grid_exact_text(value, notation);
            const char *point = strchr(number.text, '.');
            g_string_append(text, number.text);
            /* With three decimals, its point could be taken to mark thousands. */
            if (notation == BT_NOTATION_MM && point && strlen(point) == 4)
                g_string_append_c(text, '0');
            g_string_append_c(text, c < range.high.column ? '\t' : '\n');
        }
    return g_string_free(text, false);
}

/* `old` is of the hull before the first cell was entered, and may have been removed since. */
static bool enter_on_profile(BtHull *hull, const BtProfilePoint *old, BtAxis axis, double value,
                             GError **error)
{
    const BtProfilePoint *now = bt_hull_find_profile_point(hull, old->id);
    if (isnan(value))
        return !now || bt_hull_remove(hull, old->id);
    BtProfilePoint point = now ? *now : *old;
    point.at = point.datum =
        axis == BT_AXIS_Y ? (BtXZ){value, point.at.z} : (BtXZ){point.at.x, value};
    return bt_hull_update_profile_point(hull, &point, error);
}

/* The rank that a cell's point has now. With no point, that is the first one free; but the other
 * column of a named line may just have made the point. */
static size_t rank_now(const BtHull *hull, size_t station, BtGridColumn column,
                       const BtPoint *point)
{
    if (!point && bt_line_is_named(bt_hull_line(hull, column.index)))
        point = crossing_in_body(hull, station, column);
    size_t rank = 0;
    while (bt_hull_crossing(hull, station, column.index, rank) != point)
        rank++;
    return rank;
}

/* Sets one cell, or with NAN empties it. `model` is of the hull before the first cell was entered,
 * so a cell keeps its point even if an earlier entry has changed that point's rank. */
static bool enter_value(BtHull *hull, const BtGridModel *model, BtGridPlace place, double value,
                        GError **error)
{
    const BtGridColumn column = bt_grid_column(model, place.column);
    const BtGridCell cell = bt_grid_cell(model, place);
    if (value == cell.value || (isnan(value) && isnan(cell.value)))
        return true;
    if (cell.marks & BT_MARK_LOCKED)
        return bt_fail(error, BT_ERROR_INVALID, "that offset is locked; Ctrl+L unlocks it");
    if (bt_grid_is_ending(model, place))
        return bt_hull_enter_ending(hull, column.track.id, place.row > model->n_stations, value,
                                    error);
    if (profile_point(model, place))
        return enter_on_profile(hull, profile_point(model, place), column.track.axis, value, error);
    if (place.row >= model->first_profile_row || column.kind == BT_COLUMN_PROFILE)
        return bt_fail(error, BT_ERROR_INVALID, "the profile has rows and columns of its own");
    if (place.row >= model->n_stations)
        return bt_fail(error, BT_ERROR_INVALID, "only a waterline has stem and stern endings");
    const BtPoint *point = cell.point ? bt_hull_find_point(hull, cell.point->id) : NULL;
    if (isnan(value))
        return !point || bt_hull_remove(hull, point->id);
    if (column.kind == BT_COLUMN_LINE)
        return bt_hull_enter_crossing(hull, bt_hull_station(hull, place.row)->id, column.track,
                                      rank_now(hull, place.row, column, point), value, error);
    if (point)
        return bt_hull_place_point(hull, point->id, bt_yz_with(point->at, column.track.axis, value),
                                   error);
    return bt_fail(
        error, BT_ERROR_INVALID,
        "the station has no such point; add a waterline or a named line to give it more");
}

/* Parses the text into one cell. If it is one of `several`, an error says which. */
static bool enter_length(BtHull *hull, const BtGridModel *model, BtGridPlace place, double value,
                         GError **error)
{
    if (place.row < model->n_rows && place.column < model->columns->len)
        return enter_value(hull, model, place, value, error);
    return isnan(value) ||
           bt_fail(error, BT_ERROR_INVALID,
                   "that does not fit in the table from here; add stations or lines first");
}

bool bt_grid_enter(BtHull *hull, void *entry, GError **error)
{
    const BtGridRange range = ((const BtGridEntry *)entry)->range;
    g_autoptr(BtHull) old = bt_hull_copy(hull);
    g_auto(BtGridModel) model = bt_grid_model(old);
    g_auto(BtEntered) given = {NULL};
    if (!bt_entered_read(&given, ((const BtGridEntry *)entry)->text,
                         bt_notation_unit(bt_hull_particulars(hull)->notation), error))
        return false;
    /* One row or column repeats across the range, which is how filling is done. */
    const size_t n_rows = given.n_rows > 1 ? given.n_rows : range.high.row - range.low.row + 1;
    const size_t n_columns =
        given.n_columns > 1 ? given.n_columns : range.high.column - range.low.column + 1;
    for (size_t r = 0; r < n_rows; r++)
        for (size_t c = 0; c < n_columns; c++) {
            const BtGridPlace place = {range.low.row + r, range.low.column + c};
            double value;
            if (bt_entered_length(&given, r % given.n_rows, c % given.n_columns, &value, error) &&
                enter_length(hull, &model, place, value, error))
                continue;
            if (n_rows * n_columns > 1)
                g_prefix_error(error, _("row %zu, column %zu of the table: "), place.row + 1,
                               place.column + 1);
            return false;
        }
    return true;
}
