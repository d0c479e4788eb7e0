/* What was recognised in a hull, as tables. */
#pragma once

#include "core/hull/hull.h"
#include "core/report/table.h"
#include "core/surface/surface.h"

/* Adds to `tables`: the choices that could not be met, the features that the surface shows, the
 * stored choices that it was lofted with, the bottom of each station, and the ends of each
 * waterline. */
void bt_shape_tables(const BtHull *hull, const BtSurface *surface, GPtrArray *tables);
