/* The sheets that parts are cut from, and how a part may lie on one. Lengths are metres. */
#pragma once

#include "core/hull/plating.h"
#include "core/plates/part.h"

typedef struct {
    double size[2]; /* the longer side first; 0 if no stock is given */
    double gap;     /* between pieces, and from the edge of a sheet */
    bool grain;     /* it has one, along its length */
    bool square;    /* parts may lie only along it or across it, and not at a slant */
} BtStock;

BtStock bt_stock_of(const BtPlating *plating);

/* The length (0) or width (1) that is left within the gap. */
static inline double bt_stock_room(const BtStock *stock, size_t side)
{
    return stock->size[side] - 2 * stock->gap;
}

/* The unit direction in a part that should lie along the stock. */
BtXY bt_stock_direction(const BtStock *stock, const BtPart *part);

#define BT_MOST_ANGLES 16

/* Fills in angles, in radians, by which a part may be turned and then fits a sheet. Returns how
 * many. With no stock there is one, which is 0. */
size_t bt_stock_angles(const BtStock *stock, const BtPart *part, double angles[BT_MOST_ANGLES]);

/* Whether a part would have any such angle if these points were all of it. */
bool bt_stock_holds(const BtStock *stock, const BtPart *part, const GArray *points);
