#include "db/charts.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/import/chart-file.h"
#include "db/project-private.h"

GPtrArray *bt_project_chart_names(BtProject *project, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(sqlite3_stmt) rows =
        bt_sql_prepare(project->db, error, "SELECT name FROM chart ORDER BY name");
    bool ok = rows != NULL;
    while (ok && bt_sql_next(rows, &ok, error))
        g_ptr_array_add(names, g_utf8_make_valid(bt_sql_text(rows, 0), -1));
    return ok ? g_steal_pointer(&names) : NULL;
}

/* A statement that stands on the chart's row. NULL if there is no such chart, which is an error
 * only if it is `needed`. */
static sqlite3_stmt *find_chart(sqlite3 *db, const char *name, bool needed, GError **error)
{
    g_autoptr(sqlite3_stmt) row = bt_sql_prepare(
        db, error, "SELECT id, notes, axis_1, axis_2, axis_3, quantity FROM chart WHERE name = ?");
    bool ok = false;
    if (row)
        sqlite3_bind_text(row, 1, name, -1, SQLITE_TRANSIENT);
    if (row && bt_sql_next(row, &ok, error))
        return g_steal_pointer(&row);
    if (ok && needed)
        bt_set_error(error, BT_ERROR_INVALID, "the project has no chart called '%s'", name);
    return NULL;
}

BtChart *bt_project_chart(BtProject *project, const char *name, GError **error)
{
    g_autoptr(sqlite3_stmt) row = find_chart(project->db, name, true, error);
    if (!row)
        return NULL;
    BtChartLabels labels = {name, bt_sql_text(row, 1), .quantity = bt_sql_text(row, 5)};
    for (int a = 0; a < BT_MAX_AXES && sqlite3_column_type(row, 2 + a) != SQLITE_NULL; a++)
        labels.axes[labels.n_axes++] = bt_sql_text(row, 2 + a);
    g_autoptr(sqlite3_stmt) rows = bt_sql_prepare(
        project->db, error, "SELECT at_1, at_2, at_3, value FROM chart_point WHERE chart = %lld",
        sqlite3_column_int64(row, 0));
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtChartPoint));
    bool ok = rows != NULL;
    while (ok && bt_sql_next(rows, &ok, error)) {
        const BtChartPoint point = {{sqlite3_column_double(rows, 0), sqlite3_column_double(rows, 1),
                                     sqlite3_column_double(rows, 2)},
                                    sqlite3_column_double(rows, 3)};
        g_array_append_val(points, point);
    }
    return ok ? bt_chart_new(&labels, (const BtChartPoint *)points->data, points->len, error)
              : NULL;
}

/* Starts an undo step, and moves any chart of that name into it. Gives that chart's id, or an
 * unused one. */
static bool move_chart_to_history(sqlite3 *db, const char *label, const char *name, bool needed,
                                  gint64 *id, GError **error)
{
    g_autoptr(GError) failure = NULL;
    sqlite3_stmt *row = find_chart(db, name, needed, &failure);
    if (row)
        *id = sqlite3_column_int64(row, 0);
    sqlite3_finalize(row);
    if (failure ||
        (!row && !bt_sql_integer(db, "SELECT coalesce(max(id), 0) + 1 FROM chart", id, &failure))) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return false;
    }
    g_autoptr(GArray) ids = g_array_append_vals(g_array_new(false, false, sizeof(gint64)), id, 1);
    return bt_step_save_rows(&(BtStep){db, label, BT_NO_ENTRY}, "chart", ids, error);
}

static bool insert_points(sqlite3 *db, gint64 id, const BtChart *chart, GError **error)
{
    size_t n;
    const BtChartPoint *points = bt_chart_points(chart, &n);
    g_autoptr(sqlite3_stmt) insert = bt_sql_prepare(
        db, error, "INSERT INTO chart_point VALUES (%lld, ?, ?, ?, ?)", (long long)id);
    bool ok = insert != NULL;
    for (size_t k = 0; ok && k < n; k++) {
        for (size_t a = 0; a < bt_chart_labels(chart)->n_axes; a++)
            sqlite3_bind_double(insert, (int)a + 1, points[k].at[a]);
        sqlite3_bind_double(insert, 4, points[k].value);
        ok = bt_sql_finish(insert, error);
    }
    return ok;
}

static bool store_chart(BtProject *project, void *chart, BtHull **hull, GError **error)
{
    const BtChartLabels *labels = bt_chart_labels(chart);
    gint64 id;
    if (!move_chart_to_history(project->db, N_("Keep Chart"), labels->name, false, &id, error))
        return false;
    g_autoptr(sqlite3_stmt) insert = bt_sql_prepare(
        project->db, error, "INSERT INTO chart VALUES (%lld, ?, ?, ?, ?, ?, ?)", (long long)id);
    const char *const texts[] = {labels->name,    labels->notes,   labels->axes[0],
                                 labels->axes[1], labels->axes[2], labels->quantity};
    for (int k = 0; insert && k < 6; k++)
        sqlite3_bind_text(insert, k + 1, texts[k], -1, NULL);
    return insert && bt_sql_finish(insert, error) && insert_points(project->db, id, chart, error);
}

bool bt_project_put_chart(BtProject *project, const BtChart *chart, GError **error)
{
    return bt_project_change(project, store_chart, (void *)chart, error);
}

static bool remove_chart(BtProject *project, void *name, BtHull **hull, GError **error)
{
    gint64 id;
    return move_chart_to_history(project->db, N_("Remove Chart"), name, true, &id, error);
}

bool bt_project_remove_chart(BtProject *project, const char *name, GError **error)
{
    return bt_project_change(project, remove_chart, (void *)name, error);
}

BtChart *bt_chart_named(BtProject *project, const char *name)
{
    BtChart *own = project ? bt_project_chart(project, name, NULL) : NULL;
    return own ? own : bt_built_in_chart(name);
}
