/* A set of drawings as files, such that none of an earlier set can be taken for one of them. */
#pragma once

#include "core/export/drawing-write.h"

/* Writes each of one or more BtDrawing as DXF or SVG, by the extension of `path`: all or none. One
 * goes in `path`. Several go beside it, so that "boat.dxf" gives "boat-1-of-3-mm.dxf" and so on.
 * Earlier files of either kind of name are removed; if another program has written one, this fails
 * instead. Returns the paths, as a new array of strings, or NULL with an error. */
GPtrArray *bt_drawings_write(const GPtrArray *drawings, const BtDrawingFormat *format,
                             const char *path, GError **error);
