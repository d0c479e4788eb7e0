#include "ui/draw/view.h"

#include "core/lines/spacing.h"

#include <math.h>
#include <string.h>

const char *bt_view_title(BtViewKind kind)
{
    static const char *const TITLES[BT_N_VIEWS] = {"Body plan", "Half-breadth plan", "Profile"};
    return TITLES[kind];
}

BtSpot bt_view_size(BtViewKind kind, BtBounds bounds)
{
    return (BtSpot){kind == BT_VIEW_BODY ? 2 * bounds.y_max : bounds.x_max - bounds.x_min,
                    kind == BT_VIEW_PLAN ? bounds.y_max : bounds.z_max - bounds.z_min};
}

BtProjection bt_projection(BtViewKind kind, BtBounds bounds, BtBox box, double scale,
                           bool foreshortened)
{
    const BtSpot size = bt_view_size(kind, bounds);
    const double across = scale > 0 ? scale : MIN(box.width / size.x, box.height / size.y);
    const BtSpot scales = {across,
                           foreshortened && kind != BT_VIEW_BODY ? box.height / size.y : across};
    const BtSpot centre = {kind == BT_VIEW_BODY ? 0 : (bounds.x_min + bounds.x_max) / 2,
                           kind == BT_VIEW_PLAN ? bounds.y_max / 2
                                                : (bounds.z_min + bounds.z_max) / 2};
    return (BtProjection){
        kind,
        {box.x + box.width / 2 - scales.x * centre.x, box.y + box.height / 2 + scales.y * centre.y},
        scales,
        (bounds.x_min + bounds.x_max) / 2};
}

BtXYZ bt_unproject(const BtProjection *p, BtSpot spot, BtXYZ near)
{
    const double u = (spot.x - p->origin.x) / p->scale.x, v = (p->origin.y - spot.y) / p->scale.y;
    if (p->kind == BT_VIEW_BODY)
        return (BtXYZ){near.x, near.x > p->middle ? u : -u, v};
    return p->kind == BT_VIEW_PLAN ? (BtXYZ){u, v, near.z} : (BtXYZ){u, near.y, v};
}

BtViewKind bt_track_view(const BtHull *hull, BtTrack track)
{
    if (bt_hull_find_station(hull, track.id, NULL))
        return BT_VIEW_BODY;
    return track.axis == BT_AXIS_Y ? BT_VIEW_PLAN : BT_VIEW_PROFILE;
}

bool bt_view_shows(BtViewKind kind, const BtTrace *trace)
{
    static const BtTraceKind OWN[BT_N_VIEWS] = {BT_TRACE_STATION, BT_TRACE_WATERLINE,
                                                BT_TRACE_BUTTOCK};
    return trace->kind == OWN[kind] || trace->kind == BT_TRACE_NAMED ||
           trace->kind == BT_TRACE_OUTLINE;
}

/* Skips points for as long as their summed distance from the chord that replaces them is too small
 * to see, which makes stroking several times quicker. */
void bt_trace_path(BtPen *pen, const BtProjection *p, const BtTrace *trace)
{
    const double tolerance = 0.12 * pen->style->line;
    BtSpot anchor = {0}, last = {0};
    double deviation = 0;
    for (size_t k = 0; k < trace->n; k++) {
        const BtSpot at = bt_project(p, trace->points[k]);
        /* In the body plan, a line changes sides amidships. */
        const bool jumps =
            k == 0 || (p->kind == BT_VIEW_BODY &&
                       (trace->points[k].x > p->middle) != (trace->points[k - 1].x > p->middle));
        const BtSpot a = {last.x - anchor.x, last.y - anchor.y},
                     b = {at.x - anchor.x, at.y - anchor.y};
        const double chord_squared = b.x * b.x + b.y * b.y;
        deviation += chord_squared > 0 ? fabs(a.x * b.y - a.y * b.x) / sqrt(chord_squared) : 0;
        if (k > 0 && (jumps || deviation > tolerance || a.x * a.x + a.y * a.y > chord_squared)) {
            cairo_line_to(pen->cr, last.x, last.y);
            anchor = last;
            deviation = 0;
        }
        if (jumps) {
            cairo_move_to(pen->cr, at.x, at.y);
            anchor = at;
        }
        last = at;
    }
    cairo_line_to(pen->cr, last.x, last.y);
}

