/* Charts to and from cells, through the same readers as offsets. */
#pragma once

#include "core/import/cells/cells.h"
#include "core/power/chart.h"

/* Reads either of two layouts. In a list, each row is a point, and the headings name the axes and
 * then the value. In a grid, the leading columns are axes and the other headings are values of one
 * more axis, as in "CB\L/B,5,5.5,6". An empty cell is where a curve does not reach. Rows above the
 * headings become the notes. */
BtChart *bt_chart_from_cells(const BtCells *cells, const char *name, GError **error);

/* The same from the first sheet of a file, named after it if `name` is NULL. */
BtChart *bt_chart_read(const char *path, const char *name, GError **error);

/* As a grid if the chart is one, and otherwise as a list. It reads back as the same chart. */
BtCells *bt_chart_cells(const BtChart *chart);

/* Their names, ending with NULL. */
extern const char *const BT_BUILT_IN_CHARTS[];

/* NULL if there is none of that name. */
BtChart *bt_built_in_chart(const char *name);
