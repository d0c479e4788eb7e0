/* Finds places for parts on as few sheets as it can. Lengths are metres. */
#pragma once

#include "core/base/progress.h"
#include "core/plates/stock.h"

/* The part is turned about the origin, and then shifted. */
typedef struct {
    const BtPart *part;
    bool fixed; /* it already lies on its sheet, and stays there */
    size_t sheet;
    double angle;
    BtXY shift;
} BtPacked;

/* Sets the place of each BtPacked that is not fixed; the stock must hold each. The fixed ones are
 * on the first sheets. With no stock, there is one sheet of any size. False if it is cancelled. */
bool bt_pack(GArray *items, const BtStock *stock, BtProgressFunc *progress, void *data);
