/* Weighs the evidence that an offset is mistyped, from the lines through it and the surface round
 * it. */
#pragma once

#include "core/fair/slip-search.h"

typedef enum { BT_VERDICT_GOOD, BT_VERDICT_DOUBTFUL, BT_VERDICT_SLIP } BtVerdict;

/* A new array with a verdict for each offset. `searched` is as for bt_find_candidates(). The scores
 * of all that are not good are brought up to date, with only the slips mended. If the work is
 * cancelled, that is noted in the candidates. */
BtVerdict *bt_weigh_candidates(const BtHull *hull, const BtNetwork *network, const bool *searched,
                               BtCandidates *candidates, BtStage stage);
