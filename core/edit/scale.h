/* Scaling a hull. */
#pragma once

#include "core/hull/hull.h"

/* A new hull with every x, y and z multiplied by these, its end conditions too. */
BtHull *bt_hull_scaled(const BtHull *hull, BtXYZ factors, GError **error);
