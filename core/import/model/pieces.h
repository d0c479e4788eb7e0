/* Finds the separate pieces of a model, and leaves out its fins, bulbs and rudders. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/reading.h"

/* Removes from an oriented model the facets of each appendage, unless the options keep it, and of
 * each piece that they leave out; its parts no longer apply after that. Notes name the pieces.
 * Appends to `kept` the BtBox of each appendage that stays. Fails if an option names no piece. */
bool bt_choose_pieces(BtReading *reading, BtCadModel *model, GArray *kept, GError **error);
