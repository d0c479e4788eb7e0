#include "core/report/develop-tables.h"

#include "core/report/bevel-tables.h"
#include "core/report/nest-tables.h"
#include "core/report/part-tables.h"

GPtrArray *bt_develop_tables(const BtParts *parts, const BtNest *nest, const BtPlating *plating,
                             BtNotation notation)
{
    GPtrArray *tables = bt_tables_new();
    g_ptr_array_add(tables, bt_parts_table(parts, plating, notation));
    g_ptr_array_add(tables, bt_joins_table(parts, notation));
    bt_add_bevel_tables(tables, parts, notation);
    if (nest->stock[0] > 0) {
        g_ptr_array_add(tables, bt_nest_table(nest, notation));
        g_ptr_array_add(tables, bt_stock_table(nest, notation));
    }
    return tables;
}

BtTable *bt_problems_table(const BtParts *parts, bool shown)
{
    BtTable *table = bt_table_new("warnings", shown ? "Warnings" : NULL);
    bt_table_add_columns(table, (BtColumn[]){{"subject", "Subject"}, {"warning", "Warning"}}, 2);
    for (size_t k = 0; k < parts->problems->len; k++) {
        bt_table_text(table, g_array_index(parts->problems, BtPartProblem, k).subject);
        bt_table_text(table, g_array_index(parts->problems, BtPartProblem, k).text);
    }
    return table;
}
