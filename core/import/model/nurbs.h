/* Rational B-splines of any degree, as CAD files hold them. */
#pragma once

#include "core/math/xyz.h"

#include <glib.h>
#include <stdbool.h>

enum { BT_MOST_DEGREE = 25 };

typedef struct {
    size_t n, degree;    /* n control points */
    const double *knots; /* n + degree + 1 of them */
    double range[2];     /* of the parameter that is in use */
} BtKnots;

/* It borrows its numbers. A curve has only the first direction. */
typedef struct {
    BtKnots along[2];
    const double *weights, *xyz; /* one and three for each control point; the first direction runs
                                    fastest */
} BtNurbs;

/* Whether the knots ascend, and suit the degree. Narrows the range to what they define. */
bool bt_knots_check(BtKnots *knots);

/* A new array of the ends of the range, and the distinct knots between. */
GArray *bt_knots_breaks(const BtKnots *knots);

BtXYZ bt_nurbs_surface_point(const BtNurbs *surface, double u, double v);

/* Appends a polyline that follows the curve within this share of its size. */
void bt_nurbs_follow(const BtNurbs *curve, double share, GArray *points);
