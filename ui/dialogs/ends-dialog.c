/* The dialog that compares the selected line under every end condition, and applies the chosen one.
 */
#include "core/base/language.h"
#include "core/report/fair-tables.h"
#include "ui/dialogs/dialog.h"
#include "ui/dialogs/dialogs.h"
#include "ui/draw/hull-graphs.h"
#include "ui/lines/edits.h"
#include "ui/widgets/table-view.h"

typedef struct {
    BtSnapshot *snapshot;
    BtTrack track;
    GArray *trials;
} Job;

typedef struct {
    BtDialog dialog;
    BtTrack track;
    GArray *trials;
    BtGraph *graph;
    GtkWidget *canvas, *tables;
} Form;

static void job_free(void *data)
{
    bt_snapshot_unref(((Job *)data)->snapshot);
    g_clear_pointer(&((Job *)data)->trials, g_array_unref);
    g_free(data);
}

static void clear(void *data)
{
    g_clear_pointer(&((Form *)data)->trials, g_array_unref);
    bt_graph_free(((Form *)data)->graph);
}

static bool compare(void *data, BtWork *work, GError **error)
{
    Job *job = data;
    job->trials = bt_compare_ends(job->snapshot->hull, job->track);
    return true;
}

static void compared(void *owner, void *data, const GError *error)
{
    Form *f = owner;
    Job *job = data;
    f->trials = g_steal_pointer(&job->trials);
    f->graph = bt_ends_graph(job->snapshot->hull, f->track, f->trials, job->snapshot->bounds);
    g_autoptr(GPtrArray) tables = bt_tables_new();
    g_ptr_array_add(tables, bt_ends_table(f->trials, bt_snapshot_notation(job->snapshot)));
    bt_tables_view_show(f->tables, tables);
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, true);
    for (size_t k = 0; k < f->trials->len; k++)
        g_ptr_array_add(names, bt_ends_to_string(g_array_index(f->trials, BtEndsTrial, k).ends));
    bt_fields_set_options(f->dialog.fields, "choice", (const char *const *)names->pdata);
    bt_dialog_set_can_confirm(&f->dialog, f->trials->len > 0);
    gtk_widget_queue_draw(f->canvas);
}

static void on_confirm(Form *f)
{
    g_autoptr(GError) error = NULL;
    const BtEnds ends =
        g_array_index(f->trials, BtEndsTrial, bt_fields_index(f->dialog.fields, "choice")).ends;
    if (bt_document_edit(f->dialog.document, N_("Set End Conditions"), bt_apply_ends,
                         &(BtEndsChoice){f->track, ends}, &error))
        bt_notify_of_ends(f->dialog.document, f->track);
    bt_dialog_finish(&f->dialog, error);
}

void bt_ends_dialog(GtkWidget *parent, BtDocument *document)
{
    static const BtWorkKind COMPARING = {compare, compared, job_free};
    const Job job = {bt_document_snapshot(document),
                     bt_selected_track(bt_document_selection(document))};
    if (!bt_track_exists(job.snapshot->hull, job.track))
        return;
    Form *f = bt_dialog_new(sizeof *f, parent, document);
    f->dialog.clear = clear;
    f->track = job.track;
    f->canvas = bt_expanding(bt_graph_canvas(_("Curvature under each end condition"), &f->graph));
    f->tables = bt_tables_view_new();
    bt_fields_choice(f->dialog.fields, "choice", _("End _conditions"), (const char *[]){NULL});
    gtk_widget_set_size_request(f->canvas, 700, 220);
    GtkWidget *tables = bt_scrolled(f->tables, true);
    gtk_widget_set_size_request(tables, -1, 220);
    bt_dialog_present(
        &f->dialog, _("Compare End Conditions"),
        bt_column(0, f->canvas,
                  bt_row(12, bt_expanding(tables), bt_dialog_column(&f->dialog, NULL), NULL), NULL),
        _("_Use"), G_CALLBACK(on_confirm));
    bt_prefer_size(f->dialog.window, parent, 1100, 640);
    bt_dialog_set_can_confirm(&f->dialog, false);
    bt_snapshot_ref(job.snapshot);
    bt_work_start(&f->dialog.work, &COMPARING, f, g_memdup2(&job, sizeof job));
}
