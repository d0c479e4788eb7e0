#include "core/hydro/lookup.h"

#include "core/base/error.h"
#include "core/hydro/frame.h"
#include "core/math/solve.h"
#include "core/math/statistics.h"

#include <math.h>

struct BtLookup {
    const BtHydro *hydro;
    BtLookupPlan plan;
    double density;
    double *drafts;
    double *values; /* by quantity, trim and draft */
    double *areas;  /* by station and draft */
};

/* The size of the usual table. More of each is closer to direct integration, but slower to make. */
enum { DRAFT_STEPS = 30, N_TRIMS = 5, N_STATIONS = 41 };

/* Drafts in the usual Lagrange polynomial. More follow a smooth hull better, but swing at a chine.
 */
enum { USUAL_WINDOW = 4 };

/* The step between trims is about the length or the depth over these, whichever is less. More is
 * more accurate, but covers smaller trims. */
enum { LENGTH_IN_TRIM_STEPS = 130, DEPTH_IN_TRIM_STEPS = 8 };

BtLookupPlan bt_lookup_plan(const BtHydro *hydro)
{
    const BtBounds b = bt_surface_bounds(bt_hydro_surface(hydro));
    const double length = b.x_max - b.x_min, depth = b.z_max - b.z_min;
    const double step = bt_round_step(depth / DRAFT_STEPS);
    /* Counted in steps. The first draft is at least half a step above the keel, where the centres
     * and coefficients have no meaning. */
    const double first = floor(b.z_min / step + 0.5) + 1, last = floor(b.z_max / step + 1e-9);
    const double trim_step =
        bt_round_step(MIN(length / LENGTH_IN_TRIM_STEPS, depth / DEPTH_IN_TRIM_STEPS));
    const double most_trim = trim_step * (N_TRIMS - 1) / 2;
    return (BtLookupPlan){{first * step, last * step, (size_t)(last - first) + 1},
                          {-most_trim, most_trim, N_TRIMS},
                          {b.x_min, b.x_max, N_STATIONS},
                          USUAL_WINDOW};
}

/* The values of one quantity at each draft, for the trim with this index. */
static double *values_of(const BtLookup *lookup, size_t quantity, size_t trim)
{
    return lookup->values + (quantity * lookup->plan.trims.n + trim) * lookup->plan.drafts.n;
}

BtLookup *bt_lookup_new(const BtHydro *hydro, BtLookupPlan plan, double density)
{
    const size_t n = plan.drafts.n;
    BtLookup *lookup = g_new(BtLookup, 1);
    *lookup = (BtLookup){hydro,
                         plan,
                         density,
                         g_new(double, n),
                         g_new(double, BT_N_HYDRO *plan.trims.n *n),
                         g_new(double, plan.stations.n *n)};
    for (size_t k = 0; k < n; k++)
        lookup->drafts[k] = bt_node(plan.drafts, k);
    for (size_t t = 0; t < plan.trims.n; t++)
        for (size_t k = 0; k < n; k++) {
            const BtHydrostatics row = bt_hydro_at(
                hydro, (BtCondition){lookup->drafts[k], bt_node(plan.trims, t), density});
            for (size_t q = 0; q < BT_N_HYDRO; q++)
                values_of(lookup, q, t)[k] = row.value[q];
        }
    for (size_t i = 0; i < plan.stations.n; i++) {
        g_autoptr(BtFrame) frame = bt_frame_new(bt_hydro_surface(hydro), bt_node(plan.stations, i));
        for (size_t k = 0; k < n; k++)
            lookup->areas[i * n + k] = bt_frame_immerse(frame, lookup->drafts[k]).area;
    }
    return lookup;
}

void bt_lookup_free(BtLookup *lookup)
{
    if (!lookup)
        return;
    g_free(lookup->drafts);
    g_free(lookup->values);
    g_free(lookup->areas);
    g_free(lookup);
}

static bool check_within(const BtLookup *lookup, BtNodes nodes, const char *name, double value,
                         GError **error)
{
    const double rounding = 1e-9 * (nodes.last - nodes.first);
    const BtUnit unit = lookup->plan.unit;
    return (value >= nodes.first - rounding && value <= nodes.last + rounding) ||
           bt_fail(error, BT_ERROR_INVALID,
                   "%s = %s %s is outside the table, which runs from %s to %s %s", name,
                   bt_number_brief(bt_from_metres(value, unit)).text, bt_unit_symbol(unit),
                   bt_number_brief(bt_from_metres(nodes.first, unit)).text,
                   bt_number_brief(bt_from_metres(nodes.last, unit)).text, bt_unit_symbol(unit));
}

static BtHydrostatics interpolate(const void *source, BtCondition condition)
{
    const BtLookup *lookup = source;
    const BtLookupPlan *plan = &lookup->plan;
    BtHydrostatics result = {0};
    for (size_t q = 0; q < BT_N_HYDRO; q++) {
        if (condition.trim == 0)
            result.value[q] = bt_lagrange(lookup->drafts, values_of(lookup, q, plan->trims.n / 2),
                                          plan->drafts.n, plan->window, condition.draft);
        else
            result.value[q] = bt_parabolic_2d(plan->trims, plan->drafts, values_of(lookup, q, 0),
                                              condition.trim, condition.draft);
    }
    return result;
}

