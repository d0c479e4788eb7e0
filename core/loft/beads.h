/* Fairs a profile. Its crossings are beads that slide along their lines, as far as their doubts
 * allow, until the curvature changes evenly from one to the next. */
#pragma once

#include "core/loft/profile.h"

/* Sets the shares of one run of n crossings, from their guesses. */
void bt_beads_fair(const BtNodeGrid *grid, BtCrossing *run, size_t n);
