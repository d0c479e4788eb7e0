/* Opening, importing and saving projects from the window. */
#include "core/base/language.h"
#include "ui/window-private.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/import/import.h"
#include "samples/samples.h"
#include "ui/dialogs/dialogs.h"
#include "ui/library.h"
#include "ui/widgets/parts.h"

#include <glib/gstdio.h>
#include <string.h>

/* Takes the project. Returns the window that shows it, or NULL. */
static BtWindow *show_project(BtWindow *self, BtProject *project, GError **error)
{
    BtDocument *document = project ? bt_document_new(project, error) : NULL;
    if (!document)
        return NULL;
    BtWindow *window =
        self->document ? bt_window_new(gtk_window_get_application(GTK_WINDOW(self))) : self;
    bt_window_show_document(window, document);
    gtk_window_present(GTK_WINDOW(window));
    if (!bt_is_untitled(bt_project_path(project)))
        bt_recent_add(bt_project_path(project));
    return window;
}

/* Shows the hull in a new untitled project, which records where it came from. `source` may be NULL.
 */
static BtWindow *show_untitled(BtWindow *self, const BtHull *hull, const char *source,
                               GError **error)
{
    BtProject *project = bt_untitled_project_new(hull, error);
    const bool sample = source && g_str_has_prefix(source, BT_SAMPLE_PREFIX);
    g_autofree char *origin = NULL;
    if (source)
        origin = sample ? g_strdup(source) : g_canonicalize_filename(source, NULL);
    if (project && origin && g_utf8_validate(origin, -1, NULL))
        bt_project_set_setting(project, "source", origin, NULL);
    return show_project(self, project, error);
}

static bool on_hull_made(GtkWidget *window, const BtHull *hull, const char *source, GError **error)
{
    return show_untitled(BT_WINDOW(window), hull, source, error) != NULL;
}

static BtWindow *window_showing(BtWindow *self, const char *path)
{
    for (GList *each = gtk_application_get_windows(gtk_window_get_application(GTK_WINDOW(self)));
         each; each = each->next) {
        BtDocument *document = BT_IS_WINDOW(each->data) ? BT_WINDOW(each->data)->document : NULL;
        if (document && bt_path_is_same_file(path, bt_project_path(bt_document_project(document))))
            return each->data;
    }
    return NULL;
}

static void open_table(BtWindow *self, const char *path, bool direct, GError **error)
{
    g_autoptr(GBytes) bytes = bt_import_bytes(path, error);
    g_autoptr(BtImport) import = bytes && direct ? bt_import(bytes, path, NULL) : NULL;
    if (import && import->hull && import->notes->len == 0)
        show_untitled(self, import->hull, path, error);
    else if (bytes)
        bt_import_dialog(GTK_WIDGET(self), bytes, path, on_hull_made);
}

/* Offers any other untitled project of the same ship, for a user who has not seen the start page.
 */
static void offer_earlier_work(BtWindow *self)
{
    g_autoptr(GPtrArray) paths = bt_untitled_paths();
    g_autofree char *own =
        bt_untitled_ship_name(bt_project_path(bt_document_project(self->document)));
    for (size_t k = 0; k < paths->len; k++) {
        g_autofree char *name = bt_untitled_ship_name(paths->pdata[k]);
        if (window_showing(self, paths->pdata[k]) || !g_str_equal(name, own))
            continue;
        g_autofree char *title =
            g_markup_printf_escaped(_("Earlier work on “%s” has been kept"), name);
        AdwToast *toast = g_object_new(ADW_TYPE_TOAST, "title", title, "button-label", _("Open"),
                                       "action-name", "win.open-path", "timeout", 8, NULL);
        adw_toast_set_action_target_value(toast, g_variant_new_bytestring(paths->pdata[k]));
        bt_window_toast(self, toast);
        return;
    }
}

void bt_window_open(BtWindow *self, const char *path, bool direct)
{
    g_autoptr(GError) error = NULL;
    BtWindow *other = window_showing(self, path);
    if (!other && bt_window_open_for_tracing(self, path))
        return;
    if (other) {
        gtk_window_present(GTK_WINDOW(other));
    } else if (g_str_has_prefix(path, BT_SAMPLE_PREFIX)) {
        g_autoptr(BtHull) hull = bt_sample_hull(path + strlen(BT_SAMPLE_PREFIX), &error);
        if (hull)
            show_untitled(self, hull, path, &error);
    } else if (bt_is_project(path)) {
        show_project(self, bt_project_open(path, &error), &error);
    } else {
        open_table(self, path, direct, &error);
    }
    if (error) {
        gtk_window_present(GTK_WINDOW(self));
        bt_alert(GTK_WIDGET(self), _("That Could Not Be Opened"), error->message);
    } else if (direct && self->document && !bt_is_project(path)) {
        offer_earlier_work(self);
    }
}

