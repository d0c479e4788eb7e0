/* One flat drawing as DXF or SVG, for a cutter. */
#pragma once

#include "core/base/length.h"
#include "core/plates/drawing.h"

typedef struct {
    const char *subject; /* the ship's name */
    BtUnit unit;         /* of a DXF; an SVG is in millimetres */
    double scale;        /* N of 1:N */
} BtDrawingFormat;

/* A comment at the start of each file. A program that saves the file again drops it or moves it. */
#define BT_DRAWING_COMMENT "Parts drawn by Batten"

GBytes *bt_drawing_dxf(const BtDrawing *drawing, const BtDrawingFormat *format);
GBytes *bt_drawing_svg(const BtDrawing *drawing, const BtDrawingFormat *format);
