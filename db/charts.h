/* The charts that a project keeps. Each change is one undo step. */
#pragma once

#include "core/power/chart.h"
#include "db/project.h"

/* Their names in order, as a new array of strings. */
GPtrArray *bt_project_chart_names(BtProject *project, GError **error);

/* A new chart. Fails if the project has none of that name. */
BtChart *bt_project_chart(BtProject *project, const char *name, GError **error);

/* A new chart: the project's own of that name, or else the built-in one. NULL if there is neither.
 * `project` may be NULL. */
BtChart *bt_chart_named(BtProject *project, const char *name);

/* Adds the chart, in place of any with its name. */
bool bt_project_put_chart(BtProject *project, const BtChart *chart, GError **error);
bool bt_project_remove_chart(BtProject *project, const char *name, GError **error);
