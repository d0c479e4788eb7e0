#include "core/lines/contour.h"
#include "core/loft/surface-private.h"
#include "core/mesh/patch.h"
#include "core/mesh/place.h"

#include <math.h>

static const double CORNER = 0.5;

/* Which edge of the patch a chord of a loop lies on. */
typedef enum { INNER, AFT, FORE, LOWER, UPPER } Border;

typedef struct {
    BtPatch *patch;
    BtPlace place;
    double tolerance;
    bool trimmed;
} Trimmer;

static GArray *curves_new(void)
{
    GArray *curves = g_array_new(false, false, sizeof(BtBspline));
    g_array_set_clear_func(curves, (GDestroyNotify)bt_bspline_clear);
    return curves;
}

static void loop_clear(void *loop)
{
    g_array_unref(((BtLoop *)loop)->curves);
}

static bool both_at(const GArray *knots, bool last, double a, double b)
{
    const double edge = g_array_index(knots, double, last ? knots->len - 1 : 0);
    return fabs(a - edge) + fabs(b - edge) <= 1e-12 * (1 + fabs(edge));
}

static Border border_of(const Trimmer *t, const BtTuple *a)
{
    const BtPatch *p = t->patch;
    const double s[] = {a[0].at[3] / p->girth, a[1].at[3] / p->girth};
    return both_at(p->x, false, a[0].at[0], a[1].at[0])  ? AFT
           : both_at(p->x, true, a[0].at[0], a[1].at[0]) ? FORE
           : both_at(p->s, false, s[0], s[1])            ? LOWER
           : both_at(p->s, true, s[0], s[1])             ? UPPER
                                                         : INNER;
}

static bool bounds_a_flat(const Trimmer *t, Border border, const BtTuple *run, size_t n)
{
    const BtBounds bounds = t->place.surface->bounds;
    double widest = 0;
    for (size_t k = 0; k < n; k++)
        widest = MAX(widest, run[k].at[1]);
    const bool outer = border == LOWER ? t->place.strake == 0 && run->at[3] == 0
                       : border == AFT ? run->at[0] == bounds.x_min
                                       : border == FORE && run->at[0] == bounds.x_max;
    return outer && widest > 10 * t->tolerance &&
           hypot(run[n - 1].at[0] - run->at[0], run[n - 1].at[2] - run->at[2]) > 10 * t->tolerance;
}

/* `points` ends where it starts. */
static void add_loop(Trimmer *t, const BtTuple *points, size_t n)
{
    BtLoop loop = {curves_new(), 0, {INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t k = 0; k + 1 < n; k++) {
        loop.area +=
            (points[k].at[0] - points[k + 1].at[0]) * (points[k].at[3] + points[k + 1].at[3]) / 2;
        for (size_t c = 0; c < 2; c++) {
            loop.low[c] = MIN(loop.low[c], points[k].at[3 * c]);
            loop.high[c] = MAX(loop.high[c], points[k].at[3 * c]);
        }
    }
    if (fabs(loop.area) < pow(30 * t->tolerance, 2)) {
        loop_clear(&loop);
        return;
    }
    for (size_t first = 0, last; first + 1 < n; first = last) {
        const Border border = border_of(t, points + first);
        const size_t corner = bt_next_corner(points, n, first, CORNER);
        const bool on_centreline = points[first].at[1] + points[first + 1].at[1] == 0;
        for (last = first + 1; last < corner && border_of(t, points + last) == border &&
                               (points[last].at[1] + points[last + 1].at[1] == 0) == on_centreline;)
            last++;
        t->trimmed |= border == INNER;
        g_array_append_vals(
            loop.curves,
            (BtBspline[]){bt_bspline_fit(points + first, last - first + 1, t->tolerance)}, 1);
        if (bounds_a_flat(t, border, points + first, last - first + 1))
            g_array_append_vals(
                t->patch->edges,
                (BtBspline[]){bt_bspline_fit(points + first, last - first + 1, t->tolerance)}, 1);
    }
    g_array_append_val(t->patch->loops, loop);
}

/* Follows open edges from `start` until it is back, using them up. It starts from a corner. */
static void follow(Trimmer *t, const BtClipped *clipped, guint *next, guint start)
{
    g_autoptr(GArray) ring = g_array_new(false, false, sizeof(BtTuple));
    for (guint at = start; next[at] != 0;) {
        const BtNodeUV node = g_array_index(clipped->nodes, BtNodeUV, at);
        const BtXYZ p = bt_place_point(&t->place, node.u, node.v);
        const BtTuple point = {
            {p.x, p.y < t->tolerance / 10 ? 0 : p.y, p.z, node.v * t->patch->girth}};
        if (ring->len == 0 ||
            bt_tuple_distance(&point, &g_array_index(ring, BtTuple, ring->len - 1)) >
                t->tolerance / 100)
            g_array_append_val(ring, point);
        const guint following = next[at] - 1;
        next[at] = 0;
        at = following;
    }
    const guint n = ring->len - (ring->len > 1 &&
                                 bt_tuple_distance((BtTuple *)ring->data,
                                                   &g_array_index(ring, BtTuple, ring->len - 1)) <=
                                     t->tolerance / 100);
    if (n < 3)
        return;
    const size_t corner = bt_next_corner((const BtTuple *)ring->data, n, 0, CORNER);
    g_autofree BtTuple *points = g_new(BtTuple, n + 1);
    for (size_t k = 0; k <= n; k++)
        points[k] = g_array_index(ring, BtTuple, (corner + k) % n);
    add_loop(t, points, n + 1);
}

bool bt_patch_trim(BtPatch *patch, const BtSurface *surface, size_t strake, double tolerance)
{
    Trimmer t = {patch, {surface, strake, false}, tolerance};
    patch->edges = curves_new();
    patch->loops = g_array_new(false, false, sizeof(BtLoop));
    g_array_set_clear_func(patch->loops, loop_clear);
    g_autoptr(GArray) x = bt_subdivide(patch->x, MAX(2 * patch->x->len, 240));
    g_autoptr(GArray) s = bt_subdivide(patch->s, MAX(2 * patch->s->len, 80));
    g_auto(BtClipped) clipped = bt_clip_grid(bt_place_field, &t.place, x, s, tolerance / 10);
    g_autoptr(GArray) open = bt_open_edges(clipped.triangles);
    g_autofree guint *next = g_new0(guint, clipped.nodes->len);
    for (size_t k = 0; k < open->len; k += 2)
        next[g_array_index(open, guint, k)] = g_array_index(open, guint, k + 1) + 1;
    for (size_t k = 0; k < open->len; k += 2)
        follow(&t, &clipped, next, g_array_index(open, guint, k));
    const bool any = patch->loops->len > 0;
    if (!t.trimmed)
        g_array_set_size(patch->loops, 0);
    return any;
}
