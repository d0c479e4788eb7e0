/* The edges of a flattened mesh, followed more closely than its triangles can. */
#pragma once

#include "core/plates/strip.h"

/* A new array of loops, each a GArray of BtStripVertex whose chords are within `tolerance` of the
 * true edge. The first is the outline, and runs anticlockwise. Any others are openings. */
GPtrArray *bt_trace_rims(const BtStrip *strip, const BtStripMesh *mesh, double tolerance);

/* The flat places of a loop, as a new outline. */
GArray *bt_rim_outline(const GArray *rim);
