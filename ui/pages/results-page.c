#include "ui/pages/results-page.h"

#include "core/base/language.h"
#include "core/report/table.h"
#include "ui/draw/graph.h"
#include "ui/draw/plot.h"
#include "ui/print.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/table-view.h"
#include "ui/work.h"

/* In pixels. */
enum { SIDEBAR = 300, GRAPHS_WIDTH = 420, TABLES_WIDTH = 300 };

typedef struct {
    const BtPageKind *kind;
    BtSnapshot *snapshot;
    void *inputs;
    BtResults results;
} Job;

struct _BtResultsPage {
    AdwBin parent;
    BtDocument *document;
    const BtPageKind *kind;
    BtFields *fields;
    GtkWidget *headline, *fault, *remark, *panes, *canvas, *tables, *scroller, *save;
    BtWork *work;
    BtResults shown;
    bool typed;      /* since the inputs were last stored */
    bool previewing; /* what was last asked for is a preview, and not a print */
};

G_DEFINE_FINAL_TYPE(BtResultsPage, bt_results_page, ADW_TYPE_BIN)

static BtResults results_new(void)
{
    return (BtResults){bt_graphs_new(), bt_tables_new(), g_string_new(""), g_string_new("")};
}

static void results_clear(BtResults *results)
{
    g_ptr_array_unref(results->graphs);
    g_ptr_array_unref(results->tables);
    g_string_free(results->headline, true);
    g_string_free(results->remark, true);
}

static void job_free(void *data)
{
    Job *job = data;
    job->kind->clear(job->inputs);
    g_free(job->inputs);
    bt_snapshot_unref(job->snapshot);
    results_clear(&job->results);
    g_free(job);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)

static bool calculate(void *data, BtWork *work, GError **error)
{
    Job *job = data;
    if (!job->kind->calculate(job->inputs, job->snapshot, &job->results, error))
        return false;
    if (!bt_hydro_datums(job->snapshot->hydro).draft_given)
        g_string_append_printf(
            job->results.remark, "\n%s",
            _("The hull has no design draft, so one is guessed; give it under Particulars."));
    return true;
}

static void store_inputs(BtResultsPage *self)
{
    g_autofree char *inputs = bt_fields_save(self->fields);
    /* A failure is ignored, so that the page still works on a read-only project. */
    bt_project_set_setting(bt_document_project(self->document), self->kind->key, inputs, NULL);
    self->typed = false;
}

/* Puts the tables beside the graphs if they ask for it and the screen has room, and else under. */
static void arrange(BtResultsPage *self)
{
    const GtkRequisition room = bt_screen_room(GTK_WIDGET(self));
    const bool beside =
        self->shown.beside > 0 && SIDEBAR + GRAPHS_WIDTH + self->shown.beside < room.width;
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->panes),
                                   beside ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL);
    gtk_paned_set_resize_end_child(GTK_PANED(self->panes), !beside);
    gtk_widget_set_size_request(self->canvas, GRAPHS_WIDTH, MIN(300, 2 * room.height / 5));
    gtk_widget_set_size_request(self->scroller, beside ? self->shown.beside : TABLES_WIDTH,
                                MIN(215, room.height / 4));
}

static void show_results(void *owner, void *data, const GError *error)
{
    BtResultsPage *self = owner;
    Job *job = data;
    const BtResults old = self->shown;
    self->shown = job->results;
    job->results = old;
    bt_label_set_message(self->fault, error ? error->message : NULL);
    gtk_label_set_text(GTK_LABEL(self->headline), self->shown.headline->str);
    gtk_widget_set_visible(self->headline, !error && self->shown.headline->len > 0);
    bt_set_css_class(self->headline, "error", self->shown.alarm);
    bt_label_set_message(self->remark, error ? NULL : self->shown.remark->str);
    bt_tables_view_show(self->tables, error ? NULL : self->shown.tables);
    if (!error)
        arrange(self);
    gtk_widget_set_visible(self->canvas, error || self->shown.graphs->len > 0);
    gtk_widget_set_sensitive(self->save, !error);
    gtk_widget_queue_draw(self->canvas);
    if (self->typed)
        store_inputs(self);
}

