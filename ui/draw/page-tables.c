/* Lays tables out on pages, splitting those that are too long or too wide. */
#include "ui/draw/pages.h"

#include <math.h>
#include <string.h>

/* In points: the height of a row, and the space on each side of a cell's text. */
static const double ROW = 11, PADDING = 4;

typedef struct {
    BtPen *pen;
    const BtCells *cells;
    double *widths;
    bool *left;      /* whether each column is aligned left */
    size_t n_labels; /* the first columns, which are repeated on each part */
} Layout;

/* A long heading is broken at the space nearest its middle. */
static char *heading_of(const Layout *l, size_t column)
{
    char *text = g_strdelimit(g_strdup(bt_cells_at(l->cells, 0, column).text), "\n", ' '),
         *best = NULL;
    const char *middle = text + strlen(text) / 2;
    for (char *at = strchr(text, ' '); at && strlen(text) > 9 && !l->left[column];
         at = strchr(at + 1, ' '))
        if (!best || labs(at - middle) < labs(best - middle))
            best = at;
    if (best)
        *best = '\n';
    return text;
}

/* Sets the alignment and width of each column, which is at most `most`. */
static void measure_columns(const Layout *l, double most)
{
    for (size_t c = 0; c < bt_cells_n_columns(l->cells); c++) {
        l->left[c] = bt_column_is_text(l->cells, c);
        g_autofree char *heading = heading_of(l, c);
        bt_pen_font(l->pen, 0.9, true);
        double width = bt_pen_measure(l->pen, heading).x;
        bt_pen_font(l->pen, 0.9, c < l->n_labels);
        for (size_t r = 1; r < bt_cells_n_rows(l->cells); r++)
            if ((double)strlen(bt_cells_at(l->cells, r, c).text) * 0.75 * l->pen->font > width)
                width = fmax(width, bt_pen_measure(l->pen, bt_cells_at(l->cells, r, c).text).x);
        l->widths[c] = MIN(width + 2 * PADDING, most);
    }
}

/* Draws the heading, and the rows from `first` up to but not including `end`. */
static void draw_column(const Layout *l, size_t c, BtSpot at, size_t first, size_t end)
{
    BtPen *pen = l->pen;
    g_autofree char *heading = heading_of(l, c);
    const BtSpot anchor = {l->left[c] ? 0 : 1, 0.5};
    const double x = at.x + (l->left[c] ? PADDING : l->widths[c] - PADDING);
    cairo_save(pen->cr);
    bt_pen_box(pen, (BtBox){at.x, at.y, l->widths[c], ROW * (double)(end - first + 2)});
    cairo_clip(pen->cr);
    bt_pen_font(pen, 0.9, true);
    pango_layout_set_alignment(pen->layout, l->left[c] ? PANGO_ALIGN_LEFT : PANGO_ALIGN_RIGHT);
    bt_pen_text(pen, (BtSpot){x, at.y + 2 * ROW - 2}, (BtSpot){anchor.x, 1}, pen->style->ink,
                heading);
    pango_layout_set_alignment(pen->layout, PANGO_ALIGN_LEFT);
    bt_pen_font(pen, 0.9, c < l->n_labels && !l->left[c]);
    for (size_t r = first; r < end; r++) {
        const double y = at.y + ROW * (double)(r - first + 2);
        if ((r - first) % 2)
            bt_pen_fill(pen, (BtBox){at.x, y, l->widths[c], ROW}, pen->style->panel, 1);
        bt_pen_text(pen, (BtSpot){x, y + ROW / 2}, anchor, pen->style->ink,
                    bt_cells_at(l->cells, r, c).text);
    }
    bt_pen_line(pen, (BtSpot){at.x, at.y + 2 * ROW}, (BtSpot){at.x + l->widths[c], at.y + 2 * ROW});
    bt_pen_stroke(pen, pen->style->ink, 1);
    cairo_restore(pen->cr);
}

/* Draws the label columns, and then as many columns from `first` as fit. Returns the first that did
 * not. */
static size_t draw_part(const Layout *l, BtBox room, size_t first, const size_t rows[2])
{
    size_t c = 0;
    for (double x = room.x; c < bt_cells_n_columns(l->cells) &&
                            (c <= first || x + l->widths[c] <= room.x + room.width);) {
        draw_column(l, c, (BtSpot){x, room.y}, rows[0], rows[1]);
        x += l->widths[c++];
        if (c == l->n_labels)
            c = first;
    }
    return c;
}

void bt_pages_cells(BtPages *pages, const char *title, const char *remark, const BtCells *cells,
                    size_t n_labels)
{
    const size_t n = bt_cells_n_columns(cells), n_rows = bt_cells_n_rows(cells);
    const BtBox room = bt_pages_room(pages);
    g_autofree double *widths = g_new0(double, n + 1);
    g_autofree bool *left = g_new0(bool, n + 1);
    const Layout l = {bt_pages_pen(pages), cells, widths, left, n_labels};
    measure_columns(&l, room.width / 2);
    double *filled = bt_pages_filled(pages);
    for (size_t first = n_labels, next = n; first < n; first = next)
        for (size_t rows[2] = {1, 1}; rows[1] < n_rows; rows[0] = rows[1]) {
            const double needed = ROW * (double)(n_rows - rows[0] + 4),
                         spare = room.y + room.height - *filled;
            if (spare < (needed > room.height ? 14 * ROW : needed)) {
                bt_pages_next(pages, title, remark);
                *filled = room.y;
            }
            bt_pen_font(l.pen, 1.15, true);
            bt_pen_text(l.pen, (BtSpot){room.x + PADDING, *filled}, (BtSpot){0, 0},
                        l.pen->style->ink, bt_cells_name(cells));
            const BtBox rest = bt_box_inset(room, 0, *filled - room.y + 1.3 * ROW, 0, 0);
            rows[1] = MIN(n_rows, rows[0] + (size_t)(rest.height / ROW) - 2);
            next = draw_part(&l, rest, first, rows);
            *filled = rest.y + ROW * (double)(rows[1] - rows[0] + 3) + PADDING;
        }
    bt_pen_font(l.pen, 1, false);
}

/* The table's cells, with a row of headings added if it is a list of names and values. */
static BtCells *headed_cells(const BtTable *table)
{
    if (!bt_table_is_single_row(table))
        return bt_table_cells(table, false);
    g_autoptr(BtCells) turned = bt_table_cells(table, true);
    BtCells *cells = bt_cells_new(bt_cells_name(turned));
    bt_cells_put_text(cells, 0, 0, "Quantity", NULL);
    bt_cells_put_text(cells, 0, 1, "Value", NULL);
    for (size_t r = 0; r < bt_cells_n_rows(turned); r++)
        for (size_t c = 0; c < bt_cells_n_columns(turned); c++)
            bt_cells_put(cells, r + 1, c, bt_cells_at(turned, r, c), NULL);
    return cells;
}

void bt_pages_tables(BtPages *pages, const char *title, const char *remark, const GPtrArray *tables)
{
    for (size_t k = 0; k < tables->len; k++) {
        if (!bt_table_is_shown(tables->pdata[k]))
            continue;
        g_autoptr(BtCells) cells = headed_cells(tables->pdata[k]);
        bt_pages_cells(pages, title, remark, cells, 1);
    }
}
