/* Moves the station at which named lines end, and keeps those lines fair. */
#pragma once

#include "core/hull/hull.h"
#include "core/surface/surface.h"

/* The share of a move that is made at s times its reach: 1 at 0, and 0 from 1 on, where its slope
 * and curvature are 0 too. */
static inline double bt_falloff(double s)
{
    return pow(fmax(1 - s * s, 0), 3);
}

/* Whether every offset of the station at this index is on a named line. */
bool bt_station_has_only_named_lines(const BtHull *hull, size_t station);

/* Whether x is the first or the last place of a named line. */
bool bt_named_line_ends_at(const BtHull *hull, BtId line, double x);

/* The station at this index has been moved from x = `from`, where it is on `surface`. The named
 * lines that end on it are stretched over `reach` metres, and the others keep their shape. Offsets
 * change by whole `step`s, and locked ones stay. */
bool bt_hull_stretch_lines(BtHull *hull, const BtSurface *surface, size_t station, double from,
                           double reach, double step, GError **error);
