#include "db/history.h"

#include <string.h>

/* The tables that history covers, the hull's first. A step records the ids that it touches by
 * group, and `key` is the column that holds those ids. */
static const struct {
    const char *name, *group, *key;
} TABLES[] = {
    {"ship", "ship", "id"},
    {"station", "station", "id"},
    {"line", "line", "id"},
    {"point", "point", "id"},
    {"profile_point", "profile_point", "id"},
    {"rule", "rule", "id"},
    {"plating", "plating", "id"},
    {"seam", "seam", "id"},
    {"butt", "butt", "id"},
    {"frame", "frame", "id"},
    {"placement", "placement", "id"},
    {"chart", "chart", "id"},
    {"chart_point", "chart", "chart"},
    {"scan", "scan", "id"},
    {"scan_point", "scan_point", "scan"},
};
enum { N_TABLES = G_N_ELEMENTS(TABLES), N_HULL_TABLES = 11 };

static bool add_entry(sqlite3 *db, const char *kind, const char *label, gint64 *entry,
                      GError **error)
{
    g_autoptr(sqlite3_stmt) insert = bt_sql_prepare(
        db, error, "INSERT INTO shelf VALUES (NULL, ?, ?, strftime('%%Y-%%m-%%dT%%H:%%M:%%SZ'))");
    if (!insert)
        return false;
    g_autofree char *valid = g_utf8_make_valid(label, -1);
    sqlite3_bind_text(insert, 1, kind, -1, NULL);
    sqlite3_bind_text(insert, 2, valid, -1, SQLITE_TRANSIENT);
    const bool ok = bt_sql_finish(insert, error);
    *entry = sqlite3_last_insert_rowid(db);
    return ok;
}

/* Removes the entries that meet an SQL condition, with their saved rows. */
static bool remove_entries(sqlite3 *db, const char *condition, GError **error)
{
    g_autofree char *ids = g_strdup_printf("(SELECT id FROM shelf WHERE %s)", condition);
    for (size_t t = 0; t < N_TABLES; t++)
        if (!bt_sql_run(db, error, "DELETE FROM shelved_%s WHERE shelf IN %s", TABLES[t].name, ids))
            return false;
    return bt_sql_run(db, error,
                      "DELETE FROM shelf_item WHERE shelf IN %s; DELETE FROM shelf WHERE %s", ids,
                      condition);
}

/* Moves the rows that `step` touches out of table t, and saves them under the entry `to`. */
static bool save_rows(sqlite3 *db, size_t t, long long step, long long to, GError **error)
{
    g_autofree char *rows = g_strdup_printf(
        "FROM %s WHERE %s IN (SELECT id FROM shelf_item WHERE shelf = %lld AND family = '%s')",
        TABLES[t].name, TABLES[t].key, step, TABLES[t].group);
    return bt_sql_run(db, error, "INSERT INTO shelved_%s SELECT %lld, * %s; DELETE %s",
                      TABLES[t].name, to, rows, rows);
}

bool bt_step_save_rows(BtStep *step, const char *group, const GArray *ids, GError **error)
{
    if (step->entry == BT_NO_ENTRY &&
        (!remove_entries(step->db, "kind = 'redo'", error) ||
         !add_entry(step->db, "undo", step->label, &step->entry, error)))
        return false;
    g_autoptr(sqlite3_stmt) insert =
        bt_sql_prepare(step->db, error, "INSERT INTO shelf_item VALUES (%lld, '%s', ?)",
                       (long long)step->entry, group);
    bool ok = insert != NULL;
    for (size_t k = 0; ok && k < ids->len; k++) {
        sqlite3_bind_int64(insert, 1, g_array_index(ids, gint64, k));
        ok = bt_sql_finish(insert, error);
    }
    for (size_t t = 0; ok && t < N_TABLES; t++)
        if (strcmp(TABLES[t].group, group) == 0)
            ok = save_rows(step->db, t, step->entry, step->entry, error);
    return ok;
}

bool bt_history_next(sqlite3 *db, bool redo, gint64 *entry, char **label, GError **error)
{
    g_autoptr(sqlite3_stmt) next =
        bt_sql_prepare(db, error, "SELECT id, label FROM shelf WHERE kind = %s LIMIT 1",
                       redo ? "'redo' ORDER BY id" : "'undo' ORDER BY id DESC");
    bool ok = false;
    const bool found = next && bt_sql_next(next, &ok, error);
    *entry = found ? sqlite3_column_int64(next, 0) : BT_NO_ENTRY;
    *label = found ? g_utf8_make_valid(bt_sql_text(next, 1), -1) : NULL;
    return ok;
}

/* Moves the entry's saved rows back into `table`. */
static bool restore_rows(sqlite3 *db, const char *table, long long entry, GError **error)
{
    g_autoptr(sqlite3_stmt) all = bt_sql_prepare(db, error, "SELECT * FROM %s", table);
    if (!all)
        return false;
    g_autoptr(GString) columns = g_string_new("");
    for (int c = 0; c < sqlite3_column_count(all); c++)
        g_string_append_printf(columns, "%s%s", c ? ", " : "", sqlite3_column_name(all, c));
    return bt_sql_run(db, error,
                      "INSERT INTO %s SELECT %s FROM shelved_%s WHERE shelf = %lld;"
                      "DELETE FROM shelved_%s WHERE shelf = %lld",
                      table, columns->str, table, entry, table, entry);
}

bool bt_history_swap(sqlite3 *db, gint64 entry, bool redo, GError **error)
{
    /* The current rows wait under BT_NO_ENTRY while the saved ones are restored. */
    for (size_t t = 0; t < N_TABLES; t++)
        if (!save_rows(db, t, entry, BT_NO_ENTRY, error) ||
            !restore_rows(db, TABLES[t].name, entry, error) ||
            !bt_sql_run(db, error, "UPDATE shelved_%s SET shelf = %lld WHERE shelf = %d",
                        TABLES[t].name, (long long)entry, BT_NO_ENTRY))
            return false;
    return bt_sql_run(db, error, "UPDATE shelf SET kind = '%s' WHERE id = %lld",
                      redo ? "undo" : "redo", (long long)entry);
}

bool bt_history_add_version(sqlite3 *db, const char *name, GError **error)
{
    gint64 entry;
    bool ok = add_entry(db, "version", name, &entry, error);
    for (size_t t = 0; ok && t < N_HULL_TABLES; t++)
        ok = bt_sql_run(db, error, "INSERT INTO shelved_%s SELECT %lld, * FROM %s", TABLES[t].name,
                        (long long)entry, TABLES[t].name);
    return ok;
}

bool bt_history_remove_version(sqlite3 *db, gint64 entry, GError **error)
{
    g_autofree char *condition =
        g_strdup_printf("kind = 'version' AND id = %lld", (long long)entry);
    return remove_entries(db, condition, error);
}
