#include "core/report/bevel-tables.h"

#include "core/report/part-tables.h"

static double degrees(double angle)
{
    return angle * 180 / G_PI;
}

static BtColumn angle_column(const char *key, const char *title)
{
    return (BtColumn){key, title, "°", 1, 1};
}

static BtTable *settings_table(const BtParts *parts, BtNotation notation)
{
    const BtColumn columns[] = {{"name", "Part"},
                                bt_part_length_column("x", "Face at x", notation),
                                {"body", "Body lies"},
                                angle_column("rake", "Top leans aft")};
    BtTable *table = bt_table_new("frames", "Setting up");
    bt_table_add_columns(table, columns, G_N_ELEMENTS(columns));
    for (size_t k = 0; k < parts->settings->len; k++) {
        const BtSetting *setting = &g_array_index(parts->settings, BtSetting, k);
        bt_table_text(table, setting->name);
        bt_add_part_length(table, setting->x, notation);
        bt_table_text(table, setting->forward ? "forward" : "aft");
        bt_table_number(table, degrees(setting->rake));
    }
    return table;
}

static BtTable *bevels_table(const BtParts *parts, BtBevelKind kind, BtNotation notation)
{
    static const struct {
        const char *key, *title, *subject, *angle;
    } WORDS[] = {
        [BT_BEVEL_FRAME] = {"frame_bevels", "Bevels of frames and transoms", "Part",
                            "Closing forward"},
        [BT_BEVEL_STEM] = {"stem_bevels", "Bevels of the stem", "Part", "To the centreplane"},
        [BT_BEVEL_SEAM] = {"seam_bevels", "Bevels of seams", "Seam", "Skin turns by"}};
    const BtUnit small = bt_notation_unit(notation) == BT_UNIT_FT ? BT_UNIT_IN : BT_UNIT_MM;
    const BtColumn columns[] = {
        {"name", WORDS[kind].subject},
        {"place", "Place"},
        bt_part_length_column("x", kind == BT_BEVEL_FRAME ? NULL : "x", notation),
        bt_part_length_column("y", "Half-breadth", notation),
        bt_part_length_column("z", "Height", notation),
        angle_column("angle", WORDS[kind].angle)};
    BtTable *table = bt_table_new(WORDS[kind].key, WORDS[kind].title);
    bt_table_add_columns(table, columns, G_N_ELEMENTS(columns));
    if (kind == BT_BEVEL_FRAME)
        bt_table_add_column(table, (BtColumn){"taken_off", "Taken off", bt_unit_symbol(small),
                                              bt_unit_metres(small), small == BT_UNIT_IN ? 2 : 1});
    if (kind == BT_BEVEL_SEAM)
        bt_table_add_column(table, angle_column("mitre", "Each edge"));
    for (size_t k = 0; k < parts->bevels->len; k++) {
        const BtBevel *bevel = &g_array_index(parts->bevels, BtBevel, k);
        if (bevel->kind != kind)
            continue;
        bt_table_text(table, bevel->subject);
        bt_table_text(table, bevel->place);
        bt_add_part_length(table, bevel->at.x, notation);
        bt_add_part_length(table, bevel->at.y, notation);
        bt_add_part_length(table, bevel->at.z, notation);
        bt_table_number(table, degrees(bevel->angle));
        if (kind != BT_BEVEL_STEM)
            bt_table_number(table,
                            kind == BT_BEVEL_FRAME ? bevel->taken_off : degrees(bevel->angle) / 2);
    }
    return table;
}

void bt_add_bevel_tables(GPtrArray *tables, const BtParts *parts, BtNotation notation)
{
    g_ptr_array_add(tables, settings_table(parts, notation));
    for (BtBevelKind kind = BT_BEVEL_FRAME; kind <= BT_BEVEL_SEAM; kind++)
        g_ptr_array_add(tables, bevels_table(parts, kind, notation));
}
