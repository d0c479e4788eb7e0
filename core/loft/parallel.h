/* Keeps constant what the offsets show to be constant along the ship: the sections of a parallel
 * midbody, and the half-breadth or height of an edge or a knuckle. A free spline would swing about
 * them where the hull begins to change. */
#pragma once

#include "core/loft/net.h"
#include "core/math/banded.h"
#include "core/math/tensor.h"

/* Sets how parallel each bay and each line of the net is. `midbody` is the user's choice. */
void bt_find_parallels(BtNet *net, BtChoice midbody);

/* Adds the terms that hold them to the matrices of y and z, which are by BtAxis. */
void bt_hold_parallels(const BtNet *net, const BtTensor *spline, BtBanded *const matrices[2]);

/* Those terms hold them to within microns. This makes a fitted spline exact. */
void bt_level_parallels(const BtNet *net, BtTensor *spline);
