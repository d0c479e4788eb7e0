#include "core/import/chart-file.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/import/cells/columns.h"
#include "core/import/cells/value.h"
#include "core/import/cells/workbook.h"
#include "core/power/powering.h"
#include "resources/data.h"

#include <math.h>
#include <string.h>

const char *const BT_BUILT_IN_CHARTS[] = {"thrust-deduction", "wake", BT_GULDHAMMER, NULL};

/* `names` ends with NULL, and has those of the axes and then of the value. Any that is missing or
 * empty gets a default. */
static void name_axes(BtChartLabels *labels, char *const *names)
{
    static const char *const DEFAULT_AXES[] = {"x", "y", "z"};
    for (size_t k = 0; k < labels->n_axes; k++) {
        labels->axes[k] = *names && **names ? *names : DEFAULT_AXES[k];
        names += *names != NULL;
    }
    labels->quantity = *names && **names ? *names : "value";
}

/* The names in the `n_leading` first cells of a grid's first row. The last of those may hold
 * several, parted by backslashes or else by one slash. */
static GStrv names_of_grid(const BtColumns *columns, size_t n_leading)
{
    g_autoptr(GString) all = g_string_new("");
    for (size_t c = 0; c < n_leading; c++)
        g_string_append_printf(all, "%s%s", c ? "\\" : "", (const char *)columns->names->pdata[c]);
    const char *slash =
        strchr(columns->names->pdata[n_leading - 1], '\\') ? NULL : strchr(all->str, '/');
    if (slash)
        all->str[slash - all->str] = '\\';
    GStrv names = g_strsplit(all->str, "\\", -1);
    for (char **name = names; *name; name++)
        g_strstrip(*name);
    return names;
}

/* Appends the points of one row, whose `n_leading` first columns are axes. In a grid, the first row
 * gives one more coordinate for each of the other columns. */
static bool add_points(const BtColumns *columns, size_t row, size_t n_leading, bool grid,
                       GArray *points, GError **error)
{
    BtChartPoint point = {{0}};
    for (size_t c = 0; c < columns->names->len; c++) {
        point.value = bt_columns_at(columns, row, c);
        if (c < n_leading && isnan(point.value))
            return bt_fail(error, BT_ERROR_FORMAT, "row %zu has no value for its axis %zu",
                           g_array_index(columns->rows, size_t, row) + 1, c + 1);
        if (c < n_leading || grid)
            point.at[MIN(c, n_leading)] =
                c < n_leading ? point.value : bt_columns_at(columns, 0, c);
        if (c >= n_leading && !isnan(point.value))
            g_array_append_val(points, point);
    }
    return true;
}

static char *notes_above(const BtCells *cells, size_t end)
{
    GString *notes = g_string_new("");
    for (size_t r = 0; r < end; r++) {
        g_autofree char *text = bt_cells_row_text(cells, r);
        if (*text)
            g_string_append_printf(notes, "%s%s", notes->len ? " " : "", text + strspn(text, "# "));
    }
    return g_string_free(notes, false);
}

BtChart *bt_chart_from_cells(const BtCells *cells, const char *name, GError **error)
{
    g_auto(BtColumns) columns = {0};
    if (!bt_columns_read(&columns, cells, error))
        return NULL;
    size_t n_leading = 0;
    while (n_leading + 2 < columns.names->len && isnan(bt_columns_at(&columns, 0, n_leading)))
        n_leading++;
    const bool grid = n_leading > 0;
    const size_t first = g_array_index(columns.rows, size_t, 0);
    g_autofree char *notes =
        notes_above(cells, grid || !*(const char *)columns.names->pdata[0] ? first : first - 1);
    BtChartLabels labels = {name, notes, grid ? n_leading + 1 : columns.names->len - 1};
    if (labels.n_axes < 1 || labels.n_axes > BT_MAX_AXES) {
        bt_set_error(error, BT_ERROR_FORMAT,
                     "a chart needs one to three columns for its axes and one for the value, "
                     "or a grid with a corner such as CB\\L/B");
        return NULL;
    }
    g_auto(GStrv) grid_names = grid ? names_of_grid(&columns, n_leading) : NULL;
    name_axes(&labels, grid ? grid_names : (char **)columns.names->pdata);
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtChartPoint));
    for (size_t r = grid; r < columns.rows->len; r++)
        if (!add_points(&columns, r, grid ? n_leading : labels.n_axes, grid, points, error))
            return NULL;
    return bt_chart_new(&labels, (const BtChartPoint *)points->data, points->len, error);
}

