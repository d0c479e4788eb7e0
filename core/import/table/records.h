/* Records are rows of a loft book that start with "# ship", "# point" and so on. They hold what a
 * table of offsets cannot, such as marks and end conditions, so that Batten reads its own loft
 * books back as the same hull. Their lengths are always metres. */
#pragma once

#include "core/import/reading.h"

bool bt_is_record(const char *first_cell);

/* Whether any of these BtCells has records of points. */
bool bt_records_hold_points(const GPtrArray *sheets);

/* Whether any has records of points in girth order. Each number in a cell is then a crossing. */
bool bt_records_hold_girths(const GPtrArray *sheets);

/* Applies the records of these BtCells to the hull. */
bool bt_records_read(BtReading *reading, const GPtrArray *sheets, GError **error);

/* Appends the hull's records to the sheet. */
void bt_records_write(const BtHull *hull, BtCells *cells);
