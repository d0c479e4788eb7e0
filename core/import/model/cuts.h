/* Makes a hull by cutting facets at stations and waterlines. */
#pragma once

#include "core/import/model/pieces.h"

/* Fills reading->hull from an oriented model, and notes how far its surface lies from the facets.
 */
bool bt_cut_model(BtReading *reading, const BtCadModel *model, const BtKeptPieces *kept,
                  GError **error);