bool bt_lookup_at(const BtLookup *lookup, BtCondition condition, BtHydrostatics *result,
                  GError **error)
{
    if (!check_within(lookup, lookup->plan.drafts, "draft", condition.draft, error) ||
        !check_within(lookup, lookup->plan.trims, "trim", condition.trim, error))
        return false;
    *result = interpolate(lookup, condition);
    return true;
}

bool bt_lookup_area(const BtLookup *lookup, double x, double z, double *area, GError **error)
{
    if (!check_within(lookup, lookup->plan.stations, "x", x, error) ||
        !check_within(lookup, lookup->plan.drafts, "draft", z, error))
        return false;
    *area =
        MAX(0, bt_parabolic_2d(lookup->plan.stations, lookup->plan.drafts, lookup->areas, x, z));
    return true;
}

/* The search for the draft and trim at which a ship floats. An outer root finder varies the trim,
 * and an inner one finds the draft for each. They need no derivative, so the small jumps of
 * piecewise interpolation do no harm. */
typedef struct {
    BtHydrostatics (*evaluate)(const void *source, BtCondition condition);
    const void *source;
    double displacement, lcb;       /* that are wanted */
    double least_draft, most_draft; /* with no trim */
    double widening;                /* each of those moves outwards by this share of the trim */
    BtCondition condition;          /* the last that was tried */
} Search;

/* A root's tolerance, as a share of the range that is searched. Less costs more evaluations. */
static const double TOLERANCE = 1e-10;

/* The trim is sought first within the greatest, halved this many times, and then in ranges that
 * double. At a large trim there may be no draft that gives the displacement. */
enum { TRIM_HALVINGS = 5 };

static double excess_displacement(double draft, void *data)
{
    Search *s = data;
    s->condition.draft = draft;
    return s->evaluate(s->source, s->condition).value[BT_HYDRO_DISPLACEMENT] - s->displacement;
}

/* Sets the condition to this trim, and to the draft that gives the displacement. False if none
 * does. */
static bool find_draft(Search *s, double trim)
{
    const double margin = s->widening * fabs(trim);
    s->condition.trim = trim;
    s->condition.draft =
        bt_find_root(excess_displacement, s, s->least_draft - margin, s->most_draft + margin,
                     TOLERANCE * (s->most_draft - s->least_draft));
    return !isnan(s->condition.draft);
}

/* How far the LCB is forward of the wanted one, when the ship floats at this trim; or NAN. */
static double lcb_error(double trim, void *data)
{
    Search *s = data;
    if (!find_draft(s, trim))
        return NAN;
    return s->evaluate(s->source, s->condition).value[BT_HYDRO_LCB] - s->lcb;
}

/* Leaves the answer in s->condition. With no LCB, it keeps the trim that is there. */
static bool find_draft_and_trim(Search *s, double most_trim, GError **error)
{
    if (!find_draft(s, isnan(s->lcb) ? s->condition.trim : 0) || !(s->displacement > 0)) {
        const double least = excess_displacement(s->least_draft, s) + s->displacement,
                     most = excess_displacement(s->most_draft, s) + s->displacement;
        return bt_fail(error, BT_ERROR_INVALID,
                       "a displacement of %s t is out of reach; it must be between %s and %s t",
                       bt_number_brief(s->displacement / 1000).text,
                       bt_number_brief(least / 1000).text, bt_number_brief(most / 1000).text);
    }
    if (isnan(s->lcb))
        return true;
    /* An LCB that is too far forward calls for trim by the stern, which is positive. */
    const double error_without_trim = lcb_error(0, s);
    for (int halvings = TRIM_HALVINGS; halvings >= 0; halvings--) {
        const double limit = copysign(most_trim, error_without_trim) / (1 << halvings);
        const double trim = bt_find_root(lcb_error, s, 0, limit, TOLERANCE * most_trim);
        if (!isnan(trim))
            return !isnan(lcb_error(trim, s));
    }
    return bt_fail(error, BT_ERROR_INVALID,
                   "an LCB of %s m needs more than %s m of trim; floating level, it is at %s m",
                   bt_number_brief(s->lcb).text, bt_number_brief(most_trim).text,
                   bt_number_brief(error_without_trim + s->lcb).text);
}

bool bt_lookup_float(const BtLookup *lookup, double displacement, double lcb,
                     BtCondition *condition, GError **error)
{
    Search s = {interpolate,
                lookup,
                displacement,
                lcb,
                .least_draft = lookup->plan.drafts.first,
                .most_draft = lookup->plan.drafts.last,
                .condition = {.density = lookup->density}};
    const bool found = find_draft_and_trim(&s, lookup->plan.trims.last, error);
    *condition = s.condition;
    return found;
}

static BtHydrostatics integrate(const void *hydro, BtCondition condition)
{
    return bt_hydro_at(hydro, condition);
}

bool bt_hydro_float(const BtHydro *hydro, double displacement, double lcb, BtCondition *condition,
                    GError **error)
{
    const BtBounds bounds = bt_surface_bounds(bt_hydro_surface(hydro));
    Search s = {integrate,
                hydro,
                displacement,
                lcb,
                .least_draft = bounds.z_min,
                .most_draft = bounds.z_max,
                .widening = 1,
                .condition = *condition};
    const bool found = find_draft_and_trim(&s, 2 * (bounds.z_max - bounds.z_min), error);
    *condition = s.condition;
    return found;
}
