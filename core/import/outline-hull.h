/* Makes a hull from sections given as polylines. */
#pragma once

#include "core/import/outline.h"
#include "core/import/reading.h"

/* The sections of a `mesh` are cut at waterlines, and so are others if the options give waterlines.
 * Otherwise their points are kept as they are. */
bool bt_outlines_build(BtReading *reading, GArray *outlines, bool mesh, GError **error);
