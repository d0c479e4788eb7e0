/* Sheets of cells as an XLSX workbook, through libxlsxwriter. */
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/language.h"
#include "core/export/loft-book.h"
#include "core/import/cells/workbook.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <math.h>
#include <string.h>
#include <xlsxwriter.h>

/* Widths of columns, in characters. */
enum { NARROWEST = 9, WIDEST_TEXT = 44, WIDEST_NUMBER = 12 };

static lxw_error add_sheet(lxw_workbook *workbook, const BtCells *cells, lxw_format *heading)
{
    const char *name = bt_cells_name(cells);
    lxw_worksheet *sheet = workbook_add_worksheet(
        workbook, *name && !workbook_validate_sheet_name(workbook, name) ? name : NULL);
    const bool headed = strcmp(bt_cells_name(cells), BT_DETAILS_SHEET) != 0;
    lxw_error result = sheet ? LXW_NO_ERROR : LXW_ERROR_PARAMETER_VALIDATION;
    for (size_t c = 0; !result && c < bt_cells_n_columns(cells); c++) {
        long width = NARROWEST;
        for (size_t r = 0; !result && r < bt_cells_n_rows(cells); r++) {
            const BtCell cell = bt_cells_at(cells, r, c);
            lxw_format *format = headed && r == 0 ? heading : NULL;
            width = MAX(width, MIN(g_utf8_strlen(cell.text, -1),
                                   isnan(cell.number) ? WIDEST_TEXT : WIDEST_NUMBER));
            if (!isnan(cell.number))
                result =
                    worksheet_write_number(sheet, (lxw_row_t)r, (lxw_col_t)c, cell.number, format);
            else if (*cell.text)
                result =
                    worksheet_write_string(sheet, (lxw_row_t)r, (lxw_col_t)c, cell.text, format);
        }
        worksheet_set_column(sheet, (lxw_col_t)c, (lxw_col_t)c, (double)width + 2, NULL);
    }
    if (sheet && headed)
        worksheet_freeze_panes(sheet, 1, 1);
    return result;
}

static lxw_error write_workbook(const GPtrArray *sheets, const char *folder, const char *path)
{
    lxw_workbook *workbook =
        workbook_new_opt(path, &(lxw_workbook_options){.tmpdir = (char *)folder});
    if (!workbook)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    lxw_format *heading = workbook_add_format(workbook);
    format_set_bold(heading);
    format_set_bottom(heading, LXW_BORDER_THIN);
    format_set_align(heading, LXW_ALIGN_RIGHT);
    lxw_error result = LXW_NO_ERROR;
    for (size_t k = 0; !result && k < sheets->len; k++)
        if (bt_cells_n_rows(sheets->pdata[k]) > 0)
            result = add_sheet(workbook, sheets->pdata[k], heading);
    const lxw_error closed = workbook_close(workbook);
    return result ? result : closed;
}

GBytes *bt_xlsx_bytes(const GPtrArray *sheets, GError **error)
{
    /* The library writes only to a named file, and prints numbers in the locale. */
    g_autofree char *folder = g_dir_make_tmp("batten-XXXXXX", error);
    if (!folder)
        return NULL;
    g_autofree char *path = g_build_filename(folder, "workbook.xlsx", NULL);
    const locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0),
                   user_locale = uselocale(c_locale);
    const lxw_error result = write_workbook(sheets, folder, path);
    uselocale(user_locale);
    freelocale(c_locale);
    g_autoptr(GBytes) bytes = result ? NULL : bt_file_read(path, BT_MAX_FILE_BYTES, error);
    g_unlink(path);
    g_rmdir(folder);
    /* The library does not report a full disk, so read the workbook back to see that it is whole.
     */
    g_autoptr(GPtrArray) read_back = bytes ? bt_workbook_read(bytes, NULL, NULL, NULL) : NULL;
    if (result || (bytes && !read_back))
        bt_set_error(error, BT_ERROR_IO, "cannot make the workbook in %s: %s", g_get_tmp_dir(),
                     result ? lxw_strerror(result) : _("the disk is full"));
    return read_back ? g_steal_pointer(&bytes) : NULL;
}
