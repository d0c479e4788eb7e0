/* A piece of curved skin that is to be laid flat, and its mesh. Lengths are metres. */
#pragma once

#include "core/math/outline.h"
#include "core/math/xyz.h"
#include "core/mesh/clip.h"

typedef struct {
    BtXYZ at, normal; /* the normal is of unit length, and points outwards */
    double u, s;
    double clearance; /* about how far it is inside the strip's limits; negative outside them */
} BtStripPoint;

/* A smooth function of u, along the strip, and of s, from 0 to 1 across it. Seen from outside, u
 * runs to the right and s upwards. The strip is the part whose clearance is positive. */
typedef struct {
    BtStripPoint (*point)(void *data, double u, double s);
    void *data;
    double u[2];
    double rounding; /* points that are nearer than this are one */
} BtStrip;

typedef struct {
    BtStripPoint point;
    BtXY flat;
} BtStripVertex;

/* Strain is the formed length over the flat length, less 1. */
typedef struct {
    double stretch, shrink; /* the principal strains of each sign, as fractions >= 0 */
    double curvature;       /* the greater principal curvature's size, in 1/m */
    double curvature_along; /* the size of the curvature along the strip */
} BtFaceStrain;

/* One connected piece of a strip. */
typedef struct {
    GArray *vertices;  /* of BtStripVertex, by ascending u */
    GArray *triangles; /* of BtTriangle, anticlockwise from outside */
    GArray *strains;   /* of BtFaceStrain, by triangle; empty until it is flattened */
} BtStripMesh;

/* A new array of BtStripMesh *, one for each piece, by ascending u. */
GPtrArray *bt_strip_meshes(const BtStrip *strip);
void bt_strip_mesh_free(BtStripMesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtStripMesh, bt_strip_mesh_free)

static inline BtStripVertex *bt_strip_vertex(const BtStripMesh *mesh, size_t index)
{
    return &g_array_index(mesh->vertices, BtStripVertex, index);
}

static inline BtStripVertex *bt_strip_corner(const BtStripMesh *mesh, size_t triangle,
                                             size_t corner)
{
    return bt_strip_vertex(
        mesh, g_array_index(mesh->triangles, BtTriangle, triangle).corners[corner % 3]);
}

/* The distance along the skin between two points that are close together. It takes the skin between
 * them for an arc of a circle, which makes the error go as the fourth power of their distance. */
double bt_strip_distance(const BtStripPoint *a, const BtStripPoint *b);
