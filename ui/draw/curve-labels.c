/* Names the curves of a view. A label goes where it touches no other curve or label, or is left
 * out.
 */
#include "core/base/language.h"
#include "ui/draw/curve-map.h"
#include "ui/draw/view.h"

#include <math.h>

/* The places along a curve that are tried. */
enum { TRIES = 48 };

typedef struct {
    BtPen *pen;
    const BtProjection *projection;
    const BtLinesPlan *plan;
    BtCurveMap *map; /* a curve's number is one more than its index */
} Labeller;

static const BtTrace *trace_at(const Labeller *l, size_t index)
{
    return &g_array_index(l->plan->traces, BtTrace, index);
}

/* Covers as much of the view, and a margin round it, as can be seen. The margin stops short of the
 * grid's labels underneath. */
static BtCurveMap *map_curves(const Labeller *l)
{
    const BtProjection *p = l->projection;
    const BtBox view = bt_box_inset(bt_view_box(p, l->plan->bounds), 0, -p->scale.y * l->plan->over,
                                    0, -p->scale.y * l->plan->under);
    const double margin = 3 * l->pen->font;
    double seen[4];
    cairo_clip_extents(l->pen->cr, &seen[0], &seen[1], &seen[2], &seen[3]);
    const BtSpot low = {fmax(view.x - margin, seen[0]), fmax(view.y - margin, seen[1])};
    BtCurveMap *map =
        bt_curve_map_new((BtBox){low.x, low.y, fmin(view.x + view.width + margin, seen[2]) - low.x,
                                 fmin(view.y + view.height + margin / 6, seen[3]) - low.y},
                         l->pen->font / 6);
    for (guint k = 0; k < l->plan->traces->len; k++) {
        const BtTrace *trace = trace_at(l, k);
        for (size_t i = 1; i < trace->n && bt_plan_shows(l->plan, p->kind, trace); i++)
            if (!bt_changes_side(p, trace->points[i - 1], trace->points[i]))
                bt_curve_map_add(map, bt_project(p, trace->points[i - 1]),
                                 bt_project(p, trace->points[i]), k + 1);
    }
    return map;
}

/* Writes the text, whose box has this size, on a blank background, if it crosses no curve but the
 * one with this number. */
static bool try_label(const Labeller *l, BtSpot middle, BtSpot size, guint curve, BtColour colour,
                      const char *text)
{
    const BtBox ink = {middle.x - size.x / 2 - 0.05 * size.y, middle.y - 0.32 * size.y,
                       size.x + 0.1 * size.y, 0.66 * size.y};
    if (!bt_curve_map_is_clear(l->map, ink, curve) ||
        !bt_pen_claim(l->pen,
                      (BtBox){middle.x - size.x / 2, middle.y - size.y / 2, size.x, size.y}))
        return false;
    bt_pen_fill(l->pen, ink, l->pen->style->paper, 1);
    bt_pen_text(l->pen, middle, (BtSpot){0.5, 0.5}, colour, text);
    return true;
}

/* The drawn length of the trace up to each of its points, as a new array. */
static double *lengths_along(const Labeller *l, const BtTrace *trace)
{
    double *lengths = g_new0(double, trace->n + 1);
    for (size_t i = 1; i < trace->n; i++) {
        const BtSpot a = bt_project(l->projection, trace->points[i - 1]),
                     b = bt_project(l->projection, trace->points[i]);
        lengths[i] = lengths[i - 1] + hypot(b.x - a.x, b.y - a.y);
    }
    return lengths;
}

static BtSpot spot_along(const Labeller *l, const BtTrace *trace, const double *lengths,
                         double length)
{
    size_t i = 1;
    while (i + 1 < trace->n && lengths[i] < length)
        i++;
    const BtSpot a = bt_project(l->projection, trace->points[i - 1]),
                 b = bt_project(l->projection, trace->points[i]);
    const double t = (length - lengths[i - 1]) / (lengths[i] - lengths[i - 1]);
    return (BtSpot){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)};
}

/* Tries places ever further to either side of the share `first` of the trace's length. A named line
 * is labelled beside itself, and any other in a gap of itself. */
