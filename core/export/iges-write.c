/* Trimmed B-spline surfaces (entities 128, 144) and curves (126). A surface's first parameter runs
 * up the side and its second forward, which turns its normal outwards. */
#include "core/export/iges-file.h"
#include "core/export/writers.h"
#include "core/lines/spacing.h"
#include "core/mesh/spline-patch.h"

#include <math.h>

/* The IGES levels. Each kind of line has its own, from LINES on. */
enum { SKIN = 1, FLATS, LINES };

typedef struct {
    BtIges *file;
    double scale; /* units in a metre */
} Writer;

static const char *face_label(int level)
{
    return level == SKIN ? "SKIN" : "FLAT";
}

static double end_of(const GArray *knots, bool last)
{
    return g_array_index(knots, double, last ? knots->len - 1 : 0);
}

static void put_knots(const Writer *w, const GArray *knots, double scale)
{
    for (size_t k = 0; k < knots->len + 6; k++)
        bt_iges_real(w->file,
                     scale * g_array_index(knots, double, CLAMP(k, 3, knots->len + 2) - 3));
}

static void put_ones(const Writer *w, size_t n)
{
    for (size_t k = 0; k < n; k++)
        bt_iges_real(w->file, 1);
}

static void put_point(const Writer *w, double x, double y, double z)
{
    bt_iges_real(w->file, x * w->scale);
    bt_iges_real(w->file, y * w->scale);
    bt_iges_real(w->file, z * w->scale);
}

static void put_range(const Writer *w, const GArray *knots, double scale)
{
    bt_iges_real(w->file, scale * end_of(knots, false));
    bt_iges_real(w->file, scale * end_of(knots, true));
}

/* Backwards, since the parameters are swapped. */
static size_t put_curve(const Writer *w, const BtBspline *curve, BtIgesUse use, int level,
                        const char *label)
{
    const size_t n = curve->controls->len;
    g_autoptr(GArray) knots = g_array_new(false, false, sizeof(double));
    for (size_t k = curve->knots->len; k-- > 0;)
        g_array_append_vals(
            knots, &(double){end_of(curve->knots, true) - g_array_index(curve->knots, double, k)},
            1);
    bt_iges_begin(w->file, 126);
    bt_iges_integers(w->file, (size_t[]){n - 1, 3, use == BT_IGES_IN_PARAMETERS, 0, 1, 0}, 6);
    put_knots(w, knots, w->scale);
    put_ones(w, n);
    for (size_t k = n; k-- > 0;) {
        const double *at = g_array_index(curve->controls, BtTuple, k).at;
        if (use == BT_IGES_IN_PARAMETERS)
            put_point(w, at[BT_TRIM_V], at[BT_TRIM_U], 0);
        else
            put_point(w, at[0], at[1], at[2]);
    }
    put_range(w, knots, w->scale);
    put_point(w, 0, 0, use == BT_IGES_IN_PARAMETERS ? 1 / w->scale : 0);
    return bt_iges_end(w->file, use, level, label);
}

static size_t put_surface(const Writer *w, const BtSplinePatch *patch, BtIgesUse use, int level)
{
    const GArray *u = patch->knots[BT_U], *v = patch->knots[BT_V];
    const double *scale = patch->trim.scale;
    const size_t n = (size_t)(u->len + 2) * (v->len + 2);
    bt_iges_begin(w->file, 128);
    bt_iges_integers(w->file, (size_t[]){v->len + 1, u->len + 1, 3, 3, 0, 0, 1, 0, 0}, 9);
    put_knots(w, v, w->scale * scale[BT_V]);
    put_knots(w, u, w->scale * scale[BT_U]);
    put_ones(w, n);
    for (size_t k = 0; k < n; k++)
        put_point(w, patch->controls[k].x, patch->controls[k].y, patch->controls[k].z);
    put_range(w, v, w->scale * scale[BT_V]);
    put_range(w, u, w->scale * scale[BT_U]);
    return bt_iges_end(w->file, use, level, face_label(level));
}

static size_t put_loop(const Writer *w, const BtLoop *loop, size_t surface)
{
    const size_t n = loop->curves->len;
    g_autofree size_t *parts = g_new(size_t, n);
    size_t wholes[2];
    for (size_t side = 0; side < 2; side++) {
        const BtIgesUse use = side ? BT_IGES_PART : BT_IGES_IN_PARAMETERS;
        for (size_t k = 0; k < n; k++)
            parts[k] =
                put_curve(w, &g_array_index(loop->curves, BtBspline, n - 1 - k), use, SKIN, "");
        bt_iges_begin(w->file, 102);
        bt_iges_integers(w->file, &n, 1);
        bt_iges_integers(w->file, parts, n);
        wholes[side] = bt_iges_end(w->file, use, SKIN, "");
    }
    bt_iges_begin(w->file, 142);
    bt_iges_integers(w->file, (size_t[]){0, surface, wholes[0], wholes[1], 1}, 5);
    return bt_iges_end(w->file, BT_IGES_IN_PARAMETERS, SKIN, "");
}

