/* Regions of a plane, each an array of outlines with the inside on their left: anticlockwise round
 * each piece, and clockwise round each opening. Lengths are metres. */
#pragma once

#include "core/math/outline.h"

/* An empty one, which owns its outlines. */
GPtrArray *bt_region_new(void);

/* These return new regions, within 0.01 mm of exact. The outlines that they are given may cross. */

/* `second` may be NULL. */
GPtrArray *bt_region_union(const GPtrArray *first, const GPtrArray *second);
GPtrArray *bt_region_difference(const GPtrArray *whole, const GPtrArray *removed);

/* What is at least `distance` inside the region. */
GPtrArray *bt_region_shrunk(const GPtrArray *region, double distance);

/* The point of the region's edge that is nearest to p; NAN if the region is empty. */
BtXY bt_region_nearest(const GPtrArray *region, BtXY p);
