/* All that is listed of a hull's flat parts. */
#pragma once

#include "core/plates/nest.h"
#include "core/report/table.h"

/* A new array of BtTable: the parts first, then the seams, the bevels and any stock. */
GPtrArray *bt_develop_tables(const BtParts *parts, const BtNest *nest, const BtPlating *plating,
                             BtNotation notation);

/* A new table of the problems. Unless it is `shown`, it is only for JSON. */
BtTable *bt_problems_table(const BtParts *parts, bool shown);
