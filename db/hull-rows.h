/* A hull to and from its tables. Callers hold a transaction. */
#pragma once

#include "core/hull/hull.h"
#include "db/history.h"

/* The version in a history entry, or the current hull for BT_NO_ENTRY. Fails, naming the row, if
 * one is invalid. */
BtHull *bt_rows_load(sqlite3 *db, gint64 entry, GError **error);

/* Writes only the rows in which `hull` differs from `old`, which is what the tables hold, or NULL
 * if they are empty. With a `step`, the rows that are replaced or removed are saved in it. */
bool bt_rows_store(sqlite3 *db, const BtHull *old, const BtHull *hull, BtStep *step,
                   GError **error);
