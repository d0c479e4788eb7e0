/* A hull kept in one SQLite file, with its history. docs/project-file.md gives the schema.
 * Every change is one transaction and one undo step, so there is never unsaved work. */
#pragma once

#include "core/hull/hull.h"

typedef struct BtProject BtProject;

/* Writes a new project holding `hull`, with no history. Any file at `path` is replaced only once
 * the new one is whole. */
BtProject *bt_project_create(const char *path, const BtHull *hull, GError **error);

/* A file that cannot be written is opened for reading, and edits to it then fail. */
BtProject *bt_project_open(const char *path, GError **error);

void bt_project_free(BtProject *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtProject, bt_project_free)

/* Whether `path` should be opened as a project and not read as a table: it starts as an SQLite
 * file does, or its name ends in .batten. */
bool bt_is_project(const char *path);

const char *bt_project_path(const BtProject *project);

/* The hull as last read or written. Valid until the next edit, undo, redo or refresh. */
const BtHull *bt_project_hull(const BtProject *project);

/* Changes a working copy of the hull. On failure the copy is thrown away. */
typedef bool BtEditFunc(BtHull *hull, void *data, GError **error);

/* The one way to change a project. Under the write lock it loads what other programs have
 * stored, applies `edit`, and stores the result as an undo step called `label`. An edit that
 * changes nothing makes no step. One that would leave a hull that had a surface without one is
 * refused. On failure the file is as it was. */
bool bt_project_edit(BtProject *project, const char *label, BtEditFunc *edit, void *data,
                     GError **error);

/* Lets edits and undoing take the hull's surface away, as they may while its first stations are
 * being traced. */
void bt_project_allow_no_surface(BtProject *project);

/* The first change to a file in an older format upgrades it. After that, this gives once a new
 * string that tells the user so; otherwise NULL. */
char *bt_project_take_upgrade_note(BtProject *project);

/* The label of the step that would be undone or redone; NULL if there is none. Undoing is refused
 * if it would take away the last of the stations that give the hull a surface. */
const char *bt_project_undo_label(const BtProject *project);
const char *bt_project_redo_label(const BtProject *project);
bool bt_project_undo(BtProject *project, GError **error);
bool bt_project_redo(BtProject *project, GError **error);

/* Loads any changes that other programs have stored. *changed says whether there have been any
 * since the last call. */
bool bt_project_refresh(BtProject *project, bool *changed, GError **error);

/* Writes the project with its history to `path`, replacing any file there only once it is whole. */
bool bt_project_save_copy(BtProject *project, const char *path, GError **error);

/* An edit that makes the hull a copy of `hull`. */
bool bt_project_replace(BtProject *project, const char *label, const BtHull *hull, GError **error);

/* Whether edits can be stored. */
bool bt_project_is_writable(const BtProject *project);

/* Small choices that the project remembers, outside its history and in any format. Getting gives a
 * new string, or NULL if the key was never set. */
char *bt_project_setting(BtProject *project, const char *key);
bool bt_project_set_setting(BtProject *project, const char *key, const char *value, GError **error);
