/* Lines of the surface on which a y + b z is constant: buttocks, diagonals and the profile. */
#pragma once

#include "core/lines/lines.h"

/* The surface sampled once, to find any number of such lines. It borrows the surface. */
typedef struct BtContours BtContours;

BtContours *bt_contours_new(const BtSurface *surface, size_t fineness);
void bt_contours_free(BtContours *contours);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtContours, bt_contours_free)

/* Appends to `traces` the runs of normal.y y + normal.z z = distance, each labelled as `like`.
 * Every point lies on the surface. */
void bt_contours_trace(const BtContours *contours, BtYZ normal, double distance, BtTrace like,
                       GArray *traces);

/* Each span of `breaks` in equal parts, about `n` in all, as a new array of double. */
GArray *bt_subdivide(const GArray *breaks, size_t n);

/* Moves a run of two or more BtXYZ into a new trace labelled as `like`, and empties `points`. */
void bt_traces_take(GArray *traces, BtTrace like, GArray *points);
