/* The straight lines of the developable surface between two curves, as a sheet of plywood
 * would lie between a chine and the sheer. Where the curves admit none, they are those of the least
 * twisted ruled surface. */
#pragma once

#include "core/math/xyz.h"

#include <glib.h>

typedef struct BtRulings BtRulings;

/* Each curve is the spline through an array of BtXYZ that ascends in x. NULL if either has fewer
 * than four points, or they have no x in common. */
BtRulings *bt_rulings_new(const GArray *first, const GArray *second);
void bt_rulings_free(BtRulings *rulings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtRulings, bt_rulings_free)

/* Writes the range of x that both curves cover. */
void bt_rulings_range(const BtRulings *rulings, double x[2]);

/* The point at x that is this share of the way along its ruling, from the first curve. */
BtYZ bt_rulings_point(const BtRulings *rulings, double x, double share);

/* The greatest angle, in radians, between the normals at the two ends of a ruling whose middle is
 * within the range of x. It is 0 on a developable. Writes where that is. */
double bt_rulings_twist(const BtRulings *rulings, const double range[2], double *x);
