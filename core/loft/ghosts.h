/* Where a table says "no hull", the surface carries on through the centreline to a negative
 * half-breadth: a ghost. The profile is then where one smooth surface crosses zero, and lines end
 * between offsets where their own run takes them. */
#pragma once

#include "core/loft/nodes.h"

/* Gives a value to every node that has none. Those on the table's border that the lines run
 * into, such as a keel on the baseline or a stem on the last station, become zeros inside. */
void bt_ghosts_fill(BtNodeGrid *grid);
