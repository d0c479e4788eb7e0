#include "ui/dialogs/dialog.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/language.h"
#include "ui/widgets/term-tips.h"

#include <adwaita.h>

void *bt_dialog_new(size_t size, GtkWidget *parent, BtDocument *document)
{
    BtDialog *dialog = g_malloc0(size);
    *dialog = (BtDialog){parent, document ? g_object_ref(document) : NULL, bt_fields_new(),
                         bt_named(bt_label("", "error"), _("Problem"))};
    /* The dialog owns these itself, because not every dialog puts them in its window. */
    g_object_ref_sink(dialog->fields);
    g_object_ref_sink(dialog->fault);
    gtk_widget_hide(dialog->fault);
    if (document)
        bt_fields_set_notation(dialog->fields,
                               bt_hull_particulars(bt_document_hull(document))->notation);
    return dialog;
}

static void dialog_free(void *data)
{
    BtDialog *dialog = data;
    if (dialog->clear)
        dialog->clear(dialog);
    g_object_unref(dialog->fields);
    g_object_unref(dialog->fault);
    g_clear_object(&dialog->document);
    g_free(dialog);
}

GtkWidget *bt_dialog_column(BtDialog *dialog, GtkWidget *more)
{
    GtkWidget *column = bt_padded(bt_column(10, dialog->fields, dialog->fault, more, NULL), 16);
    gtk_widget_set_size_request(column, 320, -1);
    return column;
}

static void on_unrealize(BtDialog *dialog)
{
    bt_work_cancel(&dialog->work);
    g_signal_handlers_disconnect_by_data(dialog->fields, dialog);
}

/* Lets the content scroll if the window would otherwise be larger than the screen. */
static void keep_on_screen(const BtDialog *dialog, AdwBin *holder)
{
    const GtkRequisition room = bt_screen_room(dialog->parent);
    GtkWidget *whole = adw_window_get_content(ADW_WINDOW(dialog->window));
    int width, height;
    gtk_widget_measure(whole, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    gtk_widget_measure(whole, GTK_ORIENTATION_VERTICAL, width, &height, NULL, NULL, NULL);
    if (width <= room.width && height <= room.height)
        return;
    g_autoptr(GtkWidget) content = g_object_ref(adw_bin_get_child(holder));
    adw_bin_set_child(holder, NULL);
    GtkWidget *scroller = bt_scrolled(content, width > room.width);
    gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(scroller), false);
    adw_bin_set_child(holder, scroller);
    bt_prefer_size(dialog->window, dialog->parent, width, height);
}

void bt_dialog_present(BtDialog *dialog, const char *title, GtkWidget *content, const char *verb,
                       GCallback confirmed)
{
    AdwHeaderBar *bar = g_object_new(ADW_TYPE_HEADER_BAR, "show-end-title-buttons", !verb,
                                     "show-start-title-buttons", !verb, NULL);
    AdwBin *holder =
        g_object_new(ADW_TYPE_BIN, "child", bt_styled(bt_expanding(content), "compact"), NULL);
    dialog->window = g_object_new(ADW_TYPE_WINDOW, "title", title, "modal", true, "transient-for",
                                  gtk_widget_get_root(dialog->parent), "destroy-with-parent", true,
                                  "content", bt_column(0, bar, holder, NULL), NULL);
    g_object_set_data_full(G_OBJECT(dialog->window), "dialog", dialog, dialog_free);
    g_signal_connect_swapped(dialog->window, "unrealize", G_CALLBACK(on_unrealize), dialog);
    bt_explain_terms(dialog->window);
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                          gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(dialog->window), keys);
    if (verb) {
        GtkWidget *button = bt_styled(bt_button(verb, confirmed, dialog), "suggested-action");
        adw_header_bar_pack_start(bar, bt_action_button(_("_Cancel"), NULL, "window.close"));
        adw_header_bar_pack_end(bar, button);
        gtk_window_set_default_widget(dialog->window, button);
    }
    keep_on_screen(dialog, holder);
    gtk_window_present(dialog->window);
    if (gtk_widget_get_root(GTK_WIDGET(dialog->fields)))
        gtk_widget_child_focus(GTK_WIDGET(dialog->fields), GTK_DIR_TAB_FORWARD);
}

void bt_dialog_show_error(BtDialog *dialog, const GError *error)
{
    bt_label_set_message(dialog->fault, error ? error->message : NULL);
}

void bt_dialog_finish(BtDialog *dialog, const GError *error)
{
    if (error)
        bt_dialog_show_error(dialog, error);
    else
        gtk_window_destroy(dialog->window);
}

void bt_dialog_set_can_confirm(BtDialog *dialog, bool allowed)
{
    gtk_widget_set_sensitive(gtk_window_get_default_widget(dialog->window), allowed);
}

char *bt_dialog_export_path(const BtDialog *dialog, const char *chosen, const char *extension,
                            GError **error)
{
    g_autofree char *source = bt_project_setting(bt_document_project(dialog->document), "source");
    g_autofree char *path = g_strconcat(chosen, extension, NULL);
    g_autofree char *name = g_filename_display_basename(path);
    if (source && bt_path_is_same_file(source, path))
        bt_set_error(error, BT_ERROR_INVALID,
                     "%s is the table that this hull was imported from; choose another name", name);
    else if (*extension && g_file_test(path, G_FILE_TEST_EXISTS))
        bt_set_error(error, BT_ERROR_INVALID, "%s exists; to replace it, give its whole name",
                     name);
    else
        return g_steal_pointer(&path);
    return NULL;
}
