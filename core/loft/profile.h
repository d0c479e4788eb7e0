/* Where the hull meets the centreline, between its last offsets and the empty cells beside them.
 * Each line suggests where it runs out; the profile is a fair curve through those suggestions. */
#pragma once

#include "core/loft/beads.h"

/* The last offsets of a line, nearest first. u is 0 at the first and 1 at the empty node. */
typedef struct {
    size_t n; /* 0 if the line has no hull here, else 1 to 3 */
    double u[3], y[3];
} BtApproach;

/* The line that leaves `last` in that direction, in which there must be another node. */
BtApproach bt_approach(const BtNodeGrid *grid, BtPlace last, int direction);

/* The half-breadth that the line would have at the empty node. It is positive if the line would
 * not end by itself, and NAN if one offset is all there is. */
double bt_approach_run_out(const BtApproach *line);

/* Every crossing of the profile with a station or level, as a new array of BtCrossing. */
GArray *bt_profile_find(const BtNodeGrid *grid);
