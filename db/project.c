/* Opens and creates projects, and runs each change to one as a transaction. */
#include "core/base/language.h"
#include "db/project-private.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/hull/compare.h"
#include "core/loft/loft.h"
#include "core/surface/surface.h"
#include "db/hull-rows.h"
#include "db/schema.h"

#include <stdio.h>
#include <string.h>

/* Gives the labels of the next undo and redo steps, as new strings or NULL. */
static bool read_labels(sqlite3 *db, char *labels[2], GError **error)
{
    gint64 entry;
    return bt_history_next(db, false, &entry, &labels[0], error) &&
           bt_history_next(db, true, &entry, &labels[1], error);
}

/* If `ok`, the project takes over the labels, and the hull unless that is NULL. Otherwise they are
 * freed. Returns `ok`. */
static bool adopt(BtProject *project, bool ok, BtHull *hull, char *labels[2])
{
    if (!ok) {
        bt_hull_free(hull);
        g_free(labels[0]);
        g_free(labels[1]);
        return false;
    }
    if (hull) {
        bt_hull_free(project->hull);
        project->hull = hull;
    }
    for (size_t k = 0; k < 2; k++) {
        g_free(project->labels[k]);
        project->labels[k] = labels[k];
    }
    return true;
}

/* Reads the hull and the labels, unless the file is unchanged since they were last read. The caller
 * holds a transaction. */
static bool reload_if_changed(BtProject *project, GError **error)
{
    gint64 version;
    if (!bt_sql_integer(project->db, "PRAGMA data_version", &version, error))
        return false;
    if (project->hull && version == project->data_version)
        return true;
    char *labels[2] = {NULL, NULL};
    BtHull *hull = bt_rows_load(project->db, BT_NO_ENTRY, error);
    const bool was_loaded = project->hull != NULL;
    if (!adopt(project, hull && read_labels(project->db, labels, error), hull, labels))
        return false;
    project->changed_outside = was_loaded;
    project->data_version = version;
    return true;
}

bool bt_project_refresh(BtProject *project, bool *changed, GError **error)
{
    const bool ok = bt_sql_run(project->db, error, "BEGIN") &&
                    bt_sql_end(project->db, reload_if_changed(project, error), error);
    *changed = project->changed_outside;
    project->changed_outside = false;
    if (!ok)
        g_prefix_error(error, _("cannot read %s: "), project->path);
    return ok;
}

BtProject *bt_project_open(const char *path, GError **error)
{
    g_autoptr(BtProject) project = g_new0(BtProject, 1);
    project->path = g_strdup(path);
    project->db = bt_schema_open(path, error);
    bool changed;
    if (!project->db)
        g_prefix_error(error, _("cannot open %s: "), path);
    else if (bt_project_refresh(project, &changed, error))
        return g_steal_pointer(&project);
    return NULL;
}

BtProject *bt_project_create(const char *path, const BtHull *hull, GError **error)
{
    g_autoptr(sqlite3) db = bt_schema_new(error);
    if (!db || !bt_sql_run(db, error, "BEGIN") ||
        !bt_sql_end(db, bt_rows_store(db, NULL, hull, NULL, error), error) ||
        !bt_schema_save(db, path, error))
        return NULL;
    return bt_project_open(path, error);
}

void bt_project_free(BtProject *project)
{
    if (!project)
        return;
    sqlite3_close(project->db);
    bt_hull_free(project->hull);
    g_free(project->labels[0]);
    g_free(project->labels[1]);
    g_free(project->path);
    g_free(project);
}

bool bt_is_project(const char *path)
{
    static const char MAGIC[] = "SQLite format 3";
    if (bt_path_has_extension(path, ".batten"))
        return true;
    /* Reading from a pipe would consume its contents. */
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    char start[sizeof MAGIC];
    const bool magic =
        fread(start, sizeof start, 1, file) == 1 && memcmp(start, MAGIC, sizeof start) == 0;
    (void)fclose(file);
    return magic;
}

const char *bt_project_path(const BtProject *project)
{
    return project->path;
}

const BtHull *bt_project_hull(const BtProject *project)
{
    return project->hull;
}

bool bt_project_is_writable(const BtProject *project)
{
    return sqlite3_db_readonly(project->db, "main") == 0;
}

/* Hands `failure` on, naming the file if it could not be written, and yields false. */
static bool explain(const BtProject *project, GError *failure, GError **error)
{
    if (failure->code == BT_ERROR_IO)
        g_prefix_error(&failure, _("cannot write %s: "), project->path);
    g_propagate_error(error, failure);
    return false;
}

bool bt_project_change(BtProject *project, BtChangeFunc *change, void *data, GError **error)
{
    sqlite3 *db = project->db;
    BtHull *hull = NULL;
    char *labels[2] = {NULL, NULL};
    GError *failure = NULL;
    int format = 0;
    bool ok = bt_sql_run(db, &failure, "BEGIN IMMEDIATE") && reload_if_changed(project, &failure) &&
              bt_schema_format(db, &format, &failure) && bt_schema_upgrade(db, format, &failure);
    const int rows_before = sqlite3_total_changes(db);
    ok = ok && change(project, data, &hull, &failure) && read_labels(db, labels, &failure);
    /* A change that writes no row is rolled back, so that it does not upgrade the file. */
    const bool stored = bt_sql_end(db, ok && sqlite3_total_changes(db) != rows_before, &failure);
    if (stored && format < BT_SCHEMA_VERSION)
        project->upgraded_from = format;
    return adopt(project, !failure || explain(project, failure, error), hull, labels);
}

