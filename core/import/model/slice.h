/* Cuts facets, given as three corners each, with planes. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/outline.h"

/* A new array of outlines, one at each of the ascending x. Their pieces may join across a `crack`.
 */
GArray *bt_slice_sections(const GArray *corners, const GArray *stations, double crack);

/* Ends each of the hull's waterlines at the least and the greatest x of the facets at its height.
 */
void bt_slice_endings(const GArray *corners, BtHull *hull);
