/* The export and print dialogs: what to make, the options that apply to it, and writing the file in
 * the background or printing it. */
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/language.h"
#include "core/base/list.h"
#include "core/export/export.h"
#include "ui/dialogs/dialog.h"
#include "ui/dialogs/dialogs.h"
#include "ui/draw/plot.h"
#include "ui/print.h"

#include <string.h>

/* Something that can be exported. */
typedef struct {
    const char *title;
    const char *view;       /* the name of its BtPlotView; NULL if it is no drawing */
    const char *extensions; /* separated by spaces */
    const char *inputs;     /* the keys of the fields that apply to it */
} Product;

#define LINES " stations waterlines buttocks "
#define PICTURE ".pdf .svg .png"

/* The drawings come first, and only they can be printed. */
static const Product PRODUCTS[] = {
    {N_("Loft book"), "loft-book", ".csv .xlsx .pdf",
     "notation" LINES "diagonals thickness plain paper"},
    {N_("Lines plan"), "lines", PICTURE, "notation" LINES "diagonals paper scale"},
    {N_("Body plan"), "body", PICTURE, "notation" LINES "paper scale"},
    {N_("Half-breadth plan"), "half-breadth", PICTURE, "notation" LINES "paper scale"},
    {N_("Profile"), "profile", PICTURE, "notation" LINES "paper scale"},
    {N_("Frame templates, full size"), "templates", ".pdf", "notation stations thickness paper"},
    {N_("Curvature plots"), "curvature", ".pdf", "paper"},
    {N_("Hydrostatic curves"), "hydrostatics", PICTURE, "notation paper"},
    {N_("Shaded hull"), "3d", PICTURE, "paper"},
    {N_("Lines for CAD (DXF)"), NULL, ".dxf", "unit" LINES "diagonals"},
    {N_("Surfaces for CAD (IGES)"), NULL, ".igs", "unit" LINES},
    {N_("Solid for CAD (STEP)"), NULL, ".step .stp", "unit"},
    {N_("Solid (STL)"), NULL, ".stl", "unit scale fineness"},
    {N_("GHS geometry"), NULL, ".gf", "stations"},
    {N_("FREE!ship curves"), NULL, ".txt", "unit stations"},
};

typedef enum { EXPORT, PRINT, PREVIEW } Purpose;

typedef struct {
    BtDialog dialog;
    Purpose purpose;
} Form;

typedef struct {
    BtSnapshot *snapshot;
    const Product *product;
    char *path;
    GArray *lists[4]; /* stations, waterlines, buttocks, diagonals */
    BtExportOptions options;
    const BtPaper *paper;
} Job;

static void job_free(void *data)
{
    Job *job = data;
    bt_snapshot_unref(job->snapshot);
    g_free(job->path);
    for (size_t k = 0; k < G_N_ELEMENTS(job->lists); k++)
        g_clear_pointer(&job->lists[k], g_array_unref);
    g_free(job);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)

static const Product *product_of(const BtDialog *d)
{
    return &PRODUCTS[bt_fields_index(d->fields, "product")];
}

static char *extension_of(const BtDialog *d)
{
    g_auto(GStrv) extensions = g_strsplit(product_of(d)->extensions, " ", -1);
    return g_strdup(
        extensions[MIN(bt_fields_index(d->fields, "format"), g_strv_length(extensions) - 1)]);
}

/* Shows only the fields that apply to the chosen product. */
static void show_inputs(BtDialog *d)
{
    static const char *const KEYS[] = {"notation", "unit",      "stations",  "waterlines",
                                       "buttocks", "diagonals", "thickness", "plain",
                                       "paper",    "scale",     "fineness"};
    const Product *product = product_of(d);
    const bool printing = ((Form *)d)->purpose != EXPORT;
    g_autofree char *upper = g_ascii_strup(product->extensions + 1, -1);
    g_auto(GStrv) formats = g_strsplit(upper, " .", -1);
    bt_fields_set_options(d->fields, "format", (const char *const *)formats);
    bt_fields_show(d->fields, "format", formats[1] && !printing);
    for (size_t k = 0; k < G_N_ELEMENTS(KEYS); k++)
        bt_fields_show(d->fields, KEYS[k], strstr(product->inputs, KEYS[k]) != NULL);
    if (product == PRODUCTS && !printing)
        bt_fields_show(d->fields, "paper", g_str_equal(bt_fields_text(d->fields, "format"), "PDF"));
    bt_fields_hint(d->fields, "scale", product->view ? _("Largest that fits") : "1:1");
    bt_dialog_show_error(d, NULL);
}

