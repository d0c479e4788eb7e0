/* Lists of points: x,y,z rows, FREE!ship's curves, and blocks of y,z under a line that gives x. */
#include "core/import/layouts/layouts.h"
#include "core/import/layouts/list-columns.h"
#include "core/import/outline-order.h"
#include "core/import/profile-read.h"
#include "core/math/spline.h"

#include <math.h>
#include <string.h>

enum { X = BT_X, Y = BT_Y, Z = BT_Z };

/* A row with more numbers than this is not a point. */
enum { MOST_NUMBERS = 5 };

/* Curves along the hull are cut at no more stations than this. */
enum { MOST_CUTS = 41 };

typedef struct {
    size_t row; /* on the sheet */
    size_t n;   /* how many numbers it has, counted up to MOST_NUMBERS + 1 */
    double numbers[MOST_NUMBERS];
    const char *text;             /* the first cell that is no number, or NULL */
    bool annotated;               /* that comes after two numbers */
    bool in_metres[MOST_NUMBERS]; /* the cell had a unit of its own */
    bool knuckle;
    bool after_gap; /* a blank row comes before it */
} Row;

typedef struct {
    GArray *rows; /* of Row, without the blank ones */
    bool decimal_comma;
    size_t width;      /* how many numbers a point has; 0 if this is no list of points */
    size_t columns[3]; /* of x, y and z among them; SIZE_MAX for an x that heads a block */
    BtHeading headings[3];
    bool headed;   /* headings name the columns of y and z */
    bool is_named; /* the rows hold only the numbers of the columns in `named` */
    BtListColumns named;
    bool inferred;        /* the numbers have the shape of sections, with x, y and z in `columns` */
    GArray *other_curves; /* of size_t: rows of the sheet that head curves which are left out */
} List;

