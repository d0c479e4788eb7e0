/* Reads the rows of headings of a block together, and scores how much it is like a table of
 * offsets. */
#include "core/import/table/block.h"

#include "core/import/result.h"

#include <math.h>
#include <string.h>

enum {
    LONGEST_NAME = 40, /* bytes; a longer heading is a sentence, and names no line */
    WIDEST_GROUP = 64, /* columns that one heading may stand over */
};

/* Whether the cell is above the last row of headings, and has nothing to its right. */
static bool is_title(const BtBlock *block, size_t row, size_t column)
{
    for (size_t c = column + 1; c < MIN(bt_view_n_columns(&block->view), column + WIDEST_GROUP);
         c++)
        if (*bt_view_cell(&block->view, row, c).text && !bt_view_cell(&block->view, row, c).spanned)
            return false;
    return row + 1 < block->first;
}

BtHeading bt_block_own_heading(const BtBlock *block, size_t column)
{
    BtHeading combined = {.number = NAN};
    for (size_t r = block->first; r-- > block->top;) {
        const BtCell cell = bt_view_cell(&block->view, r, column);
        const BtHeading h = bt_view_heading(&block->view, r, column);
        /* Going upwards, once one heading has been found the rest may be mere titles. */
        const bool found =
            combined.role || combined.unknown_words || !isnan(combined.number) || combined.has_axis;
        const bool of_stations = h.role == BT_ROLE_STATION || h.role == BT_ROLE_POSITION;
        if (strlen(cell.text) > LONGEST_NAME || (found && (h.unknown_words || !isnan(h.number))) ||
            (!h.role && h.unit.known && is_title(block, r, column)))
            continue;
        /* "Height (m)" heads the row of levels beside it, and its unit is theirs. */
        const bool heads_levels = !h.role && h.has_axis && h.axis == BT_AXIS_Z &&
                                  bt_view_kind(&block->view, r, column + 1) != BT_VALUE_TEXT &&
                                  (column == block->labels || column == block->positions);
        const BtKnownUnit unit =
            combined.unit.known || heads_levels || (found && !of_stations) ? combined.unit : h.unit;
        const bool gives_positions = h.role == BT_ROLE_POSITION && combined.role == BT_ROLE_STATION;
        if (*cell.text &&
            (!found || gives_positions ||
             (h.role == BT_ROLE_STATION && isnan(combined.number) &&
              combined.role != BT_ROLE_POSITION && !bt_role_is_named_line(combined.role))))
            combined = h;
        combined.unit = unit;
    }
    return combined;
}

static bool has_values(const BtBlock *block, size_t column)
{
    for (size_t r = block->first; r < block->end; r++)
        if (bt_view_kind(&block->view, r, column) == BT_VALUE_NUMBER)
            return true;
    return false;
}

typedef enum { NO_SERIES, STEPS_OF_ONE, OTHER_STEPS, WITH_UNITS } NumberRank;

/* How much the numbers in a row of headings are like lengths rather than a count. Where one row
 * numbers the waterlines and another gives their heights, the higher rank is used. */
static NumberRank rank_of_numbers(const BtBlock *block, size_t row)
{
    double last = NAN;
    size_t steps = 0, ones = 0, units = 0;
    for (size_t c = block->left; c < MIN(block->right, block->left + 12); c++) {
        const BtHeading h = bt_view_heading(&block->view, row, c);
        steps += fabs(h.number - last) > 0;
        ones += fabs(h.number - last) == 1;
        units += h.number_unit.known;
        if (!isnan(h.number))
            last = h.number;
    }
    if (steps == 0)
        return NO_SERIES;
    if (2 * units > steps)
        return WITH_UNITS;
    return 4 * ones < 3 * steps ? OTHER_STEPS : STEPS_OF_ONE;
}

