/* Measures of how fair the lines of a surface are, taken from their curvature combs. */
#pragma once

#include "core/lines/comb.h"

/* Waves less than a ten-thousandth of the half-breadth deep are not counted. */
typedef struct {
    size_t inflections, extrema; /* of curvature */
    double energy;               /* the integral of curvature squared along the line, in 1/m */
} BtFairness;

/* `comb` is of BtCombPoint, and `bounds` gives the scale of the hull. If `inflections` is not NULL,
 * the index (size_t) of the comb's point at each inflection is appended to it. */
BtFairness bt_fairness_of(const GArray *comb, BtBounds bounds, GArray *inflections);

BtFairness bt_track_fairness(const BtHull *hull, const BtSurface *surface, BtTrack track);

/* What fairing did to one line. Moves are in metres. */
typedef struct {
    BtTrack track; /* its id is BT_NO_ID for the whole hull */
    BtFairness before, after;
    size_t n_offsets, n_moved;
    double largest_move, rms_move;
} BtLineChange;

/* A new array of BtLineChange: the whole hull, then each track. `after` must have the same stations
 * and lines as `before`; `old` and `now` are their surfaces. */
GArray *bt_line_changes(const BtHull *before, const BtSurface *old, const BtHull *after,
                        const BtSurface *now);

/* For sorting those with the largest rms move first. */
int bt_compare_line_changes(const void *first, const void *second);
