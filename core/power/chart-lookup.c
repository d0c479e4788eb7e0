/* Interpolates in a chart one axis at a time: along each curve, and then across the results. It
 * also solves for the place that has a given value. */
#include "core/base/language.h"
#include "core/power/chart.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/math/interpolate.h"
#include "core/math/smoothstep.h"
#include "core/math/solve.h"
#include "core/math/spline.h"

#include <math.h>

/* The nodes that Lagrange interpolation uses on a long curve, unless the query says. */
enum { LONG_WINDOW = 6 };

/* An axis is searched for roots in this many steps. Two roots within one step may be missed. */
enum { SOLVE_STEPS = 200 };

const char *bt_method_key(BtMethod method)
{
    static const char *const KEYS[BT_N_METHODS] = {N_("three-point"), N_("lagrange"),
                                                   N_("parabolic"), N_("spline")};
    return KEYS[method];
}

bool bt_method_parse(const char *text, BtMethod *method, GError **error)
{
    for (BtMethod known = 0; known < BT_N_METHODS; known++)
        if (g_ascii_strcasecmp(text, bt_method_key(known)) == 0) {
            *method = known;
            return true;
        }
    return bt_fail(error, BT_ERROR_INVALID,
                   "'%s' is not one of three-point, lagrange, parabolic and spline", text);
}

/* The value from one curve, and how far it was extrapolated, in intervals of the curve's end. */
typedef struct {
    double value, beyond;
} Reading;

typedef struct {
    const BtChart *chart;
    const BtChartQuery *query;
    size_t unsuited; /* an axis that the method cannot be used along, or SIZE_MAX */
} Lookup;

/* Interpolates n values at the query's place on `axis`, by the query's method. */
static double interpolate(Lookup *lookup, size_t axis, const double *x, const double *y, size_t n)
{
    const double at = lookup->query->at[axis];
    switch (n > 1 ? lookup->query->method : BT_LAGRANGE) {
    case BT_THREE_POINT:
        return bt_three_point(x, y, n, at);
    case BT_LAGRANGE: {
        const size_t usual = n > BT_LAGRANGE_SAFE ? LONG_WINDOW : n;
        return bt_lagrange(x, y, n, lookup->query->window ? lookup->query->window : usual, at);
    }
    case BT_PARABOLIC:
        if (!bt_is_equidistant(x, n))
            lookup->unsuited = axis;
        return lookup->unsuited == SIZE_MAX ? bt_parabolic((BtNodes){x[0], x[n - 1], n}, y, at) : 0;
    default: {
        g_autoptr(BtSpline) spline = bt_spline_new(x, y, n, (BtEnds){0}, NULL);
        return spline ? bt_spline_value(spline, at) : NAN;
    }
    }
}

/* The weight that a reading has beside others which were extrapolated by `beyond`. It falls from 1
 * to 0 over the interval past the end of its curve. */
static double weight_of(Reading reading, double beyond)
{
    return 1 - bt_smoothstep(reading.beyond - beyond);
}

/* Finds the nodes on either side of `at`, or the two at the nearer end, or the one that it is on.
 * Returns how far outside them it is, in their interval. */
static double bracket(const double *x, size_t n, double at, size_t *low, size_t *high)
{
    *low = *high = bt_nearest_window(x, n, 1, at);
    if (fabs(at - x[*low]) <= 1e-9 * (x[n - 1] - x[0]))
        return 0;
    if (n == 1)
        return 1;
    *low = bt_nearest_window(x, n, 2, at);
    *high = *low + 1;
    return fmax(fmax(x[*low] - at, at - x[*high]), 0) / (x[*high] - x[*low]);
}

/* Interpolates across n readings at `x`. Curves differ in length, and to drop each where it ends
 * would put a step in the result. So this is a mean over the runs of readings round the query, in
 * which a run counts as far as its own readings have weight and those next to it have none. */
static Reading interpolate_readings(Lookup *lookup, size_t axis, const double *x,
                                    const Reading *readings, size_t n)
{
    g_assert(n > 0);
    size_t low, high;
    const double outside = bracket(x, n, lookup->query->at[axis], &low, &high);
    g_assert(low <= high && high < n);
    const double beyond = fmax(readings[low].beyond, readings[high].beyond);
    g_autofree double *y = g_new(double, n);
    for (size_t k = 0; k < n; k++)
        y[k] = readings[k].value;
    double sum = 0, left = 1;
    for (size_t first = low; left > 0; first--) {
        const double before = first > 0 ? weight_of(readings[first - 1], beyond) : 0;
        double share = left * (1 - before);
        for (size_t end = high + 1; share > 0; end++) {
            const double after = end < n ? weight_of(readings[end], beyond) : 0;
            if (after < 1)
                sum += share * (1 - after) *
                       interpolate(lookup, axis, x + first, y + first, end - first);
            share *= after;
        }
        left *= before;
    }
    return (Reading){sum, fmax(outside, beyond)};
}

/* Each pass replaces every curve along the last remaining axis by its one reading, until a single
 * reading is left. */
