/* Makes a body of each fin, bulb or rudder on the centreline. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/reading.h"

/* Adds a body to reading->hull for each array of corners in `pieces`, on stations of its own, and
 * appends to `misses` the BtMiss of each. What lies within the `hull` corners, or within an earlier
 * piece, is left out. Sections may join across a `crack`. */
bool bt_add_appendages(BtReading *reading, const GArray *hull, const GPtrArray *pieces,
                       double crack, GArray *misses, GError **error);
