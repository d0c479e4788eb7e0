/* The inside of a surface, for the files that cut it. */
#pragma once

#include "core/surface/surface.h"

/* A body's points on a grid that holds every break. A cut looks for its crossings between them. */
typedef struct {
    size_t n[2];      /* by BtDirection */
    double *at[2];    /* u and v of the grid's lines */
    size_t *cell[2];  /* for each line but the last: the body's cell that follows it */
    bool *knuckle[2]; /* for each line: whether the derivatives may jump across it */
    BtXYZ *points;    /* n[BT_U] columns of n[BT_V] */
    BtXYZ *low;       /* by column: the least of each coordinate */
    BtXYZ *high;
    BtXYZ middle;          /* of the hull's part of the body */
    BtXYZ lowest, highest; /* of the points in that part */
} BtSampleGrid;

struct BtSurface {
    BtSurfaceSource source;
    BtSampleGrid *grids; /* by body */
    double rounding;
};
