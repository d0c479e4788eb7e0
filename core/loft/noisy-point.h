/* An offset that the surface need only pass near. */
#pragma once

#include "core/math/xyz.h"

/* A point of a station or of the profile, or a waterline's ending. Lengths are metres. */
typedef struct {
    BtXYZ at;    /* exactly as the hull has it */
    BtXYZ noise; /* the standard deviation of each coordinate; 0 where that may not change */
    BtXYZ move;  /* the result: the likeliest change that puts it on the fairer surface */
} BtNoisyPoint;
