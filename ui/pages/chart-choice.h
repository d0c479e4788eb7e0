/* Choosing among the built-in charts and those of a project. */
#pragma once

#include "db/charts.h"
#include "ui/widgets/fields.h"

/* Fills a choice with the names of the charts, after `first` unless that is NULL. Of the built-in
 * ones it has `only` that, or with NULL all. */
void bt_chart_choice_fill(BtFields *fields, const char *key, const char *first, const char *only,
                          BtProject *project);
