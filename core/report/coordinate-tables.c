#include "core/report/coordinate-tables.h"

#include "core/plates/coordinates.h"
#include "core/plates/lettering.h"

/* In metres. */
static const double RESOLUTION = 0.001;

GArray *bt_marked_parts(const BtParts *parts, const BtNest *nest, const BtPlating *plating)
{
    GArray *marked = g_array_new(false, false, sizeof(BtMarkedPart));
    const bool nested = plating->stock[0] > 0;
    for (size_t k = 0; !nested && k < parts->parts->len; k++)
        if (((const BtPart *)parts->parts->pdata[k])->outline->len > 0)
            g_array_append_vals(marked, &(BtMarkedPart){parts->parts->pdata[k]}, 1);
    for (size_t k = 0; nested && k < nest->sheets->len; k++) {
        const GArray *pieces = g_array_index(nest->sheets, BtStockSheet, k).pieces;
        for (size_t i = 0; i < pieces->len; i++)
            g_array_append_vals(
                marked, &(BtMarkedPart){g_array_index(pieces, BtNestPiece, i).part, k + 1}, 1);
    }
    return marked;
}

const char *bt_coordinates_remark(const BtPlating *plating)
{
    return plating->stock[0] > 0
               ? "Measure x along the sheet and y across it, from its lower left corner."
               : "Measure x along a base line that touches the part from below, and y up from it.";
}

typedef struct {
    const BtMarkedPart *marked;
    BtNotation notation;
    double step;
} Rows;

/* `name` is the heading of a column of text before the lengths, or NULL. */
static BtTable *new_table(const char *title, const char *name, const char *const *lengths,
                          bool nested, BtNotation notation)
{
    const double unit = bt_unit_metres(bt_notation_unit(notation));
    BtTable *table = bt_table_new(NULL, title);
    bt_table_add_columns(
        table, (BtColumn[]){{NULL, nested ? "Sheet" : NULL}, {NULL, "Part"}, {NULL, name}},
        name ? 3 : 2);
    for (; *lengths; lengths++)
        bt_table_add_column(table, (BtColumn){NULL, *lengths, bt_notation_key(notation), unit,
                                              (int)ceil(log10(unit / RESOLUTION) - 1e-6)});
    return table;
}

static void add_row(BtTable *table, const Rows *rows, const char *name, const double *lengths,
                    size_t n)
{
    bt_table_number(table, (double)rows->marked->sheet);
    bt_table_text(table, rows->marked->part->name);
    if (name)
        bt_table_text(table, name);
    for (size_t k = 0; k < n; k++)
        if (isnan(lengths[k]))
            bt_table_text(table, "");
        else if (rows->notation == BT_NOTATION_EIGHTHS)
            bt_table_text(table, bt_length_text(lengths[k], rows->notation, RESOLUTION).text);
        else
            bt_table_number(table, round(lengths[k] / RESOLUTION) * RESOLUTION);
}

static void add_ordinates(BtTable *table, const Rows *rows)
{
    g_autoptr(GArray) ordinates = bt_part_ordinates(rows->marked->part, rows->step);
    for (size_t k = 0; k < ordinates->len; k++) {
        const BtOrdinate *o = &g_array_index(ordinates, BtOrdinate, k);
        add_row(table, rows, NULL, (double[]){o->x, o->lower, o->upper}, 3);
    }
}

static void add_point(BtTable *table, const Rows *rows, const char *name, BtXY p)
{
    add_row(table, rows, name, (double[]){p.x, p.y}, 2);
}

static void add_points(BtTable *table, const Rows *rows)
{
    const BtPart *part = rows->marked->part;
    for (size_t k = 0; k < part->corners->len; k++) {
        g_autofree char *name = g_strdup_printf("Corner %s", bt_corner_name(k).text);
        add_point(table, rows, name, bt_outline_point(part->corners, k));
    }
    for (size_t k = 0; k <= part->openings->len; k++) {
        g_autoptr(GArray) points = bt_outline_between_ordinates(
            part, k == 0 ? part->outline : part->openings->pdata[k - 1], rows->step);
        for (size_t i = 0; i < points->len; i++)
            add_point(table, rows, k == 0 ? "Edge" : "Opening", bt_outline_point(points, i));
    }
    for (size_t k = 0; k < part->lines->len; k++) {
        const BtPartLine *line = &g_array_index(part->lines, BtPartLine, k);
        g_autofree char *name = bt_part_line_name(line);
        g_autoptr(GArray) points = bt_line_coordinates(line->points, rows->step);
        for (size_t i = 0; i < (line->kind == BT_PART_LINE_TICK ? 1 : points->len); i++)
            add_point(table, rows, name, bt_outline_point(points, i));
    }
}

static void add_checks(BtTable *table, const Rows *rows)
{
    const GArray *checks = rows->marked->part->checks;
    for (size_t k = 0; k < checks->len; k++) {
        const BtPartCheck *check = &g_array_index(checks, BtPartCheck, k);
        g_autofree char *name = g_strdup_printf("%s to %s", bt_corner_name(check->from).text,
                                                bt_corner_name(check->to).text);
        add_row(table, rows, name, (double[]){check->straight, check->along}, 2);
    }
}

GPtrArray *bt_coordinate_tables(const BtMarkedPart *marked, size_t n, BtNotation notation)
{
    const bool nested = n > 0 && marked->sheet > 0;
    GPtrArray *tables = bt_tables_new();
    g_ptr_array_add(tables,
                    new_table("Edges", NULL, (const char *[]){"x", "Lower y", "Upper y", NULL},
                              nested, notation));
    g_ptr_array_add(
        tables, new_table("Points", "Point", (const char *[]){"x", "y", NULL}, nested, notation));
    g_ptr_array_add(tables, new_table("Check lengths", "Corners",
                                      (const char *[]){"Straight", "Along the edge", NULL}, nested,
                                      notation));
    for (size_t k = 0; k < n; k++) {
        const Rows rows = {&marked[k], notation, bt_coordinate_step(marked[k].part, notation)};
        add_ordinates(tables->pdata[0], &rows);
        add_points(tables->pdata[1], &rows);
        add_checks(tables->pdata[2], &rows);
    }
    return tables;
}
