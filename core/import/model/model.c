#include "core/import/model/model.h"

#include "core/base/error.h"
#include "core/math/polyline.h"

#include <string.h>

enum { LONGEST_NAME = 60, MOST_POLYGON_CORNERS = 1000 };

static void part_clear(void *part)
{
    g_free(((BtCadPart *)part)->name);
}

BtCadModel *bt_cad_model_new(void)
{
    BtCadModel *model = g_new0(BtCadModel, 1);
    model->corners = bt_polyline_new();
    model->parts = g_array_new(false, false, sizeof(BtCadPart));
    g_array_set_clear_func(model->parts, part_clear);
    model->curves = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    return model;
}

void bt_cad_model_free(BtCadModel *model)
{
    if (!model)
        return;
    g_array_unref(model->corners);
    g_array_unref(model->parts);
    g_ptr_array_unref(model->curves);
    g_free(model);
}

void bt_cad_model_start_part(BtCadModel *model, const char *name)
{
    const BtCadPart part = {
        g_strstrip(g_utf8_make_valid(name, (gssize)MIN(strlen(name), LONGEST_NAME))),
        model->corners->len / 3};
    const guint n = model->parts->len;
    if (n > 0 && g_array_index(model->parts, BtCadPart, n - 1).first == part.first)
        g_array_remove_index(model->parts, n - 1);
    g_array_append_val(model->parts, part);
}

static bool is_finite(BtXYZ p)
{
    return fabs(p.x) + fabs(p.y) + fabs(p.z) < 1e9;
}

bool bt_are_finite(const GArray *points)
{
    for (size_t k = 0; k < points->len; k++)
        if (!is_finite(*bt_point(points, k)))
            return false;
    return true;
}

bool bt_cad_model_add_corner(BtCadModel *model, BtXYZ corner, GError **error)
{
    if (model->corners->len >= 3 * BT_MOST_FACETS)
        return bt_fail(error, BT_ERROR_FORMAT, "it is over the limit of %d facets", BT_MOST_FACETS);
    g_array_append_val(model->corners, corner);
    return is_finite(corner) ||
           bt_fail(error, BT_ERROR_FORMAT, "facet %u has a corner that is not three finite numbers",
                   (model->corners->len + 2) / 3);
}

bool bt_cad_model_add_curve(BtCadModel *model, GArray *polyline, GError **error)
{
    model->n_curve_points += polyline->len;
    if (model->n_curve_points > BT_MOST_CURVE_POINTS)
        return bt_fail(error, BT_ERROR_FORMAT, "its curves are over the limit of %d points",
                       BT_MOST_CURVE_POINTS);
    if (!bt_are_finite(polyline))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "a curve has a point that is not three finite numbers");
    if (polyline->len > 1)
        g_ptr_array_add(model->curves, g_array_ref(polyline));
    return true;
}

/* Positive if a, b, c turn anticlockwise about the normal. */
static double turning(BtXYZ a, BtXYZ b, BtXYZ c, BtXYZ normal)
{
    return bt_xyz_dot(bt_xyz_cross(bt_xyz_minus(b, a), bt_xyz_minus(c, a)), normal);
}

/* Whether corners k to k + 2 make a triangle that lies inside the polygon. */
static bool can_cut_off(const BtXYZ *p, size_t n, size_t k, BtXYZ normal)
{
    const BtXYZ a = p[k], b = p[(k + 1) % n], c = p[(k + 2) % n];
    bool clear = turning(a, b, c, normal) >= 0;
    for (size_t j = 3; clear && j < n; j++) {
        const BtXYZ q = p[(k + j) % n];
        clear = !(turning(a, b, q, normal) > 0 && turning(b, c, q, normal) > 0 &&
                  turning(c, a, q, normal) >= 0);
    }
    return clear;
}

bool bt_cad_model_add_polygon(BtCadModel *model, const BtXYZ *corners, size_t n, GError **error)
{
    if (n < 3 || n > MOST_POLYGON_CORNERS)
        return bt_fail(error, BT_ERROR_FORMAT, "a face must have from 3 to %d corners, not %zu",
                       MOST_POLYGON_CORNERS, n);
    g_autofree BtXYZ *p = g_memdup2(corners, n * sizeof *p);
    BtXYZ normal = {0, 0, 0};
    for (size_t k = 2; k < n; k++)
        normal = bt_xyz_along(normal, 1,
                              bt_xyz_cross(bt_xyz_minus(p[k - 1], p[0]), bt_xyz_minus(p[k], p[0])));
    /* A polygon that crosses itself may have no corner to cut off, so the tries are counted. */
    for (size_t k = 0, tries = 8 * n; n >= 3; n--) {
        for (k %= n; n > 3 && tries > 0 && !can_cut_off(p, n, k, normal); tries--)
            k = (k + 1) % n;
        for (size_t c = 0; c < 3; c++)
            if (!bt_cad_model_add_corner(model, p[(k + c) % n], error))
                return false;
        const size_t tip = (k + 1) % n;
        memmove(p + tip, p + tip + 1, (n - tip - 1) * sizeof *p);
    }
    return true;
}

BtBox bt_box_of(const GArray *points)
{
    BtBox box = BT_EMPTY_BOX;
    for (size_t k = 0; k < points->len; k++)
        box = bt_box_with(box, *bt_point(points, k));
    return box;
}

double bt_round_off_noise(double value, double extent)
{
    const double scale = pow(10, 6 - ceil(log10(extent)));
    return round(value * scale) / scale + 0.0;
}
