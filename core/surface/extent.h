/* How far the hull's part of a surface reaches. */
#pragma once

#include "core/surface/surface.h"

/* Shrinks or widens a surface's bounds to its hull, and drops the stations beyond them. A bound
 * that comes out near that of `given` takes its value. Call it before anything else has the
 * surface. */
void bt_surface_settle_extent(BtSurface *surface, BtBounds given);
