/* The coordinates in which the surface is fitted.
 *
 * Lengths are in half-breadths, with x shortened so that a hull's curvatures are alike in all
 * directions. A flat of side or bottom is a boundary at which y or z goes as a square: whatever
 * crosses it at an angle here is tangent to it in the ship, and what lies beyond it is exactly
 * flat. */
#pragma once

#include "core/surface/surface.h"

/* The length of a hull in these coordinates. */
#define BT_FITTED_LENGTH 5.0

typedef struct {
    double origin, length; /* x of the first station, and the distance to the last */
    double breadth;        /* the unit; with a flat of side, that flat's half-breadth */
    double bottom;         /* the lowest z */
    bool flat_of_side, flat_of_bottom;
} BtFitSpace;

BtXYZ bt_to_fit_space(const BtFitSpace *space, BtXYZ at);

static inline double bt_fit_space_x(const BtFitSpace *space, double x)
{
    return (x - space->origin) * BT_FITTED_LENGTH / space->length;
}

/* A point of the ship, with its derivatives, from one in these coordinates. */
BtSurfacePoint bt_from_fit_space(const BtFitSpace *space, BtXYZ at, const BtXYZ rates[2]);

/* 0 for a half-breadth that lies in the flat of side, rising smoothly to 1 clear of it. */
double bt_off_flat_of_side(const BtFitSpace *space, double y);
