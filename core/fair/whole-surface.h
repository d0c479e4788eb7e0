/* The stage of fairing that acts on the lofted surface, and so on cuts in every direction. */
#pragma once

#include "core/fair/problem.h"

/* Moves the free offsets, within their bounds, towards a fairer surface than the one through their
 * present values. `hull` is the one that the network was made from, and `scatter` that of its
 * table. */
void bt_fair_whole_surface(const BtHull *hull, BtFairProblem *problem, double scatter);
