/* The hull as IGES entities: trimmed B-spline surfaces, and its lines as B-spline curves.
 *
 * IGES takes a surface's normal to be the cross product of its derivatives by its first and second
 * parameters. To make that point out of the hull, v is written as the first parameter and u as the
 * second. */
#include "core/export/iges-file.h"
#include "core/export/writers.h"
#include "core/lines/spacing.h"
#include "core/mesh/spline-patch.h"

#include <math.h>

/* The numbers of the IGES entity types. */
enum {
    COMPOSITE_CURVE = 102,
    BSPLINE_CURVE = 126,
    BSPLINE_SURFACE = 128,
    CURVE_ON_SURFACE = 142,
    TRIMMED_SURFACE = 144,
};

/* The flats are transoms and flat bottoms. Each BtTraceKind has a layer, from FIRST_LINE_LAYER. */
enum { SHELL_LAYER = 1, FLATS_LAYER, FIRST_LINE_LAYER };

/* A line is split into two curves where it turns by more than this, in radians. Less splits smooth
 * lines at tight bends; more makes one spline turn a corner, which takes many knots. */
static const double CORNER = 0.2;

typedef struct {
    BtIges *file;
    double units_per_metre;
} Writer;

static const char *face_label(int layer)
{
    return layer == SHELL_LAYER ? "SKIN" : "FLAT";
}

static double first_knot(const GArray *knots)
{
    return g_array_index(knots, double, 0);
}

static double last_knot(const GArray *knots)
{
    return g_array_index(knots, double, knots->len - 1);
}

/* Writes the knot vector of a cubic, which has its first and last knots four times. Parameters are
 * written as lengths in the file's unit: `metres_per_unit` is the length of one unit of `knots`. */
static void put_knot_vector(const Writer *w, const GArray *knots, double metres_per_unit)
{
    const double factor = w->units_per_metre * metres_per_unit;
    for (size_t k = 0; k < knots->len + 6; k++)
        bt_iges_real(w->file,
                     factor * g_array_index(knots, double, CLAMP(k, 3, knots->len + 2) - 3));
}

/* Writes the first and last values of the parameter, in the same unit as put_knot_vector(). */
static void put_parameter_range(const Writer *w, const GArray *knots, double metres_per_unit)
{
    const double factor = w->units_per_metre * metres_per_unit;
    bt_iges_real(w->file, factor * first_knot(knots));
    bt_iges_real(w->file, factor * last_knot(knots));
}

/* IGES splines are rational. A weight of 1 at each of n control points makes one polynomial. */
static void put_unit_weights(const Writer *w, size_t n)
{
    for (size_t k = 0; k < n; k++)
        bt_iges_real(w->file, 1);
}

static void put_point(const Writer *w, double x, double y, double z)
{
    bt_iges_real(w->file, x * w->units_per_metre);
    bt_iges_real(w->file, y * w->units_per_metre);
    bt_iges_real(w->file, z * w->units_per_metre);
}

/* Writes a curve from its last point to its first: in the plane of (v, u) if `use` is
 * BT_IGES_IN_PARAMETERS, and otherwise in space. Returns its line in the directory. */
static size_t put_reversed_curve(const Writer *w, const BtBspline *curve, BtIgesUse use, int layer,
                                 const char *label)
{
    const size_t n = curve->controls->len;
    const bool planar = use == BT_IGES_IN_PARAMETERS;
    g_autoptr(GArray) knots = g_array_new(false, false, sizeof(double));
    for (size_t k = curve->knots->len; k-- > 0;) {
        const double from_end = last_knot(curve->knots) - g_array_index(curve->knots, double, k);
        g_array_append_val(knots, from_end);
    }
    bt_iges_begin(w->file, BSPLINE_CURVE);
    /* The last control point's index; the degree; planar, closed, polynomial and periodic. */
    bt_iges_integers(w->file, (size_t[]){n - 1, 3, planar, 0, 1, 0}, 6);
    put_knot_vector(w, knots, 1);
    put_unit_weights(w, n);
    for (size_t k = n; k-- > 0;) {
        const double *at = g_array_index(curve->controls, BtTuple, k).at;
        if (planar)
            put_point(w, at[BT_TRIM_V], at[BT_TRIM_U], 0);
        else
            put_point(w, at[0], at[1], at[2]);
    }
    put_parameter_range(w, knots, 1);
    /* The unit normal of its plane, if it has one. */
    bt_iges_real(w->file, 0);
    bt_iges_real(w->file, 0);
    bt_iges_real(w->file, planar ? 1 : 0);
    return bt_iges_end(w->file, use, layer, label);
}

