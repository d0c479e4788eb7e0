/* Comparing two states of a hull. */
#pragma once

#include "core/hull/hull.h"

/* Whether they are the same in every respect, ids included. */
bool bt_hull_equal(const BtHull *a, const BtHull *b);

/* Whether `b` is sure to have a surface if `a` has, without the cost of making it: they differ
 * only in what the loft does not read, and in half-breadths that are not 0 and that no end
 * condition depends on. */
bool bt_hull_lofts_alike(const BtHull *a, const BtHull *b);

/* A new hull with every offset where it first was; NULL if none has moved. */
BtHull *bt_hull_original(const BtHull *hull);

size_t bt_hull_n_points(const BtHull *hull);
