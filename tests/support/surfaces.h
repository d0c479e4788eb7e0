/* Surfaces built straight from formulas, with no loft. In none of them is x a function of u alone.
 */
#pragma once

#include "core/surface/surface.h"

/* From x = 0 to 40, with half-breadth b = 6 (1 - x / 80) and upright sides 5 m high. The bottom is
 * the arch z = 2 (1 - (y / b)^2), which meets the side at a knuckle. */
BtSurface *test_tunnel(void);

/* Two half cones from x = 0 to 30, of radius 2 (1 - x / 60), with their axes at y = 5 and z = 2. */
BtSurface *test_catamaran(void);

/* The catamaran with a box between its hulls: x from -6 to 36, half-breadth 1, z from 0 to 2. */
BtSurface *test_trimaran(void);

/* The lower half of an ellipsoid about (0, 0, 2), with semi-axes 10, 3 and 2. The surface runs on
 * past the centreplane at both ends. */
BtSurface *test_ellipsoid(void);

/* From x = -2 to 20, with half-breadth 3, vertical sides and a deck at z = 5. Its flat bottom is at
 * z = 0 from x = 2 to 14, and rises straight to z = 3 at the stern and 2.5 at the bow. */
BtSurface *test_barge(void);

/* The barge's profile, but its flat keel has a half-breadth of 0.03, and its sides go out by 3 for
 * each 4 that they rise. */
BtSurface *test_vee_boat(void);
