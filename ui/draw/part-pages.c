#include "ui/draw/part-pages.h"

#include "core/plates/expansion.h"
#include "core/plates/lettering.h"
#include "core/plates/material.h"
#include "core/report/coordinate-tables.h"
#include "core/report/develop-tables.h"
#include "ui/draw/flat-view.h"
#include "ui/draw/sheet-layout.h"

/* In points: the height of a heading, and the width of one group of a folded table's columns. */
static const double HEADING = 20, GROUP_WIDTH = 175;

/* A table is folded only into groups of at least this many rows. */
enum { FEWEST_ROWS = 4 };

static void draw_heading(BtPen *pen, BtBox box, const char *text)
{
    bt_pen_font(pen, 1.25, true);
    bt_pen_text(pen, (BtSpot){box.x, box.y}, (BtSpot){0, 0}, pen->style->ink, text);
    bt_pen_font(pen, 1, false);
}

void bt_problem_pages(const BtCutting *cutting, BtPages *pages, bool only_missing)
{
    BtPen *pen = bt_pages_pen(pages);
    const BtBox room = bt_pages_room(pages);
    double *y = bt_pages_filled(pages);
    bool headed = false;
    for (size_t k = 0; k < cutting->parts->problems->len; k++) {
        const BtPartProblem *problem = &g_array_index(cutting->parts->problems, BtPartProblem, k);
        if (only_missing && problem->kind != BT_PROBLEM_NOT_FLAT &&
            problem->kind != BT_PROBLEM_STOCK)
            continue;
        g_autofree char *text = g_strdup_printf("%s: %s.", problem->subject, problem->text);
        if (*y > room.y + room.height - HEADING - 4 * pen->font) {
            bt_pages_next(pages, "Warnings", NULL);
            *y = room.y;
        }
        if (!headed) {
            draw_heading(pen, (BtBox){room.x, *y}, "Warnings");
            *y += HEADING;
            headed = true;
        }
        *y +=
            bt_pen_paragraph(pen, bt_box_inset(room, 0, *y - room.y, 0, 0), pen->style->ink, text) +
            pen->font / 2;
    }
}

/* Draws a heading and leaves room for a drawing under it, at the top of `box`. Sets the box to what
 * is left below them. */
static BtFlatView head_drawing(BtPen *pen, const BtDrawing *drawing, BtBox *box, double most_height)
{
    const BtXY size = bt_xy_minus(drawing->high, drawing->low);
    const double height = MIN(most_height - HEADING, box->width * size.y / size.x);
    const BtFlatView view =
        bt_flat_view(drawing, (BtBox){box->x, box->y + HEADING, box->width, height});
    draw_heading(pen, *box, drawing->title);
    *box = bt_box_inset(*box, 0, HEADING + height + pen->font, 0, 0);
    return view;
}

/* As many to a page as fit. */
static void draw_sheets(const BtCutting *c, BtPages *pages)
{
    BtPen *pen = bt_pages_pen(pages);
    const BtBox room = bt_pages_room(pages);
    BtBox rest = {0};
    for (size_t k = 0; k < c->nest->sheets->len; k++) {
        g_autoptr(BtDrawing) drawing = bt_sheet_drawing(c->nest, k, c->plating, c->notation);
        const double *size = g_array_index(c->nest->sheets, BtStockSheet, k).size;
        if (rest.height < HEADING + room.width * size[1] / size[0]) {
            bt_pages_next(pages, "Nesting", "Not to scale.");
            rest = room;
        }
        const BtFlatView view = head_drawing(pen, drawing, &rest, rest.height);
        bt_draw_material(pen, &view, drawing);
        bt_draw_flat(pen, &view, drawing);
    }
}

/* The table without the columns of the sheet and the part, and with its rows shared among several
 * groups of columns, so that it fills the width of a page. */
static BtCells *folded(const BtTable *table, size_t skipped, size_t groups)
{
    g_autoptr(BtCells) cells = bt_table_cells(table, false);
    const size_t n_rows = bt_table_n_rows(table), width = bt_cells_n_columns(cells) - skipped,
                 rows = MAX((n_rows + groups - 1) / groups, FEWEST_ROWS);
    BtCells *out = bt_cells_new(bt_table_title(table));
    for (size_t r = 0; r < n_rows; r++)
        for (size_t c = 0; c < width; c++) {
            const size_t column = r / rows * (width + 1) + c;
            bt_cells_put(out, 0, column, bt_cells_at(cells, 0, skipped + c), NULL);
            bt_cells_put(out, r % rows + 1, column, bt_cells_at(cells, r + 1, skipped + c), NULL);
        }
    /* A blank heading holds the groups apart. Spaces of no width keep it from being trimmed. */
    for (size_t c = width; c < bt_cells_n_columns(out); c += width + 1)
        bt_cells_put_text(out, 0, c, "\u200b\u2003\u200b", NULL);
    return out;
}

