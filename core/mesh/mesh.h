/* The surface as triangles. */
#pragma once

#include "core/mesh/clip.h"
#include "core/surface/surface.h"

typedef struct {
    GArray *vertices;  /* of BtXYZ, distinct even as floats */
    GArray *triangles; /* of BtTriangle, anticlockwise from outside; none is degenerate */
} BtMesh;

/* Both sides, closed by the deck, the flat of bottom and any transom. There are about `fineness`
 * rows of triangles along the hull. */
BtMesh bt_mesh_solid(const BtSurface *surface, size_t fineness);
void bt_mesh_clear(BtMesh *mesh);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtMesh, bt_mesh_clear)

static inline BtXYZ bt_mesh_corner(const BtMesh *mesh, size_t triangle, size_t corner)
{
    return g_array_index(mesh->vertices, BtXYZ,
                         g_array_index(mesh->triangles, BtTriangle, triangle).corners[corner]);
}

/* Outwards, and twice the triangle's area long. */
BtXYZ bt_mesh_normal(const BtMesh *mesh, size_t triangle);

/* For shading: the starboard shell, with vertices apart at each knuckle, and then its flat parts.
 */
typedef struct {
    BtXYZ at, normal; /* of unit length */
    double gaussian;  /* curvature, in 1/m² */
    double move;      /* how far the shell is outside the reference, or 0 */
} BtShadedVertex;

/* `vertices` are then of BtShadedVertex. `reference` is a surface much like this one, or NULL. */
BtMesh bt_mesh_shaded(const BtSurface *surface, const BtSurface *reference, size_t fineness);
