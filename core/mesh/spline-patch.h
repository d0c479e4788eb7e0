/* The starboard side as bicubic B-spline patches, split at knuckles and trimmed to the hull. */
#pragma once

#include "core/mesh/trim.h"

typedef struct {
    GArray *knots[2]; /* by BtDirection: of double, each once */
    BtXYZ *controls;  /* a row for each knot in u and two more, each of as many for v */
    BtTrim trim;
} BtSplinePatch;

/* The new controls and knots of one untrimmed patch, as in BtSplinePatch. Where there is hull, it
 * is within about `tolerance` of the surface at the same u and v. */
BtXYZ *bt_spline_of_patch(const BtSurface *surface, const BtPatch *patch, double tolerance,
                          GArray *knots[2]);

/* A new array of BtSplinePatch that owns their parts, within about `tolerance` of the surface. */
GArray *bt_spline_patches(const BtSurface *surface, double tolerance);

/* The same for the transoms and other flat ends, as planes trimmed to their sections. */
GArray *bt_end_patches(const BtSurface *surface, double tolerance);
