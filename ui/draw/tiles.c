#include "ui/draw/tiles.h"

#include "core/base/error.h"

/* In points: a metre, the width kept for a ruler, and how far a page runs past its crosses. */
static const double METRE = 1000 * BT_MM, RULER_ROOM = 7 * BT_MM, OVERLAP = 8 * BT_MM;

/* The share by which a ruler may be out. */
static const double MOST_CORRECTION = 0.03;

typedef struct {
    int row, column;
} Tile;

struct BtTiles {
    BtPages *pages;
    const BtTileFormat *format;
    BtBox room;
    BtSpot scale;      /* points to a metre of the drawing */
    BtXY origin, size; /* of the first tile between its crosses, in metres of the drawing */
    GArray *tiles;     /* of Tile, in order */
};

static bool is_in_feet(const BtTileFormat *format)
{
    return bt_notation_unit(format->notation) == BT_UNIT_FT;
}

/* `axis` is 0 for the ruler across the page, and 1 for the one up it. */
static double ruler_length(const BtTileFormat *format, size_t axis)
{
    return is_in_feet(format) ? bt_in_metres(axis ? 6 : 8, BT_UNIT_IN) : 0.2 - 0.05 * (double)axis;
}

static double correction(const BtTileFormat *format, size_t axis)
{
    return format->rulers[axis] > 0 ? ruler_length(format, axis) / format->rulers[axis] : 1;
}

bool bt_tile_format_check(const BtTileFormat *format, GError **error)
{
    for (size_t axis = 0; axis < 2; axis++)
        if (!(fabs(correction(format, axis) - 1) <= MOST_CORRECTION))
            return bt_fail(error, BT_ERROR_INVALID,
                           "a ruler of %s cannot have come out as %s; give the one across the page "
                           "first, with its unit, and print without fitting to the page",
                           bt_gap_label(ruler_length(format, axis), format->notation).text,
                           bt_gap_label(format->rulers[axis], format->notation).text);
    return true;
}

BtTiles *bt_tiles_new(BtPages *pages, const BtTileFormat *format, BtXY low)
{
    const BtBox room = bt_box_inset(bt_pages_room(pages), RULER_ROOM, 0, 0, RULER_ROOM);
    const double metre = METRE / format->scale;
    BtTiles *tiles = g_new(BtTiles, 1);
    /* The size does not depend on the correction, so that pages from two printers still meet. */
    *tiles = (BtTiles){pages,
                       format,
                       room,
                       {metre * correction(format, 0), metre * correction(format, 1)},
                       {low.x - OVERLAP / metre, low.y - OVERLAP / metre},
                       {(room.width - 2 * OVERLAP) / metre, (room.height - 2 * OVERLAP) / metre},
                       g_array_new(false, false, sizeof(Tile))};
    return tiles;
}

void bt_tiles_free(BtTiles *tiles)
{
    if (!tiles)
        return;
    g_array_unref(tiles->tiles);
    g_free(tiles);
}

static int compare_tiles(const void *first, const void *second)
{
    const Tile *a = first, *b = second;
    return a->row != b->row ? a->row - b->row : a->column - b->column;
}

void bt_tiles_cover(BtTiles *t, BtXY from, BtXY to)
{
    const int steps = 1 + (int)MIN(2 * bt_xy_distance(from, to) * t->scale.x / OVERLAP, 1e6);
    for (int step = 0; step <= steps && t->tiles->len <= BT_MOST_TILES; step++) {
        const BtXY at = bt_xy_along(from, (double)step / steps, bt_xy_minus(to, from));
        const Tile tile = {(int)floor((at.y - t->origin.y) / t->size.y),
                           (int)floor((at.x - t->origin.x) / t->size.x)};
        if (!g_array_binary_search(t->tiles, &tile, compare_tiles, NULL))
            g_array_sort(g_array_append_val(t->tiles, tile), compare_tiles);
    }
}

size_t bt_tiles_count(const BtTiles *tiles)
{
    return tiles->tiles->len;
}

/* Its lower left cross, which has its name. */
static BtXY corner_of(const BtTiles *t, Tile tile)
{
    return (BtXY){t->origin.x + tile.column * t->size.x, t->origin.y + tile.row * t->size.y};
}

static BtText tile_name(Tile tile)
{
    return bt_cell_address((size_t)tile.row, (size_t)tile.column);
}

void bt_tiles_draw_key(const BtTiles *t, const char *title, BtTileFunc *draw, const void *data)
{
    BtPen *pen = bt_pages_pen(t->pages);
    Tile end = {1, 1};
    for (size_t k = 0; k < t->tiles->len; k++) {
        const Tile tile = g_array_index(t->tiles, Tile, k);
        end = (Tile){MAX(end.row, tile.row + 1), MAX(end.column, tile.column + 1)};
    }
    const BtFlatView view = bt_flat_view_of(t->origin, corner_of(t, end), bt_pages_room(t->pages));
    const BtSpot size = {t->size.x * view.scale.x, t->size.y * view.scale.y};
    g_autofree char *text = g_strdup_printf(
        "Key to the %u tiles that follow, not to scale. Each has the name of its lower left "
        "cross.",
        t->tiles->len);
    bt_pages_next(t->pages, title, text);
    draw(pen, &view, data);
    bt_pen_font(pen, MIN(1.2, size.x / pen->style->font / 4), true);
    for (size_t k = 0; k < t->tiles->len; k++) {
        const Tile tile = g_array_index(t->tiles, Tile, k);
        const BtSpot at = bt_flat_spot(&view, corner_of(t, tile));
        bt_pen_box(pen, (BtBox){at.x, at.y - size.y, size.x, size.y});
        bt_pen_stroke(pen, pen->style->accent, 0.7);
        bt_pen_text(pen, at, (BtSpot){-0.1, 1}, pen->style->accent, tile_name(tile).text);
    }
}

