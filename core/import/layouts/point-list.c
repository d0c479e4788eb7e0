#include "core/import/layouts/point-list.h"

#include "core/import/layouts/layouts.h"

#include <math.h>
#include <string.h>

enum { X = BT_X, Y = BT_Y, Z = BT_Z };

void bt_point_list_clear(BtPointList *list)
{
    g_array_unref(list->rows);
    g_array_unref(list->other_curves);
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

static void add_number(BtListRow *row, const BtValue *value)
{
    if (row->n < BT_MOST_ROW_NUMBERS) {
        row->numbers[row->n] = bt_value_metres(value, 0, BT_UNIT_M);
        row->in_metres[row->n] = value->has_unit;
    }
    row->n++;
}

/* A cell's value, without the bracket that opens or closes a point written as (x, y, z). */
static BtValue coordinate_of(BtCell cell, bool decimal_comma)
{
    const bool opens = strpbrk(cell.text, "(["), closes = strpbrk(cell.text, ")]");
    if (opens == closes)
        return bt_value_of(cell, decimal_comma);
    g_autofree char *bare = g_strdelimit(g_strdup(cell.text), "([])", ' ');
    return bt_value_parse(g_strstrip(bare), decimal_comma);
}

static BtListRow read_row(const BtPointList *list, const BtCells *cells, size_t r)
{
    BtListRow row = {r};
    for (size_t c = 0; c < bt_cells_n_columns(cells) && row.n <= BT_MOST_ROW_NUMBERS; c++) {
        const BtCell cell = bt_cells_at(cells, r, c);
        if (bt_profile_list_has(list->profile, r, c))
            continue;
        const BtValue value = coordinate_of(cell, list->decimal_comma);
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

/* BtListRow r of a list whose columns are known. `x` is that of the point before, which serves
 * where its cell is empty. */
static BtListRow read_named_row(const BtPointList *list, const BtCells *cells, size_t r,
                                size_t shift, BtValue *x)
{
    size_t at[BT_N_ROLES];
    BtListRow row = {r, .shift = shift};
    for (size_t k = 0; k < BT_N_ROLES; k++) {
        at[k] = list->named.at[k] + (list->named.at[k] == SIZE_MAX ? 0 : shift);
        if (bt_profile_list_has(list->profile, r, at[k]))
            return row;
    }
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
static void read_headings(BtPointList *list, const BtCells *cells, size_t r, size_t below)
{
    size_t columns[3] = {SIZE_MAX, SIZE_MAX, SIZE_MAX};
    BtHeading headings[3] = {{0}};
    for (size_t c = 0, k = 0; c < bt_cells_n_columns(cells) && k < BT_MOST_ROW_NUMBERS; c++) {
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

bool bt_list_row_is_point(const BtPointList *list, const BtListRow *row)
{
    const bool flagged = row->n == list->width + 1 && row->n <= BT_MOST_ROW_NUMBERS &&
                         (row->numbers[list->width] == 0 || row->numbers[list->width] == 1);
    const bool annotated =
        row->annotated && (row->numbers[1] < 2 || row->numbers[1] != round(row->numbers[1]));
    return (row->n == list->width || flagged) &&
           (!row->text || annotated || list->columns[X] != SIZE_MAX);
}

bool bt_point_list_has_unit_flag(const BtPointList *list)
{
    if (list->rows->len < 2)
        return false;
    const BtListRow *first = bt_list_row(list, 0);
    return list->width == 3 && !list->is_named && first->n == 1 && !first->text &&
           (first->numbers[0] == 0 || first->numbers[0] == 1) &&
           bt_list_row_is_point(list, first + 1);
}

/* Reads the rows, and finds which of their numbers are x, y and z. A point has the commonest count
 * of numbers, which over half of the rows must have, besides those that head blocks. Two numbers
 * are y and z; so are three whose last is always a knuckle flag of 0 or 1. */
static void read_unnamed(BtPointList *list, const BtCells *cells)
{
    size_t rows_of_width[BT_MOST_ROW_NUMBERS + 2] = {0}, flags = 0, titles = 0;
    for (size_t r = 0, last = 0;
         r < bt_cells_n_rows(cells) && rows_of_width[BT_MOST_ROW_NUMBERS + 1] < 4; r++) {
        BtListRow row = read_row(list, cells, r);
        if (row.n == 0 && !row.text)
            continue;
        row.after_gap = r != last + 1;
        last = r;
        rows_of_width[row.n]++;
        titles += row.text && row.n < 2;
        flags += row.n == 3 && (row.numbers[2] == 0 || row.numbers[2] == 1);
        g_array_append_val(list->rows, row);
    }
    for (size_t n = 2; n <= BT_MOST_ROW_NUMBERS; n++)
        if (rows_of_width[n] > (list->width ? rows_of_width[list->width] : 5))
            list->width = n;
    if (rows_of_width[BT_MOST_ROW_NUMBERS + 1] >= 4 ||
        2 * rows_of_width[list->width] <= list->rows->len - (list->width == 2 ? titles : 0))
        list->width = 0;
    if (list->width == 2 || (list->width == 3 && flags == rows_of_width[3] && rows_of_width[1] > 2))
        memcpy(list->columns, (size_t[]){SIZE_MAX, 0, 1}, sizeof list->columns);
    for (size_t k = 1; k < MIN(list->rows->len, 12) && !list->headed; k++)
        if (bt_list_row(list, k)->n == list->width && bt_list_row(list, k - 1)->n == 0)
            read_headings(list, cells, bt_list_row(list, k - 1)->row, bt_list_row(list, k)->row);
}

/* Whether row r heads another panel under the list: it has words where the list has numbers, and
 * they are not the list's own headings again. */
static bool heads_panel(const BtPointList *list, const BtCells *cells, size_t r)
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

static void read_named_rows(BtPointList *list, const BtCells *cells, size_t shift)
{
    BtValue x = {BT_VALUE_EMPTY};
    for (size_t r = list->named.first_row, last = 0; r < bt_cells_n_rows(cells); r++) {
        BtListRow row = read_named_row(list, cells, r, shift, &x);
        if (row.n == 0 && !row.text)
            continue;
        row.after_gap = r != last + 1;
        if (row.after_gap && list->rows->len > 3 && heads_panel(list, cells, r))
            break;
        last = r;
        g_array_append_val(list->rows, row);
    }
}

static void read_named(BtPointList *list, const BtCells *cells)
{
    list->width = 3;
    list->headed = list->is_named = true;
    memcpy(list->headings, list->named.headings, sizeof list->headings);
    size_t shift = 0;
    do {
        read_named_rows(list, cells, shift);
        shift = bt_list_columns_next(cells, &list->named, shift);
    } while (shift > 0);
}

BtHeading bt_list_row_title(const BtPointList *list, const BtCells *cells, const BtListRow *row)
{
    g_autofree char *text = bt_cells_row_text(cells, row->row);
    /* In "Station 3 (12 points)" the second number is no place. */
    char *count = strrchr(text, '(');
    if (count && g_ascii_isdigit(count[1]) && (strstr(count, " points") || strstr(count, " pts")))
        *count = '\0';
    BtHeading title = bt_heading_parse(text, list->decimal_comma);
    if (g_ascii_strncasecmp(text, "control", strlen("control")) == 0)
        title.role = BT_ROLE_OTHER_LINE;
    return title;
}

/* Where some curves are titled as stations, removes those titled as buttocks, waterlines and so on.
 * They are cuts through the same hull, and each of their points would make a station. */
static void drop_other_curves(BtPointList *list, const BtCells *cells)
{
    g_autoptr(GArray) kept = g_array_new(false, false, sizeof(BtListRow));
    size_t n_stations = 0;
    bool other = false;
    for (size_t k = 0; k < list->rows->len; k++) {
        const BtListRow *row = bt_list_row(list, k);
        const BtRole role = row->text && !bt_list_row_is_point(list, row)
                                ? bt_list_row_title(list, cells, row).role
                                : BT_ROLE_NONE;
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
static bool starts_with_station(const BtPointList *list)
{
    const BtListRow *last = NULL;
    size_t changes = 0, n = 0;
    for (const BtListRow *row = bt_list_row(list, 0); row < bt_list_row(list, list->rows->len);
         row++) {
        if (!bt_list_row_is_point(list, row))
            continue;
        if (last && (row->numbers[0] == last->numbers[0]) != (row->numbers[1] == last->numbers[1]))
            return false;
        changes += last && row->numbers[0] != last->numbers[0];
        n++;
        last = row;
    }
    return 2 * changes < n;
}

/* Whether the first number of each point is one more than that of a point just above it. */
static bool starts_with_count(const BtPointList *list)
{
    for (size_t k = 1; k < list->rows->len; k++) {
        const BtListRow *row = bt_list_row(list, k);
        if (!row->after_gap && bt_list_row_is_point(list, row) &&
            bt_list_row_is_point(list, row - 1) && row->numbers[0] != row[-1].numbers[0] + 1)
            return false;
    }
    return true;
}

bool bt_point_list_has_titles(const BtPointList *list, const BtCells *cells)
{
    size_t n = 0;
    for (size_t k = 0; k < list->rows->len && n < 3; k++) {
        const BtListRow *row = bt_list_row(list, k);
        if (!row->text || bt_list_row_is_point(list, row))
            continue;
        const BtHeading h = bt_list_row_title(list, cells, row);
        n += (h.role == BT_ROLE_STATION || h.role == BT_ROLE_POSITION) && !isnan(h.number);
    }
    return n == 3;
}

/* Finds x, y and z from the shape of the points. Headings are overruled only if their x is not
 * along the hull. */
static void infer_columns(BtPointList *list)
{
    const bool four = !list->headed && list->width == 4, counted = four && starts_with_count(list);
    if (counted || (four && starts_with_station(list)))
        memcpy(list->columns, (size_t[]){1, 2, 3}, sizeof list->columns);
    const BtHeading *h = list->headings;
    if (list->headed && (h[X].role != BT_ROLE_POSITION || h[X].unit.unit != h[Y].unit.unit ||
                         h[X].unit.unit != h[Z].unit.unit || h[Z].role))
        return;
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k < list->rows->len; k++)
        for (size_t axis = X; axis <= Z && bt_list_row_is_point(list, bt_list_row(list, k)); axis++)
            g_array_append_val(points, bt_list_row(list, k)->numbers[list->columns[axis]]);
    size_t order[3], before[3];
    list->inferred = bt_list_infer_order((const double *)points->data, points->len / 3, order) &&
                     (!list->headed || order[X] != X);
    memcpy(before, list->columns, sizeof before);
    for (size_t axis = X; list->inferred && axis <= Z; axis++)
        list->columns[axis] = before[order[axis]];
    if (counted && !list->inferred)
        memcpy(list->columns, (size_t[]){0, 1, 2}, sizeof list->columns);
}

BtPointList bt_point_list(const BtCells *cells, const BtImportOptions *options)
{
    BtPointList list = {g_array_new(false, false, sizeof(BtListRow)),
                        bt_cells_use_comma(cells),
                        0,
                        {0, 1, 2},
                        .other_curves = g_array_new(false, false, sizeof(size_t)),
                        .profile = bt_profile_list_find(cells)};
    if (bt_list_columns_find(cells, options, list.decimal_comma, &list.named))
        read_named(&list, cells);
    else
        read_unnamed(&list, cells);
    if (list.width == 0)
        return list;
    BtListColumns given;
    if (!list.is_named && options->columns &&
        bt_list_columns_parse(options->columns, &given, NULL) &&
        MAX(given.at[Y], given.at[Z]) < list.width) {
        memcpy(list.columns, given.at, sizeof list.columns);
    } else if (!list.is_named && !list.headed && list.width == 3 && list.columns[X] != SIZE_MAX &&
               starts_with_count(&list) && bt_point_list_has_titles(&list, cells)) {
        /* Each row is a point's number, y and z. */
        memcpy(list.columns, (size_t[]){SIZE_MAX, 1, 2}, sizeof list.columns);
    } else if (list.columns[X] != SIZE_MAX) {
        drop_other_curves(&list, cells);
        if (!options->columns && list.width <= 4 && !bt_point_list_has_unit_flag(&list))
            infer_columns(&list);
    } else if (options->columns) {
        list.columns[Y] = bt_list_columns_z_first(options);
        list.columns[Z] = 1 - list.columns[Y];
    }
    return list;
}

/* Whether the rows run as points do. Down a narrow grid the first column goes one way, and never
 * repeats. */
static bool runs_as_points(const BtPointList *list)
{
    size_t repeats[2] = {0, 0}; /* rows that repeat the first, and the third, number above */
    size_t falls = 0, n = 0;
    for (size_t k = 1; k < list->rows->len; k++) {
        const BtListRow *row = bt_list_row(list, k);
        n += bt_list_row_is_point(list, row);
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
    g_auto(BtPointList) list = bt_point_list(cells, options);
    const bool blocks = list.columns[X] == SIZE_MAX && options->layout != BT_LAYOUT_POINTS;
    *layout =
        blocks || options->layout == BT_LAYOUT_SECTIONS ? BT_LAYOUT_SECTIONS : BT_LAYOUT_POINTS;
    if (list.width == 0)
        return 0;
    double n_used = 0, n_numbers = 0;
    for (size_t k = 0; k < list.rows->len; k++)
        n_used += bt_list_row_is_point(&list, bt_list_row(&list, k)) ? (double)list.width : 0;
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
            const char *text = bt_cells_at(cells, r, c).text;
            n_numbers += g_ascii_isdigit(text[*text == '-']) != 0;
        }
    const double share = n_used / fmax(n_numbers, 1);
    if (list.inferred || bt_point_list_has_unit_flag(&list) || runs_as_points(&list))
        return bt_fit(1, share);
    /* Headings alone may be those of a deck's columns in a grid. */
    return list.headed && (share > 0.5 || options->columns) ? bt_fit(0.7, share) : 0;
}
