/* How far offsets stand from a fairer surface: the loft's own, when it need only pass near them. */
#pragma once

#include "core/loft/body.h"
#include "core/loft/noisy-point.h"

/* Sets the move of each point that is an offset of this fit. The fit is then good only to clear. */
void bt_smooth_fit(BtKeptFit *fit, BtNoisyPoint *points, size_t n);
