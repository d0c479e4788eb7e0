#include "core/import/model/nurbs.h"

#include "core/import/model/model.h"
#include "core/math/polyline.h"

bool bt_knots_check(BtKnots *k)
{
    if (k->degree < 1 || k->degree > BT_MOST_DEGREE || k->n <= k->degree)
        return false;
    for (size_t i = 0; i < k->n + k->degree; i++)
        if (!(k->knots[i] <= k->knots[i + 1]))
            return false;
    k->range[0] = fmax(k->range[0], k->knots[k->degree]);
    k->range[1] = fmin(k->range[1], k->knots[k->n]);
    return k->range[0] < k->range[1] && isfinite(k->range[1] - k->range[0]);
}

GArray *bt_knots_breaks(const BtKnots *k)
{
    GArray *breaks = g_array_new(false, false, sizeof(double));
    const double least = 1e-9 * (k->range[1] - k->range[0]);
    g_array_append_val(breaks, k->range[0]);
    for (size_t i = k->degree; i < k->n; i++)
        if (k->knots[i] > g_array_index(breaks, double, breaks->len - 1) + least &&
            k->knots[i] < k->range[1] - least)
            g_array_append_val(breaks, k->knots[i]);
    return g_array_append_val(breaks, k->range[1]);
}

/* Writes the degree + 1 functions that are not zero at t, and returns the index of the first. */
static size_t basis_at(const BtKnots *k, double t, double *values)
{
    t = fmin(fmax(t, k->range[0]), k->range[1]);
    size_t span = k->degree;
    for (size_t end = k->n; end - span > 1;) {
        const size_t middle = (span + end) / 2;
        if (k->knots[middle] <= t && k->knots[middle] < k->range[1])
            span = middle;
        else
            end = middle;
    }
    values[0] = 1;
    for (size_t d = 1; d <= k->degree; d++) {
        values[d] = 0;
        for (size_t i = d; i-- > 0;) {
            const double low = k->knots[span + 1 + i - d], high = k->knots[span + 1 + i];
            const double share = (t - low) / (high - low);
            values[i + 1] += share * values[i];
            values[i] *= 1 - share;
        }
    }
    return span - k->degree;
}

/* The weighted mean of the control points of `n_rows` rows, with these factors for the rows. */
static BtXYZ blend(const BtNurbs *s, double u, size_t first_row, const double *rows, size_t n_rows)
{
    double along[BT_MOST_DEGREE + 1] = {0}, total = 0;
    const size_t first = basis_at(&s->along[0], u, along);
    BtXYZ sum = {0, 0, 0};
    for (size_t j = 0; j < n_rows; j++)
        for (size_t i = 0; i <= s->along[0].degree; i++) {
            const size_t k = (first_row + j) * s->along[0].n + first + i;
            const double weight = along[i] * rows[j] * s->weights[k], *p = s->xyz + 3 * k;
            sum = bt_xyz_along(sum, weight, (BtXYZ){p[0], p[1], p[2]});
            total += weight;
        }
    return bt_xyz_scaled(sum, 1 / total);
}

BtXYZ bt_nurbs_surface_point(const BtNurbs *surface, double u, double v)
{
    double rows[BT_MOST_DEGREE + 1] = {0};
    const size_t first = basis_at(&surface->along[1], v, rows);
    return blend(surface, u, first, rows, surface->along[1].degree + 1);
}

static BtXYZ curve_point(double t, const void *curve)
{
    return blend(curve, t, 0, &(double){1}, 1);
}

void bt_nurbs_follow(const BtNurbs *curve, double share, GArray *points)
{
    const BtKnots *k = &curve->along[0];
    BtBox box = BT_EMPTY_BOX;
    for (const double *p = curve->xyz; p < curve->xyz + 3 * k->n; p += 3)
        box = bt_box_with(box, (BtXYZ){p[0], p[1], p[2]});
    const double tolerance = fmax(share * bt_xyz_length(bt_box_size(box)), 1e-12);
    g_autoptr(GArray) breaks = bt_knots_breaks(k);
    const BtXYZ start = curve_point(k->range[0], curve);
    g_array_append_val(points, start);
    for (size_t i = 1; i < breaks->len && points->len <= BT_MOST_CURVE_POINTS; i++)
        bt_polyline_follow(points, curve_point, curve, g_array_index(breaks, double, i - 1),
                           g_array_index(breaks, double, i), k->degree, tolerance);
}
