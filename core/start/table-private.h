/* What the kinds of start share in filling a table. */
#pragma once

#include "core/start/wanted.h"

/* A hull with the start's particulars, and nothing else. */
BtHull *bt_start_empty_hull(const BtStart *start);

/* A length, to as many decimals as an offset of this hull is given. */
double bt_start_rounded(const BtStart *start, double length);

/* Adds a waterline near z. A level of 0 stays as it is, 1 is the draft and 2 the depth; any other
 * is moved to a round height. */
void bt_start_add_waterline(BtHull *hull, const BtStart *start, double level);

/* Adds the station with this number, where 10 is at the start's length. */
BtId bt_start_add_station(BtHull *hull, const BtStart *start, double number);
