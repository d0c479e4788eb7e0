#include "core/math/curve.h"

#include "core/base/error.h"
#include "core/math/spline.h"

#include <math.h>

struct BtCurve {
    size_t n, dimensions;
    double *t;
    BtSpline *coordinates[3];
};

/* Sets each point's parameter to its distance from the first, along the chords. */
static bool measure_chords(BtCurve *curve, const double *points, GError **error)
{
    for (size_t k = 0; k < curve->n; k++) {
        const double *point = points + k * curve->dimensions;
        const double *last = k > 0 ? point - curve->dimensions : point;
        double chord = 0;
        for (size_t c = 0; c < curve->dimensions; c++)
            chord = hypot(chord, point[c] - last[c]);
        if (!isfinite(chord))
            return bt_fail(error, BT_ERROR_INVALID, "point %zu is not a finite number", k + 1);
        curve->t[k] = k > 0 ? curve->t[k - 1] + chord : 0;
        if (k > 0 && curve->t[k] == curve->t[k - 1])
            return bt_fail(error, BT_ERROR_INVALID, "point %zu repeats the one before it", k + 1);
    }
    return true;
}

BtCurve *bt_curve_new(const double *points, size_t n, size_t dimensions, const BtEnds *ends,
                      GError **error)
{
    g_assert(dimensions == 2 || dimensions == 3);
    g_autoptr(BtCurve) curve = g_new(BtCurve, 1);
    *curve = (BtCurve){n, dimensions, g_new(double, n + 1)};
    if (!measure_chords(curve, points, error))
        return NULL;
    g_autofree double *values = g_new(double, n + 1);
    for (size_t c = 0; c < dimensions; c++) {
        for (size_t k = 0; k < n; k++)
            values[k] = points[k * dimensions + c];
        curve->coordinates[c] =
            bt_spline_new(curve->t, values, n, ends ? ends[c] : (BtEnds){0}, error);
        if (!curve->coordinates[c])
            return NULL;
    }
    return g_steal_pointer(&curve);
}

void bt_curve_free(BtCurve *curve)
{
    if (!curve)
        return;
    for (size_t c = 0; c < 3; c++)
        bt_spline_free(curve->coordinates[c]);
    g_free(curve->t);
    g_free(curve);
}

double bt_curve_parameter(const BtCurve *curve, size_t index)
{
    g_assert(index < curve->n);
    return curve->t[index];
}

void bt_curve_derivative(const BtCurve *curve, double t, int order, double out[3])
{
    for (size_t c = 0; c < 3; c++)
        out[c] = curve->coordinates[c] ? bt_spline_derivative(curve->coordinates[c], t, order) : 0;
}

double bt_curve_curvature(const BtCurve *curve, double t)
{
    double v[3], a[3];
    bt_curve_derivative(curve, t, 1, v);
    bt_curve_derivative(curve, t, 2, a);
    const double speed = hypot(hypot(v[0], v[1]), v[2]);
    double turn = v[0] * a[1] - v[1] * a[0];
    if (curve->dimensions == 3)
        turn = hypot(turn, hypot(v[1] * a[2] - v[2] * a[1], v[2] * a[0] - v[0] * a[2]));
    return turn / (speed * speed * speed);
}
