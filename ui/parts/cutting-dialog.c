/* The dialog that writes files to cut or mark the parts from. */
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/list.h"
#include "core/plates/develop.h"
#include "core/plates/lettering.h"
#include "ui/dialogs/dialog.h"
#include "ui/draw/cutting.h"
#include "ui/parts/parts-page-private.h"

/* The project remembers the inputs under this name. */
static const char SETTING[] = "export-parts";

typedef struct {
    BtSnapshot *snapshot;
    BtCutting cutting; /* without its parts and nest */
    BtCuttingView view;
    char *path;
    GPtrArray *written;
} Job;

static void job_free(void *data)
{
    Job *job = data;
    bt_snapshot_unref(job->snapshot);
    g_free(job->path);
    g_clear_pointer(&job->written, g_ptr_array_unref);
    g_free(job);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)

static BtCuttingView view_of(const BtDialog *d)
{
    return (BtCuttingView)bt_fields_index(d->fields, "product");
}

static const char *extension_of(const BtDialog *d)
{
    const char *const *extensions = bt_cutting_extensions(view_of(d));
    return extensions[MIN(bt_fields_index(d->fields, "format"),
                          g_strv_length((char **)extensions) - 1)];
}

/* Shows only the fields that apply to the chosen view and format. */
static void show_inputs(BtDialog *d)
{
    const BtCuttingView view = view_of(d);
    g_autoptr(GPtrArray) formats = g_ptr_array_new_null_terminated(4, g_free, true);
    for (const char *const *extension = bt_cutting_extensions(view); *extension; extension++)
        g_ptr_array_add(formats, g_ascii_strup(*extension + 1, -1));
    bt_fields_set_options(d->fields, "format", (const char *const *)formats->pdata);
    bt_fields_show(d->fields, "format", formats->len > 1);
    bt_fields_show(d->fields, "unit", g_str_equal(extension_of(d), ".dxf"));
    bt_fields_show(d->fields, "paper", g_str_equal(extension_of(d), ".pdf"));
    bt_fields_show(d->fields, "scale", view == BT_CUTTING_SHEETS || view == BT_CUTTING_TILES);
    bt_fields_show(d->fields, "ruler-across", view == BT_CUTTING_TILES);
    bt_fields_show(d->fields, "ruler-up", view == BT_CUTTING_TILES);
    bt_dialog_show_error(d, NULL);
}

/* Reads the fields. Returns NULL if one is wrong. */
static Job *job_new(const BtDialog *d, GError **error)
{
    BtFields *fields = d->fields;
    BtSnapshot *from = bt_document_snapshot(d->document);
    const size_t paper =
        g_str_equal(extension_of(d), ".pdf") ? bt_fields_index(fields, "paper") : 0;
    g_autoptr(Job) job = g_new(Job, 1);
    *job = (Job){bt_snapshot_ref(from),
                 {from->hull,
                  from->surface,
                  bt_hull_plating(from->hull),
                  NULL,
                  NULL,
                  (BtNotation)bt_fields_index(fields, "notation"),
                  (BtUnit)bt_fields_index(fields, "unit"),
                  paper ? &BT_PAPERS[paper - 1] : NULL,
                  0,
                  {bt_fields_positive(fields, "ruler-across", 0),
                   bt_fields_positive(fields, "ruler-up", 0)}},
                 view_of(d)};
    const char *scale = bt_fields_text(fields, "scale");
    g_autofree char *name = g_strconcat("parts", extension_of(d), NULL);
    const bool ok =
        bt_fields_are_valid(fields, error) &&
        (!*scale || bt_scale_parse(scale, &job->cutting.scale, error)) &&
        ((job->cutting.rulers[0] > 0) == (job->cutting.rulers[1] > 0) ||
         bt_fail(error, BT_ERROR_INVALID, "give what both rulers measured, or neither")) &&
        bt_cutting_check(&job->cutting, job->view, name, error);
    return ok ? g_steal_pointer(&job) : NULL;
}

/* The page's own parts may be out of date, and their problems are in the user's language. */
static bool write_files(void *data, BtWork *work, GError **error)
{
    BT_USE_ENGLISH();
    Job *job = data;
    BtCutting cutting = job->cutting;
    g_autoptr(BtParts) parts = bt_develop(cutting.hull, cutting.surface, cutting.plating,
                                          bt_work_report_progress, work, error);
    g_autoptr(BtNest) nest =
        parts ? bt_nest(parts, cutting.plating, bt_hull_particulars(cutting.hull)->notation,
                        bt_work_report_progress, work, error)
              : NULL;
    if (!nest)
        return false;
    cutting.parts = parts;
    cutting.nest = nest;
    job->written = bt_cutting_write(&cutting, job->view, job->path, error);
    return job->written != NULL;
}

static void on_written(void *owner, void *data, const GError *error)
{
    BtDialog *d = owner;
    const GPtrArray *paths = ((Job *)data)->written;
    gtk_widget_set_cursor(GTK_WIDGET(d->window), NULL);
    bt_dialog_set_can_confirm(d, true);
    if (!error) {
        g_autofree char *inputs = bt_fields_save(d->fields);
        g_autofree char *first = g_filename_display_basename(paths->pdata[0]);
        bt_project_set_setting(bt_document_project(d->document), SETTING, inputs, NULL);
        if (paths->len == 1)
            bt_document_notify(d->document, _("Exported %s"), first);
        else
            bt_document_notify(d->document,
                               ngettext("Exported %u file, starting with %s",
                                        "Exported %u files, starting with %s", paths->len),
                               paths->len, first);
    }
    bt_dialog_finish(d, error);
}

