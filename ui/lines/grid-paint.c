/* Draws the grid's visible cells and headings. */
#include "core/base/language.h"
#include "ui/lines/grid-private.h"

#include "core/lines/shape.h"
#include "core/lines/spacing.h"

#include <math.h>

typedef struct {
    BtOffsets *self;
    BtPen *pen;
    const BtSnapshot *snapshot;
    BtNotation notation;
    double resolution;
    BtGridRange visible, selected;
} Painter;

static const BtSuspect *suspect_at(const Painter *p, BtGridPlace place, const BtGridCell *cell)
{
    const GArray *suspects = bt_document_suspects(p->self->document);
    const BtTrack track = bt_grid_column(&p->self->model, place.column).track;
    for (size_t k = 0; k < suspects->len; k++) {
        const BtSuspect *s = &g_array_index(suspects, BtSuspect, k);
        const bool at_point = cell->point && s->point == cell->point->id && s->axis == track.axis;
        const bool at_ending = !s->point && s->line == track.id &&
                               bt_grid_is_ending(&p->self->model, place) &&
                               place.row == p->self->model.n_stations + s->side;
        if (at_point || at_ending)
            return s;
    }
    return NULL;
}

static void fill_polygon(BtPen *pen, BtColour colour, const BtSpot *corners, size_t n)
{
    for (size_t k = 0; k < n; k++)
        cairo_line_to(pen->cr, corners[k].x, corners[k].y);
    bt_pen_colour(pen, colour, 1);
    cairo_fill(pen->cr);
}

/* A warning triangle for a suspect, hollow if it is doubtful, a padlock, a diamond for a knuckle or
 * corner, and a filled corner for a changed offset. The shapes differ so that colour is never the
 * only sign. */
static void paint_marks(const Painter *p, BtBox b, const BtGridCell *cell, const BtSuspect *suspect)
{
    BtPen *pen = p->pen;
    const BtStyle *style = pen->style;
    double x = b.x + 3;
    const double y = b.y + b.height / 2;
    if (suspect && suspect->doubtful) {
        cairo_move_to(pen->cr, x + 0.5, y + 4.5);
        cairo_line_to(pen->cr, x + 9.5, y + 4.5);
        cairo_line_to(pen->cr, x + 5, y - 4.5);
        cairo_close_path(pen->cr);
        bt_pen_stroke(pen, style->warning, 1);
        x += 11;
    } else if (suspect) {
        bt_pen_fill(pen, b, style->warning, 0.16);
        fill_polygon(pen, style->warning, (BtSpot[]){{x, y + 5}, {x + 10, y + 5}, {x + 5, y - 5}},
                     3);
        bt_pen_fill(pen, (BtBox){x + 4.4, y - 1.5, 1.2, 3.2}, style->paper, 1);
        bt_pen_fill(pen, (BtBox){x + 4.4, y + 2.7, 1.2, 1.2}, style->paper, 1);
        x += 11;
    }
    if (cell->marks & BT_MARK_LOCKED) {
        bt_pen_fill(pen, (BtBox){x, y - 1, 7, 5}, style->dim, 1);
        cairo_arc(pen->cr, x + 3.5, y - 1.5, 2.2, G_PI, 0);
        bt_pen_stroke(pen, style->dim, 1.2);
        x += 8;
    }
    if (cell->marks & (BT_MARK_KNUCKLE | BT_MARK_CORNER))
        fill_polygon(pen, style->comb,
                     (BtSpot[]){{x, y}, {x + 4, y - 4}, {x + 8, y}, {x + 4, y + 4}}, 4);
    if (fabs(cell->value - cell->original) > 0)
        fill_polygon(pen, style->series[0],
                     (BtSpot[]){{b.x + b.width - 6, b.y},
                                {b.x + b.width - 1, b.y},
                                {b.x + b.width - 1, b.y + 5}},
                     3);
}

