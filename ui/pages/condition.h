/* The inputs that say how the ship floats, which several pages share. */
#pragma once

#include "core/hydro/snapshot.h"
#include "ui/widgets/fields.h"

/* Adds the fields "draft", "displacement", "trim" and "density". */
void bt_condition_fields(BtFields *fields);

/* Reads those fields. If a displacement is typed, the draft is found from it, and so is the trim
 * unless `lcb` is NAN. `mass` is set to that displacement in kilograms, or to 0. */
bool bt_condition_read(BtFields *fields, const BtSnapshot *snapshot, double lcb,
                       BtCondition *condition, double *mass, GError **error);

/* "Displacement 11000 t", in the units of the hull. */
void bt_append_quantity(GString *text, const BtSnapshot *snapshot, const BtHydrostatics *values,
                        BtHydroQuantity quantity);
