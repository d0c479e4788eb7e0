#include "ui/dialogs/cells-view.h"

#include "core/base/language.h"
#include "ui/widgets/parts.h"

#include <math.h>

/* In pixels: the size of a cell, and the width of the row numbers. */
static const double WIDTH = 62, HEIGHT = 20, MARGIN = 36;

struct _BtCellsView {
    GtkGrid parent;
    const BtImport *import;
    GtkWidget *area;
    GtkAdjustment *scrolls[2]; /* across, and down; in cells */
    bool is_new;               /* the first import has not yet been laid out */
};

G_DEFINE_FINAL_TYPE(BtCellsView, bt_cells_view, GTK_TYPE_GRID)

static const struct {
    const char *name;
    size_t colour;
} USES[] = {[BT_USE_STATION] = {N_("Stations"), 3},      [BT_USE_HEADING] = {N_("Headings"), 4},
            [BT_USE_BREADTH] = {N_("Half-breadths"), 0}, [BT_USE_HEIGHT] = {N_("Heights"), 2},
            [BT_USE_ENDING] = {N_("Endings"), 6},        [BT_USE_FACT] = {N_("Particulars"), 1},
            [BT_USE_LEFT_OUT] = {N_("Left out"), 5}};

static void paint_cell(BtPen *pen, BtBox box, BtUse use, const char *text)
{
    if (use != BT_USE_NONE)
        bt_pen_fill(pen, box, pen->style->series[USES[use].colour], 0.2);
    bt_pen_font(pen, 0.92, use == BT_USE_STATION || use == BT_USE_HEADING);
    g_autofree char *line = g_strdelimit(
        g_strndup(text, (size_t)(g_utf8_offset_to_pointer(text, MIN(g_utf8_strlen(text, 400), 90)) -
                                 text)),
        "\n", ' ');
    const BtSpot size = bt_pen_measure(pen, line);
    if (size.x > box.width - 6)
        bt_pen_paragraph(pen,
                         (BtBox){box.x + 3, box.y + (box.height - size.y) / 2, box.width - 4, 1},
                         use ? pen->style->ink : pen->style->dim, line);
    else
        bt_pen_text(pen, (BtSpot){box.x + 3, box.y + box.height / 2}, (BtSpot){0, 0.5},
                    use ? pen->style->ink : pen->style->dim, line);
    if (use == BT_USE_LEFT_OUT)
        bt_pen_fill(pen,
                    (BtBox){box.x + 2, box.y + box.height / 2, MIN(size.x + 2, box.width - 4), 1},
                    pen->style->warning, 1);
}

static void paint_legend(void *data, BtPen *pen, BtBox box)
{
    double x = 6, y = 4;
    for (BtUse use = BT_USE_STATION; use <= BT_USE_LEFT_OUT; use++) {
        bt_pen_font(pen, 0.92, true);
        const double width = bt_pen_measure(pen, _(USES[use].name)).x + 8;
        if (x + width > box.width) {
            x = 6;
            y += HEIGHT + 3;
        }
        paint_cell(pen, (BtBox){x, y, width, HEIGHT}, use, _(USES[use].name));
        x += width + 5;
    }
}

static void paint_heading(BtPen *pen, BtBox box, const char *text)
{
    bt_pen_fill(pen, box, pen->style->panel, 1);
    bt_pen_font(pen, 0.92, false);
    bt_pen_text(pen, (BtSpot){box.x + box.width / 2, box.y + box.height / 2}, (BtSpot){0.5, 0.5},
                pen->style->dim, text);
}

/* Paints a cell. As in a spreadsheet, its text runs on over merged or empty cells to its right.
 * Returns how many cells it covers. */
static size_t paint_spanning_cell(BtPen *pen, BtBox box, const BtImport *import, size_t row,
                                  size_t column)
{
    const BtCell cell = bt_cells_at(import->cells, row, column);
    const BtUse use = bt_import_use(import, row, column);
    const bool words = *cell.text && (use == BT_USE_NONE || use == BT_USE_FACT);
    size_t span = 1;
    for (; span < 12; span++) {
        const BtCell next = bt_cells_at(import->cells, row, column + span);
        const bool runs_on =
            next.spanned ? g_str_equal(next.text, cell.text) : words && !*next.text;
        if (!runs_on)
            break;
    }
    box.width += WIDTH * (double)(span - 1);
    if (use || *cell.text)
        paint_cell(pen, box, use,
                   isnan(cell.number) ? cell.text : bt_number_brief(cell.number).text);
    return span;
}