static void list_clear(List *list)
{
    g_array_unref(list->rows);
    g_array_unref(list->other_curves);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(List, list_clear)

static const Row *row_at(const List *list, size_t k)
{
    return &g_array_index(list->rows, Row, k);
}

/* "knuckle", "(knuckle)", "K" and the like. */
static bool is_knuckle_mark(const char *text)
{
    static const char *const WORDS[] = {"k", "kn", "knuckle", "chine", "corner", NULL};
    const char *start = text + strspn(text, "([*");
    if (!g_ascii_isalpha(*start))
        return false;
    g_autofree char *word = g_ascii_strdown(start, (gssize)strcspn(start, ")]"));
    return g_strv_contains(WORDS, word);
}

static void add_number(Row *row, const BtValue *value)
{
    if (row->n < MOST_NUMBERS) {
        row->numbers[row->n] = bt_value_metres(value, 0, BT_UNIT_M);
        row->in_metres[row->n] = value->has_unit;
    }
    row->n++;
}

static Row read_row(const BtCells *cells, size_t r, bool decimal_comma)
{
    Row row = {r};
    for (size_t c = 0; c < bt_cells_n_columns(cells) && row.n <= MOST_NUMBERS; c++) {
        const BtCell cell = bt_cells_at(cells, r, c);
        const BtValue value = bt_value_of(cell, decimal_comma);
        if (value.n == 1) {
            add_number(&row, &value);
        } else if (is_knuckle_mark(cell.text)) {
            row.knuckle = true;
        } else if (*cell.text && !row.text) {
            row.text = cell.text;
            row.annotated = row.n >= 2;
        }
    }
    return row;
}

/* Row r of a list whose columns are known. `x` is that of the point before, which serves where its
 * cell is empty. */
static Row read_named_row(const List *list, const BtCells *cells, size_t r, BtValue *x)
{
    const size_t *at = list->named.at;
    Row row = {r};
    const BtCell along = bt_cells_at(cells, r, at[X]);
    if (*along.text)
        *x = bt_value_of(along, list->decimal_comma);
    if (*along.text && x->n != 1) {
        const BtHeading h = bt_heading_of(along, list->decimal_comma);
        *x = (BtValue){.n = bt_heading_names_station(h) && !isnan(h.number),
                       {h.number},
                       h.number_unit.known,
                       h.number_unit.unit};
        row.text = along.text;
    }
    const BtValue y = bt_value_of(bt_cells_at(cells, r, at[Y]), list->decimal_comma),
                  z = bt_value_of(bt_cells_at(cells, r, at[Z]), list->decimal_comma);
    const BtValue *values[] = {x, &y, &z};
    for (size_t k = y.n + z.n > 0 ? X : Z + 1; k <= Z; k++)
        if (values[k]->n == 1)
            add_number(&row, values[k]);
    size_t next = MAX(at[X], MAX(at[Y], at[Z])) + 1;
    row.knuckle = is_knuckle_mark(bt_cells_at(cells, r, next).text);
    while (*bt_cells_at(cells, list->named.first_row - 1, next).text)
        next++;
    const BtValue extra = bt_value_of(bt_cells_at(cells, r, next), list->decimal_comma);
    /* A number where neither the headings nor the rows beside have one shows a slipped comma. */
    if (row.n == 3 && extra.n == 1 && !*bt_cells_at(cells, r - 1, next).text &&
        !*bt_cells_at(cells, r + 1, next).text && next != at[BT_KNUCKLE])
        add_number(&row, &extra);
    const char *mark = bt_cells_at(cells, r, at[BT_KNUCKLE]).text;
    row.knuckle |= *mark && !strchr("0-nNfF", *mark);
    return row;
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
        const int which = bt_coordinate_named(h, columns);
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

/* A point may be followed by a knuckle flag of 0 or 1. In a block it may be followed by words,
 * unless its second number can be a count. */
static bool is_point(const List *list, const Row *row)
{
    const bool flagged = row->n == list->width + 1 && row->n <= MOST_NUMBERS &&
                         (row->numbers[list->width] == 0 || row->numbers[list->width] == 1);
    const bool annotated =
        row->annotated && (row->numbers[1] < 2 || row->numbers[1] != round(row->numbers[1]));
    return (row->n == list->width || flagged) &&
           (!row->text || annotated || list->columns[X] != SIZE_MAX);
}

/* FREE!ship's files start with a lone 0 for metres, or 1 for feet. */
static bool has_unit_flag(const List *list)
{
    const Row *first = row_at(list, 0);
    return list->width == 3 && !list->is_named && first->n == 1 && !first->text &&
           (first->numbers[0] == 0 || first->numbers[0] == 1) && is_point(list, first + 1);
}

/* Reads the rows, and finds which of their numbers are x, y and z. A point has the commonest count
 * of numbers, which over half of the rows must have, besides those that head blocks. Two numbers
 * are y and z; so are three whose last is always a knuckle flag of 0 or 1. */
static void read_unnamed(List *list, const BtCells *cells)
{
    size_t rows_of_width[MOST_NUMBERS + 2] = {0}, flags = 0, titles = 0;
    for (size_t r = 0, last = 0; r < bt_cells_n_rows(cells) && rows_of_width[MOST_NUMBERS + 1] < 4;
         r++) {
        Row row = read_row(cells, r, list->decimal_comma);
        if (row.n == 0 && !row.text)
            continue;
        row.after_gap = r != last + 1;
        last = r;
        rows_of_width[row.n]++;
        titles += row.text && row.n < 2;
        flags += row.n == 3 && (row.numbers[2] == 0 || row.numbers[2] == 1);
        g_array_append_val(list->rows, row);
    }
    for (size_t n = 2; n <= MOST_NUMBERS; n++)
        if (rows_of_width[n] > (list->width ? rows_of_width[list->width] : 5))
            list->width = n;
    if (rows_of_width[MOST_NUMBERS + 1] >= 4 ||
        2 * rows_of_width[list->width] <= list->rows->len - (list->width == 2 ? titles : 0))
        list->width = 0;
    if (list->width == 2 || (list->width == 3 && flags == rows_of_width[3] && rows_of_width[1] > 2))
        memcpy(list->columns, (size_t[]){SIZE_MAX, 0, 1}, sizeof list->columns);
    for (size_t k = 1; k < MIN(list->rows->len, 12) && !list->headed; k++)
        if (row_at(list, k)->n == list->width && row_at(list, k - 1)->n == 0)
            read_headings(list, cells, row_at(list, k - 1)->row, row_at(list, k)->row);
}

/* Whether row r heads another panel under the list: it has words where the list has numbers, and
 * they are not the list's own headings again. */
static bool heads_panel(const List *list, const BtCells *cells, size_t r)
{
    for (size_t k = X; k <= Z; k++) {
        const BtCell cell = bt_cells_at(cells, r, list->named.at[k]);
        if (bt_value_of(cell, list->decimal_comma).kind != BT_VALUE_TEXT ||
            strcmp(cell.text,
                   bt_cells_at(cells, list->named.first_row - 1, list->named.at[k]).text) == 0)
            return false;
    }
    return list->named.first_row > 0;
}

static void read_named(List *list, const BtCells *cells)
{
    list->width = 3;
    list->headed = list->is_named = true;
    memcpy(list->headings, list->named.headings, sizeof list->headings);
    BtValue x = {BT_VALUE_EMPTY};
    for (size_t r = list->named.first_row, last = 0; r < bt_cells_n_rows(cells); r++) {
        Row row = read_named_row(list, cells, r, &x);
        if (row.n == 0 && !row.text)
            continue;
        row.after_gap = r != last + 1;
        if (row.after_gap && list->rows->len > 3 && heads_panel(list, cells, r))
            break;
        last = r;
        g_array_append_val(list->rows, row);
    }
}

/* What the words of a row that is no point say. */
static BtHeading title_of(const List *list, const BtCells *cells, const Row *row)
{
    g_autofree char *text = bt_cells_row_text(cells, row->row);
    BtHeading title = bt_heading_parse(text, list->decimal_comma);
    if (g_ascii_strncasecmp(text, "control", strlen("control")) == 0)
        title.role = BT_ROLE_OTHER_LINE;
    return title;
}

/* Where some curves are titled as stations, removes those titled as buttocks, waterlines and so on.
 * They are cuts through the same hull, and each of their points would make a station. */
static void drop_other_curves(List *list, const BtCells *cells)
{
    g_autoptr(GArray) kept = g_array_new(false, false, sizeof(Row));
    size_t n_stations = 0;
    bool other = false;
    for (size_t k = 0; k < list->rows->len; k++) {
        const Row *row = row_at(list, k);
        const BtRole role =
            row->text && !is_point(list, row) ? title_of(list, cells, row).role : BT_ROLE_NONE;
        n_stations += role == BT_ROLE_STATION;
        other = bt_role_is_line(role) || (other && role != BT_ROLE_STATION);
        if (bt_role_is_line(role))
            g_array_append_val(list->other_curves, row->row);
        if (!other)
            g_array_append_vals(kept, row, 1);
    }
    if (n_stations < 2) {
        g_array_set_size(list->other_curves, 0);
        return;
    }
    g_array_unref(list->rows);
    list->rows = g_steal_pointer(&kept);
}

/* Whether the first of four numbers is the station's own, which changes just when its x does. */
static bool starts_with_station(const List *list)
{
    const Row *last = NULL;
    size_t changes = 0, n = 0;
    for (const Row *row = row_at(list, 0); row < row_at(list, list->rows->len); row++) {
        if (!is_point(list, row))
            continue;
        if (last && (row->numbers[0] == last->numbers[0]) != (row->numbers[1] == last->numbers[1]))
            return false;
        changes += last && row->numbers[0] != last->numbers[0];
        n++;
        last = row;
    }
    return 2 * changes < n;
}

/* Finds x, y and z from the shape of the points. Headings are overruled only if their x is not
 * along the hull. */
static void infer_columns(List *list)
{
    if (!list->headed && list->width == 4 && starts_with_station(list))
        memcpy(list->columns, (size_t[]){1, 2, 3}, sizeof list->columns);
    const BtHeading *h = list->headings;
    if (list->headed && (h[X].role != BT_ROLE_POSITION || h[X].unit.unit != h[Y].unit.unit ||
                         h[X].unit.unit != h[Z].unit.unit || h[Z].role))
        return;
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k < list->rows->len; k++)
        for (size_t axis = X; axis <= Z && is_point(list, row_at(list, k)); axis++)
            g_array_append_val(points, row_at(list, k)->numbers[list->columns[axis]]);
    size_t order[3], before[3];
    list->inferred = bt_list_infer_order((const double *)points->data, points->len / 3, order) &&
                     (!list->headed || order[X] != X);
    memcpy(before, list->columns, sizeof before);
    for (size_t axis = X; list->inferred && axis <= Z; axis++)
        list->columns[axis] = before[order[axis]];
}

static List read_list(const BtCells *cells, const BtImportOptions *options)
{
    List list = {g_array_new(false, false, sizeof(Row)),
                 bt_cells_use_comma(cells),
                 0,
                 {0, 1, 2},
                 .other_curves = g_array_new(false, false, sizeof(size_t))};
    if (bt_list_columns_find(cells, options, list.decimal_comma, &list.named))
        read_named(&list, cells);
    else
        read_unnamed(&list, cells);
    if (list.width == 0)
        return list;
    if (list.columns[X] != SIZE_MAX) {
        drop_other_curves(&list, cells);
        if (!options->columns && list.width <= 4 && !has_unit_flag(&list))
            infer_columns(&list);
    } else if (options->columns) {
        list.columns[Y] = bt_list_columns_z_first(options);
        list.columns[Z] = 1 - list.columns[Y];
    }
    return list;
}

/* Whether the rows run as points do. Down a narrow grid the first column goes one way, and never
 * repeats. */
static bool runs_as_points(const List *list)
{
    size_t repeats[2] = {0, 0}; /* rows that repeat the first, and the third, number above */
    size_t falls = 0, n = 0;
    for (size_t k = 1; k < list->rows->len; k++) {
        const Row *row = row_at(list, k);
        n += is_point(list, row);
        repeats[0] += row->numbers[0] == row[-1].numbers[0];
        repeats[1] += row->numbers[2] == row[-1].numbers[2];
        falls += row->numbers[0] < row[-1].numbers[0];
    }
    const bool unordered = falls >= 2 && falls + repeats[0] + 3 < n;
    if (list->columns[X] == SIZE_MAX || list->is_named)
        return unordered || 2 * repeats[0] > n;
    return list->width <= 4 &&
           (2 * repeats[0] >= n || (list->width == 3 && unordered && 2 * repeats[1] >= n));
}

double bt_point_list_fit(const BtCells *cells, const BtImportOptions *options, BtLayout *layout)
{
    g_auto(List) list = read_list(cells, options);
    const bool blocks = list.columns[X] == SIZE_MAX && options->layout != BT_LAYOUT_POINTS;
    *layout =
        blocks || options->layout == BT_LAYOUT_SECTIONS ? BT_LAYOUT_SECTIONS : BT_LAYOUT_POINTS;
    /* A long profile may outnumber the rows of its table. */
    if (list.width == 0 || (list.width == 2 && bt_profile_list_find(cells).cells))
        return 0;
    double n_used = 0, n_numbers = 0;
    for (size_t k = 0; k < list.rows->len; k++)
        n_used += is_point(&list, row_at(&list, k)) ? (double)list.width : 0;
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
            const char *text = bt_cells_at(cells, r, c).text;
            n_numbers += g_ascii_isdigit(text[*text == '-']) != 0;
        }
    const double share = n_used / fmax(n_numbers, 1);
    if (list.inferred || has_unit_flag(&list) || runs_as_points(&list))
        return bt_fit(1, share);
    /* Headings alone may be those of a deck's columns in a grid. */
    return list.headed && (share > 0.5 || options->columns) ? bt_fit(0.7, share) : 0;
}

