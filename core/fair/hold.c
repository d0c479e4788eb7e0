/* Two smooth changes of shape ("modes") are added to the faired offsets: one fills out the whole
 * underwater body, and the other fills one end and fines the other. Newton's method finds the
 * amounts of the two that restore the volume and the LCB. */
#include "core/fair/hold.h"

#include "core/base/error.h"
#include "core/hydro/hydro.h"
#include "core/loft/loft.h"

#include <math.h>
#include <string.h>

/* Errors in the volume, as a share of it, and in the LCB, as a share of the length. Iteration stops
 * below the first. A result above the second is a failure. */
static const double GOAL_ERROR = 1e-5, MAX_ERROR = 1e-4;

typedef struct {
    const BtHull *hull; /* before fairing */
    BtRuleSet *rules;
    BtFairProblem *problem;
    double draft, length;
    double volume, lcb; /* to be held */
} Hold;

static bool volume_and_lcb(const BtHull *hull, double draft, double *volume, double *lcb,
                           GError **error)
{
    g_autoptr(BtSurface) surface = bt_loft(hull, error);
    g_autoptr(BtHydro) hydro = surface ? bt_hydro_new(hull, surface) : NULL;
    if (!hydro)
        return false;
    const BtHydrostatics h = bt_hydro_at(hydro, (BtCondition){draft});
    *volume = h.value[BT_HYDRO_VOLUME];
    *lcb = h.value[BT_HYDRO_LCB];
    return *volume > 0 ||
           bt_fail(error, BT_ERROR_INVALID, "the hull displaces nothing at the design draft");
}

/* Writes the relative errors in the volume and in the LCB of the hull with these values. */
static bool errors_of(const Hold *hold, const double *values, double errors[2], GError **error)
{
    g_autoptr(BtHull) hull = bt_rule_set_hull(hold->rules, values, error);
    if (!hull || !volume_and_lcb(hull, hold->draft, &errors[0], &errors[1], error))
        return false;
    errors[0] = errors[0] / hold->volume - 1;
    errors[1] = (errors[1] - hold->lcb) / hold->length;
    return true;
}

/* Writes a mode, scaled so that its largest move is 1. It is the smoother's response to a push on
 * the underwater offsets that fades towards the centreline. The push is outwards everywhere; or, if
 * `shifts_lcb`, in proportion to the distance forward of the LCB. */
static void find_mode(const Hold *hold, BtSmoother *smoother, bool shifts_lcb, double *mode)
{
    const BtNetwork *network = hold->problem->network;
    g_autofree double *forces = g_new0(double, network->n + 1);
    for (size_t k = 0; k < network->n; k++) {
        const BtOffset *offset = &network->offsets[k];
        const BtPoint *point = bt_hull_find_point(hold->hull, offset->point);
        if (!point || point->at.z > hold->draft)
            continue;
        const double arm =
            (bt_hull_find_station(hold->hull, point->station, NULL)->x - hold->lcb) / hold->length;
        forces[k] = (offset->kind == BT_OFFSET_Y ? 1 : -1) *
                    MIN(1, 3 * point->at.y / network->breadth) * (shifts_lcb ? arm : 1);
    }
    bt_smoother_respond(smoother, hold->problem, forces, mode);
    double most = 0;
    for (size_t k = 0; k < network->n; k++)
        most = MAX(most, fabs(mode[k]));
    for (size_t k = 0; most > 0 && k < network->n; k++)
        mode[k] /= most;
}

/* Writes to `values` the problem's values plus these amounts of the two modes, within the
 * bounds. */
static void add_modes(const BtFairProblem *problem, const double *modes, const double amounts[2],
                      double *values)
{
    const size_t n = problem->network->n;
    for (size_t k = 0; k < n; k++)
        values[k] = CLAMP(problem->values[k] + amounts[0] * modes[k] + amounts[1] * modes[n + k],
                          problem->low[k], problem->high[k]);
}

/* Updates `amounts`, which give these `errors`, with a Jacobian from forward differences. `values`
 * is scratch space. */
static bool newton_step(const Hold *hold, const double *modes, const double errors[2],
                        double amounts[2], double *values, GError **error)
{
    const double step = 0.1 * hold->problem->scatter;
    double jacobian[2][2];
    for (size_t m = 0; m < 2; m++) {
        add_modes(hold->problem, modes,
                  (double[]){amounts[0] + (m == 0 ? step : 0), amounts[1] + (m == 1 ? step : 0)},
                  values);
        if (!errors_of(hold, values, jacobian[m], error))
            return false;
        for (size_t k = 0; k < 2; k++)
            jacobian[m][k] = (jacobian[m][k] - errors[k]) / step;
    }
    const double determinant = jacobian[0][0] * jacobian[1][1] - jacobian[0][1] * jacobian[1][0];
    if (isnormal(determinant)) {
        amounts[0] -= (errors[0] * jacobian[1][1] - errors[1] * jacobian[1][0]) / determinant;
        amounts[1] -= (errors[1] * jacobian[0][0] - errors[0] * jacobian[0][1]) / determinant;
    }
    return true;
}

bool bt_hold_displacement(const BtHull *hull, BtRuleSet *rules, BtFairProblem *problem,
                          BtSmoother *smoother, GError **error)
{

    g_autoptr(BtSurface) surface = bt_loft(hull, error);
    if (!surface)
        return false;
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    const BtDatums datums = bt_hydro_datums(hydro);
    Hold hold = {hull, rules, problem, datums.design_draft, datums.fore - datums.aft};
    if (!volume_and_lcb(hull, hold.draft, &hold.volume, &hold.lcb, error))
        return false;
    const size_t n = problem->network->n;
    g_autofree double *modes = g_new0(double, 4 * n + 1);
    double *values = modes + 2 * n, *best = modes + 3 * n, amounts[2] = {0, 0}, errors[2],
           least_error = INFINITY;
    find_mode(&hold, smoother, false, modes);
    find_mode(&hold, smoother, true, modes + n);
    for (int step = 0; step < 8 && least_error > GOAL_ERROR; step++) {
        if (step > 0 && !newton_step(&hold, modes, errors, amounts, values, error))
            return false;
        add_modes(problem, modes, amounts, values);
        bt_problem_round(problem, values);
        if (!errors_of(&hold, values, errors, error))
            return false;
        if (MAX(fabs(errors[0]), fabs(errors[1])) < least_error)
            memcpy(best, values, n * sizeof *best);
        least_error = MIN(least_error, MAX(fabs(errors[0]), fabs(errors[1])));
    }
    memcpy(problem->values, best, n * sizeof *best);
    return least_error <= MAX_ERROR ||
           bt_fail(
               error, BT_ERROR_INVALID,
               "the displacement and LCB cannot be held closer than %s %% by the offsets that are "
               "free to move; fair more lines, or allow a larger tolerance",
               bt_number_fixed(100 * least_error, 3).text);
}
