#include "core/power/chart.h"

#include "core/base/error.h"
#include "core/base/list.h"
#include "core/base/number.h"

#include <math.h>
#include <string.h>

struct BtChart {
    BtChartLabels labels;
    GStringChunk *strings;
    BtChartPoint *points;
    size_t n, order[BT_MAX_AXES];
    double ranges[BT_MAX_AXES][2];
};

/* An axis's name as it is compared: its letters and digits in lower case, up to any bracket. */
static char *key_of(const char *name)
{
    g_autofree char *lower = g_utf8_strdown(name, -1);
    GString *key = g_string_new("");
    for (const char *at = lower; *at && !(key->len > 0 && strchr("([", *at));
         at = g_utf8_next_char(at))
        if (g_unichar_isalnum(g_utf8_get_char(at)))
            g_string_append_unichar(key, g_utf8_get_char(at));
    return g_string_free(key, false);
}

size_t bt_chart_find_axis(const BtChart *chart, const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *wanted = key_of(valid);
    for (size_t a = 0; a < chart->labels.n_axes; a++) {
        g_autofree char *key = key_of(chart->labels.axes[a]);
        if (*key && strcmp(key, wanted) == 0)
            return a;
    }
    return SIZE_MAX;
}

static int compare_points(const void *first, const void *second, void *data)
{
    const BtChart *chart = data;
    int order = 0;
    for (size_t d = 0; order == 0 && d < chart->labels.n_axes; d++)
        order = bt_compare_doubles(&((const BtChartPoint *)first)->at[chart->order[d]],
                                   &((const BtChartPoint *)second)->at[chart->order[d]]);
    return order;
}

/* Checks the axes, finds their ranges, and orders them by their numbers of distinct values. */
static bool measure_axes(BtChart *chart, GError **error)
{
    size_t counts[BT_MAX_AXES] = {0};
    g_autofree double *all = g_new(double, chart->n + 1);
    for (size_t a = 0; a < chart->labels.n_axes; a++) {
        if (bt_chart_find_axis(chart, chart->labels.axes[a]) != a)
            return bt_fail(error, BT_ERROR_INVALID,
                           "each axis needs a name of its own, which '%s' is not",
                           chart->labels.axes[a]);
        for (size_t k = 0; k < chart->n; k++)
            all[k] = chart->points[k].at[a];
        qsort(all, chart->n, sizeof *all, bt_compare_doubles);
        for (size_t k = 0; k < chart->n; k++)
            counts[a] += k == 0 || all[k] != all[k - 1];
        if (counts[a] < 2)
            return bt_fail(error, BT_ERROR_INVALID, "the axis '%s' needs at least two values",
                           chart->labels.axes[a]);
        chart->ranges[a][0] = all[0];
        chart->ranges[a][1] = all[chart->n - 1];
        size_t depth = a;
        for (; depth > 0 && counts[chart->order[depth - 1]] > counts[a]; depth--)
            chart->order[depth] = chart->order[depth - 1];
        chart->order[depth] = a;
    }
    return true;
}

/* Sorts the points curve by curve, and drops repeats. Fails if a place has two different values. */
static bool sort_points(BtChart *chart, GError **error)
{
    g_qsort_with_data(chart->points, (int)chart->n, sizeof *chart->points, compare_points, chart);
    size_t n = 1;
    for (size_t k = 1; k < chart->n; k++) {
        const BtChartPoint *point = &chart->points[k], *last = &chart->points[n - 1];
        if (compare_points(point, last, chart) != 0) {
            chart->points[n++] = *point;
        } else if (point->value != last->value) {
            g_autoptr(GString) place = g_string_new("");
            for (size_t a = 0; a < chart->labels.n_axes; a++)
                g_string_append_printf(place, "%s%s = %s", a ? ", " : "", chart->labels.axes[a],
                                       bt_number(point->at[a]).text);
            return bt_fail(error, BT_ERROR_INVALID, "there are two values, %s and %s, at %s",
                           bt_number(last->value).text, bt_number(point->value).text, place->str);
        }
    }
    chart->n = n;
    return true;
}

/* A valid UTF-8 copy that lasts as long as the chart. */
static const char *copy_text(BtChart *chart, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    return g_string_chunk_insert(chart->strings, valid);
}

static bool check_numbers(const BtChartLabels *labels, const BtChartPoint *points, size_t n,
                          GError **error)
{
    if (labels->n_axes < 1 || labels->n_axes > BT_MAX_AXES || n < 2 || n > BT_MAX_CHART_POINTS)
        return bt_fail(error, BT_ERROR_INVALID,
                       "a chart needs one to three axes, and from 2 to %d points",
                       BT_MAX_CHART_POINTS);
    for (size_t k = 0; k < n; k++)
        if (!(fabs(points[k].at[0]) + fabs(points[k].at[1]) + fabs(points[k].at[2]) +
                  fabs(points[k].value) <
              1e100))
            return bt_fail(error, BT_ERROR_INVALID, "point %zu is not a finite number", k + 1);
    return true;
}

BtChart *bt_chart_new(const BtChartLabels *labels, const BtChartPoint *points, size_t n,
                      GError **error)
{
    if (!check_numbers(labels, points, n, error))
        return NULL;
    g_autoptr(BtChart) chart = g_new(BtChart, 1);
    *chart = (BtChart){.strings = g_string_chunk_new(128),
                       .points = g_memdup2(points, n * sizeof *points),
                       .n = n};
    chart->labels = (BtChartLabels){copy_text(chart, labels->name),
                                    copy_text(chart, labels->notes),
                                    labels->n_axes,
                                    {NULL},
                                    copy_text(chart, labels->quantity)};
    for (size_t a = 0; a < labels->n_axes; a++)
        chart->labels.axes[a] = copy_text(chart, labels->axes[a]);
    return measure_axes(chart, error) && sort_points(chart, error) ? g_steal_pointer(&chart) : NULL;
}

void bt_chart_free(BtChart *chart)
{
    if (!chart)
        return;
    g_string_chunk_free(chart->strings);
    g_free(chart->points);
    g_free(chart);
}

const BtChartLabels *bt_chart_labels(const BtChart *chart)
{
    return &chart->labels;
}

const BtChartPoint *bt_chart_points(const BtChart *chart, size_t *n)
{
    *n = chart->n;
    return chart->points;
}

size_t bt_chart_axis_at(const BtChart *chart, size_t depth)
{
    return chart->order[depth];
}

void bt_chart_range(const BtChart *chart, size_t axis, double range[2])
{
    memcpy(range, chart->ranges[axis], sizeof chart->ranges[axis]);
}
