/* Points in a list are often in girth order, but may be in any. */
#pragma once

#include "core/import/outline.h"

/* Keeps each run that can be in girth order, and sorts the others by height. A break between runs
 * counts only if most runs have several points, and so are not the rows of a list by waterlines. */
void bt_outlines_put_in_order(GArray *outlines);
