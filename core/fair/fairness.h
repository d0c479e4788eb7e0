/* How fair the lines of the surface are, judged from their curvature as the combs show it. */
#pragma once

#include "core/lines/comb.h"

/* Waves less than a ten-thousandth of the half-breadth deep are not counted. */
typedef struct {
    size_t inflections, extrema; /* of curvature */
    double energy;               /* the integral of curvature squared along the line, in 1/m */
} BtFairness;

/* `comb` are of BtCombPoint. If `inflections` is not NULL, it gains the index (size_t) of the
 * tooth at each. */
BtFairness bt_fairness_of(const GArray *comb, BtBounds bounds, GArray *inflections);

BtFairness bt_track_fairness(const BtHull *hull, const BtSurface *surface, BtTrack track);

typedef struct {
    BtTrack track; /* its id is BT_NO_ID for the whole hull */
    BtFairness before, after;
    size_t n_offsets, n_moved;
    double largest_move, rms_move;
} BtLineChange;

/* A new array of BtLineChange: the whole hull, then each track. `after` must have the same
 * stations and lines as `before`. */
GArray *bt_line_changes(const BtHull *before, const BtSurface *old, const BtHull *after,
                        const BtSurface *now);

/* For sorting those with the largest rms move first. */
int bt_compare_line_changes(const void *first, const void *second);
