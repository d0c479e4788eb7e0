/* Lists of points: x,y,z rows, FREE!ship's curves, and blocks of y,z under a line that gives x. */
#include "core/import/outline-hull.h"
#include "core/import/outline-order.h"
#include "core/import/profile-read.h"
#include "core/import/readers.h"
#include "core/import/table/heading.h"
#include "core/math/spline.h"

#include <math.h>
#include <string.h>

enum { X, Y, Z };

/* A row with more numbers than this is not a point. */
enum { MOST_NUMBERS = 5 };

/* Curves along the hull are cut at no more stations than this. */
enum { MOST_CUTS = 41 };

typedef struct {
    size_t row; /* on the sheet */
    size_t n;   /* how many numbers it has, counted up to MOST_NUMBERS + 1 */
    double numbers[MOST_NUMBERS];
    const char *text; /* the first cell that is no number, or NULL */
    bool knuckle;
    bool after_gap; /* a blank row comes before it */
} Row;

typedef struct {
    GArray *rows; /* of Row, without the blank ones */
    bool decimal_comma;
    size_t width;      /* how many numbers a point has; 0 if this is no list of points */
    size_t columns[3]; /* of x, y and z among them; SIZE_MAX for an x that heads a block */
    BtHeading headings[3];
    bool headed; /* headings name the columns of y and z */
} List;

