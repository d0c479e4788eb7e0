/* The terms of the energy that say at what angle the surface leaves the centreplane or a floor. */
#pragma once

#include "core/loft/net.h"
#include "core/math/tensor.h"

/* Turns the surface square to the centreplane wherever the last fit, `before`, crossed it round.
 * `matrices` are of x, y and z. */
void bt_square_round_crossings(BtBanded *const matrices[3], const BtNet *net,
                               const BtTensor *spline, const BtTensor *before);

/* Makes the stations with a hard or vee bottom leave a flat of bottom at an angle. `matrix` is of
 * y. */
void bt_hold_hard_bottoms(BtBanded *matrix, const BtNet *net, const BtTensor *spline);
