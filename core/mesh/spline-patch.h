/* The starboard side as bicubic B-spline patches, split at knuckles and trimmed to the hull. */
#pragma once

#include "core/mesh/trim.h"

typedef struct {
    GArray *knots[2]; /* by BtDirection: of double, each once */
    BtXYZ *controls;  /* a row for each knot in u and two more, each of as many for v */
    BtTrim trim;
} BtSplinePatch;

/* A new array of BtSplinePatch that owns their parts, within about `tolerance` of the surface. */
GArray *bt_spline_patches(const BtSurface *surface, double tolerance);

/* The same for the transoms and other flat ends, as planes trimmed to their sections. */
GArray *bt_end_patches(const BtSurface *surface, double tolerance);
