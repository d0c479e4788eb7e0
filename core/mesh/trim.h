/* The edges of the part of a patch that is hull, as B-spline curves. */
#pragma once

#include "core/math/bspline.h"
#include "core/surface/patch.h"
#include "core/surface/section.h"

/* The coordinates of a point of such a curve: x, y and z, then u and v, each times its scale. */
enum { BT_TRIM_U = 3, BT_TRIM_V };

/* One closed edge. */
typedef struct {
    GArray *curves; /* of BtBspline, head to tail */
    double area;    /* in the plane of u and v: positive round the hull, negative round a hole */
    double low[2], high[2]; /* of scaled u and v */
} BtLoop;

typedef struct {
    bool has_hull;
    double scale[2]; /* by BtDirection: about the metres in a unit of u and v */
    GArray *loops;   /* of BtLoop; empty if the patch is all hull */
    GArray *bottoms; /* of BtBspline: from each, a flat bottom runs to the centreplane */
} BtTrim;

/* `u` and `v` are ascending arrays of double from edge to edge, close where the patch bends most.
 */
BtTrim bt_trim(const BtSurface *surface, const BtPatch *patch, const GArray *u, const GArray *v,
               double tolerance);

/* The loops round a section's runs, in a plane where v is z, and u is y or, if `mirrored`, -y. */
BtTrim bt_trim_to_section(const BtSection *section, bool mirrored, double tolerance);

void bt_trim_clear(BtTrim *trim);
