/* Builds the page, and develops the hull whenever it changes. */
#include "core/base/list.h"
#include "core/plates/develop.h"
#include "core/plates/lettering.h"
#include "core/plates/shell.h"
#include "ui/parts/parts-page-private.h"

/* How long the user must pause before a change is stored, and how often progress is shown. */
enum { PAUSE_MS = 600, TICK_MS = 200 };

/* The share of the work that is developing; the rest is nesting. */
static const double DEVELOPING = 0.7;

G_DEFINE_FINAL_TYPE(BtPartsPage, bt_parts_page, ADW_TYPE_BIN)

static void developed_free(void *data)
{
    BtDeveloped *d = data;
    if (!d)
        return;
    g_clear_pointer(&d->seats, g_ptr_array_unref);
    g_clear_pointer(&d->seams, g_array_unref);
    bt_girth_map_free(d->girths);
    g_clear_pointer(&d->drawings, g_ptr_array_unref);
    g_clear_pointer(&d->nest, bt_nest_free);
    g_clear_pointer(&d->parts, bt_parts_free);
    bt_snapshot_unref(d->snapshot);
    g_free(d);
}

static bool develop(void *data, BtWork *work, GError **error)
{
    BtDeveloped *d = data;
    const BtSnapshot *s = d->snapshot;
    const BtPlating *plating = bt_developed_plating(d);
    const BtNotation notation = bt_hull_particulars(s->hull)->notation;
    d->parts = bt_develop(s->hull, s->surface, plating, bt_stage_progress,
                          &(BtStage){bt_work_report_progress, work, 0, DEVELOPING}, error);
    if (!d->parts)
        return false;
    d->nest = bt_nest(d->parts, plating, notation, bt_stage_progress,
                      &(BtStage){bt_work_report_progress, work, DEVELOPING, 1}, error);
    if (!d->nest)
        return false;
    d->drawings = bt_drawings_new();
    d->seats = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (size_t k = 0; k < d->parts->parts->len && bt_work_report_progress(1, work); k++) {
        g_ptr_array_add(d->drawings, bt_part_drawing(d->parts->parts->pdata[k], plating, notation));
        g_ptr_array_add(d->seats, bt_part_seat(d->parts, d->parts->parts->pdata[k]));
    }
    d->girths = bt_girth_map_new(s->surface);
    d->seams = bt_plating_seams(s->surface, plating);
    return true;
}

static char *summary_of(const BtDeveloped *d, BtNotation notation)
{
    const BtNest *nest = d->nest;
    const bool pounds = bt_notation_unit(notation) == BT_UNIT_FT;
    g_autoptr(GString) text = g_string_new("");
    g_string_printf(text, _("Parts: %u"), d->parts->parts->len);
    if (nest->stock[0] > 0) {
        g_string_append_printf(g_string_append(text, "   "), _("Sheets: %u"), nest->sheets->len);
        g_string_append_printf(g_string_append(text, "   "), _("Waste: %s %%"),
                               bt_number_fixed(100 * nest->waste, 0).text);
    }
    if (nest->mass > 0)
        g_string_append_printf(
            g_string_append(text, "   "), pounds ? _("Weight: %s lb") : _("Weight: %s kg"),
            bt_number_fixed(nest->mass / (pounds ? BT_POUND : 1), nest->mass < 100).text);
    return g_strdup(text->str);
}

/* Takes `developed`. If that is NULL, `reason` says why there is nothing to show. */
static void show(BtPartsPage *self, BtDeveloped *developed, const char *reason)
{
    BtDeveloped *old = self->shown;
    self->shown = developed;
    self->chosen = (BtPartPlace){developed && self->chosen.part
                                     ? bt_parts_find(developed->parts, self->chosen.part->name)
                                     : NULL};
    g_array_set_size(self->flat.origins, 0);
    g_array_set_size(self->sheets.origins, 0);
    g_autofree char *summary = developed ? summary_of(developed, bt_parts_notation(self)) : NULL;
    gtk_label_set_text(GTK_LABEL(self->status), developed ? summary : reason);
    bt_hull_pane_load(self);
    bt_sheets_pane_load(self);
    bt_part_lists_fill(self);
    bt_part_lists_select(self);
    bt_parts_update(self);
    developed_free(old);
}