static Job *job_new(BtResultsPage *self)
{
    Job *job = g_new(Job, 1);
    *job = (Job){self->kind, bt_snapshot_ref(bt_document_snapshot(self->document)),
                 g_malloc0(self->kind->size), results_new()};
    return job;
}

/* A field that is wrong is reported before anything that follows from it. */
static bool read_inputs(BtResultsPage *self, Job *job, GError **error)
{
    bt_fields_set_notation(self->fields, bt_results_notation(job->snapshot));
    g_autoptr(GError) failure = NULL;
    const bool read = self->kind->read(self, self->fields, job->inputs, &failure);
    if (!bt_fields_are_valid(self->fields, error))
        return false;
    if (failure)
        g_propagate_error(error, g_steal_pointer(&failure));
    return read;
}

/* Reads the fields and starts calculating, if the page is shown. */
static void refresh(BtResultsPage *self)
{
    static const BtWorkKind WORKING = {calculate, show_results, job_free};
    bt_work_cancel(&self->work);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    g_autoptr(Job) job = job_new(self);
    g_autoptr(GError) error = NULL;
    if (read_inputs(self, job, &error))
        bt_work_start(&self->work, &WORKING, self, g_steal_pointer(&job));
    else
        show_results(self, job, error);
}

/* Works the results out again, since those that are shown are in the user's language. */
static bool calculate_in_english(BtResultsPage *self, Job *job, GError **error)
{
    if (!read_inputs(self, job, error))
        return false;
    BT_USE_ENGLISH();
    return calculate(job, NULL, error);
}

static void on_typed(BtResultsPage *self)
{
    self->typed = true;
    refresh(self);
}

static void paint(void *data, BtPen *pen, BtBox box)
{
    bt_graphs_draw(BT_RESULTS_PAGE(data)->shown.graphs, pen, bt_box_inset(box, 10, 10, 10, 8));
}

static void save_to(GtkWidget *owner, const char *path)
{
    BtResultsPage *self = BT_RESULTS_PAGE(owner);
    g_autoptr(GError) error = NULL;
    g_autoptr(Job) job = job_new(self);
    if (calculate_in_english(self, job, &error) &&
        bt_results_write(bt_hull_particulars(bt_document_hull(self->document))->name,
                         self->kind->title, job->results.remark->str, job->results.graphs,
                         job->results.tables, path, &error))
        bt_document_notify(self->document, _("Saved the results"));
    else
        bt_alert(owner, _("The Results Were Not Saved"), error->message);
}

static bool draw_pages(void *data, BtPages *pages, GError **error)
{
    BtResultsPage *self = data;
    g_autoptr(Job) job = job_new(self);
    if (!calculate_in_english(self, job, error))
        return false;
    bt_results_draw(self->kind->title, job->results.remark->str, job->results.graphs,
                    job->results.tables, pages);
    return true;
}

static void print(void *data)
{
    g_autoptr(BtResultsPage) page = data;
    /* The hull may change while the print dialog is open. */
    g_autofree char *name = g_strdup(bt_hull_particulars(bt_document_hull(page->document))->name);
    g_autoptr(GError) error = NULL;
    if (!gtk_widget_get_sensitive(page->save))
        bt_document_notify(page->document, _("There are no results to print"));
    else if (!bt_print(GTK_WIDGET(page), &(BtPrintJob){name, BT_A4, draw_pages, page},
                       page->previewing, &error))
        bt_alert(GTK_WIDGET(page), _("The Results Were Not Printed"), error->message);
}

void bt_results_page_print(BtResultsPage *self, bool preview)
{
    /* Printing runs the main loop, which must not happen while GTK is handling a key. */
    self->previewing = preview;
    g_idle_add_once(print, g_object_ref(self));
}