bool bt_block_is_row_of_totals(const BtBlock *block, size_t row)
{
    const BtHeading label =
        bt_view_heading(&block->view, row, MIN(block->labels, block->positions));
    if (row + 1 >= block->first || (label.has_axis && label.axis == BT_AXIS_Z) ||
        (label.role != BT_ROLE_UNRELATED && label.role != BT_ROLE_POSITION &&
         label.role != BT_ROLE_MAXIMUM))
        return false;
    /* "x" over a row of numbers is a table's corner. */
    const char *text = bt_view_cell(&block->view, row, MIN(block->labels, block->positions)).text;
    return g_ascii_tolower(text[0]) != 'x' && rank_of_numbers(block, row + 1) != NO_SERIES &&
           bt_view_kind(&block->view, row, block->left) == BT_VALUE_NUMBER;
}

static void take_number(BtHeading *combined, const BtHeading *h)
{
    combined->number = h->number;
    combined->number_unit = h->number_unit;
    combined->numbered = h->numbered;
    combined->hyphen = h->hyphen;
    combined->relative = h->relative;
}

/* Adds to a column's heading, `combined`, what a heading over a group of columns says of it. */
static void inherit(BtHeading *combined, const BtHeading *group)
{
    if (group->role == BT_ROLE_STATION || group->role == BT_ROLE_POSITION)
        return;
    const bool has_number = !isnan(combined->number);
    const bool of_parallel_lines = group->role == BT_ROLE_WATERLINE ||
                                   group->role == BT_ROLE_BUTTOCK ||
                                   group->role == BT_ROLE_DIAGONAL;
    if (!combined->role && !group->unknown_words &&
        (of_parallel_lines
             ? has_number && isnan(group->number)
             : bt_role_is_named_line(group->role) && !has_number && combined->has_axis))
        combined->role = group->role;
    if (!combined->has_axis && group->has_axis) {
        combined->has_axis = true;
        combined->axis = group->axis;
    }
    combined->downwards |= group->downwards;
    /* "Waterlines (m)" gives the unit of their heights, not of the offsets under them. */
    const bool gives_heights = group->axis == BT_AXIS_Z && combined->role != BT_ROLE_BUTTOCK;
    const bool of_levels = has_number && (group->has_axis ? gives_heights : of_parallel_lines);
    BtKnownUnit *unit = of_levels ? &combined->number_unit : &combined->unit;
    if (!unit->known && isnan(group->number) && !bt_role_is_named_line(group->role) &&
        (group->has_axis || of_parallel_lines))
        *unit = group->unit;
}

/* Finds the nearest heading to the left in this row, which may stand over this column too. In the
 * last row of headings, only one with no offsets under it can. */
static bool find_group(const BtBlock *block, size_t row, size_t column, size_t *found)
{
    const size_t limit = MIN(block->left, MIN(block->labels, block->positions));
    for (size_t c = column; c-- > limit && column - c < WIDEST_GROUP;)
        if (*bt_view_cell(&block->view, row, c).text &&
            (row + 1 < block->first || c < block->left || !has_values(block, c))) {
            *found = c;
            return true;
        }
    return false;
}

/* Adds the heading at (row, column) to `combined` and `title`, which hold what the rows below it
 * say. *rank is that of the number in `combined`. */
static void add_heading_cell(const BtBlock *block, size_t row, size_t column, BtHeading *combined,
                             NumberRank *rank, GString *title)
{
    const BtCell cell = bt_view_cell(&block->view, row, column);
    BtHeading h = bt_view_heading(&block->view, row, column);
    if (title->len == 0) {
        *combined = h;
        *rank = isnan(h.number) ? NO_SERIES : MAX(STEPS_OF_ONE, rank_of_numbers(block, row));
        g_string_assign(title, cell.text);
        return;
    }
    const BtCell next = bt_view_cell(&block->view, row, column + 1);
    /* Cells of one merged range share their text. */
    const bool merged =
        cell.text == bt_view_cell(&block->view, row, column - 1).text || cell.text == next.text;
    const NumberRank row_rank = isnan(h.number) || strlen(cell.text) > LONGEST_NAME
                                    ? NO_SERIES
                                    : rank_of_numbers(block, row);
    const bool gives_role =
        !combined->role && h.role && h.role != BT_ROLE_STATION &&
        strlen(cell.text) <= LONGEST_NAME &&
        (row_rank > NO_SERIES || (isnan(combined->number) && (!merged || combined->has_axis)));
    if (row_rank > *rank && !bt_role_is_named_line(combined->role)) {
        take_number(combined, &h);
        *rank = row_rank;
    } else if (row_rank > NO_SERIES && !isnan(combined->number)) {
        combined->numbered = false;
    }
    combined->design |= h.design && !merged && *next.text;
    if (gives_role)
        combined->role = h.role;
    if (gives_role || row_rank > NO_SERIES) {
        g_string_prepend_c(title, ' ');
        g_string_prepend(title, cell.text);
    }
    inherit(combined, &h);
}

