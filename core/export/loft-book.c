#include "core/export/loft-book.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/edit/fill.h"
#include "core/edit/resample.h"
#include "core/hull/track.h"
#include "core/import/table/heading.h"
#include "core/import/table/records.h"
#include "core/lines/spacing.h"

#include <math.h>
#include <string.h>

typedef struct {
    const BtHull *table; /* whose offsets are written */
    BtInset inset;       /* the surface, less the thickness, for values that the table lacks */
    GPtrArray *sections; /* of BtSection: the inset's, at the table's stations */
    const BtBookOptions *options;
    BtBounds bounds;
    const char *lofted_mark; /* appended to the heading of such values */
    size_t first_column;     /* the first column of offsets, after the stations' names and x */
    GPtrArray *sheets;
} Book;

/* A length in the book's notation. The text of the cell is kept in `buffer`. */
static BtCell length_cell(const Book *book, double metres, BtText *buffer)
{
    const BtNotation notation = book->options->notation;
    if (notation == BT_NOTATION_EIGHTHS || book->options->printed) {
        *buffer = bt_length_text(metres, notation, bt_resolution(book->bounds));
        return (BtCell){buffer->text, NAN};
    }
    /* Enough digits for any hull, but too few to show the rounding error of a change of unit. */
    static const int DECIMALS[BT_N_NOTATIONS] = {
        [BT_NOTATION_M] = 10, [BT_NOTATION_MM] = 7, [BT_NOTATION_FT] = 6};
    *buffer =
        bt_number_fixed(bt_from_metres(metres, bt_notation_unit(notation)), DECIMALS[notation]);
    const double number = g_ascii_strtod(buffer->text, NULL);
    *buffer = bt_number(number);
    return (BtCell){buffer->text, number};
}

/* Fills one cell. Several lengths are joined by " / "; none, or NAN, leaves it empty. */
static void put_lengths(const Book *book, BtCells *cells, size_t row, size_t column,
                        const double *metres, size_t n)
{
    g_autoptr(GString) several = g_string_new("");
    BtText buffer;
    for (size_t k = 0; k < n; k++)
        g_string_append_printf(several, "%s%s", k ? " / " : "",
                               length_cell(book, metres[k], &buffer).text);
    if (n > 0 && !isnan(metres[0]))
        bt_cells_put(cells, row, column,
                     n == 1 ? length_cell(book, metres[0], &buffer) : (BtCell){several->str, NAN},
                     NULL);
}

G_GNUC_PRINTF(4, 5)
static void put_text(BtCells *cells, size_t row, size_t column, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    bt_cells_put_text(cells, row, column, text, NULL);
}

/* " (mm)", or nothing for feet-inches-eighths, which say their own unit. */
static const char *unit_suffix(const Book *book)
{
    static const char *const SUFFIXES[BT_N_NOTATIONS] = {" (m)", " (mm)", " (ft)", ""};
    return SUFFIXES[book->options->notation];
}

/* A length with its unit, for a heading: "2.5 m". */
static BtText level_label(const Book *book, double metres)
{
    BtText text;
    length_cell(book, metres, &text);
    if (book->options->printed && strchr(text.text, '.'))
        text = bt_number_trimmed(text);
    if (book->options->notation != BT_NOTATION_EIGHTHS) {
        g_strlcat(text.text, " ", sizeof text.text);
        g_strlcat(text.text, bt_notation_key(book->options->notation), sizeof text.text);
    }
    return text;
}

