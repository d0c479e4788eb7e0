#include "core/report/part-tables.h"

#include "core/base/list.h"
#include "core/plates/material.h"

static bool is_in_feet(BtNotation notation)
{
    return bt_notation_unit(notation) == BT_UNIT_FT;
}

void bt_add_part_length(BtTable *table, double length, BtNotation notation)
{
    bt_table_both(table, length,
                  isfinite(length) ? bt_length_text(length, notation, 0.001).text : "-");
}

BtColumn bt_part_length_column(const char *key, const char *title, BtNotation notation)
{
    return (BtColumn){key, title, bt_notation_key(notation),
                      bt_unit_metres(bt_notation_unit(notation)), 3};
}

BtTable *bt_parts_table(const BtParts *parts, const BtPlating *plating, BtNotation notation)
{
    const bool feet = is_in_feet(notation);
    const double foot = bt_unit_metres(BT_UNIT_FT);
    const BtColumn columns[] = {{"name", "Part"},
                                {"kind"},
                                {"count", "Number", NULL, 1, 0},
                                bt_part_length_column("length", "Length", notation),
                                bt_part_length_column("width", "Width", notation),
                                bt_part_length_column("edge_set", "Edge set", notation),
                                bt_part_length_column("least_radius", "Tightest bend", notation),
                                {"area", "Area", feet ? "ft²" : "m²", feet ? foot * foot : 1, 3},
                                {"mass", plating->thickness > 0 ? "Weight" : NULL,
                                 feet ? "lb" : "kg", feet ? BT_POUND : 1, 1},
                                {"stretch", "Stretch", "%", 0.01, 3},
                                {"shrink", "Shrink", "%", 0.01, 3}};
    BtTable *table = bt_table_new("parts", "Parts");
    bt_table_add_columns(table, columns, G_N_ELEMENTS(columns));
    for (size_t k = 0; k < parts->parts->len; k++) {
        const BtPart *part = parts->parts->pdata[k];
        const bool flat = part->outline->len > 0;
        const double area = flat ? bt_part_area(part) : NAN;
        BtXY low, high;
        bt_outline_bounds(part->outline, &low, &high);
        bt_table_text(table, part->name);
        bt_table_text(table, bt_part_kind_key(part->kind));
        bt_table_number(table, 1 + part->mirrored);
        bt_add_part_length(table, high.x - low.x, notation);
        bt_add_part_length(table, high.y - low.y, notation);
        bt_add_part_length(table, flat && part->mesh ? part->edge_set : NAN, notation);
        bt_add_part_length(table,
                           flat && part->curvature.value > 1e-3 ? 1 / part->curvature.value : NAN,
                           notation);
        bt_table_numbers(
            table,
            (double[]){area,
                       part->thickness > 0 ? area * part->thickness * bt_plating_density(plating)
                                           : NAN,
                       flat ? part->stretch.value : NAN, flat ? part->shrink.value : NAN},
            4);
    }
    return table;
}

BtTable *bt_joins_table(const BtParts *parts, BtNotation notation)
{
    const bool feet = is_in_feet(notation);
    const BtColumn columns[] = {{"name", "Seam"},
                                bt_part_length_column("length", "Length", notation),
                                {"mismatch", "Upper edge longer by", feet ? "in" : "mm",
                                 bt_unit_metres(feet ? BT_UNIT_IN : BT_UNIT_MM), feet ? 3 : 1}};
    BtTable *table = bt_table_new("seams", "Seams");
    bt_table_add_columns(table, columns, G_N_ELEMENTS(columns));
    for (size_t k = 0; k < parts->joins->len; k++) {
        const BtJoin *join = &g_array_index(parts->joins, BtJoin, k);
        bt_table_text(table, join->name);
        bt_add_part_length(table, join->length, notation);
        bt_table_number(table, join->mismatch);
    }
    return table;
}
