/* Lists the pieces that are to be cut. */
#pragma once

#include "core/base/length.h"
#include "core/base/progress.h"
#include "core/hull/plating.h"
#include "core/plates/parts.h"
#include "core/plates/stock-sheet.h"

/* A new array of BtNestPiece, which owns their parts. */
GArray *bt_piece_array_new(void);

/* The same, of each part and mirror image as it was developed, divided if the stock needs that.
 * One that still does not fit adds a problem to `parts`. NULL if it is cancelled. */
GArray *bt_list_pieces(BtParts *parts, const BtPlating *plating, BtNotation notation,
                       BtProgressFunc *progress, void *data);
