/* The list of parts, and that of their problems. */
#include "ui/parts/parts-page-private.h"

static void on_part_selected(BtPartsPage *self, GtkListBoxRow *row)
{
    if (!self->lists.quiet && row)
        bt_parts_select(
            self, (BtPartPlace){self->shown->parts->parts->pdata[gtk_list_box_row_get_index(row)]});
}

static void on_problem_activated(BtPartsPage *self, GtkListBoxRow *row)
{
    const BtParts *parts = self->shown->parts;
    const BtPartPlace place = bt_problem_place(
        parts, &g_array_index(parts->problems, BtPartProblem, gtk_list_box_row_get_index(row)),
        bt_developed_plating(self->shown));
    const BtStripVertex *vertex =
        place.part && !place.vertex ? bt_part_middle(place.part) : place.vertex;
    if (vertex)
        bt_hull_pane_face(self, &vertex->point);
    bt_pane_reset(&self->flat.pane);
    bt_parts_select(self, place);
}

static bool add_rule(BtHull *hull, void *rule, GError **error)
{
    return bt_hull_add_rule(hull, rule, error) != BT_NO_ID;
}

/* The rule moves nothing. The Fair panel shows what fairing to it would do. */
static void on_make_developable(BtPartsPage *self, GObject *button)
{
    BtRule rule = *(const BtRule *)g_object_get_data(button, "rule");
    bt_parts_save_now(self);
    if (!bt_document_edit(self->document, N_("Add Rule"), add_rule, &rule, NULL))
        return;
    gtk_widget_activate_action(GTK_WIDGET(self), "win.page", "s", "lines");
    gtk_widget_activate_action(GTK_WIDGET(self), "win.panel", "s", "fair");
}

static GtkWidget *problem_row(BtPartsPage *self, const BtPartProblem *problem)
{
    g_autofree char *text = g_strdup_printf("%s: %s.", problem->subject, problem->text);
    g_autofree char *joined = bt_join_units(text);
    GtkWidget *label = bt_label(joined, "caption");
    bt_set_css_class(label, "error", bt_problem_is_grave(problem));
    bt_set_css_class(label, "dim-label", problem->kind == BT_PROBLEM_NOTE);
    gtk_widget_set_hexpand(label, true);
    GtkWidget *row = bt_row(6, label, NULL);
    const BtPart *part = bt_parts_find(self->shown->parts, problem->subject);
    BtRule rule;
    if (part && problem->kind == BT_PROBLEM_STRAIN &&
        bt_part_developable_rule(self->shown->snapshot->hull, part, &rule)) {
        GtkWidget *button =
            bt_button(_("Make Developable…"), G_CALLBACK(on_make_developable), self);
        g_object_set(button, "valign", GTK_ALIGN_CENTER, "tooltip-text",
                     _("Add a rule for this panel, and see what fairing to it would do"), NULL);
        g_object_set_data_full(G_OBJECT(button), "rule", g_memdup2(&rule, sizeof rule), g_free);
        gtk_box_append(GTK_BOX(row), button);
    }
    return bt_named(g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", bt_padded(row, 2), NULL), text);
}

static GtkWidget *part_row(const BtPart *part, BtNotation notation)
{
    BtXY low = {0, 0}, high = {0, 0};
    if (part->outline->len > 0)
        bt_outline_bounds(part->outline, &low, &high);
    g_autofree char *size =
        part->outline->len == 0
            ? g_strdup(_("No pattern"))
            : g_strdup_printf("%s × %s", bt_length_text(high.x - low.x, notation, 0.01).text,
                              bt_length_label(high.y - low.y, notation, 0.01).text);
    GtkWidget *name = g_object_new(GTK_TYPE_LABEL, "label", part->name, "xalign", 0.0, "hexpand",
                                   true, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *row =
        bt_row(6, name, bt_styled(bt_styled(gtk_label_new(size), "dim-label"), "caption"), NULL);
    return bt_named(g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", row, NULL), part->name);
}

void bt_part_lists_fill(BtPartsPage *self)
{
    const BtParts *parts = self->shown ? self->shown->parts : NULL;
    self->lists.quiet = true;
    bt_list_box_clear(self->lists.parts);
    bt_list_box_clear(self->lists.problems);
    for (size_t k = 0; parts && k < parts->parts->len; k++)
        gtk_list_box_append(self->lists.parts,
                            part_row(parts->parts->pdata[k], bt_parts_notation(self)));
    for (size_t k = 0; parts && k < parts->problems->len; k++)
        gtk_list_box_append(self->lists.problems,
                            problem_row(self, &g_array_index(parts->problems, BtPartProblem, k)));
    self->lists.quiet = false;
}

void bt_part_lists_select(BtPartsPage *self)
{
    guint index;
    GtkListBoxRow *row =
        self->shown && g_ptr_array_find(self->shown->parts->parts, self->chosen.part, &index)
            ? gtk_list_box_get_row_at_index(self->lists.parts, (int)index)
            : NULL;
    self->lists.quiet = true;
    gtk_list_box_select_row(self->lists.parts, row);
    self->lists.quiet = false;
    GtkAllocation place = {0};
    if (row)
        gtk_widget_get_allocation(GTK_WIDGET(row), &place);
    if (place.height > 0)
        gtk_adjustment_clamp_page(gtk_list_box_get_adjustment(self->lists.parts), place.y,
                                  place.y + place.height);
}

GtkWidget *bt_part_lists_new(BtPartsPage *self)
{
    self->lists.parts = GTK_LIST_BOX(bt_named(gtk_list_box_new(), _("List of parts")));
    self->lists.problems = GTK_LIST_BOX(
        bt_named(g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL),
                 _("Problems")));
    g_signal_connect_object(self->lists.parts, "row-selected", G_CALLBACK(on_part_selected), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->lists.problems, "row-activated", G_CALLBACK(on_problem_activated),
                            self, G_CONNECT_SWAPPED);
    GtkWidget *parts = bt_scrolled(bt_styled(GTK_WIDGET(self->lists.parts), "dense"), false),
              *problems = bt_scrolled(GTK_WIDGET(self->lists.problems), false);
    g_object_set(parts, "width-request", 250, "height-request", 130, "hexpand", false,
                 "overlay-scrolling", false, NULL);
    g_object_set(problems, "hexpand", true, "overlay-scrolling", false, NULL);
    return bt_row(0, parts, gtk_separator_new(GTK_ORIENTATION_VERTICAL), problems, NULL);
}
