/* Half-frames at full size, tiled over pages. */
#include "core/base/error.h"
#include "core/plates/frame.h"
#include "core/plates/rake.h"
#include "ui/draw/plot.h"

#include <math.h>

/* In points: a metre at full size, and the height kept for the ruler. */
static const double METRE = 1000 * BT_MM, RULER_ROOM = 9 * BT_MM;

/* How far each page runs past its registration marks, in metres. */
static const double OVERLAP = 0.008;

enum { MOST_PAGES = 600 };

typedef struct {
    const BtPlot *plot;
    BtBox room;
    BtYZ tile; /* its size in metres, between registration marks */
    double x;
    const GPtrArray *face; /* of both sides */
    BtYZ origin;           /* of the first tile */
} Template;

typedef struct {
    int row, column;
} Tile;

static int compare_tiles(const void *first, const void *second)
{
    const Tile *a = first, *b = second;
    return a->row != b->row ? a->row - b->row : a->column - b->column;
}

/* Adds the tile that contains the point, unless it is there already. */
static void add_tile(const Template *t, BtYZ at, GArray *tiles)
{
    const Tile tile = {(int)floor((at.z - t->origin.z) / t->tile.z),
                       (int)floor((at.y - t->origin.y) / t->tile.y)};
    for (guint k = tiles->len; k-- > 0;)
        if (compare_tiles(&tile, &g_array_index(tiles, Tile, k)) == 0)
            return;
    g_array_append_val(tiles, tile);
}

/* The tiles that the starboard shell or the centreline beside it crosses, in order. */
static GArray *find_tiles(const Template *t)
{
    GArray *tiles = g_array_new(false, false, sizeof(Tile));
    for (size_t r = 0; r < t->face->len; r++) {
        const GArray *outline = t->face->pdata[r];
        for (size_t k = 0; k < outline->len && tiles->len <= MOST_PAGES; k++) {
            const BtXY a = bt_outline_point(outline, k),
                       way = bt_xy_minus(bt_outline_point(outline, k + 1), a);
            /* A level deck is not worth its pages. */
            if (-way.x > 1e4 * fabs(way.y))
                continue;
            const int steps = 1 + (int)MIN(hypot(way.x, way.y) / OVERLAP * 2, 1e4);
            for (int step = 0; step <= steps; step++) {
                const BtXY p = bt_xy_along(a, (double)step / steps, way);
                const BtYZ at = {MAX(p.x, 0), p.y};
                add_tile(t, at, tiles);
                add_tile(t, (BtYZ){0, at.z}, tiles);
            }
        }
    }
    g_array_sort(tiles, compare_tiles);
    return tiles;
}

static BtSpot spot_of(const Template *t, Tile tile, BtYZ at)
{
    return (BtSpot){t->room.x + METRE * (OVERLAP + at.y - t->origin.y - tile.column * t->tile.y),
                    t->room.y + t->room.height -
                        METRE * (OVERLAP + at.z - t->origin.z - tile.row * t->tile.z)};
}

static void draw_registration_marks(const Template *t, Tile tile, BtPen *pen)
{
    for (int k = 0; k < 4; k++) {
        const int column = tile.column + k % 2, row = tile.row + k / 2;
        const BtSpot at = spot_of(
            t, tile, (BtYZ){t->origin.y + column * t->tile.y, t->origin.z + row * t->tile.z});
        g_autofree char *name =
            g_strdup_printf("%s%d", bt_column_letters((size_t)column).text, row + 1);
        cairo_arc(pen->cr, at.x, at.y, 2.5 * BT_MM, 0, 2 * G_PI);
        bt_pen_line(pen, (BtSpot){at.x - 5 * BT_MM, at.y}, (BtSpot){at.x + 5 * BT_MM, at.y});
        bt_pen_line(pen, (BtSpot){at.x, at.y - 5 * BT_MM}, (BtSpot){at.x, at.y + 5 * BT_MM});
        bt_pen_stroke(pen, pen->style->ink, 0.7);
        bt_pen_label(pen, (BtSpot){at.x + 3 * BT_MM, at.y - 2.5 * BT_MM}, (BtSpot){0, 1},
                     pen->style->ink, name);
    }
}

