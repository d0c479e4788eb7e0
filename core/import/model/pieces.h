/* Finds the separate pieces of a model, and leaves out its fins, bulbs and rudders. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/reading.h"

/* The small pieces that the options keep. */
typedef struct {
    GArray *beside; /* the BtBox of each beside the centreline, whose facets stay in the model */
    GPtrArray *central; /* the corners of each on the centreline, the widest first */
} BtKeptPieces;

/* Removes from an oriented model the facets of each piece that is left out or goes to
 * kept->central; its parts no longer apply after that. Notes name the pieces. Fails if an option
 * names no piece. */
bool bt_choose_pieces(BtReading *reading, BtCadModel *model, const BtKeptPieces *kept,
                      GError **error);
