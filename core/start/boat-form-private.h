/* The shape of a boat: a bottom and a side, which meet in a chine or are blended in a round bilge.
 *
 * Here u is x as a share of the length, and y is a share of the half-beam of one hull. */
#pragma once

#include "core/start/wanted.h"

/* A quartic in u, by its Bézier ordinates. */
typedef double BtQuartic[5];

typedef struct {
    BtQuartic plan;          /* the side's y at the sheer */
    BtQuartic flare;         /* the y that the side gains in rising by the depth */
    BtQuartic sheer;         /* its height, in freeboards, above that at u = 0.5 */
    BtQuartic keel;          /* the bottom's height on the centreline, in drafts */
    double deadrise, camber; /* the bottom rises by these times y and y², in drafts */
    double sweep; /* a point of the bottom lies level with the keel this times y further forward */
    BtYZ bilge;   /* how far the blend reaches, in y and in drafts; 0 for a chine */
} BtBoatForm;

/* The form of a kind of boat. */
const BtBoatForm *bt_boat_form(BtStartKind kind);

/* A form at a size. Lengths are metres. */
typedef struct {
    const BtBoatForm *form;
    const BtStart *start;
    double half_beam; /* that y = 1 stands for */
    double lift;      /* is added to the bottom's heights */
} BtBoat;

/* These give metres. */
double bt_boat_sheer(const BtBoat *boat, double u);
/* NAN where there is no hull. */
double bt_boat_half_breadth(const BtBoat *boat, double u, double z);
/* The height of the centreline profile; NAN if that is not below the sheer. */
double bt_boat_keel(const BtBoat *boat, double u);
/* Where the side meets the bottom. The half-breadth is negative forward of the chine's end. */
BtYZ bt_boat_chine(const BtBoat *boat, double u);

/* The flare with which the chine would end at u. */
double bt_boat_closing_flare(const BtBoat *boat, double u);

/* The u at which the waterline meets the profile; NAN if it meets the transom. */
double bt_boat_ending(const BtBoat *boat, BtSide side, double z);
