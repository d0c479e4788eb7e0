/* Lays a straight batten along cuts of the surface, and finds the short gaps under it. */
#pragma once

#include "core/hull/hull.h"
#include "core/surface/surface.h"

typedef enum {
    BT_CUT_STATION,
    BT_CUT_WATERLINE,
    BT_CUT_BUTTOCK,
    BT_CUT_DIAGONAL,
    BT_CUT_NAMED
} BtCutKind;

typedef struct {
    BtCutKind cut;
    BtId line; /* of a named line; otherwise BT_NO_ID */
    /* Where the batten rests, where the gap is widest, and where it rests again. */
    BtXYZ at[3];
    BtXYZ normal; /* at the widest, outwards */
    /* Metres along that normal: positive over a hollow. A bump's is negative, and is that under a
     * batten laid inside the hull. */
    double depth;
} BtGap;

/* A new array of BtGap: those deeper than `least` metres that are not part of a feature of the
 * hull. */
GArray *bt_find_gaps(const BtHull *hull, const BtSurface *surface, double least);
