/* Choosing among the built-in charts and those of a project. */
#pragma once

#include "db/charts.h"
#include "ui/widgets/fields.h"

/* Fills a choice with `first`, unless that is NULL; then the built-in chart called `only`, or with
 * NULL all of them; and then the project's own charts. */
void bt_chart_choice_fill(BtFields *fields, const char *key, const char *first, const char *only,
                          BtProject *project);
