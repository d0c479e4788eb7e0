#include "core/surface/cut.h"

#include "core/math/solve.h"
#include "core/surface/march.h"

/* How far an arc may lie from its chord in u and v, in lengths of that chord. */
static const double MOST_SWING = 1;

BtPlane bt_buttock_plane(const BtSurface *surface, double y)
{
    /* Just inside the hull, since a plane that lies in a flat has no one cut. */
    const double margin = 200 * bt_surface_rounding(surface);
    return (BtPlane){{0, -1, 0}, -MAX(y - margin, margin)};
}

BtPlane bt_diagonal_plane(double z, double angle)
{
    const BtXYZ normal = {0, -sin(angle * G_PI / 180), -cos(angle * G_PI / 180)};
    return (BtPlane){normal, normal.z * z};
}

BtSurfacePoint bt_arc_point(const BtCut *cut, const BtArc *arc, double t, BtLocation *location)
{
    BtLocation here = arc->from;
    for (BtDirection d = BT_U; d <= BT_V; d++)
        here.uv[d] += t * (arc->to[d] - arc->from.uv[d]);
    const BtSurfacePoint point = t == 0 || t == 1
                                     ? arc->ends[t == 1]
                                     : bt_move_to_plane(cut->surface, &cut->plane, &here,
                                                        arc->across, -MOST_SWING, MOST_SWING, true);
    if (location)
        *location = here;
    return point;
}

static BtXYZ rate_along(const BtSurfacePoint *point, double du, double dv)
{
    return bt_xyz_along(bt_xyz_scaled(point->rate[BT_U], du), dv, point->rate[BT_V]);
}

BtXYZ bt_arc_tangent(const BtCut *cut, const BtArc *arc, const BtSurfacePoint *point)
{
    const BtXYZ along =
        rate_along(point, arc->to[BT_U] - arc->from.uv[BT_U], arc->to[BT_V] - arc->from.uv[BT_V]);
    const BtXYZ across = rate_along(point, arc->across[BT_U], arc->across[BT_V]);
    const double rise = bt_xyz_dot(cut->plane.normal, across);
    const double drift = rise != 0 ? -bt_xyz_dot(cut->plane.normal, along) / rise : 0;
    return bt_xyz_along(along, CLAMP(drift, -4 * MOST_SWING, 4 * MOST_SWING), across);
}

void bt_arc_cubics(const BtCut *cut, const BtArc *arc, BtPoly cubics[3])
{
    const BtXYZ p = arc->ends[0].at, dp = bt_arc_tangent(cut, arc, &arc->ends[0]);
    const BtXYZ q = arc->ends[1].at, dq = bt_arc_tangent(cut, arc, &arc->ends[1]);
    cubics[0] = bt_poly_cubic(p.x, dp.x, q.x, dq.x);
    cubics[1] = bt_poly_cubic(p.y, dp.y, q.y, dq.y);
    cubics[2] = bt_poly_cubic(p.z, dp.z, q.z, dq.z);
}

typedef struct {
    const BtCut *cut;
    const BtArc *arc;
    BtPlane other;
} Search;

static double height_at(double t, void *data)
{
    const Search *search = data;
    return bt_plane_height(&search->other, bt_arc_point(search->cut, search->arc, t, NULL).at);
}

double bt_arc_crossing(const BtCut *cut, const BtArc *arc, BtPlane other, double from, double to)
{
    return bt_find_root(height_at, &(Search){cut, arc, other}, from, to, 1e-12);
}

static BtArc arc_part(const BtCut *cut, const BtArc *whole, double from, double to)
{
    BtArc part = *whole;
    BtLocation end;
    part.ends[0] = bt_arc_point(cut, whole, from, &part.from);
    part.ends[1] = bt_arc_point(cut, whole, to, &end);
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        part.to[d] = end.uv[d];
        part.across[d] *= to - from;
    }
    return part;
}

/* Adds to a cut the parts of arcs that are on the starboard side. */
typedef struct {
    BtCut *cut;
    double rounding;
    bool in_run;
} Clipper;

static void keep(Clipper *clipper, BtArc arc)
{
    if (bt_xyz_distance(arc.ends[0].at, arc.ends[1].at) <= clipper->rounding)
        return;
    arc.first = !clipper->in_run;
    clipper->in_run = true;
    g_array_append_val(clipper->cut->arcs, arc);
}

