#include "core/report/chart-tables.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/import/cells/columns.h"

#include <math.h>

/* The value by every method that suits the chart, and how far each is from that of the query. */
static BtTable *methods_table(const BtChart *chart, const BtChartQuery *query)
{
    BtTable *table = bt_table_new("methods", _("By each method"));
    double chosen = NAN, value;
    bt_chart_value(chart, query, &chosen, NULL, NULL);
    const int decimals = bt_decimals_for(chosen, 6);
    bt_table_add_columns(
        table,
        (BtColumn[]){{"method", _("Method")},
                     {"value", bt_chart_labels(chart)->quantity, .decimals = decimals},
                     {"difference", _("Difference"), .decimals = decimals}},
        3);
    BtChartQuery each = *query;
    for (each.method = 0; each.method < BT_N_METHODS; each.method++)
        if (bt_chart_value(chart, &each, &value, NULL, NULL)) {
            bt_table_text(table, _(bt_method_key(each.method)));
            bt_table_numbers(table, (double[]){value, value - chosen}, 2);
        }
    return table;
}

/* Appends an empty table of readings, with a column for each axis, to `tables`, and returns it. */
static BtTable *add_readings_table(const BtChart *chart, const char *key, const char *title,
                                   GPtrArray *tables)
{
    const BtChartLabels *labels = bt_chart_labels(chart);
    BtTable *table = bt_table_new(key, title);
    for (size_t a = 0; a < labels->n_axes; a++)
        bt_table_add_column(table,
                            (BtColumn){labels->axes[a], labels->axes[a], .decimals = BT_BRIEF});
    bt_table_add_columns(table,
                         (BtColumn[]){{"value", labels->quantity, .decimals = BT_BRIEF},
                                      {"method", _("Method")},
                                      {"extrapolated", _("Extrapolated")}},
                         3);
    g_ptr_array_add(tables, table);
    return table;
}

/* Adds a row with the value at the query. Sets *any_outside if that was extrapolated. */
static bool add_reading(const BtChart *chart, const BtChartQuery *query, BtTable *table,
                        bool *any_outside, GError **error)
{
    const BtChartLabels *labels = bt_chart_labels(chart);
    for (size_t a = 0; a < labels->n_axes; a++)
        if (isnan(query->at[a]))
            return bt_fail(error, BT_ERROR_INVALID, "there is no value for %s", labels->axes[a]);
    double value;
    bool outside;
    if (!bt_chart_value(chart, query, &value, &outside, error))
        return false;
    bt_table_numbers(table, query->at, labels->n_axes);
    bt_table_number(table, value);
    bt_table_text(table, _(bt_method_key(query->method)));
    bt_table_text(table, outside ? _("yes") : _("no"));
    *any_outside |= outside;
    return true;
}

/* The values of the query's one NAN axis at which the chart reads `wanted`. Sets *axis to that
 * axis. */
static GArray *solve_for_free_axis(const BtChart *chart, const BtChartQuery *query, double wanted,
                                   size_t *axis, GError **error)
{
    size_t n_free = 0;
    for (size_t a = 0; a < bt_chart_labels(chart)->n_axes; a++)
        if (isnan(query->at[a])) {
            *axis = a;
            n_free++;
        }
    if (n_free == 1)
        return bt_chart_solve(chart, query, *axis, wanted, error);
    bt_set_error(error, BT_ERROR_INVALID,
                 "to solve for an axis, give the value and every axis but that one");
    return NULL;
}

bool bt_chart_reading_tables(const BtChart *chart, BtChartQuery *query, double wanted,
                             GPtrArray *tables, bool *outside, GError **error)
{
    size_t axis = 0;
    g_autoptr(GArray) solutions =
        isnan(wanted) ? NULL : solve_for_free_axis(chart, query, wanted, &axis, error);
    if (!isnan(wanted) && !solutions)
        return false;
    if (solutions)
        query->at[axis] = g_array_index(solutions, double, 0);
    if (!add_reading(chart, query,
                     add_readings_table(chart, NULL, bt_chart_labels(chart)->name, tables), outside,
                     error))
        return false;
    BtTable *others =
        solutions ? add_readings_table(chart, "other_solutions", _("Other solutions"), tables)
                  : NULL;
    for (size_t k = 1; solutions && k < solutions->len; k++) {
        BtChartQuery other = *query;
        other.at[axis] = g_array_index(solutions, double, k);
        if (!add_reading(chart, &other, others, outside, error))
            return false;
    }
    g_ptr_array_add(tables, methods_table(chart, query));
    return true;
}

bool bt_chart_batch_tables(const BtChart *chart, const BtChartQuery *query, const char *path,
                           GPtrArray *tables, bool *outside, GError **error)
{
    g_auto(BtColumns) columns = {0};
    if (!bt_columns_read_file(&columns, path, NULL, error))
        return false;
    BtTable *table = add_readings_table(chart, "rows", bt_chart_labels(chart)->name, tables);
    for (size_t r = 0; r < columns.rows->len; r++) {
        BtChartQuery row_query = *query;
        for (size_t c = 0; c < columns.names->len; c++) {
            const char *name = columns.names->pdata[c];
            const size_t axis = *name ? bt_chart_find_axis(chart, name) : c;
            if (axis < bt_chart_labels(chart)->n_axes)
                row_query.at[axis] = bt_columns_at(&columns, r, c);
        }
        if (!add_reading(chart, &row_query, table, outside, error)) {
            g_prefix_error(error, _("%s, row %zu: "), path,
                           g_array_index(columns.rows, size_t, r) + 1);
            return false;
        }
    }
    return true;
}
