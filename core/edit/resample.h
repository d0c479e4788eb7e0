/* New stations and lines that take their offsets from the surface. */
#pragma once

#include "core/lines/inset.h"

/* Gives a station of `hull` a point on each of its lines, or a line one on each station, wherever
 * the inset finds hull at x + `shift`. A named line must be one that the surface was made with. */
bool bt_fill_station(BtHull *hull, BtId station, BtInset inset, double shift, GError **error);
bool bt_fill_line(BtHull *hull, BtId line, BtInset inset, GError **error);

/* A new table of the hull that the inset measures, at other stations or waterlines (of double), or
 * its own where they are NULL. It has the hull's other lines, and every waterline's endings. */
BtHull *bt_hull_resample(const BtHull *hull, BtInset inset, const GArray *stations,
                         const GArray *waterlines, GError **error);