/* Where stations are columns, a title such as "Heights" stands a little above their labels, at the
 * start of a row of the sheet. */
static void inherit_title(const BtBlock *block, BtHeading *combined)
{
    const BtView *view = &block->view;
    const size_t edge = MIN(block->left, MIN(block->labels, block->positions));
    if (!view->transposed || combined->has_axis)
        return;
    for (size_t c = edge; c-- > 0 && edge - c <= 3 && !has_values(block, c);)
        for (size_t r = block->top; r < block->first; r++) {
            const BtHeading title = bt_view_heading(view, r, c);
            g_autofree char *plain = bt_plain_text(bt_view_cell(view, r, c).text);
            const bool says_both = strstr(plain, "height") && strstr(plain, "breadth");
            if (title.has_axis && !title.role && !title.unknown_words && !says_both &&
                (title.axis == BT_AXIS_Y || bt_role_is_named_line(combined->role)))
                inherit(combined, &title);
        }
}

BtHeading bt_block_line_heading(const BtBlock *block, size_t column, char **title)
{
    const BtView *view = &block->view;
    BtHeading combined = {.number = NAN};
    GString *text = g_string_new("");
    NumberRank rank = NO_SERIES;
    for (size_t r = block->first; r-- > block->top;) {
        if (bt_block_is_row_of_totals(block, r))
            continue;
        const char *cell_text = bt_view_cell(view, r, column).text;
        const bool repeated =
            r + 1 < block->first && cell_text == bt_view_cell(view, r + 1, column).text;
        if (*cell_text && !repeated)
            add_heading_cell(block, r, column, &combined, &rank, text);
        size_t c;
        if ((*cell_text && r + 1 < block->first) || !find_group(block, r, column, &c))
            continue;
        const BtHeading group = bt_view_heading(view, r, c);
        const BtRole before = combined.role;
        inherit(&combined, &group);
        if (group.role == BT_ROLE_POSITION && c >= block->left && c + 1 == block->positions)
            combined.role = column == block->positions ? BT_ROLE_IGNORED : BT_ROLE_POSITION;
        if (combined.role != before && bt_role_is_named_line(combined.role))
            g_string_assign(text, bt_view_cell(view, r, c).text);
    }
    inherit_title(block, &combined);
    *title = g_strdelimit(g_string_free(text, false), "\n", ' ');
    return combined;
}

/* A row or column has a peak if both its ends are under this share of its greatest value. More
 * takes tumblehome for a peak; less misses the waterlines of a wide transom. */
static const double PEAK_RATIO = 0.85;

/* The share of the columns (if `down`) or rows whose values peak between their ends. Half-breadths
 * do so along a waterline, but seldom up a station. */
