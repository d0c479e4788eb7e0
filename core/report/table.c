#include "core/report/table.h"

#include <math.h>

struct BtTable {
    const char *key, *title;
    GArray *columns; /* of BtColumn */
    GArray *cells;   /* of BtCell, row by row */
    GStringChunk *strings;
    bool single_row;
};

/* A copy that lives as long as the table. */
static const char *copy_text(BtTable *table, const char *text)
{
    return text ? g_string_chunk_insert_const(table->strings, text) : NULL;
}

BtTable *bt_table_new(const char *key, const char *title)
{
    BtTable *table = g_new(BtTable, 1);
    *table = (BtTable){NULL, NULL, g_array_new(false, false, sizeof(BtColumn)),
                       g_array_new(false, false, sizeof(BtCell)), g_string_chunk_new(512)};
    table->key = copy_text(table, key);
    table->title = copy_text(table, title);
    return table;
}

void bt_table_free(BtTable *table)
{
    if (!table)
        return;
    g_array_unref(table->columns);
    g_array_unref(table->cells);
    g_string_chunk_free(table->strings);
    g_free(table);
}

void bt_table_add_column(BtTable *table, BtColumn column)
{
    column = (BtColumn){copy_text(table, column.key), copy_text(table, column.title),
                        copy_text(table, column.unit), column.scale != 0 ? column.scale : 1,
                        column.decimals};
    g_array_append_val(table->columns, column);
}

void bt_table_add_columns(BtTable *table, const BtColumn *columns, size_t n)
{
    for (size_t k = 0; k < n; k++)
        bt_table_add_column(table, columns[k]);
}

void bt_table_both(BtTable *table, double number, const char *text)
{
    const BtCell cell = {copy_text(table, text), isfinite(number) ? number : NAN};
    g_array_append_val(table->cells, cell);
}

void bt_table_number(BtTable *table, double number)
{
    bt_table_both(table, number, NULL);
}

void bt_table_numbers(BtTable *table, const double *numbers, size_t n)
{
    for (size_t k = 0; k < n; k++)
        bt_table_number(table, numbers[k]);
}

void bt_table_text(BtTable *table, const char *text)
{
    bt_table_both(table, NAN, text);
}

void bt_table_set_single_row(BtTable *table)
{
    table->single_row = true;
}

const char *bt_table_key(const BtTable *table)
{
    return table->key;
}

const char *bt_table_title(const BtTable *table)
{
    return table->title;
}

bool bt_table_is_single_row(const BtTable *table)
{
    return table->single_row;
}

bool bt_table_is_shown(const BtTable *table)
{
    return table->title && bt_table_n_rows(table) > 0;
}

size_t bt_table_n_columns(const BtTable *table)
{
    return table->columns->len;
}

size_t bt_table_n_rows(const BtTable *table)
{
    return table->columns->len ? table->cells->len / table->columns->len : 0;
}

const BtColumn *bt_table_column(const BtTable *table, size_t column)
{
    return &g_array_index(table->columns, BtColumn, column);
}

BtCell bt_table_cell(const BtTable *table, size_t row, size_t column)
{
    return g_array_index(table->cells, BtCell, row * table->columns->len + column);
}

BtCells *bt_table_cells(const BtTable *table, bool transposed)
{
    BtCells *cells = bt_cells_new(table->title);
    for (size_t c = 0, shown = 0; c < table->columns->len; c++) {
        const BtColumn *column = bt_table_column(table, c);
        if (!column->title)
            continue;
        g_autofree char *heading = column->unit
                                       ? g_strdup_printf("%s (%s)", column->title, column->unit)
                                       : g_strdup(column->title);
        bt_cells_put_text(cells, transposed ? shown : 0, transposed ? 0 : shown, heading, NULL);
        for (size_t r = 0; r < bt_table_n_rows(table); r++) {
            const BtCell cell = bt_table_cell(table, r, c);
            const double number = cell.text ? NAN : cell.number / column->scale;
            const BtText text = column->decimals == BT_BRIEF
                                    ? bt_number_brief(number)
                                    : bt_number_fixed(number, column->decimals);
            BtCell out = {cell.text, number};
            if (!cell.text)
                out.text = isnan(number) ? "-" : text.text;
            bt_cells_put(cells, transposed ? shown : r + 1, transposed ? r + 1 : shown, out, NULL);
        }
        shown++;
    }
    return cells;
}

GPtrArray *bt_tables_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)bt_table_free);
}

int bt_decimals_for(double typical, int digits)
{
    const double decimals = isnormal(typical) ? digits - 1 - floor(log10(fabs(typical))) : 0;
    return (int)CLAMP(decimals, 0, 12);
}
