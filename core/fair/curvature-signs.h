/* Removes false inflections: decides which way each line should curve at each offset, and moves the
 * offsets until it does. */
#pragma once

#include "core/fair/problem.h"
#include "core/fair/stencil.h"

/* Both members have one entry for each node of the network. */
typedef struct {
    BtStencils *stencils; /* the second difference there, from bt_second_differences() */
    double *sign;         /* the sign that it should have: +1, -1, or 0 for either */
} BtCurvatureSigns;

/* Takes the signs from the problem's current values. A hollow or a bulge that is shallow enough to
 * be noise gets the sign of the parts of the line on either side of it. */
BtCurvatureSigns *bt_curvature_signs_choose(const BtFairProblem *problem);
void bt_curvature_signs_free(BtCurvatureSigns *signs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCurvatureSigns, bt_curvature_signs_free)

/* Makes the least moves, in the least-squares sense, that give every second difference its sign, so
 * far as the bounds allow. */
void bt_curvature_signs_enforce(const BtCurvatureSigns *signs, BtFairProblem *problem);

/* Whether any second difference on the run has the wrong sign by more than `slack` metres. */
bool bt_curvature_signs_violated(const BtCurvatureSigns *signs, const BtSmoothRun *run,
                                 const double *values, double slack);
