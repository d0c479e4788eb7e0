#include "core/export/export.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/export/writers.h"

static GBytes *write_csv(const BtHull *hull, const BtSurface *surface,
                         const BtExportOptions *options, GError **error)
{
    g_autoptr(GPtrArray) sheets = bt_loft_book(hull, surface, &options->book, error);
    return sheets ? bt_csv_bytes(sheets) : NULL;
}

static GBytes *write_xlsx(const BtHull *hull, const BtSurface *surface,
                          const BtExportOptions *options, GError **error)
{
    g_autoptr(GPtrArray) sheets = bt_loft_book(hull, surface, &options->book, error);
    return sheets ? bt_xlsx_bytes(sheets, error) : NULL;
}

const BtExporter BT_EXPORTERS[] = {
    {".csv", write_csv},
    {".xlsx", write_xlsx},
    {".dxf", bt_dxf_bytes},
    {".igs", bt_iges_bytes},
    {".stl", bt_stl_bytes},
    {".gf", bt_ghs_bytes},
    {".txt", bt_freeship_bytes},
    {".iges", bt_iges_bytes},
    {".step", bt_step_bytes},
    {".stp", bt_step_bytes},
    {NULL},
};

const BtExporter *bt_exporter_for(const char *path)
{
    for (const BtExporter *exporter = BT_EXPORTERS; exporter->extension; exporter++)
        if (bt_path_has_extension(path, exporter->extension))
            return exporter;
    return NULL;
}

bool bt_export(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
               const char *path, GError **error)
{
    const BtExporter *exporter = bt_exporter_for(path);
    g_autoptr(GString) known = g_string_new("");
    for (const BtExporter *each = BT_EXPORTERS; each->extension; each++)
        g_string_append_printf(known, " %s", each->extension);
    if (!exporter)
        return bt_fail(error, BT_ERROR_INVALID,
                       "cannot tell a format from the name %s; end it in one of%s", path,
                       known->str);
    if (options->book.thickness > 0 && exporter->write != write_csv &&
        exporter->write != write_xlsx)
        return bt_fail(
            error, BT_ERROR_INVALID,
            "a thickness can be taken off a loft book or frame templates, but not off %s", path);
    g_autoptr(GBytes) bytes = exporter->write(hull, surface, options, error);
    return bytes &&
           bt_file_replace(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}
