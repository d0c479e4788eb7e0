/* Finds the offsets that may be slips, going by the differences along the lines. It is lenient, and
 * leaves each candidate to be weighed. */
#pragma once

#include "core/base/progress.h"
#include "core/fair/scatter.h"
#include "core/fair/slip-score.h"

/* Arrays have one entry for each offset. */
typedef struct {
    BtSlipScorer *scorer; /* with each candidate at its predicted value */
    bool *found;
    BtSlipScore *scores; /* from its datum, with the other candidates at their predicted values */
    double noise, least_slip; /* metres: the error of a good offset, and the least that is a slip */
    bool cancelled;           /* the rest is then unfinished */
} BtCandidates;

/* Searches the datums of the offsets for which `searched` is set. The network must outlive the
 * result. */
BtCandidates bt_find_candidates(const BtNetwork *network, const bool *searched,
                                BtPrecision precision, BtStage stage);
void bt_candidates_clear(BtCandidates *candidates);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtCandidates, bt_candidates_clear)

/* Whether the offset is a half-breadth that no shape of hull can explain. */
bool bt_is_far_outside(const BtNetwork *network, size_t offset, double predicted);
