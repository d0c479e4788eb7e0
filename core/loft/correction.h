/* A displacement that reshapes one line between its offsets, and fades out to either side of it. */
#pragma once

#include "core/math/poly.h"
#include "core/surface/surface.h"

typedef enum { BT_COORDINATE_X, BT_COORDINATE_Y, BT_COORDINATE_Z, BT_COORDINATE_V } BtCoordinate;

typedef struct {
    BtCoordinate moved, along, across;
    GArray *shift;   /* of BtPiece, in `along`; zero beyond its ends */
    GArray *centre;  /* of BtPiece, in `along`: where the line is in `across` */
    double reach[2]; /* how far below and above that the displacement has faded out */
} BtLineCorrection;

/* An empty array of BtLineCorrection that owns their arrays. */
GArray *bt_line_corrections_new(void);

void bt_line_corrections_apply(const GArray *corrections, double v, BtSurfacePoint *point);