void bt_draw_curves(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan)
{
    for (size_t k = 0; k < plan->traces->len; k++) {
        const BtTrace *trace = &g_array_index(plan->traces, BtTrace, k);
        if (!bt_view_shows(p->kind, trace))
            continue;
        bt_trace_path(pen, p, trace);
        bt_pen_stroke(pen, pen->style->traces[trace->kind],
                      trace->kind >= BT_TRACE_NAMED ? 1.5 : 1);
    }
}

/* A station's name, or else the place without needless zeros. */
static BtText label_of(const BtLinesPlan *plan, const BtTrace *trace)
{
    const BtStation *station = bt_hull_find_station(plan->hull, trace->id, NULL);
    const BtNotation notation = bt_hull_particulars(plan->hull)->notation;
    BtText text = bt_length_brief(trace->level, notation, 10 * bt_resolution(plan->bounds));
    if (station && *station->name)
        g_utf8_strncpy(text.text, station->name, 10);
    return text;
}

/* Lines that are one device pixel wide are sharp only on the pixel's middle. */
static void grid_line(BtPen *pen, BtSpot a, BtSpot b)
{
    if (pen->style != &BT_PRINT) {
        a = (BtSpot){floor(a.x) + 0.5, floor(a.y) + 0.5};
        b = (BtSpot){floor(b.x) + 0.5, floor(b.y) + 0.5};
    }
    bt_pen_line(pen, a, b);
}

typedef struct {
    BtSpot low, high; /* the view's bottom left and top right, held within what can be seen */
} ViewEdges;

/* Draws and labels the plane of this trace, if the view shows it edge on as a straight line. */
static void draw_grid_line(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan,
                           const BtTrace *trace, ViewEdges edges)
{
    const BtTraceKind vertical = p->kind == BT_VIEW_BODY ? BT_TRACE_BUTTOCK : BT_TRACE_STATION;
    const BtTraceKind level = p->kind == BT_VIEW_PLAN ? BT_TRACE_BUTTOCK : BT_TRACE_WATERLINE;
    const double gap = 0.35 * pen->font;
    for (int side = 0; trace->kind == vertical && side <= (p->kind == BT_VIEW_BODY); side++) {
        const double x = p->origin.x + (side ? -1 : 1) * p->scale.x * trace->level;
        if (x < edges.low.x - 1 || x > edges.high.x + 1)
            continue;
        grid_line(pen, (BtSpot){x, edges.low.y}, (BtSpot){x, edges.high.y});
        bt_pen_stroke(pen, pen->style->grid, 1);
        bt_pen_label(pen, (BtSpot){x, edges.low.y + gap}, (BtSpot){0.5, 0}, pen->style->dim,
                     label_of(plan, trace).text);
    }
    const double y = p->origin.y - p->scale.y * trace->level;
    if (trace->kind == level && y <= edges.low.y + 1 && y >= edges.high.y - 1) {
        grid_line(pen, (BtSpot){edges.low.x, y}, (BtSpot){edges.high.x, y});
        bt_pen_stroke(pen, pen->style->grid, 1);
        bt_pen_label(pen, (BtSpot){edges.low.x - gap, y}, (BtSpot){1, 0.5}, pen->style->dim,
                     label_of(plan, trace).text);
    }
}