static void list_clear(List *list)
{
    g_array_unref(list->rows);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(List, list_clear)

static const Row *row_at(const List *list, size_t k)
{
    return &g_array_index(list->rows, Row, k);
}

static Row read_row(const BtCells *cells, size_t r, bool decimal_comma)
{
    Row row = {r};
    for (size_t c = 0; c < bt_cells_n_columns(cells) && row.n <= MOST_NUMBERS; c++) {
        const BtCell cell = bt_cells_at(cells, r, c);
        const BtValue value = bt_value_of(cell, decimal_comma);
        if (value.n == 1 && row.n++ < MOST_NUMBERS)
            row.numbers[row.n - 1] = value.numbers[0];
        else if (g_ascii_strcasecmp(cell.text, "knuckle") == 0 ||
                 g_ascii_strcasecmp(cell.text, "k") == 0)
            row.knuckle = true;
        else if (*cell.text && value.n != 1 && !row.text)
            row.text = cell.text;
    }
    return row;
}

/* X, Y or Z for a heading that names one, or else -1. "Station" and "WL" count only if `columns`
 * has no x or z yet. */
static int coordinate_named(BtHeading h, const size_t columns[3])
{
    if (!isnan(h.number))
        return -1;
    if (h.role == BT_ROLE_POSITION || (h.role == BT_ROLE_STATION && columns[X] == SIZE_MAX))
        return X;
    if (h.has_axis && !bt_role_is_named_line(h.role) && h.role != BT_ROLE_UNRELATED)
        return h.axis == BT_AXIS_Y ? Y : Z;
    return h.role == BT_ROLE_WATERLINE && columns[Z] == SIZE_MAX ? Z : -1;
}

/* Finds x, y and z by name, counting only the columns that hold numbers in the row below. */
static void read_headings(List *list, const BtCells *cells, size_t r, size_t below)
{
    size_t columns[3] = {SIZE_MAX, SIZE_MAX, SIZE_MAX};
    BtHeading headings[3] = {{0}};
    for (size_t c = 0, k = 0; c < bt_cells_n_columns(cells) && k < MOST_NUMBERS; c++) {
        if (bt_value_of(bt_cells_at(cells, below, c), list->decimal_comma).n != 1)
            continue;
        const BtHeading h = bt_heading_of(bt_cells_at(cells, r, c), list->decimal_comma);
        const int which = coordinate_named(h, columns);
        if (which >= 0) {
            columns[which] = k;
            headings[which] = h;
        }
        k++;
    }
    list->headed = columns[Y] != SIZE_MAX && columns[Z] != SIZE_MAX;
    if (list->headed) {
        memcpy(list->columns, columns, sizeof columns);
        memcpy(list->headings, headings, sizeof headings);
    }
}

/* Reads the rows, and finds which of their numbers are x, y and z. A point has the commonest count
 * of numbers, which over half of the rows must have. Two numbers are y and z; so are three whose
 * last is always a knuckle flag of 0 or 1. */
static List read_list(const BtCells *cells)
{
    List list = {g_array_new(false, false, sizeof(Row)), bt_cells_use_comma(cells), 0, {0, 1, 2}};
    size_t rows_of_width[MOST_NUMBERS + 2] = {0}, flags = 0;
    for (size_t r = 0, last = 0; r < bt_cells_n_rows(cells) && rows_of_width[MOST_NUMBERS + 1] < 4;
         r++) {
        Row row = read_row(cells, r, list.decimal_comma);
        if (row.n == 0 && !row.text)
            continue;
        row.after_gap = r != last + 1;
        last = r;
        rows_of_width[row.n]++;
        flags += row.n == 3 && (row.numbers[2] == 0 || row.numbers[2] == 1);
        g_array_append_val(list.rows, row);
    }
    for (size_t n = 2; n <= MOST_NUMBERS; n++)
        if (rows_of_width[n] > (list.width ? rows_of_width[list.width] : 5))
            list.width = n;
    if (rows_of_width[MOST_NUMBERS + 1] >= 4 || 2 * rows_of_width[list.width] <= list.rows->len)
        list.width = 0;
    if (list.width == 2 || (list.width == 3 && flags == rows_of_width[3] && rows_of_width[1] > 2))
        memcpy(list.columns, (size_t[]){SIZE_MAX, 0, 1}, sizeof list.columns);
    for (size_t k = 1; k < MIN(list.rows->len, 12) && !list.headed; k++)
        if (row_at(&list, k)->n == list.width && row_at(&list, k - 1)->n == 0)
            read_headings(&list, cells, row_at(&list, k - 1)->row, row_at(&list, k)->row);
    return list;
}

/* A point may be followed by a knuckle flag of 0 or 1. */
static bool is_point(const List *list, const Row *row)
{
    const bool flagged = row->n == list->width + 1 && row->n <= MOST_NUMBERS &&
                         (row->numbers[list->width] == 0 || row->numbers[list->width] == 1);
    return (row->n == list->width || flagged) && (!row->text || list->columns[X] != SIZE_MAX);
}

/* FREE!ship's files start with a lone 0 for metres, or 1 for feet. */
static bool has_unit_flag(const List *list)
{
    const Row *first = row_at(list, 0);
    return first->n == 1 && (first->numbers[0] == 0 || first->numbers[0] == 1) &&
           list->width == 3 && is_point(list, first + 1);
}

bool bt_is_point_list(const BtCells *cells)
{
    g_auto(List) list = read_list(cells);
    /* A long profile may outnumber the rows of its table. */
    if (list.width == 2 && bt_profile_list_find(cells).cells)
        return false;
    if (list.width == 0 || list.headed || has_unit_flag(&list))
        return list.width > 0;
    size_t repeats[2] = {0, 0}; /* rows that repeat the first, and the third, number above */
    size_t falls = 0, n = 0;
    for (size_t k = 1; k < list.rows->len; k++) {
        const Row *row = row_at(&list, k);
        n += is_point(&list, row);
        repeats[0] += row->numbers[0] == row[-1].numbers[0];
        repeats[1] += row->numbers[2] == row[-1].numbers[2];
        falls += row->numbers[0] < row[-1].numbers[0];
    }
    /* Down a narrow table of offsets the first column runs one way, and never repeats. */
    const bool unordered = falls >= 2 && falls + repeats[0] + 3 < n;
    if (list.columns[X] == SIZE_MAX)
        return unordered || 2 * repeats[0] > n;
    return list.width <= 4 &&
           (2 * repeats[0] >= n || (list.width == 3 && unordered && 2 * repeats[1] >= n));
}

static BtVertex vertex_of(const List *list, const Row *row)
{
    const size_t n_used = list->columns[X] == SIZE_MAX ? 2 : 3;
    const bool flag = row->n == n_used + 1 && !list->headed && row->numbers[n_used] == 1;
    return (BtVertex){{row->numbers[list->columns[Y]], row->numbers[list->columns[Z]]},
                      row->knuckle || flag};
}

/* The x in the rows first..end - 1, which head a block of n points: their last number that is not
 * the count of the points. Sets *numbered if that is a station's number rather than a length. */
static double x_of_block(const List *list, const BtCells *cells, size_t first, size_t end, size_t n,
                         bool *numbered)
{
    double numbers[2] = {NAN, NAN}; /* the last two */
    BtHeading worded = {.number = NAN};
    for (const Row *row = row_at(list, first); row < row_at(list, end); row++) {
        for (size_t k = 0; k < MIN(row->n, MOST_NUMBERS); k++) {
            numbers[0] = numbers[1];
            numbers[1] = row->numbers[k];
        }
        g_autofree char *text = bt_cells_row_text(cells, row->row);
        const BtHeading h = bt_heading_parse(text, list->decimal_comma);
        if (row->text && !isnan(h.number))
            worded = h;
    }
    const bool last_is_count =
        numbers[1] == round(numbers[1]) && fabs(numbers[1] - (double)n) <= 1 &&
        (!isnan(numbers[0]) || (!isnan(worded.number) && worded.number != numbers[1]));
    const double x = numbers[!last_is_count];
    *numbered |= worded.role == BT_ROLE_STATION && (isnan(x) || x == worded.number) &&
                 worded.numbered && !worded.number_unit.known;
    return isnan(x) ? worded.number : x;
}

/* Whether row k heads a block. A heading of just an x and a count looks like a point, so it is
 * recognised only at row `expected`, where the count of the block before says that it must be. */
static bool heads_block(const List *list, size_t k, size_t expected)
{
    const Row *row = row_at(list, k);
    return !is_point(list, row) || (k == expected && row->n == 2 && row->numbers[1] >= 2 &&
                                    row->numbers[1] == round(row->numbers[1]));
}

/* Appends an outline for each block of y,z points. */
static bool read_blocks(const List *list, const BtCells *cells, GArray *outlines, bool *numbered,
                        GError **error)
{
    for (size_t k = 0, expected = 0; k < list->rows->len && outlines->len <= 2 * BT_MAX_STATIONS;) {
        const size_t first = k;
        while (k < list->rows->len && heads_block(list, k, expected))
            k++;
        const size_t start = k;
        const bool has_count = k > first && is_point(list, row_at(list, k - 1));
        if (has_count)
            expected = k + (size_t)MIN(row_at(list, k - 1)->numbers[1], BT_MAX_ROWS);
        else if (first == 0 && k == 1) /* the file may open with the number of sections */
            expected = k;
        else
            expected = SIZE_MAX;
        while (k < list->rows->len && !heads_block(list, k, expected))
            k++;
        if (k == start)
            continue;
        const double x = x_of_block(list, cells, first, start, k - start, numbered);
        if (isnan(x))
            return bt_fail(error, BT_ERROR_FORMAT, "no line gives the x of the points from row %zu",
                           row_at(list, start)->row + 1);
        BtOutline *outline = bt_outlines_add(outlines, x);
        for (size_t i = start; i < k; i++)
            bt_outline_add(outline, vertex_of(list, row_at(list, i)));
    }
    return true;
}

/* Appends an outline for each different x, with the points that have it. A point that does not
 * directly follow another at its x starts a run. */
static void gather_stations(const List *list, GArray *outlines)
{
    g_autoptr(GHashTable) index_by_x = g_hash_table_new(g_double_hash, g_double_equal);
    for (size_t k = 0; k < list->rows->len; k++) {
        const Row *row = row_at(list, k);
        const double *x = &row->numbers[list->columns[X]];
        if (!is_point(list, row))
            continue;
        if (!g_hash_table_contains(index_by_x, x)) {
            g_hash_table_insert(index_by_x, (void *)x, GUINT_TO_POINTER(outlines->len));
            bt_outlines_add(outlines, *x);
        }
        BtVertex vertex = vertex_of(list, row);
        vertex.starts_run = k == 0 || row->after_gap || !is_point(list, row - 1) ||
                            row[-1].numbers[list->columns[X]] != *x;
        bt_outline_add(&g_array_index(outlines, BtOutline,
                                      GPOINTER_TO_UINT(g_hash_table_lookup(index_by_x, x))),
                       vertex);
    }
}

/* The end of the run of points from k. */
static size_t end_of_curve(const List *list, size_t k)
{
    while (++k < list->rows->len && is_point(list, row_at(list, k)) && !row_at(list, k)->after_gap)
        ;
    return k;
}

/* Fits cubic splines y(x) and z(x) to the curve in rows first..end - 1, and adds its point to each
 * outline that it spans. A curve that is not level is a chine, so its points are knuckles. */
static bool cut_curve(const List *list, size_t first, size_t end, GArray *outlines, GError **error)
{
    const size_t n = end - first;
    g_autofree double *at = g_new(double, 3 * n); /* every x, then every y, then every z */
    const bool backwards = row_at(list, first)->numbers[list->columns[X]] >
                           row_at(list, end - 1)->numbers[list->columns[X]];
    for (size_t k = 0; k < 3 * n; k++)
        at[k] = row_at(list, backwards ? end - 1 - k % n : first + k % n)
                    ->numbers[list->columns[k / n]];
    g_autoptr(BtSpline) y = bt_spline_new(at, at + n, n, (BtEnds){0}, error);
    g_autoptr(BtSpline) z = y ? bt_spline_new(at, at + 2 * n, n, (BtEnds){0}, error) : NULL;
    if (!z)
        g_prefix_error(error, "the curve from row %zu: ", row_at(list, first)->row + 1);
    for (size_t i = 0; z && i < outlines->len; i++) {
        BtOutline *outline = &g_array_index(outlines, BtOutline, i);
        const BtYZ point = {fabs(bt_spline_value(y, outline->x)), bt_spline_value(z, outline->x)};
        const bool level = at[2 * n] == at[3 * n - 1] && at[2 * n] == at[2 * n + n / 2];
        if (outline->x >= at[0] && outline->x <= at[n - 1])
            bt_outline_add(outline, (BtVertex){point, .knuckle = !level});
    }
    return z != NULL;
}

/* Makes outlines from curves along the hull: waterlines, or chines from the keel up. They are cut
 * at each x that they have, or at even spacings if those are too many. */
static bool read_curves(const List *list, GArray *outlines, GError **error)
{
    g_autoptr(GArray) own = bt_outlines_new();
    gather_stations(list, own);
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < own->len; i++) {
        low = MIN(low, g_array_index(own, BtOutline, i).x);
        high = MAX(high, g_array_index(own, BtOutline, i).x);
    }
    if (own->len <= MOST_CUTS) {
        for (size_t i = 0; i < own->len; i++)
            bt_outlines_add(outlines, g_array_index(own, BtOutline, i).x);
    } else {
        for (size_t i = 0; i + 1 < MOST_CUTS; i++)
            bt_outlines_add(outlines, low + (high - low) * (double)i / (MOST_CUTS - 1));
        bt_outlines_add(outlines, high);
    }
    for (size_t k = 0, end; k < list->rows->len; k = end) {
        end = is_point(list, row_at(list, k)) ? end_of_curve(list, k) : k + 1;
        if (end > k + 1 && !cut_curve(list, k, end, outlines, error))
            return false;
    }
    return true;
}