static void draw_coordinates(const BtCutting *c, const BtMarkedPart *marked, const char *remark,
                             BtPages *pages)
{
    g_autoptr(GPtrArray) tables = bt_coordinate_tables(marked, 1, c->notation);
    const size_t groups = (size_t)(bt_pages_room(pages).width / GROUP_WIDTH);
    for (size_t k = 0; k < tables->len; k++) {
        /* The check lengths have wider headings. */
        g_autoptr(BtCells) cells =
            folded(tables->pdata[k], 1 + (marked->sheet > 0), groups - (k + 1 == tables->len));
        bt_pages_cells(pages, marked->part->name, remark, cells, 0);
    }
}

/* Starts a page with a part at its top, and lets tables follow. */
static void draw_part(const BtCutting *c, const BtPart *part, bool strain, const char *remark,
                      BtPages *pages)
{
    BtPen *pen = bt_pages_pen(pages);
    BtBox rest = bt_pages_room(pages);
    g_autoptr(BtDrawing) drawing = bt_part_drawing(part, c->plating, c->notation);
    const double limit = bt_plating_most_strain(c->plating), full = bt_strain_range(part, limit);
    bt_pages_next(pages, part->name, remark);
    const BtFlatView view = head_drawing(pen, drawing, &rest, 0.55 * rest.height);
    bt_draw_material(pen, &view, drawing);
    if (strain && part->mesh) {
        const double height = BT_STRAIN_LEGEND_LINES * pen->font;
        g_autofree char *text = g_strdup_printf("It is stretched by at most %s %% and shrunk by at "
                                                "most %s %%. The material takes %s %%.",
                                                bt_number_fixed(100 * part->stretch.value, 3).text,
                                                bt_number_fixed(100 * part->shrink.value, 3).text,
                                                bt_number_brief(100 * limit).text);
        bt_draw_strain(pen, &view, part, full);
        bt_draw_strain_legend(pen, (BtBox){rest.x, rest.y, rest.width, height}, full);
        bt_pen_text(pen, (BtSpot){rest.x + rest.width, rest.y + height / 2}, (BtSpot){1, 0.5},
                    pen->style->ink, text);
        rest.y += height;
    }
    bt_draw_flat(pen, &view, drawing);
    *bt_pages_filled(pages) = rest.y;
}

/* With `strain`, a part that does not lie on a sheet has its strain map. */
static void draw_marked_parts(const BtCutting *c, bool strain, BtPages *pages)
{
    g_autoptr(GArray) all = bt_marked_parts(c->parts, c->nest, c->plating);
    for (size_t k = 0; k < all->len; k++) {
        const BtMarkedPart *marked = &g_array_index(all, BtMarkedPart, k);
        g_autofree char *remark =
            marked->sheet > 0 ? g_strdup_printf("On sheet %zu of the stock. %s", marked->sheet,
                                                bt_coordinates_remark(c->plating))
                              : g_strdup(bt_coordinates_remark(c->plating));
        draw_part(c, marked->part, strain, remark, pages);
        draw_coordinates(c, marked, remark, pages);
    }
}

void bt_coordinate_pages(const BtCutting *cutting, BtPages *pages)
{
    bt_problem_pages(cutting, pages, true);
    if (cutting->plating->stock[0] > 0)
        draw_sheets(cutting, pages);
    draw_marked_parts(cutting, false, pages);
}

void bt_booklet_pages(const BtCutting *cutting, BtPages *pages)
{
    g_autoptr(GPtrArray) tables =
        bt_develop_tables(cutting->parts, cutting->nest, cutting->plating, cutting->notation);
    bt_pages_tables(pages, "Parts", NULL, &(GPtrArray){tables->pdata, 1});
    bt_problem_pages(cutting, pages, false);
    bt_pages_tables(pages, "Parts", NULL, &(GPtrArray){tables->pdata + 1, tables->len - 1});
    /* Pieces on sheets have no strains, so the whole parts are shown before them. */
    for (size_t k = 0; cutting->plating->stock[0] > 0 && k < cutting->parts->parts->len; k++) {
        const BtPart *part = cutting->parts->parts->pdata[k];
        if (part->mesh && part->outline->len > 0)
            draw_part(cutting, part, true, "The whole part, not to scale.", pages);
    }
    draw_sheets(cutting, pages);
    draw_marked_parts(cutting, true, pages);
}

void bt_expansion_page(const BtCutting *c, BtPages *pages)
{
    g_autoptr(BtDrawing) drawing =
        bt_shell_expansion(c->hull, c->surface, c->plating, c->parts, c->notation);
    const BtBox room = bt_pages_room(pages);
    const BtSheet sheet = {room, 1000 * BT_MM, c->notation};
    const double scale = bt_sheet_scale(&sheet, bt_flat_view(drawing, room).scale.x);
    const BtXY size = bt_xy_minus(drawing->high, drawing->low);
    const double spare = (room.width - size.x * sheet.metre / scale) / 2;
    const BtFlatView view = bt_flat_view(drawing, bt_box_inset(room, spare, 0, spare, 0));
    g_autofree char *remark = g_strdup_printf(
        "Scale 1:%s. The starboard side, from outside. Girths from the keel are true, but this is "
        "a map and not a pattern: do not cut from it.",
        bt_number_brief(scale).text);
    bt_pages_next(pages, drawing->title, remark);
    bt_draw_flat(bt_pages_pen(pages), &view, drawing);
}
