/* Arranges the views of a lines plan on a sheet, at customary scales. Sizes are in the pen's units.
 */
#pragma once

#include "core/base/length.h"
#include "core/surface/surface.h"
#include "ui/draw/pen.h"

/* The margins round a view, for its title and labels. */
#define BT_SHEET_SIDE 27.0
#define BT_SHEET_ABOVE 24.0
#define BT_SHEET_BELOW 22.0

/* The width of a column of particulars, and the height of a row. */
#define BT_SHEET_COLUMN 178.0
#define BT_SHEET_ROW 10.0

typedef struct {
    BtBox room;
    double metre; /* a metre at full size */
    BtNotation notation;
    BtBounds bounds;
    double diagonals;     /* the metres that they add to the half-breadth plan */
    size_t n_particulars; /* rows, with the heading */
} BtSheet;

typedef struct {
    double scale, body_scale;               /* N of 1:N */
    BtBox profile, plan, body, particulars; /* the views' include their margins */
    size_t columns;                         /* of particulars */
} BtSheetLayout;

/* The N of the largest customary scale 1:N at which a metre takes at most `most`. */
double bt_sheet_scale(const BtSheet *sheet, double most);

/* The most that a metre can take in the profile and the half-breadth plan. */
double bt_sheet_most(const BtSheet *sheet);

/* At a scale that is within that, with the body plan as large as there is room for. */
BtSheetLayout bt_sheet_layout(const BtSheet *sheet, double scale);
