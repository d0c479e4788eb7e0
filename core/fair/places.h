/* The places where a hull's surface is unfair: short hollows and bumps that a batten would show.
 * docs/fairing.md gives the method. Lengths are metres. */
#pragma once

#include "core/fair/gaps.h"

#define BT_MOST_CAUSES 3

typedef struct {
    BtXYZ at;                    /* on the surface */
    double size;                 /* the widest gap under a batten, along the surface's normal */
    bool bump;                   /* the surface stands out there; otherwise it is hollow */
    BtGap gap;                   /* that widest gap */
    BtId points[BT_MOST_CAUSES]; /* the offsets that cause it, likeliest first */
    size_t n_points;             /* at least 1 */
} BtUnfairPlace;

/* The least size of a place on this hull. */
double bt_least_unfairness(const BtHull *hull);

/* A new array of BtUnfairPlace, largest first. `surface` is that of `hull`. A place whose offsets
 * are all locked or dismissed is left out. */
GArray *bt_find_unfair_places(const BtHull *hull, const BtSurface *surface);

/* Dismisses its offsets, so that it is no longer listed until one of them is typed. */
bool bt_unfair_place_accept(BtHull *hull, const BtUnfairPlace *place, GError **error);

/* "Bump" or "Hollow". */
const char *bt_unfair_place_kind(const BtUnfairPlace *place);

/* The first `most` of its offsets, as "Station 5, WL 2; Station 6, WL 2". The caller frees it. */
char *bt_unfair_place_offsets(const BtHull *hull, const BtUnfairPlace *place, size_t most);