static bool read_lines(BtFields *fields, Job *job, GError **error)
{
    const char *const keys[] = {"stations", "waterlines", "buttocks"};
    const BtUnit unit = bt_notation_unit(bt_snapshot_notation(job->snapshot));
    for (size_t k = 0; k < G_N_ELEMENTS(keys); k++) {
        GArray *list = bt_fields_list(fields, keys[k]);
        job->lists[k] = list ? bt_list_sort(list) : NULL;
    }
    if (*bt_fields_text(fields, "diagonals"))
        job->lists[3] = g_array_new(false, false, sizeof(BtDiagonal));
    job->options.book.lines =
        (BtLineChoice){job->lists[0], job->lists[1], job->lists[2], job->lists[3]};
    return bt_fields_are_valid(fields, error) &&
           (!job->lists[3] ||
            bt_diagonals_parse(bt_fields_text(fields, "diagonals"), unit, job->lists[3], error));
}

/* Reads the fields. Returns NULL if one is wrong. */
static Job *job_new(BtDialog *d, GError **error)
{
    BtFields *fields = d->fields;
    g_autoptr(Job) job = g_new0(Job, 1);
    job->snapshot = bt_snapshot_ref(bt_document_snapshot(d->document));
    job->product = product_of(d);
    job->paper =
        bt_fields_index(fields, "paper") ? &BT_PAPERS[bt_fields_index(fields, "paper") - 1] : NULL;
    const double fineness = bt_fields_positive(fields, "fineness", 240);
    BtExportOptions *o = &job->options;
    *o = (BtExportOptions){
        {.notation = (BtNotation)bt_fields_index(fields, "notation"),
         .plain = strstr(job->product->inputs, "plain") && bt_fields_index(fields, "plain")},
        strstr(job->product->inputs, "unit") ? (BtUnit)bt_fields_index(fields, "unit") : BT_UNIT_M,
        0,
        (size_t)CLAMP(fineness, 16, 2000)};
    const char *scale = bt_fields_text(fields, "scale");
    o->book.thickness = bt_fields_number(fields, "thickness", 0);
    if (!read_lines(fields, job, error) || (*scale && !bt_scale_parse(scale, &o->scale, error)))
        return NULL;
    if (o->book.thickness >= 0 && o->book.thickness <= job->snapshot->bounds.y_max / 3)
        return g_steal_pointer(&job);
    bt_set_error(error, BT_ERROR_INVALID,
                 "the thickness must be from 0 to a third of the half-breadth");
    return NULL;
}

static BtPlot plot_of(const Job *job)
{
    const BtSnapshot *s = job->snapshot;
    return (BtPlot){s->hull,    s->surface,         s->hydro, job->options.book,
                    job->paper, job->options.scale, NULL,     {s->design.value[BT_HYDRO_DRAFT]}};
}

/* The project remembers the inputs under this name. */
static const char *setting_of(const BtDialog *d)
{
    return ((const Form *)d)->purpose == EXPORT ? "export" : "print";
}

static void store_inputs(BtDialog *d)
{
    g_autofree char *inputs = bt_fields_save(d->fields);
    bt_project_set_setting(bt_document_project(d->document), setting_of(d), inputs, NULL);
}

static bool write_file(void *data, BtWork *work, GError **error)
{
    const Job *job = data;
    const BtSnapshot *s = job->snapshot;
    if (!job->product->view || bt_exporter_for(job->path))
        return bt_export(s->hull, s->surface, &job->options, job->path, error);
    const BtPlot plot = plot_of(job);
    return bt_plot_write(&plot, bt_plot_view_find(job->product->view, NULL), job->path, error);
}

