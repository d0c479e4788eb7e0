#include "core/report/place-tables.h"

#include "core/base/language.h"
#include "core/math/statistics.h"

static const char *cut_name(const BtHull *hull, const BtGap *gap)
{
    static const char *const NAMES[] = {N_("Section"), N_("Waterline"), N_("Buttock"),
                                        N_("Diagonal"), N_("Line")};
    const BtLine *line = bt_hull_find_line(hull, gap->line, NULL);
    return line ? line->name : _(NAMES[gap->cut]);
}

BtTable *bt_places_table(const BtHull *hull, const GArray *places, const char *key,
                         const char *title)
{
    const BtNotation notation = bt_hull_particulars(hull)->notation;
    const bool feet = bt_notation_unit(notation) == BT_UNIT_FT;
    const char *unit = bt_notation_key(notation);
    const double least = bt_least_unfairness(hull), scale = feet ? 0.0254 : 0.001;
    const BtColumn columns[] = {
        {"number", C_("number of a row", "No.")},
        {"kind", _("Kind")},
        {"size", _("Gap"), feet ? "in" : "mm", scale, MAX(bt_decimals_for(least / scale, 2), 0)},
        {"x", "x", unit},
        {"y", "y", unit},
        {"z", "z", unit},
        {"cut", _("Batten along")},
        {"offsets", _("Offsets that cause it")}};
    BtTable *table = bt_table_new(key, title);
    bt_table_add_columns(table, columns, G_N_ELEMENTS(columns));
    for (size_t k = 0; k < places->len; k++) {
        const BtUnfairPlace *place = &g_array_index(places, BtUnfairPlace, k);
        const double at[] = {place->at.x, place->at.y, place->at.z};
        g_autofree char *offsets = bt_unfair_place_offsets(hull, place, BT_MOST_CAUSES);
        bt_table_number(table, (double)k + 1);
        bt_table_text(table, bt_unfair_place_kind(place));
        bt_table_number(table, place->size);
        for (size_t axis = 0; axis < 3; axis++)
            bt_table_both(table, at[axis],
                          bt_length_text(at[axis], notation, bt_round_step(2 * least)).text);
        bt_table_text(table, cut_name(hull, &place->gap));
        bt_table_text(table, offsets);
    }
    return table;
}

char *bt_places_summary(const BtHull *hull, const GArray *places)
{
    if (places->len == 0)
        return g_strdup(_("no unfair place"));
    const BtText size = bt_gap_label(g_array_index(places, BtUnfairPlace, 0).size,
                                     bt_hull_particulars(hull)->notation);
    return g_strdup_printf(
        ngettext("%u unfair place, of %s", "%u unfair places, the largest %s", places->len),
        places->len, size.text);
}
