/* The inside of a project, for the files that store things in it. */
#pragma once

#include "db/history.h"
#include "db/project.h"

struct BtProject {
    char *path;
    sqlite3 *db;
    BtHull *hull;
    char *labels[2];      /* of the next undo and redo */
    gint64 data_version;  /* SQLite's data_version when the hull was read */
    bool changed_outside; /* another program's change has been loaded, and not yet reported */
    bool may_lose_surface;
    int upgraded_from; /* the format that the file had, if that is yet to be reported; or 0 */
};

/* Does one thing inside a transaction. It may set *hull to what the tables then hold. */
typedef bool BtChangeFunc(BtProject *project, void *data, BtHull **hull, GError **error);

/* Takes the write lock, loads any changes that other programs have stored, runs `change` and
 * commits. A file in an older format is upgraded in the same transaction, unless `change` writes
 * nothing. On failure the file is as it was. */
bool bt_project_change(BtProject *project, BtChangeFunc *change, void *data, GError **error);
