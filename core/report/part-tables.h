/* The parts of a hull and their seams, as tables. */
#pragma once

#include "core/base/length.h"
#include "core/hull/plating.h"
#include "core/plates/parts.h"
#include "core/report/table.h"

/* A new table with a row for each part. */
BtTable *bt_parts_table(const BtParts *parts, const BtPlating *plating, BtNotation notation);

/* A new table with a row for each seam. */
BtTable *bt_joins_table(const BtParts *parts, BtNotation notation);
