/* What the headings of a block say when they are read together. */
#include "core/import/table/block.h"

#include "core/import/result.h"

#include <math.h>
#include <string.h>

/* A title longer than this is a sentence, and names no line. */
enum { LONGEST_NAME = 40, WIDEST_GROUP = 64 };

static bool is_title(const BtBlock *block, size_t row, size_t column)
{
    for (size_t c = column + 1; c < MIN(bt_view_n_columns(&block->view), column + WIDEST_GROUP);
         c++)
        if (*bt_view_cell(&block->view, row, c).text && !bt_view_cell(&block->view, row, c).spanned)
            return false;
    return row + 1 < block->first;
}

BtHeading bt_block_corner(const BtBlock *block, size_t column)
{
    BtHeading all = {.number = NAN};
    for (size_t r = block->first; r-- > block->top;) {
        const BtCell cell = bt_view_cell(&block->view, r, column);
        const BtHeading h = bt_view_heading(&block->view, r, column);
        /* Above the nearest heading there may be titles. */
        const bool far = all.role || all.unknown || !isnan(all.number) || all.has_axis;
        const bool of_stations = h.role == BT_ROLE_STATION || h.role == BT_ROLE_POSITION;
        if (strlen(cell.text) > LONGEST_NAME || (far && (h.unknown || !isnan(h.number))) ||
            (!h.role && h.unit.known && is_title(block, r, column)))
            continue;
        /* "Height (m)" heads the row of levels beside it, and its unit is theirs. */
        const bool aside = !h.role && h.has_axis && h.axis == BT_AXIS_Z &&
                           bt_view_kind(&block->view, r, column + 1) != BT_VALUE_TEXT &&
                           (column == block->labels || column == block->places);
        const BtKnownUnit unit =
            all.unit.known || aside || (far && !of_stations) ? all.unit : h.unit;
        const bool places = h.role == BT_ROLE_POSITION && all.role == BT_ROLE_STATION;
        if (*cell.text && (!far || places ||
                           (h.role == BT_ROLE_STATION && isnan(all.number) &&
                            all.role != BT_ROLE_POSITION && !bt_role_is_named(all.role))))
            all = h;
        all.unit = unit;
    }
    return all;
}

static bool has_values(const BtBlock *block, size_t column)
{
    for (size_t r = block->first; r < block->end; r++)
        if (bt_view_kind(&block->view, r, column) == BT_VALUE_NUMBER)
            return true;
    return false;
}

/* Of a row that numbers the lines and one that gives their heights, the second counts. */
static int rank_of_numbers(const BtBlock *block, size_t row)
{
    double last = NAN;
    size_t steps = 0, ones = 0, units = 0;
    for (size_t c = block->left; c < MIN(block->right, block->left + 12); c++) {
        const BtHeading h = bt_view_heading(&block->view, row, c);
        steps += fabs(h.number - last) > 0;
        ones += fabs(h.number - last) == 1;
        units += h.number_unit.known;
        last = isnan(h.number) ? last : h.number;
    }
    return steps == 0 ? 0 : 2 * units > steps ? 3 : 4 * ones < 3 * steps ? 2 : 1;
}

static void take_number(BtHeading *all, const BtHeading *h)
{
    all->number = h->number;
    all->number_unit = h->number_unit;
    all->numbered = h->numbered;
    all->hyphen = h->hyphen;
    all->relative = h->relative;
}

/* Adds what a heading over several columns says of one of them. */
static void inherit(BtHeading *all, const BtHeading *group)
{
    if (group->role == BT_ROLE_STATION || group->role == BT_ROLE_POSITION)
        return;
    const bool numbered = !isnan(all->number);
    const bool family = group->role == BT_ROLE_WATERLINE || group->role == BT_ROLE_BUTTOCK ||
                        group->role == BT_ROLE_DIAGONAL;
    if (!all->role && !group->unknown &&
        (family ? numbered && isnan(group->number)
                : bt_role_is_named(group->role) && !numbered && all->has_axis))
        all->role = group->role;
    if (!all->has_axis && group->has_axis) {
        all->has_axis = true;
        all->axis = group->axis;
    }
    all->downwards |= group->downwards;
    /* "Waterlines (m)" gives the unit of their heights, not of the offsets under them. */
    const bool of_levels =
        numbered &&
        (group->has_axis ? group->axis == BT_AXIS_Z && all->role != BT_ROLE_BUTTOCK : family);
    BtKnownUnit *unit = of_levels ? &all->number_unit : &all->unit;
    if (!unit->known && isnan(group->number) && !bt_role_is_named(group->role) &&
        (group->has_axis || family))
        *unit = group->unit;
}

