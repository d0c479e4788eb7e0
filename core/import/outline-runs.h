/* Finds the unbroken runs in the starboard half of an outline. */
#pragma once

#include "core/import/outline.h"

/* A new array of runs, joined wherever their ends meet off the centreline. Only the ends of a run
 * can be on the centreline. An outline that has no breadth gives one run of all its vertices, by
 * height. If the port half is much the wider, it is taken instead, mirrored. */
GPtrArray *bt_outline_runs(const BtOutline *outline);
