#include "db/schema.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/language.h"
#include "resources/data.h"

#include <glib/gstdio.h>
#include <string.h>

/* How long to wait for another program's lock. */
enum { WAIT_MS = 10000 };

/* Opens a database with triggers, views and virtual tables turned off, so that nothing in the file
 * can run. */
static sqlite3 *connect_to(const char *path, GError **error)
{
    g_autoptr(sqlite3) db = NULL;
    if (sqlite3_open_v2(path, &db, SQLITE_OPEN_READWRITE, NULL) != SQLITE_OK) {
        bt_sql_explain(db, error);
        return NULL;
    }
    sqlite3_busy_timeout(db, WAIT_MS);
    sqlite3_db_config(db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_drop_modules(db, NULL);
    return g_steal_pointer(&db);
}

/* Each sql/schema-N.sql turns format N - 1 into format N, and format 0 is an empty file. */
static bool migrate(sqlite3 *db, int from, int to, GError **error)
{
    for (int format = from + 1; format <= to; format++) {
        g_autofree char *name = g_strdup_printf("sql/schema-%d.sql", format);
        g_autoptr(GBytes) script = bt_data_file(name);
        if (!bt_sql_run(db, error, "%s PRAGMA user_version = %d",
                        (const char *)g_bytes_get_data(script, NULL), format))
            return false;
    }
    return true;
}

bool bt_schema_upgrade(sqlite3 *db, int from, GError **error)
{
    if (migrate(db, from, BT_SCHEMA_VERSION, error))
        return true;
    g_prefix_error(error, _("it could not be upgraded from format %d: "), from);
    return false;
}

static sqlite3 *empty_in_format(int format, GError **error)
{
    g_autoptr(sqlite3) db = connect_to(":memory:", error);
    if (!db || !bt_sql_run(db, error, "PRAGMA application_id = %d", BT_APPLICATION_ID) ||
        !migrate(db, 0, format, error))
        return NULL;
    return g_steal_pointer(&db);
}

sqlite3 *bt_schema_new(GError **error)
{
    return empty_in_format(BT_SCHEMA_VERSION, error);
}

bool bt_schema_format(sqlite3 *db, int *format, GError **error)
{
    gint64 application, version;
    if (!bt_sql_integer(db, "PRAGMA application_id", &application, error) ||
        !bt_sql_integer(db, "PRAGMA user_version", &version, error))
        return false;
    if (application != BT_APPLICATION_ID)
        return bt_fail(error, BT_ERROR_FORMAT, "the file is not a Batten project");
    if (version > BT_SCHEMA_VERSION)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "the file is in format %d, and this Batten reads up to format %d; install a "
                       "newer Batten",
                       (int)version, BT_SCHEMA_VERSION);
    *format = (int)version;
    return version >= 1 ||
           bt_fail(error, BT_ERROR_FORMAT, "the file is damaged: it has no format number");
}

/* Fails unless the table exists, has this definition, and passes SQLite's quick check. */
static bool check_table(sqlite3 *db, const char *table, const char *definition, GError **error)
{
    g_autoptr(sqlite3_stmt) stored = bt_sql_prepare(
        db, error, "SELECT sql FROM sqlite_schema WHERE type = 'table' AND name = '%s'", table);
    bool ok = false;
    const bool found = stored && bt_sql_next(stored, &ok, error);
    if (!ok)
        return false;
    /* SQLite writes the definitions of the `shelved_…` tables itself, so their spacing may vary. */
    g_autoptr(GRegex) blanks = g_regex_new("\\s+", G_REGEX_RAW, 0, NULL);
    g_autofree char *want = g_regex_replace_literal(blanks, definition, -1, 0, "", 0, NULL);
    g_autofree char *got =
        g_regex_replace_literal(blanks, found ? bt_sql_text(stored, 0) : "", -1, 0, "", 0, NULL);
    if (g_strcmp0(want, got) != 0)
        return bt_fail(error, BT_ERROR_FORMAT,
                       found ? N_("the file is damaged: its table '%s' is altered")
                             : N_("the file is damaged: its table '%s' is missing"),
                       table);
    g_autoptr(sqlite3_stmt) check = bt_sql_prepare(db, error, "PRAGMA quick_check(%s)", table);
    if (!check || !bt_sql_next(check, &ok, error))
        return false;
    return strcmp(bt_sql_text(check, 0), "ok") == 0 ||
           bt_fail(error, BT_ERROR_FORMAT, "the file is damaged in its table '%s'", table);
}

