/* The surface as patches: the parts of its bodies between knuckles. */
#pragma once

#include "core/surface/surface.h"

/* It has one tangent plane at each point. */
typedef struct {
    size_t body;
    size_t first[2], last[2]; /* by BtDirection: the body's breaks that bound it */
    /* By BtDirection, at its first and last break: whether another patch joins it there. Any other
     * edge is an edge of the body. */
    bool knuckle[2][2];
} BtPatch;

/* A new array of BtPatch: body by body, then from aft, then round the girth. */
GArray *bt_surface_patches(const BtSurface *surface);

/* The patch's own breaks, as a new array of double. */
GArray *bt_patch_breaks(const BtSurface *surface, const BtPatch *patch, BtDirection direction);

/* As bt_surface_locate(), but held within the patch. */
BtLocation bt_patch_locate(const BtSurface *surface, const BtPatch *patch, double u, double v);

BtSurfacePoint bt_patch_point(const BtSurface *surface, const BtPatch *patch, double u, double v);
