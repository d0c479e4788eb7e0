/* Restores the displacement and LCB that fairing has changed. */
#pragma once

#include "core/fair/smooth.h"

/* Moves the problem's values smoothly, and rounds them, so that they have the displacement and LCB
 * that `hull` has at its design draft. Fails if the free offsets cannot come within 0.01 % of the
 * volume and 0.01 % of the length. */
bool bt_hold_displacement(const BtHull *hull, BtFairProblem *problem, BtSmoother *smoother,
                          GError **error);
