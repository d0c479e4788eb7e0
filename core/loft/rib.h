/* What the offsets of one station, across one strake, show of its shape. */
#pragma once

#include "core/loft/net.h"

/* Marks the rib's flats and corners, and says how it leaves the strake's lower edge. */
BtBottom bt_rib_recognise(const BtNet *net, BtRib *rib, BtBottom chosen);

/* Where the bilge would meet the baseline if the floor did not rise: the half-breadth that the
 * rest of a round section is drawn from. It is the first offset unless that lies far inboard. */
double bt_rib_floor_edge(const BtRib *rib);