static void on_developed(void *owner, void *data, const GError *error)
{
    g_autofree char *reason = error ? bt_sentence(error->message) : NULL;
    BtDeveloped *developed = error ? NULL : g_memdup2(data, sizeof *developed);
    if (developed)
        *(BtDeveloped *)data = (BtDeveloped){NULL};
    show(owner, developed, reason);
}

static gboolean show_progress(void *data)
{
    BtPartsPage *self = data;
    if (self->work)
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress),
                                      bt_work_progress(self->work));
    else
        self->ticker = 0;
    return self->work != NULL;
}

static void start(BtPartsPage *self)
{
    static const BtWorkKind WORKING = {develop, on_developed, developed_free};
    BtDeveloped *developed = g_new0(BtDeveloped, 1);
    developed->snapshot = bt_snapshot_ref(bt_document_snapshot(self->document));
    bt_snapshot_unref(self->asked);
    self->asked = bt_snapshot_ref(developed->snapshot);
    bt_work_start(&self->work, &WORKING, self, developed);
    show_progress(self);
    if (!self->ticker)
        self->ticker = g_timeout_add(TICK_MS, show_progress, self);
    bt_parts_update(self);
}

static void refresh(BtPartsPage *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    bt_plating_fields_update(self);
    if (bt_document_snapshot(self->document) != self->asked)
        start(self);
}

/* What was shown is out of date, so it goes too. */
static void on_stop(BtPartsPage *self)
{
    bt_work_cancel(&self->work);
    show(self, NULL, _("Developing was stopped."));
    gtk_widget_grab_focus(self->resume);
}

static void on_unmap(BtPartsPage *self)
{
    bt_parts_save_now(self);
    if (self->work)
        g_clear_pointer(&self->asked, bt_snapshot_unref);
    bt_work_cancel(&self->work);
}

void bt_parts_save_now(BtPartsPage *self)
{
    BtPartsFunc *save = self->unsaved;
    self->unsaved = NULL;
    g_clear_handle_id(&self->timer, g_source_remove);
    if (save)
        save(self);
}

static void on_pause(void *data)
{
    BT_PARTS_PAGE(data)->timer = 0;
    bt_parts_save_now(data);
}

void bt_parts_save_soon(BtPartsPage *self, BtPartsFunc *save)
{
    if (self->unsaved != save)
        bt_parts_save_now(self);
    g_clear_handle_id(&self->timer, g_source_remove);
    self->unsaved = save;
    self->timer = g_timeout_add_once(PAUSE_MS, on_pause, self);
}

typedef struct {
    BtPlatingFunc *edit;
    void *data;
} Edit;

static bool edit_plating(BtHull *hull, void *data, GError **error)
{
    const Edit *edit = data;
    BtPlating plating = *bt_hull_plating(hull);
    return edit->edit(&plating, edit->data, error) && bt_hull_set_plating(hull, &plating, error);
}

bool bt_parts_edit(BtPartsPage *self, const char *label, BtPlatingFunc *edit, void *data,
                   GError **error)
{
    bt_parts_save_now(self);
    return bt_document_edit(self->document, label, edit_plating, &(Edit){edit, data}, error);
}

void bt_parts_select(BtPartsPage *self, BtPartPlace place)
{
    bt_parts_save_now(self);
    self->chosen = place;
    self->hull.has_handle = false;
    if (!self->sheets.piece || self->sheets.piece->whole != place.part)
        bt_sheets_pane_load(self);
    bt_part_lists_select(self);
    bt_parts_update(self);
}

static const char *hint_for(const BtPartsPage *self, bool on_sheets)
{
    if (!self->shown)
        return "";
    if (self->hull.has_handle)
        return _("Drag the point, or use ↑ and ↓; ← and → choose another");
    if (!on_sheets)
        return self->hull.seams->len > 0 ? _("Drag a point on the hull to move its seam")
                                         : _("Click a part, and Add Seam to divide it");
    if (self->shown->nest->stock[0] == 0)
        return _("Give the size of a sheet under Stock");
    return self->sheets.piece ? _("Drag or use the arrows; Shift and drag, or L and R, to turn")
                              : _("Click a piece, or press N for the next");
}

