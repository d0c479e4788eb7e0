/* The loft book: every table that a yard needs, as sheets of cells. */
#pragma once

#include "core/import/cells/cells.h"
#include "core/import/loft-book-names.h"
#include "core/lines/plan.h"

typedef struct {
    BtLineChoice lines; /* for a kind not chosen: the hull's own, or else usual ones */
    BtNotation notation;
    double thickness; /* metres, taken off along the normal */
    bool plain;       /* only the half-breadths of the waterlines */
    bool printed;     /* not to be read back: rounded, and without the details */
} BtBookOptions;

/* Sheets as bt_workbook_new() makes, with their headings in row 0: half-breadths, heights,
 * diagonals, and, if they have rows, changes and details. What the hull does not itself hold is
 * headed
 * "(lofted)", and is passed over when the book is read back. */
GPtrArray *bt_loft_book(const BtHull *hull, const BtSurface *surface, const BtBookOptions *options,
                        GError **error);

/* Three diagonals that cross the bilge, as a new array of BtDiagonal. */
GArray *bt_usual_diagonals(const BtSurface *surface, BtNotation notation);

/* These BtCells as CSV, one under another with a blank line between. */
GBytes *bt_csv_bytes(const GPtrArray *sheets);

/* These BtCells as a workbook. Numbers stay numbers, and text never becomes a formula. */
GBytes *bt_xlsx_bytes(const GPtrArray *sheets, GError **error);
