/* Stores undo steps, redo steps and versions. Each is a history entry: a row of the table `shelf`,
 * with its saved rows in the tables `shelved_…`. Undoing a step swaps the rows that it touched with
 * its saved rows, so redoing is the same swap. Callers hold a transaction. */
#pragma once

#include "db/sql.h"

#define BT_NO_ENTRY 0

/* An edit being stored. It gets a history entry, and discards the steps that could be redone, only
 * when it first changes something. */
typedef struct {
    sqlite3 *db;
    const char *label;
    gint64 entry;
} BtStep;

/* Records that the step touches these ids (of gint64), and moves their rows, where there are any,
 * out of the current tables into its entry. The group is the name of a table, and "chart" includes
 * the chart's points. */
bool bt_step_save_rows(BtStep *step, const char *group, const GArray *ids, GError **error);

/* Finds the step that is next to undo or redo, and gives its label as a new string. If there is
 * none, gives BT_NO_ENTRY and NULL. */
bool bt_history_next(sqlite3 *db, bool redo, gint64 *entry, char **label, GError **error);

/* Undoes or redoes that step. */
bool bt_history_swap(sqlite3 *db, gint64 entry, bool redo, GError **error);

/* Copies the whole hull to a new entry. */
bool bt_history_add_version(sqlite3 *db, const char *name, GError **error);
bool bt_history_remove_version(sqlite3 *db, gint64 entry, GError **error);