/* Writes the whole patch, untrimmed. Returns its line in the directory. */
static size_t put_surface(const Writer *w, const BtSplinePatch *patch, BtIgesUse use, int layer)
{
    const GArray *u = patch->knots[BT_U], *v = patch->knots[BT_V];
    const double *metres_per_unit = patch->trim.scale;
    const size_t n = (size_t)(u->len + 2) * (v->len + 2);
    bt_iges_begin(w->file, BSPLINE_SURFACE);
    /* The last control point's index and the degree, each way; then five flags, of which only
     * "polynomial" is set. */
    bt_iges_integers(w->file, (size_t[]){v->len + 1, u->len + 1, 3, 3, 0, 0, 1, 0, 0}, 9);
    put_knot_vector(w, v, metres_per_unit[BT_V]);
    put_knot_vector(w, u, metres_per_unit[BT_U]);
    put_unit_weights(w, n);
    for (size_t k = 0; k < n; k++)
        put_point(w, patch->controls[k].x, patch->controls[k].y, patch->controls[k].z);
    put_parameter_range(w, v, metres_per_unit[BT_V]);
    put_parameter_range(w, u, metres_per_unit[BT_U]);
    return bt_iges_end(w->file, use, layer, face_label(layer));
}

/* Writes a loop as one composite curve, and returns its line in the directory. Swapping u and v
 * mirrors the loop, so it is reversed to keep the hull on its left. */
static size_t put_composite_curve(const Writer *w, const BtLoop *loop, BtIgesUse use)
{
    const size_t n = loop->curves->len;
    g_autofree size_t *curves = g_new(size_t, n);
    for (size_t k = 0; k < n; k++)
        curves[k] = put_reversed_curve(w, &g_array_index(loop->curves, BtBspline, n - 1 - k), use,
                                       SHELL_LAYER, "");
    bt_iges_begin(w->file, COMPOSITE_CURVE);
    bt_iges_integers(w->file, &n, 1);
    bt_iges_integers(w->file, curves, n);
    return bt_iges_end(w->file, use, SHELL_LAYER, "");
}

/* Writes a loop that trims `surface`, which IGES wants both in the surface's parameters and in
 * space. Returns its line in the directory. */
static size_t put_boundary(const Writer *w, const BtLoop *loop, size_t surface)
{
    const size_t in_parameters = put_composite_curve(w, loop, BT_IGES_IN_PARAMETERS);
    const size_t in_space = put_composite_curve(w, loop, BT_IGES_PART);
    bt_iges_begin(w->file, CURVE_ON_SURFACE);
    bt_iges_integers(w->file, (size_t[]){0, surface, in_parameters, in_space, 1}, 5);
    return bt_iges_end(w->file, BT_IGES_IN_PARAMETERS, SHELL_LAYER, "");
}

/* Writes the part of a patch that is inside the loop `outer`, less the holes in it. */
static void put_face(const Writer *w, const BtSplinePatch *patch, const BtLoop *outer, int layer)
{
    const size_t surface = put_surface(w, patch, BT_IGES_PART, layer);
    g_autoptr(GArray) loops = g_array_new(false, false, sizeof(size_t));
    g_array_append_vals(loops, &(size_t){put_boundary(w, outer, surface)}, 1);
    for (size_t k = 0; k < patch->trim.loops->len; k++) {
        const BtLoop *hole = &g_array_index(patch->trim.loops, BtLoop, k);
        if (hole->area < 0 && hole->low[0] >= outer->low[0] && hole->high[0] <= outer->high[0] &&
            hole->low[1] >= outer->low[1] && hole->high[1] <= outer->high[1])
            g_array_append_vals(loops, &(size_t){put_boundary(w, hole, surface)}, 1);
    }
    bt_iges_begin(w->file, TRIMMED_SURFACE);
    bt_iges_integers(w->file, (size_t[]){surface, 1, loops->len - 1}, 3);
    bt_iges_integers(w->file, (const size_t *)loops->data, loops->len);
    bt_iges_end(w->file, BT_IGES_ALONE, layer, face_label(layer));
}