static void put_face(const Writer *w, const BtSplinePatch *patch, const BtLoop *outer, int level)
{
    const size_t surface = put_surface(w, patch, BT_IGES_PART, level);
    g_autoptr(GArray) loops = g_array_new(false, false, sizeof(size_t));
    g_array_append_vals(loops, &(size_t){put_loop(w, outer, surface)}, 1);
    for (size_t k = 0; k < patch->trim.loops->len; k++) {
        const BtLoop *hole = &g_array_index(patch->trim.loops, BtLoop, k);
        if (hole->area < 0 && hole->low[0] >= outer->low[0] && hole->high[0] <= outer->high[0] &&
            hole->low[1] >= outer->low[1] && hole->high[1] <= outer->high[1])
            g_array_append_vals(loops, &(size_t){put_loop(w, hole, surface)}, 1);
    }
    bt_iges_begin(w->file, 144);
    bt_iges_integers(w->file, (size_t[]){surface, 1, loops->len - 1}, 3);
    bt_iges_integers(w->file, (const size_t *)loops->data, loops->len);
    bt_iges_end(w->file, BT_IGES_ALONE, level, face_label(level));
}

/* Ruled from the centreline to the edge. */
static void put_flat(const Writer *w, const BtBspline *edge)
{
    const size_t n = edge->controls->len;
    bt_iges_begin(w->file, 128);
    bt_iges_integers(w->file, (size_t[]){1, n - 1, 1, 3, 0, 0, 1, 0, 0}, 9);
    for (int k = 0; k < 4; k++)
        bt_iges_real(w->file, k < 2 ? 0 : 1);
    put_knots(w, edge->knots, w->scale);
    put_ones(w, 2 * n);
    for (size_t k = 0; k < 2 * n; k++) {
        const double *at = g_array_index(edge->controls, BtTuple, k / 2).at;
        put_point(w, at[0], k % 2 ? at[1] : 0, at[2]);
    }
    bt_iges_real(w->file, 0);
    bt_iges_real(w->file, 1);
    put_range(w, edge->knots, w->scale);
    bt_iges_end(w->file, BT_IGES_ALONE, FLATS, "FLAT");
}

static void put_patch(const Writer *w, const BtSplinePatch *patch, int level)
{
    const BtTrim *trim = &patch->trim;
    if (trim->loops->len == 0)
        put_surface(w, patch, BT_IGES_ALONE, level);
    for (size_t k = 0; k < trim->loops->len; k++)
        if (g_array_index(trim->loops, BtLoop, k).area > 0)
            put_face(w, patch, &g_array_index(trim->loops, BtLoop, k), level);
    for (size_t k = 0; k < trim->bottoms->len; k++)
        put_flat(w, &g_array_index(trim->bottoms, BtBspline, k));
}

static void put_line(const Writer *w, const BtTrace *trace, double tolerance)
{
    static const char *const LABELS[] = {"STATION", "WL", "BUTTOCK", "DIAGONAL", "LINE", "OUTLINE"};
    g_autofree BtTuple *points = g_new(BtTuple, trace->n);
    size_t n = 0;
    for (size_t k = trace->n; k-- > 0;) {
        points[n] = (BtTuple){{trace->points[k].x, trace->points[k].y, trace->points[k].z}};
        n += n == 0 || bt_tuple_distance(&points[n], &points[n - 1]) > tolerance / 10;
    }
    for (size_t first = 0, last; first + 1 < n; first = last) {
        last = bt_next_corner(points, n, first, 0.2);
        g_auto(BtBspline) curve = bt_bspline_fit(points + first, last - first + 1, tolerance);
        put_curve(w, &curve, BT_IGES_ALONE, LINES + (int)trace->kind, LABELS[trace->kind]);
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
        put_patch(&w, &g_array_index(shell, BtSplinePatch, k), SKIN);
    g_autoptr(GArray) ends = bt_end_patches(surface, tolerance);
    for (size_t k = 0; k < ends->len; k++)
        put_patch(&w, &g_array_index(ends, BtSplinePatch, k), FLATS);
    g_autoptr(GArray) traces = bt_chosen_lines(hull, surface, options->book.lines, tolerance / 4);
    for (size_t k = 0; k < traces->len; k++)
        put_line(&w, &g_array_index(traces, BtTrace, k), tolerance);
    g_autofree char *name = bt_ascii_text(bt_hull_particulars(hull)->name, 60);
    return bt_iges_finish(w.file, name, options->unit, tolerance * w.scale,
                          w.scale * (fabs(b.x_min) + fabs(b.x_max) + b.y_max + fabs(b.z_max)));
}
