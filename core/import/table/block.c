#include "core/import/table/block.h"

#include <math.h>
#include <string.h>

enum { MOST_HEADING_ROWS = 4, MOST_BLOCKS = 100 };

/* The share of its steps that must go one way for a row or column to pass for labels in order.
 * Less forgives more mistyped labels, but lets more offsets pass for labels. */
static const double MOSTLY = 0.85;

typedef enum {
    BLANK,
    REMARK,   /* a single cell that names no station */
    HEADINGS, /* several cells of words */
    SPARSE,   /* a station with too few offsets to be sure of */
    DATA,     /* mostly numbers */
} RowKind;

static size_t first_filled(const BtView *view, size_t row)
{
    size_t c = 0;
    while (c < bt_view_n_columns(view) && bt_view_kind(view, row, c) == BT_VALUE_EMPTY)
        c++;
    return c;
}

static RowKind kind_of_row(const BtView *view, size_t row)
{
    size_t n[BT_VALUE_TEXT + 1] = {0};
    for (size_t c = 0; c < bt_view_n_columns(view); c++) {
        const BtValueKind kind = bt_view_kind(view, row, c);
        if (kind != BT_VALUE_TEXT || !bt_view_cell(view, row, c).spanned)
            n[kind]++;
    }
    const size_t numbers = n[BT_VALUE_NUMBER], texts = n[BT_VALUE_TEXT];
    const size_t values = numbers + n[BT_VALUE_NONE] + n[BT_VALUE_DITTO];
    if (numbers >= 1 && values >= 2 && values > texts)
        return DATA;
    if (texts > 1)
        return HEADINGS;
    if (values + texts == 0)
        return BLANK;
    return bt_heading_names_station(bt_view_heading(view, row, first_filled(view, row))) ? SPARSE
                                                                                         : REMARK;
}

/* Whether any cell of the row plainly names a line, or a group of lines. */
static bool names_lines(const BtView *view, size_t row)
{
    for (size_t c = 0; c < bt_view_n_columns(view); c++) {
        const BtHeading h = bt_view_heading(view, row, c);
        if (!h.unknown_words && (bt_role_is_line(h.role) || h.has_axis))
            return true;
    }
    return false;
}

/* Words between two stations are a remark, and not the headings of a new table, if they name no
 * line and the stations' numbers carry on past them. */
static void find_remarks(const BtView *view, RowKind *rows)
{
    double last = NAN, step = NAN;
    for (size_t r = 0, above = 0, column = 0; r < bt_view_n_rows(view); r++) {
        if (rows[r] != DATA)
            continue;
        const size_t c = first_filled(view, r);
        const BtHeading label = bt_view_heading(view, r, c);
        const double number = bt_heading_names_station(label) ? label.number : NAN;
        bool carries_on = c == column && (isnan(step) ? number > last : (number - last) * step > 0);
        for (size_t k = above + 1; carries_on && k < r; k++)
            carries_on = rows[k] != HEADINGS || !names_lines(view, k);
        for (size_t k = above + 1; carries_on && k < r; k++)
            rows[k] = rows[k] == HEADINGS ? REMARK : rows[k];
        step = number - last;
        last = number;
        above = r;
        column = c;
    }
}

/* The numbers along a row or down a column. */
typedef struct {
    size_t n, rises, falls;
    bool regular; /* every step is a whole number of the smallest */
} Series;

/* Goes from a cell down its column, or else along its row, to just before index `end`. */
static Series series_of(const BtView *view, size_t row, size_t column, bool down, size_t end)
{
    g_autoptr(GArray) steps = g_array_new(false, false, sizeof(double));
    Series s = {0, 0, 0, true};
    double last = NAN, least = INFINITY;
    for (size_t k = down ? row : column; k < end; k++) {
        const double number = bt_view_number(view, down ? k : row, down ? column : k);
        const double step = fabs(number - last);
        s.n += isnan(number) ? 0U : 1U;
        s.rises += number > last;
        s.falls += number < last;
        if (step > 0) {
            g_array_append_val(steps, step);
            least = MIN(least, step);
        }
        if (!isnan(number))
            last = number;
    }
    for (size_t k = 0; k < steps->len; k++) {
        const double times = g_array_index(steps, double, k) / least;
        s.regular &= fabs(times - round(times)) < 1e-3 && times < 20;
    }
    return s;
}

