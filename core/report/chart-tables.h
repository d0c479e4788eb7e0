/* Readings from a chart, as tables. */
#pragma once

#include "core/power/chart.h"
#include "core/report/table.h"

/* Appends the reading at the query, and then the value by every method. If `wanted` is not NAN,
 * the one axis of the query that is NAN is first solved for, and set. `outside` becomes true if a
 * value was extrapolated. */
bool bt_chart_reading_tables(const BtChart *chart, BtChartQuery *query, double wanted,
                             GPtrArray *tables, bool *outside, GError **error);

/* Appends a reading for each row of a file whose columns are axes. The query gives the others. */
bool bt_chart_batch_tables(const BtChart *chart, const BtChartQuery *query, const char *path,
                           GPtrArray *tables, bool *outside, GError **error);
