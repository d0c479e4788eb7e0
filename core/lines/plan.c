#include "core/lines/plan.h"

#include "core/lines/spacing.h"
#include "core/math/polyline.h"

/* The tracer's fineness. More gives smoother lines, but is slower. */
enum { FINENESS = 200 };

/* A hull with fewer buttocks than this gets more, at round spacings. */
enum { ENOUGH_BUTTOCKS = 3 };

typedef void TraceFunc(const BtTracer *tracer, double level, GArray *traces);

static void add_levels(const BtTracer *tracer, TraceFunc *trace, const GArray *levels,
                       GArray *traces)
{
    for (size_t k = 0; levels && k < levels->len; k++)
        trace(tracer, g_array_index(levels, double, k), traces);
}

static void set_ids(GArray *traces, size_t first, BtId id)
{
    for (size_t k = first; k < traces->len; k++)
        g_array_index(traces, BtTrace, k).id = id;
}

/* The hull's own stations and lines, except for the kinds that `choice` replaces. */
static void add_own_lines(const BtTracer *tracer, const BtHull *hull, BtLineChoice choice,
                          GArray *traces)
{
    for (size_t i = 0; !choice.stations && i < bt_hull_n_stations(hull); i++) {
        const size_t first = traces->len;
        bt_tracer_station(tracer, bt_hull_station(hull, i)->x, traces);
        set_ids(traces, first, bt_hull_station(hull, i)->id);
    }
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        const size_t first = traces->len;
        if (bt_line_is_named(line))
            bt_tracer_named(tracer, line->id, traces);
        else if (line->kind == BT_LINE_WATERLINE && !choice.waterlines)
            bt_tracer_waterline(tracer, line->level, traces);
        else if (line->kind == BT_LINE_BUTTOCK && !choice.buttocks)
            bt_tracer_buttock(tracer, line->level, traces);
        set_ids(traces, first, line->id);
    }
}

/* Whether the hull has too few buttocks, and none within `near` of y. */
static bool lacks_buttock(const BtHull *hull, double y, double near)
{
    size_t n = 0;
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        if (line->kind != BT_LINE_BUTTOCK || line->level == 0)
            continue;
        if (fabs(line->level - y) < near)
            return false;
        n++;
    }
    return n < ENOUGH_BUTTOCKS;
}

/* Buttocks and waterlines at round spacings, for a hull that has too few of its own. */
static void add_usual_lines(const BtTracer *tracer, const BtHull *hull, BtLineChoice choice,
                            GArray *traces)
{
    const BtNotation notation = bt_hull_particulars(hull)->notation;
    const BtBounds bounds = bt_surface_bounds(tracer->surface);
    g_autoptr(GArray) buttocks = bt_usual_buttocks(bounds, notation, 6);
    g_autoptr(GArray) waterlines = bt_usual_waterlines(bounds, notation, 10);
    for (size_t k = 0; !choice.buttocks && k < buttocks->len; k++)
        if (lacks_buttock(hull, g_array_index(buttocks, double, k), bounds.y_max / 12))
            bt_tracer_buttock(tracer, g_array_index(buttocks, double, k), traces);
    if (!choice.waterlines && bt_hull_n_waterlines(hull) == 0)
        add_levels(tracer, bt_tracer_waterline, g_array_remove_index(waterlines, 0), traces);
}

GArray *bt_chosen_lines(const BtHull *hull, const BtSurface *surface, BtLineChoice choice,
                        double tolerance)
{
    /* The tolerance is shared between tracing the lines and thinning them out. */
    const BtTracer tracer = tolerance > 0 ? (BtTracer){surface, FINENESS, 0.4 * tolerance}
                                          : bt_tracer(surface, FINENESS);
    GArray *traces = bt_traces_new();
    add_own_lines(&tracer, hull, choice, traces);
    add_usual_lines(&tracer, hull, choice, traces);
    bt_tracer_outline(&tracer, traces);
    add_levels(&tracer, bt_tracer_station, choice.stations, traces);
    add_levels(&tracer, bt_tracer_waterline, choice.waterlines, traces);
    add_levels(&tracer, bt_tracer_buttock, choice.buttocks, traces);
    for (size_t k = 0; choice.diagonals && k < choice.diagonals->len; k++) {
        const BtDiagonal diagonal = g_array_index(choice.diagonals, BtDiagonal, k);
        bt_tracer_diagonal(&tracer, diagonal.z, diagonal.angle, traces);
    }
    for (size_t k = 0; tolerance > 0 && k < traces->len; k++) {
        BtTrace *trace = &g_array_index(traces, BtTrace, k);
        trace->n = bt_polyline_simplify(trace->points, trace->n, 0.3 * tolerance);
    }
    return traces;
}

GArray *bt_lines_plan(const BtHull *hull, const BtSurface *surface)
{
    return bt_chosen_lines(hull, surface, (BtLineChoice){0}, 0);
}

GArray *bt_table_planes(const BtHull *hull, BtBounds *bounds)
{
    GArray *planes = bt_traces_new();
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtStation *station = bt_hull_station(hull, i);
        g_array_append_vals(planes, &(BtTrace){BT_TRACE_STATION, station->id, station->x}, 1);
        bounds->x_min = fmin(bounds->x_min, station->x);
        bounds->x_max = fmax(bounds->x_max, station->x);
    }
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        g_array_append_vals(planes, &(BtTrace){BT_TRACE_WATERLINE, line->id, line->level}, 1);
        bounds->z_min = fmin(bounds->z_min, line->level);
        bounds->z_max = fmax(bounds->z_max, line->level);
    }
    return planes;
}

void bt_add_design_waterline(const BtHull *hull, const BtSurface *surface, GArray *traces)
{
    const double draft = bt_hull_particulars(hull)->design_draft;
    for (size_t k = 0; k < traces->len; k++) {
        const BtTrace *trace = &g_array_index(traces, BtTrace, k);
        if (trace->kind == BT_TRACE_WATERLINE &&
            fabs(trace->level - draft) <= bt_surface_rounding(surface))
            return;
    }
    const BtTracer tracer = bt_tracer(surface, FINENESS);
    if (draft != 0)
        bt_tracer_waterline(&tracer, draft, traces);
}
