/* Finds a station whose numbers are one column out, or two stations that have each other's. */
#pragma once

#include "core/fair/suspect.h"

/* Writes the worst such slip among the hull's datums. False if there is none. */
bool bt_find_wrong_row(const BtHull *hull, BtSuspect *suspect);
