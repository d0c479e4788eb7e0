#include "ui/draw/view.h"

#include "core/base/language.h"
#include "core/lines/spacing.h"

#include <math.h>
#include <string.h>

const char *bt_view_title(BtViewKind kind)
{
    static const char *const TITLES[BT_N_VIEWS] = {N_("Body plan"), N_("Half-breadth plan"),
                                                   N_("Profile")};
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

BtBox bt_view_box(const BtProjection *p, BtBounds bounds)
{
    const BtSpot size = bt_view_size(p->kind, bounds);
    return (BtBox){
        p->origin.x + p->scale.x * (p->kind == BT_VIEW_BODY ? -bounds.y_max : bounds.x_min),
        p->origin.y - p->scale.y * (p->kind == BT_VIEW_PLAN ? bounds.y_max : bounds.z_max),
        p->scale.x * size.x, p->scale.y * size.y};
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

/* Carries a line of the body plan on to amidships, and starts it again from there on the other
 * side. Returns where that is. */
static BtSpot change_side(BtPen *pen, const BtProjection *p, BtXYZ from, BtXYZ to)
{
    const BtXYZ middle =
        bt_xyz_along(from, (p->middle - from.x) / (to.x - from.x), bt_xyz_minus(to, from));
    const BtSpot end = bt_project(p, (BtXYZ){from.x, middle.y, middle.z}),
                 start = bt_project(p, (BtXYZ){to.x, middle.y, middle.z});
    cairo_line_to(pen->cr, end.x, end.y);
    cairo_move_to(pen->cr, start.x, start.y);
    return start;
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

        const bool jumps = k == 0 || bt_changes_side(p, trace->points[k - 1], trace->points[k]);
        const BtSpot a = {last.x - anchor.x, last.y - anchor.y},
                     b = {at.x - anchor.x, at.y - anchor.y};
        const double chord_squared = b.x * b.x + b.y * b.y;
        deviation += chord_squared > 0 ? fabs(a.x * b.y - a.y * b.x) / sqrt(chord_squared) : 0;
        if (k > 0 && (jumps || deviation > tolerance || a.x * a.x + a.y * a.y > chord_squared)) {
            cairo_line_to(pen->cr, last.x, last.y);
            anchor = last;
            deviation = 0;
        }
        if (k == 0) {
            cairo_move_to(pen->cr, at.x, at.y);
            anchor = at;
        } else if (jumps) {
            anchor = change_side(pen, p, trace->points[k - 1], trace->points[k]);
        }
        last = at;
    }
    cairo_line_to(pen->cr, last.x, last.y);
}

void bt_draw_curves(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan)
{
    for (size_t k = 0; k < plan->traces->len; k++) {
        const BtTrace *trace = &g_array_index(plan->traces, BtTrace, k);
        if (!bt_plan_shows(plan, p->kind, trace))
            continue;
        const BtLine *line =
            trace->kind == BT_TRACE_NAMED ? bt_hull_find_line(plan->hull, trace->id, NULL) : NULL;
        bt_trace_path(pen, p, trace);
        /* Diagonals that lie among the waterlines are dashed. Only edges and knuckles are heavy. */
        if (trace->kind == BT_TRACE_DIAGONAL && plan->under == 0)
            bt_pen_dashed(pen, pen->style->traces[trace->kind], 0.8);
        else if (line && line->kind == BT_LINE_OTHER)
            bt_pen_stroke(pen, pen->style->traces[trace->kind], 0.6);
        else
            bt_pen_stroke(pen, pen->style->traces[trace->kind],
                          trace->kind >= BT_TRACE_NAMED ? 1.5 : 1);
    }
}

BtText bt_diagonal_name(guint number)
{
    BtText name;
    g_snprintf(name.text, sizeof name.text, "D%u", number);
    return name;
}

/* A station's name, or else the place without needless zeros. */
static BtText plain_label(const BtLinesPlan *plan, const BtTrace *trace)
{
    if (trace->kind == BT_TRACE_DIAGONAL)
        return bt_diagonal_name(trace->id);
    const BtStation *station = bt_hull_find_station(plan->hull, trace->id, NULL);
    const BtNotation notation = bt_hull_particulars(plan->hull)->notation;
    BtText text = bt_length_brief(trace->level, notation, 10 * bt_resolution(plan->bounds));
    if (station && *station->name)
        g_utf8_strncpy(text.text, station->name, 10);
    return text;
}

bool bt_trace_is_whole(const BtLinesPlan *plan, const BtTrace *trace)
{
    return strchr(plain_label(plan, trace).text, '.') == NULL;
}

BtText bt_trace_label(const BtPen *pen, const BtLinesPlan *plan, const BtTrace *trace)
{
    static const char *const FRACTIONS[][2] = {{".25", "¼"}, {".5", "½"}, {".75", "¾"}};
    BtText text = plain_label(plan, trace);
    const BtStation *station = bt_hull_find_station(plan->hull, trace->id, NULL);
    char *point = strchr(text.text, '.');
    if (!point || !station || !*station->name || pen->style != &BT_PRINT)
        return text;
    for (size_t k = 0; k < G_N_ELEMENTS(FRACTIONS); k++)
        if (strcmp(point, FRACTIONS[k][0]) == 0) {
            const bool no_whole_part = g_str_has_prefix(text.text + (*text.text == '-'), "0.");
            g_strlcpy(point - no_whole_part, FRACTIONS[k][1], strlen(point) + 1);
            break;
        }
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
    double foot;      /* the y at which upright lines end */
    double labels;    /* the y of the top of their labels */
} ViewEdges;

/* On paper, a label that has no room at `at` goes to `spare`. */
static void label_grid_line(BtPen *pen, const char *text, BtSpot at, BtSpot anchor, BtSpot spare,
                            BtSpot spare_anchor)
{
    if (!bt_pen_label(pen, at, anchor, pen->style->dim, text) && pen->style == &BT_PRINT)
        bt_pen_label(pen, spare, spare_anchor, pen->style->dim, text);
}

/* Draws and labels the plane of this trace, if the view shows it edge on as a straight line. */
static void draw_grid_line(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan,
                           const BtTrace *trace, ViewEdges edges)
{
    const BtTraceKind vertical = p->kind == BT_VIEW_BODY ? BT_TRACE_BUTTOCK : BT_TRACE_STATION;
    const BtTraceKind level = p->kind == BT_VIEW_PLAN ? BT_TRACE_BUTTOCK : BT_TRACE_WATERLINE;
    const double gap = 0.35 * pen->font;
    const BtText label = bt_trace_label(pen, plan, trace);
    for (int side = 0; trace->kind == vertical && side <= (p->kind == BT_VIEW_BODY); side++) {
        const double x = p->origin.x + (side ? -1 : 1) * p->scale.x * trace->level;
        if (x < edges.low.x - 1 || x > edges.high.x + 1)
            continue;
        grid_line(pen, (BtSpot){x, edges.foot}, (BtSpot){x, edges.high.y});
        bt_pen_stroke(pen, pen->style->grid, 1);
        label_grid_line(pen, label.text, (BtSpot){x, edges.labels}, (BtSpot){0.5, 0},
                        (BtSpot){x, edges.foot + 2.25 * pen->font}, (BtSpot){0.5, 0.5});
    }
    const double y = p->origin.y - p->scale.y * trace->level;
    if (trace->kind == level && y <= edges.low.y + 1 && y >= edges.high.y - 1) {
        grid_line(pen, (BtSpot){edges.low.x, y}, (BtSpot){edges.high.x, y});
        bt_pen_stroke(pen, pen->style->grid, 1);
        label_grid_line(pen, label.text, (BtSpot){edges.low.x - gap, y}, (BtSpot){1, 0.5},
                        (BtSpot){edges.high.x + gap, y}, (BtSpot){0, 0.5});
    }
}

void bt_draw_grid(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan)
{
    const BtBox box = bt_view_box(p, plan->bounds);
    const bool body = p->kind == BT_VIEW_BODY;
    double seen[4];
    cairo_clip_extents(pen->cr, &seen[0], &seen[1], &seen[2], &seen[3]);
    bt_pen_font(pen, 0.85, false);
    const double gap = 0.35 * pen->font,
                 bottom = MIN(box.y + box.height, seen[3] - 1.7 * pen->font);
    const double foot = bottom + (p->kind == BT_VIEW_PLAN ? p->scale.y * plan->under : 0);
    /* On paper the row of labels must pass under that of the baseline. */
    const double drop =
        pen->style == &BT_PRINT ? fmax(gap, 0.36 * bt_pen_measure(pen, "0").y) : gap;
    const ViewEdges edges = {{MAX(box.x, seen[0] + 3.4 * pen->font), bottom},
                             {MIN(box.x + box.width, seen[2]), MAX(box.y, seen[1])},
                             foot,
                             foot + drop};
    const BtSpot ends[2] = {
        body ? (BtSpot){p->origin.x, edges.low.y} : (BtSpot){edges.low.x, p->origin.y},
        body ? (BtSpot){p->origin.x, edges.high.y} : (BtSpot){edges.high.x, p->origin.y}};
    const double draft = bt_hull_particulars(plan->hull)->design_draft,
                 y = p->origin.y - p->scale.y * draft;
    const bool has_dwl = p->kind != BT_VIEW_PLAN && draft != 0;
    if (p->kind != BT_VIEW_PROFILE)
        bt_pen_label(pen, (BtSpot){ends[0].x - (body ? 0 : gap), ends[0].y + (body ? drop : 0)},
                     body ? (BtSpot){0.5, 0} : (BtSpot){1, 0.6}, pen->style->dim, _("CL"));
    if (has_dwl)
        bt_pen_label(pen, (BtSpot){box.x + box.width + gap, y}, (BtSpot){0, 0.5},
                     pen->style->traces[BT_TRACE_WATERLINE], _("DWL"));
    for (int whole = 1; whole >= 0; whole--)
        for (size_t k = 0; k < plan->traces->len; k++) {
            const BtTrace *trace = &g_array_index(plan->traces, BtTrace, k);
            const bool repeated =
                k > 0 && trace[-1].kind == trace->kind && trace[-1].level == trace->level;
            if (trace->kind <= BT_TRACE_BUTTOCK && !repeated &&
                bt_trace_is_whole(plan, trace) == whole)
                draw_grid_line(pen, p, plan, trace, edges);
        }
    if (p->kind != BT_VIEW_PROFILE) {
        grid_line(pen, ends[0], ends[1]);
        bt_pen_stroke(pen, pen->style->dim, 1);
    }
    if (has_dwl) {
        grid_line(pen, (BtSpot){edges.low.x, y}, (BtSpot){edges.high.x, y});
        bt_pen_dashed(pen, pen->style->traces[BT_TRACE_WATERLINE], 1);
    }
    bt_pen_font(pen, 1, false);
}
