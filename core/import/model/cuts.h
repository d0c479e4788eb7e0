/* Makes a hull by cutting facets at stations and waterlines. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/reading.h"

/* Fills reading->hull from an oriented model, and notes how far its surface lies from the facets.
 * `appendages` has the BtBox of each small piece that needs stations of its own. */
bool bt_cut_model(BtReading *reading, const BtCadModel *model, const GArray *appendages,
                  GError **error);
