#include "core/mesh/patch.h"

#include "core/loft/surface-private.h"
#include "core/math/spline.h"
#include "core/mesh/place.h"

#include <math.h>

/* A change of direction, in radians, that is a knuckle. */
static const double KNUCKLE = 0.08;

enum { ROUNDS = 8 };

/* The two directions are treated alike: at[0] is x and at[1] is s. */
static BtXYZ point_at(const BtPlace *place, size_t direction, double along, double across)
{
    return direction ? bt_place_point(place, across, along) : bt_place_point(place, along, across);
}

static double knot(const GArray *knots, size_t k)
{
    return g_array_index(knots, double, k);
}

static bool has_knuckle(const BtPlace *place, size_t direction, const GArray *along, size_t k,
                        const GArray *across)
{
    const double step =
        1e-4 * MIN(knot(along, k + 1) - knot(along, k), knot(along, k) - knot(along, k - 1));
    for (size_t j = 0; j < across->len; j++) {
        BtTuple three[3];
        for (int i = 0; i < 3; i++) {
            const BtXYZ p =
                point_at(place, direction, knot(along, k) + (i - 1) * step, knot(across, j));
            three[i] = (BtTuple){{p.x, p.y, p.z}};
        }
        if (three[1].at[1] > 0.01 * place->surface->bounds.y_max &&
            bt_next_corner(three, 3, 0, KNUCKLE) == 1)
            return true;
    }
    return false;
}

/* Marks the spans along one line of the net where its spline strays from the hull. */
static void mark_strays(const BtPlace *place, size_t direction, const GArray *along, double across,
                        double tolerance, bool *strays)
{
    const size_t n = along->len;
    g_autofree double *values = g_new(double, 2 * n);
    for (size_t k = 0; k < n; k++) {
        const BtXYZ p = point_at(place, direction, knot(along, k), across);
        values[k] = p.y;
        values[n + k] = p.z;
    }
    g_autoptr(BtSpline) y =
        bt_spline_new((const double *)along->data, values, n, (BtEnds){0}, NULL);
    g_autoptr(BtSpline) z =
        bt_spline_new((const double *)along->data, values + n, n, (BtEnds){0}, NULL);
    for (size_t k = 0; k < 3 * (n - 1); k++) {
        const double at = knot(along, k / 3) +
                          (knot(along, k / 3 + 1) - knot(along, k / 3)) * (double)(k % 3 + 1) / 4;
        const BtXYZ p = point_at(place, direction, at, across);
        const double slope = direction ? 0 : bt_spline_derivative(y, at, 1);
        strays[k / 3] |= p.y > 0 && hypot((bt_spline_value(y, at) - p.y) / hypot(1, slope),
                                          bt_spline_value(z, at) - p.z) > tolerance;
    }
}

static bool refine(const BtPlace *place, size_t direction, GArray *along, const GArray *across,
                   double tolerance)
{
    g_autofree bool *strays = g_new0(bool, along->len);
    for (size_t j = 0; j < across->len; j++)
        mark_strays(place, direction, along, knot(across, j), tolerance, strays);
    bool any = false;
    for (guint k = along->len - 1; k-- > 0;)
        if (strays[k]) {
            g_array_insert_vals(along, k + 1, &(double){(knot(along, k) + knot(along, k + 1)) / 2},
                                1);
            any = true;
        }
    return any;
}

static void find_controls(BtPatch *patch, const BtPlace *place)
{
    const size_t n = patch->x->len, m = patch->s->len, width = m + 2;
    g_autofree BtXYZ *row = g_new(BtXYZ, m);
    g_autofree BtXYZ *half = g_new(BtXYZ, n * width);
    patch->controls = g_new(BtXYZ, (n + 2) * width);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < m; j++)
            row[j] = bt_place_point(place, knot(patch->x, i), knot(patch->s, j));
        for (size_t c = 0; c < 3; c++)
            bt_bspline_controls((const double *)patch->s->data, (const double *)row + c, m, 3,
                                (double *)(half + i * width) + c);
    }
    for (size_t c = 0; c < 3 * width; c++)
        bt_bspline_controls((const double *)patch->x->data, (const double *)half + c, n, 3 * width,
                            (double *)patch->controls + c);
}

static void patch_clear(void *data)
{
    BtPatch *patch = data;
    g_array_unref(patch->x);
    g_array_unref(patch->s);
    g_array_unref(patch->loops);
    g_array_unref(patch->edges);
    g_free(patch->controls);
}

/* The knots between knuckles, as a new array of arrays. */
static GPtrArray *split(const BtPlace *place, size_t direction, const GArray *along,
                        const GArray *across)
{
    GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint k = 1, first = 0; k < along->len; k++)
        if (k + 1 == along->len || has_knuckle(place, direction, along, k, across)) {
            g_ptr_array_add(parts, g_array_append_vals(g_array_new(false, false, sizeof(double)),
                                                       &g_array_index(along, double, first),
                                                       k - first + 1));
            first = k;
        }
    return parts;
}

static void add_strake(GArray *patches, const BtPlace *place, double tolerance)
{
    const BtStrake *strake = place->surface->strakes->pdata[place->strake];
    g_autoptr(GArray) x = bt_surface_breaks(place->surface);
    g_autoptr(GArray) s = g_array_append_vals(g_array_new(false, false, sizeof(double)),
                                              strake->rows, (guint)strake->n_rows);
    g_autoptr(GPtrArray) lengths = split(place, 0, x, s);
    g_autoptr(GPtrArray) heights = split(place, 1, s, x);
    for (size_t k = 0; k < (size_t)lengths->len * heights->len; k++) {
        BtPatch patch = {g_array_copy(lengths->pdata[k / heights->len]),
                         g_array_copy(heights->pdata[k % heights->len]),
                         .girth = place->surface->bounds.z_max - place->surface->bounds.z_min};
        for (int round = 0; round < ROUNDS; round++) {
            const bool longer = refine(place, 0, patch.x, patch.s, tolerance);
            if (!refine(place, 1, patch.s, patch.x, tolerance) && !longer)
                break;
        }
        find_controls(&patch, place);
        if (bt_patch_trim(&patch, place->surface, place->strake, tolerance))
            g_array_append_val(patches, patch);
        else
            patch_clear(&patch);
    }
}

GArray *bt_patches(const BtSurface *surface, double tolerance)
{
    GArray *patches = g_array_new(false, false, sizeof(BtPatch));
    g_array_set_clear_func(patches, patch_clear);
    for (size_t k = 0; k < surface->strakes->len; k++)
        add_strake(patches, &(BtPlace){surface, k, false}, tolerance);
    return patches;
}
