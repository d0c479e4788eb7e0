/* The points that the surface must only keep to one side of. */
#pragma once

#include "core/loft/net.h"

/* Adds a loose sample for each empty cell near the hull, inside each thin part and under each level
 * one. It also measures the depth of every void. */
void bt_add_limits(BtNet *net);
