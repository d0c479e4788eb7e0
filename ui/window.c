/* Builds the window: its header bar, its pages and its messages. */
#include "core/base/language.h"
#include "ui/window-private.h"

#include "ui/library.h"
#include "ui/pages/model-page.h"
#include "ui/pages/results-page.h"
#include "ui/pages/start-page.h"
#include "ui/parts/parts-page.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/term-tips.h"

/* In characters. A longer message is shown in a dialog, since a toast would cut it short. */
enum { LONGEST_TOAST = 110 };

G_DEFINE_FINAL_TYPE(BtWindow, bt_window, ADW_TYPE_APPLICATION_WINDOW)

void bt_window_toast(BtWindow *self, AdwToast *toast)
{
    if (self->toast)
        adw_toast_dismiss(self->toast);
    g_set_weak_pointer(&self->toast, toast);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

void bt_window_notify(BtWindow *self, const char *text)
{
    g_autofree char *sentence = bt_sentence(text);
    g_autofree char *markup = g_markup_escape_text(sentence, -1);
    if (g_utf8_strlen(sentence, -1) > LONGEST_TOAST)
        bt_alert(GTK_WIDGET(self), NULL, text);
    else
        bt_window_toast(self, g_object_new(ADW_TYPE_TOAST, "title", markup, "timeout", 4, NULL));
}

static void update_header_bar(BtWindow *self)
{
    /* Nothing here changes during a drag, and setting it again has the bar laid out and painted. */
    if (bt_document_pull(self->document))
        return;
    BtProject *project = bt_document_project(self->document);
    const bool untitled = bt_is_untitled(bt_project_path(project));
    const char *name = bt_hull_particulars(bt_project_hull(project))->name;
    g_autofree char *file = g_filename_display_basename(bt_project_path(project));
    const char *place = untitled ? _("Untitled, kept as you work") : file;
    g_autofree char *state = bt_project_is_writable(project)
                                 ? g_strdup(place)
                                 : g_strdup_printf(_("%s (read-only)"), place);
    g_autofree char *title = g_strconcat(*name ? name : file, " – Batten", NULL);
    adw_window_title_set_title(self->title, *name ? name : file);
    adw_window_title_set_subtitle(self->title, state);
    gtk_window_set_title(GTK_WINDOW(self), title);
    gtk_widget_set_visible(self->save, untitled || !bt_project_is_writable(project));
    const char *last = bt_project_undo_label(project), *next = bt_project_redo_label(project);
    g_autofree char *undo = last ? g_strdup_printf(_("Undo %s"), _(last)) : g_strdup(_("Undo"));
    g_autofree char *redo = next ? g_strdup_printf(_("Redo %s"), _(next)) : g_strdup(_("Redo"));
    gtk_widget_set_tooltip_text(self->undo, undo);
    gtk_widget_set_tooltip_text(self->redo, redo);
    bt_window_update_actions(self);
}

static GtkWidget *page_new(BtWindow *self, AdwBin *holder)
{
    const BtPageKind *kind = g_object_get_data(G_OBJECT(holder), "kind");
    if (kind)
        return bt_results_page_new(self->document, kind);
    return g_str_equal(gtk_stack_get_visible_child_name(self->pages), "parts")
               ? bt_parts_page_new(self->document)
               : bt_model_page_new(self->document);
}

/* A page is built when it is first shown, so that the window opens at once. */
static void on_page(BtWindow *self)
{
    AdwBin *holder = ADW_BIN(gtk_stack_get_visible_child(self->pages));
    if (holder && !adw_bin_get_child(holder))
        adw_bin_set_child(holder, page_new(self, holder));
    if (holder && adw_bin_get_child(holder) == GTK_WIDGET(self->lines))
        bt_offsets_focus(bt_lines_page_grid(self->lines));
    bt_window_update_actions(self);
}

static void build_pages(BtWindow *self)
{
    static const BtPageKind *const KINDS[] = {&BT_HYDRO_PAGE, &BT_STABILITY_PAGE, &BT_CHARTS_PAGE,
                                              &BT_POWER_PAGE};
    self->pages = g_object_new(GTK_TYPE_STACK, "hhomogeneous", false, "vhomogeneous", false, NULL);
    self->lines = bt_lines_page_new(self->document, gtk_window_get_application(GTK_WINDOW(self)));
    gtk_stack_add_titled(self->pages, g_object_new(ADW_TYPE_BIN, "child", self->lines, NULL),
                         "lines", _("Lines"));
    gtk_stack_add_titled(self->pages, adw_bin_new(), "model", _("3D"));
    for (size_t k = 0; k < G_N_ELEMENTS(KINDS); k++) {
        GtkWidget *holder = adw_bin_new();
        g_object_set_data(G_OBJECT(holder), "kind", (void *)KINDS[k]);
        gtk_stack_add_titled(self->pages, holder, KINDS[k]->key, _(KINDS[k]->title));
    }
    gtk_stack_add_titled(self->pages, adw_bin_new(), "parts", _("Parts"));
    g_signal_connect_swapped(self->pages, "notify::visible-child", G_CALLBACK(on_page), self);
}

void bt_window_show_document(BtWindow *self, BtDocument *document)
{
    self->document = document;
    build_pages(self);
    adw_toast_overlay_set_child(self->toasts, GTK_WIDGET(self->pages));
    self->title = ADW_WINDOW_TITLE(adw_window_title_new("", ""));
    self->undo = bt_action_button(_("Undo"), "edit-undo-symbolic", "win.undo");
    self->redo = bt_action_button(_("Redo"), "edit-redo-symbolic", "win.redo");
    self->save = bt_action_button(_("Save As…"), "document-save-as-symbolic", "win.save-as");
    adw_header_bar_pack_start(self->bar, self->undo);
    adw_header_bar_pack_start(self->bar, self->redo);
    adw_header_bar_pack_start(self->bar, GTK_WIDGET(self->title));
    GtkWidget *switcher = g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", self->pages, NULL);
    gtk_box_layout_set_homogeneous(GTK_BOX_LAYOUT(gtk_widget_get_layout_manager(switcher)), false);
    adw_header_bar_set_title_widget(self->bar, bt_styled(switcher, "pages"));
    adw_header_bar_pack_end(self->bar, bt_action_button(_("E_xport…"), NULL, "win.export"));
    adw_header_bar_pack_end(self->bar, self->save);
    g_signal_connect_object(document, "changed", G_CALLBACK(update_header_bar), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "selected", G_CALLBACK(bt_window_update_actions), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "checked", G_CALLBACK(bt_window_update_actions), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "message", G_CALLBACK(bt_window_notify), self,
                            G_CONNECT_SWAPPED);
    update_header_bar(self);
    on_page(self);
}

/* What is being typed is stored first; if it is not valid, it stays open with the reason. */
static gboolean close_request(GtkWindow *window)
{
    BtWindow *self = BT_WINDOW(window);
    if (self->lines && !bt_offsets_end_typing(bt_lines_page_grid(self->lines), true))
        return true;
    if (self->document)
        bt_window_discard_untouched_sample(self);
    return GTK_WINDOW_CLASS(bt_window_parent_class)->close_request(window);
}

BtWindow *bt_window_new(GtkApplication *application)
{
    BtWindow *self =
        g_object_new(BT_TYPE_WINDOW, "application", application, "title", "Batten", NULL);
    bt_prefer_size(GTK_WINDOW(self), GTK_WIDGET(self), 1356, 758);
    self->bar = ADW_HEADER_BAR(adw_header_bar_new());
    self->toasts = ADW_TOAST_OVERLAY(bt_expanding(adw_toast_overlay_new()));
    GtkWidget *menu = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "open-menu-symbolic",
                                   "primary", true, "tooltip-text", _("Main Menu"), "menu-model",
                                   gtk_application_get_menu_by_id(application, "main"), NULL);
    adw_header_bar_pack_start(self->bar,
                              bt_action_button(_("Open…"), "document-open-symbolic", "win.open"));
    adw_header_bar_pack_end(self->bar, bt_named(menu, _("Main Menu")));
    adw_application_window_set_content(ADW_APPLICATION_WINDOW(self),
                                       bt_column(0, self->bar, self->toasts, NULL));
    adw_toast_overlay_set_child(self->toasts, bt_start_page_new());
    bt_window_add_actions(self);
    bt_window_accept_drops(self);
    bt_explain_terms(GTK_WINDOW(self));
    return self;
}

BtDocument *bt_window_document(BtWindow *self)
{
    return self->document;
}

BtLinesPage *bt_window_lines_page(BtWindow *self)
{
    return self->lines;
}

static void dispose(GObject *object)
{
    BtWindow *self = BT_WINDOW(object);
    g_clear_weak_pointer(&self->toast);
    if (self->document) {
        g_signal_handlers_disconnect_by_data(self->document, self);
        g_signal_handlers_disconnect_by_data(self->pages, self);
    }
    g_clear_object(&self->document);
    G_OBJECT_CLASS(bt_window_parent_class)->dispose(object);
}

static void bt_window_class_init(BtWindowClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    GTK_WINDOW_CLASS(klass)->close_request = close_request;
}

static void bt_window_init(BtWindow *self)
{
}
