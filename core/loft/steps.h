/* Abrupt changes along the ship, which a table gives by two stations close together. */
#pragma once

#include "core/loft/net.h"

/* Marks the bays that hold a break in the deck, the square end of a skeg, or a raked transom. */
void bt_find_steps(BtNet *net);
