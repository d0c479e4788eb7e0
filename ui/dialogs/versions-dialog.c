/* The dialog that keeps, compares, restores and removes named versions of the hull. */
#include "core/base/language.h"
#include "db/versions.h"
#include "ui/dialogs/comparison.h"
#include "ui/dialogs/dialog.h"
#include "ui/dialogs/dialogs.h"

typedef struct {
    BtDialog dialog;
    GtkListBox *list;
    GtkWidget *buttons;
    BtComparison *comparison;
} Form;

static BtProject *project_of(const Form *f)
{
    return bt_document_project(f->dialog.document);
}

static const char *chosen_name(const Form *f)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(f->list);
    return row ? g_object_get_data(G_OBJECT(row), "name") : NULL;
}

static void on_chosen(Form *f)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtHull) hull =
        chosen_name(f) ? bt_project_version_hull(project_of(f), chosen_name(f), &error) : NULL;
    g_autoptr(BtSnapshot) version = hull ? bt_snapshot_new(hull, NULL, &error) : NULL;
    BtSnapshot *now = bt_document_snapshot(f->dialog.document);
    bt_comparison_show(f->comparison, version, now, now->design.value[BT_HYDRO_DRAFT]);
    gtk_widget_set_sensitive(f->buttons, chosen_name(f) != NULL);
    bt_dialog_show_error(&f->dialog, error);
}

static GtkWidget *row_of(const BtVersion *version)
{
    g_autoptr(GDateTime) utc = g_date_time_new_from_iso8601(version->made_at, NULL);
    g_autoptr(GDateTime) local = utc ? g_date_time_to_local(utc) : NULL;
    g_autofree char *when = local ? g_date_time_format(local, "%F %R") : g_strdup(version->made_at);
    GtkWidget *row =
        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child",
                     bt_padded(bt_column(1, bt_label(version->name, NULL),
                                         bt_styled(bt_label(when, "dim-label"), "caption"), NULL),
                               6),
                     NULL);
    g_object_set_data_full(G_OBJECT(row), "name", g_strdup(version->name), g_free);
    return row;
}

/* Refills the list. `earlier` is an error to show from the action before, or NULL. */
static void list_versions(Form *f, const GError *earlier)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) versions = bt_project_versions(project_of(f), &error);
    bt_list_box_clear(f->list);
    for (size_t k = 0; versions && k < versions->len; k++)
        gtk_list_box_prepend(f->list, row_of(&g_array_index(versions, BtVersion, k)));
    gtk_list_box_select_row(f->list, gtk_list_box_get_row_at_index(f->list, 0));
    on_chosen(f);
    if (earlier || error)
        bt_dialog_show_error(&f->dialog, earlier ? earlier : error);
}

static void on_keep(Form *f)
{
    g_autoptr(GError) error = NULL;
    if (bt_project_add_version(project_of(f), bt_fields_text(f->dialog.fields, "name"), &error))
        bt_fields_set_text(f->dialog.fields, "name", "");
    list_versions(f, error);
}

static void on_remove_answered(Form *f, const char *response)
{
    g_autoptr(GError) error = NULL;
    if (g_str_equal(response, "go"))
        bt_project_remove_version(project_of(f), chosen_name(f), &error);
    list_versions(f, error);
}

static void on_remove(Form *f)
{
    bt_confirm(GTK_WIDGET(f->list), _("Remove This Version?"), _("That cannot be undone."),
               _("_Remove"), G_CALLBACK(on_remove_answered), f);
}

static void on_go_back(Form *f)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtHull) hull = bt_project_version_hull(project_of(f), chosen_name(f), &error);
    if (hull)
        bt_document_commit(f->dialog.document, N_("Go Back to Version"),
                           bt_project_hull(project_of(f)), hull, &error);
    bt_dialog_finish(&f->dialog, error);
}

static void on_compare(Form *f)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtHull) hull = bt_project_version_hull(project_of(f), chosen_name(f), &error);
    if (hull) {
        bt_document_compare_with(f->dialog.document, hull);
        bt_document_notify(f->dialog.document, _("The dashed lines now show “%s”"), chosen_name(f));
    }
    bt_dialog_finish(&f->dialog, error);
}

static void disconnect_list(Form *f)
{
    g_signal_handlers_disconnect_by_data(f->list, f);
}

void bt_versions_dialog(GtkWidget *parent, BtDocument *document)
{
    Form *f = bt_dialog_new(sizeof *f, parent, document);
    bt_fields_entry(f->dialog.fields, "name", _("_Name"), NULL);
    g_signal_connect_swapped(bt_fields_widget(f->dialog.fields, "name"), "activate",
                             G_CALLBACK(on_keep), f);
    f->list = GTK_LIST_BOX(bt_named(gtk_list_box_new(), _("Versions")));
    gtk_list_box_set_placeholder(
        f->list,
        bt_padded(bt_label(_("No version has been kept. A version stays whatever is later undone."),
                           "dim-label"),
                  12));
    f->comparison = bt_comparison_new(_("Version"), _("Now"));
    f->buttons = bt_row(6, bt_button(_("_Go Back"), G_CALLBACK(on_go_back), f),
                        bt_button(_("S_how Dashed"), G_CALLBACK(on_compare), f),
                        bt_button(_("_Remove"), G_CALLBACK(on_remove), f), NULL);
    GtkWidget *more =
        bt_column(10, bt_button(_("_Keep the Hull as It Is Now"), G_CALLBACK(on_keep), f),
                  bt_styled(bt_scrolled(GTK_WIDGET(f->list), false), "frame"), f->buttons, NULL);
    GtkWidget *column = bt_dialog_column(&f->dialog, more);
    gtk_widget_set_hexpand(column, false);
    bt_dialog_present(
        &f->dialog, _("Versions"),
        bt_row(0, column, gtk_separator_new(GTK_ORIENTATION_VERTICAL), f->comparison, NULL), NULL,
        NULL);
    g_signal_connect_swapped(f->list, "row-selected", G_CALLBACK(on_chosen), f);
    g_signal_connect_swapped(f->dialog.window, "unrealize", G_CALLBACK(disconnect_list), f);
    list_versions(f, NULL);
}
