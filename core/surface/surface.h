/* The one surface of a hull. Lines, hydrostatics and exports are all cut from it.
 * docs/surface.md gives the method. A surface is immutable, keeps no reference to its hull, and
 * may be read from several threads. */
#pragma once

#include "core/hull/hull.h"

typedef struct BtSurface BtSurface;

typedef struct {
    double x_min, x_max, y_max, z_min, z_max;
} BtBounds;

void bt_surface_free(BtSurface *surface);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSurface, bt_surface_free)

/* The extent of the hull; y_max is that of its widest offset. */
BtBounds bt_surface_bounds(const BtSurface *surface);

/* Writes the outermost half-breadth at x and each of n heights to y; NAN where there is no hull. */
void bt_surface_half_breadths(const BtSurface *surface, double x, const double *z, size_t n,
                              double *y);

double bt_surface_half_breadth(const BtSurface *surface, double x, double z);

/* Whether x is within the hull's length. */
bool bt_surface_spans(const BtSurface *surface, double x);

/* The two ends of the hull and the stations between, as a new ascending array of double. From one
 * to the next the surface changes smoothly. */
GArray *bt_surface_breaks(const BtSurface *surface);
