/* What the user has said of a hull's shape, and its offsets do not allow. */
#pragma once

#include "core/hull/hull.h"
#include "core/surface/surface.h"

/* A sentence for each feature, bottom and ending that is not on the surface as it was chosen. The
 * caller frees them. */
GStrv bt_unmet_choices(const BtHull *hull, const BtSurface *surface);