/* The x at which the surface ends this waterline, for a cell where no ending is given; or NAN. */
static double found_ending(const Painter *p, BtGridPlace place)
{
    const BtGridModel *model = &p->self->model;
    const BtGridColumn column = bt_grid_column(model, place.column);
    double x[2];
    return bt_shape_endings(p->snapshot->surface, bt_hull_line(model->hull, column.index)->level, x)
               ? x[place.row - model->n_stations]
               : NAN;
}

static void paint_cell(const Painter *p, BtGridPlace place)
{
    const BtGridCell cell = bt_grid_cell(&p->self->model, place);
    const BtBox b = bt_offsets_cell_box(p->self, place);
    const BtShow show = p->self->show;
    const bool found =
        isnan(cell.value) && bt_grid_is_ending(&p->self->model, place) && show == BT_SHOW_CURRENT;
    const double value = found ? found_ending(p, place) : bt_grid_shown_value(&cell, show);
    const GArray *range = bt_document_range(p->self->document);
    /* Points that were selected in a view need not make a rectangle here. */
    if (range->len > 1 && p->selected.low.row == p->selected.high.row &&
        p->selected.low.column == p->selected.high.column &&
        bt_handles_index(range, bt_grid_handle(&p->self->model, place)) < range->len)
        bt_pen_fill(p->pen, b, p->pen->style->accent, 0.14);
    paint_marks(p, b, &cell, suspect_at(p, place, &cell));
    if (isnan(value))
        return;
    const bool difference = show == BT_SHOW_DIFFERENCE;
    const double resolution = difference ? p->resolution / 10 : p->resolution;
    g_autofree char *text = g_strconcat(
        difference && value > 0 ? "+" : "",
        difference && value == 0 ? "·" : bt_length_text(value, p->notation, resolution).text, NULL);
    bt_pen_text(p->pen, (BtSpot){b.x + b.width - 6, b.y + b.height / 2}, (BtSpot){1, 0.5},
                found || value == 0 || (cell.marks & BT_MARK_DERIVED) ? p->pen->style->dim
                                                                      : p->pen->style->ink,
                text);
}

static void paint_cells(const Painter *p, BtBox box)
{
    BtPen *pen = p->pen;
    const BtBox low = bt_offsets_cell_box(p->self, p->selected.low),
                high = bt_offsets_cell_box(p->self, p->selected.high);
    const BtBox last = bt_offsets_cell_box(p->self, p->visible.high);
    bt_pen_fill(pen,
                (BtBox){low.x, low.y, high.x + high.width - low.x, high.y + high.height - low.y},
                pen->style->accent, 0.14);
    for (size_t r = p->visible.low.row; r <= p->visible.high.row; r++) {
        const BtBox b = bt_offsets_cell_box(p->self, (BtGridPlace){r, 0});
        bt_pen_fill(pen, (BtBox){0, b.y + b.height - 1, last.x + last.width, 1},
                    r + 1 == p->self->model.n_stations || r + 1 == p->self->model.first_profile_row
                        ? pen->style->dim
                        : pen->style->grid,
                    1);
        for (size_t c = p->visible.low.column; c <= p->visible.high.column; c++)
            paint_cell(p, (BtGridPlace){r, c});
    }
    for (size_t c = p->visible.low.column; c <= p->visible.high.column; c++)
        bt_pen_fill(pen,
                    (BtBox){bt_offsets_cell_box(p->self, (BtGridPlace){0, c}).x + BT_CELL_WIDTH - 1,
                            0, 1, last.y + last.height},
                    pen->style->grid, 1);
    bt_pen_box(pen, bt_box_inset(bt_offsets_cell_box(p->self, p->self->cursor), 0, 0, 1, 1));
    if (gtk_widget_is_focus(p->self->area))
        bt_pen_stroke(pen, pen->style->accent, 2);
    else
        bt_pen_dashed(pen, pen->style->accent, 2);
}

