/* Triangles painted through a z-buffer, which remembers what each pixel shows. Places are in the
 * pen's units. */
#pragma once

#include "ui/draw/pen.h"

typedef struct BtRaster BtRaster;

typedef struct {
    BtSpot at;
    double depth; /* towards the eye */
    double light; /* multiplies the colour */
} BtRasterCorner;

/* Its top left corner is at the origin. */
BtRaster *bt_raster_new(double width, double height);
void bt_raster_free(BtRaster *raster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtRaster, bt_raster_free)

/* `owner` says what the triangle is part of, and is not 0. */
void bt_raster_fill(BtRaster *raster, const BtRasterCorner corners[3], BtColour colour,
                    unsigned owner);

/* Draws a line round what can be seen of each owner; or of `only`, and then a heavy one, unless
 * that is 0. */
void bt_raster_outline(BtRaster *raster, unsigned only, BtColour colour);

void bt_raster_paint(const BtRaster *raster, BtPen *pen);

/* 0 where there is nothing. */
unsigned bt_raster_owner(const BtRaster *raster, BtSpot at);

/* Whether a point at this depth is in the raster, with nothing in front of it. */
bool bt_raster_shows(const BtRaster *raster, BtSpot at, double depth);
