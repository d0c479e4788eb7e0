/* What has been recognised in a hull's offsets, as the surface shows it. The user overrules it
 * through the particulars' features, each station's bottom and joint, and each waterline's endings.
 */
#pragma once

#include "core/hull/hull.h"
#include "core/surface/surface.h"

typedef struct {
    bool present;
    double from, to; /* x */
    double y, z;     /* see below; NAN where they do not apply */
} BtFinding;

typedef struct {
    /* Flat of side: y is its half-breadth and z its lowest offset. Transom and square bow: y is its
     * half-breadth and z its lower edge. Bulbs: from..to is from the tip to the deepest hollow
     * above it, and z is the height of the tip. */
    BtFinding features[BT_N_FEATURES];
    BtFinding flat_of_bottom; /* y is its greatest half-breadth */
    BtFinding level_keel;     /* the stations that reach the lowest z; it rises beyond them */
    double overhangs[2];      /* by BtSide: how far the hull reaches past the level keel */
} BtShape;

BtShape bt_shape(const BtHull *hull, const BtSurface *surface);

/* How the station's section leaves the bottom; BT_BOTTOM_AUTO if there is no hull on it. */
BtBottom bt_shape_bottom(const BtSurface *surface, const BtStation *station);

/* The x at which the waterline at z ends, by BtSide. False if it has no hull on it. */
bool bt_shape_endings(const BtSurface *surface, double z, double x[2]);
