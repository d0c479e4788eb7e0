/* Fairing as a bounded least-squares problem: each offset has a value that it should stay near, and
 * bounds that it must stay within. Each stage of fairing reads and updates this. Lengths are
 * metres. */
#pragma once

#include "core/fair/stencil.h"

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
    double *ceiling;       /* that no tolerance lets it pass, such as the flat of side */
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

/* A step of Hildreth's method for quadratic programming (Hildreth, 1957), once the multiplier of
 * stencil `index` has changed by `change`. `unclamped` is where the offsets would be without their
 * bounds. Returns the largest move. */
double bt_problem_step(BtFairProblem *problem, const BtStencils *set, size_t index, double change,
                       double *unclamped);

/* Sets an offset's bounds to those that a tolerance gives it. */
void bt_problem_set_bounds(BtFairProblem *problem, size_t offset, double tolerance);

/* The coordinate of a point that an offset of this kind gives. */
static inline double *bt_offset_coordinate(BtXYZ *p, BtOffsetKind kind)
{
    double *const all[] = {[BT_OFFSET_Y] = &p->y, [BT_OFFSET_Z] = &p->z, [BT_OFFSET_X] = &p->x};
    return all[kind];
}

/* Upwards, to two significant digits. */
double bt_tolerance_rounded_up(double length);

/* Where the point or ending of an offset is in `hull`: now, or by its `datum`. */
BtXYZ bt_offset_place(const BtHull *hull, const BtOffset *offset, bool datum);

/* Rounds the free offsets' `values` to the resolution, within their bounds. One that is within half
 * of that of its target goes back to the target, and so does not count as moved. */
void bt_problem_round(const BtFairProblem *problem, double *values);
