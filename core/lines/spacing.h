/* Round numbers that suit a hull of a given size: for its offsets, and for the spacing of lines. */
#pragma once

#include "core/base/length.h"
#include "core/surface/surface.h"

/* The step, in metres, to which offsets of a hull this size are worth showing. */
double bt_resolution(BtBounds bounds);

/* An offset taken from the surface, rounded to a tenth of that. */
double bt_round_offset(BtBounds bounds, double length);

/* A round length of at least `least`. In feet it is a round number of feet, 6 inches, or a power of
 * two inches. */
double bt_usual_step(double least, BtNotation notation);

/* New ascending arrays of double: at most about n at round spacings. The waterlines are closer
 * near the keel. */
GArray *bt_usual_waterlines(BtBounds bounds, BtNotation notation, size_t n);
GArray *bt_usual_buttocks(BtBounds bounds, BtNotation notation, size_t n);
