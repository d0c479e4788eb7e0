/* The hull as a new table, with offsets from its surface. */
#pragma once

#include "core/lines/inset.h"

/* A new table of the hull that the inset measures, at other stations or waterlines (of double), or
 * its own where they are NULL. It has the hull's other lines and every waterline's endings, and
 * without a thickness its profile. */
BtHull *bt_hull_resample(const BtHull *hull, BtInset inset, const GArray *stations,
                         const GArray *waterlines, GError **error);
