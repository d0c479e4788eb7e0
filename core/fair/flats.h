/* Keeps the flat parts of a hull flat through fairing: the flat of side, the flat of bottom, a
 * parallel midbody. Smoothing alone would round their edges and leave them slightly wavy. */
#pragma once

#include "core/fair/problem.h"

/* Pins the offsets that the table repeats exactly, along a line or at the greatest breadth. Call it
 * before smoothing. */
void bt_flats_pin_exact(BtFairProblem *problem);

/* Finds the flats that noise had hidden, gives the offsets of each one value, and pins them. Call
 * it once the values are partly smoothed. `flat_of_side` is the user's choice for that feature. */
void bt_flats_level_rough(BtFairProblem *problem, BtChoice flat_of_side);
