#include "core/import/cells/workbook.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/import/cells/dates.h"
#include "core/import/cells/package.h"

#include <string.h>

void bt_note(GPtrArray *notes, const char *format, ...)
{
    if (!notes)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(notes, g_strdup_vprintf(_(format), arguments));
    va_end(arguments);
}

static bool starts_with(GBytes *bytes, const char *magic)
{
    return g_bytes_get_size(bytes) >= strlen(magic) &&
           memcmp(g_bytes_get_data(bytes, NULL), magic, strlen(magic)) == 0;
}

static bool is_zip(GBytes *bytes)
{
    return starts_with(bytes, "PK\3\4");
}

/* XLSX and ODS are zip archives, and XLS is an OLE compound file. */
bool bt_is_workbook(GBytes *bytes)
{
    return is_zip(bytes) || starts_with(bytes, "\xd0\xcf\x11\xe0");
}

static GPtrArray *read_zipped(GBytes *bytes, GError **error)
{
    g_autoptr(BtPackage) package = bt_package_open(bytes, error);
    g_autoptr(GHashTable) parts = package ? bt_package_related(package, "", error) : NULL;
    if (!parts)
        return NULL;
    const char *part = g_hash_table_lookup(parts, "/officeDocument");
    if (!part || !bt_package_has(package, part))
        part = "xl/workbook.xml";
    if (g_str_has_suffix(part, ".bin")) {
        bt_set_error(error, BT_ERROR_FORMAT, "it is an XLSB workbook; save it as XLSX");
        return NULL;
    }
    if (bt_package_has(package, part) && !g_str_has_prefix(part, "word/") &&
        !g_str_has_prefix(part, "ppt/"))
        return bt_xlsx_read(package, part, error);
    if (bt_package_has(package, "content.xml"))
        return bt_ods_read(package, error);
    bt_set_error(
        error, BT_ERROR_FORMAT,
        "it is an archive, but not an XLSX or ODS workbook; unpack it, or save it as XLSX");
    return NULL;
}

GPtrArray *bt_workbook_read(GBytes *bytes, const char *encoding, GPtrArray *notes, GError **error)
{
    if (bt_is_workbook(bytes)) {
        GPtrArray *sheets = is_zip(bytes) ? read_zipped(bytes, error) : bt_xls_read(bytes, error);
        for (size_t k = 0; sheets && k < sheets->len; k++)
            bt_dates_restore(sheets->pdata[k]);
        return sheets;
    }
    g_autofree char *text = bt_decode(bytes, encoding, notes, error);
    BtCells *cells = text ? bt_text_cells(text, error) : NULL;
    if (!cells)
        return NULL;
    GPtrArray *workbook = bt_workbook_new();
    g_ptr_array_add(workbook, cells);
    return workbook;
}

bool bt_workbook_shows(const GPtrArray *workbook, const BtCells *sheet)
{
    for (size_t k = 0; bt_cells_is_hidden_sheet(sheet) && k < workbook->len; k++)
        if (!bt_cells_is_hidden_sheet(workbook->pdata[k]) &&
            bt_cells_n_rows(workbook->pdata[k]) > 0)
            return false;
    return true;
}

BtCells *bt_first_sheet(GBytes *bytes, GPtrArray *notes, GError **error)
{
    g_autoptr(GPtrArray) workbook = bt_workbook_read(bytes, NULL, notes, error);
    for (guint k = 0; workbook && k < workbook->len; k++)
        if (bt_cells_n_rows(workbook->pdata[k]) > 0 &&
            bt_workbook_shows(workbook, workbook->pdata[k])) {
            bt_note_unseen_cells(workbook->pdata[k], notes);
            return g_ptr_array_steal_index(workbook, k);
        }
    if (workbook)
        bt_set_error(error, BT_ERROR_FORMAT, "it is empty");
    return NULL;
}
