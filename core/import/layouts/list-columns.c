#include "core/import/layouts/list-columns.h"

#include "core/import/option-list.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Headings are looked for in this many rows from the top, and tried on this many under them. */
enum { MOST_TITLE_ROWS = 200, TRIAL_ROWS = 40 };

static const BtListColumns NO_COLUMNS = {{SIZE_MAX, SIZE_MAX, SIZE_MAX, SIZE_MAX}};

int bt_coordinate_named(BtHeading h, const size_t at[3])
{
    if (!isnan(h.number))
        return -1;
    if (h.role == BT_ROLE_POSITION || (h.role == BT_ROLE_STATION && at[BT_X] == SIZE_MAX))
        return BT_X;
    if (h.has_axis && !bt_role_is_named_line(h.role) && h.role != BT_ROLE_UNRELATED)
        return h.axis == BT_AXIS_Y ? BT_Y : BT_Z;
    return h.role == BT_ROLE_WATERLINE && at[BT_Z] == SIZE_MAX ? BT_Z : -1;
}

bool bt_list_columns_parse(const char *text, BtListColumns *columns, GError **error)
{
    *columns = NO_COLUMNS;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) words = g_strsplit_set(valid, ",;", BT_MAX_COLUMNS);
    for (size_t c = 0; words[c]; c++) {
        const BtHeading h = bt_heading_parse(g_strstrip(words[c]), false);
        if (!*words[c] || strcmp(words[c], "-") == 0 || h.role == BT_ROLE_IGNORED)
            continue;
        const int role =
            h.role == BT_ROLE_CHINE ? BT_KNUCKLE : bt_coordinate_named(h, NO_COLUMNS.at);
        if (role < 0)
            return bt_fail(error, BT_ERROR_INVALID,
                           "--columns has '%s', which is not x, y, z, station, wl, knuckle or -",
                           words[c]);
        if (columns->at[role] != SIZE_MAX)
            return bt_fail(error, BT_ERROR_INVALID,
                           "--columns has '%s' for what an earlier column gives; put - for one",
                           words[c]);
        columns->at[role] = c;
        if (role != BT_KNUCKLE)
            columns->headings[role] = h;
    }
    return (columns->at[BT_Y] != SIZE_MAX && columns->at[BT_Z] != SIZE_MAX) ||
           bt_fail(error, BT_ERROR_INVALID, "--columns needs both y and z, as in y,x,z");
}

bool bt_list_columns_z_first(const BtImportOptions *options)
{
    BtListColumns given;
    return options->columns && bt_list_columns_parse(options->columns, &given, NULL) &&
           given.at[BT_Z] < given.at[BT_Y];
}

/* The heading at a cell, or the one that --heading gives its column. */
static BtHeading heading_at(const BtCells *cells, const BtImportOptions *options, size_t r,
                            size_t c)
{
    for (const char *const *given = options->headings; given && *given; given++) {
        size_t row, column;
        bt_cell_address_parse(*given, &row, &column);
        if (column == c && bt_import_heading_text(*given)) {
            g_autofree char *text = g_utf8_make_valid(bt_import_heading_text(*given), -1);
            return bt_heading_parse(text, false);
        }
    }
    const BtCell cell = bt_cells_at(cells, r, c);
    const bool is_number = !*cell.text || strchr("0123456789-+.", *cell.text);
    return is_number ? (BtHeading){.number = NAN} : bt_heading_of(cell, false);
}

static bool headings_repeat(const BtCells *cells, size_t r, const size_t at[3], size_t shift)
{
    for (size_t k = BT_X; k <= BT_Z; k++) {
        const char *text = bt_cells_at(cells, r, at[k]).text;
        if (!*text || g_ascii_strcasecmp(text, bt_cells_at(cells, r, at[k] + shift).text) != 0)
            return false;
    }
    return true;
}

size_t bt_list_columns_next(const BtCells *cells, const BtListColumns *columns, size_t after)
{
    for (size_t shift = after + 1; columns->first_row > 0 && shift < bt_cells_n_columns(cells);
         shift++)
        if (headings_repeat(cells, columns->first_row - 1, columns->at, shift))
            return shift;
    return 0;
}

