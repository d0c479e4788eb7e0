/* The starboard half of one body as triangles, from which each kind of mesh is made. */
#pragma once

#include "core/mesh/clip.h"
#include "core/surface/surface.h"

typedef struct {
    BtClipped shell; /* in u and v, so its triangles are clockwise seen from outside */
    BtXYZ *points;   /* by node of the shell */
    /* Of BtXYZ, three to a triangle, anticlockwise from outside: the flat bottom, the deck and the
     * flat ends. Their corners on the shell are exactly its points. */
    GArray *closures;
} BtHalfMesh;

/* There are about `fineness` rows of triangles along the hull. */
BtHalfMesh bt_half_mesh(const BtSurface *surface, size_t body, size_t fineness);
void bt_half_mesh_clear(BtHalfMesh *half);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtHalfMesh, bt_half_mesh_clear)
