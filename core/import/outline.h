/* Sections given as polylines, whatever file they came from, and the hull that they make. */
#pragma once

#include "core/import/reading.h"

typedef struct {
    BtYZ at;
    bool knuckle;
    bool first; /* it is not joined to the point before */
} BtVertex;

/* In any direction; one side or both; open, or closed round the deck. */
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

/* Makes the hull. Where the sections share their heights those become waterlines; otherwise their
 * points are kept as they are, unless `cut` or the options ask for waterlines. */
bool bt_outlines_build(BtReading *reading, GArray *outlines, bool cut, GError **error);
