/* Sections given as polylines, whatever file they came from, and the hull that they make. */
#pragma once

#include "core/import/reading.h"

typedef struct {
    BtYZ at;
    bool knuckle;
    bool starts_run; /* it is not joined to the vertex before */
} BtVertex;

/* One section, in metres. It may run either way, cover one side or both, and be open or closed
 * round the deck. */
typedef struct {
    double x;
    GArray *vertices;
} BtOutline;

/* An empty array of BtOutline that owns their vertices. */
GArray *bt_outlines_new(void);
BtOutline *bt_outlines_add(GArray *outlines, double x);

static inline void bt_outline_add(BtOutline *outline, BtVertex vertex)
{
    g_array_append_val(outline->vertices, vertex);
}

/* The vertices on the outside of the starboard half, as a new array from keel to deck edge. Those
 * that lie behind others, as in a tunnel, are counted in *hidden. */
GArray *bt_outline_side(const BtOutline *outline, size_t *hidden);

/* The half-breadth of such a side at z; NAN beyond it. */
double bt_side_breadth(const GArray *side, double z);

/* Makes the hull. If `cut` is set, or the options give waterlines, the sections are cut at
 * waterlines. Otherwise their points are kept, and heights that they share become waterlines. */
bool bt_outlines_build(BtReading *reading, GArray *outlines, bool cut, GError **error);