/* The nearest heading to the left that may stand for this column too. In the last row, only one
 * with no offsets of its own does. */
static bool find_group(const BtBlock *block, size_t row, size_t column, size_t *found)
{
    const size_t limit = MIN(block->left, MIN(block->labels, block->places));
    for (size_t c = column; c-- > limit && column - c < WIDEST_GROUP;)
        if (*bt_view_cell(&block->view, row, c).text &&
            (row + 1 < block->first || c < block->left || !has_values(block, c))) {
            *found = c;
            return true;
        }
    return false;
}

static void add_own(const BtBlock *block, size_t row, size_t column, BtHeading *all, int *rank,
                    GString *title)
{
    const BtCell cell = bt_view_cell(&block->view, row, column);
    BtHeading h = bt_view_heading(&block->view, row, column);
    if (title->len == 0) {
        *all = h;
        *rank = isnan(h.number) ? 0 : MAX(1, rank_of_numbers(block, row));
        g_string_assign(title, cell.text);
        return;
    }
    const BtCell next = bt_view_cell(&block->view, row, column + 1);
    const bool shared =
        cell.text == bt_view_cell(&block->view, row, column - 1).text || cell.text == next.text;
    const int own_rank =
        isnan(h.number) || strlen(cell.text) > LONGEST_NAME ? 0 : rank_of_numbers(block, row);
    const bool names = !all->role && h.role && h.role != BT_ROLE_STATION &&
                       strlen(cell.text) <= LONGEST_NAME &&
                       (own_rank > 0 || (isnan(all->number) && (!shared || all->has_axis)));
    if (own_rank > *rank && !bt_role_is_named(all->role)) {
        take_number(all, &h);
        *rank = own_rank;
    } else if (own_rank > 0 && !isnan(all->number)) {
        all->numbered = false;
    }
    all->design |= h.design && !shared && *next.text;
    all->role = names ? h.role : all->role;
    if (names || own_rank > 0) {
        g_string_prepend_c(title, ' ');
        g_string_prepend(title, cell.text);
    }
    inherit(all, &h);
}

BtHeading bt_block_heading(const BtBlock *block, size_t column, char **title)
{
    const BtView *view = &block->view;
    BtHeading all = {.number = NAN};
    GString *text = g_string_new("");
    int rank = 0;
    for (size_t r = block->first; r-- > block->top;) {
        const char *own = bt_view_cell(view, r, column).text;
        const bool repeated = r + 1 < block->first && own == bt_view_cell(view, r + 1, column).text;
        if (*own && !repeated)
            add_own(block, r, column, &all, &rank, text);
        size_t c;
        if ((*own && r + 1 < block->first) || !find_group(block, r, column, &c))
            continue;
        const BtHeading group = bt_view_heading(view, r, c);
        const BtRole before = all.role;
        inherit(&all, &group);
        if (group.role == BT_ROLE_POSITION && c >= block->left && c + 1 == block->places)
            all.role = column == block->places ? BT_ROLE_IGNORED : BT_ROLE_POSITION;
        if (all.role != before && bt_role_is_named(all.role))
            g_string_assign(text, bt_view_cell(view, r, c).text);
    }
    *title = g_strdelimit(g_string_free(text, false), "\n", ' ');
    return all;
}

/* The share of the lines, down or across, that are widest somewhere between their ends. */
static double share_arched(const BtBlock *b, bool down)
{
    double arched = 0, n = 0;
    const size_t from = down ? b->left : b->first, to = down ? b->right : b->end;
    size_t end = down ? b->end : b->right;
    /* Totals and remarks would make any line seem to close. */
    while (
        end > 0 &&
        (down ? bt_view_heading(&b->view, end - 1, b->labels) : bt_block_corner(b, end - 1)).role ==
            BT_ROLE_FOREIGN)
        end--;
    for (size_t line = from; line < to; line += 1 + (to - from) / 20) {
        double first = NAN, last = NAN, most = 0;
        for (size_t k = down ? b->first : b->left; k < end; k++) {
            last = fmax(bt_view_number(&b->view, down ? k : line, down ? line : k), 0);
            first = isnan(first) ? last : first;
            most = MAX(most, last);
        }
        arched += MAX(first, last) < 0.85 * most;
        n += most > 0;
    }
    return n > 0 ? arched / n : 0;
}

