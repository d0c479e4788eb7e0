#include "core/plates/nest.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/plates/material.h"
#include "core/plates/pack.h"
#include "core/plates/pieces.h"

/* The share of the work that goes into dividing parts. */
static const double DIVIDING = 0.3;

static void sheet_clear(void *data)
{
    g_array_unref(((BtStockSheet *)data)->pieces);
}

static unsigned unused_number(const BtNest *nest, unsigned from)
{
    while (bt_nest_sheet_numbered(nest, from))
        from++;
    return from;
}

/* Takes the piece's part, and makes the sheet if there is none with this number. */
static void put_on_sheet(BtNest *nest, unsigned number, BtNestPiece *piece)
{
    if (!bt_nest_sheet_numbered(nest, number)) {
        const BtStockSheet sheet = {
            {nest->stock[0], nest->stock[1]}, piece->part->thickness, bt_piece_array_new(), number};
        g_array_append_val(nest->sheets, sheet);
    }
    g_array_append_val(bt_nest_sheet_numbered(nest, number)->pieces, *piece);
    piece->part = NULL;
}

static void follow_placement(BtNest *nest, GArray *pieces, const BtPlacement *placement,
                             BtParts *parts)
{
    static const char *const FAULTS[] = {
        [BT_FIT_OVERLAPS] =
            N_("where it was placed, it is too near another placed piece, so it has "
               "been nested elsewhere; place it again"),
        [BT_FIT_OFF_SHEET] =
            N_("where it was placed, it is not within the edge of the sheet, so it has "
               "been nested elsewhere; place it again"),
        [BT_FIT_THICKNESS] =
            N_("it was placed on a sheet of another thickness, so it has been nested "
               "elsewhere; place it again"),
        [BT_FIT_NO_PIECE] =
            N_("it was placed by hand, but there is no longer such a piece; clear its "
               "placement")};
    BtFit fit = BT_FIT_NO_PIECE;
    for (size_t k = 0; k < pieces->len && fit == BT_FIT_NO_PIECE; k++) {
        BtNestPiece *piece = &g_array_index(pieces, BtNestPiece, k);
        if (!piece->part || !bt_placement_is_of(placement, piece))
            continue;
        fit = bt_piece_fit(nest, piece, placement);
        if (fit == BT_FIT_CLEAR) {
            bt_piece_place(piece, placement);
            put_on_sheet(nest, placement->sheet, piece);
            return;
        }
    }
    bt_parts_add_problem(parts, BT_PROBLEM_PLACEMENT, placement->piece, "%s", _(FAULTS[fit]));
}

/* Adds the pieces that are on sheets of this thickness, and returns those sheets' numbers. */
static GArray *add_fixed(GArray *items, const BtNest *nest, double thickness)
{
    GArray *numbers = g_array_new(false, false, sizeof(unsigned));
    for (size_t k = 0; k < nest->sheets->len; k++) {
        const BtStockSheet *sheet = &g_array_index(nest->sheets, BtStockSheet, k);
        if (sheet->thickness != thickness)
            continue;
        for (size_t i = 0; i < sheet->pieces->len; i++) {
            const BtPacked item = {g_array_index(sheet->pieces, BtNestPiece, i).part, true,
                                   numbers->len};
            g_array_append_val(items, item);
        }
        g_array_append_val(numbers, sheet->number);
    }
    return numbers;
}

static bool is_waiting(const BtNestPiece *piece, const BtStock *stock)
{
    return piece->part && bt_stock_holds(stock, piece->part, piece->part->outline);
}

/* Nests the waiting pieces of one thickness. `stage` is moved on to their share of the work. */
static bool nest_thickness(BtNest *nest, GArray *pieces, double thickness, const BtStock *stock,
                           BtStage *stage)
{
    g_autoptr(GArray) items = g_array_new(false, false, sizeof(BtPacked));
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    for (size_t k = 0; k < pieces->len; k++) {
        BtNestPiece *piece = &g_array_index(pieces, BtNestPiece, k);
        if (piece->whole->thickness == thickness && is_waiting(piece, stock)) {
            g_ptr_array_add(waiting, piece);
            g_array_append_vals(items, &(BtPacked){piece->part}, 1);
        }
    }
    g_autoptr(GArray) numbers = add_fixed(items, nest, thickness);
    stage->from = stage->to;
    stage->to += (1 - DIVIDING) * waiting->len / pieces->len;
    if (!bt_pack(items, stock, bt_stage_progress, stage))
        return false;
    unsigned next = 0;
    for (size_t k = 0; k < waiting->len; k++) {
        const BtPacked *item = &g_array_index(items, BtPacked, k);
        for (; numbers->len <= item->sheet; next++) {
            next = unused_number(nest, next);
            g_array_append_val(numbers, next);
        }
        BtNestPiece *piece = waiting->pdata[k];
        piece->angle = item->angle;
        bt_part_move(piece->part, bt_xy_at_angle(item->angle), item->shift);
        put_on_sheet(nest, g_array_index(numbers, unsigned, item->sheet), piece);
    }
    return true;
}

