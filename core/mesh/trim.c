#include "core/mesh/trim.h"

#include "core/math/subdivide.h"
#include "core/mesh/clip.h"

/* A change of direction, in radians, at which an edge is split into two curves. */
static const double CORNER = 0.5;

/* Which edge of the patch a chord of a loop lies on. */
typedef enum { INNER, AFT, FORE, LOWER, UPPER } Border;

typedef struct {
    const BtSurface *surface;
    const BtPatch *patch;
    BtTrim trim;
    double edges[2][2]; /* by BtDirection: the first and last scaled u and v */
    double tolerance;
    bool trimmed; /* some of a loop is not on the patch's edge */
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

static BtTrim trim_new(double u_scale, double v_scale)
{
    GArray *loops = g_array_new(false, false, sizeof(BtLoop));
    g_array_set_clear_func(loops, loop_clear);
    return (BtTrim){false, {u_scale, v_scale}, loops, curves_new()};
}

static Border border_of(const Trimmer *t, const BtTuple chord[2])
{
    static const Border BORDERS[2][2] = {{AFT, FORE}, {LOWER, UPPER}};
    for (size_t d = 0; d < 2; d++)
        for (size_t last = 0; last < 2; last++) {
            const double edge = t->edges[d][last];
            if (fabs(chord[0].at[BT_TRIM_U + d] - edge) + fabs(chord[1].at[BT_TRIM_U + d] - edge) <=
                1e-12 * (1 + fabs(edge)))
                return BORDERS[d][last];
        }
    return INNER;
}

/* Whether this run of a loop is the outer edge of a flat bottom, which needs a face of its own. */
static bool bounds_a_bottom(const Trimmer *t, Border border, const BtTuple *run, size_t n)
{
    double widest = 0;
    for (size_t k = 0; k < n; k++)
        widest = MAX(widest, run[k].at[1]);
    return border == LOWER && !t->patch->knuckle[BT_V][0] &&
           !bt_surface_body(t->surface, t->patch->body)->paired && widest > 10 * t->tolerance &&
           hypot(run[n - 1].at[0] - run->at[0], run[n - 1].at[2] - run->at[2]) > 10 * t->tolerance;
}

static bool is_on_centreplane(const BtTuple chord[2])
{
    return chord[0].at[1] + chord[1].at[1] == 0;
}

/* Fits curves to a closed polyline, split at its corners, and adds them as a loop unless it is
 * tiny. `points` ends where it starts. */
static void add_loop(Trimmer *t, const BtTuple *points, size_t n)
{
    BtLoop loop = {curves_new(), 0, {INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t k = 0; k + 1 < n; k++) {
        const double *a = points[k].at + BT_TRIM_U, *b = points[k + 1].at + BT_TRIM_U;
        loop.area += (a[BT_U] - b[BT_U]) * (a[BT_V] + b[BT_V]) / 2;
        for (size_t d = 0; d < 2; d++) {
            loop.low[d] = MIN(loop.low[d], a[d]);
            loop.high[d] = MAX(loop.high[d], a[d]);
        }
    }
    if (fabs(loop.area) < pow(30 * t->tolerance, 2)) {
        loop_clear(&loop);
        return;
    }
    for (size_t first = 0, last; first + 1 < n; first = last) {
        const BtTuple *run = points + first;
        const Border border = border_of(t, run);
        const size_t corner = bt_next_corner(points, n, first, CORNER);
        last = first + 1;
        while (last < corner && border_of(t, points + last) == border &&
               is_on_centreplane(points + last) == is_on_centreplane(run))
            last++;
        t->trimmed |= border == INNER;
        g_array_append_vals(loop.curves,
                            (BtBspline[]){bt_bspline_fit(run, last - first + 1, t->tolerance)}, 1);
        if (bounds_a_bottom(t, border, run, last - first + 1))
            g_array_append_vals(t->trim.bottoms,
                                (BtBspline[]){bt_bspline_fit(run, last - first + 1, t->tolerance)},
                                1);
    }
    g_array_append_val(t->trim.loops, loop);
}

/* Follows open edges from `start` until it is back, using them up. `next` holds, by node, 1 plus
 * the node that follows it. */
static void follow(Trimmer *t, const BtClipped *clipped, guint *next, guint start)
{
    const double same = t->tolerance / 100;
    g_autoptr(GArray) ring = g_array_new(false, false, sizeof(BtTuple));
    for (guint at = start; next[at] != 0;) {
        const BtNodeUV node = g_array_index(clipped->nodes, BtNodeUV, at);
        const BtXYZ p = bt_patch_point(t->surface, t->patch, node.u, node.v).at;
        const BtTuple point = {{p.x, p.y < t->tolerance / 10 ? 0 : p.y, p.z,
                                node.u * t->trim.scale[BT_U], node.v * t->trim.scale[BT_V]}};
        if (ring->len == 0 ||
            bt_tuple_distance(&point, &g_array_index(ring, BtTuple, ring->len - 1)) > same)
            g_array_append_val(ring, point);
        const guint following = next[at] - 1;
        next[at] = 0;
        at = following;
    }
    const BtTuple *all = (const BtTuple *)ring->data;
    size_t n = ring->len;
    if (n > 1 && bt_tuple_distance(all, all + n - 1) <= same)
        n--;
    if (n < 3)
        return;
    /* Starting from a corner keeps each smooth curve in one piece. */
    const size_t corner = bt_next_corner(all, n, 0, CORNER);
    g_autofree BtTuple *points = g_new(BtTuple, n + 1);
    for (size_t k = 0; k <= n; k++)
        points[k] = all[(corner + k) % n];
    add_loop(t, points, n + 1);
}

static double half_breadth_at(double u, double v, void *data)
{
    const Trimmer *t = data;
    return bt_patch_point(t->surface, t->patch, u, v).at.y;
}

static double extent(const GArray *values)
{
    return g_array_index(values, double, values->len - 1) - g_array_index(values, double, 0);
}

BtTrim bt_trim(const BtSurface *surface, const BtPatch *patch, const GArray *u, const GArray *v,
               double tolerance)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const BtBody *body = bt_surface_body(surface, patch->body);
    Trimmer t = {surface, patch,
                 trim_new((bounds.x_max - bounds.x_min) / extent(body->breaks[BT_U]),
                          (bounds.z_max - bounds.z_min) / extent(body->breaks[BT_V])),
                 .tolerance = tolerance};
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const GArray *knots = d == BT_U ? u : v;
        t.edges[d][0] = t.trim.scale[d] * g_array_index(knots, double, 0);
        t.edges[d][1] = t.trim.scale[d] * g_array_index(knots, double, knots->len - 1);
    }
    g_autoptr(GArray) columns = bt_subdivide(u, MAX(2 * u->len, 240));
    g_autoptr(GArray) rows = bt_subdivide(v, MAX(2 * v->len, 80));
    g_auto(BtClipped) clipped = bt_clip_grid(half_breadth_at, &t, columns, rows, tolerance / 10);
    g_autoptr(GArray) open = bt_open_edges(clipped.triangles);
    g_autofree guint *next = g_new0(guint, clipped.nodes->len);
    for (size_t k = 0; k < open->len; k += 2)
        next[g_array_index(open, guint, k)] = g_array_index(open, guint, k + 1) + 1;
    for (size_t k = 0; k < open->len; k += 2)
        follow(&t, &clipped, next, g_array_index(open, guint, k));
    t.trim.has_hull = t.trim.loops->len > 0;
    if (!t.trimmed)
        g_array_set_size(t.trim.loops, 0);
    return t.trim;
}

