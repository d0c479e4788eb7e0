/* The dialogs that add a station or a line to the table, and that move or rename one. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/edit/edit.h"
#include "core/loft/loft.h"
#include "ui/dialogs/dialog.h"
#include "ui/dialogs/dialogs.h"

#include <math.h>

typedef struct {
    BtDialog dialog;
    BtId id; /* BT_NO_ID until it has been added */
    bool station;
    BtLineKind kind;
    const char *name;
    double
        place; /* x, z or y in metres; for a new named line, its share of the way up each section */
    bool slide; /* a moved line takes new offsets from the surface */
} Form;

static const char *const NAMED_KINDS[] = {N_("Keel"), N_("Chine"), N_("Sheer"), N_("Other"), NULL};

static bool is_named(const Form *f)
{
    return !f->station && f->kind >= BT_LINE_KEEL;
}

static bool add_line(BtHull *hull, void *data, GError **error)
{
    Form *f = data;
    g_autoptr(BtSurface) surface = bt_loft(hull, error);
    if (!surface)
        return false;
    if (f->station)
        f->id =
            bt_hull_insert_station(hull, surface, &(BtStation){BT_NO_ID, f->name, f->place}, error);
    else
        f->id = bt_hull_insert_line(hull, surface, &(BtLine){BT_NO_ID, f->name, f->kind, f->place},
                                    error);
    return f->id != BT_NO_ID;
}

static bool change_line(BtHull *hull, void *data, GError **error)
{
    const Form *f = data;
    const BtStation *old_station = bt_hull_find_station(hull, f->id, NULL);
    const BtLine *old_line = bt_hull_find_line(hull, f->id, NULL);
    if (!old_station && !old_line)
        return bt_fail(error, BT_ERROR_INVALID, "that line has been deleted in the meantime");
    if (f->slide && !is_named(f) && f->place != (old_station ? old_station->x : old_line->level)) {
        g_autoptr(BtSurface) surface = bt_loft(hull, error);
        if (!surface || !bt_hull_slide(hull, surface, f->id, f->place, error))
            return false;
    }
    if (f->station) {
        BtStation station = *bt_hull_find_station(hull, f->id, NULL);
        station.name = f->name;
        station.x = f->place;
        return bt_hull_update_station(hull, &station, error);
    }
    BtLine line = *bt_hull_find_line(hull, f->id, NULL);
    line.name = f->name;
    line.kind = f->kind;
    line.level = is_named(f) ? 0 : f->place;
    return bt_hull_update_line(hull, &line, error);
}

static bool read_form(Form *f, GError **error)
{
    BtFields *fields = f->dialog.fields;
    f->name = bt_fields_text(fields, "name");
    if (is_named(f)) {
        f->kind = BT_LINE_KEEL + (BtLineKind)bt_fields_index(fields, "kind");
        if (!*f->name)
            f->name = f->kind == BT_LINE_OTHER ? "Line" : bt_fields_text(fields, "kind");
        f->place = bt_fields_number(fields, "share", 50) / 100;
    } else {
        /* A place that has not been retyped keeps all its digits. */
        const double typed = bt_fields_number(fields, "place", NAN);
        if (!(f->id && fabs(typed - f->place) < 1e-7))
            f->place = typed;
        f->slide = bt_fields_index(fields, "slide");
    }
    return bt_fields_are_valid(fields, error) &&
           (!isnan(f->place) || bt_fail(error, BT_ERROR_INVALID, "say where it is to go"));
}

static void on_confirm(Form *f)
{
    g_autoptr(GError) error = NULL;
    Form edit = *f;
    if (read_form(&edit, &error) &&
        bt_document_edit(f->dialog.document, f->id ? N_("Change Line") : N_("Add Line"),
                         f->id ? change_line : add_line, &edit, &error))
        bt_document_select_track(
            f->dialog.document,
            (BtTrack){edit.id, !f->station && f->kind == BT_LINE_BUTTOCK ? BT_AXIS_Z : BT_AXIS_Y});
    bt_dialog_finish(&f->dialog, error);
}

static const char *place_label(const Form *f)
{
    if (f->station)
        return _("_Position x");
    return f->kind == BT_LINE_WATERLINE ? _("_Height z") : _("_Half-breadth y");
}

static const char *title_of(const Form *f)
{
    if (f->station)
        return f->id ? _("Change Station") : _("Add Station");
    if (is_named(f))
        return f->id ? _("Change Named Line") : _("Add Named Line");
    if (f->kind == BT_LINE_WATERLINE)
        return f->id ? _("Change Waterline") : _("Add Waterline");
    return f->id ? _("Change Buttock") : _("Add Buttock");
}

static void present(Form *f, const char *name)
{
    BtFields *fields = f->dialog.fields;
    if (is_named(f)) {
        bt_fields_choice(fields, "kind", _("_Kind"), NAMED_KINDS);
        bt_fields_set_index(fields, "kind", f->kind - BT_LINE_KEEL);
        bt_fields_entry(fields, "share", _("_Up each section"), "%");
        bt_fields_hint(fields, "share", "50");
        bt_fields_show(fields, "share", !f->id);
    } else {
        bt_fields_length_entry(fields, "place", place_label(f));
        bt_fields_set_length(fields, "place", f->place);
    }
    bt_fields_entry(fields, "name", _("_Name"), NULL);
    bt_fields_set_text(fields, "name", name);
    bt_fields_check(fields, "slide", _("Keep the hull’s _shape, and take new offsets"));
    bt_fields_set_index(fields, "slide", 1);
    bt_fields_show(fields, "slide", f->id && !is_named(f));
    GtkWidget *note = NULL;
    if (!f->id)
        note =
            bt_label(is_named(f) ? _("It takes its offsets from the surface. Every section "
                                     "breaks at a chine, and runs smoothly through another line.")
                                 : _("It takes its offsets from the surface."),
                     "dim-label");
    bt_dialog_present(&f->dialog, title_of(f), bt_dialog_column(&f->dialog, note),
                      f->id ? _("C_hange") : _("_Add"), G_CALLBACK(on_confirm));
}

void bt_add_line_dialog(GtkWidget *parent, BtDocument *document, const char *what)
{
    Form *f = bt_dialog_new(sizeof *f, parent, document);
    f->station = g_str_equal(what, "station");
    if (g_str_equal(what, "waterline"))
        f->kind = BT_LINE_WATERLINE;
    else if (g_str_equal(what, "buttock"))
        f->kind = BT_LINE_BUTTOCK;
    else
        f->kind = BT_LINE_OTHER;
    f->place = NAN;
    present(f, "");
}

void bt_change_line_dialog(GtkWidget *parent, BtDocument *document)
{
    Form *f = bt_dialog_new(sizeof *f, parent, document);
    f->id = bt_selected_track(bt_document_selection(document)).id;
    const BtStation *station = bt_hull_find_station(bt_document_hull(document), f->id, NULL);
    const BtLine *line = bt_hull_find_line(bt_document_hull(document), f->id, NULL);
    f->station = station != NULL;
    f->kind = station ? BT_LINE_OTHER : line->kind;
    f->place = station ? station->x : line->level;
    present(f, station ? station->name : line->name);
}
