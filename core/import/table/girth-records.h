/* A loft book lists each point of a station that does not go by height, in girth order and with its
 * body. Those on lines are in the table too, where the user may have changed them. */
#pragma once

#include "core/hull/hull.h"

/* Gives the station at `index` the `listed` points (of BtPoint), in that order. Where the table's
 * point differs from the listed one by more than `tolerance`, or only one of the two is there, the
 * table is right. */
bool bt_rebuild_station(BtHull *hull, size_t index, GArray *listed, double tolerance,
                        GError **error);
