#include "ui/draw/graph.h"

#include "core/base/list.h"
#include "core/base/number.h"
#include "core/math/statistics.h"

#include <math.h>

typedef struct {
    char *label;
    BtSeriesKind kind;
    size_t colour;
    size_t first; /* the index of its first point */
} Series;

struct BtGraph {
    char *title, *axes[2];
    GArray *series, *points;
    double limits[2]; /* the lowest and highest y that the axis may reach */
    bool includes_zero;
};

static void series_clear(void *series)
{
    g_free(((Series *)series)->label);
}

BtGraph *bt_graph_new(const char *title, const char *x_title, const char *y_title)
{
    BtGraph *graph = g_new(BtGraph, 1);
    *graph = (BtGraph){g_strdup(title),
                       {g_strdup(x_title), g_strdup(y_title)},
                       g_array_new(false, false, sizeof(Series)),
                       g_array_new(false, false, sizeof(BtSpot)),
                       {-INFINITY, INFINITY}};
    g_array_set_clear_func(graph->series, series_clear);
    return graph;
}

void bt_graph_free(BtGraph *graph)
{
    if (!graph)
        return;
    g_free(graph->title);
    g_free(graph->axes[0]);
    g_free(graph->axes[1]);
    g_array_unref(graph->series);
    g_array_unref(graph->points);
    g_free(graph);
}

void bt_graph_series(BtGraph *graph, const char *label, BtSeriesKind kind, size_t colour)
{
    g_array_append_vals(graph->series,
                        &(Series){g_strdup(label), kind, colour % BT_N_SERIES, graph->points->len},
                        1);
}

void bt_graph_point(BtGraph *graph, double x, double y)
{
    g_array_append_vals(graph->points, &(BtSpot){x, y}, 1);
}

void bt_graph_limit(BtGraph *graph, double low, double high)
{
    graph->limits[0] = low;
    graph->limits[1] = high;
}

void bt_graph_include_zero(BtGraph *graph)
{
    graph->includes_zero = true;
}

typedef struct {
    double low, high, step;
} Axis;

/* A range that covers the points, and a round step that divides it into about `most_steps`. */
static Axis axis_of(const BtGraph *graph, bool vertical, double most_steps)
{
    double low = vertical && graph->includes_zero ? 0 : INFINITY, high = -INFINITY;
    for (size_t k = 0; k < graph->points->len; k++) {
        const BtSpot p = g_array_index(graph->points, BtSpot, k);
        const double value = vertical ? CLAMP(p.y, graph->limits[0], graph->limits[1]) : p.x;
        if (isfinite(p.x + p.y)) {
            low = MIN(low, value);
            high = MAX(high, value);
        }
    }
    if (!(high - low > 1e-9 * fabs(high) + 1e-12)) {
        const double middle = isfinite(low) ? low : 0, half = MAX(0.1 * fabs(middle), 0.01);
        low = middle - half;
        high = middle + half;
    }
    /* An axis that comes near to zero starts there. */
    if (low > 0 && low < 0.25 * high)
        low = 0;
    const double margin = vertical ? 0.04 * (high - low) : 0;
    Axis axis = {low == 0 ? 0 : low - margin, high + margin,
                 bt_round_step((high - low) / CLAMP(most_steps, 1.5, 12))};
    /* It takes two ticks to show the scale. */
    for (int k = 0; k < 3 && floor(axis.high / axis.step) <= ceil(axis.low / axis.step); k++)
        axis.step = bt_round_step(axis.step / 2);
    return axis;
}

static BtText tick_text(double value)
{
    return fabs(value) >= 1e6 && fabs(value) < 1e10 ? bt_number_fixed(value, 0)
                                                    : bt_number_brief(value);
}