/* Starts a sheet with a row for each station. `corner` heads the column of their x. */
static BtCells *add_sheet(Book *book, const char *name, const char *corner)
{
    BtCells *cells = bt_cells_new(name);
    g_ptr_array_add(book->sheets, cells);
    if (book->first_column > 1)
        put_text(cells, 0, 0, "Station");
    put_text(cells, 0, book->first_column - 1, "%s%s", corner,
             book->options->notation == BT_NOTATION_M && book->sheets->len == 1
                 ? ""
                 : unit_suffix(book));
    for (size_t i = 0; i < bt_hull_n_stations(book->table); i++) {
        if (book->first_column > 1)
            put_text(cells, i + 1, 0, "%s", bt_hull_station(book->table, i)->name);
        put_lengths(book, cells, i + 1, book->first_column - 1, &bt_hull_station(book->table, i)->x,
                    1);
    }
    return cells;
}

/* If an import would misread the name of the line, a tag such as "[chine]" is added to state its
 * kind. */
static void put_named_heading(const Book *book, BtCells *cells, size_t column, const BtLine *line,
                              BtAxis axis)
{
    static const BtRole ROLES[] = {
        [BT_LINE_KEEL] = BT_ROLE_KEEL, BT_ROLE_CHINE, BT_ROLE_SHEER, BT_ROLE_OTHER_LINE};
    g_autofree char *heading = bt_line_track_name(line, axis);
    g_autofree char *name = bt_heading_name(heading);
    const BtHeading parsed = bt_heading_parse(heading, false);
    const bool reads_back =
        book->options->printed ||
        (parsed.role == ROLES[line->kind] && parsed.axis == axis && isnan(parsed.number) &&
         !parsed.unit.known && strcmp(name, line->name) == 0);
    put_text(cells, 0, column, "%s %s%s%s%s", line->name,
             reads_back ? "" : bt_heading_tag(line->kind), reads_back ? "" : " ",
             axis == BT_AXIS_Y ? "half-breadth" : "height",
             book->options->printed ? "" : unit_suffix(book));
}

/* Fills a column with the heading and the offsets of one line. */
static void put_track(const Book *book, BtCells *cells, size_t column, BtTrack track)
{
    size_t j = 0;
    const BtLine *line = bt_hull_find_line(book->table, track.id, &j);
    if (bt_line_is_named(line))
        put_named_heading(book, cells, column, line, track.axis);
    else if (line->kind == BT_LINE_BUTTOCK)
        put_text(cells, 0, column, "Buttock %s", level_label(book, line->level).text);
    else if (book->options->notation == BT_NOTATION_M && !book->options->printed)
        put_lengths(book, cells, 0, column, &line->level, 1);
    else
        put_text(cells, 0, column, "WL %s", level_label(book, line->level).text);
    /* A named line's second point, on another hull, could not be read back from the table. */
    const size_t most = bt_line_is_named(line) && !book->options->printed ? 1 : BT_MAX_VALUES;
    for (size_t i = 0; i < bt_hull_n_stations(book->table); i++) {
        double values[BT_MAX_VALUES];
        size_t n = 0;
        while (n < most && bt_hull_crossing(book->table, i, j, n))
            n++;
        for (size_t k = 0; k < n; k++) {
            const size_t rank = line->kind == BT_LINE_BUTTOCK ? k : n - 1 - k;
            values[k] = bt_yz_get(bt_hull_crossing(book->table, i, j, rank)->at, track.axis);
        }
        put_lengths(book, cells, i + 1, column, values, n);
    }
}

/* Fills a column for each line with half-breadths, or with heights. Returns the next free
 * column. */
static size_t put_tracks(const Book *book, BtCells *cells, size_t column, BtAxis axis)
{
    g_autoptr(GArray) tracks = bt_hull_columns(book->table);
    for (size_t k = 0; k < tracks->len; k++) {
        const BtTrack track = g_array_index(tracks, BtTrack, k);
        if (track.axis == axis && (!book->options->plain || k < bt_hull_n_waterlines(book->table)))
            put_track(book, cells, column++, track);
    }
    return column;
}

/* Adds a row with the x at which each waterline ends: from the surface, or as the table gives it.
 */
