/* Writing a hull for other programs. docs/exports.md describes each format. */
#pragma once

#include "core/export/options.h"

typedef struct {
    const char *extension;
    GBytes *(*write)(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
                     GError **error);
} BtExporter;

/* Ends with an entry whose extension is NULL. */
extern const BtExporter BT_EXPORTERS[];

/* By the extension of `path`; NULL if there is none. */
const BtExporter *bt_exporter_for(const char *path);

/* Writes the format that the extension of `path` names. A failed write leaves the old file. */
bool bt_export(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
               const char *path, GError **error);
