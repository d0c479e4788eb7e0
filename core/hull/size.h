/* The size of a hull, going by its offsets alone. */
#pragma once

#include "core/hull/hull.h"

/* A half-breadth near the greatest, as the scale of the hull. It is a high quantile, so that a
 * mistyped offset cannot inflate it. */
double bt_typical_breadth(const BtHull *hull);
