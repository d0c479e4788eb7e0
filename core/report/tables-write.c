/* Tables of results as CSV and XLSX files. */
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/export/loft-book.h"
#include "core/import/cells/workbook.h"
#include "core/report/table.h"

bool bt_sheets_write(const GPtrArray *sheets, const char *path, GError **error)
{
    const bool csv = bt_path_has_extension(path, ".csv");
    if (!csv && !bt_path_has_extension(path, ".xlsx"))
        return bt_fail(error, BT_ERROR_INVALID,
                       "cannot write %s: a table must end in .csv or .xlsx", path);
    g_autoptr(GBytes) bytes = csv ? bt_csv_bytes(sheets) : bt_xlsx_bytes(sheets, error);
    return bytes &&
           bt_file_replace(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}

bool bt_tables_write(const GPtrArray *tables, const char *remark, const char *path, GError **error)
{
    g_autoptr(GPtrArray) sheets = bt_workbook_new();
    for (size_t k = 0; k < tables->len; k++)
        if (bt_table_is_shown(tables->pdata[k]))
            g_ptr_array_add(
                sheets, bt_table_cells(tables->pdata[k], bt_table_is_single_row(tables->pdata[k])));
    if (remark && *remark && sheets->len > 1) {
        g_auto(GStrv) lines = g_strsplit(remark, "\n", -1);
        BtCells *notes = bt_cells_new("Notes");
        for (size_t k = 0; lines[k]; k++)
            bt_cells_put_text(notes, k, 0, lines[k], NULL);
        g_ptr_array_add(sheets, notes);
    }
    return bt_sheets_write(sheets, path, error);
}
