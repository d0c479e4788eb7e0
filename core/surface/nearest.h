/* The point of a surface that is nearest to another. */
#pragma once

#include "core/surface/surface.h"

/* Moves `location` within its body towards the point nearest to `target`, by at most this many
 * Gauss-Newton steps, and returns where it ends. It must start near there. */
BtXYZ bt_surface_approach(const BtSurface *surface, BtLocation *location, BtXYZ target, int steps);
