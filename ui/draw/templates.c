/* Half-frames at full size, tiled over pages. */
#include "core/base/error.h"
#include "core/plates/frame.h"
#include "core/plates/rake.h"
#include "ui/draw/plot.h"
#include "ui/draw/tiles.h"

/* The starboard shell, and the centreline beside it. `face` has the outlines of both sides. */
static void cover_face(BtTiles *tiles, const GPtrArray *face)
{
    for (size_t r = 0; r < face->len; r++) {
        const GArray *outline = face->pdata[r];
        for (size_t k = 0; k < outline->len; k++) {
            const BtXY a = bt_outline_point(outline, k), b = bt_outline_point(outline, k + 1);
            /* A level deck is not worth its pages. */
            if (a.x - b.x > 1e4 * fabs(b.y - a.y))
                continue;
            const BtXY middle =
                a.x * b.x < 0 ? bt_xy_along(a, a.x / (a.x - b.x), bt_xy_minus(b, a)) : a;
            bt_tiles_cover(tiles, a.x < 0 ? (BtXY){0, middle.y} : a,
                           b.x < 0 ? (BtXY){0, middle.y} : b);
            bt_tiles_cover(tiles, (BtXY){0, a.y}, (BtXY){0, b.y});
        }
    }
}

static void draw_face(BtPen *pen, const BtFlatView *view, const void *data)
{
    const GPtrArray *face = data;
    for (size_t k = 0; k < face->len; k++)
        bt_flat_path(pen, view, face->pdata[k], true);
    bt_pen_stroke(pen, pen->style->ink, 1.8);
}

/* The caller frees it. */
static char *remark_for(const BtBookOptions *book, double x)
{
    const BtText place = bt_length_label(x, book->notation, 1e-3);
    return book->thickness > 0
               ? g_strdup_printf("Full size, 1:1, at x = %s, less a skin of %s.", place.text,
                                 bt_gap_label(book->thickness, book->notation).text)
               : g_strdup_printf("Full size, 1:1, at x = %s.", place.text);
}

static double lowest(const GPtrArray *face)
{
    double z = INFINITY;
    for (size_t k = 0; k < face->len; k++) {
        BtXY low, high;
        bt_outline_bounds(face->pdata[k], &low, &high);
        z = MIN(z, low.y);
    }
    return z;
}

bool bt_plot_templates(const BtPlot *plot, BtPages *pages, GError **error)
{
    const GArray *asked = plot->book.lines.stations;
    const BtTileFormat format = {
        plot->book.notation, 1, .axes = {"y", "z"}, {"Centreline", "Baseline"}};
    g_autoptr(BtSurface) raked = bt_surface_to_rakes(plot->hull, plot->surface);
    const BtInset inset = {raked ? raked : plot->surface, plot->book.thickness};
    size_t n_pages = 0;
    for (size_t i = 0; i < (asked ? asked->len : bt_hull_n_stations(plot->hull)); i++) {
        const BtStation station =
            asked ? (BtStation){.name = "", .x = g_array_index(asked, double, i)}
                  : *bt_hull_station(plot->hull, i);
        g_autoptr(GPtrArray) face = bt_frame_face(inset, station.x);
        if (face->len == 0)
            continue;
        g_autoptr(BtTiles) tiles = bt_tiles_new(pages, &format, (BtXY){0, lowest(face)});
        cover_face(tiles, face);
        n_pages += bt_tiles_count(tiles);
        if (n_pages > BT_MOST_TILES)
            return bt_fail(error, BT_ERROR_INVALID,
                           "full-size templates would take more than %d pages; choose fewer "
                           "frames, or larger paper",
                           BT_MOST_TILES);
        g_autofree char *name = bt_station_name(&station),
                        *remark = remark_for(&plot->book, station.x);
        bt_tiles_draw(tiles, name, remark, draw_face, face);
    }
    return n_pages > 0 || bt_fail(error, BT_ERROR_INVALID, "there is no hull at those frames");
}
