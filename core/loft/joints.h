/* Abrupt changes along the ship: a corner at one station, as at a barge's rake, or a step between
 * two that are close together, as at a break in the deck or the square end of a skeg. */
#pragma once

#include "core/hull/hull.h"

/* Replaces each station's found joint. The hull's other choices must be stored already. */
void bt_store_joints(BtHull *hull);
