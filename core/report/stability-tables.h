/* Righting levers and stability criteria, as tables. */
#pragma once

#include "core/hydro/stability.h"
#include "core/report/table.h"

/* Tables that gain rows for each loading. */
typedef struct {
    BtTable *levers, *summary, *criteria;
} BtStabilityTables;

/* Makes the empty tables and adds them to `tables`, which owns them. Without a KG there is no GZ to
 * show. */
BtStabilityTables bt_stability_tables(BtBounds bounds, BtNotation notation, bool has_kg,
                                      GPtrArray *tables);

/* Adds the rows of one loading, with its `n` levers. `stability` is NULL if there is no KG. */
void bt_stability_tables_add(const BtStabilityTables *tables, const BtHydro *hydro,
                             const BtLoading *loading, const BtStability *stability,
                             const BtLever *levers, size_t n);

/* A new string: the conditions that the tables hold for, and what they do not cover. `flooding` is
 * the angle of downflooding in degrees, or 0. */
char *bt_stability_remark(const BtHydro *hydro, const BtLoading *loading, double flooding);