static Reading read_chart(Lookup *lookup)
{
    size_t n;
    const BtChartPoint *points = bt_chart_points(lookup->chart, &n);
    g_autofree const BtChartPoint **first_points = g_new(const BtChartPoint *, n);
    g_autofree Reading *readings = g_new0(Reading, n);
    g_autofree double *x = g_new(double, n);
    for (size_t k = 0; k < n; k++) {
        first_points[k] = &points[k];
        readings[k].value = points[k].value;
    }
    for (size_t depth = bt_chart_labels(lookup->chart)->n_axes; depth-- > 0;) {
        const size_t axis = bt_chart_axis_at(lookup->chart, depth);
        size_t n_curves = 0;
        for (size_t first = 0, end = 0; first < n; first = end) {
            for (bool same = true; same;) {
                x[end - first] = first_points[end]->at[axis];
                same = ++end < n;
                for (size_t d = 0; same && d < depth; d++)
                    same = first_points[end]->at[bt_chart_axis_at(lookup->chart, d)] ==
                           first_points[first]->at[bt_chart_axis_at(lookup->chart, d)];
            }
            readings[n_curves] =
                interpolate_readings(lookup, axis, x, readings + first, end - first);
            first_points[n_curves++] = first_points[first];
        }
        n = n_curves;
    }
    return readings[0];
}

/* Fails, naming the axis on which the query is outside the chart. */
static bool fail_outside(const BtChart *chart, const BtChartQuery *query, GError **error)
{
    const BtChartLabels *labels = bt_chart_labels(chart);
    for (size_t a = 0; a < labels->n_axes; a++) {
        double range[2];
        bt_chart_range(chart, a, range);
        if (query->at[a] < range[0] || query->at[a] > range[1])
            return bt_fail(error, BT_ERROR_INVALID,
                           "%s = %s is outside the chart, which runs from %s to %s",
                           labels->axes[a], bt_number_brief(query->at[a]).text,
                           bt_number_brief(range[0]).text, bt_number_brief(range[1]).text);
    }
    const size_t along = bt_chart_axis_at(chart, labels->n_axes - 1);
    return bt_fail(error, BT_ERROR_INVALID,
                   "%s = %s is outside the chart, whose curves do not reach it there",
                   labels->axes[along], bt_number_brief(query->at[along]).text);
}

bool bt_chart_value(const BtChart *chart, const BtChartQuery *query, double *value,
                    bool *extrapolated, GError **error)
{
    Lookup lookup = {chart, query, SIZE_MAX};
    const Reading reading = read_chart(&lookup);
    if (reading.beyond > 0 && !query->extrapolate)
        return fail_outside(chart, query, error);
    if (lookup.unsuited != SIZE_MAX)
        return bt_fail(error, BT_ERROR_SINGULAR,
                       "parabolic interpolation needs three or more evenly spaced values of %s; "
                       "use three-point",
                       bt_chart_labels(chart)->axes[lookup.unsuited]);
    *value = reading.value;
    if (extrapolated)
        *extrapolated = reading.beyond > 0;
    return isfinite(*value) ||
           bt_fail(error, BT_ERROR_INVALID, "the chart gives no finite value there");
}

/* A search along one axis for a value. */
typedef struct {
    const BtChart *chart;
    BtChartQuery query;
    size_t axis;
    double wanted;
    GError *error; /* the first */
} Search;

/* The chart's value at this place on the axis, less the value that is wanted; NAN if it has
 * none. */
static double excess(double at, void *data)
{
    Search *s = data;
    double value = NAN;
    s->query.at[s->axis] = at;
    return bt_chart_value(s->chart, &s->query, &value, NULL, s->error ? NULL : &s->error)
               ? value - s->wanted
               : NAN;
}

GArray *bt_chart_solve(const BtChart *chart, const BtChartQuery *query, size_t axis, double value,
                       GError **error)
{
    Search s = {chart, *query, axis, value};
    double range[2], low = NAN, high = NAN, before = NAN, last = NAN;
    bt_chart_range(chart, axis, range);
    const double margin = query->extrapolate ? (range[1] - range[0]) / 2 : 0;
    const BtNodes steps = {range[0] - margin, range[1] + margin, SOLVE_STEPS + 1};
    g_autoptr(GArray) found = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k < steps.n; k++) {
        const double at = bt_node(steps, k), exact = excess(at, &s),
                     here = fabs(exact) <= 1e-13 * fabs(value) ? 0 : exact;
        double root = NAN;
        if (here == 0)
            root = at;
        else if (here * before < 0)
            root = bt_find_root(excess, &s, last, at, 1e-13 * (range[1] - range[0]));
        if (!isnan(root))
            g_array_append_val(found, root);
        low = fmin(low, here + value);
        high = fmax(high, here + value);
        before = here;
        last = at;
    }
    if (found->len == 0 && isnan(low))
        g_propagate_error(error, g_steal_pointer(&s.error));
    else if (found->len == 0)
        bt_set_error(error, BT_ERROR_INVALID,
                     "%s = %s is outside the chart, which there runs from %s to %s",
                     bt_chart_labels(chart)->quantity, bt_number_brief(value).text,
                     bt_number_brief(low).text, bt_number_brief(high).text);
    g_clear_error(&s.error);
    return found->len > 0 ? g_steal_pointer(&found) : NULL;
}
