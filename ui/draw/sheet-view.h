/* One view on a sheet, with its title, its scale bar, and the marks that a lines plan has. */
#pragma once

#include "ui/draw/sheet-layout.h"
#include "ui/draw/view.h"

typedef struct {
    BtLinesPlan plan;
    const GArray *diagonals; /* of BtDiagonal, or NULL */
    bool has_profile;        /* whose scale bar then serves the half-breadth plan too */
} BtSheetLines;

/* Centres it in the box, within the sheet's margins, at the scale 1:N. */
void bt_draw_sheet_view(BtPen *pen, const BtSheet *sheet, const BtSheetLines *lines,
                        BtViewKind kind, BtBox box, double scale);
