/* Polylines in space, as arrays of BtXYZ. */
#pragma once

#include "core/math/xyz.h"

#include <glib.h>
#include <stdbool.h>

GArray *bt_polyline_new(void);

typedef BtXYZ BtCurveFunc(double t, const void *data);

/* Appends points of a curve for t after `from`, up to `to`: `parts` equal steps, each halved until
 * its chord is within about `tolerance` of the curve. `points` must end at the curve's point at
 * `from`. */
void bt_polyline_follow(GArray *points, BtCurveFunc *curve, const void *data, double from,
                        double to, size_t parts, double tolerance);

/* Drops the points that lie within `tolerance` of the chords between those that are kept, by
 * Douglas and Peucker's method. Returns how many are left. */
size_t bt_polyline_simplify(BtXYZ *points, size_t n, double tolerance);

/* The point of the straight line from a to b that is nearest to p. */
BtXYZ bt_nearest_on_chord(BtXYZ p, BtXYZ a, BtXYZ b);
double bt_distance_to_chord(BtXYZ p, BtXYZ a, BtXYZ b);

/* Where p belongs among n >= 2 points, as the index that it would take: in the chord that it is
 * nearest to, or past an end. */
size_t bt_polyline_place(const BtXYZ *points, size_t n, BtXYZ p);
