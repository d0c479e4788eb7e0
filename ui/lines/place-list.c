#include "ui/lines/place-list.h"

#include "core/base/language.h"
#include "ui/draw/place-marks.h"

struct _BtPlaceList {
    AdwBin parent;
    BtDocument *document;
    GtkWidget *heading, *status;
    GtkListBox *list;
    BtUnfairPlace shown[BT_NUMBERED_PLACES]; /* by row */
};

G_DEFINE_FINAL_TYPE(BtPlaceList, bt_place_list, ADW_TYPE_BIN)

static bool accept(BtHull *hull, void *place, GError **error)
{
    return bt_unfair_place_accept(hull, place, error);
}

static void on_accept(BtPlaceList *self, GtkWidget *button)
{
    GtkWidget *row = gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW);
    BtUnfairPlace place = self->shown[gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row))];
    bt_document_edit(self->document, N_("Keep Unfair Place"), accept, &place, NULL);
}

static GtkWidget *row_of(BtPlaceList *self, size_t index)
{
    const BtUnfairPlace *place = &self->shown[index];
    const BtHull *hull = bt_document_hull(self->document);
    g_autofree char *title =
        g_strdup_printf(place->bump ? _("%zu. Bump of %s") : _("%zu. Hollow of %s"), index + 1,
                        bt_gap_label(place->size, bt_hull_particulars(hull)->notation).text);
    g_autofree char *offsets = bt_unfair_place_offsets(hull, place, 1);
    g_autofree char *all = bt_unfair_place_offsets(hull, place, BT_MOST_CAUSES);
    GtkWidget *keep = bt_styled(bt_button(_("Keep"), G_CALLBACK(on_accept), self), "flat");
    g_object_set(keep, "valign", GTK_ALIGN_CENTER, "tooltip-text",
                 _("This is as it should be: stop listing it"), NULL);
    GtkWidget *text = bt_column(0, bt_label(title, NULL),
                                bt_styled(bt_label(offsets, "dim-label"), "caption"), NULL);
    g_object_set(text, "hexpand", true, "tooltip-text", place->n_points > 1 ? all : NULL, NULL);
    return bt_padded(bt_row(6, text, keep, NULL), 2);
}

static void refresh(BtPlaceList *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    const GArray *places = bt_document_places(self->document);
    const bool previewing = bt_document_is_previewing(self->document);
    g_autoptr(GString) heading =
        g_string_new(previewing ? _("Unfair Places in the Preview") : _("Unfair Places"));
    if (places->len > 0)
        g_string_append_printf(heading, " (%u)", places->len);
    gtk_label_set_text(GTK_LABEL(self->heading), heading->str);
    bt_list_box_clear(self->list);
    for (size_t k = 0; k < MIN(places->len, BT_NUMBERED_PLACES); k++) {
        self->shown[k] = g_array_index(places, BtUnfairPlace, k);
        gtk_list_box_append(self->list, row_of(self, k));
    }
    const BtHull *hull = bt_document_hull(self->document);
    g_autofree char *status = NULL;
    if (places->len > BT_NUMBERED_PLACES)
        status = g_strdup_printf(
            ngettext("And %u smaller.", "And %u smaller.", places->len - BT_NUMBERED_PLACES),
            places->len - BT_NUMBERED_PLACES);
    else if (places->len == 0 && !bt_document_has_places(self->document))
        status = g_strdup(_("Checking…"));
    else if (places->len == 0)
        status = g_strdup_printf(
            _("None: a batten shows no gap over %s."),
            bt_gap_label(bt_least_unfairness(hull), bt_hull_particulars(hull)->notation).text);
    bt_label_set_message(self->status, status);
}

/* Selects the offset, along the line on which the batten showed the gap. */
static void on_activated(BtPlaceList *self, GtkListBoxRow *row)
{
    const BtUnfairPlace *place = &self->shown[gtk_list_box_row_get_index(row)];
    const bool in_height = place->gap.cut == BT_CUT_NAMED && place->gap.normal.y == 0;
    bt_document_select_point(self->document, place->points[0], in_height ? BT_AXIS_Z : BT_AXIS_Y,
                             place->gap.cut == BT_CUT_STATION);
}

GtkWidget *bt_place_list_new(BtDocument *document)
{
    BtPlaceList *self = g_object_new(BT_TYPE_PLACE_LIST, NULL);
    self->document = g_object_ref(document);
    self->heading =
        bt_named(bt_styled(bt_label("", "heading"), "spaced"), _("Unfair places heading"));
    self->status = bt_named(bt_label("", "dim-label"), _("Unfair places status"));
    self->list =
        GTK_LIST_BOX(bt_named(bt_styled(gtk_list_box_new(), "background"), _("Unfair places")));
    adw_bin_set_child(ADW_BIN(self), bt_column(4, self->heading, self->list, self->status, NULL));
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_activated), self);
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
    g_signal_connect_object(document, "checked", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    g_clear_object(&BT_PLACE_LIST(object)->document);
    G_OBJECT_CLASS(bt_place_list_parent_class)->dispose(object);
}

static void bt_place_list_class_init(BtPlaceListClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void bt_place_list_init(BtPlaceList *self)
{
}
