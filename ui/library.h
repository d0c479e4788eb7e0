/* The projects that the start page offers: recent ones, and untitled ones. An untitled project
 * holds the work on a sample, an imported table or a new hull, in the user's data folder, until it
 * is saved under a name. */
#pragma once

#include "db/project.h"

BtProject *bt_untitled_project_new(const BtHull *hull, GError **error);
bool bt_is_untitled(const char *path);

/* Whether it is an untitled project of a sample that was never changed. Those are not listed. */
bool bt_is_untouched_sample(BtProject *project);

/* New arrays of the paths that exist, newest first. */
GPtrArray *bt_untitled_paths(void);
GPtrArray *bt_recent_paths(void);

void bt_recent_add(const char *path);

/* The name of the ship in an untitled project, from its path. The caller frees it. */
char *bt_untitled_ship_name(const char *path);
