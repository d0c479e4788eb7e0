#include "ui/lines/grid-model.h"

#include "core/base/error.h"
#include "core/edit/edit.h"
#include "core/import/cells/value.h"

#include <math.h>

/* Of the station's points that lie on no line, the one with this index; or NULL. */
static const BtPoint *loose_point(const BtHull *hull, size_t station, size_t index)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n);
    for (size_t k = 0; k < n; k++)
        if (points[k].line == BT_NO_ID && index-- == 0)
            return &points[k];
    return NULL;
}

BtGridModel bt_grid_model(const BtHull *hull)
{
    const size_t n = bt_hull_n_stations(hull);
    BtGridModel model = {hull, g_array_new(false, false, sizeof(BtGridColumn)), n,
                         n + (bt_hull_n_waterlines(hull) > 0 ? 2 : 0)};
    g_autoptr(GArray) tracks = bt_hull_columns(hull);
    for (size_t k = 0; k < tracks->len; k++) {
        BtGridColumn column = {g_array_index(tracks, BtTrack, k)};
        bt_hull_find_line(hull, column.track.id, &column.index);
        g_array_append_val(model.columns, column);
    }
    for (size_t i = 0, loose = 0; i < n; i++)
        for (; loose_point(hull, i, loose); loose++)
            g_array_append_vals(
                model.columns,
                (BtGridColumn[]){{{BT_NO_ID, BT_AXIS_Y}, loose}, {{BT_NO_ID, BT_AXIS_Z}, loose}},
                2);
    return model;
}

void bt_grid_model_clear(BtGridModel *model)
{
    g_clear_pointer(&model->columns, g_array_unref);
}

BtGridCell bt_grid_cell(const BtGridModel *model, BtGridPlace place)
{
    const BtGridColumn column = bt_grid_column(model, place.column);
    if (place.row >= model->n_stations) {
        const BtEnding ending =
            column.track.id
                ? bt_hull_line(model->hull, column.index)->endings[place.row - model->n_stations]
                : (BtEnding){0};
        return (BtGridCell){NULL, ending.given ? ending.x : NAN,
                            ending.given ? ending.original : NAN,
                            ending.locked ? BT_MARK_LOCKED : 0};
    }
    const BtPoint *point = column.track.id ? bt_hull_cell(model->hull, place.row, column.index)
                                           : loose_point(model->hull, place.row, column.index);
    if (!point)
        return (BtGridCell){NULL, NAN, NAN};
    BtGridCell cell = {point, bt_yz_get(point->at, column.track.axis),
                       bt_yz_get(point->original, column.track.axis), point->marks};
    size_t n;
    const BtPoint *points = bt_hull_points(model->hull, place.row, &n);
    for (const BtPoint *other = point + 1;
         column.track.id && column.track.axis == BT_AXIS_Z && other < points + n; other++)
        cell.more |= other->line == point->line;
    return cell;
}

BtText bt_grid_exact_text(double metres, BtNotation notation)
{
    return isnan(metres) ? (BtText){""} : bt_length_brief(metres, notation, 1e-7);
}

static BtText brief_text(const BtHull *hull, double metres, double resolution)
{
    return bt_length_brief(metres, bt_hull_particulars(hull)->notation, resolution);
}

void bt_grid_column_titles(const BtGridModel *model, size_t column, double resolution,
                           char *titles[2])
{
    const BtGridColumn c = bt_grid_column(model, column);
    const BtLine *line = c.track.id ? bt_hull_line(model->hull, c.index) : NULL;
    if (!line)
        titles[0] = g_strdup_printf("Point %zu", c.index + 1);
    else if (*line->name)
        titles[0] = g_strdup(line->name);
    else
        titles[0] = g_strdup(line->kind == BT_LINE_WATERLINE ? "WL" : "Buttock");
    if (line && !bt_line_is_named(line))
        titles[1] = g_strdup(brief_text(model->hull, line->level, resolution).text);
    else
        titles[1] = g_strdup(c.track.axis == BT_AXIS_Y ? "breadth" : "height");
}