static void on_save(BtResultsPage *self)
{
    g_autofree char *name = g_strdup_printf(
        "%s %s.pdf", bt_hull_particulars(bt_document_hull(self->document))->name, self->kind->key);
    bt_choose_file(GTK_WIDGET(self), _("Save as PDF, SVG, PNG, CSV or XLSX"), name,
                   "*.pdf *.svg *.png *.csv *.xlsx", save_to);
}

static GtkWidget *build_results(BtResultsPage *self)
{
    self->headline = bt_named(bt_styled(bt_label("", "title-3"), "notice"), _("Answer"));
    self->fault = bt_named(bt_styled(bt_label("", "error"), "notice"), _("Problem"));
    self->remark = bt_named(bt_styled(bt_label("", "caption"), "notice"), _("Remarks"));
    self->canvas = bt_expanding(bt_canvas(_("Graphs"), paint, self));
    self->tables = bt_tables_view_new();
    self->scroller = bt_scrolled(self->tables, true);
    gtk_label_set_selectable(GTK_LABEL(self->headline), true);
    gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(self->scroller), false);
    self->panes =
        g_object_new(GTK_TYPE_PANED, "start-child", self->canvas, "end-child", self->scroller,
                     "shrink-start-child", false, "shrink-end-child", false, NULL);
    arrange(self);
    /* A long list of warnings scrolls, and leaves the graphs their room. */
    GtkWidget *remarks = bt_scrolled(self->remark, false);
    g_object_set(remarks, "vexpand", false, "propagate-natural-height", true, "max-content-height",
                 130, "overlay-scrolling", false, NULL);
    return bt_expanding(bt_column(0, self->headline, self->fault, self->panes, remarks, NULL));
}

GtkWidget *bt_results_page_new(BtDocument *document, const BtPageKind *kind)
{
    BtResultsPage *self = g_object_new(BT_TYPE_RESULTS_PAGE, NULL);
    self->document = g_object_ref(document);
    self->kind = kind;
    self->fields = bt_fields_new();
    self->save = bt_button(_("_Save Results…"), G_CALLBACK(on_save), self);
    GtkWidget *buttons = kind->build(self, self->fields);
    g_autofree char *inputs = bt_project_setting(bt_document_project(document), kind->key);
    bt_fields_load(self->fields, inputs);
    GtkWidget *sidebar = bt_styled(
        bt_column(0, bt_scrolled(bt_padded(bt_column(10, self->fields, buttons, NULL), 12), false),
                  bt_padded(self->save, 12), NULL),
        "compact");
    gtk_widget_set_size_request(sidebar, SIDEBAR, -1);
    gtk_widget_set_hexpand(sidebar, false);
    adw_bin_set_child(ADW_BIN(self), bt_row(0, sidebar, gtk_separator_new(GTK_ORIENTATION_VERTICAL),
                                            build_results(self), NULL));
    g_signal_connect_swapped(self->fields, "changed", G_CALLBACK(on_typed), self);
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
    g_signal_connect_object(document, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

BtDocument *bt_results_page_document(BtResultsPage *self)
{
    return self->document;
}

BtFields *bt_results_page_fields(BtResultsPage *self)
{
    return self->fields;
}

static void finalize(GObject *object)
{
    BtResultsPage *self = BT_RESULTS_PAGE(object);
    results_clear(&self->shown);
    g_object_unref(self->document);
    G_OBJECT_CLASS(bt_results_page_parent_class)->finalize(object);
}

static void dispose(GObject *object)
{
    bt_work_cancel(&BT_RESULTS_PAGE(object)->work);
    G_OBJECT_CLASS(bt_results_page_parent_class)->dispose(object);
}

static void bt_results_page_class_init(BtResultsPageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void bt_results_page_init(BtResultsPage *self)
{
    self->shown = results_new();
}