static void put_ending_row(const Book *book, BtCells *cells, BtSide side, bool from_surface)
{
    const size_t row = bt_cells_n_rows(cells);
    put_text(cells, row, 0, "%s ending%s", side == BT_AFT ? "Stern" : "Stem",
             from_surface ? book->lofted_mark : "");
    for (size_t j = 0; j < bt_hull_n_waterlines(book->table); j++) {
        const BtLine *line = bt_hull_line(book->table, j);
        double x[2];
        if (from_surface && bt_inset_endings(book->inset, line->level, x))
            put_lengths(book, cells, row, book->first_column + j,
                        &(double){bt_round_offset(book->bounds, x[side])}, 1);
        else if (!from_surface && line->endings[side].given)
            put_lengths(book, cells, row, book->first_column + j, &line->endings[side].x, 1);
    }
}

/* The endings that the table gives; then, unless it gives them all, those of the surface. A printed
 * book has only those of the surface. */
static void put_endings(const Book *book, BtCells *cells, BtSide side)
{
    const size_t n = bt_hull_n_waterlines(book->table);
    size_t n_given = 0;
    for (size_t j = 0; j < n; j++)
        n_given += bt_hull_line(book->table, j)->endings[side].given;
    const bool printed = book->options->printed;
    if (!printed && n_given > 0)
        put_ending_row(book, cells, side, false);
    if (n > 0 && (printed || n_given < n))
        put_ending_row(book, cells, side, true);
}

/* A hull that has no waterlines of its own gets usual ones, cut from the surface. */
static void add_breadths(Book *book)
{
    BtCells *cells = add_sheet(book, "Half-breadths", book->options->printed ? "x" : "x\\z");
    size_t column = put_tracks(book, cells, book->first_column, BT_AXIS_Y);
    g_autoptr(GArray) levels = bt_usual_waterlines(book->bounds, book->options->notation, 12);
    for (size_t j = 0; bt_hull_n_waterlines(book->table) == 0 && j < levels->len; j++, column++) {
        const double z = g_array_index(levels, double, j);
        put_text(cells, 0, column, "WL %s%s", level_label(book, z).text, book->lofted_mark);
        for (size_t i = 0; i < bt_hull_n_stations(book->table); i++) {
            g_autoptr(GArray) y = bt_waterline_breadths(book->sections->pdata[i], z,
                                                        !bt_hull_goes_by_height(book->table, i));
            for (size_t k = 0; k < y->len; k++)
                g_array_index(y, double, k) =
                    bt_round_offset(book->bounds, g_array_index(y, double, k));
            put_lengths(book, cells, i + 1, column, (const double *)y->data, y->len);
        }
    }
    for (BtSide side = BT_AFT; !book->options->plain && side <= BT_FORE; side++)
        put_endings(book, cells, side);
}

static bool has_buttock(const BtHull *hull, double least, double most)
{
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        if (line->kind == BT_LINE_BUTTOCK && line->level >= least && line->level <= most)
            return true;
    }
    return false;
}

/* The table's own heights; then, from the surface, the profile and the buttocks that were asked
 * for. Usual buttocks are added only if the table has none. */
static void add_heights(Book *book)
{
    BtCells *cells = add_sheet(book, "Heights", "x");
    size_t column = put_tracks(book, cells, book->first_column, BT_AXIS_Z);
    const GArray *asked = book->options->lines.buttocks;
    g_autoptr(GArray) levels = asked ? g_array_copy((GArray *)asked)
                                     : bt_usual_buttocks(book->bounds, book->options->notation, 6);
    if (!asked && has_buttock(book->table, 1e-9, INFINITY))
        g_array_set_size(levels, 0);
    g_array_prepend_vals(levels, &(double){0}, 1);
    for (size_t j = 0; j < levels->len; j++) {
        const double y = g_array_index(levels, double, j);
        if (has_buttock(book->table, y, y) || (j > 0 && y == 0))
            continue;
        put_text(cells, 0, column, "%s%s%s", y > 0 ? "Buttock " : "Profile",
                 y > 0 ? level_label(book, y).text : "", book->lofted_mark);
        for (size_t i = 0; i < bt_hull_n_stations(book->table); i++) {
            double z[BT_MAX_CROSSINGS];
            const size_t n = bt_buttock_heights(book->sections->pdata[i], y, z);
            for (size_t k = 0; k < n; k++)
                z[k] = bt_round_offset(book->bounds, z[k]);
            put_lengths(book, cells, i + 1, column, z, n);
        }
        column++;
    }
}