void bt_draw_grid(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan)
{
    const BtBounds *b = &plan->bounds;
    const bool body = p->kind == BT_VIEW_BODY;
    const BtSpot low = bt_project(p, (BtXYZ){b->x_min, body ? b->y_max : 0, b->z_min}),
                 high = bt_project(p, (BtXYZ){b->x_max, b->y_max, b->z_max});
    double seen[4];
    cairo_clip_extents(pen->cr, &seen[0], &seen[1], &seen[2], &seen[3]);
    bt_pen_font(pen, 0.85, false);
    const ViewEdges edges = {
        {MAX(low.x, seen[0] + 3.4 * pen->font), MIN(low.y, seen[3] - 1.7 * pen->font)},
        {MIN(high.x, seen[2]), MAX(high.y, seen[1])}};
    const BtSpot ends[2] = {
        body ? (BtSpot){p->origin.x, edges.low.y} : (BtSpot){edges.low.x, p->origin.y},
        body ? (BtSpot){p->origin.x, edges.high.y} : (BtSpot){edges.high.x, p->origin.y}};
    if (p->kind != BT_VIEW_PROFILE)
        bt_pen_label(pen,
                     (BtSpot){ends[0].x - (body ? 0 : 0.35 * pen->font),
                              ends[0].y + (body ? 0.35 * pen->font : 0)},
                     body ? (BtSpot){0.5, 0} : (BtSpot){1, 0.5}, pen->style->dim, "CL");
    /* Whole numbers go first, so that theirs are the labels kept where there is not room for all.
     */
    for (int whole = 1; whole >= 0; whole--)
        for (size_t k = 0; k < plan->traces->len; k++) {
            const BtTrace *trace = &g_array_index(plan->traces, BtTrace, k);
            const bool repeated =
                k > 0 && trace[-1].kind == trace->kind && trace[-1].level == trace->level;
            if (trace->kind <= BT_TRACE_BUTTOCK && !repeated &&
                (strchr(label_of(plan, trace).text, '.') == NULL) == whole)
                draw_grid_line(pen, p, plan, trace, edges);
        }
    const double draft = bt_hull_particulars(plan->hull)->design_draft,
                 y = p->origin.y - p->scale.y * draft;
    if (p->kind != BT_VIEW_PROFILE) {
        grid_line(pen, ends[0], ends[1]);
        bt_pen_stroke(pen, pen->style->dim, 1);
    }
    if (p->kind != BT_VIEW_PLAN && draft != 0) {
        grid_line(pen, (BtSpot){edges.low.x, y}, (BtSpot){edges.high.x, y});
        bt_pen_dashed(pen, pen->style->traces[BT_TRACE_WATERLINE], 1);
        bt_pen_label(pen, (BtSpot){high.x + 0.35 * pen->font, y}, (BtSpot){0, 0.5},
                     pen->style->traces[BT_TRACE_WATERLINE], "DWL");
    }
    bt_pen_font(pen, 1, false);
}

/* A label on a blank background, in the middle of its curve. False if there is no room. */
static bool label_on_curve(BtPen *pen, BtSpot spot, BtColour colour, const char *text)
{
    if (!bt_pen_label(pen, spot, (BtSpot){0.5, 0.5}, pen->style->paper, text))
        return false;
    const BtSpot size = bt_pen_measure(pen, text);
    bt_pen_fill(pen, (BtBox){spot.x - size.x / 2, spot.y - 0.35 * size.y, size.x, 0.7 * size.y},
                pen->style->paper, 1);
    bt_pen_text(pen, spot, (BtSpot){0.5, 0.5}, colour, text);
    return true;
}

/* Whether no station but this one is within `room` of a spot. The search starts at the next
 * station, so that it ends at once where they are crowded. */
static bool has_room(const BtProjection *p, const BtLinesPlan *plan, const BtTrace *own,
                     BtSpot spot, double room)
{
    const BtTrace *all = (const BtTrace *)plan->traces->data;
    for (size_t k = 1; k < plan->traces->len; k++) {
        const BtTrace *trace = &all[((size_t)(own - all) + k) % plan->traces->len];
        if (trace->kind != BT_TRACE_STATION ||
            (trace->level > p->middle) != (own->level > p->middle))
            continue;
        BtSpot a = bt_project(p, trace->points[0]);
        for (size_t i = 1; i < trace->n; i++) {
            const BtSpot b = bt_project(p, trace->points[i]), run = {b.x - a.x, b.y - a.y},
                         to = {spot.x - a.x, spot.y - a.y};
            const double t =
                fmin(fmax((to.x * run.x + to.y * run.y) / (run.x * run.x + run.y * run.y), 0), 1);
            if (pow(to.x - t * run.x, 2) + pow(to.y - t * run.y, 2) <= room * room)
                return false;
            a = b;
        }
    }
    return true;
}

