/* Chooses where to divide a part that is larger than the stock. Lengths are metres. */
#pragma once

#include "core/plates/stock.h"

#define BT_MOST_PIECES 200

/* A new array of new parts that each fit the stock, and lie where they do in the whole. It is NULL
 * if the stock is too small for BT_MOST_PIECES to make the part. `joints` holds the x on the hull,
 * as doubles, of joints to keep away from, and is left holding those of this part. */
GPtrArray *bt_splice(const BtPart *whole, const BtPlating *plating, GArray *joints);
