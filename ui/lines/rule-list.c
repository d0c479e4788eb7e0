#include "ui/lines/rule-list.h"

#include "core/base/language.h"
#include "core/fair/fair.h"
#include "ui/dialogs/dialogs.h"

struct _BtRuleList {
    AdwBin parent;
    BtDocument *document;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(BtRuleList, bt_rule_list, ADW_TYPE_BIN)

static bool remove_rule(BtHull *hull, void *id, GError **error)
{
    bt_hull_remove(hull, GPOINTER_TO_UINT(id));
    return true;
}

static void on_remove(BtRuleList *self, GObject *button)
{
    bt_document_edit(self->document, N_("Remove Rule"), remove_rule,
                     g_object_get_data(button, "rule"), NULL);
}

static void on_add(BtRuleList *self)
{
    bt_rule_dialog(GTK_WIDGET(self), self->document);
}

static GtkWidget *verdict_of(const BtRuleResult *result)
{
    g_autofree char *text =
        result->held ? g_strdup(_("Fair holds to this."))
                     : g_strdup_printf(_("Fair cannot make it %s: %s."),
                                       _(bt_rule_key(result->rule.kind)), result->reason);
    g_autofree char *joined = bt_join_units(text);
    return bt_named(bt_styled(bt_label(joined, result->held ? "dim-label" : "error"), "caption"),
                    _("Rule verdict"));
}

static GtkWidget *row_of(BtRuleList *self, const BtHull *hull, const BtRule *rule,
                         const GArray *results)
{
    g_autofree char *place = bt_rule_place(hull, rule);
    g_autofree char *title = g_strconcat(place, ": ", _(bt_rule_key(rule->kind)), NULL);
    g_autofree char *joined = bt_join_units(title);
    GtkWidget *text = bt_column(0, bt_label(joined, NULL), NULL);
    for (size_t k = 0; results && k < results->len; k++)
        if (g_array_index(results, BtRuleResult, k).rule.id == rule->id)
            gtk_box_append(GTK_BOX(text), verdict_of(&g_array_index(results, BtRuleResult, k)));
    g_object_set(text, "hexpand", true, "valign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *button = bt_styled(bt_button(_("Remove"), G_CALLBACK(on_remove), self), "flat");
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    g_object_set_data(G_OBJECT(button), "rule", GUINT_TO_POINTER(rule->id));
    return g_object_new(GTK_TYPE_LIST_BOX_ROW, "activatable", false, "child",
                        bt_padded(bt_row(6, text, button, NULL), 2), NULL);
}

void bt_rule_list_update(BtRuleList *self, const GArray *results)
{
    const BtHull *hull = bt_document_hull(self->document);
    size_t n;
    const BtRule *rules = bt_hull_rules(hull, &n);
    bt_list_box_clear(self->list);
    for (size_t k = 0; k < n; k++)
        gtk_list_box_append(self->list, row_of(self, hull, &rules[k], results));
    gtk_widget_set_visible(GTK_WIDGET(self->list), n > 0);
}

BtRuleList *bt_rule_list_new(BtDocument *document)
{
    BtRuleList *self = g_object_new(BT_TYPE_RULE_LIST, NULL);
    self->document = g_object_ref(document);
    self->list = GTK_LIST_BOX(bt_named(
        bt_styled(g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL),
                  "background"),
        _("Rules")));
    GtkWidget *heading = bt_label(_("Rules"), "heading"),
              *add = bt_styled(bt_button(_("Add R_ule…"), G_CALLBACK(on_add), self), "flat");
    g_object_set(heading, "hexpand", true, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_set_tooltip_text(
        add, _("Say that a line, region or panel is convex, straight or developable"));
    adw_bin_set_child(ADW_BIN(self), bt_column(0, bt_row(6, heading, add, NULL), self->list, NULL));
    bt_rule_list_update(self, NULL);
    return self;
}

static void dispose(GObject *object)
{
    g_clear_object(&BT_RULE_LIST(object)->document);
    G_OBJECT_CLASS(bt_rule_list_parent_class)->dispose(object);
}

static void bt_rule_list_class_init(BtRuleListClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void bt_rule_list_init(BtRuleList *self)
{
}
