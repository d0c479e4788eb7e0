#include "core/import/chart-file.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/import/cells/book.h"
#include "core/import/cells/columns.h"
#include "core/import/cells/value.h"
#include "core/power/powering.h"
#include "resources/data.h"

#include <math.h>
#include <string.h>

const char *const BT_BUILT_IN_CHARTS[] = {"thrust-deduction", "wake", BT_GULDHAMMER, NULL};

static void name_axes(BtChartLabels *labels, char *const *names)
{
    static const char *const NAMELESS[] = {"x", "y", "z", "value"};
    for (size_t k = 0; k <= labels->n_axes; k++) {
        const char *name = *names && **names ? *names : NAMELESS[k < labels->n_axes ? k : 3];
        *(k < labels->n_axes ? &labels->axes[k] : &labels->quantity) = name;
        names += *names != NULL;
    }
}

/* The names in the leading cells of a grid's first row, the last of which may hold several. */
static GStrv names_of_grid(const BtColumns *columns, size_t lead)
{
    g_autoptr(GString) all = g_string_new("");
    for (size_t c = 0; c < lead; c++)
        g_string_append_printf(all, "%s%s", c ? "\\" : "", (const char *)columns->names->pdata[c]);
    const char *slash =
        strchr(columns->names->pdata[lead - 1], '\\') ? NULL : strchr(all->str, '/');
    if (slash)
        all->str[slash - all->str] = '\\';
    GStrv names = g_strsplit(all->str, "\\", -1);
    for (char **name = names; *name; name++)
        g_strstrip(*name);
    return names;
}

static bool add_points(const BtColumns *columns, size_t row, size_t lead, bool grid, GArray *points,
                       GError **error)
{
    BtChartPoint point = {{0}};
    for (size_t c = 0; c < columns->names->len; c++) {
        point.value = bt_columns_at(columns, row, c);
        if (c < lead && isnan(point.value))
            return bt_fail(error, BT_ERROR_FORMAT, "row %zu has no value for its axis %zu",
                           g_array_index(columns->rows, size_t, row) + 1, c + 1);
        if (c < lead || grid)
            point.at[MIN(c, lead)] = c < lead ? point.value : bt_columns_at(columns, 0, c);
        if (c >= lead && !isnan(point.value))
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
    size_t lead = 0;
    while (lead + 2 < columns.names->len && isnan(bt_columns_at(&columns, 0, lead)))
        lead++;
    const bool grid = lead > 0;
    const size_t first = g_array_index(columns.rows, size_t, 0);
    g_autofree char *notes =
        notes_above(cells, grid || !*(const char *)columns.names->pdata[0] ? first : first - 1);
    BtChartLabels labels = {name, notes, grid ? lead + 1 : columns.names->len - 1};
    if (labels.n_axes < 1 || labels.n_axes > BT_MAX_AXES) {
        g_set_error(error, BT_ERROR, BT_ERROR_FORMAT,
                    "a chart needs one to three columns for its axes and one for the value, "
                    "or a grid with a corner such as CB\\L/B");
        return NULL;
    }
    g_auto(GStrv) own = grid ? names_of_grid(&columns, lead) : NULL;
    name_axes(&labels, grid ? own : (char **)columns.names->pdata);
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtChartPoint));
    for (size_t r = grid; r < columns.rows->len; r++)
        if (!add_points(&columns, r, grid ? lead : labels.n_axes, grid, points, error))
            return NULL;
    return bt_chart_new(&labels, (const BtChartPoint *)points->data, points->len, error);
}

static BtChart *chart_of(GBytes *bytes, const char *name, GError **error)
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
    BtChart *chart = chart_of(bytes, name ? name : stem, error);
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
    return chart_of(bytes, name, NULL);
}

/* The length of each curve of a chart of two axes whose curves all have the same nodes; else 0. */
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

BtCells *bt_chart_cells(const BtChart *chart)
{
    const BtChartLabels *labels = bt_chart_labels(chart);
    size_t n;
    const BtChartPoint *points = bt_chart_points(chart, &n);
    const size_t width = grid_width(chart), top = *labels->notes != '\0';
    BtCells *cells = bt_cells_new("Chart");
    g_autofree char *notes = g_strconcat("# ", labels->notes, NULL);
    g_autofree char *corner =
        g_strjoin("\\", labels->axes[0], labels->axes[1], labels->quantity, NULL);
    bt_cells_put_text(cells, 0, 0, notes, NULL);
    for (size_t c = 0; c <= (width ? 0 : labels->n_axes); c++)
        bt_cells_put_text(cells, top, c,
                          width                ? corner
                          : c < labels->n_axes ? labels->axes[c]
                                               : labels->quantity,
                          NULL);
    for (size_t k = 0; k < n; k++) {
        const size_t row = top + 1 + (width ? k / width : k),
                     column = width ? 1 + k % width : labels->n_axes;
        for (size_t a = 0; a < labels->n_axes; a++)
            bt_cells_put(cells, width && a ? top : row, width && a ? column : a,
                         (BtCell){NULL, points[k].at[a]}, NULL);
        bt_cells_put(cells, row, column, (BtCell){NULL, points[k].value}, NULL);
    }
    return cells;
}