static BtVertex vertex_of(const List *list, const Row *row)
{
    const size_t n_used = list->columns[X] == SIZE_MAX ? 2 : 3;
    const bool flag = row->n == n_used + 1 && !list->headed && row->numbers[n_used] == 1;
    return (BtVertex){{row->numbers[list->columns[Y]], row->numbers[list->columns[Z]]},
                      row->knuckle || flag};
}

/* The x in the rows first..end - 1, which head a block of n points. It is on the line that names a
 * position or a station; or else it is their last number that is not the count of the points. Sets
 * *title to the line of words that has it, if one does. */
static double x_of_block(const List *list, const BtCells *cells, size_t first, size_t end, size_t n,
                         BtHeading *title)
{
    double numbers[2] = {NAN, NAN}; /* the last two */
    *title = (BtHeading){.number = NAN};
    for (const Row *row = row_at(list, first); row < row_at(list, end); row++) {
        const BtHeading h = row->text ? title_of(list, cells, row) : (BtHeading){.number = NAN};
        const bool placed = title->role == BT_ROLE_STATION || title->role == BT_ROLE_POSITION;
        const bool places = h.role == BT_ROLE_POSITION ||
                            (h.role == BT_ROLE_STATION && title->role != BT_ROLE_POSITION);
        /* After such a line, other words count the points or the segments. */
        if (row->text && placed && !places)
            continue;
        if (!isnan(h.number)) {
            *title = h;
            numbers[1] = places ? NAN : numbers[1];
        }
        for (size_t k = 0; k < MIN(row->n, MOST_NUMBERS); k++) {
            numbers[0] = numbers[1];
            numbers[1] = row->numbers[k];
        }
    }
    if (title->number_unit.known)
        return title->number;
    const bool last_is_count =
        numbers[1] == round(numbers[1]) && fabs(numbers[1] - (double)n) <= 1 &&
        (!isnan(numbers[0]) || (!isnan(title->number) && title->number != numbers[1]));
    const double x = numbers[!last_is_count];
    return isnan(x) ? title->number : x;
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
static bool read_blocks(const List *list, const BtCells *cells, BtSections *sections,
                        GError **error)
{
    GArray *outlines = sections->outlines;
    bool titled = false; /* the last section's x came after a word such as "Station" */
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
        BtHeading title;
        double x = x_of_block(list, cells, first, start, k - start, &title);
        /* A line such as "Segment 2" heads another piece of the same section. */
        if (titled && !title.role && title.unknown_words)
            x = g_array_index(outlines, BtOutline, outlines->len - 1).x;
        else
            titled = title.role == BT_ROLE_STATION || title.role == BT_ROLE_POSITION;
        sections->numbered |= title.role == BT_ROLE_STATION && x == title.number &&
                              title.numbered && !title.number_unit.known;
        if (title.number_unit.known)
            sections->headings[X].unit = title.number_unit;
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

/* Whether the points come in no order. In a list by stations, or by lines, the same x nearly always
 * follows a given one. */
static bool is_shuffled(const List *list)
{
    g_autoptr(GHashTable) follower = g_hash_table_new(g_double_hash, g_double_equal);
    const double *last = NULL;
    size_t surprises = 0;
    for (size_t k = 0; k < list->rows->len; k++) {
        const double *x = &row_at(list, k)->numbers[list->columns[X]];
        if (!is_point(list, row_at(list, k)))
            continue;
        if (last && *x != *last) {
            const double *before = g_hash_table_lookup(follower, last);
            surprises += before && *before != *x;
            g_hash_table_insert(follower, (void *)last, (void *)x);
        }
        last = x;
    }
    return 4 * surprises > list->rows->len;
}

/* Puts each section in order of height, lest a chance order pass for a tunnel or a side hull. */
static void sort_by_height(GArray *outlines)
{
    for (size_t i = 0; i < outlines->len; i++)
        g_array_sort(g_array_index(outlines, BtOutline, i).vertices, bt_compare_vertex_heights);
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

static void mark_rows(BtReading *reading, const List *list, const BtCells *cells, bool blocks)
{
    static const BtUse USES[] = {BT_USE_STATION, BT_USE_BREADTH, BT_USE_HEIGHT, BT_USE_FACT};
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
        for (size_t role = 0; list->is_named && row->n >= 2 && role < BT_N_ROLES; role++)
            bt_reading_mark(reading, cells, row->row,
                            list->named.at[role <= Z ? list->columns[role] : role],
                            use == BT_USE_BREADTH ? USES[role] : use);
        for (size_t c = 0; !list->is_named && c < bt_cells_n_columns(cells); c++)
            bt_reading_mark(reading, cells, row->row, c, use);
    }
    for (size_t role = 0; list->is_named && role < BT_N_ROLES; role++)
        bt_reading_mark(reading, cells, list->named.first_row - 1, list->named.at[role],
                        BT_USE_HEADING);
}

/* Names each curve that is left out, and marks its rows, which are those that have no mark yet. */
static void note_other_curves(BtReading *reading, const List *list, const BtCells *cells)
{
    for (size_t k = 0; k < list->other_curves->len; k++) {
        const size_t first = g_array_index(list->other_curves, size_t, k);
        g_autofree char *title = bt_cells_row_text(cells, first);
        bt_reading_remark(reading, "curves left out, as the stations give the hull", title);
        for (size_t r = first; r < bt_cells_n_rows(cells) && !bt_import_use(reading->import, r, 0);
             r++)
            for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
                bt_reading_mark(reading, cells, r, c, BT_USE_LEFT_OUT);
    }
}

/* Says how the numbers of a row were taken, unless that is simply as x, y, z or as headed. */
static void note_columns(BtReading *reading, const List *list)
{
    GPtrArray *notes = reading->import->notes;
    if (list->is_named && list->named.across_up)
        bt_note(notes, "x was taken as across the ship, and y as up; --columns says otherwise");
    const size_t *at = list->columns;
    bool unused = false;
    for (size_t k = 0; k < list->rows->len && list->width > 3; k++) {
        const Row *row = row_at(list, k);
        unused |= is_point(list, row) && row->numbers[3] != 0 && row->numbers[3] != 1;
    }
    const bool moved = at[X] != 0 || at[Y] != 1;
    if (at[X] == SIZE_MAX || (!unused && (!moved || (list->headed && !list->inferred))))
        return;
    g_autoptr(GString) roles = g_string_new("");
    for (size_t k = 0; k < list->width; k++) {
        char role = '-';
        for (size_t axis = X; axis <= Z; axis++)
            role = (char)(at[axis] == k ? "xyz"[axis] : role);
        g_string_append_printf(roles, "%s%c", k ? "," : "", role);
    }
    bt_note(notes, "the numbers of each point were taken as %s%s; --columns says otherwise",
            roles->str, list->width > 3 ? " (- is left out)" : "");
}

/* Puts each number whose cell had a unit into the unit of its column. */
static void use_one_unit(List *list, const BtSections *sections, const BtImportOptions *options)
{
    for (size_t k = 0; k < list->rows->len; k++)
        for (size_t axis = X; axis <= Z; axis++) {
            Row *row = &g_array_index(list->rows, Row, k);
            const size_t at = list->columns[axis];
            if (at != SIZE_MAX && row->in_metres[at] && is_point(list, row))
                row->numbers[at] /= bt_in_metres(1, bt_sections_unit(sections, options, axis));
        }
}

bool bt_point_list_read(BtReading *reading, const BtCells *cells, GError **error)
{
    g_auto(List) list = read_list(cells, &reading->options);
    const bool blocks = list.columns[X] == SIZE_MAX;
    if (list.width == 0 || list.rows->len == 0 ||
        (blocks && reading->options.layout == BT_LAYOUT_POINTS))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "its rows are not points, each with the same few numbers: --columns names "
                       "those that hold x, y and z, and --range the cells to read");
    const bool in_feet = has_unit_flag(&list) && row_at(&list, 0)->numbers[0] == 1;
    g_auto(BtSections)
        sections = {bt_outlines_new(),
                    {list.headings[X], list.headings[Y], list.headings[Z]},
                    in_feet ? BT_UNIT_FT : BT_UNIT_M,
                    list.headings[X].role == BT_ROLE_STATION && !list.headings[X].unit.known};
    use_one_unit(&list, &sections, &reading->options);
    bool ok = true;
    if (blocks) {
        g_string_append(reading->layout, "blocks of section points");
        ok = read_blocks(&list, cells, &sections, error);
    } else if (runs_lengthwise(&list)) {
        g_string_append(reading->layout, "curves along the hull");
        ok = read_curves(&list, sections.outlines, error);
        bt_outlines_put_in_order(sections.outlines);
    } else {
        g_string_append(reading->layout, "a list of x, y, z points");
        gather_stations(&list, sections.outlines);
        if (is_shuffled(&list))
            sort_by_height(sections.outlines);
        bt_outlines_put_in_order(sections.outlines);
    }
    if (!ok)
        return false;
    mark_rows(reading, &list, cells, blocks);
    note_other_curves(reading, &list, cells);
    note_columns(reading, &list);
    return bt_sections_build(reading, &sections, error);
}
