#include "core/lines/comb.h"

#include "core/lines/contour.h"
#include "core/loft/surface-private.h"
#include "core/surface/section.h"

#include <math.h>

/* A change of direction, in radians, that is a knuckle. */
static const double KNUCKLE = 0.02;

/* From the first two derivatives of (u, v) in any parameter. */
static BtCombPoint tooth_of(double u, double v, const double first[2], const double second[2])
{
    const double speed = hypot(first[0], first[1]), sign = first[0] < 0 ? -1 : 1;
    const double turn = first[0] * second[1] - first[1] * second[0];
    return (BtCombPoint){u, v, -sign * first[1] / speed, sign * first[0] / speed,
                         sign * turn / (speed * speed * speed)};
}

static bool turns(const BtCombPoint *a, const BtCombPoint *b)
{
    return fabs(a->normal_u * b->normal_v - a->normal_v * b->normal_u) > KNUCKLE;
}

/* Where two pieces of a line join, each has a tooth. They are one unless there is a knuckle or
 * the curvature jumps. */
static void join(GArray *teeth, BtCombPoint tooth, double size)
{
    const BtCombPoint *last =
        tooth.first ? NULL : &g_array_index(teeth, BtCombPoint, teeth->len - 1);
    tooth.first = !last || turns(last, &tooth);
    if (tooth.first ||
        fabs(last->curvature - tooth.curvature) > 0.02 * fabs(tooth.curvature) + 1e-6 / size)
        g_array_append_val(teeth, tooth);
}

static BtCombPoint segment_tooth(const BtSegment *segment, double t)
{
    const BtYZ at = bt_segment_point(segment, t);
    /* The parameter may stand still at a keel, where the limit is wanted. */
    t = t == 0 && segment->z.c[1] == 0 ? 1e-3 : t;
    return tooth_of(at.z, at.y,
                    (double[]){bt_poly_slope(&segment->z, t), bt_poly_slope(&segment->y, t)},
                    (double[]){bt_poly_second(&segment->z, t), bt_poly_second(&segment->y, t)});
}

static double chord(const BtSegment *segment)
{
    const BtYZ a = bt_segment_point(segment, 0), b = bt_segment_point(segment, 1);
    return hypot(b.y - a.y, b.z - a.z);
}

static void comb_station(const BtSurface *surface, double x, size_t n, GArray *teeth)
{
    g_autoptr(GArray) section = bt_section_new();
    bt_section_cut(section, surface, x);
    double girth = 0;
    for (size_t k = 0; k < section->len; k++)
        girth += chord(bt_segment(section, k));
    bool first = true;
    for (size_t k = 0; k < section->len; k++) {
        const BtSegment *segment = bt_segment(section, k);
        first |= segment->first;
        if (chord(segment) < 1e-5 * girth)
            continue;
        BtCombPoint tooth = segment_tooth(segment, 0);
        tooth.first = first;
        first = false;
        join(teeth, tooth, girth);
        const size_t parts = (size_t)ceil((double)n * chord(segment) / girth);
        for (size_t part = 1; part <= parts; part++) {
            tooth = segment_tooth(segment, (double)part / (double)parts);
            g_array_append_val(teeth, tooth);
        }
    }
}

/* A line that is a function of x: a named one, or else the waterline at `level`. */
typedef struct {
    const BtSurface *surface;
    const BtCourse *course;
    BtAxis axis;
    double level;
} Graph;

static double graph_at(const Graph *graph, double x)
{
    if (graph->course)
        return bt_yz_get(bt_course_point(graph->surface, graph->course, x), graph->axis);
    return fmax(bt_surface_half_breadth(graph->surface, x, graph->level), 0);
}

/* By the cubic through four points from x on, which is exact for a spline. */
static BtCombPoint graph_tooth(const Graph *graph, double x, double step)
{
    double v[4];
    for (int k = 0; k < 4; k++)
        v[k] = graph_at(graph, x + k * step);
    const double d1 = v[1] - v[0], d2 = v[2] - v[1] - d1, d3 = v[3] - 2 * v[2] + v[1] - d2;
    const double second = fabs(d2 - d3) > 1e-3 * graph->surface->hair ? d2 - d3 : 0;
    return tooth_of(x, v[0], (double[]){step, d1 - d2 / 2 + d3 / 3}, (double[]){0, second});
}