/* Stations that end in one place, as on a flat of side, are labelled along their length, where the
 * label cannot be taken for a neighbour's. */
static void label_along_station(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan,
                                const BtTrace *trace)
{
    static const double SHARES[] = {0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2};
    const double room = 0.55 * pen->font;
    for (size_t k = 0; k < G_N_ELEMENTS(SHARES); k++) {
        const BtSpot spot =
            bt_project(p, trace->points[(size_t)(SHARES[k] * (double)(trace->n - 1))]);
        if (fabs(spot.x - p->origin.x) > 2 * pen->font && has_room(p, plan, trace, spot, room) &&
            label_on_curve(pen, spot, pen->style->traces[BT_TRACE_STATION],
                           label_of(plan, trace).text))
            return;
    }
}

static void label_station(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan,
                          const BtTrace *trace)
{
    const BtXYZ end = trace->points[trace->n - 1];
    const BtSpot top = bt_project(p, end);
    /* A station that closes on the centreline under the deck, as through a bulb, is labelled on its
     * own side, so that the centreline does not cross the label out. */
    double across = 0.5;
    if (end.y < bt_resolution(plan->bounds) && end.z < plan->bounds.z_max - pen->font / p->scale.y)
        across = end.x > p->middle ? -0.1 : 1.1;
    if (!bt_pen_label(pen, (BtSpot){top.x, top.y - 0.15 * pen->font}, (BtSpot){across, 1},
                      pen->style->traces[BT_TRACE_STATION], label_of(plan, trace).text))
        label_along_station(pen, p, plan, trace);
}

/* A named line is labelled above itself. Waterlines and buttocks are labelled on a blank
 * background, near the bow and the stern by turns so that the labels do not collide. */
static void label_lengthwise_curve(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan,
                                   const BtTrace *trace, size_t turn)
{
    const BtLine *line = bt_hull_find_line(plan->hull, trace->id, NULL);
    const double stagger = 0.012 * (double)(turn % 8);
    double share = turn % 2 ? 0.12 + stagger : 0.88 - stagger;
    if (trace->kind == BT_TRACE_NAMED)
        share = 0.4;
    const BtXYZ at = trace->points[(size_t)(share * (double)(trace->n - 1))];
    const BtText level = label_of(plan, trace);
    const char *text = trace->kind == BT_TRACE_NAMED && line ? line->name : level.text;
    const BtSpot spot = bt_project(p, at);
    if (trace->kind == BT_TRACE_NAMED) {
        if (p->kind != BT_VIEW_PLAN || at.y > 0.02 * plan->bounds.y_max)
            bt_pen_label(pen, spot, (BtSpot){0.5, 1.05}, pen->style->traces[trace->kind], text);
    } else if (trace->n > 40) {
        label_on_curve(pen, spot, pen->style->traces[trace->kind], text);
    }
}

void bt_draw_curve_labels(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan)
{
    bt_pen_font(pen, 0.75, false);
    const bool roomy = p->scale.y * bt_view_size(p->kind, plan->bounds).y > 10 * pen->font;
    for (size_t k = 0; k < plan->traces->len; k++) {
        const BtTrace *trace = &g_array_index(plan->traces, BtTrace, k);
        const bool is_top_run = k + 1 == plan->traces->len || trace[1].kind != trace->kind ||
                                trace[1].level != trace->level;
        if (p->kind == BT_VIEW_BODY && trace->kind == BT_TRACE_STATION && is_top_run)
            label_station(pen, p, plan, trace);
        else if (p->kind != BT_VIEW_BODY && bt_view_shows(p->kind, trace) &&
                 trace->kind != BT_TRACE_OUTLINE && roomy)
            label_lengthwise_curve(pen, p, plan, trace, k);
    }
    bt_pen_font(pen, 1, false);
}
