/* Finds the knuckles that the offsets show, and marks them on the points. */
#pragma once

#include "core/loft/offsets.h"

/* Replaces the found knuckles. */
void bt_store_knuckles(BtHull *hull);

/* Adds a found knuckle where the sides of a full table become upright, if they do. */
void bt_store_foot_of_topsides(BtHull *hull, const BtShellOffsets *offsets);
