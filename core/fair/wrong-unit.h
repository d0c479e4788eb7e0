/* Finds a column of the table that was typed in another unit than the rest. */
#pragma once

#include "core/fair/suspect.h"

/* Writes one such column among the hull's datums. False if there is none. */
bool bt_find_wrong_unit(const BtHull *hull, BtSuspect *suspect);
