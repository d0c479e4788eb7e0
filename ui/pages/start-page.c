#include "ui/pages/start-page.h"

#include "core/base/file.h"
#include "core/base/language.h"
#include "samples/samples.h"
#include "ui/library.h"
#include "ui/widgets/parts.h"

#include <adwaita.h>
#include <glib/gstdio.h>

static GtkWidget *add_row(GtkWidget *group, const char *title, const char *subtitle,
                          const char *path)
{
    g_autofree char *heading = g_markup_escape_text(title, -1);
    g_autofree char *detail = g_markup_escape_text(subtitle, -1);
    /* The title wraps: GTK warns if one that may be cut short is narrower than the ellipsis. */
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", heading, "subtitle", detail,
                                  "subtitle-lines", 2, "activatable", true, NULL);
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(row), g_variant_new_bytestring(path));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.open-path");
    adw_preferences_group_add(ADW_PREFERENCES_GROUP(group), bt_named(row, title));
    gtk_widget_show(group);
    return row;
}

/* It stays hidden until a row is added. */
static GtkWidget *group_new(const char *title)
{
    return g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, "visible", false, "hexpand",
                        true, NULL);
}

static void on_discard_answered(GtkWidget *row, const char *response)
{
    if (g_str_equal(response, "go") &&
        g_unlink(g_variant_get_bytestring(
            gtk_actionable_get_action_target_value(GTK_ACTIONABLE(row)))) == 0)
        gtk_widget_hide(row);
}

static void on_discard(GtkWidget *row)
{
    bt_confirm(row, _("Discard This Project?"), _("The work in it will be lost."), _("_Discard"),
               G_CALLBACK(on_discard_answered), row);
}

static GtkWidget *untitled_group(void)
{
    GtkWidget *group = group_new(_("Untitled Projects"));
    g_autoptr(GPtrArray) paths = bt_untitled_paths();
    for (size_t k = 0; k < paths->len; k++) {
        GStatBuf status = {0};
        g_stat(paths->pdata[k], &status);
        g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(status.st_mtime);
        g_autofree char *when = g_date_time_format(time, _("Last worked on %F %R"));
        g_autofree char *name = bt_untitled_ship_name(paths->pdata[k]);
        GtkWidget *row = add_row(group, name, when, paths->pdata[k]);
        GtkWidget *discard =
            g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "tooltip-text",
                         _("Discard"), "valign", GTK_ALIGN_CENTER, NULL);
        g_signal_connect_swapped(discard, "clicked", G_CALLBACK(on_discard), row);
        adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                                  bt_named(bt_styled(discard, "flat"), _("Discard")));
    }
    return group;
}

static GtkWidget *recent_group(void)
{
    GtkWidget *group = group_new(_("Recent Projects"));
    g_autoptr(GPtrArray) paths = bt_recent_paths();
    for (size_t k = 0; k < paths->len; k++) {
        g_autofree char *name = bt_path_stem(paths->pdata[k]);
        g_autofree char *folder = g_path_get_dirname(paths->pdata[k]);
        g_autofree char *shown = g_filename_display_name(folder);
        add_row(group, name, shown, paths->pdata[k]);
    }
    return group;
}

static GtkWidget *samples_group(void)
{
    GtkWidget *group = group_new(_("Samples"));
    size_t n;
    const BtSample *samples = bt_samples(&n);
    for (size_t k = 0; k < n; k++) {
        g_autofree char *path = g_strconcat(BT_SAMPLE_PREFIX, samples[k].name, NULL);
        add_row(group, _(samples[k].title), _(samples[k].summary), path);
    }
    return group;
}

GtkWidget *bt_start_page_new(void)
{
    GtkWidget *buttons = bt_row(
        12,
        bt_styled(bt_styled(bt_action_button(_("Open a _Table or Project…"), NULL, "win.open"),
                            "suggested-action"),
                  "pill"),
        bt_styled(bt_action_button(_("_Paste a Table"), NULL, "win.paste-table"), "pill"),
        bt_styled(bt_action_button(_("_New Hull…"), NULL, "win.new-hull"), "pill"),
        bt_styled(bt_action_button(_("Trace a _Drawing…"), NULL, "win.trace-drawing"), "pill"),
        NULL);
    GtkWidget *untitled = untitled_group(),
              *lists =
                  bt_row(24, untitled, bt_column(18, recent_group(), samples_group(), NULL), NULL);
    gtk_box_set_homogeneous(GTK_BOX(lists), true);
    gtk_widget_set_halign(buttons, GTK_ALIGN_CENTER);
    GtkWidget *column =
        bt_column(14, g_object_new(GTK_TYPE_IMAGE, "icon-name", BT_APP_ID, "pixel-size", 80, NULL),
                  bt_styled(gtk_label_new(_("Fair a Hull from Its Offsets")), "title-1"),
                  bt_styled(gtk_label_new(_("Drop a spreadsheet, a text table or a mesh here. The "
                                            "file itself is never changed.")),
                            "dim-label"),
                  buttons, lists, NULL);
    return bt_scrolled(
        g_object_new(ADW_TYPE_CLAMP, "maximum-size", gtk_widget_get_visible(untitled) ? 1040 : 820,
                     "tightening-threshold", 1000, "child", bt_padded(column, 18), NULL),
        false);
}
