/* A design chart as data: a quantity against one, two or three axes. Its curves need be neither
 * evenly spaced nor of equal length. A chart is immutable. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#define BT_MAX_AXES 3
#define BT_MAX_CHART_POINTS 100000

typedef struct {
    const char *name, *notes;
    size_t n_axes;
    const char *axes[BT_MAX_AXES];
    const char *quantity;
} BtChartLabels;

typedef struct {
    double at[BT_MAX_AXES]; /* 0 on axes that the chart lacks */
    double value;
} BtChartPoint;

typedef struct BtChart BtChart;

/* Copies its arguments. Fails if a number is not finite, a place has two values, an axis has only
 * one value, or the axes' names are empty or alike. */
BtChart *bt_chart_new(const BtChartLabels *labels, const BtChartPoint *points, size_t n,
                      GError **error);
void bt_chart_free(BtChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtChart, bt_chart_free)

const BtChartLabels *bt_chart_labels(const BtChart *chart);

/* Curve by curve, in the order of bt_chart_axis_at(). */
const BtChartPoint *bt_chart_points(const BtChart *chart, size_t *n);

/* The axis at this depth in the order that points are sorted by. Axes with fewer distinct values
 * come first, so the last is the one that the curves run along, and the others choose a curve. */
size_t bt_chart_axis_at(const BtChart *chart, size_t depth);

/* Writes the least and the greatest value on the axis. */
void bt_chart_range(const BtChart *chart, size_t axis, double range[2]);

/* The index of the axis with this name, or SIZE_MAX. Letter case, punctuation and a unit in
 * brackets are ignored, so "lb" finds "L/B". */
size_t bt_chart_find_axis(const BtChart *chart, const char *name);

/* A method of interpolation. */
typedef enum { BT_THREE_POINT, BT_LAGRANGE, BT_PARABOLIC, BT_SPLINE_METHOD, BT_N_METHODS } BtMethod;

const char *bt_method_key(BtMethod method);
bool bt_method_parse(const char *text, BtMethod *method, GError **error);

/* The methods that change polynomial between nodes have a step there, and the spline has none. */
#define BT_USUAL_METHOD BT_SPLINE_METHOD

typedef struct {
    double at[BT_MAX_AXES];
    BtMethod method;
    size_t window; /* of Lagrange interpolation; 0 for all nodes of a short curve, six of a long */
    bool extrapolate; /* otherwise a place outside the chart is refused, with the range */
} BtChartQuery;

/* `extrapolated` may be NULL. Also fails if the method does not suit the chart. */
bool bt_chart_value(const BtChart *chart, const BtChartQuery *query, double *value,
                    bool *extrapolated, GError **error);

/* The places along `axis`, within the chart, where it has `value`, as a new ascending array of
 * double. Fails, with the range of values there, if there is none. */
GArray *bt_chart_solve(const BtChart *chart, const BtChartQuery *query, size_t axis, double value,
                       GError **error);
