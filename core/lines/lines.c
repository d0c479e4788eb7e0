#include "core/lines/lines.h"

#include "core/lines/contour.h"
#include "core/lines/spacing.h"
#include "core/loft/surface-private.h"
#include "core/surface/section.h"

#include <math.h>

enum { PLAN_FINENESS = 200 };

struct BtTracer {
    const BtSurface *surface;
    size_t fineness;
    GArray *xs;           /* of double */
    GArray *points;       /* of BtXYZ: the run being traced */
    BtContours *contours; /* made when first needed */
};

BtTracer *bt_tracer_new(const BtSurface *surface, size_t fineness)
{
    g_autoptr(GArray) breaks = bt_surface_breaks(surface);
    BtTracer *tracer = g_new(BtTracer, 1);
    *tracer = (BtTracer){surface, fineness, bt_subdivide(breaks, fineness),
                         g_array_new(false, false, sizeof(BtXYZ))};
    return tracer;
}

void bt_tracer_free(BtTracer *tracer)
{
    if (!tracer)
        return;
    g_array_unref(tracer->xs);
    g_array_unref(tracer->points);
    bt_contours_free(tracer->contours);
    g_free(tracer);
}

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

static void add(BtTracer *tracer, double x, BtYZ at)
{
    const BtXYZ point = {x, MAX(at.y, 0), at.z};
    g_array_append_val(tracer->points, point);
}

/* Enough parts to keep the chords within a small share of the hull's size from the curve. */
static size_t parts_of(const BtTracer *tracer, const BtSegment *segment)
{
    double bend = 0;
    for (int k = 0; k <= 2; k++)
        bend = fmax(bend, fabs(bt_poly_second(&segment->y, k / 2.0)));
    bend += 2 * fabs(segment->z.c[2]);
    const double fineness = (double)tracer->fineness;
    const double error = 4 * tracer->surface->bounds.y_max / (fineness * fineness);
    return 1 + (size_t)fmin(sqrt(bend / (8 * error)), fineness);
}

void bt_tracer_station(BtTracer *tracer, double x, GArray *traces)
{
    const BtTrace like = {BT_TRACE_STATION, BT_NO_ID, x};
    g_autoptr(GArray) section = bt_section_new();
    bt_section_cut(section, tracer->surface, x);
    for (size_t k = 0; k < section->len; k++) {
        const BtSegment *segment = bt_segment(section, k);
        if (segment->first) {
            bt_traces_take(traces, like, tracer->points);
            const BtYZ start = bt_segment_point(segment, 0);
            if (start.y > 1e3 * tracer->surface->hair)
                add(tracer, x, (BtYZ){0, start.z});
            add(tracer, x, start);
        }
        const size_t parts = parts_of(tracer, segment);
        for (size_t part = 1; part <= parts; part++)
            add(tracer, x, bt_segment_point(segment, (double)part / (double)parts));
    }
    bt_traces_take(traces, like, tracer->points);
}

static double breadth_on(const BtSurface *surface, double height, double slope, double x)
{
    g_auto(BtSlice) slice = bt_slice(surface, x);
    return bt_slice_half_breadth(&slice, height + slope * x);
}

static double find_ending(const BtSurface *surface, double height, double slope, double inside,
                          double outside)
{
    for (int step = 0; step < 44; step++) {
        const double x = (inside + outside) / 2;
        *(breadth_on(surface, height, slope, x) > 0 ? &inside : &outside) = x;
    }
    return inside;
}

GArray *bt_waterline_runs(const BtSurface *surface, double height, double slope)
{
    g_autoptr(GArray) breaks = bt_surface_breaks(surface);
    g_autoptr(GArray) xs = bt_subdivide(breaks, MAX(2 * breaks->len, 80));
    const double *x = &g_array_index(xs, double, 0);
    GArray *runs = g_array_new(false, false, sizeof(BtRun));
    BtRun run = {x[0], x[xs->len - 1]};
    bool inside = breadth_on(surface, height, slope, x[0]) > 0;
    for (size_t k = 1; k < xs->len; k++) {
        if ((breadth_on(surface, height, slope, x[k]) > 0) == inside)
            continue;
        if (inside)
            g_array_append_vals(
                runs, &(BtRun){run.from, find_ending(surface, height, slope, x[k - 1], x[k])}, 1);
        else
            run.from = find_ending(surface, height, slope, x[k], x[k - 1]);
        inside = !inside;
    }
    return inside ? g_array_append_val(runs, run) : runs;
}

