/* Deciding what line each column is, where its heading alone does not say. */
#include "core/import/table/draft.h"

#include <math.h>
#include <string.h>

enum { MOST_SEAMS = 40 };

static size_t count_role(const BtDraft *draft, BtRole role)
{
    size_t n = 0;
    for (size_t j = 0; j < draft->columns->len; j++)
        n += bt_draft_column(draft, j)->said.role == role;
    return n;
}

static bool says_heights(const BtHeading *h)
{
    return h->has_axis && h->axis == BT_AXIS_Z;
}

/* Whatever it is called, a line with both heights and half-breadths is neither a waterline nor a
 * buttock: it is a seam or a ribband. */
static void find_seams(BtDraft *draft)
{
    for (size_t j = 0; j < MIN(draft->columns->len, BT_MAX_LINES); j++) {
        BtDraftColumn *first = bt_draft_column(draft, j);
        const BtHeading *h = &first->said;
        if (h->role || !h->has_axis || !(isnan(h->number) ? h->unknown : h->numbered))
            continue;
        g_autofree char *name = bt_heading_name(first->text);
        for (size_t k = j + 1; k < MIN(draft->columns->len, j + MOST_SEAMS) && !h->role; k++) {
            BtDraftColumn *second = bt_draft_column(draft, k);
            if (second->said.role || !second->said.has_axis || second->said.axis == h->axis)
                continue;
            g_autofree char *other = bt_heading_name(second->text);
            if (g_ascii_strcasecmp(name, other) != 0)
                continue;
            first->said.role = second->said.role = BT_ROLE_RAIL;
            bt_reading_remark(draft->reading,
                              "taken as lines in a smooth skin (--heading can call one a chine)",
                              first->place);
        }
    }
}

/* Columns with only a number, or nothing, are waterlines, unless they stand under "Heights" beside
 * others that are. Words that mean nothing here, as in "Spt 3", serve if they are all there is. */
static void find_waterlines(BtDraft *draft)
{
    size_t plain = count_role(draft, BT_ROLE_WATERLINE), numbered = 0, headed = 0;
    for (size_t j = 0; j < draft->columns->len; j++) {
        const BtHeading *h = &bt_draft_column(draft, j)->said;
        plain += !h->role && !isnan(h->number) && !h->unknown && !says_heights(h);
        numbered += !h->role && !isnan(h->number) && !h->unknown;
        headed += h->role || !isnan(h->number);
    }
    const GArray *heights = draft->reading->options.waterline_heights;
    const bool all =
        heights && heights->len == draft->columns->len && count_role(draft, BT_ROLE_IGNORED) == 0;
    for (size_t j = 0; j < draft->columns->len; j++) {
        BtHeading *h = &bt_draft_column(draft, j)->said;
        if (h->role || (!all && (isnan(h->number) ? 2 * headed >= draft->columns->len
                                                  : h->unknown && plain + numbered > 1)))
            continue;
        h->role =
            says_heights(h) && plain > 0 && !isnan(h->number) ? BT_ROLE_BUTTOCK : BT_ROLE_WATERLINE;
    }
}

static bool has_level(const BtDraft *draft, size_t end, const BtHeading *h)
{
    for (size_t j = 0; j < end; j++) {
        const BtHeading *other = &bt_draft_column(draft, j)->said;
        if (other->role == h->role && other->number == h->number && other->hyphen == h->hyphen &&
            other->number_unit.unit == h->number_unit.unit)
            return true;
    }
    return false;
}

/* The other half of a named line: the column with its name, or else the only one of its kind. */
static const BtDraftColumn *partner_of(const BtDraft *draft, const BtDraftColumn *column)
{
    g_autofree char *name = bt_heading_name(column->text);
    const BtDraftColumn *only = NULL;
    for (size_t j = 0; j < draft->columns->len; j++) {
        const BtDraftColumn *other = bt_draft_column(draft, j);
        if (other == column || other->said.role != column->said.role)
            continue;
        g_autofree char *other_name = bt_heading_name(other->text);
        if (g_ascii_strcasecmp(name, other_name) == 0)
            return other;
        only = other;
    }
    return count_role(draft, column->said.role) == 2 ? only : NULL;
}

static size_t distance_to(const BtDraft *draft, size_t j, BtRole role)
{
    size_t nearest = draft->columns->len;
    for (size_t k = 0; k < draft->columns->len; k++)
        if (bt_draft_column(draft, k)->said.role == role)
            nearest = MIN(nearest, k > j ? k - j : j - k);
    return nearest;
}

/* Half-breadths are greatest amidships, where the heights of a keel are least. */
static bool is_arched(const BtDraft *draft, size_t j)
{
    double first = NAN, last = NAN, most = 0;
    for (size_t k = 0; k < draft->entries->len; k++) {
        const BtEntry *entry = bt_draft_entry(draft, k);
        if (entry->column != j || entry->value.n == 0)
            continue;
        last = entry->value.numbers[0];
        first = isnan(first) ? last : first;
        most = MAX(most, last);
    }
    return most > 1.2 * MAX(first, last);
}