/* Whether at least this share of the steps go the same way. */
static bool is_ordered(Series s, double share)
{
    return s.n >= 2 && (double)MAX(s.rises, s.falls) >= share * (double)(s.n - 1);
}

/* Whether the label belongs in the top left corner of a table, as "Station", "x" and "WL" do. */
static bool is_corner_label(BtHeading label)
{
    return isnan(label.number) &&
           (label.role == BT_ROLE_STATION || label.role == BT_ROLE_POSITION ||
            label.role == BT_ROLE_WATERLINE || (!label.role && label.has_axis));
}

/* Whether a row of numbers is the headings of a new table: they are in order, and their label is a
 * corner's, or is missing after a gap. */
static bool heads_new_table(const BtView *view, size_t row, size_t labels, bool after_gap)
{
    const BtValueKind kind = bt_view_kind(view, row, labels);
    const bool unlabelled = kind == BT_VALUE_EMPTY && after_gap;
    const bool corner =
        kind == BT_VALUE_TEXT && is_corner_label(bt_view_heading(view, row, labels));
    if (!unlabelled && !corner)
        return false;
    return is_ordered(series_of(view, row, labels + 1, false, bt_view_n_columns(view)), MOSTLY);
}

/* The first column that is well filled in rows first..end - 1. It skips titles and notes to the
 * left of the table. */
static size_t first_column(const BtView *view, size_t first, size_t end)
{
    for (size_t c = 0; c < bt_view_n_columns(view); c++) {
        size_t filled = 0, numbers = 0;
        for (size_t r = first; r < end; r++) {
            filled += *bt_view_cell(view, r, c).text && !bt_view_cell(view, r, c).spanned;
            numbers += bt_view_kind(view, r, c) != BT_VALUE_TEXT &&
                       bt_view_kind(view, r, c) != BT_VALUE_EMPTY;
        }
        if (10 * filled >= 6 * (end - first) || (numbers >= 3 && numbers >= filled))
            return c;
    }
    return 0;
}

/* Takes a few rows above the block as its headings, but none above row `limit` or beyond three
 * blank rows. */
static void find_top(BtBlock *b, const RowKind *rows, size_t limit)
{
    b->top = b->first;
    for (size_t r = b->first, taken = 0, gap = 0;
         r > limit && taken < MOST_HEADING_ROWS && gap <= 2; r--) {
        if (rows[r - 1] == BLANK) {
            gap++;
        } else {
            gap = 0;
            taken++;
            b->top = r - 1;
        }
    }
}

/* Whether the rows of headings name or number over a third of the columns. */
static bool has_headings(const BtBlock *b)
{
    size_t n_columns = 0, n_headed = 0;
    for (size_t c = b->left; c < b->right; c++) {
        const bool used = bt_view_kind(&b->view, b->first, c) != BT_VALUE_EMPTY;
        bool found = false;
        for (size_t r = b->top; used && !found && r < b->first; r++) {
            const BtHeading h = bt_view_heading(&b->view, r, c);
            found = !bt_view_cell(&b->view, r, c).spanned &&
                    (bt_role_is_line(h.role) || !isnan(h.number));
        }
        n_columns += used;
        n_headed += found;
    }
    return n_headed >= 2 && 3 * n_headed > n_columns + 1;
}