static void draw_crosses(const BtTiles *t, Tile tile, BtPen *pen, const BtFlatView *view)
{
    for (int k = 0; k < 4; k++) {
        const Tile cross = {tile.row + k / 2, tile.column + k % 2};
        const BtSpot at = bt_flat_spot(view, corner_of(t, cross));
        cairo_arc(pen->cr, at.x, at.y, 2.5 * BT_MM, 0, 2 * G_PI);
        bt_pen_line(pen, (BtSpot){at.x - 5 * BT_MM, at.y}, (BtSpot){at.x + 5 * BT_MM, at.y});
        bt_pen_line(pen, (BtSpot){at.x, at.y - 5 * BT_MM}, (BtSpot){at.x, at.y + 5 * BT_MM});
        bt_pen_stroke(pen, pen->style->ink, 0.7);
        /* On the side of the cross that is on the page. */
        bt_pen_label(pen, (BtSpot){at.x + (k % 2 ? -3 : 3) * BT_MM, at.y - 2.5 * BT_MM},
                     (BtSpot){k % 2, 1}, pen->style->ink, tile_name(cross).text);
    }
}

/* Every 100 mm or 4 inches on the paper. Its lines are straight from page to page, and let a page
 * be laid on a floor grid by itself. */
static void draw_grid(const BtTiles *t, BtPen *pen, const BtFlatView *view, size_t axis)
{
    const BtTileFormat *format = t->format;
    const double step = (is_in_feet(format) ? 0.1016 : 0.1) * format->scale;
    const BtSpot near = {t->room.x, t->room.y + t->room.height},
                 far = {t->room.x + t->room.width, t->room.y};
    const BtXY low = bt_flat_point(view, near), high = bt_flat_point(view, far);
    for (int n = (int)ceil((axis ? low.y : low.x) / step); n * step < (axis ? high.y : high.x);
         n++) {
        const BtSpot at = bt_flat_spot(view, (BtXY){n * step, n * step}),
                     from = axis ? (BtSpot){near.x, at.y} : (BtSpot){at.x, far.y};
        g_autofree char *label =
            n == 0 ? g_strdup(format->datums[axis])
                   : g_strdup_printf("%s = %s", format->axes[axis],
                                     bt_length_label(n * step, format->notation, 1e-3).text);
        bt_pen_line(pen, from, axis ? (BtSpot){far.x, at.y} : (BtSpot){at.x, near.y});
        bt_pen_stroke(pen, n == 0 ? pen->style->dim : pen->style->grid, 1);
        bt_pen_label(pen,
                     (BtSpot){from.x + (axis ? 20 * BT_MM : 2), from.y + (axis ? 0 : 20 * BT_MM)},
                     (BtSpot){0, 1}, pen->style->dim, label);
    }
}

/* A ruler of known length, to check the printer by. */
static void draw_ruler(const BtTiles *t, BtPen *pen, size_t axis)
{
    const bool feet = is_in_feet(t->format);
    const double length = ruler_length(t->format, axis), division = feet ? 0.00635 : 0.01,
                 metre = METRE * correction(t->format, axis);
    const BtSpot corner = {t->room.x, t->room.y + t->room.height};
    g_autofree char *text =
        g_strdup_printf("This must measure %s", bt_gap_label(length, t->format->notation).text);
    cairo_save(pen->cr);
    cairo_translate(pen->cr, corner.x - (axis ? 2 * BT_MM : 0), corner.y + (axis ? 0 : RULER_ROOM));
    cairo_rotate(pen->cr, axis ? -G_PI / 2 : 0);
    bt_pen_line(pen, (BtSpot){0, 0}, (BtSpot){length * metre, 0});
    for (int k = 0; k <= lround(length / division); k++)
        bt_pen_line(pen, (BtSpot){k * division * metre, 0},
                    (BtSpot){k * division * metre, -(k % (feet ? 4 : 5) ? 1.5 : 3) * BT_MM});
    bt_pen_stroke(pen, pen->style->ink, 1);
    bt_pen_text(pen, (BtSpot){0, -3 * BT_MM}, (BtSpot){0, 1}, pen->style->ink, text);
    cairo_restore(pen->cr);
}

void bt_tiles_draw(const BtTiles *t, const char *title, const char *remark, BtTileFunc *draw,
                   const void *data)
{
    BtPen *pen = bt_pages_pen(t->pages);
    for (size_t k = 0; k < t->tiles->len; k++) {
        const Tile tile = g_array_index(t->tiles, Tile, k);
        const BtXY middle = bt_xy_along(corner_of(t, tile), 0.5, t->size);
        const BtFlatView view = {{t->room.x + t->room.width / 2 - t->scale.x * middle.x,
                                  t->room.y + t->room.height / 2 + t->scale.y * middle.y},
                                 t->scale};
        g_autofree char *text = g_strdup_printf(
            "%s Print without scaling, and lay marks of one name on each other. Tile %s.", remark,
            tile_name(tile).text);
        bt_pages_next(t->pages, title, text);
        draw_ruler(t, pen, 0);
        draw_ruler(t, pen, 1);
        cairo_save(pen->cr);
        bt_pen_box(pen, t->room);
        cairo_clip(pen->cr);
        draw_crosses(t, tile, pen, &view);
        draw_grid(t, pen, &view, 0);
        draw_grid(t, pen, &view, 1);
        draw(pen, &view, data);
        cairo_restore(pen->cr);
    }
}
