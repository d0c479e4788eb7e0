/* One fairing in progress, and its stages. */
#pragma once

#include "core/fair/fair.h"
#include "core/fair/stencil.h"

/* Arrays have one entry for each offset of the network. */
typedef struct {
    const BtNetwork *network;
    double scatter;     /* the noise that is assumed */
    double step;        /* that the table is rounded to, or 0 */
    double quantum;     /* that results are rounded to */
    double *target;     /* where each offset would rather be */
    double *trust;      /* how strongly it is drawn there: 1, or less if it is in doubt */
    double *low, *high; /* where it may be; the same if it may not move */
    double *values;     /* where it is */
} BtJob;

static inline bool bt_job_is_free(const BtJob *job, size_t offset)
{
    return job->low[offset] < job->high[offset];
}

static inline void bt_job_pin(BtJob *job, size_t offset, double value)
{
    job->values[offset] = job->low[offset] = job->high[offset] = value;
}

/* Rounds the values that have moved to the quantum, within their bounds. */
void bt_job_round(const BtJob *job, double *values);

/* flats.c */

/* Pins the flats that the table gives exactly. */
void bt_flats_keep(BtJob *job);

/* Levels and pins those that show once the values have been smoothed. */
void bt_flats_restore(BtJob *job, BtChoice flat_of_side);

/* bends.c: which way each line should curve at each offset. */

typedef struct {
    BtStencils *stencils; /* one for each bead of the network; empty at the ends of a strand */
    double *signs;        /* +1, -1, or 0 for either */
} BtBends;

/* Keeps the hollows and rounds that are too deep to be noise, and gives the rest to them. */
BtBends *bt_bends_choose(const BtJob *job);
void bt_bends_free(BtBends *bends);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtBends, bt_bends_free)

/* Moves the values as little as will make them bend as chosen, so far as their bounds allow. */
void bt_bends_enforce(const BtBends *bends, BtJob *job);

/* Whether the strand bends the wrong way anywhere by more than `slack`. */
bool bt_bends_broken(const BtBends *bends, const BtStrand *strand, const double *values,
                     double slack);

/* smooth.c: the balance between small moves and small differences. */

typedef struct BtSmoother BtSmoother;

BtSmoother *bt_smoother_new(const BtJob *job);
void bt_smoother_free(BtSmoother *smoother);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSmoother, bt_smoother_free)

/* Weighs each stencil by how quiet the hull now is round it, and moves the values to suit.
 * `bends` may be NULL. */
void bt_smoother_pass(BtSmoother *smoother, BtJob *job, const BtBends *bends);

/* Writes to `moves` the fairest way for the free offsets to yield to these forces. */
void bt_smoother_yield(BtSmoother *smoother, const BtJob *job, const double *forces, double *moves);

/* hold.c: moves the values until they displace what `hull` does at its design draft. */
bool bt_hold_displacement(const BtHull *hull, BtJob *job, BtSmoother *smoother, GError **error);