/* Refuses an index on an expression, or one with a WHERE clause, since SQLite would evaluate those
 * at every edit. Tables and views that a user has added are harmless, as they are never read. */
static bool check_indexes(sqlite3 *db, GError **error)
{
    gint64 n_unsafe;
    if (!bt_sql_integer(db,
                        "SELECT count(*) FROM sqlite_schema WHERE type = 'index' AND "
                        "(sql LIKE '%(%(%' OR sql LIKE '%WHERE%')",
                        &n_unsafe, error))
        return false;
    return n_unsafe == 0 ||
           bt_fail(error, BT_ERROR_FORMAT,
                   "the file has an index on an expression, which Batten will not run");
}

/* Compares the file's tables with those of a new project in its format. */
static bool check_tables(sqlite3 *db, GError **error)
{
    int format;
    g_autoptr(sqlite3) model =
        bt_schema_format(db, &format, error) ? empty_in_format(format, error) : NULL;
    g_autoptr(sqlite3_stmt) tables =
        model ? bt_sql_prepare(model, error,
                               "SELECT name, sql FROM sqlite_schema WHERE type = 'table'")
              : NULL;
    bool ok = tables && check_indexes(db, error);
    while (ok && bt_sql_next(tables, &ok, error))
        ok = check_table(db, bt_sql_text(tables, 0), bt_sql_text(tables, 1), error);
    return ok;
}

/* SQLite notices a missing page, but reads the missing part of one as zeros. */
static bool check_length(sqlite3 *db, const char *path, GError **error)
{
    gint64 page;
    GStatBuf status;
    return bt_sql_integer(db, "PRAGMA page_size", &page, error) &&
           (g_stat(path, &status) != 0 || status.st_size % page == 0 ||
            bt_fail(error, BT_ERROR_FORMAT, "the file is damaged: it has been cut short"));
}

sqlite3 *bt_schema_open(const char *path, GError **error)
{
    /* An absolute path cannot be mistaken for a URI or for ":memory:". */
    g_autofree char *full = g_canonicalize_filename(path, NULL);
    g_autoptr(sqlite3) db = connect_to(full, error);
    /* One transaction, so that another program cannot upgrade the file half-way through. */
    if (!db ||
        !bt_sql_run(db, error, "PRAGMA cell_size_check = ON; PRAGMA synchronous = EXTRA; BEGIN") ||
        !bt_sql_end(db, check_tables(db, error) && check_length(db, full, error), error))
        return NULL;
    return g_steal_pointer(&db);
}

/* Gets rid of a journal that a crash left beside `path`, since SQLite would apply it to the file
 * that replaces that one. Opening the old file rolls the journal back; if that fails, it is
 * deleted. */
static void clear_old_journal(const char *path)
{
    g_autofree char *journal = g_strconcat(path, "-journal", NULL);
    if (!g_file_test(journal, G_FILE_TEST_EXISTS))
        return;
    g_autoptr(sqlite3) rolled_back = bt_schema_open(path, NULL);
    if (!rolled_back)
        g_unlink(journal);
}

bool bt_schema_save(sqlite3 *db, const char *path, GError **error)
{
    g_autoptr(sqlite3) copy = connect_to(":memory:", error);
    sqlite3_backup *backup = copy ? sqlite3_backup_init(copy, "main", db, "main") : NULL;
    if (!backup)
        return copy && bt_sql_fail(copy, error);
    const int copied = sqlite3_backup_step(backup, -1);
    sqlite3_backup_finish(backup);
    sqlite3_int64 size;
    unsigned char *image = copied == SQLITE_DONE ? sqlite3_serialize(copy, "main", &size, 0) : NULL;
    if (!image)
        return bt_fail(error, BT_ERROR_IO, "cannot copy the project: %s", sqlite3_errstr(copied));
    clear_old_journal(path);
    const bool saved = bt_file_replace(path, image, (size_t)size, error);
    sqlite3_free(image);
    return saved;
}
