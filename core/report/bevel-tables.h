/* How frames are set up, and the bevels of frames, the stem and seams, as tables. */
#pragma once

#include "core/base/length.h"
#include "core/plates/parts.h"
#include "core/report/table.h"

/* Appends four tables to an array of BtTable. Any may have no rows. Angles are degrees. */
void bt_add_bevel_tables(GPtrArray *tables, const BtParts *parts, BtNotation notation);
