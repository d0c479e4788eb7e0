#include "core/mesh/spline-patch.h"

#include "core/math/spline.h"

/* How often a span of knots may be halved. More meets the tolerance in tighter bends, but makes
 * larger files. */
enum { MOST_HALVINGS = 8 };

typedef struct {
    const BtSurface *surface;
    const BtPatch *patch;
    double tolerance;
    bool same_parameters; /* a point must also be near the hull's point at its own u and v */
} Fit;

static double knot(const GArray *knots, size_t k)
{
    return g_array_index(knots, double, k);
}

static BtSurfacePoint point_at(const Fit *fit, BtDirection direction, double along, double across)
{
    if (direction == BT_U)
        return bt_patch_point(fit->surface, fit->patch, along, across);
    return bt_patch_point(fit->surface, fit->patch, across, along);
}

/* Marks the spans of one line of knots in which its spline is too far from the hull. */
static void mark_misses(const Fit *fit, BtDirection direction, const GArray *along, double across,
                        bool *misses)
{
    const size_t n = along->len;
    g_autofree double *values = g_new(double, 3 * n);
    for (size_t k = 0; k < n; k++) {
        const BtXYZ p = point_at(fit, direction, knot(along, k), across).at;
        values[k] = p.x;
        values[n + k] = p.y;
        values[2 * n + k] = p.z;
    }
    const double *t = (const double *)along->data;
    g_autoptr(BtSpline) x = bt_spline_new(t, values, n, (BtEnds){0}, NULL);
    g_autoptr(BtSpline) y = bt_spline_new(t, values + n, n, (BtEnds){0}, NULL);
    g_autoptr(BtSpline) z = bt_spline_new(t, values + 2 * n, n, (BtEnds){0}, NULL);
    for (size_t k = 0; k + 1 < n; k++)
        for (int quarter = 1; quarter < 4 && !misses[k]; quarter++) {
            const double at = t[k] + (t[k + 1] - t[k]) * quarter / 4;
            const BtSurfacePoint p = point_at(fit, direction, at, across);
            const BtXYZ spline = {bt_spline_value(x, at), bt_spline_value(y, at),
                                  bt_spline_value(z, at)};
            const BtXYZ error = bt_xyz_minus(spline, p.at), tangent = p.rate[direction];
            /* An error along the line does not change the shape. */
            const bool off = fit->same_parameters ? bt_xyz_length(error) > fit->tolerance
                                                  : bt_xyz_length(bt_xyz_cross(error, tangent)) >
                                                        fit->tolerance * bt_xyz_length(tangent);
            /* What is past the centreplane is trimmed off, but an edge that lies in it is kept. */
            misses[k] = p.at.y > -fit->tolerance && off;
        }
}

/* Halves the spans that miss. Returns whether any did. */
static bool refine(const Fit *fit, BtDirection direction, GArray *along, const GArray *across)
{
    g_autofree bool *misses = g_new0(bool, along->len);
    for (size_t j = 0; j < across->len; j++)
        mark_misses(fit, direction, along, knot(across, j), misses);
    const guint before = along->len;
    for (guint k = along->len - 1; k-- > 0;)
        if (misses[k])
            g_array_insert_vals(along, k + 1, &(double){(knot(along, k) + knot(along, k + 1)) / 2},
                                1);
    return along->len > before;
}

/* The control points, as a new array, by interpolation at the knots, first in v and then in u. */
static BtXYZ *find_controls(const Fit *fit, const GArray *u, const GArray *v)
{
    const size_t n = u->len, m = v->len, width = m + 2;
    g_autofree BtXYZ *row = g_new(BtXYZ, m);
    g_autofree BtXYZ *v_controls = g_new(BtXYZ, n * width);
    BtXYZ *controls = g_new(BtXYZ, (n + 2) * width);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < m; j++)
            row[j] = point_at(fit, BT_U, knot(u, i), knot(v, j)).at;
        for (size_t c = 0; c < 3; c++)
            bt_bspline_controls((const double *)v->data, (const double *)row + c, m, 3,
                                (double *)(v_controls + i * width) + c);
    }
    for (size_t c = 0; c < 3 * width; c++)
        bt_bspline_controls((const double *)u->data, (const double *)v_controls + c, n, 3 * width,
                            (double *)controls + c);
    return controls;
}

