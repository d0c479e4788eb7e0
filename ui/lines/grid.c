/* The grid widget: its cursor, its scrolling, and the entry in which an offset is typed. */
#include "core/base/language.h"
#include "ui/lines/grid-private.h"

#include "core/lines/spacing.h"

#include <math.h>

G_DEFINE_FINAL_TYPE(BtOffsets, bt_offsets, GTK_TYPE_GRID)

BtGridRange bt_offsets_range(BtOffsets *self)
{
    const BtGridPlace a = self->anchor, b = self->cursor;
    return (BtGridRange){{MIN(a.row, b.row), MIN(a.column, b.column)},
                         {MAX(a.row, b.row), MAX(a.column, b.column)}};
}

BtBox bt_offsets_cell_box(BtOffsets *self, BtGridPlace place)
{
    return (BtBox){BT_HEAD_WIDTH + BT_CELL_WIDTH * (double)place.column -
                       round(gtk_adjustment_get_value(self->scrolls[0])),
                   BT_HEAD_HEIGHT + BT_CELL_HEIGHT * (double)place.row -
                       round(gtk_adjustment_get_value(self->scrolls[1])),
                   BT_CELL_WIDTH, BT_CELL_HEIGHT};
}

BtBox bt_offsets_cursor_box(BtOffsets *self)
{
    return bt_offsets_cell_box(self, self->cursor);
}

double bt_offsets_cursor_value(BtOffsets *self)
{
    return bt_grid_cell(&self->model, self->cursor).value;
}

void bt_offsets_scroll_to_row(BtOffsets *self, size_t row)
{
    gtk_adjustment_set_value(self->scrolls[1], BT_CELL_HEIGHT * (double)row);
}

static void reveal_cursor(BtOffsets *self)
{
    const double at[] = {BT_CELL_WIDTH * (double)self->cursor.column,
                         BT_CELL_HEIGHT * (double)self->cursor.row};
    for (size_t k = 0; k < 2 && gtk_widget_get_width(self->area) > 0; k++)
        gtk_adjustment_clamp_page(self->scrolls[k], at[k],
                                  at[k] + (k ? BT_CELL_HEIGHT : BT_CELL_WIDTH));
    gtk_widget_queue_draw(self->area);
}

static void fit_scrolls(BtOffsets *self)
{
    const double sizes[][3] = {
        {BT_CELL_WIDTH, self->model.columns->len, gtk_widget_get_width(self->area) - BT_HEAD_WIDTH},
        {BT_CELL_HEIGHT, (double)self->model.n_rows,
         gtk_widget_get_height(self->area) - BT_HEAD_HEIGHT}};
    for (size_t k = 0; k < 2; k++) {
        /* In whole cells, so that none is left half under the headings. */
        const double page = sizes[k][0] * MAX(floor(sizes[k][2] / sizes[k][0]), 1);
        gtk_adjustment_configure(self->scrolls[k], gtk_adjustment_get_value(self->scrolls[k]), 0,
                                 MAX(sizes[k][0] * sizes[k][1], page), sizes[k][0], page, page);
    }
}

static void on_resize(BtOffsets *self)
{
    fit_scrolls(self);
    reveal_cursor(self);
}

static void update_accessible_label(BtOffsets *self)
{
    char *row[2], *column[2];
    const double resolution = bt_resolution(bt_document_snapshot(self->document)->bounds);
    bt_grid_row_titles(&self->model, self->cursor.row, resolution, row);
    bt_grid_column_titles(&self->model, self->cursor.column, resolution, column);
    const BtText value = bt_grid_exact_text(bt_offsets_cursor_value(self),
                                            bt_hull_particulars(self->model.hull)->notation);
    g_autofree char *text =
        g_strdup_printf(_("Offsets: station %s at %s, %s %s: %s"), row[0], row[1], column[0],
                        column[1], *value.text ? value.text : _("no hull"));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->area), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                   -1);
    for (size_t k = 0; k < 2; k++) {
        g_free(row[k]);
        g_free(column[k]);
    }
}

void bt_offsets_select(BtOffsets *self, bool along_station)
{
    const BtGridRange range = bt_offsets_range(self);
    g_autoptr(GArray) handles = g_array_new(false, false, sizeof(BtHandle));
    for (size_t r = range.low.row; r <= range.high.row; r++)
        for (size_t c = range.low.column; c <= range.high.column; c++) {
            const BtHandle handle = bt_grid_handle(&self->model, (BtGridPlace){r, c});
            if (handle.id)
                g_array_append_val(handles, handle);
        }
    const BtPoint *point = bt_grid_cell(&self->model, self->cursor).point;
    const size_t n = self->model.n_stations, row = self->cursor.row;
    /* The first row below the stations selects the first of them, and the others the last. */
    size_t station = row;
    if (row >= n)
        station = row == n ? 0 : n - 1;
    self->selecting = true;
    bt_document_select(self->document,
                       (BtSelection){bt_hull_station(self->model.hull, station)->id,
                                     bt_grid_column(&self->model, self->cursor.column).track,
                                     point ? point->id : BT_NO_ID, along_station, row >= n,
                                     bt_grid_handle(&self->model, self->cursor)},
                       handles);
    self->selecting = false;
}

