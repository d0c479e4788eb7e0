/* The writers that BT_EXPORTERS lists, and the helpers that they share. */
#pragma once

#include "core/export/options.h"

/* Returns the whole contents of the file, or NULL with an error. */
typedef GBytes *BtWriteFunc(const BtHull *hull, const BtSurface *surface,
                            const BtExportOptions *options, GError **error);

BtWriteFunc bt_dxf_bytes, bt_iges_bytes, bt_step_bytes, bt_stl_bytes, bt_ghs_bytes,
    bt_freeship_bytes;

/* The text with only printable ASCII, and no longer than `most`. The caller frees it. */
char *bt_ascii_text(const char *text, size_t most);

/* Each section of one body as a polyline in girth order, with its runs joined. They are in a new
 * array of BtTrace; one with no hull on it has no points. */
GArray *bt_joined_sections(const BtSurface *surface, size_t body, const GArray *places,
                           double tolerance);
