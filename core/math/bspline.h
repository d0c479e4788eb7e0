/* Cubic B-splines, as knots and control points: the form that CAD systems exchange. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Writes the n + 2 control values of the not-a-knot spline through n >= 2 values at ascending t.
 * Its knots are t, with each end four times. Both arrays are read and written every `stride`. */
void bt_bspline_controls(const double *t, const double *values, size_t n, size_t stride,
                         double *controls);

#define BT_MAX_DIMENSIONS 7

/* A point in up to that many dimensions. Unused coordinates are 0. */
typedef struct {
    double at[BT_MAX_DIMENSIONS];
} BtTuple;

typedef struct {
    GArray *knots;    /* of double, each once */
    GArray *controls; /* of BtTuple: two more than knots */
} BtBspline;

/* A spline within `tolerance` of all n >= 2 points. It passes through some of them, which are added
 * until that holds. No two consecutive points may coincide. */
BtBspline bt_bspline_fit(const BtTuple *points, size_t n, double tolerance);
void bt_bspline_clear(BtBspline *spline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtBspline, bt_bspline_clear)

double bt_tuple_distance(const BtTuple *a, const BtTuple *b);

/* The index of the first point after `first` at which the polyline turns by more than `angle`
 * radians, or of the last point. */
size_t bt_next_corner(const BtTuple *points, size_t n, size_t first, double angle);