static bool label_along(const Labeller *l, guint index, double first, const char *text)
{
    const BtTrace *trace = trace_at(l, index);
    const BtColour colour = l->pen->style->traces[trace->kind];
    const BtSpot size = bt_pen_measure(l->pen, text);
    g_autofree double *lengths = lengths_along(l, trace);
    if (trace->n < 2 || lengths[trace->n - 1] < 2.5 * size.x)
        return false;
    for (int k = 0; k < 2 * TRIES; k++) {
        const int steps = k % 2 ? -(k + 1) / 2 : k / 2;
        const double share = first + (double)steps / TRIES;
        if (share < 0.03 || share > 0.97)
            continue;
        const BtSpot at = spot_along(l, trace, lengths, share * lengths[trace->n - 1]);
        if (trace->kind != BT_TRACE_NAMED) {
            if (try_label(l, at, size, index + 1, colour, text))
                return true;
        } else if (try_label(l, (BtSpot){at.x, at.y - 0.65 * size.y}, size, 0, colour, text) ||
                   try_label(l, (BtSpot){at.x, at.y + 0.65 * size.y}, size, 0, colour, text)) {
            return true;
        }
    }
    return false;
}

/* Over its top end, unless another station ends there too, as on a flat of side. */
static bool label_over_station(const Labeller *l, guint index, const char *text)
{
    const BtTrace *trace = trace_at(l, index);
    const BtSpot top = bt_project(l->projection, trace->points[trace->n - 1]),
                 size = bt_pen_measure(l->pen, text);
    for (size_t k = 0; k < l->plan->traces->len; k++) {
        const BtTrace *other = trace_at(l, k);
        if (other->kind != BT_TRACE_STATION || k == index)
            continue;
        const BtSpot end = bt_project(l->projection, other->points[other->n - 1]);
        if (hypot(end.x - top.x, end.y - top.y) < 0.3 * size.y)
            return false;
    }
    for (int step = 0; step < 3; step++)
        if (try_label(l, (BtSpot){top.x, top.y - (0.6 + 0.2 * step) * size.y}, size, 0,
                      l->pen->style->traces[BT_TRACE_STATION], text))
            return true;
    return false;
}

static void label_station(const Labeller *l, guint index)
{
    const BtText text = bt_trace_label(l->pen, l->plan, trace_at(l, index));
    if (!label_over_station(l, index, text.text))
        label_along(l, index, 0.5, text.text);
}

static void label_named_line(const Labeller *l, guint index)
{
    const BtTrace *trace = trace_at(l, index);
    const BtLine *line = bt_hull_find_line(l->plan->hull, trace->id, NULL);
    if (line && (l->projection->kind != BT_VIEW_PLAN ||
                 trace->points[trace->n / 2].y > 0.02 * l->plan->bounds.y_max))
        label_along(l, index, 0.45, line->name);
}

/* A waterline or buttock, near the stern and the bow by turns, where such lines are furthest apart.
 * On paper the label says which it is, if there is room. */
static void label_level(const Labeller *l, guint index)
{
    const BtTrace *trace = trace_at(l, index);
    const BtText level = bt_trace_label(l->pen, l->plan, trace);
    const double draft = bt_hull_particulars(l->plan->hull)->design_draft,
                 first = index % 2 ? 0.14 : 0.86;
    g_autofree char *full =
        g_strdup_printf(trace->kind == BT_TRACE_WATERLINE ? _("WL %s") : _("B %s"), level.text);
    if (trace->kind == BT_TRACE_WATERLINE && draft != 0 && trace->level == draft)
        label_along(l, index, first, _("DWL"));
    else if (l->pen->style != &BT_PRINT || !label_along(l, index, first, full))
        label_along(l, index, first, level.text);
}

void bt_draw_curve_labels(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan)
{
    bt_pen_font(pen, 0.75, false);
    Labeller l = {pen, p, plan};
    l.map = map_curves(&l);
    for (int whole = 1; whole >= 0; whole--)
        for (guint k = 0; k < plan->traces->len; k++) {
            const BtTrace *trace = trace_at(&l, k);
            const bool is_top_run = k + 1 == plan->traces->len || trace[1].kind != trace->kind ||
                                    trace[1].level != trace->level;
            if (!bt_plan_shows(plan, p->kind, trace) || trace->kind == BT_TRACE_OUTLINE ||
                bt_trace_is_whole(plan, trace) != whole)
                continue;
            if (trace->kind == BT_TRACE_STATION && is_top_run)
                label_station(&l, k);
            else if (trace->kind == BT_TRACE_DIAGONAL)
                label_along(&l, k, 0.5, bt_trace_label(pen, plan, trace).text);
            else if (trace->kind == BT_TRACE_NAMED && p->kind != BT_VIEW_BODY)
                label_named_line(&l, k);
            else if (p->kind != BT_VIEW_BODY)
                label_level(&l, k);
        }
    bt_curve_map_free(l.map);
    bt_pen_font(pen, 1, false);
}