static void clip(Clipper *clipper, const BtArc *arc)
{
    /* Most arcs are too short to reach the centreplane. */
    const BtXYZ a = arc->ends[0].at, b = arc->ends[1].at;
    if (MIN(a.y, b.y) > 2 * MOST_SWING * bt_xyz_distance(a, b) + clipper->rounding) {
        keep(clipper, *arc);
        return;
    }
    BtPoly cubics[3];
    double low, high;
    bt_arc_cubics(clipper->cut, arc, cubics);
    bt_poly_range(&cubics[1], &low, &high);
    if (high <= clipper->rounding) {
        clipper->in_run = false;
        return;
    }
    if (low >= -clipper->rounding) {
        keep(clipper, *arc);
        return;
    }
    /* The cubic's roots are near the true ones, so the places between them bracket those. */
    double roots[BT_POLY_DEGREE], from = 0, before = 0;
    const size_t n = bt_poly_crossings(&cubics[1], 0, clipper->rounding, roots);
    for (size_t k = 0; k <= n; k++) {
        double to = 1;
        if (k < n) {
            const double after = k + 1 < n ? (roots[k] + roots[k + 1]) / 2 : 1;
            to = bt_arc_crossing(clipper->cut, arc, (BtPlane){{0, 1, 0}, clipper->rounding / 2},
                                 before, after);
            before = after;
        }
        if (isnan(to))
            continue;
        if (bt_arc_point(clipper->cut, arc, (from + to) / 2, NULL).at.y > clipper->rounding)
            keep(clipper, arc_part(clipper->cut, arc, from, to));
        else
            clipper->in_run = false;
        from = to;
    }
}

/* A closed run is taken from a place outside the hull, so that its start does not split it. */
static void clip_run(BtCut *cut, const BtArc *arcs, size_t n)
{
    Clipper clipper = {cut, bt_surface_rounding(cut->surface)};
    size_t start = 0;
    if (bt_xyz_distance(arcs[0].ends[0].at, arcs[n - 1].ends[1].at) < 100 * clipper.rounding)
        while (start < n && arcs[start].ends[0].at.y >= 0)
            start++;
    for (size_t k = 0; k < n; k++)
        clip(&clipper, &arcs[(start + k) % n]);
}

static size_t run_length(const GArray *arcs, size_t first)
{
    size_t n = 1;
    while (first + n < arcs->len && !g_array_index(arcs, BtArc, first + n).first)
        n++;
    return n;
}

/* A selection sort of the runs from `first` on, of which there are few. */
static void sort_runs(GArray *arcs, size_t first, BtDirection direction)
{
    for (; first < arcs->len; first += run_length(arcs, first)) {
        const BtArc *all = &g_array_index(arcs, BtArc, 0);
        size_t least = first;
        for (size_t k = first; k < arcs->len; k++)
            if (all[k].first && all[k].from.uv[direction] < all[least].from.uv[direction])
                least = k;
        if (least == first)
            continue;
        const guint n = (guint)run_length(arcs, least);
        g_autofree BtArc *run = g_memdup2(all + least, n * sizeof *run);
        g_array_insert_vals(g_array_remove_range(arcs, (guint)least, n), (guint)first, run, n);
    }
}

BtCut bt_cut(const BtSurface *surface, size_t body, BtPlane plane)
{
    BtCut cut = {surface, plane, g_array_sized_new(false, false, sizeof(BtArc), 40)};
    g_autoptr(GArray) whole = g_array_sized_new(false, false, sizeof(BtArc), 40);
    const bool transverse = fabs(plane.normal.x) > hypot(plane.normal.y, plane.normal.z);
    for (size_t b = 0; b < bt_surface_n_bodies(surface); b++) {
        if (body != BT_ALL_BODIES && body != b)
            continue;
        const size_t first = cut.arcs->len;
        bt_march(surface, b, &plane, g_array_set_size(whole, 0));
        for (size_t k = 0, n; k < whole->len; k += n) {
            n = run_length(whole, k);
            clip_run(&cut, &g_array_index(whole, BtArc, k), n);
        }
        sort_runs(cut.arcs, first, transverse ? BT_V : BT_U);
    }
    return cut;
}

void bt_cut_clear(BtCut *cut)
{
    g_clear_pointer(&cut->arcs, g_array_unref);
}
