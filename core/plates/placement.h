/* What nest.c needs of the user's placements. The rest of placement.c is declared in nest.h. */
#pragma once

#include "core/plates/nest.h"

bool bt_placement_is_of(const BtPlacement *placement, const BtNestPiece *piece);

/* Moves a piece, from wherever it lies, to its placement. */
void bt_piece_place(BtNestPiece *piece, const BtPlacement *placement);

/* As bt_nest_fit(), for a piece that need not be in the nest. */
BtFit bt_piece_fit(const BtNest *nest, const BtNestPiece *piece, const BtPlacement *placement);

/* NULL if no sheet has this number. */
BtStockSheet *bt_nest_sheet_numbered(const BtNest *nest, unsigned number);
