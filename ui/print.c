#include "ui/print.h"

#include "core/base/error.h"

#include <math.h>

/* In millimetres: a little less than both A4 and Letter. The title block needs that much. */
static const double LEAST_WIDTH = 270, LEAST_HEIGHT = 200;

typedef struct {
    const BtPrintJob *job;
    GError **error;
    BtPaper paper;
    char *paper_name;
    BtPages *pages;
} Printing;

static void printing_free(void *data)
{
    Printing *p = data;
    bt_pages_free(p->pages);
    g_free(p->paper_name);
    g_free(p);
}

static bool draw_sheets(Printing *p, GtkPaperSize *size, GtkPrintSettings *settings)
{
    const double a = gtk_paper_size_get_width(size, GTK_UNIT_MM),
                 b = gtk_paper_size_get_height(size, GTK_UNIT_MM);
    p->paper_name = g_strdup(gtk_paper_size_get_display_name(size));
    p->paper = (BtPaper){p->paper_name, fmax(a, b), fmin(a, b)};
    if (p->paper.width < LEAST_WIDTH || p->paper.height < LEAST_HEIGHT)
        return bt_fail(p->error, BT_ERROR_INVALID,
                       "%s is too small a paper; choose A4, Letter or a larger one", p->paper_name);
    if (gtk_print_settings_get_scale(settings) != 100 ||
        gtk_print_settings_get_number_up(settings) > 1)
        return bt_fail(p->error, BT_ERROR_INVALID,
                       "the sheets would not be true to scale; print at 100 %%, one to a side");
    p->pages = bt_pages_new_recorded(&p->paper, p->job->subject);
    return p->job->draw(p->job->data, p->pages, p->error);
}

static void on_begin(GtkPrintOperation *operation, GtkPrintContext *context, Printing *p)
{
    const bool drawn =
        draw_sheets(p, gtk_page_setup_get_paper_size(gtk_print_context_get_page_setup(context)),
                    gtk_print_operation_get_print_settings(operation));
    gtk_print_operation_set_n_pages(operation, drawn ? (int)bt_pages_end_recording(p->pages) : 1);
    if (!drawn) {
        g_clear_pointer(&p->pages, bt_pages_free);
        gtk_print_operation_cancel(operation);
    }
}

static void on_page_setup(GtkPrintOperation *operation, GtkPrintContext *context, int page,
                          GtkPageSetup *setup)
{
    GtkPaperSize *size = gtk_page_setup_get_paper_size(setup);
    const bool wide =
        gtk_paper_size_get_width(size, GTK_UNIT_MM) > gtk_paper_size_get_height(size, GTK_UNIT_MM);
    gtk_page_setup_set_orientation(setup, wide ? GTK_PAGE_ORIENTATION_PORTRAIT
                                               : GTK_PAGE_ORIENTATION_LANDSCAPE);
}

static void on_draw(GtkPrintOperation *operation, GtkPrintContext *context, int page, Printing *p)
{
    if (p->pages)
        bt_pages_replay(p->pages, (size_t)page, gtk_print_context_get_cairo_context(context));
}

static GtkPageSetup *page_setup_new(const BtPaper *paper)
{
    GtkPageSetup *setup = gtk_page_setup_new();
    GtkPaperSize *size = gtk_paper_size_new_from_ppd(paper->name, paper->name,
                                                     paper->height * BT_MM, paper->width * BT_MM);
    gtk_page_setup_set_paper_size(setup, size);
    gtk_page_setup_set_orientation(setup, GTK_PAGE_ORIENTATION_LANDSCAPE);
    gtk_paper_size_free(size);
    return setup;
}

GtkPrintOperation *bt_print_operation_new(const BtPrintJob *job, GError **error)
{
    g_autoptr(GtkPageSetup) setup = page_setup_new(job->paper);
    g_autoptr(GtkPrintSettings) settings = gtk_print_settings_new();
    /* CUPS would otherwise shrink a sheet to the printer's margins. */
    gtk_print_settings_set(settings, "cups-print-scaling", "none");
    g_autofree char *name = g_strstrip(g_strdelimit(g_strdup(job->subject), "/\\\n\r", ' '));
    if (*name)
        gtk_print_settings_set(settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, name);
    GtkPrintOperation *operation =
        g_object_new(GTK_TYPE_PRINT_OPERATION, "job-name", job->subject, "default-page-setup",
                     setup, "print-settings", settings, "embed-page-setup", true, "use-full-page",
                     true, "unit", GTK_UNIT_POINTS, NULL);
    Printing *p = g_memdup2(&(Printing){job, error}, sizeof *p);
    g_object_set_data_full(G_OBJECT(operation), "printing", p, printing_free);
    g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin), p);
    g_signal_connect(operation, "request-page-setup", G_CALLBACK(on_page_setup), NULL);
    g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw), p);
    return operation;
}

bool bt_print(GtkWidget *parent, const BtPrintJob *job, bool preview, GError **error)
{
    g_autoptr(GError) fault = NULL;
    g_autoptr(GError) failure = NULL;
    g_autoptr(GtkPrintOperation) operation = bt_print_operation_new(job, &fault);
    gtk_print_operation_run(operation,
                            preview ? GTK_PRINT_OPERATION_ACTION_PREVIEW
                                    : GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
                            GTK_WINDOW(gtk_widget_get_root(parent)), &failure);
    if (!fault && !failure)
        return true;
    g_propagate_error(error, fault ? g_steal_pointer(&fault) : g_steal_pointer(&failure));
    return false;
}
