/* Pieces as they lie on sheets of stock. Lengths are metres. */
#pragma once

#include "core/plates/part.h"

/* One thing to cut: a part, its mirror image, or a length of either. */
typedef struct {
    /* As it lies on its sheet, with the sheet's corner at the origin and its length along x. It has
     * no mesh. Its name says which side it is for and which length it is, and is unique. */
    BtPart *part;
    const BtPart *whole; /* that it is cut from */
    bool port;           /* it is the mirror image, and so is also seen from outside the hull */
    bool placed_by_user;
    double angle; /* by which it has been turned to lie there, anticlockwise and in radians */
} BtNestPiece;

typedef struct {
    double size[2], thickness;
    GArray *pieces;  /* of BtNestPiece */
    unsigned number; /* by which a BtPlacement names it; its index, unless sheets were left empty */
} BtStockSheet;

/* It borrows the parts. */
typedef struct {
    GArray *sheets;  /* of BtStockSheet; parts of different thicknesses never share one */
    double waste;    /* the share of the sheets' area that is not in a piece */
    double mass;     /* of the pieces whose thickness is known, in kg */
    double gap;      /* that is kept between pieces, and from the edge of a sheet */
    double stock[2]; /* the size of a sheet, with the longer side first; 0 if none is given */
} BtNest;