/* Takes row r as headings, up to those of another list beside this one. False if it has two for y
 * or for z, as a table of chines does. */
static bool read_headings(const BtCells *cells, const BtImportOptions *options, size_t r,
                          BtListColumns *found)
{
    *found = NO_COLUMNS;
    size_t earlier_x = SIZE_MAX;
    BtHeading earlier = {.number = NAN};
    for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
        const BtHeading h = heading_at(cells, options, r, c);
        const int role = bt_coordinate_named(h, found->at);
        if (h.role == BT_ROLE_CHINE && !h.has_axis)
            found->at[BT_KNUCKLE] = c;
        if (role < 0)
            continue;
        if (found->at[role] != SIZE_MAX) {
            if (headings_repeat(cells, r, found->at, c - found->at[role]))
                break;
            const bool whole = found->at[BT_Y] != SIZE_MAX && found->at[BT_Z] != SIZE_MAX &&
                               found->headings[BT_Z].has_axis;
            const bool apart = !*bt_cells_at(cells, r, c - 1).text;
            if (h.unknown_words || (whole && role == BT_X && apart))
                continue;
            if (role != BT_X && found->headings[role].has_axis &&
                !found->headings[role].unknown_words)
                return false;
        }
        if (role == BT_X) {
            earlier_x = found->at[BT_X];
            earlier = found->headings[BT_X];
        }
        found->at[role] = c;
        found->headings[role] = h;
    }
    /* A section is often drawn with its own x across and y up, after the station's position. */
    found->across_up = found->at[BT_Z] == SIZE_MAX && earlier_x != SIZE_MAX &&
                       g_ascii_tolower(*bt_cells_at(cells, r, found->at[BT_X]).text) == 'x' &&
                       g_ascii_tolower(*bt_cells_at(cells, r, found->at[BT_Y]).text) == 'y';
    if (found->across_up) {
        memmove(&found->at[BT_Y], &found->at[BT_X], 2 * sizeof *found->at);
        memmove(&found->headings[BT_Y], &found->headings[BT_X], 2 * sizeof *found->headings);
        found->at[BT_X] = earlier_x;
        found->headings[BT_X] = earlier;
    }
    return found->at[BT_X] != SIZE_MAX && found->at[BT_Y] != SIZE_MAX &&
           found->at[BT_Z] != SIZE_MAX;
}

/* Whether the rows under the headings have numbers for y and z, and some x. */
static bool has_points(const BtCells *cells, const BtListColumns *found, bool decimal_comma)
{
    size_t n[3] = {0, 0, 0};
    for (size_t r = found->first_row; r < found->first_row + TRIAL_ROWS; r++)
        for (size_t k = BT_X; k <= BT_Z; k++) {
            const BtCell cell = bt_cells_at(cells, r, found->at[k]);
            if (k == BT_X ? !isnan(bt_heading_of(cell, decimal_comma).number)
                          : bt_value_of(cell, decimal_comma).n == 1)
                n[k]++;
        }
    return n[BT_X] > 0 && n[BT_Y] >= 4 && n[BT_Z] >= 4;
}

/* Takes units from the headings over the first points, such as a row of "(mm)". */
static void read_units(const BtCells *cells, BtListColumns *found)
{
    for (size_t k = BT_X; k <= BT_Z; k++)
        for (size_t r = found->first_row; r < found->first_row + 3; r++) {
            const BtHeading h = bt_heading_of(bt_cells_at(cells, r, found->at[k]), false);
            if (isnan(h.number) && !found->headings[k].unit.known)
                found->headings[k].unit = h.unit;
        }
}

/* Moves the columns that --columns counts from 0 to start at the sheet's first that is filled. */
static void start_at_first_column(const BtCells *cells, BtListColumns *columns)
{
    size_t left = SIZE_MAX;
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
        for (size_t c = 0; c < MIN(left, bt_cells_n_columns(cells)); c++)
            left = *bt_cells_at(cells, r, c).text ? c : left;
    for (size_t k = 0; k < BT_N_ROLES && left != SIZE_MAX; k++)
        columns->at[k] += columns->at[k] == SIZE_MAX ? 0 : left;
}