void bt_parts_update(BtPartsPage *self)
{
    const bool on_sheets = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->sheets_shown));
    const BtPart *part = self->chosen.part;
    const BtNestPiece *piece = self->sheets.piece;
    const char *fault = on_sheets ? bt_sheets_pane_fault(self) : NULL;
    gtk_stack_set_visible_child(GTK_STACK(self->flat_or_sheets),
                                on_sheets ? self->sheets.pane.canvas : self->flat.pane.canvas);
    gtk_label_set_text(GTK_LABEL(self->hint), fault ? fault : hint_for(self, on_sheets));
    bt_set_css_class(self->hint, "error", fault != NULL);
    bt_set_css_class(self->hint, "dim-label", !fault);
    gtk_widget_set_visible(self->progress, self->work != NULL);
    gtk_widget_set_visible(self->stop, self->work != NULL);
    gtk_widget_set_visible(self->hint, !self->work);
    gtk_widget_set_visible(self->resume, !self->work && !self->shown);
    gtk_widget_set_sensitive(self->hull.add, part && part->kind == BT_PART_SHELL && !self->work);
    gtk_widget_set_sensitive(self->hull.remove, self->hull.has_handle);
    gtk_widget_set_visible(self->sheets.turn, on_sheets);
    gtk_widget_set_visible(self->sheets.put_back, on_sheets);
    gtk_widget_set_sensitive(self->sheets.turn, piece != NULL);
    gtk_button_set_label(GTK_BUTTON(self->sheets.put_back),
                         piece ? _("Put _Back") : _("Put All _Back"));
    gtk_widget_set_sensitive(self->sheets.put_back,
                             piece ? piece->placed_by_user || self->sheets.moved
                                   : self->shown &&
                                         bt_developed_plating(self->shown)->n_placements > 0);
    gtk_widget_queue_draw(self->hull.pane.canvas);
    gtk_widget_queue_draw(self->flat.pane.canvas);
    gtk_widget_queue_draw(self->sheets.pane.canvas);
}

static void on_fit(BtPartsPage *self)
{
    bt_pane_reset(&self->hull.pane);
    bt_pane_reset(&self->flat.pane);
    bt_pane_reset(&self->sheets.pane);
}

static GtkWidget *toggle_button(BtPartsPage *self, const char *label, GtkWidget *group, bool active)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "use-underline", true, "group", group,
                     "active", active, "focus-on-click", false, NULL);
    g_signal_connect_object(button, "toggled", G_CALLBACK(bt_parts_update), self,
                            G_CONNECT_SWAPPED);
    return button;
}

static GtkWidget *tool_button(BtPartsPage *self, const char *label, const char *tip,
                              BtPartsFunc *clicked)
{
    GtkWidget *button = bt_button(label, G_CALLBACK(clicked), self);
    g_object_set(button, "tooltip-text", tip, "focus-on-click", false, NULL);
    return button;
}

static GtkWidget *build_toolbar(BtPartsPage *self)
{
    self->hull.add =
        tool_button(self, _("_Add Seam"), _("Divide the selected part's strake along its middle"),
                    bt_hull_pane_add_seam);
    self->hull.remove =
        tool_button(self, _("_Remove Seam"), _("Remove the seam whose point is selected"),
                    bt_hull_pane_remove_seam);
    self->sheets.turn = tool_button(self, _("T_urn"), _("Give the selected piece a quarter turn"),
                                    bt_sheets_pane_turn);
    self->sheets.put_back = tool_button(
        self, _("Put _Back"), _("Leave the placing to Batten again"), bt_sheets_pane_put_back);
    GtkWidget *flat = toggle_button(self, _("_Flat"), NULL, true);
    self->sheets_shown = toggle_button(self, _("_Sheets"), flat, false);
    GtkWidget *bar = bt_row(
        4, self->hull.add, self->hull.remove,
        tool_button(self, _("F_it"), _("Show the whole of each drawing"), on_fit),
        g_object_new(ADW_TYPE_BIN, "hexpand", true, NULL), self->sheets.turn, self->sheets.put_back,
        bt_styled(bt_row(0, flat, self->sheets_shown, NULL), "linked"), NULL);
    return bt_styled(bar, "toolbar");
}