/* Whether the block's first column labels the stations, rather than holding offsets. */
static bool has_labels(const BtBlock *b, const BtImportOptions *options)
{
    const BtView *view = &b->view;
    const size_t c = b->left, n_rows = b->end - b->first;
    const BtHeading corner = bt_block_own_heading(b, c);
    if (corner.role == BT_ROLE_STATION || corner.role == BT_ROLE_POSITION)
        return true;
    if (corner.role == BT_ROLE_WATERLINE && !isnan(corner.number))
        return false;
    size_t texts = 0;
    for (size_t r = b->first; r < b->end; r++)
        texts += bt_view_kind(view, r, c) == BT_VALUE_TEXT;
    if (bt_view_kind(view, b->first, c) == BT_VALUE_TEXT || 2 * texts > n_rows ||
        bt_view_heading(view, b->first, c).role == BT_ROLE_POSITION)
        return true;
    if (options->waterline_heights && options->waterline_heights->len == b->right - b->left)
        return false;
    const Series down = series_of(view, b->first + 1, c, true, b->end);
    const bool top_is_empty = bt_view_kind(view, b->first, c) == BT_VALUE_EMPTY;
    return down.n + texts + 1 >= n_rows - n_rows / 5 &&
           (is_ordered(down, MOSTLY) || (top_is_empty && down.rises + down.falls + 1 == down.n));
}

/* Whether the first row is headings although it starts with a number, usually 0. Then the numbers
 * across it are in order, and either its label is out of order with those below, or its steps are
 * regular and those of the next row are not. */
static bool has_number_in_corner(const BtBlock *b, Series across)
{
    const BtView *view = &b->view;
    const Series all = series_of(view, b->first, b->labels, true, b->end);
    const Series rest = series_of(view, b->first + 1, b->labels, true, b->end);
    const Series next = series_of(view, b->first + 1, b->left, false, b->right);
    return is_ordered(across, 1) &&
           (MAX(all.rises, all.falls) == MAX(rest.rises, rest.falls) ||
            (across.regular && across.n >= 4 && !(next.regular && next.rises + next.falls > 1)));
}

/* Whether the block's first row, although it is numbers, holds headings such as waterline
 * heights. */
static bool is_heading_row(const BtBlock *b)
{
    const Series across = series_of(&b->view, b->first, b->left, false, b->right);
    const bool headings_above = has_headings(b);
    if (b->labels == BT_NO_COLUMN)
        return !headings_above && across.n >= 3 && is_ordered(across, 1) && across.regular &&
               across.n == b->right - b->left;
    const BtHeading label = bt_view_heading(&b->view, b->first, b->labels);
    if (bt_heading_names_station(label))
        return !headings_above && has_number_in_corner(b, across);
    if (label.role == BT_ROLE_TRANSOM || label.role == BT_ROLE_STEM || label.role == BT_ROLE_STERN)
        return false;
    const bool empty = bt_view_kind(&b->view, b->first, b->labels) == BT_VALUE_EMPTY;
    const bool spanned = bt_view_cell(&b->view, b->first, b->labels).spanned;
    return !headings_above || is_corner_label(label) ||
           ((empty || spanned || (label.unit.known && !label.unknown_words)) &&
            is_ordered(across, 0.7));
}

static bool is_empty_column(const BtBlock *b, size_t c)
{
    for (size_t r = b->first; r < b->end; r++)
        if (bt_view_kind(&b->view, r, c) != BT_VALUE_EMPTY)
            return false;
    return true;
}

/* The difference between the greatest and the least number of a column; NAN if it has none. */
static double span_of(const BtBlock *b, size_t c)
{
    double low = NAN, high = NAN;
    for (size_t r = b->first; r < b->end; r++) {
        low = fmin(low, bt_view_number(&b->view, r, c));
        high = fmax(high, bt_view_number(&b->view, r, c));
    }
    return high - low;
}

/* Whether a column whose heading does not say so holds the stations' positions. Its numbers are in
 * order; and under unknown words, they span much more than the offsets do. */
static bool may_hold_positions(const BtBlock *b, size_t c, BtHeading h)
{
    const Series down = series_of(&b->view, b->first, c, true, b->end);
    if (!isnan(h.number) || h.role || h.has_axis || !is_ordered(down, 1) || !has_headings(b))
        return false;
    if (!h.unknown_words || h.unit.known)
        return true;
    double widest = 0;
    for (size_t other = b->left; other < b->right; other++)
        widest = other == c ? widest : fmax(widest, span_of(b, other));
    return down.n >= 3 && span_of(b, c) > 2 * widest;
}

