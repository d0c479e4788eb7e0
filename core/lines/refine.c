#include "core/lines/refine.h"

#include <math.h>

enum { DEEPEST = 14, FINENESS = 200 };

static double length_of(BtXYZ d)
{
    return sqrt(bt_xyz_dot(d, d));
}

static double distance_to_chord(BtXYZ p, BtXYZ a, BtXYZ b)
{
    const BtXYZ chord = bt_xyz_minus(b, a), from = bt_xyz_minus(p, a);
    const double t = bt_xyz_dot(from, chord) / pow(length_of(chord), 2);
    return length_of(bt_xyz_along(from, -fmin(fmax(t, 0), 1), chord));
}

static bool is_inside(const BtSurface *surface, BtXYZ p)
{
    return bt_surface_half_breadth(surface, p.x, p.z) > p.y - 1e-7;
}

/* Where the surface crosses the line through the chord's middle that is square to it, in the plane
 * with this normal. */
static BtXYZ square_off(const BtSurface *surface, BtXYZ normal, BtXYZ a, BtXYZ b)
{
    const BtXYZ c = bt_xyz_minus(b, a), middle = bt_xyz_along(a, 0.5, c);
    const BtXYZ across = bt_xyz_cross(normal, c);
    const bool inside = is_inside(surface, middle);
    for (int k = 0; k < 10; k++) {
        double ends[2] = {0, (k % 2 ? -1 : 1) * ldexp(1, 2 * (k / 2) - 9)};
        if (is_inside(surface, bt_xyz_along(middle, ends[1], across)) == inside)
            continue;
        for (int step = 0; step < 24; step++)
            ends[is_inside(surface, bt_xyz_along(middle, (ends[0] + ends[1]) / 2, across)) !=
                 inside] = (ends[0] + ends[1]) / 2;
        const BtXYZ found = bt_xyz_along(middle, ends[!inside], across);
        return (BtXYZ){found.x, MAX(found.y, 0), found.z};
    }
    return middle;
}

/* The deck edge, or that of the flat of bottom. */
static BtXYZ on_edge(const BtSurface *surface, BtXYZ middle)
{
    double z[2];
    if (!bt_section_heights(surface, middle.x, z))
        return middle;
    const BtYZ at =
        bt_surface_edge(surface, fabs(z[1] - middle.z) < fabs(z[0] - middle.z), middle.x);
    return (BtXYZ){middle.x, MAX(at.y, 0), at.z};
}

static BtXYZ between(const BtTrace *trace, const BtSurface *surface, double angle, BtXYZ a, BtXYZ b)
{
    const BtXYZ middle = bt_xyz_along(a, 0.5, bt_xyz_minus(b, a));
    const bool profile = trace->kind == BT_TRACE_OUTLINE && a.y + b.y < 1e-4;
    BtYZ at;
    if (trace->kind == BT_TRACE_NAMED)
        return bt_inset_named((BtInset){surface}, trace->id, middle.x, &at)
                   ? (BtXYZ){middle.x, at.y, at.z}
                   : middle;
    if (trace->kind == BT_TRACE_BUTTOCK || profile)
        return square_off(surface, (BtXYZ){0, 1, 0}, a, b);
    if (trace->kind == BT_TRACE_STATION || (trace->kind == BT_TRACE_OUTLINE && a.x == b.x))
        return a.z == b.z ? middle : square_off(surface, (BtXYZ){1, 0, 0}, a, b);
    if (trace->kind == BT_TRACE_OUTLINE)
        return on_edge(surface, middle);
    const double slope = trace->kind == BT_TRACE_DIAGONAL ? angle * G_PI / 180 : 0;
    return square_off(surface, (BtXYZ){0, sin(slope), cos(slope)}, a, b);
}

static void replace_points(BtTrace *trace, GArray *points)
{
    g_free(trace->points);
    trace->n = points->len;
    trace->points = (BtXYZ *)g_array_free(points, false);
}

void bt_trace_refine(BtTrace *trace, const BtSurface *surface, double angle, double tolerance)
{
    GArray *points =
        g_array_append_vals(g_array_new(false, false, sizeof(BtXYZ)), trace->points, 1);
    for (size_t k = 1; k < trace->n; k++) {
        BtXYZ pending[DEEPEST] = {trace->points[k]};
        for (size_t n = 1; n > 0;) {
            const BtXYZ a = g_array_index(points, BtXYZ, points->len - 1), b = pending[n - 1];
            const BtXYZ middle = length_of(bt_xyz_minus(b, a)) > 2 * tolerance
                                     ? between(trace, surface, angle, a, b)
                                     : a;
            /* A point further off than the chord is long belongs to some other line. */
            const double off = distance_to_chord(middle, a, b);
            if (n < DEEPEST && off > 0.4 * tolerance && off < 0.6 * length_of(bt_xyz_minus(b, a)))
                pending[n++] = middle;
            else
                g_array_append_val(points, pending[--n]);
        }
    }
    replace_points(trace, points);
    bt_trace_simplify(trace, 0.3 * tolerance);
}

/* Douglas and Peucker's method. */
void bt_trace_simplify(BtTrace *trace, double tolerance)
{
    g_autofree bool *kept = g_new0(bool, trace->n);
    kept[trace->n - 1] = true;
    GArray *points =
        g_array_append_vals(g_array_new(false, false, sizeof(BtXYZ)), trace->points, 1);
    for (size_t first = 0; first + 1 < trace->n;) {
        size_t last = first + 1, furthest = first;
        double most = tolerance;
        while (!kept[last])
            last++;
        for (size_t k = first + 1; k < last; k++) {
            const double off =
                distance_to_chord(trace->points[k], trace->points[first], trace->points[last]);
            furthest = off > most ? k : furthest;
            most = MAX(most, off);
        }
        kept[furthest] = true;
        if (furthest == first) {
            g_array_append_val(points, trace->points[last]);
            first = last;
        }
    }
    replace_points(trace, points);
}

GArray *bt_chosen_lines(const BtHull *hull, const BtSurface *surface, BtLineChoice choice,
                        double tolerance)
{
    GArray *traces = bt_lines_plan(hull, surface);
    g_autoptr(BtTracer) tracer = bt_tracer_new(surface, FINENESS);
    const GArray *const lists[] = {
        [BT_TRACE_STATION] = choice.stations, choice.waterlines, choice.buttocks};
    void (*const cuts[])(BtTracer *, double, GArray *) = {bt_tracer_station, bt_tracer_waterline,
                                                          bt_tracer_buttock};
    for (guint k = traces->len; k-- > 0;) {
        const BtTraceKind kind = g_array_index(traces, BtTrace, k).kind;
        if (kind <= BT_TRACE_BUTTOCK && lists[kind])
            g_array_remove_index(traces, k);
    }
    for (size_t kind = 0; kind < G_N_ELEMENTS(lists); kind++)
        for (size_t k = 0; lists[kind] && k < lists[kind]->len; k++)
            cuts[kind](tracer, g_array_index(lists[kind], double, k), traces);
    for (size_t k = 0, done = 0; k <= (choice.diagonals ? choice.diagonals->len : 0); k++) {
        const BtDiagonal diagonal =
            k > 0 ? g_array_index(choice.diagonals, BtDiagonal, k - 1) : (BtDiagonal){0};
        if (k > 0)
            bt_tracer_diagonal(tracer, diagonal.z, diagonal.angle, traces);
        for (; tolerance > 0 && done < traces->len; done++)
            bt_trace_refine(&g_array_index(traces, BtTrace, done), surface, diagonal.angle,
                            tolerance);
    }
    return traces;
}
