/* Smoothing by iteratively reweighted least squares. It minimises the weighted squares of the
 * offsets' distances from their targets, plus the weighted squares of many divided differences. */
#pragma once

#include "core/fair/curvature-signs.h"

typedef struct BtSmoother BtSmoother;

BtSmoother *bt_smoother_new(const BtFairProblem *problem);
void bt_smoother_free(BtSmoother *smoother);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSmoother, bt_smoother_free)

/* One iteration: sets the weights from the problem's current values, solves for new values, and
 * clamps them to their bounds. A difference gets less weight where those near it are large, which
 * keeps real features sharp. With `signs`, which may be NULL, curving the wrong way is penalised
 * too; and with `rules` as well, so is breaking those conditions. */
void bt_smoother_pass(BtSmoother *smoother, BtFairProblem *problem, const BtCurvatureSigns *signs,
                      const BtStencils *rules);

/* Solves the equations of the last pass with `forces`, one for each offset, as the right-hand side.
 * That gives `moves`, a smooth change of the free offsets in the direction of the forces. */
void bt_smoother_respond(BtSmoother *smoother, const BtFairProblem *problem, const double *forces,
                         double *moves);