/* Takes the last column as the positions, if only the labels stand before the offsets. */
static void take_positions_from_right(BtBlock *b)
{
    if (b->labels == BT_NO_COLUMN || b->positions != BT_NO_COLUMN || b->right < b->left + 3)
        return;
    const size_t c = b->right - 1;
    const BtHeading h = bt_block_own_heading(b, c);
    if (h.role == BT_ROLE_POSITION && isnan(h.number) && !h.unknown_words &&
        is_ordered(series_of(&b->view, b->first, c, true, b->end), 1))
        b->positions = --b->right;
}

/* Finds which of the leading columns hold the stations' labels and their positions, and moves
 * b->left past them. They may stand side by side, after a column that only counts the rows. */
static void find_labels_and_positions(BtBlock *b)
{
    if (bt_block_own_heading(b, b->labels).role == BT_ROLE_POSITION) {
        b->positions = b->labels;
        b->labels = BT_NO_COLUMN;
    }
    for (; b->left + 1 < b->right; b->left++) {
        const BtHeading h = bt_block_own_heading(b, b->left);
        if (is_empty_column(b, b->left) && !h.role && isnan(h.number) &&
            bt_block_own_heading(b, b->left + 1).role == BT_ROLE_POSITION)
            continue;
        const bool unnamed = may_hold_positions(b, b->left, h);
        const bool second_station_column =
            h.role == BT_ROLE_STATION && b->labels != BT_NO_COLUMN &&
            bt_block_own_heading(b, b->labels).role == BT_ROLE_STATION;
        /* An empty column headed "Position" is a title for the next ones, which give an x for each
         * line. The first of those places the stations. */
        const bool title = h.role == BT_ROLE_POSITION && is_empty_column(b, b->left) &&
                           bt_role_is_named_line(bt_block_own_heading(b, b->left + 1).role);
        if (title && b->positions == BT_NO_COLUMN) {
            b->positions = b->left + 1;
            return;
        }
        if ((h.role == BT_ROLE_POSITION || unnamed || (second_station_column && h.unit.known)) &&
            b->positions == BT_NO_COLUMN)
            b->positions = b->left;
        else if (h.role == BT_ROLE_STATION && !second_station_column)
            b->labels = b->left;
        else if (h.role != BT_ROLE_STATION && h.role != BT_ROLE_POSITION)
            return;
    }
}

/* The column of labels of another table to the right of this one; b->right if there is none. */
static size_t next_table_column(const BtBlock *b)
{
    for (size_t c = b->left + 1; c + 1 < b->right; c++) {
        const BtHeading h = bt_block_own_heading(b, c);
        const bool unnamed = !h.role && isnan(h.number) && !h.has_axis && is_empty_column(b, c - 1);
        if ((h.role == BT_ROLE_STATION || h.role == BT_ROLE_POSITION || unnamed) &&
            is_ordered(series_of(&b->view, b->first, c, true, b->end), MOSTLY))
            return c;
    }
    return b->right;
}

static bool heads_stations(const BtBlock *b, size_t c)
{
    const BtRole role = bt_block_own_heading(b, c).role;
    return role == BT_ROLE_STATION || role == BT_ROLE_POSITION;
}

/* If the stations are named only in the last one or two columns, takes those as the labels and
 * positions, and returns true. */
static bool take_labels_from_right(BtBlock *b)
{
    size_t first = b->left;
    while (first < b->right && !heads_stations(b, first))
        first++;
    if (first < b->left + 2 || first + 2 < b->right || first == b->right ||
        !heads_stations(b, b->right - 1) || !isnan(bt_block_own_heading(b, first).number) ||
        (!bt_role_is_line(bt_block_own_heading(b, b->left).role) &&
         isnan(bt_block_own_heading(b, b->left).number)))
        return false;
    for (; b->right > first; b->right--) {
        if (bt_block_own_heading(b, b->right - 1).role == BT_ROLE_STATION)
            b->labels = b->right - 1;
        else
            b->positions = b->right - 1;
    }
    return true;
}

