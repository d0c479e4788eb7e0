#include "ui/widgets/fields.h"

#include "core/base/language.h"
#include "core/report/terms.h"
#include "ui/widgets/fields-private.h"

G_DEFINE_FINAL_TYPE(BtFields, bt_fields, GTK_TYPE_GRID)

const char *const BT_NOTATION_TITLES[] = {N_("Metres"), N_("Millimetres"), N_("Feet"),
                                          N_("Ft-in-8ths"), NULL};

static void field_clear(void *field)
{
    g_free(((BtField *)field)->exact);
    g_strfreev(((BtField *)field)->options);
}

static void finalize(GObject *object)
{
    g_array_unref(BT_FIELDS(object)->fields);
    g_clear_error(&BT_FIELDS(object)->fault);
    G_OBJECT_CLASS(bt_fields_parent_class)->finalize(object);
}

static void bt_fields_class_init(BtFieldsClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    g_signal_new("changed", BT_TYPE_FIELDS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void bt_fields_init(BtFields *self)
{
    self->fields = g_array_new(false, false, sizeof(BtField));
    g_array_set_clear_func(self->fields, field_clear);
}

BtFields *bt_fields_new(void)
{
    return BT_FIELDS(bt_styled(
        g_object_new(BT_TYPE_FIELDS, "row-spacing", 4, "column-spacing", 8, NULL), "fields"));
}

BtField *bt_field_find(BtFields *self, const char *key)
{
    BtField *field = (BtField *)self->fields->data;
    while (strcmp(field->key, key) != 0)
        field++;
    return field;
}

static void on_changed(BtFields *self)
{
    if (!self->quiet)
        g_signal_emit_by_name(self, "changed");
}

/* Gives the input its label and unit as its name, and explains any abbreviation in them. */
static void describe(const BtField *field)
{
    const char *label = gtk_label_get_text(GTK_LABEL(field->label));
    g_autofree char *terms = bt_terms_explained(label);
    g_autofree char *name =
        field->unit ? g_strdup_printf("%s (%s)", label, gtk_label_get_text(GTK_LABEL(field->unit)))
                    : g_strdup(label);
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(field->input),
                                  GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    gtk_accessible_update_property(GTK_ACCESSIBLE(field->input), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   name, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, terms ? terms : "",
                                   -1);
    gtk_widget_set_tooltip_text(field->label, terms);
}

void bt_field_show_unit(const BtField *field, const char *unit)
{
    if (g_str_equal(gtk_label_get_text(GTK_LABEL(field->unit)), unit))
        return;
    gtk_label_set_text(GTK_LABEL(field->unit), unit);
    describe(field);
}

/* `signal` is the one that the input emits when it changes. It and `label` may be NULL. */
static void add_row(BtFields *self, BtField field, const char *label, const char *signal)
{
    const int row = (int)self->fields->len;
    if (label) {
        field.label = g_object_new(GTK_TYPE_LABEL, "label", label, "use-underline", true, "xalign",
                                   0.0, "mnemonic-widget", field.input, NULL);
        gtk_grid_attach(GTK_GRID(self), field.label, 0, row, 1, 1);
        describe(&field);
    }
    gtk_widget_set_hexpand(field.input, true);
    gtk_widget_set_name(field.input, field.key);
    /* Of the three columns, the input takes those that the label and the unit leave. */
    const int width = 3 - (label != NULL) - (field.unit != NULL);
    gtk_grid_attach(GTK_GRID(self), field.input, label != NULL, row, width, 1);
    if (field.unit)
        gtk_grid_attach(GTK_GRID(self), field.unit, 2, row, 1, 1);
    if (signal)
        g_signal_connect_object(field.input, signal, G_CALLBACK(on_changed), self,
                                G_CONNECT_SWAPPED);
    g_array_append_val(self->fields, field);
}

void bt_fields_heading(BtFields *self, const char *key, const char *text)
{
    GtkWidget *label = bt_label(text, "heading");
    gtk_widget_set_margin_top(label, self->fields->len ? 10 : 0);
    add_row(self, (BtField){key, NULL, label}, NULL, NULL);
}

static void forget_exact(BtFields *self, GtkWidget *entry)
{
    for (size_t k = 0; k < self->fields->len; k++)
        if (g_array_index(self->fields, BtField, k).input == entry)
            g_clear_pointer(&g_array_index(self->fields, BtField, k).exact, g_free);
}

void bt_fields_entry(BtFields *self, const char *key, const char *label, const char *unit)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 7, "max-width-chars", 10,
                                    "activates-default", true, NULL);
    g_signal_connect_object(entry, "changed", G_CALLBACK(forget_exact), self, G_CONNECT_SWAPPED);
    add_row(
        self,
        (BtField){key, NULL, entry,
                  unit ? bt_styled(g_object_new(GTK_TYPE_LABEL, "label", unit, "xalign", 0.0, NULL),
                                   "dim-label")
                       : NULL},
        label, "changed");
}

static void on_file_chosen(GtkWidget *entry, const char *path)
{
    gtk_editable_set_text(GTK_EDITABLE(entry), path);
    gtk_editable_set_position(GTK_EDITABLE(entry), -1);
}

