/* Fairs a profile. Its crossings are beads that slide along their lines, as far as their doubts
 * allow, until the curvature changes evenly from one to the next. */
#pragma once

#include "core/loft/nodes.h"

typedef struct {
    BtPlace last; /* the offset */
    int direction;
    double share;        /* of the way to the next node */
    double guess, doubt; /* what the line alone says, and its standard error; 0 if it is known */
} BtCrossing;

/* Sets the shares of one run of n crossings, from their guesses. */
void bt_beads_fair(const BtNodeGrid *grid, BtCrossing *run, size_t n);
