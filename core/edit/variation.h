/* Making a parent hull fit new dimensions and coefficients. */
#pragma once

#include "core/hydro/hydro.h"

/* What is NAN is kept. */
typedef struct {
    double draft; /* of the parent, at which all is measured; NAN for its design draft */
    double length, beam,
        new_draft; /* between perpendiculars; greatest; above the baseline, or a keel below it */
    double cp, cb; /* at most one */
    double lcb, midbody; /* x, and the length of the parallel body, in the new hull */
} BtVariation;

/* Scales the hull, and then slides its sections by Lackenby's method until the targets are met,
 * taking new offsets at the old stations. Fails, giving what can be reached, with the hull as it
 * was. */
bool bt_vary(BtHull *hull, const BtVariation *variation, GError **error);

/* The z in the new hull of the waterline at which the parent was measured. */
double bt_varied_draft(const BtVariation *variation, const BtHydro *parent);
