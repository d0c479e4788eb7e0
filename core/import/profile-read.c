#include "core/import/profile-read.h"

#include "core/base/file.h"
#include "core/base/language.h"
#include "core/import/cells/columns.h"
#include "core/import/table/heading.h"

#include <string.h>

enum { X, Z };

/* A profile lies within the first share of the hull's length of its offsets, and spans more than
 * the second share of its depth. These catch a wrong unit or origin. */
static const double MOST_OVERHANG = 0.25, LEAST_SPAN = 0.1;

enum { MOST_POINTS = 10000 };

typedef struct {
    size_t index;
    BtKnownUnit unit;
    const BtCells *cells; /* with `on_sheet` and `decimal_comma`, for a cell's own unit */
    size_t on_sheet;
    bool decimal_comma;
} Column;

typedef struct {
    BtXZ low, high;
} Extent;

static const Extent EMPTY = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static Extent widened(Extent e, BtXZ at)
{
    return (Extent){{fmin(e.low.x, at.x), fmin(e.low.z, at.z)},
                    {fmax(e.high.x, at.x), fmax(e.high.z, at.z)}};
}

static Extent extent_of_offsets(const BtHull *hull)
{
    Extent e = EMPTY;
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++)
            e = widened(e, (BtXZ){bt_hull_station(hull, i)->x, points[k].at.z});
    }
    return e;
}

static bool is_all_zero(const BtColumns *columns, size_t column)
{
    for (size_t r = 0; r < columns->rows->len; r++)
        if (bt_columns_at(columns, r, column) != 0)
            return false;
    return true;
}

/* Finds x and z by their headings, or else as the only two columns, or as those either side of a y
 * that is always 0. */
static bool find_columns(const BtColumns *columns, Column found[2], GError **error)
{
    const size_t n = columns->names->len;
    found[X] = found[Z] = (Column){SIZE_MAX};
    for (size_t c = 0; c < n; c++) {
        const BtHeading h = bt_heading_parse(columns->names->pdata[c], false);
        if (h.role == BT_ROLE_POSITION)
            found[X] = (Column){c, h.unit};
        else if (h.has_axis ? h.axis == BT_AXIS_Z : h.role == BT_ROLE_WATERLINE)
            found[Z] = (Column){c, h.unit};
    }
    if (found[X].index != SIZE_MAX && found[Z].index != SIZE_MAX)
        return true;
    if (n != 2 && (n != 3 || !is_all_zero(columns, 1)))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "a profile needs two columns of numbers, x and z, and this has %zu", n);
    const bool z_first = found[Z].index == 0 || found[X].index == n - 1;
    found[X].index = z_first ? n - 1 : 0;
    found[Z].index = z_first ? 0 : n - 1;
    return true;
}

/* Finds where on the sheet the column is. Those without numbers were not counted. */
static void find_on_sheet(Column *column, const BtColumns *columns, const BtCells *cells)
{
    column->cells = cells;
    column->decimal_comma = bt_cells_use_comma(cells);
    for (size_t c = 0, n = 0; n <= column->index && c < bt_cells_n_columns(cells); c++) {
        bool used = false;
        for (size_t r = 0; !used && r < columns->rows->len; r++)
            used = bt_value_of(bt_cells_at(cells, g_array_index(columns->rows, size_t, r), c),
                               column->decimal_comma)
                       .n > 0;
        n += used;
        column->on_sheet = c;
    }
}

static BtValue value_at(const Column *column, size_t sheet_row)
{
    return bt_value_of(bt_cells_at(column->cells, sheet_row, column->on_sheet),
                       column->decimal_comma);
}

/* In metres, taking `unit` if neither a cell nor its column states one. */
static BtXZ point_at(const BtColumns *columns, const Column found[2], size_t row, BtUnit unit)
{
    double at[2];
    for (size_t k = X; k <= Z; k++) {
        const BtValue value = value_at(&found[k], g_array_index(columns->rows, size_t, row));
        at[k] = value.n == 1 ? bt_value_metres(&value, 0, bt_unit_or(found[k].unit, unit)) : NAN;
    }
    return (BtXZ){at[X], at[Z]};
}

static bool fail_at(BtCell cell, size_t row, size_t column, GError **error)
{
    return bt_fail(error, BT_ERROR_FORMAT, "row %zu, column %s: '%s' is not a finite number",
                   row + 1, bt_column_letters(column).text, cell.text);
}

/* Fails on a point just above or below the list, which was taken for a heading or a remark because
 * one of its numbers is mistyped. */
static bool check_ends(const BtColumns *columns, const Column found[2], GError **error)
{
    const size_t rows[2] = {g_array_index(columns->rows, size_t, 0) - 1,
                            g_array_index(columns->rows, size_t, columns->rows->len - 1) + 1};
    for (size_t end = 0; end < 2; end++)
        for (size_t k = X; k <= Z; k++) {
            const BtCell cell = bt_cells_at(found[k].cells, rows[end], found[k].on_sheet);
            if (value_at(&found[k], rows[end]).kind == BT_VALUE_TEXT &&
                value_at(&found[1 - k], rows[end]).n > 0 &&
                (cell.source != BT_CELL_PLAIN ||
                 (*cell.text != '#' && strpbrk(cell.text, "0123456789"))))
                return fail_at(cell, rows[end], found[k].on_sheet, error);
        }
    return true;
}

