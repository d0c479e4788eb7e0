/* Joins the knuckles of traced stations into chines. */
#pragma once

#include "core/hull/hull.h"

/* Puts the knuckles of the station at this index on the chines of its neighbour, and then those of
 * the stations beyond it. A hull whose only lines are a keel and a sheer gets chines once two
 * neighbours have the same number of knuckles. If this fails, the hull must be thrown away. */
bool bt_hull_join_knuckles(BtHull *hull, size_t station, GError **error);
