#include "app/output.h"

#include "app/print.h"

#include <math.h>

/* A table with more columns than WIDEST and at most FEW_ROWS rows is printed transposed. */
enum { WIDEST = 12, FEW_ROWS = 8 };

void bt_json_number(JsonBuilder *json, double number)
{
    if (!isfinite(number))
        json_builder_add_null_value(json);
    else if (fabs(number) < 1e15 && number == round(number))
        json_builder_add_int_value(json, (gint64)number);
    else
        json_builder_add_double_value(json, number);
}

void bt_json_numbers(JsonBuilder *json, const double *numbers, size_t n)
{
    json_builder_begin_array(json);
    for (size_t k = 0; k < n; k++)
        bt_json_number(json, numbers[k]);
    json_builder_end_array(json);
}

void bt_json_print(JsonBuilder *json)
{
    g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(json));
    g_autofree char *text = json_to_string(root, false);
    bt_print("%s\n", text);
}

void bt_json_row(JsonBuilder *json, const BtTable *table, size_t row)
{
    for (size_t c = 0; c < bt_table_n_columns(table); c++) {
        const BtCell cell = bt_table_cell(table, row, c);
        if (!bt_table_column(table, c)->key)
            continue;
        json_builder_set_member_name(json, bt_table_column(table, c)->key);
        if (isnan(cell.number) && cell.text && !g_str_equal(cell.text, "-"))
            json_builder_add_string_value(json, cell.text);
        else
            bt_json_number(json, cell.number);
    }
}

void bt_json_table(JsonBuilder *json, const BtTable *table)
{
    if (!bt_table_key(table)) {
        bt_json_row(json, table, 0);
        return;
    }
    json_builder_set_member_name(json, bt_table_key(table));
    if (!bt_table_is_single_row(table))
        json_builder_begin_array(json);
    for (size_t r = 0; r < bt_table_n_rows(table); r++) {
        bt_json_row(json_builder_begin_object(json), table, r);
        json_builder_end_object(json);
    }
    if (!bt_table_is_single_row(table))
        json_builder_end_array(json);
}

void bt_print_tables(const BtCall *call, const GPtrArray *tables)
{
    if (bt_call_has(call, "json")) {
        g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
        for (size_t k = 0; k < tables->len; k++)
            bt_json_table(json, tables->pdata[k]);
        bt_json_print(json);
        return;
    }
    for (size_t k = 0, shown = 0; k < tables->len; k++) {
        const BtTable *table = tables->pdata[k];
        if (!bt_table_is_shown(table))
            continue;
        const bool transposed =
            bt_table_is_single_row(table) ||
            (bt_table_n_columns(table) > WIDEST && bt_table_n_rows(table) <= FEW_ROWS);
        g_autoptr(BtCells) cells = bt_table_cells(table, transposed);
        g_autofree char *text = bt_cells_aligned(cells);
        bt_print("%s%s%s%s", shown++ ? "\n" : "", tables->len > 1 ? bt_table_title(table) : "",
                 tables->len > 1 ? "\n" : "", text);
    }
}