/* Frees the text. */
static void paint_title(BtPen *pen, BtBox box, double anchor, BtColour colour, char *text)
{
    const BtSpot size = bt_pen_measure(pen, g_strdelimit(text, "\n", ' '));
    if (size.x > box.width)
        bt_pen_paragraph(pen, (BtBox){box.x, box.y + (box.height - size.y) / 2, box.width, 1},
                         colour, text);
    else
        bt_pen_text(pen, (BtSpot){box.x + anchor * box.width, box.y + box.height / 2},
                    (BtSpot){anchor, 0.5}, colour, text);
    g_free(text);
}

/* Paints the heading of the place's `row`, or else its column. The cursor's is tinted, and more
 * strongly if it is the line being `worked` on. */
static void paint_heading(const Painter *p, BtGridPlace place, bool row, bool worked)
{
    BtPen *pen = p->pen;
    const BtBox cell = bt_offsets_cell_box(p->self, place);
    const BtBox b = row ? (BtBox){0, cell.y, BT_HEAD_WIDTH - 1, cell.height - 1}
                        : (BtBox){cell.x, 0, cell.width - 1, BT_HEAD_HEIGHT - 1};
    char *titles[2];
    if (row)
        bt_grid_row_titles(&p->self->model, place.row, p->resolution, titles);
    else
        bt_grid_column_titles(&p->self->model, place.column, p->resolution, titles);
    bt_pen_fill(pen, b, pen->style->panel, 1);
    if (row ? place.row == p->self->cursor.row : place.column == p->self->cursor.column)
        bt_pen_fill(pen, b, pen->style->accent, worked ? 0.34 : 0.12);
    bt_pen_font(pen, 0.92, false);
    paint_title(pen, row ? (BtBox){4, b.y, 54, b.height} : (BtBox){b.x + 2, 1, b.width - 7, 15},
                row ? 0 : 1, pen->style->dim, titles[0]);
    bt_pen_font(pen, 0.92, true);
    paint_title(
        pen, row ? (BtBox){54, b.y, b.width - 58, b.height} : (BtBox){b.x + 2, 16, b.width - 7, 16},
        1, pen->style->ink, titles[1]);
}

static size_t first_visible(GtkAdjustment *scroll, double size, size_t n)
{
    return MIN((size_t)(gtk_adjustment_get_value(scroll) / size), n - 1);
}

static Painter painter_of(BtOffsets *self, BtPen *pen, BtBox box)
{
    const BtGridModel *model = &self->model;
    const BtSnapshot *snapshot = bt_document_snapshot(self->document);
    const BtGridPlace low = {first_visible(self->scrolls[1], BT_CELL_HEIGHT, model->n_rows),
                             first_visible(self->scrolls[0], BT_CELL_WIDTH, model->columns->len)};
    const BtGridPlace high = {
        MIN(low.row + (size_t)(box.height / BT_CELL_HEIGHT), model->n_rows - 1),
        MIN(low.column + (size_t)(box.width / BT_CELL_WIDTH), model->columns->len - 1)};
    return (Painter){self,
                     pen,
                     snapshot,
                     bt_hull_particulars(model->hull)->notation,
                     bt_resolution(snapshot->bounds),
                     {low, high},
                     bt_offsets_range(self)};
}

