/* The starboard side as bicubic B-spline patches, split at knuckles and trimmed to the hull. */
#pragma once

#include "core/lines/lines.h"
#include "core/math/bspline.h"

/* One closed edge of a patch. Its points are x, y, z and `girth` × s. */
typedef struct {
    GArray *curves; /* of BtBspline, head to tail */
    double area;    /* in the plane of x and s: positive round the hull, negative round a hole */
    double low[2], high[2]; /* of x and s */
} BtLoop;

typedef struct {
    GArray *x, *s;   /* of double: the knots, each once */
    BtXYZ *controls; /* (x->len + 2) rows of (s->len + 2) */
    double girth;
    GArray *loops; /* of BtLoop; empty if the patch is all hull */
    GArray *edges; /* of BtBspline: from each, a flat of bottom or an end runs to the centreline */
} BtPatch;

/* A new array of BtPatch that owns their parts, within about `tolerance` of the surface. */
GArray *bt_patches(const BtSurface *surface, double tolerance);

/* trim.c: finds the patch's loops and edges. It returns false if it has no hull on it. */
bool bt_patch_trim(BtPatch *patch, const BtSurface *surface, size_t strake, double tolerance);
