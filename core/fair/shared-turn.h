/* A point on no line has no lengthwise line to confirm a slip. The next stations stand in for it.
 */
#pragma once

#include "core/hull/hull.h"

/* Whether the next station, forward or aft, turns near the point as its own station does there. The
 * turn is then a feature of the hull. `breadth` is the hull's typical half-breadth. */
bool bt_turn_is_shared(const BtHull *hull, const BtPoint *point, double breadth);
