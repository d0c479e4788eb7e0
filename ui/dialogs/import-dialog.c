/* The import dialog. It reads the file again whenever an option changes, and shows how each cell
 * was understood and the hull that results. Only the options that the importer asks for are shown
 * at first. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/import/option-list.h"
#include "ui/dialogs/cells-view.h"
#include "ui/dialogs/dialog.h"
#include "ui/dialogs/dialogs.h"
#include "ui/draw/scene.h"
#include "ui/widgets/option-fields.h"

#include <string.h>

typedef struct {
    GBytes *bytes;
    char *source;
    BtImportOptions options; /* owns its lists and texts */
    BtImport *import;
    BtSnapshot *snapshot;
} Job;

typedef struct {
    BtDialog dialog;
    GBytes *bytes;
    char *source;
    BtHullFunc *take;
    BtImport *import;
    BtSnapshot *snapshot;
    BtCellsView *cells;
    GtkWidget *plan, *summary, *help, *show_all;
    GHashTable *revealed; /* the names of the options that are shown even without `show_all` */
    bool confirmed;       /* Import was pressed while the file was still being read */
} Form;

static void job_free(void *data)
{
    Job *job = data;
    g_bytes_unref(job->bytes);
    g_free(job->source);
    bt_option_values_clear(BT_IMPORT_OPTIONS, &job->options);
    bt_import_free(job->import);
    bt_snapshot_unref(job->snapshot);
    g_free(job);
}

static void clear(void *data)
{
    Form *f = data;
    g_bytes_unref(f->bytes);
    g_free(f->source);
    g_hash_table_unref(f->revealed);
    bt_import_free(f->import);
    bt_snapshot_unref(f->snapshot);
}

static void reveal(Form *f, const char *name)
{
    g_hash_table_add(f->revealed, (char *)name);
}

static void show_inputs(Form *f)
{
    const bool all = gtk_check_button_get_active(GTK_CHECK_BUTTON(f->show_all));
    for (const BtOption *option = BT_IMPORT_OPTIONS; option->name; option++)
        if (option->label)
            bt_fields_show(f->dialog.fields, bt_option_field_key(option),
                           all || g_hash_table_contains(f->revealed, option->name));
}

/* Replaces "--name" with the label in quotation marks. Returns whether the text had it. */
static bool replace_option(GString *text, const char *name, const char *label)
{
    g_autofree char *dashed = g_strconcat("--", name, NULL);
    g_autofree char *quoted = g_strdup_printf(_("“%s”"), _(label));
    return g_string_replace(text, dashed, quoted, 0) > 0;
}

/* Replaces "--layout grid" and the like with the field's label and the title of that choice. */
static bool replace_choices(GString *text, const BtOption *option)
{
    guint n = 0;
    for (size_t k = 0; option->kind == BT_OPTION_WORD && option->words[k]; k++) {
        g_autofree char *dashed = g_strconcat("--", option->name, " ", option->words[k], NULL);
        g_autofree char *quoted =
            g_strdup_printf(_("“%s: %s”"), _(option->label), _(option->titles[k]));
        n += g_string_replace(text, dashed, quoted, 0);
    }
    return n > 0;
}

/* The importer's messages name command-line options. Returns a new message that names their fields
 * instead, and reveals those fields. */
static char *reword_message(Form *f, const char *message)
{
    GString *text = g_string_new(message);
    g_string_replace(text, "\n  - ", "\n• ", 0);
    for (const BtOption *option = BT_IMPORT_OPTIONS; option->name; option++) {
        if (replace_choices(text, option))
            reveal(f, option->name);
        if (option->label && replace_option(text, option->name, option->label))
            reveal(f, option->name);
        if (option->opposite && replace_option(text, option->opposite, option->label))
            reveal(f, option->name);
    }
    return g_string_free(text, false);
}

static void on_confirm(Form *f)
{
    f->confirmed = f->dialog.work != NULL;
    if (f->confirmed || !f->snapshot)
        return;
    g_autoptr(GError) error = NULL;
    f->take(f->dialog.parent, f->snapshot->hull, f->source, &error);
    bt_dialog_finish(&f->dialog, error);
}

static bool import(void *data, BtWork *work, GError **error)
{
    Job *job = data;
    job->import = bt_import(job->bytes, job->source, &job->options);
    job->snapshot = job->import->hull ? bt_snapshot_new(job->import->hull, NULL, NULL) : NULL;
    return true;
}

