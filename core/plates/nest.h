/* Lays parts out on sheets of stock. Lengths are metres. */
#pragma once

#include "core/base/length.h"
#include "core/base/progress.h"
#include "core/hull/plating.h"
#include "core/plates/parts.h"

/* One thing to cut: a part, its mirror image, or a length of either. */
typedef struct {
    /* As it lies on its sheet, with the sheet's corner at the origin and its length along x. It has
     * no mesh. Its name says which side it is for and which length it is, and no two are the same.
     */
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

/* Every part that has an outline is placed, with its mirror image. With no stock, or for a part
 * that does not fit it, a sheet is made as large as is needed; the second adds a problem to
 * `parts`. `progress` may be NULL. Fails only when cancelled. */
BtNest *bt_nest(BtParts *parts, const BtPlating *plating, BtNotation notation,
                BtProgressFunc *progress, void *data, GError **error);
void bt_nest_free(BtNest *nest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtNest, bt_nest_free)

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
