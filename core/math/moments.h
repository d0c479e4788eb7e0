/* Solves for the moments (second derivatives) of an interpolating cubic spline, in O(n). */
#pragma once

#include "core/math/ends.h"

#include <stddef.h>

/* Writes the n second derivatives of the spline through n >= 2 points to `moments`.
 * Fails, naming the point, unless x strictly ascends and all is finite; and if the ends are
 * inconsistent or singular, or periodic with y[0] != y[n - 1]. */
bool bt_spline_moments(const double *x, const double *y, size_t n, BtEnds ends, double *moments,
                       GError **error);