typedef struct {
    double n, lines, stations, low, high;
} Tally;

static void tally(Tally *t, BtHeading h)
{
    t->n++;
    t->lines += bt_role_is_line(h.role) ||
                (!h.role && h.has_axis && h.axis == BT_AXIS_Z && !isnan(h.number));
    t->stations += bt_role_is_landmark(h.role) || (h.role == BT_ROLE_STATION && !isnan(h.number));
    t->low = fmin(t->low, h.number);
    t->high = fmax(t->high, h.number);
}

static double lean_of(Tally t)
{
    return t.n > 0 ? sqrt(t.stations / t.n) - sqrt(t.lines / t.n) : 0;
}

/* "x\z" says that x goes down the side, and so does "Station/WL", less surely. */
static double lean_of_corner(const BtBlock *b, size_t column)
{
    g_autofree char *plain =
        bt_plain_text(b->first > b->top ? bt_view_cell(&b->view, b->first - 1, column).text : "");
    g_auto(GStrv) halves = g_strsplit_set(plain, "\\/", 2);
    if (!halves[0] || !halves[1]) {
        const BtHeading h = bt_block_corner(b, column);
        const bool stations = h.role == BT_ROLE_STATION || h.role == BT_ROLE_POSITION;
        return (b->view.turned ? 0 : 1) * (stations ? 0.7 : h.role == BT_ROLE_WATERLINE ? -0.7 : 0);
    }
    const BtRole first = bt_heading_parse(halves[0], false).role,
                 second = bt_heading_parse(halves[1], false).role;
    const double lean = first == BT_ROLE_POSITION ? 5
                        : second == BT_ROLE_POSITION
                            ? -1.5
                            : (first == BT_ROLE_STATION) - (second == BT_ROLE_STATION);
    return b->view.turned ? -lean : lean;
}

double bt_block_likeness(const BtBlock *block, double *size)
{
    const size_t side = block->places != BT_NO_COLUMN ? block->places : block->labels;
    Tally down = {.low = NAN, .high = NAN}, across = down;
    *size = 0;
    for (size_t r = block->first;
         side != BT_NO_COLUMN && r < MIN(block->end, block->first + BT_MAX_STATIONS); r++)
        tally(&down, bt_view_heading(&block->view, r, side));
    for (size_t c = block->left; c < MIN(block->right, block->left + BT_MAX_LINES); c++) {
        g_autofree char *title = NULL;
        const BtHeading h = bt_block_heading(block, c, &title);
        double numbers = 0;
        for (size_t r = block->first; r < block->end; r++)
            numbers += bt_view_kind(&block->view, r, c) == BT_VALUE_NUMBER;
        if (numbers > 0)
            tally(&across, h);
        const bool heights = h.role == BT_ROLE_BUTTOCK || h.role == BT_ROLE_DIAGONAL;
        const bool line = bt_role_is_line(h.role) || (!h.role && !isnan(h.number));
        *size += numbers * (heights ? 0.3 : line ? 1 : *title ? 0.05 : 0.3);
    }
    /* Ships are longer than they are deep; a huge ratio only shows two units. */
    const double longer = log10((down.high - down.low) / (across.high - across.low));
    const bool paired = bt_block_corner(block, block->labels).role == BT_ROLE_STATION &&
                        bt_block_corner(block, block->places).role == BT_ROLE_POSITION;
    return 4 * (lean_of(down) - lean_of(across)) + (paired ? 3 : 0) +
           (side != BT_NO_COLUMN ? lean_of_corner(block, side) : 0) +
           2 * (share_arched(block, true) - share_arched(block, false)) +
           (fabs(longer) < 1.8 ? 0.6 * CLAMP(longer, -1, 1) : 0) + (block->view.turned ? 0 : 0.3);
}
