/* The middle of the skin's thickness between two seams, as a strip. Lengths are metres.
 *
 * At a knuckle and at the centreplane it ends where it meets the middle of the skin beyond, so that
 * both sides of the joint have one length. */
#pragma once

#include "core/plates/seam.h"
#include "core/plates/strip.h"

typedef struct {
    const BtSurface *surface;
    const BtPanel *panel;
    /* The panel's seams, from its foot. The strake is below seam `index`, or above the last. */
    BtSeamCurve *const *seams;
    size_t n_seams, index;
    bool bottom;  /* it is instead the flat that joins the foot of the panel to its mirror image */
    double depth; /* of the middle of the skin inside the surface; negative outside it */
    double lap;   /* by which it runs on past its upper seam */
} BtStrake;

/* One length of a strake. It must stay in place while its strip is used. */
typedef struct {
    const BtStrake *strake;
    BtPatch patch;                   /* the part of the panel that it lies in */
    double x[2];                     /* its butts; infinite where it has none */
    double u, v[2], width, rounding; /* of the last place that was asked for */
} BtStrakeLength;

/* A new array of BtStrakeLength, from aft. It is divided at each butt, and where it has a corner.
 */
GArray *bt_strake_lengths(const BtStrake *strake, const double *butts, size_t n_butts);

BtStrip bt_strake_strip(BtStrakeLength *length);

/* A point of the surface itself on a strake's lower or upper seam. */
typedef struct {
    double u;
    BtXYZ at;
    double angle; /* in radians, by which the surface turns across the seam; positive if convex */
} BtSeamPoint;

BtSeamPoint bt_strake_seam_point(const BtStrake *strake, double u, bool upper);

/* The s at which the upper seam lies on a strip that has a lap. */
double bt_strake_land(BtStrakeLength *length, double u);
