/* Rows that follow a keel up the back of a skeg would drag the whole side with them. Extra
 * sections there, taken from the waterlines, hold the side steady. */
#pragma once

#include "core/loft/net.h"

/* A copy of the hull with such sections; NULL if the net that was laid from it needs none. */
BtHull *bt_steadied_hull(const BtHull *hull, const BtNet *net);
