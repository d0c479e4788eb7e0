/* The dialog in which a chart is edited as text, beside a preview of its curves. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/export/loft-book.h"
#include "core/import/cells/workbook.h"
#include "core/import/chart-file.h"
#include "db/charts.h"
#include "ui/dialogs/dialog.h"
#include "ui/dialogs/dialogs.h"
#include "ui/draw/chart-graph.h"

typedef struct {
    BtDialog dialog;
    GtkTextBuffer *text;
    GtkWidget *canvas;
    BtChart *chart;
    BtGraph *graph;
    void (*kept)(GtkWidget *parent, const char *name);
} Form;

static void clear(void *data)
{
    bt_chart_free(((Form *)data)->chart);
    bt_graph_free(((Form *)data)->graph);
}

/* Parses the text, and redraws the preview if it is a valid chart. */
static void refresh(Form *f)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = NULL;
    g_object_get(f->text, "text", &text, NULL);
    g_autoptr(BtCells) cells = bt_text_cells(text, &error);
    bt_chart_free(f->chart);
    f->chart =
        cells ? bt_chart_from_cells(cells, bt_fields_text(f->dialog.fields, "name"), &error) : NULL;
    bt_dialog_show_error(&f->dialog, error);
    bt_dialog_set_can_confirm(&f->dialog, f->chart != NULL);
    if (!f->chart)
        return;
    size_t n;
    const BtChartPoint *points = bt_chart_points(f->chart, &n), *middle = &points[n / 2];
    bt_graph_free(f->graph);
    f->graph = bt_chart_graph(
        f->chart, &(BtChartQuery){{middle->at[0], middle->at[1], middle->at[2]}, BT_USUAL_METHOD});
    gtk_widget_queue_draw(f->canvas);
}

static void on_confirm(Form *f)
{
    g_autoptr(GError) error = NULL;
    if (bt_project_put_chart(bt_document_project(f->dialog.document), f->chart, &error))
        f->kept(f->dialog.parent, bt_chart_labels(f->chart)->name);
    bt_document_reload(f->dialog.document, NULL);
    bt_dialog_finish(&f->dialog, error);
}

static void on_discard_answered(Form *f, const char *response)
{
    if (g_str_equal(response, "go"))
        gtk_window_destroy(f->dialog.window);
}

static gboolean on_close(Form *f)
{
    if (gtk_text_buffer_get_modified(f->text))
        bt_confirm(GTK_WIDGET(f->dialog.window), _("Discard These Changes?"),
                   _("What you typed in the chart has not been kept."), _("_Discard"),
                   G_CALLBACK(on_discard_answered), f);
    return gtk_text_buffer_get_modified(f->text);
}

void bt_chart_dialog(GtkWidget *parent, BtDocument *document, const BtChart *chart,
                     void (*kept)(GtkWidget *parent, const char *name))
{
    Form *f = bt_dialog_new(sizeof *f, parent, document);
    f->dialog.clear = clear;
    f->kept = kept;
    bt_fields_entry(f->dialog.fields, "name", _("_Name"), NULL);
    bt_fields_set_text(f->dialog.fields, "name", bt_chart_labels(chart)->name);
    GtkWidget *editor =
        bt_named(g_object_new(GTK_TYPE_TEXT_VIEW, "monospace", true, "accepts-tab", false, NULL),
                 _("Chart’s numbers"));
    f->text = gtk_text_view_get_buffer(GTK_TEXT_VIEW(editor));
    g_autoptr(GPtrArray) sheets = bt_workbook_new();
    g_ptr_array_add(sheets, bt_chart_cells(chart));
    g_autoptr(GBytes) csv = bt_csv_bytes(sheets);
    g_autofree char *text = bt_decode(csv, NULL, NULL, NULL);
    gtk_text_buffer_set_text(f->text, text ? text : "", -1);
    gtk_text_buffer_set_modified(f->text, false);
    f->canvas = bt_expanding(bt_graph_canvas(_("The chart"), &f->graph));
    GtkWidget *frame = bt_styled(bt_scrolled(editor, true), "frame");
    gtk_widget_set_size_request(frame, 400, 300);
    gtk_widget_set_size_request(f->canvas, 420, 300);
    GtkWidget *help =
        bt_label(_("Type or paste a grid, or columns with the value last. The headings "
                   "name the axes, and any rows above them are notes."),
                 "dim-label");
    bt_dialog_present(
        &f->dialog, _("Chart"),
        bt_row(0, bt_dialog_column(&f->dialog, bt_column(6, frame, help, NULL)), f->canvas, NULL),
        _("_Keep"), G_CALLBACK(on_confirm));
    bt_prefer_size(f->dialog.window, parent, 1070, 560);
    g_signal_connect_swapped(f->dialog.fields, "changed", G_CALLBACK(refresh), f);
    g_signal_connect_swapped(f->text, "changed", G_CALLBACK(refresh), f);
    g_signal_connect_swapped(f->dialog.window, "close-request", G_CALLBACK(on_close), f);
    refresh(f);
}