void bt_tracer_waterline(BtTracer *tracer, double z, GArray *traces)
{
    const BtSurface *surface = tracer->surface;
    g_autoptr(GArray) runs = bt_waterline_runs(surface, z, 0);
    for (size_t r = 0; r < runs->len; r++) {
        const BtRun run = g_array_index(runs, BtRun, r);
        add(tracer, run.from, (BtYZ){breadth_on(surface, z, 0, run.from), z});
        for (size_t k = 0; k < tracer->xs->len; k++) {
            const double x = g_array_index(tracer->xs, double, k);
            if (x > run.from && x < run.to)
                add(tracer, x, (BtYZ){breadth_on(surface, z, 0, x), z});
        }
        add(tracer, run.to, (BtYZ){breadth_on(surface, z, 0, run.to), z});
        bt_traces_take(traces, (BtTrace){BT_TRACE_WATERLINE, BT_NO_ID, z}, tracer->points);
    }
}

static void trace_plane(BtTracer *tracer, BtYZ normal, double distance, BtTrace like,
                        GArray *traces)
{
    if (!tracer->contours)
        tracer->contours = bt_contours_new(tracer->surface, tracer->fineness);
    bt_contours_trace(tracer->contours, normal, distance, like, traces);
}

void bt_tracer_buttock(BtTracer *tracer, double y, GArray *traces)
{
    /* A hair inside the hull, so that the centreline and the flat of side give their edges. */
    const double hair = 200 * tracer->surface->hair;
    trace_plane(tracer, (BtYZ){1, 0}, y > hair ? y - hair : hair,
                (BtTrace){BT_TRACE_BUTTOCK, BT_NO_ID, y}, traces);
}

void bt_tracer_diagonal(BtTracer *tracer, double z, double angle, GArray *traces)
{
    const BtYZ normal = {sin(angle * G_PI / 180), cos(angle * G_PI / 180)};
    trace_plane(tracer, normal, normal.z * z, (BtTrace){BT_TRACE_DIAGONAL, BT_NO_ID, z}, traces);
}

void bt_tracer_named(BtTracer *tracer, BtId line, GArray *traces)
{
    const BtCourse *course = bt_surface_course(tracer->surface, line);
    if (!course)
        return;
    add(tracer, course->from, bt_course_point(tracer->surface, course, course->from));
    for (size_t k = 0; k < tracer->xs->len; k++) {
        const double x = g_array_index(tracer->xs, double, k);
        if (x > course->from && x < course->to)
            add(tracer, x, bt_course_point(tracer->surface, course, x));
    }
    add(tracer, course->to, bt_course_point(tracer->surface, course, course->to));
    bt_traces_take(traces, (BtTrace){BT_TRACE_NAMED, line}, tracer->points);
}

BtYZ bt_surface_edge(const BtSurface *surface, bool upper, double x)
{
    g_auto(BtSlice) slice = bt_slice(surface, x);
    const size_t strake = upper ? surface->strakes->len - 1 : 0;
    const BtEdges edges = bt_slice_edges(&slice, strake);
    return bt_slice_point(&slice, strake, edges, upper ? edges.end : 0);
}

