/* How far a waterline reaches fore and aft. */
#pragma once

#include "core/surface/cut.h"

/* The points at which a waterplane's cut starts, stops or turns back in x, as a new array of BtXYZ
 * that ascends in x. The first and last are the ends of the waterline. */
GArray *bt_waterline_ends(const BtCut *waterline);

/* The same for the plane z = height + slope x, but only the aftmost and foremost. Appendages count
 * only if it misses the rest. False if it misses them all. */
bool bt_waterline_extent(const BtSurface *surface, double height, double slope, BtXYZ ends[2]);

/* The outermost half-breadth at x, which should be clear of the places where the waterline turns
 * back. NAN where there is none. */
double bt_waterline_half_breadth(const BtCut *waterline, double x);