void bt_grid_row_titles(const BtGridModel *model, size_t row, double resolution, char *titles[2])
{
    const BtStation *station = row < model->n_stations ? bt_hull_station(model->hull, row) : NULL;
    if (station) {
        titles[0] = g_strdup(station->name);
        titles[1] = g_strdup(brief_text(model->hull, station->x, resolution).text);
    } else {
        titles[0] = g_strdup(row == model->n_stations ? "Stern" : "Stem");
        titles[1] = g_strdup("ending");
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
            g_string_append(
                text, bt_grid_exact_text(value, bt_hull_particulars(model->hull)->notation).text);
            g_string_append_c(text, c < range.high.column ? '\t' : '\n');
        }
    return g_string_free(text, false);
}

/* Sets one cell, or with NAN empties it. `model` is of the hull before the first cell was entered.
 */
static bool enter_value(BtHull *hull, const BtGridModel *model, BtGridPlace place, double value,
                        GError **error)
{
    const BtGridColumn column = bt_grid_column(model, place.column);
    const BtGridCell cell = bt_grid_cell(model, place);
    if (value == cell.value || (isnan(value) && isnan(cell.value)))
        return true;
    if (place.row >= model->n_stations)
        return bt_hull_enter_ending(hull, column.track.id, place.row > model->n_stations, value,
                                    error);
    if (column.track.id)
        return bt_hull_enter(hull, bt_hull_station(hull, place.row)->id, column.track, value,
                             error);
    const BtPoint *point = cell.point ? bt_hull_find_point(hull, cell.point->id) : NULL;
    if (point && isnan(value))
        return bt_hull_remove(hull, point->id);
    if (point || isnan(value))
        return !point ||
               bt_hull_place_point(hull, point->id, bt_yz_with(point->at, column.track.axis, value),
                                   error);
    return bt_fail(
        error, BT_ERROR_INVALID,
        "the station has no such point; add a waterline or a named line to give it more");
}

/* Parses the text into one cell. If it is one of `several`, an error says which. */
static bool enter_text(BtHull *hull, const BtGridModel *model, BtGridPlace place, const char *text,
                       bool several, GError **error)
{
    const BtValueKind kind = bt_value_parse(text, false).kind;
    double value = NAN;
    const bool inside = place.row < model->n_rows && place.column < model->columns->len;
    if (!inside)
        return kind == BT_VALUE_EMPTY ||
               bt_fail(error, BT_ERROR_INVALID,
                       "that does not fit in the table from here; add stations or lines first");
    if ((kind == BT_VALUE_EMPTY || kind == BT_VALUE_NONE ||
         bt_length_parse_typed(text, bt_notation_unit(bt_hull_particulars(hull)->notation), &value,
                               error)) &&
        enter_value(hull, model, place, value, error))
        return true;
    if (several)
        g_prefix_error(error, "row %zu, column %zu of the table: ", place.row + 1,
                       place.column + 1);
    return false;
}

bool bt_grid_enter(BtHull *hull, void *entry, GError **error)
{
    const BtGridEntry *e = entry;
    g_autoptr(BtHull) old = bt_hull_copy(hull);
    g_auto(BtGridModel) model = bt_grid_model(old);
    g_autoptr(GString) text = g_string_new(e->text);
    g_string_replace(text, "\r\n", "\n", 0);
    g_string_truncate(text, text->len - (g_str_has_suffix(text->str, "\n") ? 1 : 0));
    g_auto(GStrv) lines = g_strsplit(text->len ? text->str : " ", "\n", -1);
    /* One row or column repeats across the range, which is how filling is done. */
    const size_t n_lines = g_strv_length(lines),
                 n_rows = n_lines > 1 ? n_lines : e->range.high.row - e->range.low.row + 1;
    for (size_t r = 0; r < n_rows; r++) {
        g_auto(GStrv) fields = g_strsplit(*lines[r % n_lines] ? lines[r % n_lines] : " ", "\t", -1);
        const size_t n_fields = g_strv_length(fields),
                     n_columns =
                         n_fields > 1 ? n_fields : e->range.high.column - e->range.low.column + 1;
        for (size_t c = 0; c < n_columns; c++)
            if (!enter_text(hull, &model,
                            (BtGridPlace){e->range.low.row + r, e->range.low.column + c},
                            g_strstrip(fields[c % n_fields]), n_rows * n_columns > 1, error))
                return false;
    }
    return true;
}