/* Every 100 mm or 4 inches, so that a page can be laid on a floor grid by itself. */
static void draw_floor_grid(const Template *t, Tile tile, BtPen *pen)
{
    const BtNotation notation = t->plot->book.notation;
    const double step = bt_notation_unit(notation) == BT_UNIT_FT ? 0.1016 : 0.1;
    const BtYZ low = {t->origin.y + tile.column * t->tile.y - OVERLAP,
                      t->origin.z + tile.row * t->tile.z - OVERLAP};
    const BtBox *room = &t->room;
    for (int k = 0; k < 2 * (int)(room->width / METRE / step + 2); k++) {
        const bool level = k % 2;
        const double place = (ceil((level ? low.z : low.y) / step) + (k >> 1)) * step;
        const BtSpot at = spot_of(t, tile, (BtYZ){place, place});
        const BtSpot from = level ? (BtSpot){room->x, at.y} : (BtSpot){at.x, room->y};
        const BtSpot to =
            level ? (BtSpot){room->x + room->width, at.y} : (BtSpot){at.x, room->y + room->height};
        g_autofree char *label = NULL;
        if (place == 0)
            label = g_strdup(level ? "Baseline" : "Centreline");
        else
            label = g_strdup_printf("%c = %s", level ? 'z' : 'y',
                                    bt_length_label(place, notation, 1e-3).text);
        bt_pen_line(pen, from, to);
        bt_pen_stroke(pen, place == 0 ? pen->style->ink : pen->style->grid, 1);
        bt_pen_label(pen,
                     (BtSpot){from.x + (level ? 20 * BT_MM : 2), from.y + (level ? 0 : 20 * BT_MM)},
                     (BtSpot){0, 1}, pen->style->dim, label);
    }
}

/* A ruler of known length, to check that the page was printed at full size. */
static void draw_ruler(const Template *t, BtPen *pen)
{
    const bool feet = bt_notation_unit(t->plot->book.notation) == BT_UNIT_FT;
    const int n = feet ? 24 : 20;
    const double step = (feet ? 6.35 : 10) * BT_MM,
                 y = t->room.y + t->room.height + RULER_ROOM - BT_MM;
    bt_pen_line(pen, (BtSpot){t->room.x, y}, (BtSpot){t->room.x + n * step, y});
    for (int k = 0; k <= n; k++)
        bt_pen_line(pen, (BtSpot){t->room.x + k * step, y},
                    (BtSpot){t->room.x + k * step, y - (k % (feet ? 4 : 5) ? 2 : 4) * BT_MM});
    bt_pen_stroke(pen, pen->style->ink, 1);
    bt_pen_text(pen, (BtSpot){t->room.x + n * step + 2 * BT_MM, y}, (BtSpot){0, 0.9},
                pen->style->ink, feet ? "This must measure 6 in" : "This must measure 200 mm");
}

static void draw_tile(const Template *t, Tile tile, const char *name, BtPages *pages)
{
    const BtBookOptions *book = &t->plot->book;
    g_autofree char *remark = g_strdup_printf(
        "Full size, 1:1, at x = %s%s%s. Print without scaling, and lay marks of one name on each "
        "other. Tile %s%d.",
        bt_length_label(t->x, book->notation, 1e-3).text,
        book->thickness > 0 ? ", less a skin of " : "",
        book->thickness > 0 ? bt_gap_label(book->thickness, book->notation).text : "",
        bt_column_letters((size_t)tile.column).text, tile.row + 1);
    BtPen *pen = bt_pages_pen(pages);
    bt_pages_next(pages, name, remark);
    draw_ruler(t, pen);
    cairo_save(pen->cr);
    bt_pen_box(pen, t->room);
    cairo_clip(pen->cr);
    draw_registration_marks(t, tile, pen);
    draw_floor_grid(t, tile, pen);
    for (size_t r = 0; r < t->face->len; r++) {
        const GArray *outline = t->face->pdata[r];
        for (size_t k = 0; k <= outline->len; k++) {
            const BtXY p = bt_outline_point(outline, k);
            const BtSpot at = spot_of(t, tile, (BtYZ){p.x, p.y});
            cairo_line_to(pen->cr, at.x, at.y);
        }
        bt_pen_stroke(pen, pen->style->ink, 1.8);
    }
    cairo_restore(pen->cr);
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
    const BtBox room = bt_box_inset(bt_pages_room(pages), 0, 0, 0, RULER_ROOM);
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
        const Template t = {
            plot,      room, {room.width / METRE - 2 * OVERLAP, room.height / METRE - 2 * OVERLAP},
            station.x, face, {-OVERLAP, lowest(face) - OVERLAP}};
        g_autoptr(GArray) tiles = find_tiles(&t);
        g_autofree char *name = bt_station_name(&station);
        n_pages += tiles->len;
        if (n_pages > MOST_PAGES)
            return bt_fail(error, BT_ERROR_INVALID,
                           "full-size templates would take more than %d pages; choose fewer "
                           "frames, or larger paper",
                           MOST_PAGES);
        for (size_t k = 0; k < tiles->len; k++)
            draw_tile(&t, g_array_index(tiles, Tile, k), name, pages);
    }
    return n_pages > 0 || bt_fail(error, BT_ERROR_INVALID, "there is no hull at those frames");
}