static Extent extent_in(const BtColumns *columns, const Column found[2], BtUnit unit)
{
    Extent e = EMPTY;
    for (size_t r = 0; r < columns->rows->len; r++)
        e = widened(e, point_at(columns, found, r, unit));
    return e;
}

static bool fits(Extent profile, Extent hull)
{
    const double reach = MOST_OVERHANG * (hull.high.x - hull.low.x),
                 depth = hull.high.z - hull.low.z;
    return profile.low.x >= hull.low.x - reach && profile.high.x <= hull.high.x + reach &&
           profile.low.z >= hull.low.z - depth && profile.high.z <= hull.high.z + depth &&
           hypot(profile.high.x - profile.low.x, profile.high.z - profile.low.z) >
               LEAST_SPAN * depth;
}

/* Of the unit of the offsets and metres, takes that in which the profile fits the hull and is
 * nearer to its size. */
static bool choose_unit(BtReading *reading, const BtColumns *columns, const Column found[2],
                        BtUnit *unit, GError **error)
{
    const Extent hull = extent_of_offsets(reading->hull);
    const BtUnit own = bt_unit_or(reading->options.units,
                                  bt_notation_unit(bt_hull_particulars(reading->hull)->notation));
    const Extent e = extent_in(columns, found, own), metric = extent_in(columns, found, BT_UNIT_M);
    const bool in_metres = own != BT_UNIT_M && fits(metric, hull);
    *unit = in_metres ? BT_UNIT_M : own;
    if (in_metres && !(found[X].unit.known && found[Z].unit.known))
        bt_note(reading->import->notes, "the profile was read in metres, which fit the hull; a "
                                        "heading such as 'x (ft)' gives another unit");
    return in_metres || fits(e, hull) ||
           bt_fail(error, BT_ERROR_FORMAT,
                   "the profile does not fit the hull: it runs from x = %s to %s m and from z = %s "
                   "to %s m, and the offsets from x = %s to %s m and from z = %s to %s m",
                   bt_number_brief(e.low.x).text, bt_number_brief(e.high.x).text,
                   bt_number_brief(e.low.z).text, bt_number_brief(e.high.z).text,
                   bt_number_brief(hull.low.x).text, bt_number_brief(hull.high.x).text,
                   bt_number_brief(hull.low.z).text, bt_number_brief(hull.high.z).text);
}

/* Whether the points go clockwise as seen from starboard, and so start at the stem. They are closed
 * through the middle of the hull's top, which suits a stem or a stern alone as well. */
static bool starts_forward(const BtXZ *points, size_t n, Extent hull)
{
    const BtXZ top = {(hull.low.x + hull.high.x) / 2, hull.high.z};
    double area = 0;
    for (size_t k = 1; k < n; k++)
        area += (points[k - 1].x - top.x) * (points[k].z - top.z) -
                (points[k].x - top.x) * (points[k - 1].z - top.z);
    return area < 0;
}

static bool add_points(BtReading *reading, const BtXZ *points, size_t n, GError **error)
{
    BtHull *hull = reading->hull;
    const bool reversed = starts_forward(points, n, extent_of_offsets(hull));
    if (reversed && reading->options.bow_first)
        bt_note(reading->import->notes,
                "the profile's x was taken to run forward, whatever the table's does");
    size_t n_old;
    for (const BtProfilePoint *old = bt_hull_profile(hull, &n_old); n_old > 0;
         old = bt_hull_profile(hull, &n_old))
        bt_hull_remove(hull, old[n_old - 1].id);
    for (size_t k = 0; k < n; k++) {
        const BtXZ at = points[reversed ? n - 1 - k : k];
        if (!bt_hull_add_profile_point(hull, &(BtProfilePoint){BT_NO_ID, (double)k + 1, at, at, at},
                                       error))
            return false;
    }
    return true;
}

static bool read_columns(BtReading *reading, const BtColumns *columns, const BtCells *cells,
                         GError **error)
{
    Column found[2];
    if (!find_columns(columns, found, error))
        return false;
    if (columns->rows->len < 2 || columns->rows->len > MOST_POINTS)
        return bt_fail(error, BT_ERROR_FORMAT, "a profile needs from 2 to %d points", MOST_POINTS);
    find_on_sheet(&found[X], columns, cells);
    find_on_sheet(&found[Z], columns, cells);
    if (!check_ends(columns, found, error))
        return false;
    for (size_t r = 0; r < columns->rows->len; r++) {
        const BtXZ at = point_at(columns, found, r, BT_UNIT_M);
        if (isnan(at.x) || isnan(at.z))
            return bt_fail(error, BT_ERROR_FORMAT, "row %zu has no %s",
                           g_array_index(columns->rows, size_t, r) + 1, isnan(at.x) ? "x" : "z");
    }
    BtUnit unit;
    if (!choose_unit(reading, columns, found, &unit, error))
        return false;
    g_autofree BtXZ *points = g_new(BtXZ, columns->rows->len);
    size_t n = 0;
    for (size_t r = 0; r < columns->rows->len; r++) {
        points[n] = point_at(columns, found, r, unit);
        n += n == 0 || points[n].x != points[n - 1].x || points[n].z != points[n - 1].z;
    }
    return add_points(reading, points, n, error);
}

