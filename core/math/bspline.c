#include "core/math/bspline.h"

#include "core/math/spline.h"

#include <math.h>

/* The not-a-knot spline through every `stride`th of `values`. */
static BtSpline *spline_of(const double *t, const double *values, size_t n, size_t stride)
{
    g_autofree double *y = g_new(double, n);
    for (size_t k = 0; k < n; k++)
        y[k] = values[k * stride];
    return bt_spline_new(t, y, n, (BtEnds){0}, NULL);
}

/* Each control value is the spline's blossom (polar form) at three consecutive knots, written in
 * terms of the value and derivatives at the middle one. */
void bt_bspline_controls(const double *t, const double *values, size_t n, size_t stride,
                         double *controls)
{
    g_autoptr(BtSpline) spline = spline_of(t, values, n, stride);
    controls[0] = values[0];
    controls[(n + 1) * stride] = values[(n - 1) * stride];
    for (size_t k = 0; k < n; k++) {
        const double before = k > 0 ? t[k] - t[k - 1] : 0, after = k + 1 < n ? t[k + 1] - t[k] : 0;
        controls[(k + 1) * stride] = values[k * stride] +
                                     (after - before) / 3 * bt_spline_derivative(spline, t[k], 1) -
                                     after * before / 6 * bt_spline_derivative(spline, t[k], 2);
    }
}

double bt_tuple_distance(const BtTuple *a, const BtTuple *b)
{
    double squares = 0;
    for (size_t c = 0; c < BT_MAX_DIMENSIONS; c++)
        squares += pow(a->at[c] - b->at[c], 2);
    return sqrt(squares);
}

size_t bt_next_corner(const BtTuple *points, size_t n, size_t first, double angle)
{
    size_t k = first + 1;
    for (; k + 1 < n; k++) {
        double along = 0;
        for (size_t c = 0; c < BT_MAX_DIMENSIONS; c++)
            along +=
                (points[k].at[c] - points[k - 1].at[c]) * (points[k + 1].at[c] - points[k].at[c]);
        if (along < cos(angle) * bt_tuple_distance(&points[k - 1], &points[k]) *
                        bt_tuple_distance(&points[k], &points[k + 1]))
            break;
    }
    return k;
}

/* The points that a spline is being fitted to. */
typedef struct {
    GArray *points; /* of BtTuple */
    GArray *t;      /* of double: the distance along them */
    GArray *chosen; /* of bool: the spline passes through this one */
} Polyline;

/* Appends `to`. A chord longer than `longest` is divided, so that the error is also measured along
 * it and not only at its ends. */
static void add_chord(Polyline *polyline, const BtTuple *from, const BtTuple *to, double longest)
{
    const double length = bt_tuple_distance(from, to),
                 start = g_array_index(polyline->t, double, polyline->t->len - 1);
    const int parts = (int)MIN(ceil(length / longest), 16);
    for (int part = 1; part <= parts; part++) {
        BtTuple point = *to;
        for (size_t c = 0; part < parts && c < BT_MAX_DIMENSIONS; c++)
            point.at[c] = from->at[c] + (to->at[c] - from->at[c]) * part / parts;
        g_array_append_val(polyline->points, point);
        g_array_append_vals(polyline->t, &(double){start + length * part / parts}, 1);
    }
}

/* Tests the spline through `knots` and `values`, and chooses the middle point of each span that is
 * further than `tolerance` from the polyline. Returns whether it chose any. */
static bool add_knots(Polyline *polyline, const GArray *knots, const GArray *values,
                      double tolerance)
{
    const size_t n = polyline->t->len;
    g_autofree double *squared_errors = g_new0(double, 2 * n);
    for (size_t c = 0; c < BT_MAX_DIMENSIONS; c++) {
        g_autoptr(BtSpline) spline =
            spline_of((const double *)knots->data, (const double *)values->data + c, knots->len,
                      BT_MAX_DIMENSIONS);
        bt_spline_values(spline, (const double *)polyline->t->data, n, squared_errors + n);
        for (size_t k = 0; k < n; k++)
            squared_errors[k] +=
                pow(squared_errors[n + k] - g_array_index(polyline->points, BtTuple, k).at[c], 2);
    }
    bool *chosen = (bool *)polyline->chosen->data, any = false, too_far = false;
    for (size_t k = 1, last = 0; k < n; k++) {
        too_far |= squared_errors[k] > tolerance * tolerance && !chosen[k];
        if (!chosen[k])
            continue;
        chosen[(last + k) / 2] |= too_far;
        any |= too_far;
        too_far = false;
        last = k;
    }
    return any;
}

BtBspline bt_bspline_fit(const BtTuple *points, size_t n, double tolerance)
{
    g_autoptr(GArray) all =
        g_array_append_vals(g_array_new(false, false, sizeof(BtTuple)), points, 1);
    g_autoptr(GArray) t = g_array_set_size(g_array_new(false, true, sizeof(double)), 1);
    g_autoptr(GArray) chosen = g_array_new(false, true, sizeof(bool));
    Polyline polyline = {all, t, chosen};
    for (size_t k = 1; k < n; k++) {
        const double before = k > 1 ? bt_tuple_distance(&points[k - 2], &points[k - 1]) : INFINITY;
        const double after = k + 1 < n ? bt_tuple_distance(&points[k], &points[k + 1]) : INFINITY;
        add_chord(&polyline, &points[k - 1], &points[k], fmin(8 * MAX(before, after), 1e9));
    }
    g_array_set_size(chosen, t->len);
    g_array_index(chosen, bool, 0) = g_array_index(chosen, bool, t->len - 1) = true;
    BtBspline spline = {g_array_new(false, false, sizeof(double)),
                        g_array_new(false, false, sizeof(BtTuple))};
    g_autoptr(GArray) values = g_array_new(false, false, sizeof(BtTuple));
    do {
        g_array_set_size(spline.knots, 0);
        g_array_set_size(values, 0);
        for (size_t k = 0; k < t->len; k++)
            if (g_array_index(chosen, bool, k)) {
                g_array_append_val(spline.knots, g_array_index(t, double, k));
                g_array_append_val(values, g_array_index(all, BtTuple, k));
            }
    } while (add_knots(&polyline, spline.knots, values, tolerance));
    g_array_set_size(spline.controls, values->len + 2);
    for (size_t c = 0; c < BT_MAX_DIMENSIONS; c++)
        bt_bspline_controls((const double *)spline.knots->data, (const double *)values->data + c,
                            values->len, BT_MAX_DIMENSIONS, (double *)spline.controls->data + c);
    return spline;
}

void bt_bspline_clear(BtBspline *spline)
{
    g_array_unref(spline->knots);
    g_array_unref(spline->controls);
}
