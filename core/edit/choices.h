/* The choices that were stored when a hull's shape was recognised. No other edit changes them. */
#pragma once

#include "core/hull/hull.h"

/* Makes them afresh from the present offsets. What the user has overruled stays overruled, and a
 * corner stays, since the user may have marked it. */
void bt_hull_recognise_afresh(BtHull *hull);