static GtkWidget *build_status(BtPartsPage *self)
{
    self->status = bt_named(
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", true, "height-request", 30, NULL),
        _("Totals"));
    self->hint =
        bt_named(g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL), _("Hint"));
    self->progress = bt_named(g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL),
                              _("Developing"));
    self->stop = bt_styled(bt_button(_("St_op"), G_CALLBACK(on_stop), self), "flat");
    self->resume = bt_styled(bt_button(_("_Develop"), G_CALLBACK(start), self), "flat");
    return bt_styled(
        bt_row(10, self->status, self->hint, self->progress, self->stop, self->resume, NULL),
        "status");
}

/* The dividers are wide, because a narrow one also takes the clicks on the first row below it. */
static GtkWidget *build_drawings(BtPartsPage *self)
{
    self->flat_or_sheets = gtk_stack_new();
    gtk_stack_add_child(GTK_STACK(self->flat_or_sheets),
                        bt_pane_init(&self->flat.pane, &BT_FLAT_PANE, self));
    gtk_stack_add_child(GTK_STACK(self->flat_or_sheets),
                        bt_pane_init(&self->sheets.pane, &BT_SHEETS_PANE, self));
    GtkWidget *both = g_object_new(GTK_TYPE_PANED, "wide-handle", true, "start-child",
                                   bt_pane_init(&self->hull.pane, &BT_HULL_PANE, self), "end-child",
                                   self->flat_or_sheets, "shrink-start-child", false,
                                   "shrink-end-child", false, NULL);
    return g_object_new(GTK_TYPE_PANED, "wide-handle", true, "orientation",
                        GTK_ORIENTATION_VERTICAL, "start-child", both, "end-child",
                        bt_part_lists_new(self), "resize-end-child", false, "shrink-start-child",
                        false, "shrink-end-child", false, NULL);
}

GtkWidget *bt_parts_page_new(BtDocument *document)
{
    BtPartsPage *self = g_object_new(BT_TYPE_PARTS_PAGE, NULL);
    self->document = g_object_ref(document);
    GtkWidget *export = bt_button(_("_Export Parts…"), G_CALLBACK(bt_cutting_dialog), self);
    GtkWidget *sidebar = bt_column(0, bt_plating_fields_new(self), bt_padded(export, 8), NULL);
    gtk_widget_set_hexpand(sidebar, false);
    GtkWidget *work = bt_expanding(
        bt_column(0, bt_styled(build_toolbar(self), "compact"),
                  gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), build_drawings(self),
                  gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), build_status(self), NULL));
    adw_bin_set_child(
        ADW_BIN(self),
        bt_styled(bt_row(0, sidebar, gtk_separator_new(GTK_ORIENTATION_VERTICAL), work, NULL),
                  "compact"));
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
    g_signal_connect_after(self, "unmap", G_CALLBACK(on_unmap), NULL);
    g_signal_connect_object(document, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    BtPartsPage *self = BT_PARTS_PAGE(object);
    bt_work_cancel(&self->work);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_handle_id(&self->ticker, g_source_remove);
    self->lists.quiet = true;
    G_OBJECT_CLASS(bt_parts_page_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    BtPartsPage *self = BT_PARTS_PAGE(object);
    g_hash_table_unref(self->sidebar.texts);
    bt_raster_free(self->hull.raster);
    g_array_unref(self->hull.seams);
    g_array_unref(self->flat.origins);
    g_array_unref(self->sheets.origins);
    developed_free(self->shown);
    bt_snapshot_unref(self->asked);
    g_object_unref(self->document);
    G_OBJECT_CLASS(bt_parts_page_parent_class)->finalize(object);
}

static void bt_parts_page_class_init(BtPartsPageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void bt_parts_page_init(BtPartsPage *self)
{
    self->sidebar.texts = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    self->hull.seams = g_array_new(false, false, sizeof(BtSeam));
    self->flat.origins = g_array_new(false, false, sizeof(BtXY));
    self->sheets.origins = g_array_new(false, false, sizeof(BtXY));
}