GArray *bt_usual_diagonals(const BtSurface *surface, BtNotation notation)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    g_autoptr(GArray) levels = bt_usual_waterlines(bounds, notation, 10);
    GArray *diagonals = g_array_new(false, false, sizeof(BtDiagonal));
    const double top = g_array_index(levels, double, levels->len - 1);
    const double middle = g_array_index(levels, double, 2 * levels->len / 3);
    /* Degrees, to the nearest 5, from the top of the centreline down to the corner of the bilge. */
    const double bilge = 5 * round(atan2(top - bounds.z_min, bounds.y_max) * 36 / G_PI);
    g_array_append_vals(diagonals,
                        (BtDiagonal[]){{top, CLAMP(bilge - 15, 15, 45)},
                                       {top, CLAMP(bilge, 25, 60)},
                                       {middle, CLAMP(bilge, 35, 60)}},
                        3);
    return diagonals;
}

static void add_diagonals(Book *book)
{
    BtCells *cells = add_sheet(book, "Diagonals", "x");
    g_autoptr(GArray) usual = bt_usual_diagonals(book->inset.surface, book->options->notation);
    const GArray *diagonals =
        book->options->lines.diagonals ? book->options->lines.diagonals : usual;
    for (size_t j = 0; j < diagonals->len; j++) {
        const BtDiagonal diagonal = g_array_index(diagonals, BtDiagonal, j);
        put_text(cells, 0, book->first_column + j, "Diagonal from z = %s, %s deg down%s",
                 level_label(book, diagonal.z).text, bt_number_brief(diagonal.angle).text,
                 book->lofted_mark);
        for (size_t i = 0; i < bt_hull_n_stations(book->table); i++) {
            const double s = bt_round_offset(
                book->bounds, bt_diagonal_distance(book->sections->pdata[i], diagonal));
            put_lengths(book, cells, i + 1, book->first_column + j, &s, 1);
        }
    }
}

static void put_change(const Book *book, BtCells *cells, const char *where, const char *what,
                       double original, double now)
{
    const size_t row = bt_cells_n_rows(cells);
    if (original == now)
        return;
    put_text(cells, row, 0, "%s", where);
    put_text(cells, row, 1, "%s", what);
    const double lengths[] = {original, now, now - original};
    for (size_t k = 0; k < 3; k++)
        put_lengths(book, cells, row, 2 + k, &lengths[k], 1);
}

