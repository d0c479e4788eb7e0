#include "core/math/moments.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/math/interpolate.h"

#include <math.h>

/* Splines of up to this many points, which are nearly all, are solved without allocating. */
enum { ON_STACK = 64 };

typedef struct {
    const double *x, *y;
    size_t n;
} Points;

/* An end condition, as M[end] = constant + next M[its neighbour] + beyond M[the one after]. */
typedef struct {
    double constant, next, beyond;
} EndEquation;

static double width(const Points *p, size_t k)
{
    return p->x[k + 1] - p->x[k];
}

static double secant(const Points *p, size_t k)
{
    return (p->y[k + 1] - p->y[k]) / width(p, k);
}

/* The equation for the condition at the first point, or at the `last`. */
static EndEquation end_equation(const Points *p, BtEnd end, bool last)
{
    const size_t span = last ? p->n - 2 : 0;
    const double h = width(p, span);
    switch (end.kind) {
    case BT_END_SLOPE:
        return (EndEquation){(last ? -3 : 3) * (secant(p, span) - end.value) / h, -0.5, 0};
    case BT_END_SECOND:
        return (EndEquation){end.value, 0, 0};
    case BT_END_PARABOLIC:
        return (EndEquation){0, 1, 0};
    case BT_END_GENERAL:
        return (EndEquation){end.value / 2, -end.lambda / 2, 0};
    case BT_END_AUTO:
    case BT_END_NOT_A_KNOT: {
        const size_t next_span = last ? span - 1 : 1;
        const double ratio = p->n > 2 ? h / width(p, next_span) : 0;
        return (EndEquation){0, 1 + ratio, -ratio};
    }
    default:
        return (EndEquation){0, 0, 0};
    }
}

/* Writes the moments to `m` by the Thomas algorithm, after substituting the end equations into the
 * rows next to them. `data_factor` is 1, or 0 to solve as if every y were 0. `upper` is scratch
 * space for n numbers. An end equation with a `beyond` term needs four points. There is no
 * pivoting, so the equations must leave the diagonal dominant. */
static void solve_tridiagonal(const Points *p, EndEquation start, EndEquation end,
                              double data_factor, double *m, double *upper)
{
    const size_t last = p->n - 1;
    double before = width(p, 0), slope = secant(p, 0);
    upper[0] = 0;
    m[0] = 0;
    for (size_t k = 1; k < last; k++) {
        const double after = width(p, k), next = secant(p, k);
        double low = before, diagonal = 2 * (before + after), high = after;
        double right = 6 * data_factor * (next - slope);
        if (k == 1) {
            diagonal += before * start.next;
            high += before * start.beyond;
            right -= before * start.constant;
        }
        if (k + 1 == last) {
            diagonal += after * end.next;
            low += after * end.beyond;
            right -= after * end.constant;
            high = 0;
        }
        const double pivot = 1 / (diagonal - low * upper[k - 1]);
        upper[k] = high * pivot;
        m[k] = (right - low * m[k - 1]) * pivot;
        before = after;
        slope = next;
    }
    m[last] = 0;
    for (size_t k = last - 1; k > 0; k--)
        m[k] -= upper[k] * m[k + 1];
    m[0] = start.constant + start.next * m[1] + (last > 1 ? start.beyond * m[2] : 0);
    m[last] = end.constant + end.next * m[last - 1] + (last > 1 ? end.beyond * m[last - 2] : 0);
}

/* The moments of any spline through the points are a m[0] + b m[1] + m[2]. Here m[2] is the natural
 * spline's, and m[0] and m[1] are those of splines through zeros with a moment of 1 at the start
 * and at the end. This is a linear condition on a and b: coefficient[0] a + coefficient[1] b +
 * coefficient[2] = 0. */
typedef struct {
    double coefficient[3];
    double size; /* coefficient the terms that were summed, to tell a true zero from rounding */
} Condition;

static Condition end_condition(const Points *p, EndEquation equation, bool last, double *const m[3])
{
    const size_t end = last ? p->n - 1 : 0, next = last ? end - 1 : 1;
    const size_t beyond = last ? end - 2 : 2;
    Condition c = {{0, 0, -equation.constant}, 1 + fabs(equation.next) + fabs(equation.beyond)};
    for (size_t k = 0; k < 3; k++)
        c.coefficient[k] += m[k][end] - equation.next * m[k][next] -
                            (p->n > 2 ? equation.beyond * m[k][beyond] : 0);
    return c;
}

/* That the slopes at the two ends are equal. */
static Condition periodic_condition(const Points *p, double *const m[3])
{
    const size_t last = p->n - 1;
    const double first = width(p, 0), final = width(p, last - 1);
    Condition c = {{0, 0, -6 * (secant(p, 0) - secant(p, last - 1))}, first + final};
    for (size_t k = 0; k < 3; k++)
        c.coefficient[k] +=
            first * (2 * m[k][0] + m[k][1]) + final * (2 * m[k][last] + m[k][last - 1]);
    return c;
}

