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
} BtPiece;

typedef struct {
    double size[2], thickness;
    GArray *pieces; /* of BtPiece */
} BtStockSheet;

/* It borrows the parts. */
typedef struct {
    GArray *sheets; /* of BtStockSheet; parts of different thicknesses never share one */
    double waste;   /* the share of the sheets' area that is not in a piece */
    double mass;    /* of the pieces whose thickness is known, in kg */
} BtNest;

/* Every part that has an outline is placed, with its mirror image. With no stock, or for a part
 * that does not fit it, a sheet is made as large as is needed; the second adds a problem to
 * `parts`. `progress` may be NULL. Fails only when cancelled. */
BtNest *bt_nest(BtParts *parts, const BtPlating *plating, BtNotation notation,
                BtProgressFunc *progress, void *data, GError **error);
void bt_nest_free(BtNest *nest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtNest, bt_nest_free)