/* The two ticks at each end are enough: of 0, 0.25 ... 0.75, 1 the widest are not the outermost. */
static double widest_tick(BtPen *pen, const Axis *axis)
{
    const double first = ceil(axis->low / axis->step), last = floor(axis->high / axis->step);
    const double steps[] = {first, MIN(first + 1, last), MAX(last - 1, first), last};
    double widest = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(steps); k++)
        widest = MAX(widest, bt_pen_measure(pen, tick_text(steps[k] * axis->step).text).x);
    return widest;
}

typedef struct {
    BtBox box;
    Axis x, y;
} Plot;

static BtSpot spot_of(const Plot *plot, BtSpot p)
{
    const double up = (p.y - plot->y.low) / (plot->y.high - plot->y.low);
    return (BtSpot){plot->box.x +
                        plot->box.width * (p.x - plot->x.low) / (plot->x.high - plot->x.low),
                    plot->box.y + plot->box.height * (1 - CLAMP(up, -50, 50))};
}

static void draw_ticks(BtPen *pen, const Plot *plot, bool vertical)
{
    const Axis *axis = vertical ? &plot->y : &plot->x;
    const BtBox *b = &plot->box;
    for (int k = 0; k < 40 && (ceil(axis->low / axis->step - 1e-6) + k) * axis->step <=
                                  axis->high + 1e-6 * axis->step;
         k++) {
        const double value = (ceil(axis->low / axis->step - 1e-6) + k) * axis->step;
        BtSpot at = spot_of(plot, (BtSpot){value, value});
        /* On screen, a thin line is sharp only on the middle of a pixel. */
        if (pen->style != &BT_PRINT)
            at = (BtSpot){floor(at.x) + 0.5, floor(at.y) + 0.5};
        const BtSpot from = vertical ? (BtSpot){b->x, at.y} : (BtSpot){at.x, b->y + b->height};
        bt_pen_line(pen, from, vertical ? (BtSpot){b->x + b->width, at.y} : (BtSpot){at.x, b->y});
        bt_pen_stroke(pen, value == 0 ? pen->style->dim : pen->style->grid,
                      pen->style == &BT_PRINT ? 0.6 : 1);
        bt_pen_label(pen,
                     (BtSpot){from.x - (vertical ? 0.4 * pen->font : 0),
                              from.y + (vertical ? 0 : 0.3 * pen->font)},
                     vertical ? (BtSpot){1, 0.5} : (BtSpot){0.5, 0}, pen->style->dim,
                     tick_text(value).text);
    }
}

static void paint_series_path(BtPen *pen, const Series *series)
{
    const BtColour colour = pen->style->series[series->colour];
    const double print = pen->style == &BT_PRINT ? 1.3 : 1;
    if (series->kind == BT_SERIES_DOTS) {
        bt_pen_colour(pen, colour, 1);
        cairo_fill(pen->cr);
    } else if (series->kind == BT_SERIES_DASHED) {
        bt_pen_dashed(pen, colour, print * 1.5);
    } else if (series->kind == BT_SERIES_BOLD) {
        bt_pen_stroke(pen, colour, print * 2.4);
    } else {
        bt_pen_stroke(pen, colour, print * (series->kind == BT_SERIES_FAMILY ? 1 : 1.5));
    }
}

static void add_mark(BtPen *pen, BtSeriesKind kind, BtSpot at)
{
    cairo_new_sub_path(pen->cr);
    cairo_arc(pen->cr, at.x, at.y, (kind == BT_SERIES_DOTS ? 0.2 : 0.38) * pen->style->font, 0,
              2 * G_PI);
}

/* Returns where its last point is drawn. */
static BtSpot draw_series(BtPen *pen, const Plot *plot, const BtGraph *graph, size_t index)
{
    const Series *series = &g_array_index(graph->series, Series, index);
    const size_t end = index + 1 < graph->series->len ? series[1].first : graph->points->len;
    BtSpot last = {NAN, NAN};
    bool after_gap = true;
    for (size_t k = series->first; k < end; k++) {
        const BtSpot p = g_array_index(graph->points, BtSpot, k), at = spot_of(plot, p);
        if (isfinite(p.x + p.y) && series->kind >= BT_SERIES_DOTS)
            add_mark(pen, series->kind, at);
        else if (isfinite(p.x + p.y))
            bt_pen_extend(pen, at, after_gap);
        after_gap = !isfinite(p.x + p.y);
        if (!after_gap)
            last = at;
    }
    paint_series_path(pen, series);
    return last;
}

