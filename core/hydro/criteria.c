/* The GZ curve, its main figures, and the general intact criteria. See stability.h. */
#include "core/base/language.h"
#include "core/hydro/lookup.h"
#include "core/hydro/stability.h"
#include "core/math/solve.h"
#include "core/math/spline.h"

#include <math.h>

/* The tolerances, in degrees, on the heels of the largest GZ and of vanishing stability. Less costs
 * more evaluations of GZ. */
static const double PEAK_TOLERANCE = 1e-3, ROOT_TOLERANCE = 1e-5;

/* Degrees between the points of the curve. */
static const double STEP = 180.0 / (BT_CURVE_POINTS - 1);

typedef struct {
    const BtHeeler *heeler;
    const BtLoading *loading;
} Ship;

static double gz_at(double heel, void *data)
{
    const Ship *ship = data;
    BtLever lever;
    return bt_levers(ship->heeler, ship->loading, &heel, 1, &lever, NULL) ? lever.gz : NAN;
}

/* The heel, between `from` and `to`, at which GZ is largest. The best point of the curve is refined
 * by a search to either side of it. */
static double angle_of_largest_gz(Ship *ship, const BtLever *curve, double from, double to)
{
    const BtLever *best = NULL;
    for (const BtLever *lever = curve; lever < curve + BT_CURVE_POINTS; lever++)
        if (lever->heel >= from && (!best || (lever->heel <= to && lever->gz > best->gz)))
            best = lever;
    if (!best)
        return from;
    return bt_find_peak(gz_at, ship, MAX(best->heel - STEP, from), MIN(best->heel + STEP, to),
                        PEAK_TOLERANCE);
}

/* The heel at which a positive GZ first falls to zero. It is 0 if GZ is never positive, and NAN if
 * GZ stays positive until the ship is upside down. */
static double angle_of_vanishing_stability(Ship *ship, const BtLever *curve)
{
    bool has_been_positive = false;
    for (const BtLever *lever = curve + 1; lever + 1 < curve + BT_CURVE_POINTS; lever++) {
        if (has_been_positive && lever->gz <= 0)
            return bt_find_root(gz_at, ship, lever[-1].heel, lever->heel, ROOT_TOLERANCE);
        has_been_positive |= lever->gz > 0;
    }
    return has_been_positive ? NAN : 0;
}

/* Fills in s->criteria from the rest of `s`, with the limits of the 2008 IS Code, Part A, 2.2. */
static void evaluate_criteria(Ship *ship, double downflooding, BtStability *s)
{
    double heels[BT_CURVE_POINTS], levers[BT_CURVE_POINTS];
    for (size_t k = 0; k < BT_CURVE_POINTS; k++) {
        heels[k] = s->curve[k].heel * G_PI / 180;
        levers[k] = s->curve[k].gz;
    }
    g_autoptr(BtSpline) curve = bt_spline_new(heels, levers, BT_CURVE_POINTS,
                                              (BtEnds){{BT_END_NATURAL}, {BT_END_NATURAL}}, NULL);
    /* Beyond the downflooding angle the ship has no stability to count on. */
    const double last_heel = downflooding > 0 ? MIN(downflooding, 180) : 180;
    /* The limits of the areas, in radians. */
    const double thirty = G_PI / 6, forty_or_less = MIN(last_heel, 40) * G_PI / 180;
    /* If GZ is never positive, the search stops at 90 degrees. Otherwise it would take the zero at
     * 180 degrees for the largest GZ. */
    const double search_to = fmin(last_heel, s->vanishing == 0 ? 90 : s->vanishing);
    double gz_from_30 = 0;
    if (last_heel >= 30)
        gz_from_30 = gz_at(angle_of_largest_gz(ship, s->curve, 30, MAX(search_to, 30)), ship);
    const BtCriterion criteria[BT_N_CRITERIA] = {
        {"area-to-30", _("Area under GZ to 30°"), "m·rad",
         bt_spline_integral(curve, 0, MIN(thirty, forty_or_less)), 0.055},
        {"area-to-40", _("Area to 40° or to downflooding"), "m·rad",
         bt_spline_integral(curve, 0, forty_or_less), 0.090},
        {"area-30-to-40", _("Area from 30° to 40° or to downflooding"), "m·rad",
         bt_spline_integral(curve, thirty, MAX(thirty, forty_or_less)), 0.030},
        {"gz-from-30", _("Largest GZ at 30° or more"), "m", gz_from_30, 0.20},
        {"angle-of-largest-gz", _("Heel at the largest GZ"), "°",
         MIN(s->angle_of_largest, last_heel), 25},
        {"gm", _("Initial GM"), "m", s->gm, 0.15},
    };
    for (size_t k = 0; k < BT_N_CRITERIA; k++)
        s->criteria[k] = criteria[k];
}

bool bt_stability(const BtHeeler *heeler, const BtLoading *loading, double downflooding,
                  BtStability *result, GError **error)
{
    const BtHydro *hydro = bt_heeler_hydro(heeler);
    double heels[BT_CURVE_POINTS];
    for (size_t k = 0; k < BT_CURVE_POINTS; k++)
        heels[k] = STEP * (double)k;
    if (!bt_levers(heeler, loading, heels, BT_CURVE_POINTS, result->curve, error))
        return false;
    BtCondition at_rest = loading->upright;
    BtHydrostatics upright = bt_hydro_at(hydro, at_rest);
    result->displacement = upright.value[BT_HYDRO_DISPLACEMENT];
    const BtDatums datums = bt_hydro_datums(hydro);
    /* The centres of buoyancy and gravity lie on one vertical. Trim tilts that in the ship's axes,
     * so the LCB is this far forward of the LCG. */
    const double lcb_less_lcg = result->curve[0].trim / (datums.fore - datums.aft) *
                                (upright.value[BT_HYDRO_KB] - loading->kg);
    result->lcg = isnan(loading->lcg) ? upright.value[BT_HYDRO_LCB] - lcb_less_lcg : loading->lcg;
    if (!isnan(loading->lcg)) {
        if (!bt_hydro_float(hydro, result->displacement, loading->lcg + lcb_less_lcg, &at_rest,
                            error))
            return false;
        upright = bt_hydro_at(hydro, at_rest);
    }
    Ship ship = {heeler, loading};
    result->gm = upright.value[BT_HYDRO_KMT] - loading->kg;
    result->vanishing = angle_of_vanishing_stability(&ship, result->curve);
    result->angle_of_largest = 0;
    if (result->vanishing != 0)
        result->angle_of_largest =
            angle_of_largest_gz(&ship, result->curve, 0, fmin(result->vanishing, 180));
    result->largest_gz = gz_at(result->angle_of_largest, &ship);
    evaluate_criteria(&ship, downflooding, result);
    return true;
}

size_t bt_criteria_failed(const BtStability *stability)
{
    size_t failed = 0;
    for (size_t k = 0; k < BT_N_CRITERIA; k++)
        failed += !bt_criterion_holds(&stability->criteria[k]);
    return failed;
}
