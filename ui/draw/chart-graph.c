#include "ui/draw/chart-graph.h"

#include "core/base/language.h"
#include "core/base/list.h"
#include "core/base/number.h"
#include "core/report/table.h"

#include <math.h>

/* The segments of each curve, and how many curves can be told apart in one graph. */
enum { STEPS = 120, MOST_CURVES = 24 };

/* Adds the chart's values over the range of the axis `along`, with the other axes as in the query.
 */
static void add_chart_curve(BtGraph *graph, const BtChart *chart, BtChartQuery query, size_t along)
{
    double range[2], value;
    bt_chart_range(chart, along, range);
    const double from = query.extrapolate ? MIN(range[0], query.at[along]) : range[0];
    const double to = query.extrapolate ? MAX(range[1], query.at[along]) : range[1];
    for (int k = 0; k <= STEPS; k++) {
        query.at[along] = from + (to - from) * k / STEPS;
        bt_graph_point(graph, query.at[along],
                       bt_chart_value(chart, &query, &value, NULL, NULL) ? value : NAN);
    }
}

/* Adds a thin curve for each value that the chart has on the axis `across`. */
static void add_family(BtGraph *graph, const BtChart *chart, BtChartQuery query, size_t along,
                       size_t across)
{
    size_t n;
    const BtChartPoint *points = bt_chart_points(chart, &n);
    g_autoptr(GArray) levels = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k < n; k++)
        if (k == 0 || points[k].at[across] != points[k - 1].at[across])
            g_array_append_val(levels, points[k].at[across]);
    g_array_sort(levels, bt_compare_doubles);
    query.extrapolate = false;
    query.method = BT_USUAL_METHOD;
    for (size_t k = 0, drawn = 0; k < levels->len && drawn < MOST_CURVES; k++) {
        if (k > 0 && g_array_index(levels, double, k) == query.at[across])
            continue;
        query.at[across] = g_array_index(levels, double, k);
        g_autofree char *label = g_strdup_printf("%s %s", bt_chart_labels(chart)->axes[across],
                                                 bt_number_brief(query.at[across]).text);
        bt_graph_series(graph, label, BT_SERIES_FAMILY, BT_GREY);
        add_chart_curve(graph, chart, query, along);
        drawn++;
    }
}

BtGraph *bt_chart_graph(const BtChart *chart, const BtChartQuery *query)
{
    const BtChartLabels *labels = bt_chart_labels(chart);
    const size_t n_axes = labels->n_axes, along = bt_chart_axis_at(chart, n_axes - 1);
    BtGraph *graph = bt_graph_new(labels->name, labels->axes[along], labels->quantity);
    g_autoptr(GString) place = g_string_new(n_axes == 1 ? _(bt_method_key(query->method)) : "");
    for (size_t d = 0; d + 1 < n_axes; d++) {
        const size_t axis = bt_chart_axis_at(chart, d);
        g_string_append_printf(place, "%s%s %s", d ? ", " : "", labels->axes[axis],
                               bt_number_brief(query->at[axis]).text);
    }
    if (n_axes > 1)
        add_family(graph, chart, *query, along, bt_chart_axis_at(chart, n_axes - 2));
    size_t n;
    const BtChartPoint *points = bt_chart_points(chart, &n);
    bt_graph_series(graph, NULL, BT_SERIES_DOTS, BT_GREY);
    for (size_t k = 0; n_axes < 3 && n < 400 && k < n; k++)
        bt_graph_point(graph, points[k].at[along], points[k].value);
    bt_graph_series(graph, place->str, BT_SERIES_BOLD, 0);
    add_chart_curve(graph, chart, *query, along);
    double value;
    if (bt_chart_value(chart, query, &value, NULL, NULL)) {
        g_autofree char *reading = g_strdup_printf(
            "%s = %s", labels->quantity, bt_number_fixed(value, bt_decimals_for(value, 4)).text);
        bt_graph_series(graph, reading, BT_SERIES_RINGS, 1);
        bt_graph_point(graph, query->at[along], value);
    }
    return graph;
}