/* The title and then the legend, flowing into as many lines as they need. Returns their height. */
static double draw_heading(const BtGraph *graph, BtPen *pen, BtBox box)
{
    const double font = pen->style->font, row = 1.35 * font;
    bt_pen_font(pen, 0.95, true);
    bt_pen_paragraph(pen, (BtBox){box.x, box.y, box.width, row}, pen->style->ink, graph->title);
    BtSpot at = {box.x + bt_pen_measure(pen, graph->title).x + 1.5 * font, box.y + 0.6 * font};
    bt_pen_font(pen, 0.85, false);
    for (size_t k = 0; k < graph->series->len; k++) {
        const Series *series = &g_array_index(graph->series, Series, k);
        if (!series->label || series->kind == BT_SERIES_FAMILY)
            continue;
        const double width = bt_pen_measure(pen, series->label).x + 1.8 * font;
        if (at.x + width > box.x + box.width)
            at = (BtSpot){box.x, at.y + 0.9 * row};
        if (series->kind >= BT_SERIES_DOTS)
            add_mark(pen, series->kind, (BtSpot){at.x + 0.9 * font, at.y});
        else
            bt_pen_line(pen, at, (BtSpot){at.x + 1.4 * font, at.y});
        paint_series_path(pen, series);
        bt_pen_text(pen, (BtSpot){at.x + 1.8 * font, at.y}, (BtSpot){0, 0.5}, pen->style->ink,
                    series->label);
        at.x += width + font;
    }
    return at.y - box.y + 1.2 * font;
}

/* Wide enough for the labels at the ends of BT_SERIES_FAMILY curves. */
static double right_margin(const BtGraph *graph, BtPen *pen)
{
    double widest = pen->font;
    for (size_t k = 0; k < graph->series->len; k++) {
        const Series *series = &g_array_index(graph->series, Series, k);
        if (series->label && series->kind == BT_SERIES_FAMILY)
            widest = MAX(widest, bt_pen_measure(pen, series->label).x + 1.1 * pen->font);
    }
    return widest + 0.5 * pen->font;
}

/* The label of a BT_SERIES_FAMILY curve, beside its end. */
typedef struct {
    const Series *series;
    BtSpot end;
    double y, width;
} CurveLabel;

static int compare_label_heights(const void *a, const void *b)
{
    return bt_compare_doubles(&((const CurveLabel *)a)->y, &((const CurveLabel *)b)->y);
}

/* Pushes labels that overlap apart, and joins each to its curve with a leader line. */
static void draw_curve_labels(BtPen *pen, BtBox box, GArray *all)
{
    g_array_sort(all, compare_label_heights);
    CurveLabel *labels = (CurveLabel *)all->data;
    const double row = 1.15 * pen->font, gap = 1.1 * pen->font;
    for (int pass = 0; pass < 200; pass++)
        for (size_t i = 0; i < all->len; i++) {
            for (size_t j = i + 1; j < all->len; j++) {
                const double overlap = row - (labels[j].y - labels[i].y);
                if (overlap > 0 &&
                    fabs(labels[j].end.x - labels[i].end.x) < labels[i].width + gap) {
                    labels[i].y -= overlap / 2;
                    labels[j].y += overlap / 2;
                }
            }
            labels[i].y = CLAMP(labels[i].y, box.y, box.y + box.height - row / 2);
        }
    for (size_t k = 0; k < all->len; k++) {
        const BtColour colour = pen->style->series[labels[k].series->colour];
        const BtSpot at = {labels[k].end.x + gap, labels[k].y};
        bt_pen_fill(pen, (BtBox){at.x, at.y - pen->font / 2, labels[k].width, pen->font},
                    pen->style->paper, 0.85);
        if (bt_pen_label(pen, at, (BtSpot){0, 0.5}, colour, labels[k].series->label)) {
            bt_pen_line(pen, (BtSpot){labels[k].end.x + 0.15 * gap, labels[k].end.y},
                        (BtSpot){at.x - 0.15 * gap, at.y});
            bt_pen_stroke(pen, colour, 0.5);
        }
    }
}