/* Writes a flat bottom, as the ruled surface from the centreplane out to its edge. */
static void put_flat_bottom(const Writer *w, const BtBspline *edge)
{
    const size_t n = edge->controls->len;
    bt_iges_begin(w->file, BSPLINE_SURFACE);
    bt_iges_integers(w->file, (size_t[]){1, n - 1, 1, 3, 0, 0, 1, 0, 0}, 9);
    /* Across the ship it is linear, with the knots 0, 0, 1, 1. */
    for (int k = 0; k < 4; k++)
        bt_iges_real(w->file, k < 2 ? 0 : 1);
    put_knot_vector(w, edge->knots, 1);
    put_unit_weights(w, 2 * n);
    for (size_t k = 0; k < 2 * n; k++) {
        const double *at = g_array_index(edge->controls, BtTuple, k / 2).at;
        put_point(w, at[0], k % 2 ? at[1] : 0, at[2]);
    }
    bt_iges_real(w->file, 0);
    bt_iges_real(w->file, 1);
    put_parameter_range(w, edge->knots, 1);
    bt_iges_end(w->file, BT_IGES_ALONE, FLATS_LAYER, face_label(FLATS_LAYER));
}

static void put_patch(const Writer *w, const BtSplinePatch *patch, int layer)
{
    const BtTrim *trim = &patch->trim;
    if (trim->loops->len == 0)
        put_surface(w, patch, BT_IGES_ALONE, layer);
    for (size_t k = 0; k < trim->loops->len; k++)
        if (g_array_index(trim->loops, BtLoop, k).area > 0)
            put_face(w, patch, &g_array_index(trim->loops, BtLoop, k), layer);
    for (size_t k = 0; k < trim->bottoms->len; k++)
        put_flat_bottom(w, &g_array_index(trim->bottoms, BtBspline, k));
}

/* Writes a station, waterline or other line as one curve between each two of its corners. */
static void put_trace(const Writer *w, const BtTrace *trace, double tolerance)
{
    static const char *const LABELS[] = {"STATION", "WL", "BUTTOCK", "DIAGONAL", "LINE", "OUTLINE"};
    g_autofree BtTuple *points = g_new(BtTuple, trace->n);
    size_t n = 0;
    /* Gathered in reverse, so that the curves as written run the same way as the trace. Points
     * that nearly coincide cannot be fitted, and are dropped. */
    for (size_t k = trace->n; k-- > 0;) {
        points[n] = (BtTuple){{trace->points[k].x, trace->points[k].y, trace->points[k].z}};
        if (n == 0 || bt_tuple_distance(&points[n], &points[n - 1]) > tolerance / 10)
            n++;
    }
    for (size_t first = 0, last; first + 1 < n; first = last) {
        last = bt_next_corner(points, n, first, CORNER);
        g_auto(BtBspline) curve = bt_bspline_fit(points + first, last - first + 1, tolerance);
        put_reversed_curve(w, &curve, BT_IGES_ALONE, FIRST_LINE_LAYER + (int)trace->kind,
                           LABELS[trace->kind]);
    }
}

GBytes *bt_iges_bytes(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
                      GError **error)
{
    const BtBounds b = bt_surface_bounds(surface);
    const double tolerance = 0.4 * bt_resolution(b);
    const Writer w = {bt_iges_new(), bt_from_metres(1, options->unit)};
    g_autoptr(GArray) shell = bt_spline_patches(surface, tolerance);
    for (size_t k = 0; k < shell->len; k++)
        put_patch(&w, &g_array_index(shell, BtSplinePatch, k), SHELL_LAYER);
    g_autoptr(GArray) ends = bt_end_patches(surface, tolerance);
    for (size_t k = 0; k < ends->len; k++)
        put_patch(&w, &g_array_index(ends, BtSplinePatch, k), FLATS_LAYER);
    g_autoptr(GArray) traces = bt_chosen_lines(hull, surface, options->book.lines, tolerance / 4);
    for (size_t k = 0; k < traces->len; k++)
        put_trace(&w, &g_array_index(traces, BtTrace, k), tolerance);
    g_autofree char *name = bt_ascii_text(bt_hull_particulars(hull)->name, 60);
    return bt_iges_finish(w.file, name, options->unit, tolerance * w.units_per_metre,
                          w.units_per_metre *
                              (fabs(b.x_min) + fabs(b.x_max) + b.y_max + fabs(b.z_max)));
}