static void paint(void *data, BtPen *pen, BtBox box)
{
    const BtCellsView *self = data;
    const BtCells *cells = self->import ? self->import->cells : NULL;
    const size_t left = (size_t)lround(gtk_adjustment_get_value(self->scrolls[0])),
                 top = (size_t)lround(gtk_adjustment_get_value(self->scrolls[1]));
    for (size_t r = top;
         cells && r < bt_cells_n_rows(cells) && HEIGHT * (double)(r - top) < box.height; r++) {
        const double y = HEIGHT * (double)(r - top + 1);
        paint_heading(pen, (BtBox){0, y, MARGIN - 1, HEIGHT - 1}, bt_number((double)r + 1).text);
        for (size_t c = left, covered = 0;
             c < bt_cells_n_columns(cells) && WIDTH * (double)(c - left) < box.width; c++) {
            const BtBox cell = {MARGIN + WIDTH * (double)(c - left), y, WIDTH - 1, HEIGHT - 1};
            if (r == top)
                paint_heading(pen, (BtBox){cell.x, 0, cell.width, cell.height},
                              bt_column_letters(c).text);
            if (c >= covered)
                covered = c + paint_spanning_cell(pen, cell, self->import, r, c);
        }
    }
}

/* Scrolls to the first offset if it is out of sight, as it may be on a sheet with several panels.
 */
static void scroll_to_offsets(BtCellsView *self)
{
    const BtCells *cells = self->import ? self->import->cells : NULL;
    const size_t width = cells ? bt_cells_n_columns(cells) : 0,
                 n = cells ? width * bt_cells_n_rows(cells) : 0;
    size_t first = 0;
    while (first < n && bt_import_use(self->import, first / width, first % width) != BT_USE_BREADTH)
        first++;
    for (size_t k = 0; k < 2 && first < n; k++) {
        const size_t at = k == 0 ? first % width : first / width;
        if ((double)at >= gtk_adjustment_get_value(self->scrolls[k]) +
                              gtk_adjustment_get_page_size(self->scrolls[k]))
            gtk_adjustment_set_value(self->scrolls[k], (double)at - 2);
    }
}

static void fit_scrollbars(BtCellsView *self)
{
    const BtCells *cells = self->import ? self->import->cells : NULL;
    const double counts[] = {cells ? (double)bt_cells_n_columns(cells) : 0,
                             cells ? (double)bt_cells_n_rows(cells) : 0};
    const double pages[] = {floor((gtk_widget_get_width(self->area) - MARGIN) / WIDTH),
                            floor(gtk_widget_get_height(self->area) / HEIGHT - 1)};
    for (size_t k = 0; k < 2; k++)
        gtk_adjustment_configure(self->scrolls[k], gtk_adjustment_get_value(self->scrolls[k]), 0,
                                 MAX(counts[k], pages[k]), 1, MAX(pages[k], 1), MAX(pages[k], 1));
    if (self->is_new && pages[0] > 0) {
        scroll_to_offsets(self);
        self->is_new = false;
    }
    gtk_widget_queue_draw(self->area);
}

static gboolean on_wheel(BtCellsView *self, double dx, double dy)
{
    gtk_adjustment_set_value(self->scrolls[0], gtk_adjustment_get_value(self->scrolls[0]) + dx);
    gtk_adjustment_set_value(self->scrolls[1], gtk_adjustment_get_value(self->scrolls[1]) + 3 * dy);
    return true;
}

static void on_pressed(BtCellsView *self, int n_presses, double x, double y)
{
    if (x < MARGIN && y >= HEIGHT)
        g_signal_emit_by_name(
            self, "picked",
            bt_number(floor(y / HEIGHT) + round(gtk_adjustment_get_value(self->scrolls[1]))).text);
    else if (x >= MARGIN && y < HEIGHT)
        g_signal_emit_by_name(
            self, "picked",
            bt_column_letters((size_t)(floor((x - MARGIN) / WIDTH) +
                                       round(gtk_adjustment_get_value(self->scrolls[0]))))
                .text);
}

BtCellsView *bt_cells_view_new(void)
{
    BtCellsView *self = g_object_new(BT_TYPE_CELLS_VIEW, NULL);
    GtkWidget *legend = bt_canvas(_("What the colours mean"), paint_legend, self);
    self->area = bt_expanding(bt_canvas(_("Cells of the file"), paint, self));
    gtk_widget_set_size_request(legend, 350, 2 * (int)HEIGHT + 11);
    gtk_grid_attach(GTK_GRID(self), self->area, 0, 0, 1, 1);
    gtk_grid_attach(GTK_GRID(self), legend, 0, 2, 2, 1);
    bt_add_scrollbars(GTK_GRID(self), self->scrolls);
    for (int k = 0; k < 2; k++)
        g_signal_connect_object(self->scrolls[k], "value-changed",
                                G_CALLBACK(gtk_widget_queue_draw), self->area, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->area, "resize", G_CALLBACK(fit_scrollbars), self);
    bt_listen(self->area,
              gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES |
                                              GTK_EVENT_CONTROLLER_SCROLL_DISCRETE),
              "scroll", G_CALLBACK(on_wheel), self);
    bt_listen(self->area, gtk_gesture_click_new(), "released", G_CALLBACK(on_pressed), self);
    return self;
}

void bt_cells_view_show(BtCellsView *self, const BtImport *import)
{
    const bool first = !self->import;
    self->import = import;
    self->is_new = self->is_new || first;
    fit_scrollbars(self);
}

static void bt_cells_view_class_init(BtCellsViewClass *klass)
{
    g_signal_new("picked", BT_TYPE_CELLS_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_STRING);
}

static void bt_cells_view_init(BtCellsView *self)
{
}
