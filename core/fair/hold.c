/* Gives back the displacement and LCB that fairing took, by the two smoothest moves that do. */
#include "core/base/error.h"
#include "core/fair/job.h"
#include "core/hydro/hydro.h"
#include "core/loft/loft.h"

#include <math.h>
#include <string.h>

/* Shares of the volume and of the length: what is aimed at, and what is promised. */
static const double AIM = 1e-5, PROMISE = 1e-4;

typedef struct {
    BtHull *trial;
    BtJob *job;
    double draft, length;
    double volume, lcb; /* to be held */
} Hold;

static bool measure(const BtHull *hull, double draft, double *volume, double *lcb, GError **error)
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

static bool miss_of(const Hold *hold, const double *values, double miss[2], GError **error)
{
    g_autoptr(BtHull) hull = bt_hull_copy(hold->trial);
    if (!bt_network_store(hold->job->network, values, hull, error) ||
        !measure(hull, hold->draft, &miss[0], &miss[1], error))
        return false;
    miss[0] = miss[0] / hold->volume - 1;
    miss[1] = (miss[1] - hold->lcb) / hold->length;
    return true;
}

/* Outwards under water: evenly, or with the forebody against the afterbody. At most 1 anywhere. */
static void find_mode(const Hold *hold, BtSmoother *smoother, bool tilted, double *mode)
{
    const BtNetwork *network = hold->job->network;
    g_autofree double *forces = g_new0(double, network->n + 1);
    for (size_t k = 0; k < network->n; k++) {
        const BtOffset *offset = &network->offsets[k];
        const BtPoint *point = bt_hull_find_point(hold->trial, offset->point);
        if (!point || point->at.z > hold->draft)
            continue;
        const double arm =
            (bt_hull_find_station(hold->trial, point->station, NULL)->x - hold->lcb) / hold->length;
        forces[k] = (offset->kind == BT_OFFSET_Y ? 1 : -1) *
                    MIN(1, 3 * point->at.y / network->size) * (tilted ? arm : 1);
    }
    bt_smoother_yield(smoother, hold->job, forces, mode);
    double most = 0;
    for (size_t k = 0; k < network->n; k++)
        most = MAX(most, fabs(mode[k]));
    for (size_t k = 0; most > 0 && k < network->n; k++)
        mode[k] /= most;
}

static void apply(const BtJob *job, const double *modes, const double amounts[2], double *values)
{
    const size_t n = job->network->n;
    for (size_t k = 0; k < n; k++)
        values[k] = CLAMP(job->values[k] + amounts[0] * modes[k] + amounts[1] * modes[n + k],
                          job->low[k], job->high[k]);
}

/* One step of Newton's method. */
static bool correct(const Hold *hold, const double *modes, const double miss[2], double amounts[2],
                    double *values, GError **error)
{
    const double step = 0.1 * hold->job->scatter;
    double rates[2][2];
    for (size_t m = 0; m < 2; m++) {
        apply(hold->job, modes,
              (double[]){amounts[0] + (m == 0 ? step : 0), amounts[1] + (m == 1 ? step : 0)},
              values);
        if (!miss_of(hold, values, rates[m], error))
            return false;
        for (size_t k = 0; k < 2; k++)
            rates[m][k] = (rates[m][k] - miss[k]) / step;
    }
    const double determinant = rates[0][0] * rates[1][1] - rates[0][1] * rates[1][0];
    if (isnormal(determinant)) {
        amounts[0] -= (miss[0] * rates[1][1] - miss[1] * rates[1][0]) / determinant;
        amounts[1] -= (miss[1] * rates[0][0] - miss[0] * rates[0][1]) / determinant;
    }
    return true;
}

bool bt_hold_displacement(const BtHull *hull, BtJob *job, BtSmoother *smoother, GError **error)
{
    g_autoptr(BtHull) trial = bt_hull_copy(hull);
    g_autoptr(BtSurface) surface = bt_loft(hull, error);
    if (!surface)
        return false;
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    const BtDatums datums = bt_hydro_datums(hydro);
    Hold hold = {trial, job, datums.design_draft, datums.fore - datums.aft};
    if (!measure(hull, hold.draft, &hold.volume, &hold.lcb, error))
        return false;
    const size_t n = job->network->n;
    g_autofree double *modes = g_new0(double, 4 * n + 1);
    double *values = modes + 2 * n, *best = modes + 3 * n, amounts[2] = {0, 0}, miss[2],
           least = INFINITY;
    find_mode(&hold, smoother, false, modes);
    find_mode(&hold, smoother, true, modes + n);
    for (int step = 0; step < 8 && least > AIM; step++) {
        if (step > 0 && !correct(&hold, modes, miss, amounts, values, error))
            return false;
        apply(job, modes, amounts, values);
        bt_job_round(job, values);
        if (!miss_of(&hold, values, miss, error))
            return false;
        if (MAX(fabs(miss[0]), fabs(miss[1])) < least)
            memcpy(best, values, n * sizeof *best);
        least = MIN(least, MAX(fabs(miss[0]), fabs(miss[1])));
    }
    memcpy(job->values, best, n * sizeof *best);
    return least <= PROMISE ||
           bt_fail(
               error, BT_ERROR_INVALID,
               "the displacement and LCB cannot be held closer than %s %% by the offsets that are "
               "free to move; fair more lines, or allow a larger tolerance",
               bt_number_fixed(100 * least, 3).text);
}