static BtXYZ *fit_spline(const Fit *fit, GArray *knots[2])
{
    GArray *u = knots[BT_U] = bt_patch_breaks(fit->surface, fit->patch, BT_U);
    GArray *v = knots[BT_V] = bt_patch_breaks(fit->surface, fit->patch, BT_V);
    for (int pass = 0; pass < MOST_HALVINGS; pass++) {
        const bool more_u = refine(fit, BT_U, u, v);
        if (!refine(fit, BT_V, v, u) && !more_u)
            break;
    }
    return find_controls(fit, u, v);
}

BtXYZ *bt_spline_of_patch(const BtSurface *surface, const BtPatch *patch, double tolerance,
                          GArray *knots[2])
{
    return fit_spline(&(Fit){surface, patch, tolerance, true}, knots);
}

static void spline_patch_clear(void *data)
{
    BtSplinePatch *patch = data;
    g_array_unref(patch->knots[BT_U]);
    g_array_unref(patch->knots[BT_V]);
    g_free(patch->controls);
    bt_trim_clear(&patch->trim);
}

static GArray *spline_patches_new(void)
{
    GArray *splines = g_array_new(false, false, sizeof(BtSplinePatch));
    g_array_set_clear_func(splines, spline_patch_clear);
    return splines;
}

static void add_if_hull(GArray *splines, BtSplinePatch spline)
{
    if (spline.trim.has_hull)
        g_array_append_val(splines, spline);
    else
        spline_patch_clear(&spline);
}

GArray *bt_spline_patches(const BtSurface *surface, double tolerance)
{
    g_autoptr(GArray) patches = bt_surface_patches(surface);
    GArray *splines = spline_patches_new();
    for (size_t k = 0; k < patches->len; k++) {
        const Fit fit = {surface, &g_array_index(patches, BtPatch, k), tolerance};
        BtSplinePatch spline;
        spline.controls = fit_spline(&fit, spline.knots);
        spline.trim =
            bt_trim(surface, fit.patch, spline.knots[BT_U], spline.knots[BT_V], tolerance);
        add_if_hull(splines, spline);
    }
    return splines;
}

static GArray *two_knots(double first, double last)
{
    return g_array_append_vals(g_array_new(false, false, sizeof(double)), (double[]){first, last},
                               2);
}

/* A plane somewhat larger than any section. So that it faces outwards, u is y at the stern and -y
 * at the bow; v is z. */
static BtSplinePatch end_patch(const BtSection *section, bool fore, double tolerance)
{
    const BtBounds b = bt_surface_bounds(section->cut.surface);
    const double margin = 0.1 * b.y_max, sign = fore ? -1 : 1;
    const double u[2] = {-margin - fore * b.y_max, margin + !fore * b.y_max};
    const double v[2] = {b.z_min - margin, b.z_max + margin};
    BtXYZ *controls = g_new(BtXYZ, 16);
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            controls[4 * i + j] = (BtXYZ){section->x, sign * (u[0] + (u[1] - u[0]) * i / 3),
                                          v[0] + (v[1] - v[0]) * j / 3};
    return (BtSplinePatch){{two_knots(u[0], u[1]), two_knots(v[0], v[1])},
                           controls,
                           bt_trim_to_section(section, fore, tolerance)};
}

GArray *bt_end_patches(const BtSurface *surface, double tolerance)
{
    GArray *splines = spline_patches_new();
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++)
        for (int fore = 0; fore < 2; fore++) {
            g_autoptr(BtSection) section =
                bt_section_of_body(surface, body, bt_surface_body_end(surface, body, fore));
            add_if_hull(splines, end_patch(section, fore, tolerance));
        }
    return splines;
}
