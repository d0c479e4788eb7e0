/* Builds a DXF R12 file, which every CAD program reads. Lengths are metres. */
#pragma once

#include "core/base/length.h"
#include "core/math/xyz.h"

typedef enum {
    BT_DXF_RED = 1,
    BT_DXF_GREEN = 3,
    BT_DXF_BLUE = 5,
    BT_DXF_MAGENTA = 6,
    BT_DXF_WHITE = 7,
    BT_DXF_GREY = 8,
    BT_DXF_ORANGE = 30,
} BtDxfColour;

/* The flags of a polyline. */
typedef enum { BT_DXF_OPEN = 0, BT_DXF_CLOSED = 1, BT_DXF_3D = 8 } BtDxfPolyline;

typedef struct {
    BtUnit unit;
    GString *layers, *entities;
    size_t n_layers;
} BtDxf;

BtDxf bt_dxf_start(BtUnit unit);

/* Frees what the file holds, and returns its contents. They begin with `comment`, which is one
 * line of ASCII or NULL. */
GBytes *bt_dxf_finish(BtDxf *dxf, const char *comment);

void bt_dxf_layer(BtDxf *dxf, const char *name, BtDxfColour colour);

/* Points that would be written with the same digits as the last are dropped. */
void bt_dxf_polyline(BtDxf *dxf, const char *layer, BtDxfPolyline kind, const BtXYZ *points,
                     size_t n);
void bt_dxf_circle(BtDxf *dxf, const char *layer, BtXYZ centre, double radius);

/* Any UTF-8, with its baseline starting `at`. */
void bt_dxf_text(BtDxf *dxf, const char *layer, BtXYZ at, double height, const char *text);

/* Turns the text that was just added anticlockwise by `angle` radians, and has a reader centre it
 * on this point in whatever font that uses. */
void bt_dxf_centre_text(BtDxf *dxf, BtXYZ centre, double angle);
