/* How far a lofted surface reaches, which may be beyond its offsets. */
#pragma once

#include "core/surface/surface.h"

/* `surface` has the bounds of the offsets, `given`, but for x, which need only be wide enough. */
BtBounds bt_measure_extent(const BtSurface *surface, BtBounds given);
