#include "ui/lines/suspect-panel.h"

#include "core/base/language.h"
#include "core/lines/spacing.h"
#include "ui/lines/edits.h"

enum { MOST_ROWS = 200 };

struct _BtSuspectPanel {
    AdwBin parent;
    BtDocument *document;
    GtkListBox *list;
    GtkWidget *status, *buttons;
};

G_DEFINE_FINAL_TYPE(BtSuspectPanel, bt_suspect_panel, ADW_TYPE_BIN)

static void on_selected(BtSuspectPanel *self)
{
    const BtSuspect *suspect = bt_document_suspect(self->document),
                    *first = (const BtSuspect *)bt_document_suspects(self->document)->data;
    GtkListBoxRow *row =
        suspect ? gtk_list_box_get_row_at_index(self->list, (int)(suspect - first)) : NULL;
    gtk_list_box_select_row(self->list, row);
    graphene_rect_t bounds;
    if (row && gtk_widget_compute_bounds(GTK_WIDGET(row), GTK_WIDGET(self->list), &bounds))
        gtk_adjustment_clamp_page(gtk_list_box_get_adjustment(self->list), bounds.origin.y,
                                  bounds.origin.y + bounds.size.height);
}

static GtkWidget *row_of(BtSuspectPanel *self, const BtSuspect *suspect)
{
    const BtHull *hull = bt_document_hull(self->document);
    const BtNotation notation = bt_hull_particulars(hull)->notation;
    const double resolution = bt_resolution(bt_document_snapshot(self->document)->bounds);
    g_autofree char *place = bt_suspect_place(hull, suspect);
    g_autofree char *values =
        g_strdup_printf("%s  →  %s", bt_length_text(suspect->value, notation, resolution).text,
                        bt_length_label(suspect->suggested, notation, resolution).text);
    g_autofree char *reason = bt_sentence(suspect->reason);
    GtkWidget *row = bt_padded(bt_column(1, bt_label(place, "heading"), bt_label(values, "numeric"),
                                         bt_styled(bt_label(reason, "dim-label"), "caption"), NULL),
                               6);
    return suspect->doubtful ? bt_styled(row, "doubtful") : row;
}

static bool is_doubtful(GtkListBoxRow *row)
{
    GtkWidget *child = row ? gtk_list_box_row_get_child(row) : NULL;
    return child && gtk_widget_has_css_class(child, "doubtful");
}

/* Puts a heading over the first of the doubtful offsets. */
static void set_header(GtkListBoxRow *row, GtkListBoxRow *before, void *data)
{
    const bool is_first = is_doubtful(row) && !is_doubtful(before);
    gtk_list_box_row_set_header(
        row,
        is_first
            ? bt_padded(
                  bt_column(1, bt_label(_("Doubtful"), "title-4"),
                            bt_styled(bt_label(_("These may be right. Accept All leaves them."),
                                               "dim-label"),
                                      "caption"),
                            NULL),
                  6)
            : NULL);
}

static void on_checked(BtSuspectPanel *self)
{
    const GArray *suspects = bt_document_suspects(self->document);
    bt_list_box_clear(self->list);
    for (size_t k = 0; k < MIN(suspects->len, MOST_ROWS); k++)
        gtk_list_box_append(self->list, row_of(self, &g_array_index(suspects, BtSuspect, k)));
    const char *status = bt_document_is_settled(self->document)
                             ? _("No offset looks mistyped. Go on to Fair.")
                             : _("Checking…");
    bt_label_set_message(self->status, suspects->len > 0 ? NULL : status);
    gtk_widget_set_visible(self->buttons, suspects->len > 0);
    on_selected(self);
}

static void on_activated(BtSuspectPanel *self, GtkListBoxRow *row)
{
    const BtSuspect suspect = g_array_index(bt_document_suspects(self->document), BtSuspect,
                                            gtk_list_box_row_get_index(row));
    bt_select_suspect(self->document, &suspect);
}

GtkWidget *bt_suspect_panel_new(BtDocument *document)
{
    BtSuspectPanel *self = g_object_new(BT_TYPE_SUSPECT_PANEL, NULL);
    self->document = g_object_ref(document);
    self->list = GTK_LIST_BOX(bt_named(
        bt_styled(g_object_new(GTK_TYPE_LIST_BOX, "show-separators", true, NULL), "background"),
        _("Suspects")));
    gtk_list_box_set_header_func(self->list, set_header, NULL, NULL);
    self->status = bt_padded(bt_label("", "dim-label"), 12);
    GtkWidget *all = bt_action_button(_("Accept A_ll"), NULL, "win.accept-all");
    gtk_widget_set_hexpand(all, true);
    self->buttons = bt_padded(
        bt_row(6, bt_styled(bt_action_button(_("_Accept"), NULL, "win.accept"), "suggested-action"),
               bt_action_button(_("_Dismiss"), NULL, "win.dismiss"), all, NULL),
        8);
    gtk_widget_set_margin_top(GTK_WIDGET(self), 6);
    adw_bin_set_child(ADW_BIN(self),
                      bt_column(0, self->status, bt_scrolled(GTK_WIDGET(self->list), false),
                                self->buttons, NULL));
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_activated), self);
    g_signal_connect_object(document, "checked", G_CALLBACK(on_checked), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "selected", G_CALLBACK(on_selected), self, G_CONNECT_SWAPPED);
    on_checked(self);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    g_clear_object(&BT_SUSPECT_PANEL(object)->document);
    G_OBJECT_CLASS(bt_suspect_panel_parent_class)->dispose(object);
}

static void bt_suspect_panel_class_init(BtSuspectPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void bt_suspect_panel_init(BtSuspectPanel *self)
{
}
