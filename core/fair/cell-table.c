#include "core/fair/cell-table.h"

#include <math.h>

BtCellTable bt_cell_table(const BtHull *hull, BtAxis axis)
{
    const BtLineKind left_out = axis == BT_AXIS_Y ? BT_LINE_BUTTOCK : BT_LINE_WATERLINE;
    BtCellTable t = {axis, bt_hull_n_stations(hull),
                     .lines = g_new(const BtLine *, bt_hull_n_lines(hull) + 1)};
    /* From a line's id to the number of its column, counted from 1. */
    g_autoptr(GHashTable) columns = g_hash_table_new(NULL, NULL);
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        if (line->kind == left_out)
            continue;
        t.lines[t.n_columns++] = line;
        t.n_levels += !bt_line_is_named(line);
        g_hash_table_insert(columns, GUINT_TO_POINTER(line->id), GSIZE_TO_POINTER(t.n_columns));
    }
    t.x = g_new(double, t.n_rows + 1);
    t.points = g_new0(const BtPoint *, t.n_rows *t.n_columns + 1);
    t.values = g_new(double, t.n_rows *t.n_columns + 1);
    for (size_t i = 0, n; i < t.n_rows; i++) {
        const bool zeros = axis == BT_AXIS_Y && !bt_hull_is_appendage_station(hull, i);
        t.x[i] = bt_hull_station(hull, i)->x;
        for (size_t j = 0; j < t.n_columns; j++)
            *bt_cell_value(&t, i, j) = zeros && j < t.n_levels ? 0 : NAN;
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (const BtPoint *point = points; point < points + n; point++) {
            const size_t number =
                GPOINTER_TO_SIZE(g_hash_table_lookup(columns, GUINT_TO_POINTER(point->line)));
            if (number == 0)
                continue;
            const size_t cell = i * t.n_columns + number - 1;
            t.values[cell] = t.points[cell] ? NAN : bt_yz_get(point->datum, axis);
            t.points[cell] = point;
        }
    }
    return t;
}

void bt_cell_table_clear(BtCellTable *table)
{
    g_free(table->x);
    g_free(table->lines);
    g_free(table->points);
    g_free(table->values);
}
