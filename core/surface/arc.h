/* Planes, and the short arcs in which they cut the cells of a surface. */
#pragma once

#include "core/surface/surface.h"

/* The points p with normal . p = distance. Seen from outside the hull, a cut has the side that the
 * normal points to on its right, if u runs to the right and v upwards. */
typedef struct {
    BtXYZ normal;
    double distance;
} BtPlane;

static inline double bt_plane_height(const BtPlane *plane, BtXYZ p)
{
    return bt_xyz_dot(plane->normal, p) - plane->distance;
}

/* A piece of a cut that lies within one cell, with a parameter t from 0 to 1. */
typedef struct {
    BtLocation from;
    double to[2];     /* u and v at its end */
    double across[2]; /* a step in u and v that is square to its chord, and about as long */
    BtSurfacePoint ends[2];
    bool first; /* it starts a run; otherwise it follows on from the arc before */
} BtArc;