/* The deck edge or the edge of the flat bottom, wherever it is off the centreline. */
static void trace_edge(BtTracer *tracer, bool upper, GArray *traces)
{
    const BtSurface *surface = tracer->surface;
    const BtTrace like = {BT_TRACE_OUTLINE};
    for (size_t k = 0; k < tracer->xs->len; k++) {
        const double x = g_array_index(tracer->xs, double, k);
        const BtYZ at = bt_surface_edge(surface, upper, x);
        const bool inside = at.y > surface->hair;
        if (k > 0 && inside != (tracer->points->len > 0)) {
            double ends[2] = {g_array_index(tracer->xs, double, k - 1), x};
            for (int step = 0; step < 30; step++) {
                const double middle = (ends[0] + ends[1]) / 2;
                ends[(bt_surface_edge(surface, upper, middle).y > surface->hair) == inside] =
                    middle;
            }
            add(tracer, ends[inside], bt_surface_edge(surface, upper, ends[inside]));
        }
        if (inside)
            add(tracer, x, at);
        else
            bt_traces_take(traces, like, tracer->points);
    }
    bt_traces_take(traces, like, tracer->points);
}

static void relabel(GArray *traces, size_t first, BtTraceKind kind, BtId id)
{
    for (size_t k = first; k < traces->len; k++) {
        g_array_index(traces, BtTrace, k).kind = kind;
        g_array_index(traces, BtTrace, k).id = id;
    }
}

void bt_tracer_outline(BtTracer *tracer, GArray *traces)
{
    const BtSurface *surface = tracer->surface;
    const size_t first = traces->len;
    bt_tracer_buttock(tracer, 0, traces);
    trace_edge(tracer, false, traces);
    trace_edge(tracer, true, traces);
    for (size_t i = 0; i < surface->n; i += surface->n - 1) {
        const size_t before = traces->len;
        if (surface->ids[i] != BT_NO_ID)
            bt_tracer_station(tracer, surface->x[i], traces);
        if (traces->len == before)
            continue;
        /* The top of a transom. */
        const BtTrace *side = &g_array_index(traces, BtTrace, traces->len - 1);
        const BtXYZ corner = side->points[side->n - 1];
        add(tracer, corner.x, (BtYZ){corner.y, corner.z});
        add(tracer, corner.x, (BtYZ){0, corner.z});
        bt_traces_take(traces, (BtTrace){0}, tracer->points);
    }
    relabel(traces, first, BT_TRACE_OUTLINE, BT_NO_ID);
}

/* One or two buttocks are too few to show a hull. */
static bool lacks_buttock(const BtHull *hull, double y, double reach)
{
    size_t n = 0;
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        n += line->kind != BT_LINE_BUTTOCK || line->level == 0 ? 0
             : fabs(line->level - y) < reach                   ? 3
                                                               : 1;
    }
    return n < 3;
}

static void add_missing_families(BtTracer *tracer, const BtHull *hull, GArray *traces)
{
    const BtNotation notation = bt_hull_particulars(hull)->notation;
    g_autoptr(GArray) out = bt_usual_buttocks(tracer->surface->bounds, notation, 6);
    g_autoptr(GArray) up = bt_usual_waterlines(tracer->surface->bounds, notation, 10);
    for (size_t k = 0; k < out->len; k++)
        if (lacks_buttock(hull, g_array_index(out, double, k), tracer->surface->bounds.y_max / 12))
            bt_tracer_buttock(tracer, g_array_index(out, double, k), traces);
    for (size_t k = 1; bt_hull_n_waterlines(hull) == 0 && k < up->len; k++)
        bt_tracer_waterline(tracer, g_array_index(up, double, k), traces);
}

GArray *bt_lines_plan(const BtHull *hull, const BtSurface *surface)
{
    g_autoptr(BtTracer) tracer = bt_tracer_new(surface, PLAN_FINENESS);
    GArray *traces = bt_traces_new();
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const size_t first = traces->len;
        bt_tracer_station(tracer, bt_hull_station(hull, i)->x, traces);
        relabel(traces, first, BT_TRACE_STATION, bt_hull_station(hull, i)->id);
    }
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        const size_t first = traces->len;
        if (bt_line_is_named(line))
            bt_tracer_named(tracer, line->id, traces);
        else
            (line->kind == BT_LINE_WATERLINE ? bt_tracer_waterline
                                             : bt_tracer_buttock)(tracer, line->level, traces);
        for (size_t k = first; k < traces->len; k++)
            g_array_index(traces, BtTrace, k).id = line->id;
    }
    add_missing_families(tracer, hull, traces);
    bt_tracer_outline(tracer, traces);
    return traces;
}
