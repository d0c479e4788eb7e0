#include "db/versions.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "db/hull-rows.h"
#include "db/project-private.h"

#include <string.h>

static void version_clear(void *version)
{
    g_free(((BtVersion *)version)->name);
    g_free(((BtVersion *)version)->made_at);
}

GArray *bt_project_versions(BtProject *project, GError **error)
{
    g_autoptr(GArray) versions = g_array_new(false, false, sizeof(BtVersion));
    g_array_set_clear_func(versions, version_clear);
    g_autoptr(sqlite3_stmt) rows =
        bt_sql_prepare(project->db, error,
                       "SELECT id, label, made_at FROM shelf WHERE kind = 'version' ORDER BY id");
    bool ok = rows != NULL;
    while (ok && bt_sql_next(rows, &ok, error)) {
        const BtVersion version = {sqlite3_column_int64(rows, 0),
                                   g_utf8_make_valid(bt_sql_text(rows, 1), -1),
                                   g_utf8_make_valid(bt_sql_text(rows, 2), -1)};
        g_array_append_val(versions, version);
    }
    return ok ? g_steal_pointer(&versions) : NULL;
}

/* Gives the history entry of the version with this name. Fails if there is none and it
 * `must_exist`, or if there is one and it must not. */
static bool find_version(BtProject *project, const char *name, bool must_exist, gint64 *entry,
                         GError **error)
{
    g_autoptr(GArray) versions = bt_project_versions(project, error);
    if (!versions)
        return false;
    *entry = BT_NO_ENTRY;
    for (size_t k = 0; k < versions->len; k++)
        if (strcmp(g_array_index(versions, BtVersion, k).name, name) == 0)
            *entry = g_array_index(versions, BtVersion, k).id;
    return (*entry != BT_NO_ENTRY) == must_exist ||
           bt_fail(error, BT_ERROR_INVALID,
                   must_exist ? N_("there is no version called '%s'")
                              : N_("there is already a version called '%s'"),
                   name);
}

static bool add_version(BtProject *project, void *name, BtHull **hull, GError **error)
{
    gint64 entry;
    if (!*(const char *)name)
        return bt_fail(error, BT_ERROR_INVALID, "a version needs a name");
    return find_version(project, name, false, &entry, error) &&
           bt_history_add_version(project->db, name, error);
}

bool bt_project_add_version(BtProject *project, const char *name, GError **error)
{
    return bt_project_change(project, add_version, (void *)name, error);
}

static bool remove_version(BtProject *project, void *name, BtHull **hull, GError **error)
{
    gint64 entry;
    return find_version(project, name, true, &entry, error) &&
           bt_history_remove_version(project->db, entry, error);
}

bool bt_project_remove_version(BtProject *project, const char *name, GError **error)
{
    return bt_project_change(project, remove_version, (void *)name, error);
}

BtHull *bt_project_version_hull(BtProject *project, const char *name, GError **error)
{
    if (!bt_sql_run(project->db, error, "BEGIN"))
        return NULL;
    gint64 entry;
    g_autoptr(BtHull) hull = find_version(project, name, true, &entry, error)
                                 ? bt_rows_load(project->db, entry, error)
                                 : NULL;
    return bt_sql_end(project->db, hull != NULL, error) ? g_steal_pointer(&hull) : NULL;
}
