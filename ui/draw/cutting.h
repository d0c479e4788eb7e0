/* Writes the files from which parts are cut or marked. docs/cutting-files.md describes them. */
#pragma once

#include "ui/draw/part-pages.h"

typedef enum {
    BT_CUTTING_SHEETS,      /* a file for each sheet of stock */
    BT_CUTTING_BOOKLET,     /* the list of parts, the nesting, strain maps and coordinates */
    BT_CUTTING_COORDINATES, /* for marking by hand */
    BT_CUTTING_TILES,       /* patterns on pages that are joined together */
    BT_CUTTING_EXPANSION,   /* a map of the plating */
    BT_N_CUTTING_VIEWS,
} BtCuttingView;

/* The words for each view, ended by NULL. */
extern const char *const BT_CUTTING_VIEW_KEYS[];

/* The extensions that a view may be written with, such as ".dxf", ended by NULL. */
const char *const *bt_cutting_extensions(BtCuttingView view);

/* The first view that may be written with the path's extension. Fails if there is none. */
bool bt_cutting_view_for(const char *path, BtCuttingView *view, GError **error);

/* Fails if the path, the scale or the rulers do not suit the view. It needs no parts yet. */
bool bt_cutting_check(const BtCutting *cutting, BtCuttingView view, const char *path,
                      GError **error);

/* Writes every file of the view or none. Several sheets go in files beside `path`, and take the
 * place of those of an earlier run. Returns the paths that were written, as a new array of strings,
 * or NULL with an error. */
GPtrArray *bt_cutting_write(const BtCutting *cutting, BtCuttingView view, const char *path,
                            GError **error);
