/* Making a hull from a few numbers, with a live preview: a new one, or a variation of a parent. */
#include "core/base/language.h"
#include "core/edit/variation.h"
#include "core/lines/shape.h"
#include "core/start/start.h"
#include "ui/dialogs/comparison.h"
#include "ui/dialogs/dialog.h"
#include "ui/dialogs/dialogs.h"

#include <math.h>

typedef struct {
    BtSnapshot *parent; /* NULL for a new hull */
    BtVariation wanted;
    BtStart start; /* it owns the arrays, and has no name */
    BtSnapshot *made;
} Job;

typedef struct {
    BtDialog dialog;
    BtSnapshot *parent, *made;
    BtComparison *preview;
    GtkLabel *note;
    BtHullFunc *take;
    bool confirmed; /* the button was pressed while the preview was still being made */
} Form;

static void job_free(void *data)
{
    Job *job = data;
    bt_snapshot_unref(job->parent);
    bt_snapshot_unref(job->made);
    if (job->start.stations)
        g_array_unref((GArray *)job->start.stations);
    if (job->start.waterlines)
        g_array_unref((GArray *)job->start.waterlines);
    g_free(job);
}

static void clear(void *data)
{
    bt_snapshot_unref(((Form *)data)->parent);
    bt_snapshot_unref(((Form *)data)->made);
}

static bool make_hull(void *data, BtWork *work, GError **error)
{
    Job *job = data;
    g_autoptr(BtHull) hull =
        job->parent ? bt_hull_copy(job->parent->hull) : bt_start_hull(&job->start, error);
    if (!hull || (job->parent && !bt_vary(hull, &job->wanted, error)))
        return false;
    job->made = bt_snapshot_new(hull, NULL, error);
    return job->made != NULL;
}

static void on_confirm(Form *f)
{
    f->confirmed = f->dialog.work != NULL;
    if (f->confirmed || !f->made)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(BtHull) hull = bt_hull_copy(f->made->hull);
    if (f->parent) {
        bt_document_commit(f->dialog.document, N_("Vary Hull"), f->parent->hull, hull, &error);
    } else {
        BtParticulars ship = *bt_hull_particulars(f->made->hull);
        if (*bt_fields_text(f->dialog.fields, "name"))
            ship.name = bt_fields_text(f->dialog.fields, "name");

        if (bt_hull_set_particulars(hull, &ship, &error))
            f->take(f->dialog.parent, hull, NULL, &error);
    }
    bt_dialog_finish(&f->dialog, error);
}

/* Shows in each empty field the value that the varied hull has. */
static void hint_variation(BtFields *fields, const BtSnapshot *s, double draft)
{
    const BtDatums datums = bt_hydro_datums(s->hydro);
    const BtFinding midbody = bt_shape(s->hull, s->surface).features[BT_FEATURE_PARALLEL_MIDBODY];
    const BtHydrostatics h = bt_hydro_at(s->hydro, (BtCondition){draft});
    const char *const keys[] = {"length", "beam", "draft", "cp", "cb", "lcb", "midbody"};
    const double values[] = {datums.fore - datums.aft,
                             2 * s->bounds.y_max,
                             draft - MIN(s->bounds.z_min, 0),
                             h.value[BT_HYDRO_CP],
                             h.value[BT_HYDRO_CB],
                             h.value[BT_HYDRO_LCB],
                             midbody.present ? midbody.to - midbody.from : 0};
    for (size_t k = 0; k < G_N_ELEMENTS(keys); k++)
        bt_fields_hint_number(fields, keys[k], values[k]);
}

static void on_hull_made(void *owner, void *data, const GError *error)
{
    Form *f = owner;
    Job *job = data;
    bt_snapshot_unref(f->made);
    f->made = g_steal_pointer(&job->made);
    bt_dialog_show_error(&f->dialog, error);
    bt_dialog_set_can_confirm(&f->dialog, !error);
    const double draft =
        f->parent ? bt_varied_draft(&job->wanted, f->parent->hydro) : job->start.draft;
    const bool blank = !f->parent && job->start.kind == BT_START_BLANK;
    if (f->made && blank)
        bt_comparison_show_blank(f->preview, f->made);
    else if (f->made)
        bt_comparison_show(f->preview, f->parent, f->made, draft);
    if (f->made && f->parent)
        hint_variation(f->dialog.fields, f->made, draft);
    if (f->confirmed)
        on_confirm(f);
}

/* By BtStartKind. */
static const char *const NOTES[BT_N_STARTS] = {
    N_("A single-screw ship with a transom, and no bulb. The length is between perpendiculars."),
    N_("A V-bottomed boat for sheet material, given by its keel, chine and sheer. The length is "
       "overall."),
    N_("The round-bilged body of a sailing yacht. The length is overall, and the draft is without "
       "the "
       "fin."),
    N_("An open canoe whose ends are alike. The length is overall."),
    N_("Two round-bilged hulls, without the bridge deck. The length and the beam are overall."),
    N_("A list is like 0, 0.25, 0.5:3:0.5, where the last is from:to:step. Only the middle station "
       "is "
       "filled, with the half-beam. When the table is typed, use Recognise "
       "Afresh on the Hydrostatics page to find its flats and knuckles.")};