/* Shows what the import gave: its notes, its error, its cells and its hull. */
static void imported(void *owner, void *data, const GError *unused)
{
    Form *f = owner;
    const bool first = f->import == NULL;
    bt_import_free(f->import);
    bt_snapshot_unref(f->snapshot);
    f->import = g_steal_pointer(&((Job *)data)->import);
    f->snapshot = g_steal_pointer(&((Job *)data)->snapshot);
    g_autoptr(GString) notes = g_string_new("");
    if (f->import->summary)
        g_string_append_printf(notes, _("Read %s."), f->import->summary);
    for (size_t k = 0; k < f->import->notes->len; k++)
        g_string_append_printf(notes, "%s• %s", notes->len ? "\n" : "",
                               (const char *)f->import->notes->pdata[k]);
    const char *message = f->import->error ? f->import->error->message : "";
    g_autofree char *prefix = g_strconcat(f->source, ": ", NULL);
    g_autofree char *fault =
        reword_message(f, message + (g_str_has_prefix(message, prefix) ? strlen(prefix) : 0));
    g_autofree char *summary = reword_message(f, notes->str);
    bt_label_set_message(f->dialog.fault, fault);
    bt_label_set_message(f->summary, summary);
    if (f->import->worst_miss > 0)
        reveal(f, "tolerance");
    show_inputs(f);
    bt_cells_view_show(f->cells, f->import);
    gtk_widget_set_visible(GTK_WIDGET(f->cells), f->import->cells != NULL);
    gtk_widget_set_visible(f->help, f->import->cells != NULL);
    gtk_widget_queue_draw(f->plan);
    bt_dialog_set_can_confirm(&f->dialog, f->snapshot != NULL);
    if (first && f->snapshot) {
        gtk_widget_grab_focus(gtk_window_get_default_widget(f->dialog.window));
    } else if (first) {
        /* Clearing the focus first makes it go to the first field that is asked for. */
        gtk_window_set_focus(f->dialog.window, NULL);
        gtk_widget_child_focus(GTK_WIDGET(f->dialog.fields), GTK_DIR_TAB_FORWARD);
    }
    if (f->confirmed)
        on_confirm(f);
}

/* Removes the headings that are only half typed, such as "F=". */
static void drop_unfinished_headings(char **headings)
{
    char **kept = headings;
    for (char **each = headings; *each; each++) {
        const char *text = bt_import_heading_text(*each);
        if (text && *text)
            *kept++ = *each;
        else
            g_free(*each);
    }
    *kept = NULL;
}

/* Starts reading the file with the options as they now are. */
static void refresh(Form *f)
{
    static const BtWorkKind IMPORTING = {import, imported, job_free};
    BtFields *in = f->dialog.fields;
    Job *job = g_new(Job, 1);
    *job = (Job){g_bytes_ref(f->bytes), g_strdup(f->source)};
    bt_option_fields_read(in, BT_IMPORT_OPTIONS, &job->options);
    drop_unfinished_headings((char **)job->options.headings);
    g_autoptr(GError) error = NULL;
    f->confirmed = false;
    bt_dialog_set_can_confirm(&f->dialog, bt_fields_are_valid(in, &error));
    if (error) {
        bt_work_cancel(&f->dialog.work);
        bt_dialog_show_error(&f->dialog, error);
        job_free(job);
    } else {
        bt_work_start(&f->dialog.work, &IMPORTING, f, job);
    }
}

/* A field that has been set must stay shown, because a hidden entry counts as empty. */
static void on_changed(Form *f)
{
    for (const BtOption *option = BT_IMPORT_OPTIONS; option->name; option++)
        if (option->label && bt_option_field_is_set(f->dialog.fields, option))
            reveal(f, option->name);
    refresh(f);
}

/* Starts a new entry in the Relabel field for the row or column that was clicked. */
static void on_heading_picked(Form *f, const char *place)
{
    reveal(f, "heading");
    show_inputs(f);
    const char *old = bt_fields_text(f->dialog.fields, "heading");
    g_autofree char *text = g_strconcat(old, *old ? "; " : "", place, "=", NULL);
    GtkWidget *entry = bt_fields_widget(f->dialog.fields, "heading");
    bt_fields_set_text(f->dialog.fields, "heading", text);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(entry));
    gtk_editable_set_position(GTK_EDITABLE(entry), -1);
}

