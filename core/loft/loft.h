/* From a hull's offsets to its surface. docs/surface.md gives the method. */
#pragma once

#include "core/hull/hull.h"
#include "core/surface/surface.h"

/* Fails, naming the line, if there are too few offsets to make a hull or a line cannot be drawn
 * with its end conditions. The surface keeps no reference to the hull. */
BtSurface *bt_loft(const BtHull *hull, GError **error);
