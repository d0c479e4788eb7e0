#include "core/lines/tracer.h"

#include "core/math/polyline.h"
#include "core/math/solve.h"
#include "core/math/subdivide.h"

static void trace_clear(void *trace)
{
    g_free(((BtTrace *)trace)->points);
}

GArray *bt_traces_new(void)
{
    GArray *traces = g_array_new(false, false, sizeof(BtTrace));
    g_array_set_clear_func(traces, trace_clear);
    return traces;
}

BtTracer bt_tracer(const BtSurface *surface, size_t fineness)
{
    const double steps = (double)fineness;
    return (BtTracer){surface, fineness, 4 * bt_surface_bounds(surface).y_max / (steps * steps)};
}

/* Moves a run of two or more points into a new trace labelled as `like`, and empties `points`. */
static void end_run(GArray *traces, BtTrace like, GArray *points)
{
    if (points->len > 1) {
        like.n = points->len;
        like.points = g_memdup2(points->data, like.n * sizeof(BtXYZ));
        for (size_t k = 0; k < like.n; k++)
            like.points[k].y = MAX(like.points[k].y, 0);
        g_array_append_val(traces, like);
    }
    g_array_set_size(points, 0);
}

/* Adds a piece of curve to the run in `points`, which may be empty. */
static void add_curve(const BtTracer *tracer, GArray *points, BtCurveFunc *curve, const void *data,
                      double from, double to, size_t parts)
{
    if (points->len == 0)
        g_array_append_vals(points, (BtXYZ[]){curve(from, data)}, 1);
    bt_polyline_follow(points, curve, data, from, to, parts, tracer->tolerance);
}

/* How many parts a piece this long starts with: its share of the tracer's fineness. */
static size_t parts_for(const BtTracer *tracer, double length)
{
    const BtBounds b = bt_surface_bounds(tracer->surface);
    const double whole = MAX(b.x_max - b.x_min, b.y_max + b.z_max - b.z_min);
    return 1 + (size_t)((double)tracer->fineness * fmin(length / whole, 1));
}

typedef struct {
    const BtSection *section;
    const BtSegment *segment;
} SegmentOfSection;

static BtXYZ on_segment(double t, const void *data)
{
    const SegmentOfSection *of = data;
    const BtYZ at = bt_section_point(of->section, of->segment, t);
    return (BtXYZ){of->section->x, at.y, at.z};
}

/* Enough parts to keep the chords within the tolerance, going by the second derivatives. */
static size_t parts_of_segment(const BtTracer *tracer, const BtSegment *segment)
{
    double bend = 0;
    for (int k = 0; k <= 2; k++)
        bend = fmax(bend, fabs(bt_poly_second(&segment->y, k / 2.0)) +
                              fabs(bt_poly_second(&segment->z, k / 2.0)));
    return 1 + (size_t)fmin(sqrt(bend / (8 * tracer->tolerance)), (double)tracer->fineness);
}

void bt_tracer_section(const BtTracer *tracer, const BtSection *section, bool with_deck,
                       GArray *traces)
{
    g_autoptr(GArray) points = bt_polyline_new();
    for (size_t k = 0; k < section->segments->len; k++) {
        const SegmentOfSection of = {section, bt_segment(section, k)};
        if (points->len == 0)
            g_array_append_vals(points, (BtXYZ[]){on_segment(0, &of)}, 1);
        const size_t parts = parts_of_segment(tracer, of.segment);
        const bool wanted = with_deck || of.segment->kind != BT_SEGMENT_DECK;
        for (size_t part = 1; wanted && part <= parts; part++)
            g_array_append_vals(points, (BtXYZ[]){on_segment((double)part / (double)parts, &of)},
                                1);
        if (bt_section_ends_run(section, k))
            end_run(traces, (BtTrace){BT_TRACE_STATION, BT_NO_ID, section->x}, points);
    }
}

void bt_tracer_station(const BtTracer *tracer, double x, GArray *traces)
{
    g_autoptr(BtSection) section = bt_section_new(tracer->surface, x);
    bt_tracer_section(tracer, section, false, traces);
}

typedef struct {
    const BtCut *cut;
    const BtArc *arc;
} ArcOfCut;

static BtXYZ on_arc(double t, const void *data)
{
    const ArcOfCut *of = data;
    return bt_arc_point(of->cut, of->arc, t, NULL).at;
}

static void trace_plane(const BtTracer *tracer, BtPlane plane, BtTrace like, GArray *traces)
{
    g_auto(BtCut) cut = bt_cut(tracer->surface, BT_ALL_BODIES, plane);
    g_autoptr(GArray) points = bt_polyline_new();
    for (size_t k = 0; k < cut.arcs->len; k++) {
        const BtArc *arc = bt_cut_arc(&cut, k);
        add_curve(tracer, points, on_arc, &(ArcOfCut){&cut, arc}, 0, 1,
                  parts_for(tracer, bt_xyz_distance(arc->ends[0].at, arc->ends[1].at)));
        if (bt_cut_ends_run(&cut, k))
            end_run(traces, like, points);
    }
}

