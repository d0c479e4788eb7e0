/* Divides a polygon in a plane x = constant into triangles, by ear clipping. */
#pragma once

#include "core/math/xyz.h"

#include <glib.h>

/* Appends n - 2 triangles to an array of BtXYZ, three corners each, turning the same way as the
 * polygon. They use every side of it once, even if it crosses itself or has no area. */
void bt_triangulate(const BtXYZ *corners, size_t n, GArray *triangles);
