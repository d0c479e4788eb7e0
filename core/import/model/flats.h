/* The flats of bottom and side of a model, which are often flat only to within millimetres. */
#pragma once

#include "core/import/model/model.h"

/* A copy of the facets' corners in which each such flat is exactly flat. Adds a note if that moves
 * a corner by a millimetre or more. */
GArray *bt_with_true_flats(const GArray *corners, GPtrArray *notes);