static void find_axis(BtDraft *draft, size_t j)
{
    BtDraftColumn *column = bt_draft_column(draft, j);
    BtHeading *h = &column->said;
    const BtDraftColumn *partner = partner_of(draft, column);
    const bool among_waterlines =
        distance_to(draft, j, BT_ROLE_WATERLINE) < distance_to(draft, j, BT_ROLE_BUTTOCK);
    h->has_axis = true;
    if (partner && partner->said.has_axis) {
        h->axis = partner->said.axis == BT_AXIS_Y ? BT_AXIS_Z : BT_AXIS_Y;
        return;
    }
    const bool low = h->role == BT_ROLE_PROFILE || h->role == BT_ROLE_KEEL;
    const bool leads = h->role == BT_ROLE_KEEL && distance_to(draft, j, BT_ROLE_WATERLINE) == 1 &&
                       (j == 0 || is_arched(draft, j));
    h->axis = among_waterlines && (partner || !low || leads) ? BT_AXIS_Y : BT_AXIS_Z;
    bt_reading_remark(draft->reading,
                      h->axis == BT_AXIS_Y ? "taken as half-breadths" : "taken as heights",
                      column->place);
}

static void sort_named(BtDraft *draft, BtDraftColumn *column)
{
    BtHeading *h = &column->said;
    const BtDraftColumn *partner = partner_of(draft, column);
    const bool low =
        h->role == BT_ROLE_PROFILE || h->role == BT_ROLE_KEEL || h->role == BT_ROLE_RABBET;
    if (partner && partner->said.axis != h->axis)
        return;
    if (partner && partner < column && g_ascii_strcasecmp(partner->text, column->text) == 0) {
        bt_draft_drop_column(draft, column, "the line has been given already");
    } else if (h->axis == BT_AXIS_Z) {
        if (!low && h->role != BT_ROLE_SHEER)
            bt_draft_drop_column(draft, column, "the line has heights but no half-breadths");
    } else if (low && count_role(draft, BT_ROLE_WATERLINE) > 0) {
        h->role = BT_ROLE_FLAT;
    } else if (h->role != BT_ROLE_SHEER || draft->reading->options.depth == 0) {
        bt_draft_drop_column(draft, column,
                             h->role == BT_ROLE_SHEER
                                 ? "the deck has no heights (--depth gives one)"
                                 : "the line has half-breadths but no heights");
    }
}

static void sort_other(BtDraft *draft, size_t j, bool *restarted)
{
    BtDraftColumn *column = bt_draft_column(draft, j);
    BtHeading *h = &column->said;
    const bool level = h->role == BT_ROLE_WATERLINE || h->role == BT_ROLE_BUTTOCK;
    const bool repeats = level && has_level(draft, j, h);
    h->axis = h->role == BT_ROLE_BUTTOCK ? BT_AXIS_Z : BT_AXIS_Y;
    if (repeats || (*restarted && h->role == BT_ROLE_WATERLINE && !h->numbered)) {
        *restarted |= !h->numbered && has_level(draft, j - 1, h);
        bt_draft_drop_column(draft, column, "the line has been given already");
    } else if (h->role == BT_ROLE_FLAT &&
               has_level(draft, draft->columns->len, &(BtHeading){BT_ROLE_WATERLINE})) {
        bt_draft_drop_column(draft, column, "there is a waterline at 0 as well");
    } else if (h->role == BT_ROLE_DIAGONAL) {
        bt_draft_drop_column(draft, column, "a table does not say where its diagonals lie");
    } else if (h->role == BT_ROLE_IGNORED) {
        h->role = BT_ROLE_NONE;
    } else if (!level && h->role != BT_ROLE_FLAT) {
        bt_draft_drop_column(
            draft, column,
            "the heading names no line of the hull's side (--heading gives another)");
    }
}

void bt_draft_sort_columns(BtDraft *draft)
{
    find_seams(draft);
    find_waterlines(draft);
    const size_t n = draft->columns->len;
    g_autofree bool *named = g_new0(bool, n + 1);
    bool restarted = false;
    for (size_t j = 0; j < n; j++) {
        const BtHeading *h = &bt_draft_column(draft, j)->said;
        named[j] = bt_role_is_named(h->role);
        if (named[j] && !h->has_axis)
            find_axis(draft, j);
    }
    for (size_t j = 0; j < n; j++)
        if (named[j])
            sort_named(draft, bt_draft_column(draft, j));
    for (size_t j = 0; j < n; j++)
        if (!named[j] || bt_draft_column(draft, j)->said.role == BT_ROLE_FLAT)
            sort_other(draft, j, &restarted);
}