static void written(void *owner, void *data, const GError *error)
{
    BtDialog *d = owner;
    g_autofree char *name = g_filename_display_basename(((Job *)data)->path);
    gtk_widget_set_cursor(GTK_WIDGET(d->window), NULL);
    bt_dialog_set_can_confirm(d, true);
    if (!error) {
        store_inputs(d);
        bt_document_notify(d->document, _("Exported %s"), name);
    }
    bt_dialog_finish(d, error);
}

/* Sets job->path. The name may end in any of the product's extensions; otherwise the chosen one is
 * added. */
static bool set_path(BtDialog *d, Job *job, const char *path, GError **error)
{
    g_auto(GStrv) extensions = g_strsplit(job->product->extensions, " ", -1);
    g_autofree char *usual = extension_of(d);
    bool known = !job->product->view && bt_exporter_for(path) &&
                 bt_exporter_for(path)->write == bt_exporter_for(usual)->write;
    for (char **extension = extensions; *extension; extension++)
        known |= bt_path_has_extension(path, *extension);
    job->path = bt_dialog_export_path(d, path, known ? "" : usual, error);
    return job->path != NULL;
}

static void export_to(GtkWidget *window, const char *path)
{
    static const BtWorkKind WRITING = {write_file, written, job_free};
    BtDialog *d = g_object_get_data(G_OBJECT(window), "dialog");
    g_autoptr(GError) error = NULL;
    g_autoptr(Job) job = job_new(d, &error);
    if (job && set_path(d, job, path, &error)) {
        bt_dialog_set_can_confirm(d, false);
        gtk_widget_set_cursor_from_name(window, "wait");
        bt_work_start(&d->work, &WRITING, d, g_steal_pointer(&job));
    }
    bt_dialog_show_error(d, error);
}

static bool draw_pages(void *data, BtPages *pages, GError **error)
{
    const Job *job = data;
    const BtPlot plot = plot_of(job);
    return bt_plot_draw(&plot, bt_plot_view_find(job->product->view, NULL), pages, error);
}

static void on_print(BtDialog *d)
{
    /* This keeps `d`, should the dialog be closed while the main loop runs in bt_print(). */
    g_autoptr(GtkWindow) window = g_object_ref(d->window);
    g_autoptr(GError) error = NULL;
    g_autoptr(Job) job = job_new(d, &error);
    if (job) {
        const BtPlot plot = plot_of(job);
        const BtPrintJob sheets = {
            bt_hull_particulars(plot.hull)->name,
            bt_plot_paper(&plot, bt_plot_view_find(job->product->view, NULL)), draw_pages, job};
        store_inputs(d);
        bt_print(GTK_WIDGET(window), &sheets, ((Form *)d)->purpose == PREVIEW, &error);
    }
    bt_dialog_finish(d, error);
}

static void on_export(BtDialog *d)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Job) job = job_new(d, &error);
    bt_dialog_show_error(d, error);
    if (!job)
        return;
    g_autofree char *extension = extension_of(d);
    g_autofree char *pattern = g_strconcat("*", extension, NULL);
    g_autofree char *name =
        g_strconcat(bt_hull_particulars(job->snapshot->hull)->name, job->product->view ? " " : "",
                    job->product->view ? job->product->view : "", extension, NULL);
    bt_choose_file(GTK_WIDGET(d->window), _("Export As"), name, pattern, export_to);
}