/* That the sum of the squared moments is least with respect to a (`free` is 0) or b (1). */
static Condition min_norm_condition(const Points *p, size_t free, double *const m[3])
{
    Condition c = {{0}, 1};
    for (size_t k = 0; k < 3; k++)
        for (size_t i = 0; i < p->n; i++)
            c.coefficient[k] += m[free][i] * m[k][i];
    return c;
}

/* Solves for a and b, as Condition describes. This serves for any end conditions, including those
 * that couple the two ends or would spoil the diagonal's dominance. */
static bool solve_by_superposition(const Points *p, BtEnds ends, double *moments, GError **error)
{
    g_autofree double *work = g_new(double, 3 * p->n);
    double *const m[3] = {work + p->n, work + 2 * p->n, moments};
    for (size_t k = 0; k < 3; k++)
        solve_tridiagonal(p, (EndEquation){k == 0, 0, 0}, (EndEquation){k == 1, 0, 0}, k == 2, m[k],
                          work);
    Condition a = end_condition(p, end_equation(p, ends.start, false), false, m);
    Condition b = end_condition(p, end_equation(p, ends.end, true), true, m);
    if (ends.start.kind == BT_END_PERIODIC) {
        a = (Condition){{1, -1, 0}, 1};
        b = periodic_condition(p, m);
    } else if (ends.start.kind == BT_END_MIN_NORM) {
        a = min_norm_condition(p, 0, m);
        b = min_norm_condition(p, 1, m);
    }
    const double determinant =
        a.coefficient[0] * b.coefficient[1] - a.coefficient[1] * b.coefficient[0];
    if (fabs(determinant) <= 1e-13 * a.size * b.size)
        return bt_fail(error, BT_ERROR_SINGULAR,
                       "these end conditions leave the spline undetermined; change one");
    const double first =
        (a.coefficient[1] * b.coefficient[2] - a.coefficient[2] * b.coefficient[1]) / determinant;
    const double second =
        (a.coefficient[2] * b.coefficient[0] - a.coefficient[0] * b.coefficient[2]) / determinant;
    for (size_t i = 0; i < p->n; i++)
        moments[i] += first * m[0][i] + second * m[1][i];
    return true;
}

static bool is_not_a_knot(BtEnd end)
{
    return end.kind == BT_END_AUTO || end.kind == BT_END_NOT_A_KNOT;
}

/* With two or three points, the conditions at the two ends may be the same equation. They are then
 * replaced by ones that give the polynomial of lowest degree: a line or a parabola. */
static BtEnds for_few_points(BtEnds ends, size_t n)
{
    if (n == 2 && (is_not_a_knot(ends.start) || ends.start.kind == BT_END_PARABOLIC) &&
        (is_not_a_knot(ends.end) || ends.end.kind == BT_END_PARABOLIC))
        ends.start.kind = BT_END_NATURAL;
    if (n == 3 && is_not_a_knot(ends.start) && is_not_a_knot(ends.end))
        ends.start.kind = ends.end.kind = BT_END_PARABOLIC;
    return ends;
}

/* Whether solve_tridiagonal() can take this condition, with n points. */
static bool is_tridiagonal(BtEnd end, size_t n)
{
    return end.kind != BT_END_GENERAL && end.kind != BT_END_PERIODIC &&
           end.kind != BT_END_MIN_NORM && n > (is_not_a_knot(end) ? 3U : 2U);
}

bool bt_spline_moments(const double *x, const double *y, size_t n, BtEnds ends, double *moments,
                       GError **error)
{
    const Points p = {x, y, n};
    if (!bt_points_check(x, y, n, 2, error) || !bt_ends_check(ends, error))
        return false;
    if (ends.start.kind == BT_END_PERIODIC && y[0] != y[n - 1])
        return bt_fail(error, BT_ERROR_INVALID,
                       "periodic ends need the same value at both, but they are %s and %s",
                       bt_number(y[0]).text, bt_number(y[n - 1]).text);
    ends = for_few_points(ends, n);
    if (is_tridiagonal(ends.start, n) && is_tridiagonal(ends.end, n)) {
        double small[ON_STACK];
        g_autofree double *large = n > ON_STACK ? g_new(double, n) : NULL;
        solve_tridiagonal(&p, end_equation(&p, ends.start, false), end_equation(&p, ends.end, true),
                          1, moments, large ? large : small);
    } else if (!solve_by_superposition(&p, ends, moments, error)) {
        return false;
    }
    for (size_t k = 0; k < n; k++)
        if (!isfinite(moments[k]))
            return bt_fail(error, BT_ERROR_INVALID, "the spline overflows near point %zu", k + 1);
    return true;
}
