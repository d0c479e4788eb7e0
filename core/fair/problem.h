/* Fairing as a bounded least-squares problem: each offset has a value that it should stay near, and
 * bounds that it must stay within. Each stage of fairing reads and updates this. Lengths are
 * metres. */
#pragma once

#include "core/fair/network.h"

/* Arrays have one entry for each offset of the network. */
typedef struct {
    const BtNetwork *network;
    double scatter;        /* the standard deviation that is assumed for the offsets' noise */
    double table_step;     /* the step that the table is rounded to, or 0 */
    double resolution;     /* the step that results are rounded to: a power of ten */
    double *target;        /* the value that each offset should stay near */
    double *target_weight; /* of its squared distance from that: 1, or less if it is unreliable */
    double *low, *high;    /* its bounds; equal if it may not move */
    double *values;        /* the solution so far */
    double tolerance;      /* that the bounds began with */
} BtFairProblem;

static inline bool bt_problem_is_free(const BtFairProblem *problem, size_t offset)
{
    return problem->low[offset] < problem->high[offset];
}

/* Sets an offset to `value`, and stops later stages from moving it. */
static inline void bt_problem_pin(BtFairProblem *problem, size_t offset, double value)
{
    problem->values[offset] = problem->low[offset] = problem->high[offset] = value;
}

/* Upwards, to two significant digits. */
double bt_tolerance_rounded_up(double length);

/* Where the point or ending of an offset is in `hull`: now, or by its `datum`. */
BtXYZ bt_offset_place(const BtHull *hull, const BtOffset *offset, bool datum);

/* Rounds the free offsets' `values` to the resolution, within their bounds. One that is within half
 * of that of its target goes back to the target, and so does not count as moved. */
void bt_problem_round(const BtFairProblem *problem, double *values);
