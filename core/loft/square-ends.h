/* Keeps the surface in order where a bulb or a boss ends in a step. */
#pragma once

#include "core/loft/net.h"
#include "core/math/tensor.h"

/* Where one station of a step has a gap, and the other lacks the part below it, gives that other
 * the same v at each height, and moves those beyond it by less and less. v must still run from 0
 * to 1. */
void bt_align_square_ends(BtNet *net);

/* Keeps the face of such a step to the heights of the bulb. */
void bt_level_square_ends(const BtNet *net, BtTensor *spline);
