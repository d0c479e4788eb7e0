/* batten spline: passes a cubic spline through the points in a file, and evaluates it. */
#include "core/math/spline.h"
#include "app/commands/commands.h"
#include "core/import/cells/columns.h"

#include <math.h>

/* The spline through the file's points, whose x values are appended to `x`. */
static BtSpline *spline_of(BtCall *call, const BtColumns *columns, BtEnds ends, GArray *x)
{
    size_t column[2] = {bt_columns_find(columns, "x"), bt_columns_find(columns, "y")};
    const bool named = column[0] != SIZE_MAX && column[1] != SIZE_MAX;
    if (!named && columns->names->len != 2) {
        (void)bt_call_fail(call, "%s: it needs two columns, or columns headed x and y",
                           call->operand);
        return NULL;
    }
    g_autofree double *y = g_new(double, columns->rows->len);
    for (size_t r = 0; r < columns->rows->len; r++) {
        g_array_append_vals(x, &(double){bt_columns_at(columns, r, named ? column[0] : 0)}, 1);
        y[r] = bt_columns_at(columns, r, named ? column[1] : 1);
    }
    BtSpline *spline = bt_spline_new((const double *)x->data, y, x->len, ends, &call->error);
    g_prefix_error(&call->error, "%s: ", call->operand);
    return spline;
}

/* Adds a table of the spline's value at each x in `places`, which it frees. */
static void add_points_table(GPtrArray *tables, const BtSpline *spline, const char *key,
                             const char *title, GArray *places)
{
    BtTable *table = bt_table_new(key, title);
    bt_table_add_columns(
        table, (BtColumn[]){{"x", "x", .decimals = BT_BRIEF}, {"y", "y", .decimals = BT_BRIEF}}, 2);
    for (size_t k = 0; k < places->len; k++)
        bt_table_numbers(table,
                         (double[]){g_array_index(places, double, k),
                                    bt_spline_value(spline, g_array_index(places, double, k))},
                         2);
    g_ptr_array_add(tables, table);
    g_array_unref(places);
}

static void add_analysis(GPtrArray *tables, const BtSpline *spline, double from, double to)
{
    add_points_table(tables, spline, "roots", "Roots", bt_spline_roots(spline, 0));
    add_points_table(tables, spline, "extrema", "Extrema", bt_spline_extrema(spline));
    add_points_table(tables, spline, "inflections", "Inflections", bt_spline_inflections(spline));
    BtTable *integral = bt_table_new(NULL, "From the first point to the last");
    bt_table_set_single_row(integral);
    bt_table_add_column(integral, (BtColumn){"integral", "Integral", .decimals = BT_BRIEF});
    bt_table_number(integral, bt_spline_integral(spline, from, to));
    g_ptr_array_add(tables, integral);
}

static bool run(BtCall *call)
{
    BtEnds ends = {{BT_END_AUTO}};
    bt_call_ends(call, &ends);
    const GArray *asked = bt_call_numbers(call, "at");
    g_auto(BtColumns) columns = {0};
    g_autoptr(GArray) x = g_array_new(false, false, sizeof(double));
    if (call->error || !bt_columns_read_file(&columns, call->operand, NULL, &call->error))
        return false;
    g_autoptr(BtSpline) spline = spline_of(call, &columns, ends, x);
    if (!spline)
        return false;
    const double from = g_array_index(x, double, 0), to = g_array_index(x, double, x->len - 1);
    g_autoptr(GPtrArray) tables = bt_tables_new();
    BtTable *rows = bt_table_new("rows", "Values");
    g_ptr_array_add(tables, rows);
    const char *const keys[] = {"x", "y", "dy", "d2y", "d3y", "curvature"};
    for (size_t k = 0; k < G_N_ELEMENTS(keys); k++)
        bt_table_add_column(rows, (BtColumn){keys[k], keys[k], .decimals = BT_BRIEF});
    size_t outside = 0;
    for (size_t k = 0; k < (asked ? asked : x)->len; k++) {
        const double at = g_array_index(asked ? asked : x, double, k);
        outside += at < from || at > to;
        bt_table_number(rows, at);
        for (int order = 0; order <= 3; order++)
            bt_table_number(rows, bt_spline_derivative(spline, at, order));
        bt_table_number(rows, bt_spline_curvature(spline, at));
    }
    if (outside > 0)
        bt_warn("note: %zu of the places lie beyond the points, where the end spans are carried on",
                outside);
    if (bt_call_has(call, "analyse"))
        add_analysis(tables, spline, from, to);
    bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_SPLINE = {
    "spline",
    "POINTS",
    "Pass a cubic spline through the points in a file",
    "The file has columns x and y. The ends are not-a-knot unless they are chosen.",
    "batten spline points.csv --start slope=0 --end natural --at 0:10:0.5",
    (const BtOption[]){BT_ENDS_OPTIONS,
                       {"at", "LIST", "Where to evaluate it; at the points, if not given"},
                       {"analyse", NULL, "Add its roots, extrema, inflections and integral"},
                       BT_JSON_OPTION,
                       {NULL}},
    false,
    run};
