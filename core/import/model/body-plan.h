/* Puts the curves of a flat body plan at their stations. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/reading.h"

/* Whether all the model's curves lie in one plane z = constant. */
bool bt_is_flat_drawing(const BtCadModel *model);

/* Takes the curves in the file's order, less its grid lines, as sections at the places that the
 * options give, and makes the hull. */
bool bt_body_plan_build(BtReading *reading, const BtCadModel *model, GError **error);