/* Appends a point of a section to a loop, unless it is there already. */
static void add_section_point(GArray *ring, double x, BtYZ at, bool mirrored, double tolerance)
{
    const double y = at.y < tolerance / 10 ? 0 : at.y;
    const BtTuple point = {{x, y, at.z, mirrored ? -y : y, at.z}};
    if (ring->len == 0 ||
        bt_tuple_distance(&point, &g_array_index(ring, BtTuple, ring->len - 1)) > tolerance / 100)
        g_array_append_val(ring, point);
}

BtTrim bt_trim_to_section(const BtSection *section, bool mirrored, double tolerance)
{
    enum { PARTS = 8 };
    Trimmer t = {.trim = trim_new(1, 1), .edges = {{NAN, NAN}, {NAN, NAN}}, .tolerance = tolerance};
    g_autoptr(GArray) ring = g_array_new(false, false, sizeof(BtTuple));
    for (size_t k = 0, first = 0; k < section->segments->len; k++) {
        if (!bt_section_ends_run(section, k))
            continue;
        /* Mirroring reverses a loop, so it is then walked backwards. */
        const size_t steps = (k + 1 - first) * PARTS;
        for (size_t step = 0; step <= steps + 1; step++) {
            const size_t at = mirrored ? steps - step % (steps + 1) : step % (steps + 1);
            const size_t segment = MIN(at / PARTS, k - first);
            const BtYZ p = bt_section_point(section, bt_segment(section, first + segment),
                                            (double)(at - segment * PARTS) / PARTS);
            add_section_point(ring, section->x, p, mirrored, tolerance);
        }
        add_loop(&t, (const BtTuple *)ring->data, ring->len);
        g_array_set_size(ring, 0);
        first = k + 1;
    }
    t.trim.has_hull = t.trim.loops->len > 0;
    return t.trim;
}

void bt_trim_clear(BtTrim *trim)
{
    g_array_unref(trim->loops);
    g_array_unref(trim->bottoms);
}
