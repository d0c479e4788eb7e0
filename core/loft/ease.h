/* Where a slope has been held, the curvature jumps. This spreads the jump over a short length. */
#pragma once

#include "core/math/poly.h"

/* Writes a cubic span as one piece, or as three that meet its neighbours, eased likewise, with
 * the same curvature. Returns their number. A neighbour is NULL if that end is to stay as it is. */
size_t bt_ease(const BtPiece *before, const BtPiece *span, const BtPiece *after, BtPiece parts[3]);
