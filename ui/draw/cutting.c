#include "ui/draw/cutting.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/language.h"
#include "core/export/drawing-files.h"
#include "core/plates/expansion.h"
#include "core/plates/lettering.h"
#include "core/report/coordinate-tables.h"
#include "core/report/develop-tables.h"

const char *const BT_CUTTING_VIEW_KEYS[] = {"sheets", "booklet",   "coordinates",
                                            "tiles",  "expansion", NULL};

const char *const *bt_cutting_extensions(BtCuttingView view)
{
    static const char *const EXTENSIONS[BT_N_CUTTING_VIEWS][5] = {{".dxf", ".svg"},
                                                                  {".pdf"},
                                                                  {".csv", ".xlsx", ".pdf"},
                                                                  {".pdf"},
                                                                  {".pdf", ".dxf", ".svg", ".png"}};
    return EXTENSIONS[view];
}

static bool suits(BtCuttingView view, const char *path)
{
    for (const char *const *extension = bt_cutting_extensions(view); *extension; extension++)
        if (bt_path_has_extension(path, *extension))
            return true;
    return false;
}

bool bt_cutting_view_for(const char *path, BtCuttingView *view, GError **error)
{
    for (*view = 0; *view < BT_N_CUTTING_VIEWS; (*view)++)
        if (suits(*view, path))
            return true;
    return bt_fail(
        error, BT_ERROR_INVALID,
        "cannot tell a format from the name %s; end it in .dxf, .svg, .pdf, .csv or .xlsx", path);
}

bool bt_cutting_check(const BtCutting *cutting, BtCuttingView view, const char *path,
                      GError **error)
{
    g_autofree char *extensions = g_strjoinv(", ", (char **)bt_cutting_extensions(view));
    if (!suits(view, path))
        return bt_fail(error, BT_ERROR_INVALID,
                       "cannot write the %s as %s; the endings that suit it are: %s",
                       BT_CUTTING_VIEW_KEYS[view], path, extensions);
    if (cutting->scale > 0 && view != BT_CUTTING_SHEETS && view != BT_CUTTING_TILES)
        return bt_fail(error, BT_ERROR_INVALID, "only sheets and tiles are drawn to a given scale");
    return view == BT_CUTTING_TILES || (cutting->rulers[0] == 0 && cutting->rulers[1] == 0) ||
           bt_fail(error, BT_ERROR_INVALID, "only tiles have rulers");
}

/* A new array of BtDrawing. */
static GPtrArray *drawings_of(const BtCutting *c, BtCuttingView view)
{
    GPtrArray *drawings = bt_drawings_new();
    if (view == BT_CUTTING_EXPANSION)
        g_ptr_array_add(drawings,
                        bt_shell_expansion(c->hull, c->surface, c->plating, c->parts, c->notation));
    for (size_t k = 0; view == BT_CUTTING_SHEETS && k < c->nest->sheets->len; k++)
        g_ptr_array_add(drawings, bt_sheet_drawing(c->nest, k, c->plating, c->notation));
    return drawings;
}

static bool write_pages(const BtCutting *cutting, BtCuttingView view, const char *path,
                        GError **error)
{
    const BtPaper *usual = view == BT_CUTTING_EXPANSION ? BT_A3 : BT_A4;
    g_autoptr(BtPages) pages = bt_pages_new(path, cutting->paper ? cutting->paper : usual,
                                            bt_hull_particulars(cutting->hull)->name, error);
    if (!pages)
        return false;
    if (view == BT_CUTTING_BOOKLET)
        bt_booklet_pages(cutting, pages);
    else if (view == BT_CUTTING_COORDINATES)
        bt_coordinate_pages(cutting, pages);
    else if (view == BT_CUTTING_EXPANSION)
        bt_expansion_page(cutting, pages);
    else if (!bt_pattern_pages(cutting, pages, error))
        return false;
    return bt_pages_finish(pages, error);
}

static bool write_coordinates(const BtCutting *cutting, const char *path, GError **error)
{
    g_autoptr(GArray) marked = bt_marked_parts(cutting->parts, cutting->nest, cutting->plating);
    g_autoptr(GPtrArray) tables =
        bt_coordinate_tables((const BtMarkedPart *)marked->data, marked->len, cutting->notation);
    g_ptr_array_add(tables, bt_problems_table(cutting->parts, true));
    return bt_tables_write(tables, bt_coordinates_remark(cutting->plating), path, error);
}

GPtrArray *bt_cutting_write(const BtCutting *cutting, BtCuttingView view, const char *path,
                            GError **error)
{
    G_GNUC_UNUSED BT_USE_ENGLISH();
    if (!bt_cutting_check(cutting, view, path, error))
        return NULL;
    if (view != BT_CUTTING_EXPANSION && cutting->nest->sheets->len == 0) {
        bt_set_error(error, BT_ERROR_INVALID,
                     "no part could be laid flat, so %s was not written; use more strakes", path);
        return NULL;
    }
    if (suits(BT_CUTTING_SHEETS, path)) {
        g_autoptr(GPtrArray) drawings = drawings_of(cutting, view);
        const BtDrawingFormat format = {bt_hull_particulars(cutting->hull)->name, cutting->unit,
                                        cutting->scale > 0 ? cutting->scale : 1};
        return bt_drawings_write(drawings, &format, path, error);
    }
    const bool is_table = view == BT_CUTTING_COORDINATES && !bt_path_has_extension(path, ".pdf");
    if (!(is_table ? write_coordinates(cutting, path, error)
                   : write_pages(cutting, view, path, error)))
        return NULL;
    GPtrArray *written = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(written, g_strdup(path));
    return written;
}
