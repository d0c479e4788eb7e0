/* Cuts facets, given as three corners each, with planes. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/outline.h"

/* A new array of outlines, one at each of the ascending x. Their pieces may join across a `crack`.
 */
GArray *bt_slice_sections(const GArray *corners, const GArray *stations, double crack);

/* A new array of BtVertex, with a run for each facet that the centreplane cuts. Their y is the x.
 */
GArray *bt_slice_centreplane(const GArray *corners);

/* Whether a waterline that ends at this point runs out through the top of the hull, as it does
 * where the sheer falls below it, and not at a stem or on a bulb. `box` is that of the corners. */
bool bt_is_at_sheer(const GArray *corners, BtBox box, BtXYZ end);

/* Ends each of the hull's waterlines at the least and the greatest x of the facets at its height.
 */
void bt_slice_endings(const GArray *corners, BtHull *hull);
