/* The dialog that adds a rule for fairing to hold to. */
#include "core/base/language.h"
#include "ui/dialogs/dialog.h"
#include "ui/dialogs/dialogs.h"
#include "ui/widgets/region-fields.h"

/* The items of the "part" choice. A hull with fewer than two named lines has no panel. */
enum { LINE, REGION, PANEL };

typedef struct {
    BtDialog dialog;
    BtTrack track; /* that was selected */
    GArray *edges; /* of BtId: the named lines, as the choices list them */
} Form;

static void form_clear(void *form)
{
    g_array_unref(((Form *)form)->edges);
}

static bool add_rule(BtHull *hull, void *rule, GError **error)
{
    return bt_hull_add_rule(hull, rule, error) != BT_NO_ID;
}

static BtId chosen_edge(const Form *f, const char *key)
{
    return g_array_index(f->edges, BtId, bt_fields_index(f->dialog.fields, key));
}

static void on_confirm(Form *f)
{
    const size_t part = bt_fields_index(f->dialog.fields, "part");
    BtRule rule = {.kind = (BtRuleKind)bt_fields_index(f->dialog.fields, "rule")};
    if (part == LINE)
        rule.track = f->track;
    if (part == PANEL) {
        rule.track.id = chosen_edge(f, "edge");
        rule.other_edge = chosen_edge(f, "other-edge");
    }
    g_autoptr(GError) error = NULL;
    if (bt_region_fields_read(f->dialog.fields, &rule.region, &error))
        bt_document_edit(f->dialog.document, N_("Add Rule"), add_rule, &rule, &error);
    bt_dialog_finish(&f->dialog, error);
}

/* Offers the rules that the chosen part can have. */
static void on_changed(Form *f)
{
    BtFields *fields = f->dialog.fields;
    const size_t part = bt_fields_index(fields, "part");
    bt_fields_show(fields, "edge", part == PANEL);
    bt_fields_show(fields, "other-edge", part == PANEL);
    bt_fields_set_options(
        fields, "rule",
        (const char *[]){_("Convex"), _("Straight"), part == LINE ? NULL : _("Developable"), NULL});
    if (part == PANEL)
        bt_fields_set_index(fields, "rule", BT_RULE_DEVELOPABLE);
    gtk_widget_set_sensitive(bt_fields_widget(fields, "rule"), part != PANEL);
    bt_dialog_show_error(&f->dialog, NULL);
}

void bt_rule_dialog(GtkWidget *parent, BtDocument *document)
{
    Form *f = bt_dialog_new(sizeof *f, parent, document);
    BtFields *fields = f->dialog.fields;
    const BtHull *hull = bt_document_hull(document);
    f->dialog.clear = form_clear;
    f->track = bt_selected_track(bt_document_selection(document));
    f->edges = g_array_new(false, false, sizeof(BtId));
    g_autofree const char **names = g_new0(const char *, bt_hull_n_lines(hull) + 1);
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        if (!bt_line_is_named(line))
            continue;
        names[f->edges->len] = line->name;
        g_array_append_val(f->edges, line->id);
    }
    const bool has_panels = f->edges->len > 1;
    g_autofree char *name = bt_track_name(hull, f->track);
    bt_fields_choice(fields, "part", _("_Part"), (const char *[]){NULL});
    bt_fields_set_options(fields, "part",
                          (const char *[]){name, _("A region of the surface"),
                                           has_panels ? _("A panel between two lines") : NULL,
                                           NULL});
    bt_fields_choice(fields, "edge", _("_Between"), (const char *[]){NULL});
    bt_fields_set_options(fields, "edge", names);
    bt_fields_choice(fields, "other-edge", _("A_nd"), (const char *[]){NULL});
    bt_fields_set_options(fields, "other-edge", names);
    if (has_panels)
        bt_fields_set_index(fields, "other-edge", 1);
    bt_fields_choice(fields, "rule", _("_Is to be"), (const char *[]){NULL});
    bt_region_fields_add(fields);
    on_changed(f);
    g_signal_connect_swapped(fields, "changed", G_CALLBACK(on_changed), f);
    GtkWidget *note = g_object_new(GTK_TYPE_LABEL, "label",
                                   _("The rule moves nothing until you fair. A straight region is "
                                     "flat, and a developable one can be bent from a flat sheet."),
                                   "wrap", true, "max-width-chars", 42, "xalign", 0.0, NULL);
    bt_dialog_present(&f->dialog, _("Add Rule"),
                      bt_dialog_column(&f->dialog, bt_styled(note, "dim-label")), _("_Add"),
                      G_CALLBACK(on_confirm));
}
