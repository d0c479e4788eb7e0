/* The part of a rectangular grid where a function is positive, as triangles; and the edges of a
 * mesh of triangles. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The function. Where it is positive is "inside". */
typedef double BtField(double u, double v, void *data);

typedef struct {
    double u, v;
    bool on_zero; /* the function is zero there */
} BtNodeUV;

typedef struct {
    guint corners[3]; /* indices of nodes */
} BtTriangle;

/* The nodes are all those of the grid, with (u[i], v[j]) at i * v->len + j, and then those where
 * the function crosses zero on an edge. */
typedef struct {
    GArray *nodes;     /* of BtNodeUV */
    GArray *triangles; /* of BtTriangle, anticlockwise in the plane of u and v */
} BtClipped;

/* Splits each cell into two triangles, and keeps the part of each that is inside. `u` and `v` are
 * ascending arrays of double. A value within `rounding` of zero counts as zero. */
BtClipped bt_clip_grid(BtField *field, void *data, const GArray *u, const GArray *v,
                       double rounding);
void bt_clipped_clear(BtClipped *clipped);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtClipped, bt_clipped_clear)

/* A new hash table of the directed edges of these BtTriangle, from bt_edge_key() to the triangle's
 * index plus 1. */
GHashTable *bt_edge_table(const GArray *triangles);

/* A key for a hash table that is different for each directed edge. */
static inline void *bt_edge_key(guint from, guint to)
{
    G_STATIC_ASSERT(sizeof(void *) >= 8);
    /* GLib hashes only the low 32 bits of a pointer, so those must depend on both nodes. The factor
     * is that of Knuth's multiplicative hash. */
    return GSIZE_TO_POINTER((gsize)from << 32 | (to ^ from * 2654435761U));
}

/* The edges that have a triangle on one side only, as a new array of guint with two nodes for each
 * edge: its start and its end. */
GArray *bt_open_edges(const GArray *triangles);
