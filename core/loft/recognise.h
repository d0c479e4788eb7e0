/* The choices about a hull's shape that cannot vary smoothly with its offsets: which flats it has,
 * whether its ends are cut off, and where its knuckles are. */
#pragma once

#include "core/loft/offsets.h"

/* Makes them afresh, and stores them in the hull's particulars and marks. */
void bt_store_recognised(BtHull *hull);

/* The half-breadth that the flat of side would have. It varies smoothly with the offsets. */
double bt_flat_of_side_level(const BtShellOffsets *offsets);

/* Whether the hull has a feature: as the user says, or else as was recognised. */
static inline bool bt_is_chosen(const BtParticulars *ship, BtFeature feature, BtRecognised found)
{
    const BtChoice choice = ship->features[feature];
    return choice == BT_CHOICE_AUTO ? ship->recognised & found : choice == BT_CHOICE_YES;
}