bool bt_list_columns_find(const BtCells *cells, const BtImportOptions *options, bool decimal_comma,
                          BtListColumns *columns)
{
    if (options->columns) {
        if (!bt_list_columns_parse(options->columns, columns, NULL) ||
            columns->at[BT_X] == SIZE_MAX)
            return false;
        start_at_first_column(cells, columns);
        read_units(cells, columns);
        return true;
    }
    for (size_t r = 0; r < MIN(bt_cells_n_rows(cells), MOST_TITLE_ROWS); r++) {
        if (!read_headings(cells, options, r, columns))
            continue;
        /* With --heading, the row may itself be a point. */
        const BtCell y = bt_cells_at(cells, r, columns->at[BT_Y]);
        columns->first_row = r + (bt_value_of(y, decimal_comma).n == 0);
        if (has_points(cells, columns, decimal_comma)) {
            read_units(cells, columns);
            return true;
        }
    }
    return false;
}

typedef struct {
    double low, high;
    size_t n_different;
    bool one_way; /* it rises, or falls, at every point */
} Spread;

static int compare_first(const void *a, const void *b)
{
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static Spread spread_of(const double *points, size_t n, size_t column)
{
    g_autofree double *sorted = g_new(double, n);
    size_t rises = 0, falls = 0;
    for (size_t k = 0; k < n; k++) {
        sorted[k] = points[3 * k + column];
        rises += k > 0 && sorted[k] > sorted[k - 1];
        falls += k > 0 && sorted[k] < sorted[k - 1];
    }
    qsort(sorted, n, sizeof *sorted, compare_first);
    Spread spread = {sorted[0], sorted[n - 1], 1, MAX(rises, falls) + 1 == n};
    for (size_t k = 1; k < n; k++)
        spread.n_different += sorted[k] != sorted[k - 1];
    return spread;
}

/* How far the column reaches at the station where it reaches least, as a share of its whole range.
 * Half-breadths shrink to little at the stem, while the deck stays high. */
static double least_reach(const double *points, size_t n, size_t x, size_t column, Spread spread)
{
    g_autofree double *pairs = g_new(double, 2 * n);
    const bool both_sides = fabs(spread.low + spread.high) < 0.01 * spread.high;
    const double from = both_sides ? 0 : spread.low;
    for (size_t k = 0; k < n; k++) {
        pairs[2 * k] = points[3 * k + x];
        pairs[2 * k + 1] = points[3 * k + column] - from;
    }
    qsort(pairs, n, 2 * sizeof *pairs, compare_first);
    double least = INFINITY, reach = 0;
    for (size_t k = 0; k < n; k++) {
        reach = fmax(reach, pairs[2 * k + 1]);
        if (k + 1 == n || pairs[2 * k + 2] != pairs[2 * k]) {
            least = fmin(least, reach);
            reach = 0;
        }
    }
    return least / (spread.high - from);
}

bool bt_list_infer_order(const double *points, size_t n, size_t order[3])
{
    if (n < 6)
        return false;
    Spread spreads[3];
    double spans[3];
    size_t x = 0;
    for (size_t c = 0; c < 3; c++) {
        spreads[c] = spread_of(points, n, c);
        spans[c] = spreads[c].high - spreads[c].low;
        x = spans[c] > spans[x] ? c : x;
        if (spreads[c].one_way || spans[c] == 0)
            return false;
    }
    /* A hull is longer than it is wide or deep, but a ratio of 100 shows station numbers or another
     * unit. Each station has several points. */
    const size_t a = x == 0 ? 1 : 0, b = x == 2 ? 1 : 2;
    if (spans[x] < 1.5 * MAX(spans[a], spans[b]) || spans[x] > 100 * MIN(spans[a], spans[b]) ||
        2 * spreads[x].n_different > n)
        return false;
    const double first = least_reach(points, n, x, a, spreads[a]),
                 second = least_reach(points, n, x, b, spreads[b]);
    /* Heights that are all at or below 0 may be depths, or y may be of the port side. */
    const bool z_first = first > 0.6 && second < 0.35 && spreads[a].high > 0;
    order[BT_X] = x;
    order[BT_Y] = z_first ? b : a;
    order[BT_Z] = z_first ? a : b;
    return true;
}