/* Whether most runs of points are curves along the hull, with a new x at every point. */
static bool runs_lengthwise(const List *list)
{
    size_t curves = 0, lengthwise = 0;
    for (size_t k = 0, end; k < list->rows->len; k = end) {
        end = is_point(list, row_at(list, k)) ? end_of_curve(list, k) : k + 1;
        curves += end > k + 1;
        size_t moves = 0;
        for (size_t i = k + 1; i < end; i++)
            moves += row_at(list, i)->numbers[list->columns[X]] !=
                     row_at(list, i - 1)->numbers[list->columns[X]];
        lengthwise += end > k + 1 && moves + 1 == end - k;
    }
    return curves >= 2 && curves <= BT_MAX_LINES && 2 * lengthwise > curves;
}

/* If the points are fractions of the main dimensions, converts them to metres and returns true. */
static bool scale_fractions(BtReading *reading, GArray *outlines)
{
    const BtImportOptions *options = &reading->options;
    double length = 0, breadth = 0;
    for (size_t i = 0; i < outlines->len; i++) {
        const BtOutline *outline = &g_array_index(outlines, BtOutline, i);
        length = MAX(length, fabs(outline->x));
        for (size_t k = 0; k < outline->vertices->len; k++)
            breadth = MAX(breadth, g_array_index(outline->vertices, BtVertex, k).at.y);
    }
    if (!options->normalised &&
        (options->units.known || length > 1.1 || breadth < 0.9 || breadth > 1.01))
        return false;
    if (!options->normalised ||
        !(options->lpp > 0 && options->beam > 0 && options->design_draft > 0))
        bt_reading_need(reading, BT_NEED_BEAM,
                        "the points are fractions of the main dimensions: give --normalised, "
                        "--lpp, --beam and --design-draft, or --units m if they are metres");
    for (size_t i = 0; i < outlines->len; i++) {
        BtOutline *outline = &g_array_index(outlines, BtOutline, i);
        outline->x *= options->lpp / (length > 2 ? length : 1);
        for (size_t k = 0; k < outline->vertices->len; k++) {
            BtYZ *at = &g_array_index(outline->vertices, BtVertex, k).at;
            *at = (BtYZ){at->y * options->beam / 2, at->z * options->design_draft};
        }
    }
    g_string_append(reading->layout, ", normalised");
    return true;
}