char *bt_project_take_upgrade_note(BtProject *project)
{
    const int from = project->upgraded_from;
    project->upgraded_from = 0;
    if (from == 0)
        return NULL;
    g_autofree char *name = g_filename_display_basename(project->path);
    return g_strdup_printf(
        _("%s was upgraded from format %d to %d, which older releases cannot open"), name, from,
        BT_SCHEMA_VERSION);
}

typedef struct {
    const char *label;
    BtEditFunc *edit;
    void *data;
} Edit;

void bt_project_allow_no_surface(BtProject *project)
{
    project->may_lose_surface = true;
}

/* Fails, with the loft's reason, if the project has a surface and `hull` has none. */
static bool keeps_its_surface(const BtProject *project, const BtHull *hull, GError **error)
{
    const BtHull *old = project->hull;
    if (project->may_lose_surface || bt_hull_lofts_alike(old, hull))
        return true;
    g_autoptr(GError) failure = NULL;
    g_autoptr(BtSurface) after = bt_loft(hull, &failure);
    g_autoptr(BtSurface) before = after ? NULL : bt_loft(old, NULL);
    if (before)
        g_propagate_error(error, g_steal_pointer(&failure));
    return !before;
}

static bool store_edit(BtProject *project, void *data, BtHull **hull, GError **error)
{
    const Edit *edit = data;
    BtStep step = {project->db, edit->label, BT_NO_ENTRY};
    /* A hull from format 1 has no stored choices. They are made before it changes, and are kept
     * only if it does. */
    g_autoptr(BtHull) recognised =
        bt_hull_particulars(project->hull)->recognised ? NULL : bt_hull_copy(project->hull);
    if (recognised)
        bt_recognise(recognised);
    *hull = bt_hull_copy(recognised ? recognised : project->hull);
    if (!edit->edit(*hull, edit->data, error))
        return false;
    bt_recognise(*hull);
    if (recognised && bt_hull_equal(recognised, *hull))
        bt_hull_assign(*hull, project->hull);
    return keeps_its_surface(project, *hull, error) &&
           bt_rows_store(project->db, project->hull, *hull, &step, error);
}

bool bt_project_edit(BtProject *project, const char *label, BtEditFunc *edit, void *data,
                     GError **error)
{
    return bt_project_change(project, store_edit, &(Edit){label, edit, data}, error);
}

static bool assign(BtHull *hull, void *source, GError **error)
{
    bt_hull_assign(hull, source);
    return true;
}

bool bt_project_replace(BtProject *project, const char *label, const BtHull *hull, GError **error)
{
    /* `hull` may be the project's own, which a reload would free. */
    g_autoptr(BtHull) copy = bt_hull_copy(hull);
    return bt_project_edit(project, label, assign, copy, error);
}

const char *bt_project_undo_label(const BtProject *project)
{
    return project->labels[0];
}

const char *bt_project_redo_label(const BtProject *project)
{
    return project->labels[1];
}

/* Undoes a step, or redoes one if `data` points to true. */
static bool swap_step(BtProject *project, void *data, BtHull **hull, GError **error)
{
    const bool redo = *(const bool *)data;
    gint64 entry;
    g_autofree char *label = NULL;
    if (!bt_history_next(project->db, redo, &entry, &label, error))
        return false;
    if (entry == BT_NO_ENTRY)
        return bt_fail(error, BT_ERROR_INVALID,
                       redo ? N_("there is nothing to redo") : N_("there is nothing to undo"));
    if (!bt_history_swap(project->db, entry, redo, error))
        return false;
    *hull = bt_rows_load(project->db, BT_NO_ENTRY, error);
    if (!*hull)
        return false;
    if (bt_hull_n_stations(*hull) >= bt_hull_n_stations(project->hull) ||
        keeps_its_surface(project, *hull, error))
        return true;
    g_prefix_error(error, _("that would leave no hull: "));
    return false;
}

bool bt_project_undo(BtProject *project, GError **error)
{
    return bt_project_change(project, swap_step, &(bool){false}, error);
}

bool bt_project_redo(BtProject *project, GError **error)
{
    return bt_project_change(project, swap_step, &(bool){true}, error);
}

bool bt_project_save_copy(BtProject *project, const char *path, GError **error)
{
    return bt_path_is_same_file(path, project->path) || bt_schema_save(project->db, path, error);
}

char *bt_project_setting(BtProject *project, const char *key)
{
    g_autoptr(sqlite3_stmt) select =
        bt_sql_prepare(project->db, NULL, "SELECT value FROM setting WHERE key = ?");
    if (!select)
        return NULL;
    sqlite3_bind_text(select, 1, key, -1, NULL);
    bool ok;
    return bt_sql_next(select, &ok, NULL) ? g_utf8_make_valid(bt_sql_text(select, 0), -1) : NULL;
}

static bool store_setting(sqlite3 *db, const char *key, const char *value, GError **error)
{
    g_autoptr(sqlite3_stmt) replace =
        bt_sql_prepare(db, error, "REPLACE INTO setting VALUES (?, ?)");
    if (!replace)
        return false;
    sqlite3_bind_text(replace, 1, key, -1, NULL);
    sqlite3_bind_text(replace, 2, value, -1, NULL);
    return bt_sql_finish(replace, error);
}

bool bt_project_set_setting(BtProject *project, const char *key, const char *value, GError **error)
{
    sqlite3 *db = project->db;
    GError *failure = NULL;
    int format;
    /* The format is read only to refuse a file that a newer release has upgraded meanwhile. */
    const bool ok = bt_sql_run(db, &failure, "BEGIN IMMEDIATE") &&
                    bt_schema_format(db, &format, &failure) &&
                    store_setting(db, key, value, &failure);
    return bt_sql_end(db, ok, &failure) || explain(project, failure, error);
}
