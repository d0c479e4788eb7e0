/* Levers and criteria, as tables. */
#pragma once

#include "core/hydro/stability.h"
#include "core/report/table.h"

/* Tables that gain rows for each loading. */
typedef struct {
    BtTable *levers, *summary, *criteria;
} BtStabilityTables;

/* Adds them to `tables`, which owns them. Unless `judged`, there is no KG, and so no GZ. */
BtStabilityTables bt_stability_tables(BtBounds bounds, BtNotation notation, bool judged,
                                      GPtrArray *tables);

/* `stability` is NULL unless they are judged. */
void bt_stability_tables_add(const BtStabilityTables *tables, const BtHydro *hydro,
                             const BtLoading *loading, const BtStability *stability,
                             const BtLever *levers, size_t n);

/* A new string: the conditions that the tables hold for, and what they do not cover. */
char *bt_stability_remark(const BtHydro *hydro, const BtLoading *loading, double flooding);
