/* Smooths the ghosts with the offsets round them, since a rough surface has a ragged profile. */
#pragma once

#include "core/loft/nodes.h"

/* Every node must have a value. `holds` has, for each node, the weight (1/m2) that keeps it where
 * it is: INFINITY if it may not move. No ghost becomes positive. */
void bt_ghosts_settle(BtNodeGrid *grid, const double *holds);