/* Separates the labels and headings of `b` from its offsets, and appends a block for each of the
 * tables that stand side by side in it. */
static void add_blocks(BtBlock b, const BtImportOptions *options, GArray *blocks)
{
    while (b.right > b.left && is_empty_column(&b, b.right - 1))
        b.right--;
    if (take_labels_from_right(&b)) {
        g_array_append_val(blocks, b);
        return;
    }
    if (has_labels(&b, options))
        b.labels = b.left++;
    for (int k = 0; k < MOST_HEADING_ROWS && b.first + 2 < b.end && is_heading_row(&b); k++)
        b.first++;
    /* In a transposed view, a note under the table looks like a last column with only a heading. */
    while (b.right > b.left && is_empty_column(&b, b.right - 1) &&
           !bt_role_is_line(bt_block_own_heading(&b, b.right - 1).role) &&
           isnan(bt_view_number(&b.view, b.first - 1, b.right - 1)))
        b.right--;
    const size_t right = b.right;
    while (b.left < right && b.first + 1 < b.end && blocks->len < MOST_BLOCKS) {
        if (b.labels != BT_NO_COLUMN)
            find_labels_and_positions(&b);
        b.right = next_table_column(&b);
        if (b.right == right)
            take_positions_from_right(&b);
        g_array_append_val(blocks, b);
        b = (BtBlock){b.view, b.top, b.first, b.end, b.right + 1, right, b.right, BT_NO_COLUMN};
    }
}

/* The row after the table's last. A table runs on over blank rows and remarks, until new
 * headings. */
static size_t end_of_table(const BtView *view, const RowKind *rows, size_t first, size_t labels)
{
    size_t end = first + 1;
    for (size_t r = end; r < bt_view_n_rows(view) && rows[r] != HEADINGS; r++) {
        if (rows[r] == DATA && r > first + 2 && heads_new_table(view, r, labels, r > end))
            break;
        const bool continues = rows[r] == SPARSE && first_filled(view, r) == labels && r <= end + 1;
        if (rows[r] == DATA || continues)
            end = r + 1;
    }
    return end;
}

void bt_blocks_find(const BtView *view, const BtImportOptions *options, GArray *blocks)
{
    const size_t n = bt_view_n_rows(view);
    g_autofree RowKind *rows = g_new0(RowKind, n + 1);
    for (size_t r = 0; r < n; r++)
        rows[r] = kind_of_row(view, r);
    find_remarks(view, rows);
    for (size_t r = 0, last_end = 0, tries = 0; r < n && tries < MOST_BLOCKS; r++) {
        if (rows[r] != DATA)
            continue;
        /* Finding the table's end needs its column of labels, so guess that from its first rows. */
        size_t sample_end = r;
        while (sample_end < n && sample_end < r + 50 && rows[sample_end] != HEADINGS)
            sample_end++;
        while (rows[sample_end - 1] < SPARSE)
            sample_end--;
        size_t labels = first_column(view, r, sample_end), first = r;
        const size_t end = end_of_table(view, rows, r, labels);
        labels = first_column(view, r, end);
        /* Stations with few offsets may come before the first full row. */
        while (first > last_end && rows[first - 1] == SPARSE &&
               first_filled(view, first - 1) == labels &&
               bt_heading_names_station(bt_view_heading(view, r, labels)))
            first--;
        BtBlock block = {*view,        first,       first, end, labels, bt_view_n_columns(view),
                         BT_NO_COLUMN, BT_NO_COLUMN};
        find_top(&block, rows, last_end);
        const size_t before = blocks->len;
        add_blocks(block, options, blocks);
        if (blocks->len > before)
            last_end = end;
        r = end - 1;
        tries++;
    }
}