void bt_tracer_waterline(const BtTracer *tracer, double z, GArray *traces)
{
    trace_plane(tracer, bt_waterplane(z, 0), (BtTrace){BT_TRACE_WATERLINE, BT_NO_ID, z}, traces);
}

void bt_tracer_buttock(const BtTracer *tracer, double y, GArray *traces)
{
    trace_plane(tracer, bt_buttock_plane(tracer->surface, y),
                (BtTrace){BT_TRACE_BUTTOCK, BT_NO_ID, y}, traces);
}

void bt_tracer_diagonal(const BtTracer *tracer, double z, double angle, GArray *traces)
{
    trace_plane(tracer, bt_diagonal_plane(z, angle), (BtTrace){BT_TRACE_DIAGONAL, BT_NO_ID, z},
                traces);
}

typedef struct {
    const BtSurface *surface;
    const BtNamedCurve *curve;
} CurveOfSurface;

static BtXYZ on_named_curve(double x, const void *data)
{
    const CurveOfSurface *of = data;
    const BtYZ at = bt_surface_curve_point(of->surface, of->curve, x);
    return (BtXYZ){x, at.y, at.z};
}

void bt_tracer_named(const BtTracer *tracer, BtId line, GArray *traces)
{
    const CurveOfSurface of = {tracer->surface, bt_surface_curve(tracer->surface, line)};
    if (!of.curve)
        return;
    const GArray *stations = bt_surface_stations(tracer->surface);
    g_autoptr(GArray) points = bt_polyline_new();
    double from = of.curve->from;
    for (size_t i = 0; i <= stations->len; i++) {
        const double to = i < stations->len ? MIN(g_array_index(stations, double, i), of.curve->to)
                                            : of.curve->to;
        if (to > from)
            add_curve(tracer, points, on_named_curve, &of, from, to, parts_for(tracer, to - from));
        from = MAX(from, to);
    }
    end_run(traces, (BtTrace){BT_TRACE_NAMED, line}, points);
}

/* The edge of a body at its first or last v. */
typedef struct {
    const BtSurface *surface;
    size_t body;
    double v;
} Edge;

static BtXYZ on_edge(double u, const void *data)
{
    const Edge *edge = data;
    const BtLocation location = bt_surface_locate(edge->surface, edge->body, u, edge->v);
    return bt_surface_point(edge->surface, &location).at;
}

static double off_centreplane(double u, void *edge)
{
    return on_edge(u, edge).y - bt_surface_rounding(((const Edge *)edge)->surface);
}

/* The deck edge or the edge of a flat bottom, wherever it is off the centreplane. */
static void trace_edge(const BtTracer *tracer, Edge edge, GArray *traces)
{
    g_autoptr(GArray) places =
        bt_subdivide(bt_surface_body(edge.surface, edge.body)->breaks[BT_U], tracer->fineness);
    g_autoptr(GArray) points = bt_polyline_new();
    for (size_t k = 0; k + 1 < places->len; k++) {
        double u[2] = {g_array_index(places, double, k), g_array_index(places, double, k + 1)};
        const bool inside[2] = {off_centreplane(u[0], &edge) > 0, off_centreplane(u[1], &edge) > 0};
        if (inside[0] != inside[1])
            u[inside[0]] = bt_find_root(off_centreplane, &edge, u[0], u[1], 1e-9 * (u[1] - u[0]));
        if (inside[0] || inside[1])
            add_curve(tracer, points, on_edge, &edge, u[0], u[1], 1);
        if (!inside[1] || k + 2 == places->len)
            end_run(traces, (BtTrace){BT_TRACE_OUTLINE}, points);
    }
}

/* A transom or other flat end, unless it is no more than a point or a line. */
static void trace_end_face(const BtTracer *tracer, size_t body, bool fore, GArray *traces)
{
    g_autoptr(BtSection) section =
        bt_section_of_body(tracer->surface, body, bt_surface_body_end(tracer->surface, body, fore));
    bt_tracer_section(tracer, section, true, traces);
}

void bt_tracer_outline(const BtTracer *tracer, GArray *traces)
{
    const size_t first = traces->len;
    bt_tracer_buttock(tracer, 0, traces);
    for (size_t body = 0; body < bt_surface_n_bodies(tracer->surface); body++) {
        const GArray *v = bt_surface_body(tracer->surface, body)->breaks[BT_V];
        trace_edge(tracer, (Edge){tracer->surface, body, g_array_index(v, double, 0)}, traces);
        trace_edge(tracer, (Edge){tracer->surface, body, g_array_index(v, double, v->len - 1)},
                   traces);
        trace_end_face(tracer, body, false, traces);
        trace_end_face(tracer, body, true, traces);
    }
    for (size_t k = first; k < traces->len; k++)
        g_array_index(traces, BtTrace, k).kind = BT_TRACE_OUTLINE;
}
