/* The offsets that look mistyped, as a table. */
#pragma once

#include "core/fair/check.h"
#include "core/report/table.h"
#include "core/surface/surface.h"

/* A row for each of `suspects` (of BtSuspect). `key` and `title` are as for bt_table_new(). */
BtTable *bt_suspects_table(const BtHull *hull, const BtSurface *surface, const GArray *suspects,
                           const char *key, const char *title);

/* The same for the doubtful offsets, numbered from `first`. */
BtTable *bt_doubtful_table(const BtHull *hull, const BtSurface *surface, const GArray *doubtful,
                           size_t first);