/* Reads the profile from a range of a sheet. Its coordinates have signs, so "(0.5)" and "0.5-" are
 * negative. */
static bool read_range(BtReading *reading, const BtCells *sheet, BtCellRange range, GError **error)
{
    /* Each cell keeps its place, so that an error names it. */
    g_autoptr(BtCells) cells = bt_cells_new("");
    for (size_t r = range.row; r < range.row + range.n_rows; r++)
        for (size_t c = range.column; c < range.column + range.n_columns; c++) {
            BtCell cell = bt_cells_at(sheet, r, c);

            g_autofree char *negative = bt_negative_text(cell.text);
            if (negative) {
                cell.text = negative;
                bt_reading_remark(reading, _("read as negative in the profile"),
                                  bt_cell_address(r, c).text);
            }
            bt_cells_put(cells, r, c, cell, NULL);
        }
    g_auto(BtColumns) columns = {0};
    return bt_columns_read(&columns, cells, error) && read_columns(reading, &columns, cells, error);
}

bool bt_profile_read_file(BtReading *reading, const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = bt_file_read(path, BT_MAX_FILE_BYTES, error);
    if (!bytes)
        return false;
    g_autoptr(BtCells) cells = bt_first_sheet(bytes, reading->import->notes, error);
    if (cells &&
        read_range(reading, cells,
                   (BtCellRange){0, 0, bt_cells_n_rows(cells), bt_cells_n_columns(cells)}, error))
        return true;
    g_autofree char *shown = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", shown);
    return false;
}

static bool names_profile(const char *text)
{
    return *text && bt_heading_parse(text, false).role == BT_ROLE_PROFILE;
}

static bool is_coordinate(BtCell cell)
{
    g_autofree char *negative = bt_negative_text(cell.text);
    return negative || bt_value_of(cell, false).n == 1;
}

/* The list whose headings start at this cell, if there is one. Nothing may stand beside it. */
static BtProfileList list_at(const BtCells *cells, size_t row, size_t column)
{
    const BtProfileList none = {NULL};
    if (!*bt_cells_at(cells, row, column + 1).text || *bt_cells_at(cells, row, column + 2).text ||
        (column > 0 && *bt_cells_at(cells, row, column - 1).text) ||
        !*bt_cells_at(cells, row, column).text ||
        g_ascii_isdigit(*bt_cells_at(cells, row, column).text))
        return none;
    const BtHeading x = bt_heading_of(bt_cells_at(cells, row, column), false),
                    z = bt_heading_of(bt_cells_at(cells, row, column + 1), false);
    if (x.role != BT_ROLE_POSITION || !z.has_axis || z.axis != BT_AXIS_Z)
        return none;
    BtProfileList list = {cells, row, row, row + 1, column};
    for (size_t up = 1; up <= MIN(row, 2); up++)
        if (names_profile(bt_cells_at(cells, row - up, column).text))
            list.title = row - up;
    while (is_coordinate(bt_cells_at(cells, list.end, column)))
        list.end++;
    return list.title < row || names_profile(bt_cells_name(cells)) ? list : none;
}

BtProfileList bt_profile_list_find(const BtCells *cells)
{
    BtProfileList list = {NULL};
    for (size_t r = 0; !list.cells && r < bt_cells_n_rows(cells); r++)
        for (size_t c = 0; !list.cells && c < bt_cells_n_columns(cells); c++)
            list = list_at(cells, r, c);
    return list;
}

void bt_profile_read_list(BtReading *reading, BtProfileList list)
{
    const BtCellRange range = {list.headings, list.column, list.end - list.headings, 2};
    g_autoptr(GError) error = NULL;
    if (!read_range(reading, list.cells, range, &error))
        bt_note(reading->import->notes, "the list at %s was left out: %s",
                bt_cell_address(list.headings, list.column).text, error->message);
    for (size_t r = list.title; r < list.end; r++) {
        const BtUse uses[2] = {BT_USE_ENDING, BT_USE_HEIGHT};
        for (size_t c = 0; c < 2; c++) {
            const BtUse use = error ? BT_USE_LEFT_OUT : uses[c];
            bt_reading_mark(reading, list.cells, r, list.column + c,
                            r <= list.headings ? BT_USE_HEADING : use);
        }
    }
}