static void comb_graph(const Graph *graph, BtRun run, double spacing, GArray *teeth)
{
    const BtSurface *surface = graph->surface;
    bool first = true;
    for (size_t i = 0; i + 1 < surface->n; i++) {
        const double from = MAX(run.from, surface->x[i]), h = MIN(run.to, surface->x[i + 1]) - from;
        if (h < 1e-3 * spacing)
            continue;
        const size_t parts = (size_t)ceil(h / spacing);
        const double step = h / (double)parts / 16;
        BtCombPoint tooth = graph_tooth(graph, from, step);
        tooth.first = first;
        first = false;
        join(teeth, tooth, run.to - run.from);
        for (size_t part = 1; part <= parts; part++) {
            tooth = graph_tooth(graph, from + h * (double)part / (double)parts, -step);
            g_array_append_val(teeth, tooth);
        }
    }
}

static double apart(const BtXYZ *a, const BtXYZ *b)
{
    return hypot(a->x - b->x, a->z - b->z);
}

/* By the circle through each point and its neighbours, as a buttock may turn back in x. */
static void comb_trace(const BtTrace *trace, double spacing, GArray *teeth)
{
    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    const bool backwards = trace->points[0].x > trace->points[trace->n - 1].x;
    for (size_t k = 0; k < trace->n; k++) {
        BtXYZ *point = &trace->points[backwards ? trace->n - 1 - k : k];
        if (kept->len == 0 || apart(point, kept->pdata[kept->len - 1]) > spacing / 2)
            g_ptr_array_add(kept, point);
    }
    for (size_t k = 1; k + 1 < kept->len; k++) {
        const BtXYZ *a = kept->pdata[k - 1], *b = kept->pdata[k], *c = kept->pdata[k + 1];
        const double before = apart(a, b), after = apart(b, c), both = before + after;
        const double in[2] = {(b->x - a->x) / before, (b->z - a->z) / before};
        const double out[2] = {(c->x - b->x) / after, (c->z - b->z) / after};
        BtCombPoint tooth =
            tooth_of(b->x, b->z,
                     (double[]){(after * in[0] + before * out[0]) / both,
                                (after * in[1] + before * out[1]) / both},
                     (double[]){2 * (out[0] - in[0]) / both, 2 * (out[1] - in[1]) / both});
        tooth.first = k == 1;
        g_array_append_val(teeth, tooth);
    }
}

static void comb_line(const BtSurface *surface, const BtLine *line, BtAxis axis, size_t n,
                      GArray *teeth)
{
    const double spacing = (surface->bounds.x_max - surface->bounds.x_min) / (double)n;
    if (line->kind == BT_LINE_BUTTOCK) {
        g_autoptr(BtTracer) tracer = bt_tracer_new(surface, 2 * n);
        g_autoptr(GArray) traces = bt_traces_new();
        bt_tracer_buttock(tracer, line->level, traces);
        for (size_t k = 0; k < traces->len; k++)
            comb_trace(&g_array_index(traces, BtTrace, k), spacing, teeth);
    } else if (line->kind == BT_LINE_WATERLINE) {
        g_autoptr(GArray) runs = bt_waterline_runs(surface, line->level, 0);
        for (size_t k = 0; k < runs->len; k++)
            comb_graph(&(Graph){surface, NULL, axis, line->level}, g_array_index(runs, BtRun, k),
                       spacing, teeth);
    } else {
        const BtCourse *course = bt_surface_course(surface, line->id);
        if (course)
            comb_graph(&(Graph){surface, course, axis}, (BtRun){course->from, course->to}, spacing,
                       teeth);
    }
}

GArray *bt_comb(const BtHull *hull, const BtSurface *surface, BtTrack track, size_t n)
{
    GArray *teeth = g_array_new(false, false, sizeof(BtCombPoint));
    const BtStation *station = bt_hull_find_station(hull, track.id, NULL);
    const BtLine *line = bt_hull_find_line(hull, track.id, NULL);
    if (station)
        comb_station(surface, station->x, MAX(n, 2), teeth);
    else if (line)
        comb_line(surface, line, track.axis, MAX(n, 2), teeth);
    return teeth;
}

double bt_usable_slope(double slope)
{
    return round(1e4 * fmin(fmax(slope, -50), 50)) / 1e4 + 0.0;
}

double bt_tame_slope(const BtHull *hull, BtTrack track, bool end, double slope)
{
    g_autoptr(GPtrArray) points = bt_track_points(hull, track);
    if (points->len < 2)
        return bt_usable_slope(slope);
    const BtPoint *a = points->pdata[end ? points->len - 2 : 0],
                  *b = points->pdata[end ? points->len - 1 : 1];
    const double run = a->station == b->station
                           ? b->at.z - a->at.z
                           : bt_hull_find_station(hull, b->station, NULL)->x -
                                 bt_hull_find_station(hull, a->station, NULL)->x;
    const double most =
        fmax(3 * fabs((bt_yz_get(b->at, track.axis) - bt_yz_get(a->at, track.axis)) / run), 1.5);
    return bt_usable_slope(CLAMP(slope, -most, most));
}
