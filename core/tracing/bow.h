/* A traced hull that stops at its foremost station, since a body plan does not show the stem. */
#pragma once

#include "core/hull/hull.h"

typedef struct {
    double x, breadth; /* of the flat face, from side to side */
    double stem;       /* the x that the hull would reach if it ran on; NAN if it cannot */
} BtFlatBow;

/* Whether the hull ends forward in a flat face that the user has not asked for. */
bool bt_hull_find_flat_bow(const BtHull *hull, BtFlatBow *bow);

/* Lets the lines run on past the foremost station until they meet. If the sheer is about to reach
 * the centreline, the hull gets a station there for the head of its stem. */
bool bt_hull_run_on_to_stem(BtHull *hull, GError **error);
