/* The unfair places of a hull, as a table. */
#pragma once

#include "core/fair/places.h"
#include "core/report/table.h"

/* A row for each of `places` (of BtUnfairPlace). `key` and `title` are as for bt_table_new(). */
BtTable *bt_places_table(const BtHull *hull, const GArray *places, const char *key,
                         const char *title);

/* "3 unfair places, the largest 12 mm", or "no unfair place". The caller frees it. */
char *bt_places_summary(const BtHull *hull, const GArray *places);