/* Converts the outlines to metres. If `numbered`, their x are station numbers. */
static void convert_to_metres(BtReading *reading, const List *list, GArray *outlines, bool numbered)
{
    BtImportOptions *options = &reading->options;
    const BtUnit unit = bt_unit_or(
        options->units,
        has_unit_flag(list) && row_at(list, 0)->numbers[0] == 1 ? BT_UNIT_FT : BT_UNIT_M);
    const BtUnit units[3] = {
        bt_unit_or(list->headings[X].unit, unit),
        bt_unit_or(options->breadth_units, bt_unit_or(list->headings[Y].unit, unit)),
        bt_unit_or(list->headings[Z].unit, unit)};
    double last = 0;
    for (size_t i = 0; i < outlines->len; i++)
        last = MAX(last, g_array_index(outlines, BtOutline, i).x);
    double spacing = options->station_spacing;
    if (!(spacing > 0))
        spacing = numbered ? options->lpp / last : 0;
    if (numbered && !(spacing > 0) && last <= 2 * outlines->len)
        bt_reading_need(reading, BT_NEED_STATIONS,
                        "the stations are numbered, not placed: give --station-spacing or --lpp");
    /* A column "WL" with no unit holds the numbers of waterlines. Their spacing is used up here, so
     * that it does not also ask for the sections to be cut. */
    const double z_spacing =
        list->headings[Z].role == BT_ROLE_WATERLINE && !list->headings[Z].unit.known
            ? options->waterline_spacing
            : 0;
    options->waterline_spacing -= z_spacing;
    for (size_t i = 0; i < outlines->len; i++) {
        BtOutline *outline = &g_array_index(outlines, BtOutline, i);
        outline->x = spacing > 0 ? spacing * outline->x : bt_in_metres(outline->x, units[X]);
        for (size_t k = 0; k < outline->vertices->len; k++) {
            BtYZ *at = &g_array_index(outline->vertices, BtVertex, k).at;
            *at = (BtYZ){bt_in_metres(at->y, units[Y]),
                         z_spacing > 0 ? z_spacing * at->z : bt_in_metres(at->z, units[Z])};
        }
    }
    g_string_append_printf(reading->layout, " in %s", bt_unit_symbol(units[Y]));
}

