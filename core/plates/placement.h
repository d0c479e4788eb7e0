/* Pieces that the user places on the stock. Lengths are metres. */
#pragma once

#include "core/hull/plating.h"
#include "core/plates/stock-sheet.h"

/* Where a piece of the nest would be if it were turned anticlockwise by `angle` radians about the
 * centre of its area, moved by `shift`, and put on the sheet with this index. An index past the
 * last sheet means a new one. */
BtPlacement bt_nest_placement(const BtNest *nest, const BtNestPiece *piece, size_t sheet,
                              BtXY shift, double angle);

typedef enum {
    BT_FIT_CLEAR,
    BT_FIT_DISPLACES, /* it is in the way only of pieces that bt_nest() will put elsewhere */
    BT_FIT_OVERLAPS,  /* it is within the gap of a piece that the user has placed */
    BT_FIT_OFF_SHEET,
    BT_FIT_THICKNESS, /* the sheet is of another thickness */
    BT_FIT_NO_PIECE,
} BtFit;

/* Whether a placement is clear. Only the first two kinds should be stored. It
 * is quick enough to call at each step of a drag. */
BtFit bt_nest_fit(const BtNest *nest, const BtPlacement *placement);

/* Adds a placement to the plating, or replaces that of the same piece. Fails if there are too many.
 */
bool bt_plating_place(BtPlating *plating, const BtPlacement *placement, GError **error);

bool bt_placement_is_of(const BtPlacement *placement, const BtNestPiece *piece);

/* Moves a piece, from wherever it lies, to its placement. */
void bt_piece_place(BtNestPiece *piece, const BtPlacement *placement);

/* As bt_nest_fit(), for a piece that need not be in the nest. */
BtFit bt_piece_fit(const BtNest *nest, const BtNestPiece *piece, const BtPlacement *placement);

/* NULL if no sheet has this number. */
BtStockSheet *bt_nest_sheet_numbered(const BtNest *nest, unsigned number);
