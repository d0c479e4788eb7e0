/* Shares out the runs of a hull's outlines among its bodies. */
#pragma once

#include "core/import/outline.h"
#include "core/import/reading.h"

/* One station, with a run in girth order for each body that it has, and otherwise NULL. */
typedef struct {
    double x;
    GArray *bodies[BT_MAX_BODIES];
} BtGirths;

/* A new array of BtGirths, one for each of the outlines, which must have been merged. Decks are
 * left out. Hulls of pairs are numbered outwards. What else is left out is noted, which for a
 * `mesh` includes anything as small as a rudder beside the centreline. */
GArray *bt_outline_bodies(BtReading *reading, const GArray *outlines, bool mesh);
