/* What a table cannot hold, as rows that start with "# ship", "# point" and so on, so that Batten
 * reads its own loft books back to the same hull. Their lengths are always metres. */
#pragma once

#include "core/import/reading.h"

bool bt_is_record(const char *first_cell);

/* Whether any of these BtCells has records of points. */
bool bt_records_hold_points(const GPtrArray *sheets);

/* Applies the records of these BtCells to the hull. */
bool bt_records_read(BtReading *reading, const GPtrArray *sheets, GError **error);

/* Appends a row for each thing that needs one. */
void bt_records_write(const BtHull *hull, BtCells *cells);