static void paint_table(BtOffsets *self, BtPen *pen, BtBox box)
{
    const Painter p = painter_of(self, pen, box);
    const BtGridPlace low = p.visible.low, high = p.visible.high;
    const bool along_station = bt_document_selection(self->document)->along_station;
    paint_cells(&p, box);
    bt_pen_fill(pen, (BtBox){0, 0, BT_HEAD_WIDTH, box.height}, pen->style->grid, 1);
    for (size_t r = low.row; r <= high.row; r++)
        paint_heading(&p, (BtGridPlace){r, 0}, true, along_station);
    bt_pen_fill(pen, (BtBox){0, 0, box.width, BT_HEAD_HEIGHT}, pen->style->grid, 1);
    for (size_t c = low.column; c <= high.column; c++)
        paint_heading(&p, (BtGridPlace){0, c}, false, !along_station);
    const BtBox last = bt_offsets_cell_box(self, high);
    bt_pen_fill(pen, (BtBox){last.x + last.width, 0, box.width, BT_HEAD_HEIGHT - 1},
                pen->style->panel, 1);
    bt_pen_fill(pen, (BtBox){0, last.y + last.height, BT_HEAD_WIDTH - 1, box.height},
                pen->style->panel, 1);
    bt_pen_fill(pen, (BtBox){0, 0, BT_HEAD_WIDTH - 1, BT_HEAD_HEIGHT - 1}, pen->style->panel, 1);
    bt_pen_font(pen, 0.92, false);
    bt_pen_text(pen, (BtSpot){4, 24}, (BtSpot){0, 0.5}, pen->style->dim, _("Station"));
    bt_pen_text(pen, (BtSpot){BT_HEAD_WIDTH - 5, 24}, (BtSpot){1, 0.5}, pen->style->dim, "x");
}

/* Paints, over the table as it was, the cells that a drag moves. */
static void paint_moving_cells(const Painter *p, const GArray *followers)
{
    const BtOffsets *self = p->self;
    g_autoptr(GArray) moving = g_array_new(false, false, sizeof(BtHandle));
    for (size_t k = 0; k < followers->len; k++)
        g_array_append_val(moving, g_array_index(followers, BtFollower, k).handle);
    for (size_t r = p->visible.low.row; r <= p->visible.high.row; r++)
        for (size_t c = p->visible.low.column; c <= p->visible.high.column; c++) {
            const BtGridPlace place = {r, c};
            if (bt_handles_index(moving, bt_grid_handle(&self->model, place)) == moving->len)
                continue;
            const BtBox b = bt_box_inset(bt_offsets_cell_box(p->self, place), 1, 1, 2, 2);
            bt_pen_fill(p->pen, b, p->pen->style->paper, 1);
            if (r == self->cursor.row && c == self->cursor.column)
                bt_pen_fill(p->pen, b, p->pen->style->accent, 0.14);
            paint_cell(p, place);
        }
}

/* Text is slow to lay out, so a drag paints the whole table only when it pauses. */
void bt_offsets_paint(void *data, BtPen *pen, BtBox box)
{
    BtOffsets *self = data;
    const BtPull *pull = bt_document_pull(self->document);
    GArray *traces = bt_document_snapshot(self->document)->traces;
    if (!pull || traces != self->still_traces)
        bt_offsets_forget_still(self);
    if (!pull) {
        paint_table(self, pen, box);
        return;
    }
    if (!self->still) {
        const int scale = gtk_widget_get_scale_factor(self->area);
        self->still = cairo_image_surface_create(CAIRO_FORMAT_RGB24, scale * (int)box.width,
                                                 scale * (int)box.height);
        self->still_traces = g_array_ref(traces);
        cairo_surface_set_device_scale(self->still, scale, scale);
        cairo_t *cr = cairo_create(self->still);
        g_auto(BtPen) own = bt_pen(cr, pen->style);
        bt_pen_fill(&own, box, pen->style->paper, 1);
        paint_table(self, &own, box);
        cairo_destroy(cr);
    }
    cairo_set_source_surface(pen->cr, self->still, 0, 0);
    cairo_paint(pen->cr);
    cairo_rectangle(pen->cr, BT_HEAD_WIDTH, BT_HEAD_HEIGHT, box.width, box.height);
    cairo_clip(pen->cr);
    const Painter p = painter_of(self, pen, box);
    paint_moving_cells(&p, bt_pull_followers(pull));
}

void bt_offsets_forget_still(BtOffsets *self)
{
    g_clear_pointer(&self->still, cairo_surface_destroy);
    g_clear_pointer(&self->still_traces, g_array_unref);
}
