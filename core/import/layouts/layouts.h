/* The ways in which a sheet can hold a hull. Each has a fit, from 0 to 1, that says how well it
 * explains the sheet, and a reader. bt_sheets_read() takes the best. */
#pragma once

#include "core/import/reading.h"

/* Fills reading->hull from `sheets`, which holds at least one BtCells, in the layout that the
 * options name or else in the one that fits best. */
bool bt_sheets_read(BtReading *reading, const GPtrArray *sheets, GError **error);

/* The fit of a layout that is this sure, from 0 to 1, of this share of the sheet's numbers. The
 * share counts for less, since a sheet may hold much besides the hull. */
static inline double bt_fit(double sureness, double share)
{
    return sureness * (0.6 + 0.4 * MIN(share, 1));
}

/* A grid of stations and lines. bt_table_read() reads it. */
double bt_table_fit(const BtCells *cells, const BtImportOptions *options);

/* A point in each row: x, y, z, or y, z under a line that gives x. *layout becomes which. */
double bt_point_list_fit(const BtCells *cells, const BtImportOptions *options, BtLayout *layout);
bool bt_point_list_read(BtReading *reading, const BtCells *cells, GError **error);

/* A point in each column, of rows that are labelled x, y and z. It is read only if it fits. */
double bt_point_rows_fit(const BtCells *cells);
bool bt_point_rows_read(BtReading *reading, const BtCells *cells, GError **error);

/* Sections that each give x and a count, and then their numbers wrapped over several lines. */
double bt_wrapped_fit(const BtCells *cells);
bool bt_wrapped_read(BtReading *reading, const BtCells *cells, GError **error);

/* A row or column for each station, with y and z in one cell or in two side by side. */
double bt_pairs_fit(const BtCells *cells);
bool bt_pairs_read(BtReading *reading, const BtCells *cells, GError **error);
