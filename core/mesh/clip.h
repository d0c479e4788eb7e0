/* The part of a rectangular grid where a function is positive, as triangles. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef double BtField(double u, double v, void *data);

typedef struct {
    double u, v;
    bool on_zero; /* the field is zero there */
} BtNodeUV;

typedef struct {
    guint corners[3];
} BtTriangle;

typedef struct {
    GArray *nodes;     /* of BtNodeUV; the grid's, u by u, and then the crossings */
    GArray *triangles; /* anticlockwise */
} BtClipped;

/* `u` and `v` are ascending arrays of double. A value within `rounding` of zero is zero. */
BtClipped bt_clip_grid(BtField *field, void *data, const GArray *u, const GArray *v,
                       double rounding);
void bt_clipped_clear(BtClipped *clipped);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtClipped, bt_clipped_clear)

/* The edges of these BtTriangle, as a table from bt_edge_key() to the triangle's index plus 1. */
GHashTable *bt_edge_table(const GArray *triangles);

static inline void *bt_edge_key(guint from, guint to)
{
    G_STATIC_ASSERT(sizeof(void *) >= 8);
    /* Mixed, since GLib hashes a pointer by its low half alone. */
    return GSIZE_TO_POINTER((gsize)from << 32 | (to ^ from * 2654435761U));
}

/* The edges that have a triangle on one side only, as a new array of guint: from, to, from... */
GArray *bt_open_edges(const GArray *triangles);