static void export_to(GtkWidget *window, const char *path)
{
    static const BtWorkKind WRITING = {write_files, on_written, job_free};
    BtDialog *d = g_object_get_data(G_OBJECT(window), "dialog");
    g_autoptr(GError) error = NULL;
    g_autoptr(Job) job = job_new(d, &error);
    bool known = false;
    for (const char *const *extension = bt_cutting_extensions(view_of(d)); *extension; extension++)
        known |= bt_path_has_extension(path, *extension);
    if (job)
        job->path = bt_dialog_export_path(d, path, known ? "" : extension_of(d), &error);
    if (job && job->path) {
        bt_dialog_set_can_confirm(d, false);
        gtk_widget_set_cursor_from_name(window, "wait");
        bt_work_start(&d->work, &WRITING, d, g_steal_pointer(&job));
    }
    bt_dialog_show_error(d, error);
}

static void on_export(BtDialog *d)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Job) job = job_new(d, &error);
    bt_dialog_show_error(d, error);
    if (!job)
        return;
    g_autofree char *pattern = g_strconcat("*", extension_of(d), NULL);
    g_autofree char *name = g_strconcat(bt_hull_particulars(job->cutting.hull)->name, " ",
                                        BT_CUTTING_VIEW_KEYS[job->view], extension_of(d), NULL);
    bt_choose_file(GTK_WIDGET(d->window), _("Export As"), name, pattern, export_to);
}

static void add_fields(BtFields *fields, BtNotation notation)
{
    static const char *const VIEWS[BT_N_CUTTING_VIEWS + 1] = {
        [BT_CUTTING_SHEETS] = N_("Sheets for a cutter"),
        [BT_CUTTING_BOOKLET] = N_("Booklet of the parts"),
        [BT_CUTTING_COORDINATES] = N_("Coordinates for marking by hand"),
        [BT_CUTTING_TILES] = N_("Patterns on joined pages"),
        [BT_CUTTING_EXPANSION] = N_("Shell expansion")};
    bt_fields_choice(fields, "product", _("_What"), VIEWS);
    bt_fields_choice(fields, "format", _("_Format"),
                     (const char *[]){"DXF", "SVG", "PDF", "PNG", "CSV", "XLSX", NULL});
    bt_fields_choice(fields, "notation", _("_Units"), BT_NOTATION_TITLES);
    bt_fields_set_index(fields, "notation", bt_workshop_notation(notation));
    bt_fields_choice(fields, "unit", _("U_nit of the DXF"),
                     (const char *[]){N_("Metres"), N_("Centimetres"), N_("Millimetres"),
                                      N_("Feet"), N_("Inches"), NULL});
    bt_fields_set_index(fields, "unit",
                        bt_notation_unit(notation) == BT_UNIT_FT ? BT_UNIT_IN : BT_UNIT_MM);
    g_autoptr(GPtrArray) papers = g_ptr_array_new_null_terminated(8, NULL, true);
    g_ptr_array_add(papers, (char *)N_("The usual size"));
    for (const BtPaper *paper = BT_PAPERS; paper->name; paper++)
        g_ptr_array_add(papers, (char *)paper->name);
    bt_fields_choice(fields, "paper", _("_Paper"), (const char *const *)papers->pdata);
    bt_fields_entry(fields, "scale", _("_Scale"), NULL);
    bt_fields_hint(fields, "scale", "1:1");
    bt_fields_gap_entry(fields, "ruler-across", _("The ruler _across measured"));
    bt_fields_gap_entry(fields, "ruler-up", _("The up_right ruler measured"));
    bt_fields_hint(fields, "ruler-across", _("Its true length"));
    bt_fields_hint(fields, "ruler-up", _("Its true length"));
}

/* NULL unless a part is missing from the files, or is larger than the stock. */
static GtkWidget *caution_for(const BtParts *parts)
{
    for (size_t k = 0; k < parts->problems->len; k++)
        if (bt_problem_is_grave(&g_array_index(parts->problems, BtPartProblem, k)))
            return bt_named(bt_label(_("Some parts have no pattern, or do not fit the stock. They "
                                       "are in red in the list of problems."),
                                     "warning"),
                            _("Caution"));
    return NULL;
}

void bt_cutting_dialog(BtPartsPage *self)
{
    bt_parts_save_now(self);
    BtDialog *d = bt_dialog_new(sizeof *d, GTK_WIDGET(self), self->document);
    add_fields(d->fields, bt_parts_notation(self));
    g_autofree char *inputs = bt_project_setting(bt_document_project(self->document), SETTING);
    bt_fields_load(d->fields, inputs);
    show_inputs(d);
    g_signal_connect_swapped(d->fields, "changed", G_CALLBACK(show_inputs), d);
    GtkWidget *column =
        bt_dialog_column(d, self->shown && !self->work ? caution_for(self->shown->parts) : NULL);
    gtk_widget_set_size_request(column, 500, 300);
    bt_dialog_present(d, _("Export Parts"), column, _("_Export…"), G_CALLBACK(on_export));
    gtk_widget_grab_focus(gtk_window_get_default_widget(d->window));
}
