/* The curvature of a line of the surface, in the view that shows it. */
#pragma once

#include "core/hull/track.h"
#include "core/surface/surface.h"

/* u is z along a station and x along any other track; v is the coordinate that it tabulates. */
typedef struct {
    double u, v;
    double normal_u, normal_v; /* of unit length; towards greater v where u is growing */
    double curvature;          /* 1/m; positive where the line bends towards its normal */
    bool first;                /* it starts a run, or follows a knuckle */
} BtCombPoint;

/* About `n` points spread along the track, and one at each offset, as a new array of BtCombPoint in
 * order from keel or stern. It is empty if the track has no hull on it. */
GArray *bt_comb(const BtHull *hull, const BtSurface *surface, BtTrack track, size_t n);

/* The same for the centreline profile, from the stern round the keel to the stem, as far as it is
 * within an eighth of the hull's length of x. */
GArray *bt_profile_comb(const BtSurface *surface, double x, size_t n);

/* A slope as an end condition takes it: to four decimals, and no steeper than 50. */
double bt_usable_slope(double slope);

/* The same for the start or the `end` of a track, and no steeper than a cubic can be there without
 * looping past the next offset. */
double bt_limited_slope(const BtHull *hull, BtTrack track, bool end, double slope);

static inline double bt_comb_point_slope(const BtCombPoint *point)
{
    return bt_usable_slope(-point->normal_u / point->normal_v);
}
