/* Turns the points that were clicked along a drawn line into offsets. Each function is an edit: if
 * it fails, the hull must be thrown away. A new station or profile has the shape recognised afresh.
 */
#pragma once

#include "core/hull/hull.h"
#include "core/tracing/calibration.h"

typedef struct {
    BtViewPoint at;
    bool knuckle;
} BtTracedPoint;

typedef struct {
    const BtTracedPoint *points; /* in order along the line, from either end */
    size_t n;
    double level;     /* the x of a station, or the z of a waterline */
    double precision; /* positive; points this close to the centreline or the baseline are on it */
} BtTracedLine;

/* Makes the station from one half of its section, in place of any that is there. At an end of the
 * hull, that may be one point on the centreline. The station gets points on the hull's waterlines,
 * keel, chines and sheer. An empty hull is given a keel and a sheer, and chines as chines.h says.
 */
bool bt_hull_trace_station(BtHull *hull, const BtTracedLine *line, GError **error);

/* Enters the waterline's half-breadth at each station that the line passes, and adds the waterline
 * if it is new. */
bool bt_hull_trace_waterline(BtHull *hull, const BtTracedLine *line, GError **error);

/* Replaces the centreline profile. */
bool bt_hull_trace_profile(BtHull *hull, const BtTracedLine *line, GError **error);

/* The station whose x is this, but for rounding; NULL if there is none. */
const BtStation *bt_hull_station_at(const BtHull *hull, double x);
