/* The parts of a hull and their seams, as tables. */
#pragma once

#include "core/base/length.h"
#include "core/hull/plating.h"
#include "core/plates/parts.h"
#include "core/report/table.h"

/* A column of lengths to the millimetre or the sixteenth, and one cell of it, which may be NAN. */
BtColumn bt_part_length_column(const char *key, const char *title, BtNotation notation);
void bt_add_part_length(BtTable *table, double length, BtNotation notation);

/* A new table with a row for each part. */
BtTable *bt_parts_table(const BtParts *parts, const BtPlating *plating, BtNotation notation);

/* A new table with a row for each seam. */
BtTable *bt_joins_table(const BtParts *parts, BtNotation notation);