static void paint(void *data, BtPen *pen, BtBox box)
{
    const Form *f = data;
    if (!f->snapshot) {
        bt_pen_text(pen, (BtSpot){box.width / 2, box.height / 2}, (BtSpot){0.5, 0.5},
                    pen->style->dim, f->import ? _("No hull yet") : _("Reading…"));
        return;
    }
    bt_scene_draw_comparison(pen, bt_box_inset(box, 0, 0, 0, 0.33 * box.height), BT_VIEW_BODY,
                             f->snapshot, NULL);
    bt_scene_draw_comparison(pen, bt_box_inset(box, 0, 0.65 * box.height, 0, 0), BT_VIEW_PROFILE,
                             f->snapshot, NULL);
    bt_pen_font(pen, 1, true);
    bt_pen_text(pen, (BtSpot){44, 0.7 * box.height}, (BtSpot){0, 1}, pen->style->dim, _("Stern"));
    bt_pen_text(pen, (BtSpot){box.width - 40, 0.7 * box.height}, (BtSpot){1, 1}, pen->style->dim,
                _("Bow"));
}

/* The fields and the messages scroll apart, so that what an option does can be seen as it is set.
 */
static GtkWidget *inputs_new(Form *f)
{
    f->help = bt_styled(bt_label(_("Lengths may carry a unit, as in 3ft. Click a column’s "
                                   "letter or a row’s number to relabel it, or to ignore it."),
                                 "dim-label"),
                        "caption");
    GtkWidget *fields = bt_scrolled(bt_padded(GTK_WIDGET(f->dialog.fields), 12), false);
    g_object_set(fields, "propagate-natural-height", true, "vexpand", false, "overlay-scrolling",
                 false, NULL);
    GtkWidget *messages =
        bt_scrolled(bt_padded(bt_column(8, f->dialog.fault, f->summary, f->help, NULL), 12), false);
    g_object_set(messages, "min-content-height", 170, "overlay-scrolling", false, NULL);
    g_object_set(f->show_all, "margin-start", 12, "margin-bottom", 6, NULL);
    GtkWidget *inputs = bt_column(0, fields, f->show_all,
                                  gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), messages, NULL);
    gtk_widget_set_size_request(inputs, 380, -1);
    gtk_widget_set_hexpand(inputs, false);
    return inputs;
}

void bt_import_dialog(GtkWidget *parent, GBytes *bytes, const char *source, BtHullFunc *take)
{
    Form *f = bt_dialog_new(sizeof *f, parent, NULL);
    f->dialog.clear = clear;
    f->bytes = g_bytes_ref(bytes);
    f->source = g_strdup(source);
    f->take = take;
    f->cells = bt_cells_view_new();
    f->plan = bt_expanding(bt_canvas(_("Body plan and profile"), paint, f));
    f->summary = bt_named(bt_label("", NULL), _("What was understood"));
    f->revealed = g_hash_table_new(g_str_hash, g_str_equal);
    f->show_all = gtk_check_button_new_with_mnemonic(_("Show _all options"));
    bt_option_fields_add(f->dialog.fields, BT_IMPORT_OPTIONS, 0);
    /* Which end is the bow can be guessed wrongly for any file, so this is always offered. */
    reveal(f, "bow-first");
    show_inputs(f);
    gtk_widget_set_size_request(f->plan, 240, 400);
    GtkWidget *inputs = inputs_new(f);
    g_signal_connect_swapped(f->dialog.fields, "changed", G_CALLBACK(on_changed), f);
    g_signal_connect_swapped(f->show_all, "toggled", G_CALLBACK(show_inputs), f);
    g_signal_connect_swapped(f->cells, "picked", G_CALLBACK(on_heading_picked), f);
    g_autofree char *name = g_filename_display_basename(source);
    g_autofree char *title = g_strdup_printf(_("Import %s"), name);
    bt_dialog_present(
        &f->dialog, title,
        bt_row(0, f->cells, f->plan, gtk_separator_new(GTK_ORIENTATION_VERTICAL), inputs, NULL),
        _("_Import"), G_CALLBACK(on_confirm));
    bt_prefer_size(f->dialog.window, parent, 1330, 680);
    refresh(f);
}
