#include "core/plates/shell-part.h"

#include "core/plates/flatten.h"
#include "core/plates/rim.h"

/* In metres: how far the chords of an outline may be from the true edge. */
static const double CHORD_ERROR = 1e-4;

/* No sheet can be formed by more than this, so a pattern would mean nothing. */
static const double MOST_STRAIN = 0.3;

/* As a share of the area: a smaller loop in an outline comes from a thin tip, and is cut off. */
static const double MOST_OVERLAP = 1e-4;

static void raise_peak(BtPeak *peak, double value, BtXYZ at)
{
    if (value > peak->value)
        *peak = (BtPeak){value, at};
}

static void find_peaks_and_directions(BtPart *part)
{
    const BtStripMesh *mesh = part->mesh;
    double area = 0;
    for (size_t t = 0; t < mesh->triangles->len; t++) {
        const BtFaceStrain *strain = &g_array_index(mesh->strains, BtFaceStrain, t);
        const BtXYZ at = bt_strip_corner(mesh, t, 0)->point.at;
        raise_peak(&part->stretch, strain->stretch, at);
        raise_peak(&part->shrink, strain->shrink, at);
        raise_peak(&part->curvature, strain->curvature, at);
        raise_peak(&part->curvature_along, strain->curvature_along, at);
        /* The gradients of x and z over the triangle, times twice its area. */
        for (size_t k = 0; k < 3; k++) {
            const BtXYZ own = bt_strip_corner(mesh, t, k)->point.at;
            const BtXY next = bt_strip_corner(mesh, t, k + 1)->flat,
                       last = bt_strip_corner(mesh, t, k + 2)->flat;
            part->forward = bt_xy_along(part->forward, own.x, bt_xy_left(bt_xy_minus(last, next)));
            part->up = bt_xy_along(part->up, own.z, bt_xy_left(bt_xy_minus(last, next)));
            area += bt_xy_cross(next, last);
        }
    }
    /* A part that is nearly level has no clear way up. */
    part->forward = bt_xy_unit(part->forward);
    part->up = bt_xy_distance(part->up, (BtXY){0}) > 0.1 * area ? bt_xy_unit(part->up) : (BtXY){0};
}

/* Drops each point that is so near the last one kept that a cutter would take it for a repeat. */
static GArray *without_repeats(const GArray *rim)
{
    GArray *outline = bt_outline_new();
    for (size_t k = 0; k < rim->len; k++) {
        const BtXY p = g_array_index(rim, BtStripVertex, k).flat;
        if (k == 0 || MIN(bt_xy_distance(p, bt_outline_point(outline, outline->len - 1)),
                          bt_xy_distance(p, bt_outline_point(outline, 0))) > CHORD_ERROR / 2)
            g_array_append_val(outline, p);
    }
    return outline;
}

GArray *bt_flatten_part(BtPart *part, const BtStrip *strip, BtStripMesh *mesh, BtForming forming)
{
    part->mesh = mesh;
    if (!bt_flatten(mesh, forming)) {
        g_array_set_size(mesh->strains, 0);
        return NULL;
    }
    find_peaks_and_directions(part);
    g_autoptr(GPtrArray) rims = bt_trace_rims(strip, mesh, CHORD_ERROR);
    g_autoptr(GArray) outline = rims->len > 0 ? without_repeats(rims->pdata[0]) : NULL;
    if (!outline || outline->len < 3 ||
        bt_outline_remove_loops(outline) > MOST_OVERLAP * bt_outline_area(outline) ||
        MAX(part->stretch.value, part->shrink.value) > MOST_STRAIN)
        return NULL;
    g_array_append_vals(part->outline, outline->data, outline->len);
    for (size_t k = 1; k < rims->len; k++)
        if (((const GArray *)rims->pdata[k])->len > 2)
            g_ptr_array_add(part->openings, without_repeats(rims->pdata[k]));
    bt_part_find_corners(part, outline);
    return g_array_ref(rims->pdata[0]);
}

/* Of a part that lies along the x axis. */
static double edge_set(const GArray *outline)
{
    enum { STEPS = 32 };
    BtXY low, high, middles[STEPS + 1];
    bt_outline_bounds(outline, &low, &high);
    for (size_t i = 0; i <= STEPS; i++) {
        /* Short of the ends, which may be cut at a slant. */
        const double x = low.x + (high.x - low.x) * (0.04 + 0.92 * (double)i / STEPS);
        double bottom = INFINITY, top = -INFINITY;
        for (size_t k = 0; k < outline->len; k++) {
            const BtXY a = bt_outline_point(outline, k), b = bt_outline_point(outline, k + 1);
            if ((a.x > x) == (b.x > x))
                continue;
            const double y = a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x);
            bottom = MIN(bottom, y);
            top = MAX(top, y);
        }
        middles[i] = (BtXY){x, (bottom + top) / 2};
    }
    const BtXY chord = bt_xy_unit(bt_xy_minus(middles[STEPS], middles[0]));
    double most = 0;
    for (size_t i = 0; i <= STEPS; i++)
        most = fmax(most, fabs(bt_xy_cross(chord, bt_xy_minus(middles[i], middles[0]))));
    return most;
}

void bt_lay_part(BtPart *part, double margin)
{
    BtXY axis = bt_outline_axis(part->outline);
    if (bt_xy_dot(axis, part->forward) < 0)
        axis = (BtXY){-axis.x, -axis.y};
    bt_part_turn(part, (BtXY){axis.x, -axis.y});
    part->edge_set = edge_set(part->outline);
    if (margin == 0)
        return;
    GArray *edge = part->outline;
    part->outline = bt_outline_widened(edge, margin);
    const BtXY first = bt_outline_point(edge, 0);
    bt_part_add_line(part, BT_PART_LINE_TRUE_EDGE, NULL, g_array_append_val(edge, first));
    bt_part_turn(part, (BtXY){1, 0});
}
