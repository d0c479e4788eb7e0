/* Measures how far a point lies from the surface that the points round it give.
 *
 * That surface is a polyharmonic spline through the nearest points of five stations. Each of those
 * is also left out in turn, which shows how well a good point can be predicted in that part of the
 * hull: closely on a smooth side, and hardly at all at a chine, a keel corner or a counter. */
#pragma once

#include "core/fair/network.h"

#define BT_MOST_NEIGHBOURS 28

typedef struct BtLocalSurfaces BtLocalSurfaces;

/* Takes the datums of the hull that the network was made from. The network must outlive it. */
BtLocalSurfaces *bt_local_surfaces_new(const BtHull *hull, const BtNetwork *network);
void bt_local_surfaces_free(BtLocalSurfaces *surfaces);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtLocalSurfaces, bt_local_surfaces_free)

/* Gives an offset of a station's point a new value. */
void bt_local_surfaces_move(BtLocalSurfaces *surfaces, size_t offset, double value);

/* Lengths are metres. */
typedef struct {
    double predicted;    /* the value of the offset that would put its point on the surface */
    double deviation;    /* the mean error of that, going by the points round it */
    double cosine;       /* of the angle between the section's normal and the offset's axis */
    size_t n_neighbours; /* 0 if they are too few to give a surface; the rest is then not set */
    size_t neighbours[BT_MOST_NEIGHBOURS]; /* an offset of each */
    bool is_between_stations;              /* it has neighbours both forward and aft */
} BtLocalFit;

/* The axes in which the surface is fitted. */
typedef struct {
    /* A hull changes less from one station to the next than from one point of a station to the
     * next. So the gap between stations counts as this share of the gap between points. */
    double station_gap;
    double turn;  /* heights are measured this share of the way from y to the section's normal */
    bool squared; /* half-breadths are squared first, which straightens a round keel or ending */
} BtLocalAxes;

/* The surface at an offset of a station's point. `guess` is near to its right value. */
BtLocalFit bt_local_fit(const BtLocalSurfaces *surfaces, size_t offset, double guess,
                        BtLocalAxes axes);