static void open_chosen(GtkWidget *window, const char *path)
{
    bt_window_open(BT_WINDOW(window), path, false);
}

void bt_window_choose_and_open(BtWindow *self)
{
    bt_choose_file(
        GTK_WIDGET(self), _("Open a Project or a Table of Offsets"), NULL,
        "*.batten *.csv *.tsv *.txt *.dat *.prn *.xyz *.xlsx *.xls *.ods *.gf *.gf1 *.stl "
        "*.obj *.ply *.igs *.iges *.dxf *.png *.jpg *.jpeg",
        open_chosen);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, void *data)
{
    g_autoptr(BtWindow) self = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    g_autoptr(GBytes) bytes = text && *text ? g_bytes_new(text, strlen(text)) : NULL;
    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    if (bytes)
        bt_import_dialog(GTK_WIDGET(self), bytes, "Pasted table", on_hull_made);
    else
        bt_window_notify(self, _("Copy a table with its headings from a spreadsheet first"));
}

void bt_window_paste_table(BtWindow *self)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL, on_pasted,
                                  g_object_ref(self));
}

void bt_window_new_hull(BtWindow *self)
{
    bt_new_hull_dialog(GTK_WIDGET(self), on_hull_made);
}

static gboolean on_drop(BtWindow *self, const GValue *value)
{
    g_autofree char *path = g_file_get_path(g_value_get_object(value));
    if (path)
        bt_window_open(self, path, false);
    return path != NULL;
}

void bt_window_accept_drops(BtWindow *self)
{
    bt_listen(GTK_WIDGET(self), gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY), "drop",
              G_CALLBACK(on_drop), self);
}

/* Saves a copy and returns its path, adding .batten if need be. The file chooser asked about
 * replacing only the name as typed, so a file with the longer name is never replaced. */
static char *save_copy_as(BtWindow *self, const char *typed, GError **error)
{
    const bool has_extension = bt_path_has_extension(typed, ".batten");
    g_autofree char *path = g_strconcat(typed, has_extension ? "" : ".batten", NULL);
    g_autofree char *name = g_filename_display_basename(path);
    if (window_showing(self, path))
        bt_set_error(error, BT_ERROR_INVALID, "%s is open, and has every change already", name);
    else if (!has_extension && g_file_test(path, G_FILE_TEST_EXISTS))
        bt_set_error(error, BT_ERROR_INVALID, "%s exists; to replace it, give its whole name",
                     name);
    else if (bt_project_save_copy(bt_document_project(self->document), path, error))
        return g_steal_pointer(&path);
    return NULL;
}

static void save_copy_to(GtkWidget *window, const char *typed)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = save_copy_as(BT_WINDOW(window), typed, &error);
    if (path) {
        bt_recent_add(path);
        bt_window_notify(BT_WINDOW(window), _("Saved a copy"));
    } else {
        bt_alert(window, _("The Copy Was Not Saved"), error->message);
    }
}

static void save_as_to(GtkWidget *window, const char *typed)
{
    BtWindow *self = BT_WINDOW(window);
    g_autoptr(GError) error = NULL;
    g_autofree char *old = g_strdup(bt_project_path(bt_document_project(self->document)));
    g_autofree char *path = save_copy_as(self, typed, &error);
    BtProject *project = path ? bt_project_open(path, &error) : NULL;
    if (!project) {
        bt_alert(window, _("The Project Was Not Saved"), error->message);
        return;
    }
    bt_document_move(self->document, project);
    bt_recent_add(path);
    if (bt_is_untitled(old))
        g_unlink(old);
    bt_window_notify(self, _("Saved; each change now goes straight into this file"));
}

static void choose_project_file(BtWindow *self, const char *title, BtPathFunc *chosen)
{
    g_autofree char *name =
        g_strconcat(bt_hull_particulars(bt_document_hull(self->document))->name, ".batten", NULL);
    bt_choose_file(GTK_WIDGET(self), title, name, "*.batten", chosen);
}

void bt_window_save_as(BtWindow *self)
{
    if (gtk_widget_get_visible(self->save))
        choose_project_file(self, _("Save the Project"), save_as_to);
    else
        bt_window_notify(self, _("Every change is saved already"));
}

void bt_window_save_copy(BtWindow *self)
{
    choose_project_file(self, _("Save a Copy"), save_copy_to);
}

void bt_window_discard_untouched_sample(BtWindow *self)
{
    BtProject *project = bt_document_project(self->document);
    if (bt_is_untouched_sample(project))
        g_unlink(bt_project_path(project));
}
