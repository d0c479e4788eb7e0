/* The offsets near a point of the surface. Lengths are metres. */
#pragma once

#include "core/hull/hull.h"

typedef struct {
    const BtPoint *point; /* the nearest on the nearest station that has any; NULL if none has */
    double x;             /* of that station */
    double along, round; /* the spacing of the stations there, and of the offsets round the girth */
} BtNearby;

/* Only points on `line` count, unless that is BT_NO_ID. Empty cells never do. */
BtNearby bt_nearby(const BtHull *hull, BtXYZ at, BtId line);

/* How far a step goes round the girth, on a surface with this normal. */
static inline double bt_girth_part(BtXYZ step, BtXYZ normal)
{
    return fabs(step.z * normal.y - step.y * normal.z) / fmax(hypot(normal.y, normal.z), 1e-9);
}
