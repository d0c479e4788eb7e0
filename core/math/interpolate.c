#include "core/math/interpolate.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <math.h>

/* Fails, saying what is wrong with point k. */
static bool fail_at_point(const double *x, const double *y, size_t k, GError **error)
{
    if (!isfinite(x[k]) || (y && !isfinite(y[k])))
        return bt_fail(error, BT_ERROR_INVALID, "point %zu is not a finite number", k + 1);
    if (k > 0 && x[k] == x[k - 1])
        return bt_fail(error, BT_ERROR_INVALID, "point %zu repeats x = %s", k + 1,
                       bt_number(x[k]).text);
    return bt_fail(error, BT_ERROR_INVALID, "point %zu (x = %s) is out of order; x must ascend",
                   k + 1, bt_number(x[k]).text);
}

bool bt_points_check(const double *x, const double *y, size_t n, size_t least, GError **error)
{
    if (n < least)
        return bt_fail(error, BT_ERROR_INVALID, "at least %zu points are needed, not %zu", least,
                       n);
    double last = -INFINITY;
    for (size_t k = 0; k < n; last = x[k++])
        if (!(x[k] > last && x[k] < INFINITY) || (y && !isfinite(y[k])))
            return fail_at_point(x, y, k, error);
    return true;
}

size_t bt_nearest_window(const double *x, size_t n, size_t window, double at)
{
    size_t end = 0;
    while (end < n && x[end] <= at)
        end++;
    size_t first = end;
    if (window >= 2 && end > 0 && end < n) {
        first--;
        end++;
    }
    while (end - first < window)
        if (first > 0 && (end == n || at - x[first - 1] < x[end] - at))
            first--;
        else
            end++;
    return first;
}

/* In the first barycentric form, which is stable outside the nodes too. */
double bt_lagrange(const double *x, const double *y, size_t n, size_t window, double at)
{
    window = window == 0 ? n : MIN(window, n);
    const size_t first = bt_nearest_window(x, n, window, at), end = first + window;
    /* Scaling the differences keeps long products from overflowing or underflowing. */
    const double scale = window > 1 ? 4 / (x[end - 1] - x[first]) : 1;
    double product = 1, sum = 0;
    for (size_t k = first; k < end; k++) {
        if (at == x[k])
            return y[k];
        double denominator = 1;
        for (size_t other = first; other < end; other++)
            denominator *= scale * (other == k ? at - x[k] : x[k] - x[other]);
        product *= scale * (at - x[k]);
        sum += y[k] / denominator;
    }
    return product * sum;
}

bool bt_is_equidistant(const double *x, size_t n)
{
    if (n < 3)
        return false;
    const BtNodes nodes = {x[0], x[n - 1], n};
    for (size_t k = 1; k < n; k++)
        if (fabs(x[k] - bt_node(nodes, k)) > 1e-6 * (x[1] - x[0]))
            return false;
    return true;
}

size_t bt_parabolic_weights(BtNodes nodes, double at, double weights[3])
{
    const double steps = (at - nodes.first) / (nodes.last - nodes.first) * (double)(nodes.n - 1);
    const double middle = fmin(fmax(floor(steps + 0.5), 1), (double)(nodes.n - 2));
    const double t = steps - middle;
    weights[0] = t * (t - 1) / 2;
    weights[1] = 1 - t * t;
    weights[2] = t * (t + 1) / 2;
    return (size_t)middle - 1;
}

double bt_parabolic(BtNodes nodes, const double *y, double at)
{
    double weights[3];
    y += bt_parabolic_weights(nodes, at, weights);
    return weights[0] * y[0] + weights[1] * y[1] + weights[2] * y[2];
}

double bt_parabolic_2d(BtNodes first, BtNodes second, const double *table, double u, double v)
{
    double weights[3], sum = 0;
    const size_t row = bt_parabolic_weights(first, u, weights);
    for (size_t k = 0; k < 3; k++)
        sum += weights[k] * bt_parabolic(second, table + (row + k) * second.n, v);
    return sum;
}
