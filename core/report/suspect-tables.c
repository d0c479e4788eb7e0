#include "core/report/suspect-tables.h"

#include "core/lines/spacing.h"

BtTable *bt_suspects_table(const BtHull *hull, const BtSurface *surface, const GArray *suspects,
                           const char *key, const char *title)
{
    const BtNotation notation = bt_hull_particulars(hull)->notation;
    const char *unit = bt_notation_key(notation);
    BtTable *table = bt_table_new(key, title);
    bt_table_add_columns(table,
                         (BtColumn[]){{"number", "No."},
                                      {"place", "Place"},
                                      {"x"},
                                      {"z"},
                                      {"coordinate"},
                                      {"value", "Is", unit},
                                      {"suggested", "Should be", unit},
                                      {"reason", "Reason"}},
                         8);
    for (size_t k = 0; k < suspects->len; k++) {
        const BtSuspect *suspect = &g_array_index(suspects, BtSuspect, k);
        g_autofree char *place = bt_suspect_place(hull, suspect);
        bt_table_number(table, (double)k + 1);
        bt_table_text(table, place);
        bt_table_numbers(table, (double[]){suspect->x, suspect->z}, 2);
        const char *coordinate = suspect->axis == BT_AXIS_Y ? "y" : "z";
        bt_table_text(table, suspect->point ? coordinate : "x"); /* an ending has no point */
        const double step = bt_resolution(bt_surface_bounds(surface));
        bt_table_both(table, suspect->value, bt_length_text(suspect->value, notation, step).text);
        bt_table_both(table, suspect->suggested,
                      bt_length_text(suspect->suggested, notation, step).text);
        bt_table_text(table, suspect->reason);
    }
    return table;
}
