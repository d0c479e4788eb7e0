/* The dialog that chooses a hull to lay over the lines: a version, or that of another file. */
#include "ui/dialogs/overlay-dialog.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/language.h"
#include "core/import/import.h"
#include "db/versions.h"
#include "ui/dialogs/dialog.h"
#include "ui/lines/overlay-layer.h"

/* The first choice; the versions follow it. */
enum { FROM_FILE };

typedef struct {
    BtDialog dialog;
    BtLinesPage *page;
} Form;

/* A project's hull, or that of a table which imports without questions. */
static BtHull *read_hull(const char *path, GError **error)
{
    if (!*path) {
        bt_set_error(error, BT_ERROR_INVALID, "choose a project or a table of offsets");
        return NULL;
    }
    if (bt_is_project(path)) {
        g_autoptr(BtProject) project = bt_project_open(path, error);
        return project ? bt_hull_copy(bt_project_hull(project)) : NULL;
    }
    g_autoptr(GBytes) bytes = bt_import_bytes(path, error);
    if (!bytes)
        return NULL;
    g_autoptr(BtImport) import = bt_import(bytes, path, NULL);
    if (import->error)
        bt_set_error(error, BT_ERROR_INVALID, "%s. Open the table and save it as a project first",
                     import->error->message);
    return import->error ? NULL : g_steal_pointer(&import->hull);
}

static void on_confirm(Form *f)
{
    BtFields *fields = f->dialog.fields;
    g_autoptr(GError) error = NULL;
    const bool from_file = bt_fields_index(fields, "hull") == FROM_FILE;
    const char *source = bt_fields_text(fields, from_file ? "file" : "hull");
    g_autoptr(BtHull) hull =
        from_file
            ? read_hull(source, &error)
            : bt_project_version_hull(bt_document_project(f->dialog.document), source, &error);
    g_autoptr(BtSnapshot) other = hull ? bt_snapshot_new(hull, NULL, &error) : NULL;
    g_autofree char *name = from_file ? bt_path_stem(source) : g_strdup(source);
    if (other)
        bt_overlay_layer_show(f->page, f->dialog.document, other, name,
                              bt_fields_index(fields, "stretch"));
    bt_dialog_finish(&f->dialog, error);
}

static void on_take_off(Form *f)
{
    bt_overlay_layer_remove(f->page);
    bt_dialog_finish(&f->dialog, NULL);
}

static void on_changed(Form *f)
{
    bt_fields_show(f->dialog.fields, "file",
                   bt_fields_index(f->dialog.fields, "hull") == FROM_FILE);
}

void bt_overlay_dialog(BtLinesPage *page, BtDocument *document)
{
    Form *f = bt_dialog_new(sizeof *f, GTK_WIDGET(page), document);
    BtFields *fields = f->dialog.fields;
    f->page = page;
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) versions = bt_project_versions(bt_document_project(document), &error);
    const size_t n = versions ? versions->len : 0;
    g_autofree const char **choices = g_new0(const char *, n + 2);
    choices[FROM_FILE] = _("Another project or table");
    for (size_t k = 0; k < n; k++)
        choices[n - k] = g_array_index(versions, BtVersion, k).name;
    bt_fields_choice(fields, "hull", _("_Hull"), (const char *[]){NULL});
    bt_fields_set_options(fields, "hull", choices);
    bt_fields_set_index(fields, "hull", MIN(n, 1));
    bt_fields_file_entry(fields, "file", _("_File"));
    bt_fields_check(fields, "stretch", _("_Stretch it to this hull’s size"));
    g_signal_connect_swapped(fields, "changed", G_CALLBACK(on_changed), f);
    on_changed(f);
    GtkWidget *take_off = bt_button(_("_Take the Overlay Off"), G_CALLBACK(on_take_off), f);
    gtk_widget_set_visible(take_off, bt_overlay_layer_is_shown(page));
    GtkWidget *note = bt_label(_("It is cut at this hull’s stations, waterlines and buttocks, and "
                                 "drawn dashed."),
                               "dim-label");
    GtkWidget *column = bt_dialog_column(&f->dialog, bt_column(10, note, take_off, NULL));
    gtk_widget_set_size_request(column, 420, -1);
    bt_dialog_present(&f->dialog, _("Overlay Another Hull"), column, _("_Overlay"),
                      G_CALLBACK(on_confirm));
    bt_dialog_show_error(&f->dialog, error);
}
