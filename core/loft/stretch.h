/* One smooth stretch of a line: the cubic spline from one knuckle, flat or end to the next. */
#pragma once

#include "core/hull/hull.h"

typedef struct {
    double *u;
    const double *v;
    size_t n; /* at least 2 */
    BtEnds ends;
    bool meets_flat[2];     /* at the start, at the end; its condition there is then a slope of 0 */
    bool chosen[2];         /* the user chose that end's condition */
    bool may_straighten[2]; /* an automatic end there may be made natural */
    double slack;           /* the overshoot that is let pass; INFINITY for a plain spline */
    bool section;           /* v is a half-breadth up a station */
    bool has_ghosts;        /* a negative v is one */
} BtStretch;

/* Writes the spline's slope at each point. An end that meets a flat is moved towards its
 * neighbour, to the tangent point, if the spline would otherwise bulge past the flat. Where it
 * would swing beyond two offsets without cause, the slopes there are held in. */
bool bt_stretch_slopes(BtStretch *stretch, double *slopes, GError **error);

/* The slopes of the plain spline with these ends. */
bool bt_spline_slopes(const double *u, const double *v, size_t n, BtEnds ends, double *slopes,
                      GError **error);

/* The parabola through three points, at u. */
double bt_parabola(const double *u3, const double *v3, double u);
