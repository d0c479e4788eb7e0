/* Restores the displacement and LCB that fairing has changed. */
#pragma once

#include "core/fair/rules.h"
#include "core/fair/smooth.h"

/* Moves the problem's values smoothly, and rounds them, so that the hull which `rules` makes of
 * them has the displacement and LCB that `hull` has at its design draft. Fails if the free offsets
 * cannot come within 0.01 % of the volume and 0.01 % of the length. */
bool bt_hold_displacement(const BtHull *hull, BtRuleSet *rules, BtFairProblem *problem,
                          BtSmoother *smoother, GError **error);
