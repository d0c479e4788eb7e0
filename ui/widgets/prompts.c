/* The file chooser, the alert and the confirmation that parts.h declares. */
#include "core/base/language.h"
#include "ui/widgets/parts.h"

typedef struct {
    GtkWidget *owner;
    BtPathFunc *chosen;
} Question;

static void on_response(GtkNativeDialog *chooser, int response, Question *question)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser))
                                : NULL;
    g_autofree char *path = file ? g_file_get_path(file) : NULL;
    g_object_unref(chooser);
    if (path && gtk_widget_get_root(question->owner))
        question->chosen(question->owner, path);
    g_object_unref(question->owner);
    g_free(question);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *patterns)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    g_auto(GStrv) each = g_strsplit(patterns, " ", -1);
    gtk_file_filter_set_name(filter, name);
    for (char **pattern = each; *pattern; pattern++)
        if (g_str_has_prefix(*pattern, "*."))
            gtk_file_filter_add_suffix(filter, *pattern + 2);
        else
            gtk_file_filter_add_pattern(filter, *pattern);
    gtk_file_chooser_add_filter(chooser, filter);
}

void bt_choose_file(GtkWidget *owner, const char *title, const char *name, const char *patterns,
                    BtPathFunc *chosen)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, GTK_WINDOW(gtk_widget_get_root(owner)),
        name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    g_autofree char *plain = name ? g_strdelimit(g_strdup(name), "/\n", ' ') : NULL;
    if (name)
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), plain);
    if (patterns)
        add_filter(GTK_FILE_CHOOSER(chooser), _("Suitable files"), patterns);
    add_filter(GTK_FILE_CHOOSER(chooser), _("All files"), "*");
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), true);
    g_signal_connect(chooser, "response", G_CALLBACK(on_response),
                     g_memdup2(&(Question){g_object_ref(owner), chosen}, sizeof(Question)));
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void bt_alert(GtkWidget *parent, const char *heading, const char *message)
{
    g_autofree char *sentence = bt_sentence(message);
    GtkWidget *dialog =
        adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(parent)), heading, sentence);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void bt_confirm(GtkWidget *parent, const char *heading, const char *message, const char *verb,
                GCallback answered, void *data)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(parent)), heading, message));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "go", verb, NULL);
    adw_message_dialog_set_response_appearance(dialog, "go", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect_swapped(dialog, "response", answered, data);
    gtk_window_present(GTK_WINDOW(dialog));
}
