/* Divides a drawing that is larger than the paper among pages that are joined together. */
#pragma once

#include "core/base/length.h"
#include "ui/draw/flat-view.h"
#include "ui/draw/pages.h"

/* In one file. */
#define BT_MOST_TILES 600

/* How tiles are printed. */
typedef struct {
    BtNotation notation;
    double scale;     /* N of 1:N */
    double rulers[2]; /* in metres, as they came out across and up when these were 0 */
    /* What the grid's lines of constant x and y are called, and those of them that are at 0. */
    const char *axes[2], *datums[2];
} BtTileFormat;

/* Fails if a ruler is too far from its length for the printer alone to be the cause. */
bool bt_tile_format_check(const BtTileFormat *format, GError **error);

typedef struct BtTiles BtTiles;

/* It has no tiles yet. The drawing lies above and to the right of `low`. The pages and the format
 * are borrowed. */
BtTiles *bt_tiles_new(BtPages *pages, const BtTileFormat *format, BtXY low);
void bt_tiles_free(BtTiles *tiles);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtTiles, bt_tiles_free)

/* Adds the tiles that a straight line crosses. It stops once there are more than BT_MOST_TILES. */
void bt_tiles_cover(BtTiles *tiles, BtXY from, BtXY to);
size_t bt_tiles_count(const BtTiles *tiles);

typedef void BtTileFunc(BtPen *pen, const BtFlatView *view, const void *data);

/* A page that shows where each tile lies on the drawing. */
void bt_tiles_draw_key(const BtTiles *tiles, const char *title, BtTileFunc *draw, const void *data);

/* A page for each tile, with its crosses, grid and rulers. `remark` is a sentence for each. */
void bt_tiles_draw(const BtTiles *tiles, const char *title, const char *remark, BtTileFunc *draw,
                   const void *data);
