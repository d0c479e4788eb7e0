#include "core/report/nest-tables.h"

#include "core/base/language.h"
#include "core/base/list.h"

BtTable *bt_nest_table(const BtNest *nest, BtNotation notation)
{
    const bool feet = bt_notation_unit(notation) == BT_UNIT_FT;
    const BtColumn columns[] = {{"sheets", _("Sheets"), NULL, 1, 0},
                                {"pieces", _("Pieces"), NULL, 1, 0},
                                {"waste", _("Waste"), "%", 0.01, 1},
                                {"mass", nest->mass > 0 ? _("Weight of the pieces") : NULL,
                                 feet ? "lb" : "kg", feet ? BT_POUND : 1, 1}};
    BtTable *table = bt_table_new("nesting", _("Nesting"));
    bt_table_add_columns(table, columns, G_N_ELEMENTS(columns));
    bt_table_set_single_row(table);
    double pieces = 0;
    for (size_t k = 0; k < nest->sheets->len; k++)
        pieces += g_array_index(nest->sheets, BtStockSheet, k).pieces->len;
    bt_table_numbers(
        table,
        (double[]){nest->sheets->len, pieces, nest->waste, nest->mass > 0 ? nest->mass : NAN},
        G_N_ELEMENTS(columns));
    return table;
}

/* How many of the first n sheets are like this one. */
static double count_like(const BtNest *nest, size_t n, const BtStockSheet *sheet)
{
    double count = 0;
    for (size_t k = 0; k < n; k++) {
        const BtStockSheet *other = &g_array_index(nest->sheets, BtStockSheet, k);
        count +=
            other->thickness == sheet->thickness &&
            fabs(other->size[0] - sheet->size[0]) + fabs(other->size[1] - sheet->size[1]) < 1e-6;
    }
    return count;
}

BtTable *bt_stock_table(const BtNest *nest, BtNotation notation)
{
    const bool feet = bt_notation_unit(notation) == BT_UNIT_FT;
    const BtUnit unit = feet ? BT_UNIT_IN : BT_UNIT_MM;
    const char *symbol = bt_unit_symbol(unit);
    const BtColumn columns[] = {
        {"count", _("Sheets"), NULL, 1, 0},
        {"length", _("Length"), symbol, bt_unit_metres(unit), feet},
        {"width", _("Width"), symbol, bt_unit_metres(unit), feet},
        {"thickness", _("Thickness"), symbol, bt_unit_metres(unit), BT_BRIEF}};
    BtTable *table = bt_table_new("stock", _("Stock"));
    bt_table_add_columns(table, columns, G_N_ELEMENTS(columns));
    for (size_t k = 0; k < nest->sheets->len; k++) {
        const BtStockSheet *sheet = &g_array_index(nest->sheets, BtStockSheet, k);
        if (count_like(nest, k, sheet) == 0)
            bt_table_numbers(table,
                             (double[]){count_like(nest, nest->sheets->len, sheet), sheet->size[0],
                                        sheet->size[1],
                                        sheet->thickness > 0 ? sheet->thickness : NAN},
                             G_N_ELEMENTS(columns));
    }
    return table;
}
