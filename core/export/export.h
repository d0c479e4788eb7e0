/* Writing a hull for other programs. docs/exports.md describes each format. */
#pragma once

#include "core/export/loft-book.h"

typedef struct {
    BtBookOptions book; /* whose choice of lines serves the other formats too */
    BtUnit unit;        /* of DXF, IGES and STL; FREE!ship curves take m or ft */
    double scale;       /* an STL is this many times smaller than the ship; 0 for 1 */
    size_t fineness;    /* about how many facets an STL has along the hull; 0 for the default */
} BtExportOptions;

typedef struct {
    const char *extension;
    GBytes *(*write)(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
                     GError **error);
} BtExporter;

/* To one with no extension. */
extern const BtExporter BT_EXPORTERS[];

/* By the extension of `path`; NULL if there is none. */
const BtExporter *bt_exporter_for(const char *path);

/* A failed write leaves the old file. */
bool bt_export(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
               const char *path, GError **error);
