#include "ui/manual.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "ui/installed.h"
#include "ui/widgets/parts.h"

static const struct {
    const char *page, *address;
} PARTS[] = {
    {"lines", "docs/first-fairing.html"},
    {"model", "docs/first-fairing.html#see-the-surface"},
    {"hydrostatics", "docs/hydrostatics.html"},
    {"stability", "docs/hydrostatics.html#stability"},
    {"charts", "docs/powering.html#charts"},
    {"parts", "docs/parts.html#the-parts-page"},
    {"tracing", "docs/tracing.html"},
    {"power", "docs/powering.html#speed-and-power"},
};

static char *find_folder(GError **error)
{
    g_autofree char *folder = bt_installed_folder(BT_BUILT_MANUAL, BT_INSTALLED_MANUAL);
    if (g_file_test(folder, G_FILE_TEST_IS_DIR))
        return g_steal_pointer(&folder);
    bt_set_error(error, BT_ERROR_IO, "it is not installed in %s", folder);
    return NULL;
}

static bool open_in_browser(GtkWidget *window, const char *address, GError **error)
{
    g_autofree char *folder = find_folder(error);
    g_autofree char *base = folder ? g_filename_to_uri(folder, NULL, error) : NULL;
    if (!base)
        return false;
    g_autofree char *uri = g_strconcat(base, "/", address, NULL);
    /* The program for HTML files may be an editor, and that for the web is surely a browser. */
    g_autoptr(GAppInfo) browser = g_app_info_get_default_for_uri_scheme("http");
    if (!browser)
        browser = g_app_info_get_default_for_type("text/html", true);
    if (!browser)
        return bt_fail(error, BT_ERROR_IO, "no web browser is installed to show %s", uri);
    GdkAppLaunchContext *context =
        gdk_display_get_app_launch_context(gtk_widget_get_display(window));
    const bool launched =
        g_app_info_launch_uris(browser, &(GList){uri}, G_APP_LAUNCH_CONTEXT(context), error);
    g_object_unref(context);
    return launched;
}

void bt_manual_show(GtkWidget *window, const char *page)
{
    const char *address = "README.html";
    for (size_t k = 0; k < G_N_ELEMENTS(PARTS); k++)
        if (g_strcmp0(PARTS[k].page, page) == 0)
            address = PARTS[k].address;
    g_autoptr(GError) error = NULL;
    if (!open_in_browser(window, address, &error))
        bt_alert(window, _("The Manual Cannot Be Shown"), error->message);
}
