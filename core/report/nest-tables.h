/* The stock that a nest takes, as tables. */
#pragma once

#include "core/plates/nest.h"
#include "core/report/table.h"

/* A new table of one row: the number of sheets and of pieces, the waste and the weight. */
BtTable *bt_nest_table(const BtNest *nest, BtNotation notation);

/* A new table with a row for each size and thickness of sheet, to order them by. */
BtTable *bt_stock_table(const BtNest *nest, BtNotation notation);