static double share_with_peak(const BtBlock *b, bool down)
{
    double with_peak = 0, n = 0;
    const size_t from = down ? b->left : b->first, to = down ? b->right : b->end;
    size_t end = down ? b->end : b->right;
    /* Leave out totals and remarks at the end, which would make any line seem to fall again. */
    for (; end > 0; end--) {
        const BtHeading last =
            down ? bt_view_heading(&b->view, end - 1, b->labels) : bt_block_own_heading(b, end - 1);
        if (last.role != BT_ROLE_UNRELATED)
            break;
    }
    for (size_t line = from; line < to; line += 1 + (to - from) / 20) {
        double first = NAN, last = NAN, most = 0;
        for (size_t k = down ? b->first : b->left; k < end; k++) {
            last = fmax(bt_view_number(&b->view, down ? k : line, down ? line : k), 0);
            if (isnan(first))
                first = last;
            most = MAX(most, last);
        }
        with_peak += MAX(first, last) < PEAK_RATIO * most;
        n += most > 0;
    }
    return n > 0 ? with_peak / n : 0;
}

/* The headings along one side of a block. */
typedef struct {
    double n, lines, stations; /* how many in all, and how many name lines and stations */
    double low, high;          /* the range of their numbers */
    double last, repeats;      /* the last number, and how many equal the one before */
} Tally;

static void tally(Tally *t, BtHeading h)
{
    t->repeats += t->n > 0 && h.number == t->last;
    t->last = h.number;
    t->n++;
    t->lines += bt_role_is_line(h.role) ||
                (!h.role && h.has_axis && h.axis == BT_AXIS_Z && !isnan(h.number));
    t->stations +=
        bt_role_is_named_station(h.role) || (h.role == BT_ROLE_STATION && !isnan(h.number));
    t->low = fmin(t->low, h.number);
    t->high = fmax(t->high, h.number);
}

/* From 1 if all the headings name stations, to -1 if all name lines. */
static double stations_over_lines(Tally t)
{
    return t.n > 0 ? sqrt(t.stations / t.n) - sqrt(t.lines / t.n) : 0;
}

/* Positive if the corner cell says that the stations are the rows of this view, and negative if it
 * says that they are the columns. "x\z" says that x goes down the side of the sheet, and so, less
 * surely, do "Station/WL" and "Station". */
static double corner_score(const BtBlock *b, size_t column)
{
    g_autofree char *plain =
        bt_plain_text(b->first > b->top ? bt_view_cell(&b->view, b->first - 1, column).text : "");
    g_auto(GStrv) halves = g_strsplit_set(plain, "\\/", 2);
    if (!halves[0] || !halves[1]) {
        const BtHeading h = bt_block_own_heading(b, column);
        if (b->view.transposed)
            return 0;
        if (h.role == BT_ROLE_STATION || h.role == BT_ROLE_POSITION)
            return 0.7;
        return h.role == BT_ROLE_WATERLINE ? -0.7 : 0;
    }
    const BtRole first = bt_heading_parse(halves[0], false).role,
                 second = bt_heading_parse(halves[1], false).role;
    double score = (first == BT_ROLE_STATION) - (second == BT_ROLE_STATION);
    if (first == BT_ROLE_POSITION)
        score = 5;
    else if (second == BT_ROLE_POSITION)
        score = -1.5;
    return b->view.transposed ? -score : score;
}

/* What each number under this heading adds to the size of a block: most if it is surely a
 * half-breadth, and least if the heading names something that is not a line. */
static double weight_of_column(BtHeading h, const char *title)
{
    if (h.role == BT_ROLE_BUTTOCK || h.role == BT_ROLE_DIAGONAL)
        return 0.3;
    if (bt_role_is_line(h.role) || (!h.role && !isnan(h.number)))
        return 1;
    return *title ? 0.05 : 0.3;
}

/* Labels along one side of a block, to see whether they are in order. */
typedef struct {
    double n, named, rises, falls, last;
} Order;

static void follow(Order *order, double number, bool named)
{
    order->n++;
    order->named += named || (isnan(order->last) && !isnan(number));
    order->rises += !named && number > order->last;
    order->falls += !named && number < order->last;
    order->last = isnan(number) ? order->last : number;
}

/* Labels in no order rise as often as they fall, so only the excess counts. Unlabelled rows or
 * columns are possible, with options. */
