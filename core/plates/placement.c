#include "core/plates/placement.h"

#include "core/base/error.h"

/* In metres: a piece may come this much nearer than the gap, so that one which was nested can be
 * placed where it is. */
static const double ROUNDING = 1e-6;

/* In metres: a sheet of no given size reaches no further than this. */
static const double LARGEST_SHEET = 1000;

/* A name that is too long is cut short, and ends in a digest of the whole. */
static void set_name(BtPlacement *placement, const char *name)
{
    enum { DIGEST = 8 };
    if (g_strlcpy(placement->piece, name, sizeof placement->piece) < sizeof placement->piece)
        return;
    const char *end;
    g_utf8_validate(placement->piece, sizeof placement->piece - DIGEST - 1, &end);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, name, -1);
    g_strlcpy(placement->piece + (end - placement->piece), digest, DIGEST + 1);
}

bool bt_placement_is_of(const BtPlacement *placement, const BtNestPiece *piece)
{
    BtPlacement own;
    set_name(&own, piece->part->name);
    return strncmp(own.piece, placement->piece, sizeof own.piece) == 0;
}

void bt_piece_place(BtNestPiece *piece, const BtPlacement *placement)
{
    const BtXY turn = bt_xy_at_angle(placement->angle - piece->angle);
    bt_part_move(piece->part, turn,
                 bt_xy_minus((BtXY){placement->x, placement->y},
                             bt_xy_turned(bt_outline_centre(piece->part->outline), turn)));
    piece->angle = placement->angle;
    piece->placed_by_user = true;
}

BtStockSheet *bt_nest_sheet_numbered(const BtNest *nest, unsigned number)
{
    for (size_t k = 0; k < nest->sheets->len; k++)
        if (g_array_index(nest->sheets, BtStockSheet, k).number == number)
            return &g_array_index(nest->sheets, BtStockSheet, k);
    return NULL;
}

BtPlacement bt_nest_placement(const BtNest *nest, const BtNestPiece *piece, size_t sheet,
                              BtXY shift, double angle)
{
    const BtXY centre = bt_outline_centre(piece->part->outline);
    const size_t last = nest->sheets->len - 1;
    BtPlacement placement = {
        .sheet =
            g_array_index(nest->sheets, BtStockSheet, MIN(sheet, last)).number + (sheet > last),
        .x = centre.x + shift.x,
        .y = centre.y + shift.y,
        .angle = remainder(piece->angle + angle, 2 * G_PI)};
    set_name(&placement, piece->part->name);
    return placement;
}

static bool is_on_sheet(const BtNest *nest, const BtPart *part)
{
    const double edge = nest->gap - ROUNDING;
    const BtXY size = nest->stock[0] > 0 ? (BtXY){nest->stock[0], nest->stock[1]}
                                         : (BtXY){LARGEST_SHEET, LARGEST_SHEET};
    BtXY low, high;
    bt_outline_bounds(part->outline, &low, &high);
    return low.x >= edge && low.y >= edge && high.x <= size.x - edge && high.y <= size.y - edge;
}

BtFit bt_piece_fit(const BtNest *nest, const BtNestPiece *piece, const BtPlacement *placement)
{
    g_autoptr(BtPart) part = bt_part_copy(piece->part, piece->part->name);
    bt_piece_place(&(BtNestPiece){part, .angle = piece->angle}, placement);
    if (!isfinite(placement->x + placement->y + placement->angle) || !is_on_sheet(nest, part))
        return BT_FIT_OFF_SHEET;
    const BtStockSheet *sheet = bt_nest_sheet_numbered(nest, placement->sheet);
    if (sheet && sheet->thickness != part->thickness)
        return BT_FIT_THICKNESS;
    BtFit fit = BT_FIT_CLEAR;
    for (size_t k = 0; sheet && k < sheet->pieces->len; k++) {
        const BtNestPiece *other = &g_array_index(sheet->pieces, BtNestPiece, k);
        if (other->part == piece->part || !bt_parts_near(part, other->part, nest->gap - ROUNDING))
            continue;
        if (other->placed_by_user)
            return BT_FIT_OVERLAPS;
        fit = BT_FIT_DISPLACES;
    }
    return fit;
}

BtFit bt_nest_fit(const BtNest *nest, const BtPlacement *placement)
{
    for (size_t k = 0; k < nest->sheets->len; k++) {
        const GArray *pieces = g_array_index(nest->sheets, BtStockSheet, k).pieces;
        for (size_t i = 0; i < pieces->len; i++)
            if (bt_placement_is_of(placement, &g_array_index(pieces, BtNestPiece, i)))
                return bt_piece_fit(nest, &g_array_index(pieces, BtNestPiece, i), placement);
    }
    return BT_FIT_NO_PIECE;
}

bool bt_plating_place(BtPlating *plating, const BtPlacement *placement, GError **error)
{
    unsigned k = 0;
    while (k < plating->n_placements &&
           !g_str_equal(plating->placements[k].piece, placement->piece))
        k++;
    if (k == BT_MAX_PLACEMENTS)
        return bt_fail(error, BT_ERROR_INVALID, "at most %d pieces can be placed by hand",
                       BT_MAX_PLACEMENTS);
    plating->placements[k] = *placement;
    plating->n_placements = MAX(plating->n_placements, k + 1);
    return true;
}
