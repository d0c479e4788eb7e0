/* Puts a model into Batten's axes. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/reading.h"

/* Changes the points, which have extent on all three axes, so that x is the length, y is measured
 * from the centreline, z is the height, and all are in metres. Each guess is noted. */
void bt_orient(BtReading *reading, GArray *points, BtUnit unit);