static void on_choose_file(GtkWidget *entry)
{
    bt_choose_file(entry, _("Choose a File"), NULL, NULL, on_file_chosen);
}

void bt_fields_file_entry(BtFields *self, const char *key, const char *label)
{
    bt_fields_entry(self, key, label, NULL);
    GtkWidget *entry = bt_field_find(self, key)->input;
    g_object_set(entry, "secondary-icon-name", "document-open-symbolic",
                 "secondary-icon-tooltip-text", _("Choose a file"), NULL);
    g_signal_connect(entry, "icon-release", G_CALLBACK(on_choose_file), NULL);
}

static void setup_item(GtkSignalListItemFactory *factory, GtkListItem *item)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                    "max-width-chars", 12, NULL);
    gtk_list_item_set_child(item, label);
    gtk_expression_bind(
        gtk_property_expression_new(GTK_TYPE_STRING_OBJECT,
                                    gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item"),
                                    "string"),
        label, "label", item);
}

void bt_fields_choice(BtFields *self, const char *key, const char *label,
                      const char *const *options)
{
    GtkStringList *items = gtk_string_list_new(NULL);
    for (const char *const *option = options; *option; option++)
        gtk_string_list_append(items, _(*option));
    GtkDropDown *choice = GTK_DROP_DOWN(gtk_drop_down_new(G_LIST_MODEL(items), NULL));
    /* The button may cut its text short, so that a long option does not widen the column. */
    g_autoptr(GtkListItemFactory) brief = gtk_signal_list_item_factory_new();
    g_signal_connect(brief, "setup", G_CALLBACK(setup_item), NULL);
    gtk_drop_down_set_list_factory(choice, gtk_drop_down_get_factory(choice));
    gtk_drop_down_set_factory(choice, brief);
    add_row(self, (BtField){key, NULL, GTK_WIDGET(choice), .options = g_strdupv((char **)options)},
            label, "notify::selected");
}

void bt_fields_check(BtFields *self, const char *key, const char *label)
{
    add_row(self, (BtField){key, NULL, gtk_check_button_new_with_mnemonic(label)}, NULL, "toggled");
}

GtkWidget *bt_fields_widget(BtFields *self, const char *key)
{
    return bt_field_find(self, key)->input;
}

void bt_fields_set_text(BtFields *self, const char *key, const char *text)
{
    GtkWidget *input = bt_fields_widget(self, key);
    char **options = bt_field_find(self, key)->options;
    self->quiet++;
    if (GTK_IS_EDITABLE(input) && strcmp(gtk_editable_get_text(GTK_EDITABLE(input)), text) != 0)
        gtk_editable_set_text(GTK_EDITABLE(input), text);
    if (GTK_IS_CHECK_BUTTON(input))
        gtk_check_button_set_active(GTK_CHECK_BUTTON(input), *text != '\0');
    for (guint k = 0; options && options[k]; k++)
        if (strcmp(options[k], text) == 0)
            gtk_drop_down_set_selected(GTK_DROP_DOWN(input), k);
    self->quiet--;
}

void bt_fields_set_index(BtFields *self, const char *key, size_t index)
{
    GtkWidget *input = bt_fields_widget(self, key);
    self->quiet++;
    if (GTK_IS_DROP_DOWN(input))
        gtk_drop_down_set_selected(GTK_DROP_DOWN(input), (guint)index);
    else
        gtk_check_button_set_active(GTK_CHECK_BUTTON(input), index != 0);
    self->quiet--;
}

void bt_fields_set_label(BtFields *self, const char *key, const char *label)
{
    g_object_set(bt_field_find(self, key)->label, "use-underline", false, "label", label, NULL);
    describe(bt_field_find(self, key));
}

void bt_fields_show(BtFields *self, const char *key, bool shown)
{
    const BtField *field = bt_field_find(self, key);
    GtkWidget *const parts[] = {field->label, field->input, field->unit};
    for (size_t k = 0; k < G_N_ELEMENTS(parts); k++)
        if (parts[k])
            gtk_widget_set_visible(parts[k], shown);
}

void bt_fields_set_options(BtFields *self, const char *key, const char *const *options)
{
    g_autofree char *chosen = g_strdup(bt_fields_text(self, key));
    GtkStringList *list =
        GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(bt_fields_widget(self, key))));
    BtField *field = bt_field_find(self, key);
    g_strfreev(field->options);
    field->options = g_strdupv((char **)options);
    guint same = 0;
    while (options[same] && g_strcmp0(options[same], gtk_string_list_get_string(list, same)) == 0)
        same++;
    self->quiet++;
    gtk_string_list_splice(list, same, g_list_model_get_n_items(G_LIST_MODEL(list)) - same,
                           options + same);
    bt_fields_set_text(self, key, chosen);
    self->quiet--;
}

void bt_fields_hint(BtFields *self, const char *key, const char *text)
{
    gtk_entry_set_placeholder_text(GTK_ENTRY(bt_fields_widget(self, key)), text);
}