/* Lists each offset and ending that differs from its original value. */
static void add_changes(Book *book, const BtHull *hull)
{
    g_autoptr(BtCells) cells = bt_cells_new(BT_CHANGES_SHEET);
    const char *const headings[] = {"Where", "Line", "Original", "Now", "Change"};
    for (size_t c = 0; c < G_N_ELEMENTS(headings); c++)
        put_text(cells, 0, c, "%s%s", headings[c], c < 2 ? "" : unit_suffix(book));
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        g_autofree char *station = bt_station_name(bt_hull_station(hull, i));
        for (size_t k = 0; k < 2 * n; k++) {
            const BtPoint *point = &points[k / 2];
            const BtAxis axis = k % 2;
            const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
            g_autofree char *name = line ? bt_line_track_name(line, axis)
                                         : g_strdup_printf("Point %zu %c", k / 2 + 1, "yz"[axis]);
            put_change(book, cells, station, name, bt_yz_get(point->original, axis),
                       bt_yz_get(point->at, axis));
        }
    }
    for (size_t k = 0; k < 2 * bt_hull_n_waterlines(hull); k++) {
        const BtLine *line = bt_hull_line(hull, k / 2);
        g_autofree char *name = bt_line_track_name(line, BT_AXIS_Y);
        put_change(book, cells, k % 2 ? "Stem" : "Stern", name, line->endings[k % 2].original,
                   line->endings[k % 2].x);
    }
    size_t n;
    const BtProfilePoint *profile = bt_hull_profile(hull, &n);
    for (size_t k = 0; k < n; k++) {
        g_autofree char *name = g_strdup_printf("Profile point %zu", k + 1);
        put_change(book, cells, name, "x", profile[k].original.x, profile[k].at.x);
        put_change(book, cells, name, "z", profile[k].original.z, profile[k].at.z);
    }
    if (bt_cells_n_rows(cells) > 1)
        g_ptr_array_add(book->sheets, g_steal_pointer(&cells));
}

/* A plain table has no records, so an import would fill in a tunnel, or join two hulls. */
static bool check_plain(const BtHull *table, GError **error)
{
    for (size_t i = 0; i < bt_hull_n_stations(table); i++)
        for (size_t j = 0; j < bt_hull_n_waterlines(table); j++)
            if (bt_hull_crossing(table, i, j, 1))
                return bt_fail(error, BT_ERROR_INVALID,
                               "a plain table has one half-breadth in each cell, and the waterline "
                               "at z = %s m crosses the station at x = %s m more than once; write "
                               "the whole loft book instead",
                               bt_number_brief(bt_hull_line(table, j)->level).text,
                               bt_number_brief(bt_hull_station(table, i)->x).text);
    return true;
}

GPtrArray *bt_loft_book(const BtHull *hull, const BtSurface *surface, const BtBookOptions *options,
                        GError **error)
{
    const BtInset inset = {surface, options->thickness};
    const bool resampled = options->lines.stations || options->lines.waterlines ||
                           options->thickness > 0 ||
                           (options->plain && bt_hull_n_waterlines(hull) == 0);
    g_autoptr(GArray) usual =
        bt_usual_waterlines(bt_surface_bounds(surface), options->notation, 14);
    const GArray *waterlines =
        !options->lines.waterlines && options->plain && bt_hull_n_waterlines(hull) == 0
            ? usual
            : options->lines.waterlines;
    g_autoptr(BtHull) table =
        resampled ? bt_hull_resample(hull, inset, options->lines.stations, waterlines, error)
                  : NULL;
    if (resampled && !table)
        return NULL;
    const BtHull *written = resampled ? table : hull;
    if (options->plain && !options->printed && !check_plain(written, error))
        return NULL;
    BT_USE_ENGLISH();
    g_autoptr(GPtrArray) sections = g_ptr_array_new_with_free_func((GDestroyNotify)bt_section_free);
    for (size_t i = 0; i < bt_hull_n_stations(written); i++)
        g_ptr_array_add(sections, bt_inset_section(inset, bt_hull_station(written, i)->x));
    Book book = {written,
                 inset,
                 sections,
                 options,
                 bt_surface_bounds(surface),
                 options->printed ? "" : " " BT_LOFTED_MARK,
                 1,
                 bt_workbook_new()};
    for (size_t i = 0; !options->plain && i < bt_hull_n_stations(book.table); i++)
        if (*bt_hull_station(book.table, i)->name)
            book.first_column = 2;
    add_breadths(&book);
    if (options->plain)
        return book.sheets;
    add_heights(&book);
    add_diagonals(&book);
    add_changes(&book, hull);
    if (!options->printed) {
        BtCells *details = bt_cells_new(BT_DETAILS_SHEET);
        bt_records_write(book.table, details);
        g_ptr_array_add(book.sheets, details);
    }
    return book.sheets;
}
