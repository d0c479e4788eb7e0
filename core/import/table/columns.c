/* Deciding what line each column is, where its heading alone does not say. */
#include "core/base/language.h"
#include "core/import/table/raw-table.h"

#include <math.h>
#include <string.h>

/* How many columns apart the heights and the half-breadths of a seam may be. */
enum { WIDEST_PAIR = 40 };

static size_t count_role(const BtRawTable *table, BtRole role)
{
    size_t n = 0;
    for (size_t j = 0; j < table->columns->len; j++)
        n += bt_raw_column(table, j)->heading.role == role;
    return n;
}

static bool says_heights(const BtHeading *h)
{
    return h->has_axis && h->axis == BT_AXIS_Z;
}

/* Two columns with the same unknown name, one of heights and one of half-breadths, are a line such
 * as a plank seam or a ribband. */
static void find_seams(BtRawTable *table)
{
    for (size_t j = 0; j < MIN(table->columns->len, BT_MAX_LINES); j++) {
        BtRawColumn *first = bt_raw_column(table, j);
        const BtHeading *h = &first->heading;
        if (h->role || !h->has_axis || !(isnan(h->number) ? h->unknown_words : h->numbered))
            continue;
        g_autofree char *name = bt_heading_name(first->text);
        for (size_t k = j + 1; k < MIN(table->columns->len, j + WIDEST_PAIR) && !h->role; k++) {
            BtRawColumn *second = bt_raw_column(table, k);
            if (second->heading.role || !second->heading.has_axis ||
                second->heading.axis == h->axis)
                continue;
            g_autofree char *other = bt_heading_name(second->text);
            if (g_ascii_strcasecmp(name, other) != 0)
                continue;
            first->heading.role = second->heading.role = BT_ROLE_OTHER_LINE;
            bt_reading_remark(table->reading,
                              _("taken as lines in a smooth skin (--heading can call one a chine)"),
                              first->where);
        }
    }
}

/* Columns headed by only a number, or by nothing, are waterlines; but those under "Heights" are
 * buttocks if the table has other waterlines. A number with an unknown word, as in "Spt 3", is a
 * waterline only if there is at most one clearer heading. */
static void find_waterlines(BtRawTable *table)
{
    size_t plain = count_role(table, BT_ROLE_WATERLINE), with_numbers = 0, headed = 0;
    for (size_t j = 0; j < table->columns->len; j++) {
        const BtHeading *h = &bt_raw_column(table, j)->heading;
        plain += !h->role && !isnan(h->number) && !h->unknown_words && !says_heights(h);
        with_numbers += !h->role && !isnan(h->number) && !h->unknown_words;
        headed += h->role || !isnan(h->number);
    }
    const GArray *heights = table->reading->options.waterline_heights;
    const bool all_listed =
        heights && heights->len == table->columns->len && count_role(table, BT_ROLE_IGNORED) == 0;
    for (size_t j = 0; j < table->columns->len; j++) {
        BtHeading *h = &bt_raw_column(table, j)->heading;
        const bool doubtful = isnan(h->number) ? 2 * headed >= table->columns->len
                                               : h->unknown_words && plain + with_numbers > 1;
        if (h->role || (doubtful && !all_listed))
            continue;
        h->role =
            says_heights(h) && plain > 0 && !isnan(h->number) ? BT_ROLE_BUTTOCK : BT_ROLE_WATERLINE;
    }
}

/* Whether a column before `end` has the same role and number as `h`. */
static bool has_level(const BtRawTable *table, size_t end, const BtHeading *h)
{
    for (size_t j = 0; j < end; j++) {
        const BtHeading *other = &bt_raw_column(table, j)->heading;
        if (other->role == h->role && other->number == h->number && other->hyphen == h->hyphen &&
            other->number_unit.unit == h->number_unit.unit)
            return true;
    }
    return false;
}

/* The other half of a named line: the column with its name, or else the only one of its kind. */
static const BtRawColumn *partner_of(const BtRawTable *table, const BtRawColumn *column)
{
    g_autofree char *name = bt_heading_name(column->text);
    const BtRawColumn *only = NULL;
    for (size_t j = 0; j < table->columns->len; j++) {
        const BtRawColumn *other = bt_raw_column(table, j);
        if (other == column || other->heading.role != column->heading.role)
            continue;
        g_autofree char *other_name = bt_heading_name(other->text);
        if (g_ascii_strcasecmp(name, other_name) == 0)
            return other;
        only = other;
    }
    return count_role(table, column->heading.role) == 2 ? only : NULL;
}

/* How many columns lie from column j to the nearest with this role. */
static size_t distance_to(const BtRawTable *table, size_t j, BtRole role)
{
    size_t nearest = table->columns->len;
    for (size_t k = 0; k < table->columns->len; k++)
        if (bt_raw_column(table, k)->heading.role == role)
            nearest = MIN(nearest, k > j ? k - j : j - k);
    return nearest;
}

/* Whether the column peaks between its ends, as the half-breadths of a keel do and its heights do
 * not. */
static bool is_arched(const BtRawTable *table, size_t j)
{
    double first = NAN, last = NAN, most = 0;
    for (size_t k = 0; k < table->entries->len; k++) {
        const BtRawEntry *entry = bt_raw_entry(table, k);
        if (entry->column != j || entry->value.n == 0)
            continue;
        last = entry->value.numbers[0];
        if (isnan(first))
            first = last;
        most = MAX(most, last);
    }
    return most > 1.2 * MAX(first, last);
}

