/* The dialog for the ship's name, main dimensions, notes and overruled features. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/hull/feature-names.h"
#include "core/lines/shape.h"
#include "core/lines/spacing.h"
#include "ui/dialogs/dialog.h"
#include "ui/dialogs/dialogs.h"

#include <math.h>

typedef struct {
    BtDialog dialog;
    GtkTextBuffer *notes;
} Form;

/* A field shows a length rounded, so one that has not been retyped keeps its old digits. */
static double unless_unchanged(double typed, double old)
{
    return fabs(typed - old) < 1e-7 ? old : typed;
}

static bool apply(BtHull *hull, void *data, GError **error)
{
    const Form *f = data;
    BtFields *fields = f->dialog.fields;
    BtParticulars ship = *bt_hull_particulars(hull);
    g_autofree char *notes = NULL;
    g_object_get(f->notes, "text", &notes, NULL);
    ship.name = bt_fields_text(fields, "name");
    ship.notes = notes;
    ship.lpp = unless_unchanged(bt_fields_positive(fields, "lpp", 0), ship.lpp);
    ship.design_draft = unless_unchanged(bt_fields_number(fields, "draft", 0), ship.design_draft);
    ship.density = bt_fields_density(fields, "density");
    for (BtFeature feature = 0; feature < BT_N_FEATURES; feature++)
        ship.features[feature] = (BtChoice)bt_fields_index(fields, bt_feature_key(feature));
    const BtBounds bounds = bt_document_snapshot(f->dialog.document)->bounds;
    const double step = bt_resolution(bounds);
    if (!bt_fields_are_valid(fields, error))
        return false;
    if (ship.design_draft != bt_hull_particulars(hull)->design_draft && ship.design_draft != 0 &&
        (ship.design_draft <= bounds.z_min || ship.design_draft > bounds.z_max + step))
        return bt_fail(error, BT_ERROR_INVALID, "Design draft: the hull runs from %s to %s",
                       bt_length_label(bounds.z_min, ship.notation, step).text,
                       bt_length_label(bounds.z_max, ship.notation, step).text);
    return bt_hull_set_particulars(hull, &ship, error);
}

static void on_confirm(Form *f)
{
    g_autoptr(GError) error = NULL;
    bt_document_edit(f->dialog.document, N_("Change Particulars"), apply, f, &error);
    bt_dialog_finish(&f->dialog, error);
}

static void add_features(BtFields *fields, const BtSnapshot *snapshot, const BtParticulars *ship)
{
    const BtShape shape = bt_shape(snapshot->hull, snapshot->surface);
    bt_fields_heading(fields, "shape", _("Shape"));
    for (BtFeature feature = 0; feature < BT_N_FEATURES; feature++) {
        const char *automatic = N_("Automatic");
        if (ship->features[feature] == BT_CHOICE_AUTO)
            automatic = shape.features[feature].present ? N_("Found") : N_("Not found");
        bt_fields_choice(fields, bt_feature_key(feature), bt_feature_title(feature),
                         (const char *[]){automatic, N_("Yes"), N_("No"), NULL});
        bt_fields_set_index(fields, bt_feature_key(feature), ship->features[feature]);
    }
}

void bt_particulars_dialog(GtkWidget *parent, BtDocument *document)
{
    Form *f = bt_dialog_new(sizeof *f, parent, document);
    BtFields *fields = f->dialog.fields;
    const BtParticulars *ship = bt_hull_particulars(bt_document_hull(document));
    const BtDatums datums = bt_hydro_datums(bt_document_snapshot(document)->hydro);
    bt_fields_entry(fields, "name", _("_Name"), NULL);
    bt_fields_length_entry(fields, "lpp", _("_Length between perpendiculars"));
    bt_fields_length_entry(fields, "draft", _("_Design draft"));
    bt_fields_entry(fields, "density", _("_Water’s density"), "kg/m³");
    bt_fields_set_text(fields, "name", ship->name);
    bt_fields_set_length(fields, "lpp", ship->lpp != 0 ? ship->lpp : NAN);
    bt_fields_set_length(fields, "draft", ship->design_draft != 0 ? ship->design_draft : NAN);
    bt_fields_set_text(fields, "density", ship->density != 0 ? bt_number(ship->density).text : "");
    bt_fields_hint_number(fields, "lpp", datums.fore - datums.aft);
    bt_fields_hint_number(fields, "draft", datums.design_draft);
    bt_fields_hint_number(fields, "density", BT_SEA_WATER);
    add_features(fields, bt_document_snapshot(document), ship);
    GtkWidget *notes = bt_named(g_object_new(GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR,
                                             "accepts-tab", false, NULL),
                                _("Notes"));
    f->notes = gtk_text_view_get_buffer(GTK_TEXT_VIEW(notes));
    gtk_text_buffer_set_text(f->notes, ship->notes, -1);
    GtkWidget *frame = bt_styled(bt_scrolled(notes, false), "frame");
    gtk_widget_set_size_request(frame, 420, 90);
    bt_dialog_present(
        &f->dialog, _("Particulars"),
        bt_dialog_column(&f->dialog, bt_column(4, bt_label(_("Notes"), "heading"), frame, NULL)),
        _("_Apply"), G_CALLBACK(on_confirm));
}
