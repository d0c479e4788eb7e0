/* Raked transoms. Lengths are metres.
 *
 * A table gives one as a step from a station that is only the transom's top, or its foot, to a
 * whole one. The loft joins those two straight, which is no plane, and no boat is built so. */
#pragma once

#include "core/hull/hull.h"
#include "core/surface/surface.h"

/* Turns a point about the y axis. A plane with this rake, in radians from upright and positive if
 * its top is aft, becomes one of constant x. */
static inline BtXYZ bt_unraked(BtXYZ p, double rake)
{
    return (BtXYZ){p.x * cos(rake) + p.z * sin(rake), p.y, p.z * cos(rake) - p.x * sin(rake)};
}

/* The plane in which a body ends. */
typedef struct {
    double rake;
    double x;     /* when it is unraked; NAN if the body has no flat end */
    double inner; /* the x on the ship at which it is nearest to amidships */
    double step;  /* where a step would make an upright end a raked one; otherwise NAN */
} BtEndPlane;

/* Here and below, `surface` is that of the hull. */
BtEndPlane bt_end_plane(const BtHull *hull, const BtSurface *surface, size_t body, bool last);

/* A new surface in which the shell runs straight on to the plane of each raked end, and stops
 * there. It borrows the first. NULL if no end is raked. */
BtSurface *bt_surface_to_rakes(const BtHull *hull, const BtSurface *surface);

/* A new surface of one body, unraked. It borrows the first. */
BtSurface *bt_unraked_body(const BtSurface *surface, size_t body, double rake);
