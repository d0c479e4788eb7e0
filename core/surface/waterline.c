#include "core/surface/waterline.h"

#include "core/math/solve.h"

typedef struct {
    const BtCut *cut;
    const BtArc *arc;
} ArcOfCut;

static double rate_of_x(double t, void *data)
{
    const ArcOfCut *of = data;
    const BtSurfacePoint point = bt_arc_point(of->cut, of->arc, t, NULL);
    return bt_arc_tangent(of->cut, of->arc, &point).x;
}

static int compare_x(const void *first, const void *second)
{
    const BtXYZ *a = first, *b = second;
    return (a->x > b->x) - (a->x < b->x);
}

GArray *bt_waterline_ends(const BtCut *waterline)
{
    GArray *ends = g_array_new(false, false, sizeof(BtXYZ));
    double before = 0;
    for (size_t k = 0; k < waterline->arcs->len; k++) {
        const BtArc *arc = bt_cut_arc(waterline, k);
        ArcOfCut of = {waterline, arc};
        const double start = rate_of_x(0, &of), end = rate_of_x(1, &of);
        if (arc->first || before * start <= 0)
            g_array_append_val(ends, arc->ends[0].at);
        if (start * end < 0) {
            const double turn = bt_find_root(rate_of_x, &of, 0, 1, 1e-7);
            g_array_append_vals(ends, (BtXYZ[]){bt_arc_point(waterline, arc, turn, NULL).at}, 1);
        }
        if (bt_cut_ends_run(waterline, k))
            g_array_append_val(ends, arc->ends[1].at);
        before = end;
    }
    g_array_sort(ends, compare_x);
    return ends;
}

double bt_waterline_half_breadth(const BtCut *waterline, double x)
{
    const double rounding = bt_surface_rounding(waterline->surface);
    double widest = NAN;
    for (size_t k = 0; k < waterline->arcs->len; k++) {
        const BtArc *arc = bt_cut_arc(waterline, k);
        const BtXYZ a = arc->ends[0].at, b = arc->ends[1].at;
        if (x < MIN(a.x, b.x) - rounding || x > MAX(a.x, b.x) + rounding)
            continue;
        const double t = bt_arc_crossing(waterline, arc, bt_station_plane(x), 0, 1);
        const double nearer = fabs(b.x - x) < fabs(a.x - x);
        widest = fmax(widest, bt_arc_point(waterline, arc, isnan(t) ? nearer : t, NULL).at.y);
    }
    return widest;
}

bool bt_waterline_extent(const BtSurface *surface, double height, double slope, BtXYZ ends[2])
{
    bool found = false;
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++) {
        if (found && bt_surface_body(surface, body)->appendage)
            continue;
        g_auto(BtCut) cut = bt_cut(surface, body, bt_waterplane(height, slope));
        g_autoptr(GArray) all = bt_waterline_ends(&cut);
        if (all->len == 0)
            continue;
        const BtXYZ aft = g_array_index(all, BtXYZ, 0),
                    fore = g_array_index(all, BtXYZ, all->len - 1);
        ends[0] = found && ends[0].x <= aft.x ? ends[0] : aft;
        ends[1] = found && ends[1].x > fore.x ? ends[1] : fore;
        found = true;
    }
    return found;
}
