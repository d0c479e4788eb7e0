/* What an import gives back: a hull or an error, and an account of how the file was read. */
#pragma once

#include "core/hull/hull.h"
#include "core/import/cells/cells.h"
#include "core/surface/surface.h"

/* A larger hull is refused. */
#define BT_MAX_STATIONS 2000
#define BT_MAX_LINES 1000
#define BT_MAX_POINTS 400000

/* What a file did not say, and the options must supply. */
typedef enum {
    BT_NEED_STATIONS = 1 << 0,
    BT_NEED_WATERLINES = 1 << 1,
    BT_NEED_UNITS = 1 << 2,
    BT_NEED_BEAM = 1 << 3, /* and that the table is normalised */
    BT_NEED_DRAFT = 1 << 4,
} BtNeed;

/* What became of a cell. */
typedef enum {
    BT_USE_NONE,
    BT_USE_STATION,
    BT_USE_HEADING,
    BT_USE_BREADTH,
    BT_USE_HEIGHT,
    BT_USE_ENDING, /* the x at which a waterline ends */
    BT_USE_FACT,   /* a unit, a main dimension or the like */
    BT_USE_LEFT_OUT,
} BtUse;

typedef struct {
    BtHull *hull;         /* NULL if the file was refused */
    BtSurface *surface;   /* of that hull */
    GError *error;        /* why */
    unsigned needs;       /* of BtNeed */
    char *summary;        /* what was understood; NULL if refused */
    GPtrArray *notes;     /* of strings: what was left out, guessed or odd */
    GPtrArray *workbook;  /* a BtCells for each sheet; NULL for STL and GHS */
    const BtCells *cells; /* the sheet that was read, or NULL */
    guint8 *uses;         /* BtUse of each of its cells, row by row */
    bool transposed;      /* the stations were its columns */
    /* How far the surface lies from a source that is a surface or mesh, in metres; otherwise 0. */
    double mean_miss, worst_miss;
} BtImport;

/* What became of a cell of import->cells; BT_USE_NONE beyond the sheet. */
BtUse bt_import_use(const BtImport *import, size_t row, size_t column);
