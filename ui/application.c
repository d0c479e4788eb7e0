#include "ui/application.h"

#include "core/base/language.h"
#include "samples/samples.h"
#include "ui/installed.h"
#include "ui/shortcuts.h"
#include "ui/window.h"

#include "ui-resources.h"

static void on_activate(GtkApplication *application)
{
    gtk_window_present(GTK_WINDOW(bt_window_new(application)));
}

static int on_command_line(GtkApplication *application, GApplicationCommandLine *line)
{
    int n;
    g_auto(GStrv) arguments = g_application_command_line_get_arguments(line, &n);
    for (int k = 1; k < n; k++) {
        BtWindow *window = bt_window_new(application);
        g_autofree char *path = g_str_has_prefix(arguments[k], "file:")
                                    ? g_filename_from_uri(arguments[k], NULL, NULL)
                                    : NULL;
        gtk_window_present(GTK_WINDOW(window));
        bt_window_open(window, path ? path : arguments[k], true);
    }
    if (n < 2)
        on_activate(application);
    return 0;
}

static int on_options(GApplication *application, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("batten-gtk %s\n", BT_VERSION);
    return 0;
}

static void new_window(GSimpleAction *action, GVariant *parameter, void *application)
{
    on_activate(application);
}

static void quit(GSimpleAction *action, GVariant *parameter, void *application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    for (GList *each = windows; each; each = each->next)
        gtk_window_close(each->data);
}

static void about(GSimpleAction *action, GVariant *parameter, void *application)
{
    adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                          "Batten", "application-icon", BT_APP_ID, "version", BT_VERSION,
                          "comments", _("Fairs a hull from its table of offsets."), "license-type",
                          GTK_LICENSE_MIT_X11, NULL);
}

static void on_startup(GtkApplication *application)
{
    static const GActionEntry ACTIONS[] = {
        {"new-window", new_window}, {"quit", quit}, {"about", about}};
    g_action_map_add_action_entries(G_ACTION_MAP(application), ACTIONS, G_N_ELEMENTS(ACTIONS),
                                    application);
    bt_shortcuts_install(application);
    gtk_window_set_default_icon_name(BT_APP_ID);
}

GtkApplication *bt_application_new(void)
{
    /* Without a reference to them, the linker would drop the resources. */
    g_assert(bt_ui_get_resource() != NULL);
    g_autofree char *catalogues = bt_installed_folder(BT_BUILT_CATALOGUES, BT_INSTALLED_CATALOGUES);
    bt_translate_from(catalogues);
    /* Nothing uses OpenGL, and loading its driver delays the first frame. */
    g_setenv("GDK_DEBUG", "gl-disable", false);
    /* Each launch is a process of its own, so that a crash closes no other window. Several
     * processes can safely open one project. */
    GApplication *application = G_APPLICATION(adw_application_new(
        BT_APP_ID, G_APPLICATION_NON_UNIQUE | G_APPLICATION_HANDLES_COMMAND_LINE));
    g_set_application_name("Batten");
    g_application_set_option_context_parameter_string(application, _("[HULL…]"));
    g_autofree char *summary =
        g_strdup_printf(_("Opens a .batten project, a table of offsets, or a sample such as %s."),
                        BT_SAMPLE_PREFIX "cargo-rough");
    g_application_set_option_context_summary(application, summary);
    g_application_add_main_option(application, "version", 0, 0, G_OPTION_ARG_NONE,
                                  _("Show the version"), NULL);
    g_signal_connect(application, "handle-local-options", G_CALLBACK(on_options), NULL);
    g_signal_connect_after(application, "startup", G_CALLBACK(on_startup), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
    g_signal_connect(application, "command-line", G_CALLBACK(on_command_line), NULL);
    return GTK_APPLICATION(application);
}