static void add_choices(BtFields *fields, BtNotation notation, Purpose purpose)
{
    const char *titles[G_N_ELEMENTS(PRODUCTS) + 1] = {NULL};
    for (size_t k = 0; k < G_N_ELEMENTS(PRODUCTS) && (purpose == EXPORT || PRODUCTS[k].view); k++)
        titles[k] = PRODUCTS[k].title;
    bt_fields_choice(fields, "product", _("_What"), titles);
    bt_fields_set_index(fields, "product",
                        purpose != EXPORT); /* the loft book, or the lines plan */
    bt_fields_choice(fields, "format", _("_Format"),
                     (const char *[]){"CSV", "XLSX", "PDF", "SVG", "PNG", NULL});
    bt_fields_choice(fields, "notation", _("_Units"), BT_NOTATION_TITLES);
    bt_fields_choice(fields, "unit", _("U_nit"),
                     (const char *[]){N_("Metres"), N_("Centimetres"), N_("Millimetres"),
                                      N_("Feet"), N_("Inches"), NULL});
    bt_fields_set_index(fields, "notation", notation);
    bt_fields_set_index(fields, "unit",
                        bt_notation_unit(notation) == BT_UNIT_FT ? BT_UNIT_FT : BT_UNIT_M);
    g_autoptr(GPtrArray) papers = g_ptr_array_new_null_terminated(8, NULL, true);
    g_ptr_array_add(papers, (char *)N_("A3 for lines, else A4"));
    for (const BtPaper *paper = BT_PAPERS; paper->name; paper++)
        g_ptr_array_add(papers, (char *)paper->name);
    bt_fields_choice(fields, "paper", _("_Paper"), (const char *const *)papers->pdata);
}

static void present(GtkWidget *parent, BtDocument *document, Purpose purpose)
{
    static const char *const TITLES[] = {N_("Export"), N_("Print"), N_("Print Preview")};
    static const char *const VERBS[] = {N_("_Export…"), N_("Pr_int…"), N_("Pre_view")};
    static const char *const LISTS[][2] = {{"stations", N_("F_rames at x")},
                                           {"waterlines", N_("Water_lines at z")},
                                           {"buttocks", N_("_Buttocks at y")}};
    BtDialog *d = bt_dialog_new(sizeof(Form), parent, document);
    ((Form *)d)->purpose = purpose;
    const BtNotation notation = bt_hull_particulars(bt_document_hull(document))->notation;
    add_choices(d->fields, notation, purpose);
    bt_fields_entry(d->fields, "scale", _("_Scale"), NULL);
    for (size_t k = 0; k < G_N_ELEMENTS(LISTS); k++) {
        bt_fields_lengths_entry(d->fields, LISTS[k][0], _(LISTS[k][1]), BT_LENGTH_LIST);
        bt_fields_hint(d->fields, LISTS[k][0],
                       k ? _("The table’s own") : _("The table’s own, or 0:12:0.6, 12:40:0.7"));
    }
    bt_fields_lengths_entry(d->fields, "diagonals", _("_Diagonals"), BT_HEIGHT_ANGLES);
    bt_fields_hint(d->fields, "diagonals", _("height:angle, as in 7:45"));
    bt_fields_gap_entry(d->fields, "thickness", _("Less a _skin of"));
    bt_fields_hint(d->fields, "thickness", "0");
    bt_fields_entry(d->fields, "fineness", _("Facets _along the hull"), NULL);
    bt_fields_hint(d->fields, "fineness", "240");
    bt_fields_check(d->fields, "plain", _("_Only the table of half-breadths"));
    g_autofree char *inputs = bt_project_setting(bt_document_project(document), setting_of(d));
    bt_fields_load(d->fields, inputs);
    show_inputs(d);
    g_signal_connect_swapped(d->fields, "changed", G_CALLBACK(show_inputs), d);
    const guint n = bt_count_suspects(bt_document_suspects(document));
    g_autofree char *caution = g_strdup_printf(
        ngettext("%u suspect offset is not mended, and will be used as it is.",
                 "%u suspect offsets are not mended, and will be used as they are.", n),
        n);
    GtkWidget *column =
        bt_dialog_column(d, n > 0 ? bt_named(bt_label(caution, "warning"), _("Caution")) : NULL);
    gtk_widget_set_size_request(column, 480, 330);
    bt_dialog_present(d, _(TITLES[purpose]), column, _(VERBS[purpose]),
                      purpose == EXPORT ? G_CALLBACK(on_export) : G_CALLBACK(on_print));
    gtk_widget_grab_focus(gtk_window_get_default_widget(d->window));
}

void bt_export_dialog(GtkWidget *parent, BtDocument *document)
{
    present(parent, document, EXPORT);
}

void bt_print_dialog(GtkWidget *parent, BtDocument *document, bool preview)
{
    present(parent, document, preview ? PREVIEW : PRINT);
}
