/* Reads the sheets of an old binary Excel workbook, through FreeXL. */
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/import/cells/workbook.h"

#include <freexl.h>
#include <glib/gstdio.h>
#include <math.h>

static BtCell cell_of(const FreeXL_CellValue *value)
{
    switch (value->type) {
    case FREEXL_CELL_NULL:
        return (BtCell){"", NAN};
    case FREEXL_CELL_INT:
        return (BtCell){NULL, value->value.int_value};
    case FREEXL_CELL_DOUBLE:
        return isfinite(value->value.double_value) ? (BtCell){NULL, value->value.double_value}
                                                   : (BtCell){"#NUM!", NAN};
    default:
        return (BtCell){value->value.text_value ? value->value.text_value : "", NAN};
    }
}

static bool fail_damaged(GError **error)
{
    return bt_fail(error, BT_ERROR_FORMAT,
                   "the XLS workbook is damaged, or has a password; save it as XLSX or CSV");
}

static bool read_sheet(const void *handle, unsigned short index, GPtrArray *workbook,
                       GError **error)
{
    const char *name = NULL;
    unsigned n_rows;
    unsigned short n_columns;
    if (freexl_get_worksheet_name(handle, index, &name) != FREEXL_OK ||
        freexl_select_active_worksheet(handle, index) != FREEXL_OK ||
        freexl_worksheet_dimensions(handle, &n_rows, &n_columns) != FREEXL_OK)
        return fail_damaged(error);
    BtCells *cells = bt_cells_new(name ? name : "");
    g_ptr_array_add(workbook, cells);
    for (unsigned r = 0; r < n_rows; r++)
        for (unsigned short c = 0; c < n_columns; c++) {
            FreeXL_CellValue value;
            if (freexl_get_cell_value(handle, r, c, &value) == FREEXL_OK &&
                !bt_cells_put(cells, r, c, cell_of(&value), error))
                return false;
        }
    return true;
}

static bool read_file(const char *path, GPtrArray *workbook, GError **error)
{
    const void *handle = NULL;
    unsigned protection = 0, n_sheets = 0;
    bool ok = (freexl_open(path, &handle) == FREEXL_OK &&
               freexl_get_info(handle, FREEXL_BIFF_PASSWORD, &protection) == FREEXL_OK &&
               protection != FREEXL_BIFF_OBFUSCATED &&
               freexl_get_info(handle, FREEXL_BIFF_SHEET_COUNT, &n_sheets) == FREEXL_OK &&
               n_sheets > 0) ||
              fail_damaged(error);
    for (unsigned k = 0; ok && k < MIN(n_sheets, G_MAXUSHORT); k++)
        ok = read_sheet(handle, (unsigned short)k, workbook, error);
    if (handle)
        freexl_close(handle);
    return ok;
}

GPtrArray *bt_xls_read(GBytes *bytes, GError **error)
{
    /* FreeXL reads only from a named file. */
    g_autofree char *folder = g_dir_make_tmp("batten-XXXXXX", error);
    if (!folder)
        return NULL;
    g_autofree char *path = g_build_filename(folder, "workbook.xls", NULL);
    g_autoptr(GPtrArray) workbook = bt_workbook_new();
    const bool ok =
        bt_file_replace(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error) &&
        read_file(path, workbook, error);
    g_unlink(path);
    g_rmdir(folder);
    return ok ? g_steal_pointer(&workbook) : NULL;
}
