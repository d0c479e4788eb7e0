/* Scores the evidence that one offset is mistyped.
 *
 * On a fair hull most divided differences (stencils) are small, and one wrong offset makes nearly
 * all of those through it large. So an offset scores highly if moving it alone makes them small
 * again. A real feature, such as a knuckle, spoils only some of them, and scores low. */
#pragma once

#include "core/fair/stencil.h"

typedef struct BtSlipScorer BtSlipScorer;

/* Copies `values`, one for each offset. The network must outlive the scorer. */
BtSlipScorer *bt_slip_scorer_new(const BtNetwork *network, const double *values);
void bt_slip_scorer_free(BtSlipScorer *scorer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSlipScorer, bt_slip_scorer_free)

/* Differences smaller than `noise` metres count as zero. Set it before scoring. */
void bt_slip_scorer_set_noise(BtSlipScorer *scorer, double noise);

/* The offsets' values, with the moves made so far. */
const double *bt_slip_scorer_values(const BtSlipScorer *scorer);

/* The offsets whose scores must be computed again. Both arrays have room for every offset. */
typedef struct {
    bool *listed;
    size_t *offsets, n;
} BtStale;

static inline void bt_stale_add(BtStale *stale, size_t offset)
{
    if (!stale->listed[offset])
        stale->offsets[stale->n++] = offset;
    stale->listed[offset] = true;
}

/* Gives an offset a new value. Unless `stale` is NULL, adds each offset whose score that may
 * change. */
void bt_slip_scorer_move(BtSlipScorer *scorer, size_t offset, double value, BtStale *stale);

typedef struct {
    double predicted; /* the value that makes the differences through the offset least, in metres */
    double uncertainty; /* of that, roughly a standard deviation */
    double gain;        /* how far moving it there lowers the penalty on those differences */
    double score;       /* the gain, adjusted for their number and for the inflections removed */
    bool off_line[2];   /* it is out of line on its longitudinal line alone; on its station alone */
    /* On its longitudinal line, and on its station. A slip upsets the curvature on both sides of
     * it, and the move restores that; a corner does not, and the move would upset it. This is the
     * logarithm of the factor by which the move upsets the worse side. */
    double upset[2];
    bool ends_station; /* it is not inside a smooth run of its station */
} BtSlipScore;

/* The score is 0 if no move of `least_slip` metres or more would help. */
BtSlipScore bt_slip_score(const BtSlipScorer *scorer, size_t offset, double least_slip);