/* Decides whether the column of a named line holds half-breadths or heights, when its heading does
 * not say. It is the opposite of its partner, or else like the columns that it stands among. */
static void find_axis(BtRawTable *table, size_t j)
{
    BtRawColumn *column = bt_raw_column(table, j);
    BtHeading *h = &column->heading;
    const BtRawColumn *partner = partner_of(table, column);
    const bool among_waterlines =
        distance_to(table, j, BT_ROLE_WATERLINE) < distance_to(table, j, BT_ROLE_BUTTOCK);
    h->has_axis = true;
    if (partner && partner->heading.has_axis) {
        h->axis = partner->heading.axis == BT_AXIS_Y ? BT_AXIS_Z : BT_AXIS_Y;
        return;
    }
    const bool low = h->role == BT_ROLE_PROFILE || h->role == BT_ROLE_KEEL;
    const bool is_keel_breadth = h->role == BT_ROLE_KEEL &&
                                 distance_to(table, j, BT_ROLE_WATERLINE) == 1 &&
                                 (j == 0 || is_arched(table, j));
    h->axis = among_waterlines && (partner || !low || is_keel_breadth) ? BT_AXIS_Y : BT_AXIS_Z;
    bt_reading_remark(table->reading,
                      h->axis == BT_AXIS_Y ? _("taken as half-breadths") : _("taken as heights"),
                      column->where);
}

/* Deals with a named line that has only one of its two coordinates. Heights alone serve for a keel,
 * profile, rabbet or deck. Half-breadths alone are the flat of bottom, or a deck at the given
 * depth. Any other is left out. */
static void check_named_line(BtRawTable *table, BtRawColumn *column)
{
    BtHeading *h = &column->heading;
    const BtRawColumn *partner = partner_of(table, column);
    const bool low =
        h->role == BT_ROLE_PROFILE || h->role == BT_ROLE_KEEL || h->role == BT_ROLE_RABBET;
    if (partner && partner->heading.axis != h->axis)
        return;
    if (partner && partner < column && g_ascii_strcasecmp(partner->text, column->text) == 0) {
        bt_raw_drop_column(table, column, _("the line has been given already"));
    } else if (h->axis == BT_AXIS_Z) {
        if (!low && h->role != BT_ROLE_SHEER)
            bt_raw_drop_column(table, column, _("the line has heights but no half-breadths"));
    } else if (low && count_role(table, BT_ROLE_WATERLINE) > 0) {
        h->role = BT_ROLE_BASELINE;
    } else if (h->role != BT_ROLE_SHEER || table->reading->options.depth == 0) {
        bt_raw_drop_column(table, column,
                           h->role == BT_ROLE_SHEER
                               ? _("the deck has no heights (--depth gives one)")
                               : _("the line has half-breadths but no heights"));
    }
}

/* Sets the axis of a column that is not a named line, or leaves it out. *restarted becomes true
 * when the series of waterlines starts again, since the rest is then some other table. */
static void check_other_column(BtRawTable *table, size_t j, bool *restarted)
{
    BtRawColumn *column = bt_raw_column(table, j);
    BtHeading *h = &column->heading;
    const bool has_a_level = h->role == BT_ROLE_WATERLINE || h->role == BT_ROLE_BUTTOCK;
    const bool repeats = has_a_level && has_level(table, j, h);
    h->axis = h->role == BT_ROLE_BUTTOCK ? BT_AXIS_Z : BT_AXIS_Y;
    if (repeats || (*restarted && h->role == BT_ROLE_WATERLINE && !h->numbered)) {
        *restarted |= !h->numbered && has_level(table, j - 1, h);
        bt_raw_drop_column(table, column, _("the line has been given already"));
    } else if (h->role == BT_ROLE_BASELINE &&
               has_level(table, table->columns->len, &(BtHeading){BT_ROLE_WATERLINE})) {
        bt_raw_drop_column(table, column, _("there is a waterline at 0 as well"));
    } else if (h->role == BT_ROLE_DIAGONAL) {
        bt_raw_drop_column(table, column, _("a table does not say where its diagonals lie"));
    } else if (h->role == BT_ROLE_IGNORED) {
        h->role = BT_ROLE_NONE;
    } else if (!has_a_level && h->role != BT_ROLE_BASELINE) {
        bt_raw_drop_column(
            table, column,
            _("the heading names no line of the hull's side (--heading gives another)"));
    }
}

void bt_raw_classify_columns(BtRawTable *table)
{
    find_seams(table);
    find_waterlines(table);
    const size_t n = table->columns->len;
    g_autofree bool *named = g_new0(bool, n + 1);
    bool restarted = false;
    for (size_t j = 0; j < n; j++) {
        const BtHeading *h = &bt_raw_column(table, j)->heading;
        named[j] = bt_role_is_named_line(h->role);
        if (named[j] && !h->has_axis)
            find_axis(table, j);
    }
    for (size_t j = 0; j < n; j++)
        if (named[j])
            check_named_line(table, bt_raw_column(table, j));
    for (size_t j = 0; j < n; j++)
        if (!named[j] || bt_raw_column(table, j)->heading.role == BT_ROLE_BASELINE)
            check_other_column(table, j, &restarted);
}
