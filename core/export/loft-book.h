/* The loft book: every table that a yard needs, as sheets of cells. */
#pragma once

#include "core/import/cells/cells.h"
#include "core/import/loft-book-names.h"
#include "core/lines/refine.h"

typedef struct {
    BtLineChoice lines; /* where it has none, the hull's own lines, or else usual ones */
    BtNotation notation;
    double thickness; /* taken off along the normal */
    bool plain;       /* only the half-breadths of the waterlines */
    bool printed;     /* for people alone: rounded for reading, and without the details */
} BtBookOptions;

/* Sheets as bt_book_new() makes, with their headings in row 0: half-breadths, heights, diagonals,
 * and, if they have rows, changes and details. What the hull does not itself hold is headed
 * "(lofted)", and is passed over when the book is read back. */
GPtrArray *bt_loft_book(const BtHull *hull, const BtSurface *surface, const BtBookOptions *options,
                        GError **error);

/* Two or three that cross the bilge, as a new array of BtDiagonal. */
GArray *bt_usual_diagonals(const BtSurface *surface, BtNotation notation);

/* The sheets one under another, with a blank line between. */
GBytes *bt_csv_bytes(const GPtrArray *sheets);

/* Numbers stay numbers, and text stays text. */
GBytes *bt_xlsx_bytes(const GPtrArray *sheets, GError **error);