static void put_on_own_sheet(BtNest *nest, BtNestPiece *piece, const BtStock *stock)
{
    BtXY along = bt_stock_direction(stock, piece->part);
    along = along.x < 0 ? (BtXY){-along.x, -along.y} : along;
    piece->angle = -atan2(along.y, along.x);
    bt_part_turn(piece->part, bt_xy_at_angle(piece->angle));
    bt_part_move(piece->part, (BtXY){1, 0}, (BtXY){nest->gap, nest->gap});
    const unsigned number = unused_number(nest, nest->sheets->len);
    put_on_sheet(nest, number, piece);
    double *size = bt_nest_sheet_numbered(nest, number)->size;
    size[0] = size[1] = 0;
}

static int compare_sheets(const void *first, const void *second)
{
    const BtStockSheet *a = first, *b = second;
    return (a->number > b->number) - (a->number < b->number);
}

/* Gives a size to each sheet that has none, and adds up the waste and the mass. */
static void measure(BtNest *nest, double density)
{
    double used = 0, area = 0;
    for (size_t k = 0; k < nest->sheets->len; k++) {
        BtStockSheet *sheet = &g_array_index(nest->sheets, BtStockSheet, k);
        const bool sized = sheet->size[0] > 0;
        for (size_t i = 0; i < sheet->pieces->len; i++) {
            const BtPart *part = g_array_index(sheet->pieces, BtNestPiece, i).part;
            BtXY low, high;
            bt_outline_bounds(part->outline, &low, &high);
            if (!sized) {
                sheet->size[0] = MAX(sheet->size[0], high.x + nest->gap);
                sheet->size[1] = MAX(sheet->size[1], high.y + nest->gap);
            }
            used += bt_part_area(part);
            nest->mass += bt_part_area(part) * part->thickness * density;
        }
        area += sheet->size[0] * sheet->size[1];
    }
    nest->waste = area > 0 ? 1 - used / area : 0;
}

static bool nest_pieces(BtNest *nest, GArray *pieces, const BtStock *stock, BtStage *stage)
{
    for (size_t k = 0; k < pieces->len; k++) {
        const BtNestPiece *piece = &g_array_index(pieces, BtNestPiece, k);
        if (is_waiting(piece, stock) &&
            !nest_thickness(nest, pieces, piece->whole->thickness, stock, stage))
            return false;
    }
    for (size_t k = 0; k < pieces->len; k++)
        if (g_array_index(pieces, BtNestPiece, k).part)
            put_on_own_sheet(nest, &g_array_index(pieces, BtNestPiece, k), stock);
    g_array_sort(nest->sheets, compare_sheets);
    return true;
}

BtNest *bt_nest(BtParts *parts, const BtPlating *plating, BtNotation notation,
                BtProgressFunc *progress, void *data, GError **error)
{
    const BtStock stock = bt_stock_of(plating);
    g_autoptr(BtNest) nest = g_new(BtNest, 1);
    *nest = (BtNest){g_array_new(false, false, sizeof(BtStockSheet)), .gap = stock.gap,
                     .stock = {stock.size[0], stock.size[1]}};
    g_array_set_clear_func(nest->sheets, sheet_clear);
    BtStage stage = {progress, data, 0, DIVIDING};
    g_autoptr(GArray) pieces = bt_list_pieces(parts, plating, notation, bt_stage_progress, &stage);
    for (size_t k = 0; pieces && k < plating->n_placements; k++)
        follow_placement(nest, pieces, &plating->placements[k], parts);
    if (!pieces || !nest_pieces(nest, pieces, &stock, &stage)) {
        bt_set_error(error, BT_ERROR_CANCELLED, "nesting was cancelled");
        return NULL;
    }
    measure(nest, bt_plating_density(plating));
    return g_steal_pointer(&nest);
}

void bt_nest_free(BtNest *nest)
{
    if (!nest)
        return;
    g_array_unref(nest->sheets);
    g_free(nest);
}