void bt_offsets_move_cursor(BtOffsets *self, long row, long column, bool extend)
{
    self->cursor = (BtGridPlace){(size_t)CLAMP(row, 0, (long)self->model.n_rows - 1),
                                 (size_t)CLAMP(column, 0, (long)self->model.columns->len - 1)};
    if (!extend)
        self->anchor = self->cursor;
    self->tabs = 0;
    bt_offsets_select(self, bt_document_selection(self->document)->along_station);
    reveal_cursor(self);
}

/* The cell of a selection below the stations. With no handle, that is the cursor's. */
static BtGridPlace place_off_stations(BtOffsets *self, const BtSelection *selection)
{
    const BtGridModel *model = &self->model;
    for (size_t c = 0; selection->handle.id && c < model->columns->len; c++) {
        if (!bt_track_equal(bt_grid_column(model, c).track, selection->column))
            continue;
        for (size_t r = model->n_stations; r < model->n_rows; r++)
            if (bt_handle_equal(bt_grid_handle(model, (BtGridPlace){r, c}), selection->handle))
                return (BtGridPlace){r, c};
    }
    return self->cursor;
}

static BtGridPlace place_of(BtOffsets *self, const BtSelection *selection)
{
    if (selection->off_stations)
        return place_off_stations(self, selection);
    BtGridPlace place = self->cursor;
    bt_hull_find_station(self->model.hull, selection->station, &place.row);
    /* Of a line's columns, it is the one that has the point, or else the first. */
    for (size_t c = self->model.columns->len; c-- > 0;) {
        const BtGridColumn column = bt_grid_column(&self->model, c);
        if (!bt_track_equal(column.track, selection->column))
            continue;
        const BtPoint *point = bt_grid_cell(&self->model, (BtGridPlace){place.row, c}).point;
        if (point && point->id == selection->point) {
            place.column = c;
            break;
        }
        if (column.first)
            place.column = c;
    }
    const bool same_track =
        bt_track_equal(bt_grid_column(&self->model, self->cursor.column).track, selection->column);
    /* An empty cell has no point to be found by. */
    if (same_track && place.row == self->cursor.row &&
        !bt_grid_cell(&self->model, self->cursor).point && selection->column.id &&
        !selection->point)
        place.column = self->cursor.column;
    return place;
}

static BtGridPlace clamp_to_table(const BtGridModel *model, BtGridPlace place)
{
    return (BtGridPlace){MIN(place.row, model->n_rows - 1),
                         MIN(place.column, model->columns->len - 1)};
}

/* Rebuilds the model and follows the selection. "selected" is also emitted for every change of the
 * hull, so the model never points to a freed one. */
static void on_selected(BtOffsets *self)
{
    if (!self->selecting) {
        bt_grid_model_clear(&self->model);
        self->model = bt_grid_model(bt_document_hull(self->document));
        fit_scrolls(self);
        const BtGridPlace old = self->cursor = clamp_to_table(&self->model, self->cursor);
        self->cursor = place_of(self, bt_document_selection(self->document));
        const bool moved = old.row != self->cursor.row || old.column != self->cursor.column;
        self->anchor = moved ? self->cursor : clamp_to_table(&self->model, self->anchor);
        if (moved) {
            bt_offsets_end_typing(self, false);
            reveal_cursor(self);
        }
    }
    update_accessible_label(self);
    gtk_widget_queue_draw(self->area);
}

bool bt_offsets_can_change(BtOffsets *self)
{
    if (self->show != BT_SHOW_CURRENT)
        bt_document_notify(self->document,
                           _("Only the current offsets can be changed; choose Current first"));
    return self->show == BT_SHOW_CURRENT;
}

void bt_offsets_start_typing(BtOffsets *self, const char *text)
{
    if (!bt_offsets_can_change(self))
        return;
    reveal_cursor(self);
    if (bt_grid_cell(&self->model, self->cursor).marks & BT_MARK_LOCKED) {
        bt_document_notify(self->document, _("That offset is locked; Ctrl+L unlocks it"));
        return;
    }
    const BtText value = bt_grid_exact_text(bt_offsets_cursor_value(self),
                                            bt_hull_particulars(self->model.hull)->notation);
    self->typing = true;
    self->overtyping = text != NULL;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text ? text : value.text);
    gtk_widget_show(self->entry);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
    gtk_editable_select_region(GTK_EDITABLE(self->entry), text ? -1 : 0, -1);
}