void bt_graph_draw(const BtGraph *graph, BtPen *pen, BtBox box)
{
    const double font = pen->style->font, top = draw_heading(graph, pen, box);
    const Axis y = axis_of(graph, true, (box.height - top - 2.6 * font) / (2.2 * font));
    const double ticks = widest_tick(pen, &y);
    Plot plot = {bt_box_inset(box, ticks + 2.4 * font, top, right_margin(graph, pen), 2.6 * font),
                 .y = y};
    plot.x = axis_of(graph, false, plot.box.width / (5 * font));
    g_array_set_size(pen->labels, 0);
    draw_ticks(pen, &plot, false);
    draw_ticks(pen, &plot, true);
    bt_pen_text(pen, (BtSpot){plot.box.x + plot.box.width / 2, box.y + box.height},
                (BtSpot){0.5, 1}, pen->style->dim, graph->axes[0]);
    cairo_save(pen->cr);
    cairo_translate(pen->cr, box.x, plot.box.y + plot.box.height / 2);
    cairo_rotate(pen->cr, -G_PI_2);
    bt_pen_text(pen, (BtSpot){0, 0}, (BtSpot){0.5, 0}, pen->style->dim, graph->axes[1]);
    cairo_restore(pen->cr);
    g_autoptr(GArray) labels = g_array_new(false, false, sizeof(CurveLabel));
    for (size_t k = 0; k < graph->series->len; k++) {
        const Series *series = &g_array_index(graph->series, Series, k);
        cairo_save(pen->cr);
        bt_pen_box(pen, bt_box_inset(plot.box, -font / 2, -font / 3, -font / 2, -font / 3));
        cairo_clip(pen->cr);
        const BtSpot end = draw_series(pen, &plot, graph, k);
        cairo_restore(pen->cr);
        if (series->label && series->kind == BT_SERIES_FAMILY && end.y >= plot.box.y - font &&
            end.y <= plot.box.y + plot.box.height + 1)
            g_array_append_vals(
                labels, (&(CurveLabel){series, end, end.y, bt_pen_measure(pen, series->label).x}),
                1);
    }
    draw_curve_labels(pen, plot.box, labels);
    bt_pen_font(pen, 1, false);
}

GPtrArray *bt_graphs_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)bt_graph_free);
}

void bt_graphs_draw(const GPtrArray *graphs, BtPen *pen, BtBox box)
{
    const size_t n = graphs->len;
    size_t columns = 1;
    double best = 0;
    for (size_t c = 1; c <= n; c++) {
        const double size =
            MIN(box.width / (double)c / 1.3, box.height / ceil((double)n / (double)c));
        if (size > best)
            columns = c;
        best = MAX(best, size);
    }
    const size_t rows = (n + columns - 1) / columns;
    const double gap = 1.2 * pen->style->font;
    const BtSpot cell = {(box.width + gap) / (double)columns,
                         (box.height + gap) / (double)MAX(rows, 1)};
    for (size_t k = 0, row = 0; k < n; k++, row += k % columns == 0)
        bt_graph_draw(graphs->pdata[k], pen,
                      (BtBox){box.x + cell.x * (double)(k % columns), box.y + cell.y * (double)row,
                              cell.x - gap, cell.y - gap});
}
