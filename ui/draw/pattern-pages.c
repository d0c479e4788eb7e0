/* Patterns of the parts, tiled over pages. */
#include "core/base/error.h"
#include "core/plates/lettering.h"
#include "ui/draw/part-pages.h"
#include "ui/draw/tiles.h"

/* One paper pattern serves both sides of a boat, but a model is cut from the paper itself. */
static GPtrArray *patterns_of(const BtCutting *c)
{
    GPtrArray *drawings = bt_drawings_new();
    const bool nested = c->plating->stock[0] > 0 || c->scale > 1;
    for (size_t k = 0; nested && k < c->nest->sheets->len; k++)
        g_ptr_array_add(drawings, bt_sheet_drawing(c->nest, k, c->plating, c->notation));
    for (size_t k = 0; !nested && k < c->parts->parts->len; k++) {
        const BtPart *part = c->parts->parts->pdata[k];
        if (part->outline->len > 0)
            g_ptr_array_add(drawings, bt_part_drawing(part, c->plating, c->notation));
    }
    return drawings;
}

/* A page with nothing on it but the edge of the stock is left out. */
static void cover(BtTiles *tiles, const BtDrawing *drawing)
{
    for (size_t k = 0; k < drawing->paths->len; k++) {
        const BtPath *path = &g_array_index(drawing->paths, BtPath, k);
        for (size_t i = 1; path->layer != BT_LAYER_SHEET && i < path->points->len + path->closed;
             i++)
            bt_tiles_cover(tiles, bt_outline_point(path->points, i - 1),
                           bt_outline_point(path->points, i));
    }
    for (size_t k = 0; k < drawing->holes->len; k++)
        bt_tiles_cover(tiles, bt_outline_point(drawing->holes, k),
                       bt_outline_point(drawing->holes, k));
    for (size_t k = 0; k < drawing->labels->len; k++) {
        const BtLabel *label = &g_array_index(drawing->labels, BtLabel, k);
        const double half = bt_text_width(label->text, label->height) / 2;
        bt_tiles_cover(tiles, bt_xy_along(label->centre, -half, label->along),
                       bt_xy_along(label->centre, half, label->along));
    }
}

static void draw_pattern(BtPen *pen, const BtFlatView *view, const void *drawing)
{
    bt_draw_flat(pen, view, drawing);
}

bool bt_pattern_pages(const BtCutting *cutting, BtPages *pages, GError **error)
{
    const BtTileFormat format = {bt_workshop_notation(cutting->notation),
                                 cutting->scale > 0 ? cutting->scale : 1,
                                 {cutting->rulers[0], cutting->rulers[1]},
                                 {"x", "y"},
                                 {"x = 0", "y = 0"}};
    if (!bt_tile_format_check(&format, error))
        return false;
    g_autoptr(GPtrArray) drawings = patterns_of(cutting);
    g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)bt_tiles_free);
    for (size_t k = 0, n_tiles = 0; k < drawings->len; k++) {
        const BtDrawing *drawing = drawings->pdata[k];
        g_ptr_array_add(all, bt_tiles_new(pages, &format, drawing->low));
        cover(all->pdata[k], drawing);
        n_tiles += bt_tiles_count(all->pdata[k]);
        if (n_tiles > BT_MOST_TILES)
            return bt_fail(error, BT_ERROR_INVALID,
                           "the patterns would take more than %d pages; choose larger paper or a "
                           "smaller scale, or mark the parts from their coordinates",
                           BT_MOST_TILES);
    }
    g_autofree char *remark = g_strdup_printf("Scale 1:%s.", bt_number_brief(format.scale).text);
    bt_problem_pages(cutting, pages, true);
    for (size_t k = 0; k < drawings->len; k++) {
        const BtDrawing *drawing = drawings->pdata[k];
        if (bt_tiles_count(all->pdata[k]) > 1)
            bt_tiles_draw_key(all->pdata[k], drawing->title, draw_pattern, drawing);
        bt_tiles_draw(all->pdata[k], drawing->title, remark, draw_pattern, drawing);
    }
    return true;
}
