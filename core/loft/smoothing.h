/* How far offsets stand from a fairer surface: the loft's own, when it need only pass near them. */
#pragma once

#include "core/hull/hull.h"

/* A point of a station or of the profile, or a waterline's ending. Lengths are metres. */
typedef struct {
    BtXYZ at;    /* exactly as the hull has it */
    BtXYZ noise; /* the standard deviation of each coordinate; 0 where that may not change */
    BtXYZ move;  /* the result: the likeliest change that puts it on the fairer surface */
} BtNoisyPoint;

/* Sets each point's move. Offsets that are not among the points are taken as exact. The hull must
 * have been recognised. A point that does not shape the surface gets no move. */
void bt_loft_smoothing(const BtHull *hull, BtNoisyPoint *points, size_t n);