static void mark_rows(BtReading *reading, const List *list, const BtCells *cells, bool blocks)
{
    for (size_t k = 0; k < list->rows->len; k++) {
        const Row *row = row_at(list, k);
        BtUse use = BT_USE_HEADING;
        if (is_point(list, row)) {
            use = BT_USE_BREADTH;
        } else if (!blocks && row->n >= 2) {
            use = BT_USE_LEFT_OUT;
            bt_reading_remark(reading, "rows left out, as they are not three numbers",
                              bt_number((double)row->row + 1).text);
        }
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
            bt_reading_mark(reading, cells, row->row, c, use);
    }
}

bool bt_point_list_read(BtReading *reading, const BtCells *cells, GError **error)
{
    g_auto(List) list = read_list(cells);
    g_autoptr(GArray) outlines = bt_outlines_new();
    const bool blocks = list.columns[X] == SIZE_MAX;
    bool numbered = list.headings[X].role == BT_ROLE_STATION && !list.headings[X].unit.known;
    bool ok = true;
    if (blocks) {
        g_string_append(reading->layout, "blocks of section points");
        ok = read_blocks(&list, cells, outlines, &numbered, error);
    } else if (runs_lengthwise(&list)) {
        g_string_append(reading->layout, "curves along the hull");
        ok = read_curves(&list, outlines, error);
        bt_outlines_put_in_order(outlines);
    } else {
        g_string_append(reading->layout, "a list of x, y, z points");
        gather_stations(&list, outlines);
        bt_outlines_put_in_order(outlines);
    }
    if (!ok)
        return false;
    mark_rows(reading, &list, cells, blocks);
    if (!scale_fractions(reading, outlines))
        convert_to_metres(reading, &list, outlines, numbered);
    else if (!bt_reading_is_complete(reading, error))
        return false;
    return bt_outlines_build(reading, outlines, false, error);
}
