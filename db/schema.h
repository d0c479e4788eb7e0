/* Making, recognising, opening and upgrading the SQLite file of a project. */
#pragma once

#include "db/sql.h"

#define BT_APPLICATION_ID 0x4254544e /* "BTTN" */
#define BT_SCHEMA_VERSION 3

/* Empty tables, in memory. */
sqlite3 *bt_schema_new(GError **error);

/* Opens a project so that nothing stored in it can run. Fails, having written nothing, if the file
 * is foreign, damaged or newer than this program. */
sqlite3 *bt_schema_open(const char *path, GError **error);

/* The number of the file's format. Fails if it is foreign, or newer than this program. */
bool bt_schema_format(sqlite3 *db, int *format, GError **error);

/* Runs the migrations from format `from` to the current one. The caller holds a transaction. */
bool bt_schema_upgrade(sqlite3 *db, int from, GError **error);

/* Replaces `path` with the whole database, all at once. */
bool bt_schema_save(sqlite3 *db, const char *path, GError **error);