static BtChart *chart_from_bytes(GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(BtCells) cells = bt_first_sheet(bytes, NULL, error);
    return cells ? bt_chart_from_cells(cells, name, error) : NULL;
}

BtChart *bt_chart_read(const char *path, const char *name, GError **error)
{
    g_autoptr(GBytes) bytes = bt_file_read(path, BT_MAX_FILE_BYTES, error);
    if (!bytes)
        return NULL;
    g_autofree char *stem = bt_path_stem(path);
    BtChart *chart = chart_from_bytes(bytes, name ? name : stem, error);
    if (!chart)
        g_prefix_error(error, "%s: ", path);
    return chart;
}

BtChart *bt_built_in_chart(const char *name)
{
    if (!g_strv_contains(BT_BUILT_IN_CHARTS, name))
        return NULL;
    if (strcmp(name, BT_GULDHAMMER) == 0)
        return bt_guldhammer_chart();
    g_autofree char *path = g_strdup_printf("charts/%s.csv", name);
    g_autoptr(GBytes) bytes = bt_data_file(path);
    return chart_from_bytes(bytes, name, NULL);
}

/* If the chart has two axes and all its curves have the same nodes, the number of those; else 0. */
static size_t grid_width(const BtChart *chart)
{
    size_t n, width = 1;
    const BtChartPoint *points = bt_chart_points(chart, &n);
    while (width < n && points[width].at[0] == points[0].at[0])
        width++;
    bool regular = bt_chart_labels(chart)->n_axes == 2 && bt_chart_axis_at(chart, 0) == 0 &&
                   n % width == 0 && width < 100;
    for (size_t k = 0; regular && k < n; k++)
        regular = points[k].at[1] == points[k % width].at[1] &&
                  points[k].at[0] == points[k - k % width].at[0];
    return regular ? width : 0;
}

/* These two write the headings in row `top`, and the points below. */

static void put_grid(const BtChart *chart, size_t width, BtCells *cells, size_t top)
{
    const BtChartLabels *labels = bt_chart_labels(chart);
    size_t n;
    const BtChartPoint *points = bt_chart_points(chart, &n);
    g_autofree char *corner =
        g_strjoin("\\", labels->axes[0], labels->axes[1], labels->quantity, NULL);
    bt_cells_put_text(cells, top, 0, corner, NULL);
    for (size_t k = 0; k < n; k++) {
        const size_t row = top + 1 + k / width, column = 1 + k % width;
        bt_cells_put(cells, row, 0, (BtCell){NULL, points[k].at[0]}, NULL);
        bt_cells_put(cells, top, column, (BtCell){NULL, points[k].at[1]}, NULL);
        bt_cells_put(cells, row, column, (BtCell){NULL, points[k].value}, NULL);
    }
}

static void put_list(const BtChart *chart, BtCells *cells, size_t top)
{
    const BtChartLabels *labels = bt_chart_labels(chart);
    size_t n;
    const BtChartPoint *points = bt_chart_points(chart, &n);
    for (size_t a = 0; a < labels->n_axes; a++)
        bt_cells_put_text(cells, top, a, labels->axes[a], NULL);
    bt_cells_put_text(cells, top, labels->n_axes, labels->quantity, NULL);
    for (size_t k = 0; k < n; k++) {
        for (size_t a = 0; a < labels->n_axes; a++)
            bt_cells_put(cells, top + 1 + k, a, (BtCell){NULL, points[k].at[a]}, NULL);
        bt_cells_put(cells, top + 1 + k, labels->n_axes, (BtCell){NULL, points[k].value}, NULL);
    }
}

BtCells *bt_chart_cells(const BtChart *chart)
{
    const BtChartLabels *labels = bt_chart_labels(chart);
    const size_t width = grid_width(chart), top = *labels->notes != '\0';
    BtCells *cells = bt_cells_new("Chart");
    g_autofree char *notes = g_strconcat("# ", labels->notes, NULL);
    bt_cells_put_text(cells, 0, 0, notes, NULL);
    if (width > 0)
        put_grid(chart, width, cells, top);
    else
        put_list(chart, cells, top);
    return cells;
}