/* Shows the fields that suit the kind, and in each empty one the value that it stands for. */
static void read_new_hull(Form *f, BtStart *start)
{
    BtFields *fields = f->dialog.fields;
    const BtStartKind kind = (BtStartKind)bt_fields_index(fields, "kind");
    const BtNotation notation = (BtNotation)bt_fields_index(fields, "units");
    const bool blank = kind == BT_START_BLANK;
    bt_fields_set_notation(fields, notation);

    bt_fields_show(fields, "cb", kind == BT_START_SHIP);
    bt_fields_show(fields, "hull-beam", kind == BT_START_CATAMARAN);
    bt_fields_show(fields, "stations", blank);
    bt_fields_show(fields, "waterlines", blank);
    gtk_label_set_text(f->note, _(NOTES[kind]));
    *start = bt_start_completed(
        (BtStart){kind, NULL, notation, bt_fields_positive(fields, "length", 0),
                  bt_fields_positive(fields, "beam", 0), bt_fields_positive(fields, "depth", 0),
                  bt_fields_positive(fields, "draft", 0), bt_fields_positive(fields, "cb", 0),
                  bt_fields_positive(fields, "hull-beam", 0), bt_fields_list(fields, "stations"),
                  bt_fields_list(fields, "waterlines")});
    const char *const keys[] = {"length", "beam", "depth", "draft", "cb", "hull-beam"};
    const double values[] = {start->length, start->beam,  start->depth,
                             start->draft,  start->block, start->hull_beam};
    for (size_t k = 0; k < G_N_ELEMENTS(keys); k++)
        bt_fields_hint_number(fields, keys[k], values[k]);
}

/* Starts making the hull that the fields now describe. */
static void refresh(Form *f)
{
    static const BtWorkKind MAKING = {make_hull, on_hull_made, job_free};
    BtFields *fields = f->dialog.fields;
    Job *job = g_new0(Job, 1);
    if (f->parent) {
        job->parent = bt_snapshot_ref(f->parent);
        job->wanted = (BtVariation){NAN,
                                    bt_fields_positive(fields, "length", NAN),
                                    bt_fields_positive(fields, "beam", NAN),
                                    bt_fields_positive(fields, "draft", NAN),
                                    bt_fields_positive(fields, "cp", NAN),
                                    bt_fields_positive(fields, "cb", NAN),
                                    bt_fields_number(fields, "lcb", NAN),
                                    bt_fields_number(fields, "midbody", NAN)};
    } else {
        read_new_hull(f, &job->start);
    }
    f->confirmed = false;
    g_autoptr(GError) error = NULL;
    if (bt_fields_are_valid(fields, &error)) {
        bt_dialog_set_can_confirm(&f->dialog, true);
        bt_work_start(&f->dialog.work, &MAKING, f, job);
    } else {
        bt_work_cancel(&f->dialog.work);
        on_hull_made(f, job, error);
        job_free(job);
    }
}

static void present(Form *f, const char *title, const char *verb, const char *note)
{
    f->dialog.clear = clear;
    f->preview = bt_comparison_new(f->parent ? _("Parent") : NULL, _("New"));
    f->note = GTK_LABEL(bt_label(note, "dim-label"));
    GtkWidget *column = bt_dialog_column(&f->dialog, GTK_WIDGET(f->note));
    gtk_widget_set_hexpand(column, false);
    g_signal_connect_swapped(f->dialog.fields, "changed", G_CALLBACK(refresh), f);
    bt_dialog_present(
        &f->dialog, title,
        bt_row(0, column, gtk_separator_new(GTK_ORIENTATION_VERTICAL), f->preview, NULL), verb,
        G_CALLBACK(on_confirm));
    refresh(f);
}

void bt_new_hull_dialog(GtkWidget *parent, BtHullFunc *take)
{
    Form *f = bt_dialog_new(sizeof *f, parent, NULL);
    BtFields *fields = f->dialog.fields;
    f->take = take;
    bt_fields_choice(fields, "kind", _("_Kind"), BT_START_TITLES);
    bt_fields_entry(fields, "name", _("_Name"), NULL);
    bt_fields_hint(fields, "name", "New hull");
    bt_fields_choice(fields, "units", _("_Units"), BT_NOTATION_TITLES);
    bt_fields_length_entry(fields, "length", _("_Length"));
    bt_fields_length_entry(fields, "beam", _("_Beam"));
    bt_fields_length_entry(fields, "depth", _("De_pth"));
    bt_fields_length_entry(fields, "draft", _("_Draft"));
    bt_fields_entry(fields, "cb", _("Bl_ock coefficient"), NULL);
    bt_fields_length_entry(fields, "hull-beam", _("Beam of _one hull"));
    bt_fields_lengths_entry(fields, "stations", _("_Stations at x"), BT_LENGTH_LIST);
    bt_fields_hint(fields, "stations", _("11 over the length"));
    bt_fields_lengths_entry(fields, "waterlines", _("_Waterlines at z"), BT_LENGTH_LIST);
    bt_fields_hint(fields, "waterlines", _("Up to the depth"));
    present(f, _("New Hull"), _("C_reate"), "");
}

void bt_vary_dialog(GtkWidget *parent, BtDocument *document)
{
    Form *f = bt_dialog_new(sizeof *f, parent, document);
    BtFields *fields = f->dialog.fields;
    f->parent = bt_snapshot_ref(bt_document_snapshot(document));
    bt_fields_heading(fields, "size", _("Scale To"));
    bt_fields_length_entry(fields, "length", _("_Length"));
    bt_fields_length_entry(fields, "beam", _("_Beam"));
    bt_fields_length_entry(fields, "draft", _("_Draft"));
    bt_fields_heading(fields, "form", _("Shift the Sections To"));
    bt_fields_entry(fields, "cp", _("C_P"), NULL);
    bt_fields_entry(fields, "cb", _("_Or CB"), NULL);
    bt_fields_length_entry(fields, "lcb", _("LCB at _x"));
    bt_fields_length_entry(fields, "midbody", _("Parallel _midbody"));
    present(
        f, _("Vary the Hull"), _("_Apply"),
        _("What is left empty stays as the parent has it, in proportion. The parent’s lines are "
          "dashed."));
}