bool bt_offsets_end_typing(BtOffsets *self, bool keep)
{
    if (!self->typing)
        return true;
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
    const BtText old = bt_grid_exact_text(bt_offsets_cursor_value(self),
                                          bt_hull_particulars(self->model.hull)->notation);
    g_autoptr(GError) error = NULL;
    self->typing = false;
    if (keep && (self->overtyping || strcmp(text, old.text) != 0))
        bt_document_edit(self->document, N_("Type Offset"), bt_grid_enter,
                         &(BtGridEntry){{self->cursor, self->cursor}, text}, &error);
    self->typing = error != NULL;
    bt_label_set_message(self->fault, error ? error->message : NULL);
    bt_set_css_class(self->entry, "error", error != NULL);
    if (error)
        return false;
    if (gtk_widget_get_focus_child(gtk_widget_get_parent(self->entry)) == self->entry)
        gtk_widget_grab_focus(self->area);
    gtk_widget_hide(self->entry);
    return true;
}

bool bt_offsets_is_typing(BtOffsets *self)
{
    return self->typing;
}

/* Puts the entry over the cursor's cell, and the error label just below or above it. */
static gboolean place_child(BtOffsets *self, GtkWidget *child, GdkRectangle *at)
{
    const BtBox cell = bt_offsets_cursor_box(self);
    const int room = gtk_widget_get_width(self->area);
    int width, height;
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    width = MAX(width, child == self->entry ? (int)cell.width + 16 : MIN(340, room));
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, width, &height, NULL, NULL, NULL);
    const bool above = cell.y + cell.height + height > gtk_widget_get_height(self->area);
    double y = above ? cell.y - height - 3 : cell.y + cell.height + 3;
    if (child == self->entry)
        y = cell.y + (cell.height - height) / 2;
    *at = (GdkRectangle){MAX(MIN((int)cell.x - 2, room - width), 0), (int)y, width, height};
    return true;
}

static void on_scrolled(BtOffsets *self)
{
    bt_offsets_forget_still(self);
    gtk_widget_queue_draw(self->area);
    if (self->typing)
        gtk_widget_queue_allocate(gtk_widget_get_parent(self->entry));
}

BtOffsets *bt_offsets_new(BtDocument *document)
{
    BtOffsets *self = g_object_new(BT_TYPE_OFFSETS, NULL);
    self->document = g_object_ref(document);
    self->area = bt_expanding(bt_canvas(_("Offsets"), bt_offsets_paint, self));
    self->entry = bt_named(bt_styled(g_object_new(GTK_TYPE_ENTRY, "visible", false, "width-chars",
                                                  1, "xalign", 1.0, NULL),
                                     "cell"),
                           _("Offset"));
    self->fault = bt_named(bt_label("", "fault"), _("Fault"));
    gtk_widget_hide(self->fault);
    gtk_widget_set_focusable(self->area, true);
    gtk_widget_set_size_request(self->area, 250, 110);
    GtkOverlay *overlay =
        g_object_new(GTK_TYPE_OVERLAY, "child", self->area, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
    gtk_overlay_add_overlay(overlay, self->entry);
    gtk_overlay_add_overlay(overlay, self->fault);
    g_signal_connect_swapped(overlay, "get-child-position", G_CALLBACK(place_child), self);
    gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(overlay), 0, 0, 1, 1);
    bt_add_scrollbars(GTK_GRID(self), self->scrolls);
    for (int k = 0; k < 2; k++)
        g_signal_connect_swapped(self->scrolls[k], "value-changed", G_CALLBACK(on_scrolled), self);
    g_signal_connect_swapped(self->area, "resize", G_CALLBACK(on_resize), self);
    g_signal_connect_object(document, "selected", G_CALLBACK(on_selected), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "marked", G_CALLBACK(bt_offsets_forget_still), self,
                            G_CONNECT_SWAPPED);
    bt_offsets_listen(self);
    on_selected(self);
    return self;
}

void bt_offsets_show(BtOffsets *self, BtShow show)
{
    self->show = show;
    gtk_widget_queue_draw(self->area);
}

void bt_offsets_focus(BtOffsets *self)
{
    gtk_widget_grab_focus(self->area);
}

static void dispose(GObject *object)
{
    BtOffsets *self = BT_OFFSETS(object);
    self->typing = false;
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(bt_offsets_parent_class)->dispose(object);
    bt_grid_model_clear(&self->model);
    bt_offsets_forget_still(self);
    g_clear_object(&self->document);
}

static void bt_offsets_class_init(BtOffsetsClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void bt_offsets_init(BtOffsets *self)
{
}
