/* Finds the slips that change which cells have hull in them. They break the lines through them, so
 * no difference can show them. */
#pragma once

#include "core/fair/suspect.h"

/* Appends a BtSuspect for each half-breadth in a cell where there should be no hull. */
void bt_find_strays(const BtHull *hull, GArray *suspects);

/* Makes each half-breadth of 0 with wide hull all round it tiny but positive, so that it is on its
 * lines again and can be scored. */
void bt_fill_holes(BtHull *hull);