static double share_in_order(Order order)
{
    return fmax(0.3, (order.named + fabs(order.rises - order.falls)) / fmax(order.n, 1));
}

double bt_block_sureness(const BtBlock *block)
{
    const size_t labels = block->positions != BT_NO_COLUMN ? block->positions : block->labels;
    Order down = {.last = NAN}, across = down;
    double numbers = 0, others = 0;
    for (size_t r = block->first; r < block->end; r++) {
        const BtHeading h = bt_view_heading(&block->view, r, labels);
        if (bt_view_kind(&block->view, r, labels) != BT_VALUE_EMPTY)
            follow(&down, h.number, h.role && isnan(h.number));
        for (size_t c = block->left; c < block->right; c++) {
            const BtValue value =
                bt_value_of(bt_view_cell(&block->view, r, c), block->view.decimal_comma);
            numbers += value.n == 1;
            others += value.n > 1 || value.kind == BT_VALUE_TEXT;
        }
    }
    for (size_t c = block->left; c < MIN(block->right, block->left + BT_MAX_LINES); c++) {
        g_autofree char *title = NULL;
        const BtHeading h = bt_block_line_heading(block, c, &title);
        follow(&across, h.number, bt_role_is_line(h.role));
    }
    return share_in_order(down) * share_in_order(across) * numbers / fmax(numbers + others, 1);
}

/* What each sign that the stations are rows adds to the score, at full strength. The weights are
 * pure numbers, and say which sign wins when they disagree. */
static const double HEADINGS_WEIGHT = 4; /* stations are named down the side, and lines across */
static const double PAIRED_WEIGHT = 3;   /* a column of labels stands beside one of positions */
static const double PEAK_WEIGHT = 2;     /* the columns peak in the middle, and the rows do not */
static const double LENGTH_WEIGHT = 0.6; /* the numbers down the side span more than those across */
static const double USUAL_WEIGHT = 0.3;  /* the sheet is not transposed */

double bt_block_layout_score(const BtBlock *block, double *size)
{
    const size_t stations_column =
        block->positions != BT_NO_COLUMN ? block->positions : block->labels;
    Tally down = {.low = NAN, .high = NAN}, across = down;
    *size = 0;
    for (size_t r = block->first;
         stations_column != BT_NO_COLUMN && r < MIN(block->end, block->first + BT_MAX_STATIONS);
         r++)
        tally(&down, bt_view_heading(&block->view, r, stations_column));
    for (size_t c = block->left; c < MIN(block->right, block->left + BT_MAX_LINES); c++) {
        g_autofree char *title = NULL;
        const BtHeading h = bt_block_line_heading(block, c, &title);
        double numbers = 0;
        for (size_t r = block->first; r < block->end; r++)
            numbers += bt_view_kind(&block->view, r, c) == BT_VALUE_NUMBER;
        if (numbers > 0)
            tally(&across, h);
        *size += numbers * weight_of_column(h, title);
    }
    /* A grid has each station once, where a list of points repeats it. */
    if (2 * down.repeats > down.n)
        *size *= 0.1;
    /* Ships are longer than they are deep. A ratio over about 60 means only that the units differ.
     */
    const double log_span_ratio = log10((down.high - down.low) / (across.high - across.low));
    const bool paired = bt_block_own_heading(block, block->labels).role == BT_ROLE_STATION &&
                        bt_block_own_heading(block, block->positions).role == BT_ROLE_POSITION;
    return HEADINGS_WEIGHT * (stations_over_lines(down) - stations_over_lines(across)) +
           (paired ? PAIRED_WEIGHT : 0) +
           (stations_column != BT_NO_COLUMN ? corner_score(block, stations_column) : 0) +
           PEAK_WEIGHT * (share_with_peak(block, true) - share_with_peak(block, false)) +
           (fabs(log_span_ratio) < 1.8 ? LENGTH_WEIGHT * CLAMP(log_span_ratio, -1, 1) : 0) +
           (block->view.transposed ? 0 : USUAL_WEIGHT);
}
