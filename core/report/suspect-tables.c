#include "core/report/suspect-tables.h"

#include "core/base/language.h"
#include "core/lines/spacing.h"

/* By BtSlipKind, for programs that read the table. */
static const char *const KINDS[] = {"offset", "no-hull", "row-moved", "swapped", "unit"};

static BtTable *numbered_table(const BtHull *hull, const BtSurface *surface, const GArray *suspects,
                               const char *key, const char *title, size_t first)
{
    const BtNotation notation = bt_hull_particulars(hull)->notation;
    const char *unit = bt_notation_key(notation);
    BtTable *table = bt_table_new(key, title);
    bt_table_add_columns(table,
                         (BtColumn[]){{"number", C_("number of a row", "No.")},
                                      {"place", _("Place")},
                                      {"x"},
                                      {"z"},
                                      {"coordinate"},
                                      {"value", C_("the value that an offset has", "Is"), unit},
                                      {"suggested", _("Should be"), unit},
                                      {"reason", _("Reason")},
                                      {"kind"}},
                         9);
    for (size_t k = 0; k < suspects->len; k++) {
        const BtSuspect *suspect = &g_array_index(suspects, BtSuspect, k);
        g_autofree char *place = bt_suspect_place(hull, suspect);
        bt_table_number(table, (double)(first + k));
        bt_table_text(table, place);
        bt_table_numbers(table, (double[]){suspect->x, suspect->z}, 2);
        const char *coordinate = suspect->axis == BT_AXIS_Y ? "y" : "z";
        bt_table_text(table, suspect->point ? coordinate : "x"); /* an ending has no point */
        const double step = bt_resolution(bt_surface_bounds(surface));
        bt_table_both(table, suspect->value, bt_length_text(suspect->value, notation, step).text);
        bt_table_both(table, suspect->suggested,
                      bt_length_text(suspect->suggested, notation, step).text);
        bt_table_text(table, suspect->reason);
        bt_table_text(table, KINDS[suspect->kind]);
    }
    return table;
}

BtTable *bt_suspects_table(const BtHull *hull, const BtSurface *surface, const GArray *suspects,
                           const char *key, const char *title)
{
    return numbered_table(hull, surface, suspects, key, title, 1);
}

BtTable *bt_doubtful_table(const BtHull *hull, const BtSurface *surface, const GArray *doubtful,
                           size_t first)
{
    return numbered_table(hull, surface, doubtful, "doubtful",
                          _("Doubtful: mended only if you accept them"), first);
}
