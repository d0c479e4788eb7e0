#include "db/sql.h"

#include "core/base/error.h"
#include "core/base/language.h"

static const char *cause_of(sqlite3 *db)
{
    if (sqlite3_extended_errcode(db) == SQLITE_READONLY_DBMOVED)
        return _("the file has been moved, replaced or deleted; save a copy to keep your work");
    switch (sqlite3_errcode(db)) {
    case SQLITE_READONLY:
        return _("the file or its folder is read-only; save a copy to work on it");
    case SQLITE_FULL:
        return _("the disk is full");
    case SQLITE_BUSY:
        return _("another program is keeping the file locked");
    case SQLITE_CORRUPT:
        return _("the file is damaged or cut short");
    case SQLITE_NOTADB:
        return _("the file is not a Batten project");
    case SQLITE_CANTOPEN:
    case SQLITE_IOERR:
        return sqlite3_system_errno(db) ? g_strerror(sqlite3_system_errno(db)) : sqlite3_errmsg(db);
    default:
        return sqlite3_errmsg(db);
    }
}

void bt_sql_explain(sqlite3 *db, GError **error)
{
    const int code = sqlite3_errcode(db);
    g_set_error_literal(error, BT_ERROR,
                        code == SQLITE_CORRUPT || code == SQLITE_NOTADB ? BT_ERROR_FORMAT
                                                                        : BT_ERROR_IO,
                        cause_of(db));
}

sqlite3_stmt *bt_sql_prepare(sqlite3 *db, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sql = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v2(db, sql, -1, &statement, NULL) != SQLITE_OK)
        bt_sql_explain(db, error);
    return statement;
}

bool bt_sql_run(sqlite3 *db, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sql = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK || bt_sql_fail(db, error);
}

bool bt_sql_next(sqlite3_stmt *statement, bool *ok, GError **error)
{
    const int result = sqlite3_step(statement);
    *ok = result == SQLITE_ROW || result == SQLITE_DONE ||
          bt_sql_fail(sqlite3_db_handle(statement), error);
    return result == SQLITE_ROW;
}

bool bt_sql_finish(sqlite3_stmt *statement, GError **error)
{
    bool ok;
    bt_sql_next(statement, &ok, error);
    sqlite3_reset(statement);
    return ok;
}

bool bt_sql_integer(sqlite3 *db, const char *sql, gint64 *value, GError **error)
{
    g_autoptr(sqlite3_stmt) statement = bt_sql_prepare(db, error, "%s", sql);
    bool ok = false;
    *value =
        statement && bt_sql_next(statement, &ok, error) ? sqlite3_column_int64(statement, 0) : 0;
    return ok;
}

const char *bt_sql_text(sqlite3_stmt *statement, int column)
{
    const char *text = (const char *)sqlite3_column_text(statement, column);
    return text ? text : "";
}

bool bt_sql_end(sqlite3 *db, bool ok, GError **error)
{
    if (ok && bt_sql_run(db, error, "COMMIT"))
        return true;
    if (!sqlite3_get_autocommit(db))
        bt_sql_run(db, NULL, "ROLLBACK");
    return false;
}
