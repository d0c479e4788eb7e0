#include "core/plates/nest.h"

#include "core/plates/material.h"

static void piece_clear(void *data)
{
    bt_part_free(((BtPiece *)data)->part);
}

static void sheet_clear(void *data)
{
    g_array_unref(((BtStockSheet *)data)->pieces);
}

static void add_sheet(BtNest *nest, const BtPlating *plating, const BtPart *whole, bool port)
{
    const char *side = port ? ", port" : ", starboard";
    g_autofree char *name = g_strconcat(whole->name, whole->mirrored ? side : "", NULL);
    const BtPiece piece = {bt_part_copy(whole, name), whole, port};
    piece.part->mirrored = false;
    if (port)
        bt_part_mirror(piece.part);
    bt_part_turn(piece.part, (BtXY){1, 0});
    bt_part_move(piece.part, (BtXY){1, 0}, (BtXY){nest->gap, nest->gap});
    BtXY low, high;
    bt_outline_bounds(piece.part->outline, &low, &high);
    const BtStockSheet sheet = {
        {MAX(plating->stock[0], high.x + nest->gap), MAX(plating->stock[1], high.y + nest->gap)},
        whole->thickness,
        g_array_new(false, false, sizeof(BtPiece)),
        nest->sheets->len};
    g_array_set_clear_func(sheet.pieces, piece_clear);
    g_array_append_val(sheet.pieces, piece);
    g_array_append_val(nest->sheets, sheet);
    nest->mass += bt_part_area(whole) * whole->thickness * bt_plating_density(plating);
}

BtNest *bt_nest(BtParts *parts, const BtPlating *plating, BtNotation notation,
                BtProgressFunc *progress, void *data, GError **error)
{
    BtNest *nest = g_new(BtNest, 1);
    *nest = (BtNest){g_array_new(false, false, sizeof(BtStockSheet)),
                     .gap = plating->gap > 0 ? plating->gap : 0.01};
    g_array_set_clear_func(nest->sheets, sheet_clear);
    double used = 0, area = 0;
    for (size_t k = 0; k < parts->parts->len; k++) {
        const BtPart *whole = parts->parts->pdata[k];
        for (int port = 0; whole->outline->len > 0 && port <= whole->mirrored; port++) {
            add_sheet(nest, plating, whole, port);
            const double *size =
                g_array_index(nest->sheets, BtStockSheet, nest->sheets->len - 1).size;
            used += bt_part_area(whole);
            area += size[0] * size[1];
        }
    }
    nest->waste = area > 0 ? 1 - used / area : 0;
    return nest;
}

void bt_nest_free(BtNest *nest)
{
    if (!nest)
        return;
    g_array_unref(nest->sheets);
    g_free(nest);
}
