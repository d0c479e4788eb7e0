#include "ui/widgets/fields.h"

#include "core/base/error.h"
#include "core/base/list.h"
#include "core/hydro/hydro.h"
#include "core/report/table.h"
#include "core/report/terms.h"

#include <math.h>

typedef struct {
    const char *key;
    GtkWidget *label, *input, *unit; /* the first and last may be NULL */
    bool is_length, is_gap;
    BtLengthLayout layout;
    char *exact;  /* the lengths with their units, while the entry shows them rounded; or NULL */
    double scale; /* see bt_fields_set_unit(); 0 until that is called */
} Field;

struct _BtFields {
    GtkGrid parent;
    GArray *fields;
    BtNotation notation;
    GError *fault; /* the first since bt_fields_are_valid() */
    int quiet;     /* above 0 while the program sets a field, so that "changed" is not emitted */
};

G_DEFINE_FINAL_TYPE(BtFields, bt_fields, GTK_TYPE_GRID)

const char *const BT_NOTATION_TITLES[] = {"Metres", "Millimetres", "Feet", "Ft-in-8ths", NULL};

static void field_clear(void *field)
{
    g_free(((Field *)field)->exact);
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
    self->fields = g_array_new(false, false, sizeof(Field));
    g_array_set_clear_func(self->fields, field_clear);
}

BtFields *bt_fields_new(void)
{
    return BT_FIELDS(bt_styled(
        g_object_new(BT_TYPE_FIELDS, "row-spacing", 4, "column-spacing", 8, NULL), "fields"));
}

/* The key must exist. */
static Field *field_of(BtFields *self, const char *key)
{
    Field *field = (Field *)self->fields->data;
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
static void describe(const Field *field)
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

static void show_unit(const Field *field, const char *unit)
{
    if (g_str_equal(gtk_label_get_text(GTK_LABEL(field->unit)), unit))
        return;
    gtk_label_set_text(GTK_LABEL(field->unit), unit);
    describe(field);
}

/* `signal` is the one that the input emits when it changes. It and `label` may be NULL. */
static void add_row(BtFields *self, Field field, const char *label, const char *signal)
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
    add_row(self, (Field){key, NULL, label}, NULL, NULL);
}

static void forget_exact(BtFields *self, GtkWidget *entry)
{
    for (size_t k = 0; k < self->fields->len; k++)
        if (g_array_index(self->fields, Field, k).input == entry)
            g_clear_pointer(&g_array_index(self->fields, Field, k).exact, g_free);
}

void bt_fields_entry(BtFields *self, const char *key, const char *label, const char *unit)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 7, "max-width-chars", 10,
                                    "activates-default", true, NULL);
    g_signal_connect_object(entry, "changed", G_CALLBACK(forget_exact), self, G_CONNECT_SWAPPED);
    add_row(
        self,
        (Field){key, NULL, entry,
                unit ? bt_styled(g_object_new(GTK_TYPE_LABEL, "label", unit, "xalign", 0.0, NULL),
                                 "dim-label")
                     : NULL},
        label, "changed");
}

static BtUnit unit_of(const Field *field, BtNotation notation)
{
    if (!field->is_gap)
        return bt_notation_unit(notation);
    return bt_notation_unit(notation) == BT_UNIT_FT ? BT_UNIT_IN : BT_UNIT_MM;
}

void bt_fields_lengths_entry(BtFields *self, const char *key, const char *label,
                             BtLengthLayout layout)
{
    bt_fields_entry(self, key, label, bt_unit_symbol(bt_notation_unit(self->notation)));
    field_of(self, key)->is_length = true;
    field_of(self, key)->layout = layout;
}

void bt_fields_length_entry(BtFields *self, const char *key, const char *label)
{
    bt_fields_lengths_entry(self, key, label, BT_ONE_LENGTH);
}

void bt_fields_gap_entry(BtFields *self, const char *key, const char *label)
{
    bt_fields_length_entry(self, key, label);
    Field *field = field_of(self, key);
    field->is_gap = true;
    show_unit(field, bt_unit_symbol(unit_of(field, self->notation)));
}

static void on_file_chosen(GtkWidget *entry, const char *path)
{
    gtk_editable_set_text(GTK_EDITABLE(entry), path);
    gtk_editable_set_position(GTK_EDITABLE(entry), -1);
}

static void on_choose_file(GtkWidget *entry)
{
    bt_choose_file(entry, "Choose a File", NULL, NULL, on_file_chosen);
}

void bt_fields_file_entry(BtFields *self, const char *key, const char *label)
{
    bt_fields_entry(self, key, label, NULL);
    GtkWidget *entry = field_of(self, key)->input;
    g_object_set(entry, "secondary-icon-name", "document-open-symbolic",
                 "secondary-icon-tooltip-text", "Choose a file", NULL);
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
    /* The button may cut its text short, so that a long option does not widen the column. */
    GtkDropDown *choice = GTK_DROP_DOWN(gtk_drop_down_new_from_strings(options));
    g_autoptr(GtkListItemFactory) brief = gtk_signal_list_item_factory_new();
    g_signal_connect(brief, "setup", G_CALLBACK(setup_item), NULL);
    gtk_drop_down_set_list_factory(choice, gtk_drop_down_get_factory(choice));
    gtk_drop_down_set_factory(choice, brief);
    add_row(self, (Field){key, NULL, GTK_WIDGET(choice)}, label, "notify::selected");
}

void bt_fields_check(BtFields *self, const char *key, const char *label)
{
    add_row(self, (Field){key, NULL, gtk_check_button_new_with_mnemonic(label)}, NULL, "toggled");
}

GtkWidget *bt_fields_widget(BtFields *self, const char *key)
{
    return field_of(self, key)->input;
}

void bt_fields_set_text(BtFields *self, const char *key, const char *text)
{
    GtkWidget *input = bt_fields_widget(self, key);
    GtkStringList *options = GTK_IS_DROP_DOWN(input)
                                 ? GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(input)))
                                 : NULL;
    self->quiet++;
    if (GTK_IS_EDITABLE(input) && strcmp(gtk_editable_get_text(GTK_EDITABLE(input)), text) != 0)
        gtk_editable_set_text(GTK_EDITABLE(input), text);
    if (GTK_IS_CHECK_BUTTON(input))
        gtk_check_button_set_active(GTK_CHECK_BUTTON(input), *text != '\0');
    for (guint k = 0; options && gtk_string_list_get_string(options, k); k++)
        if (strcmp(gtk_string_list_get_string(options, k), text) == 0)
            gtk_drop_down_set_selected(GTK_DROP_DOWN(input), k);
    self->quiet--;
}

/* Shows these lengths, which have their units, in the field's own. Takes the string. */
static void show_lengths(BtFields *self, Field *field, char *exact)
{
    g_autofree char *rounded = bt_lengths_in_unit(
        exact, field->layout, unit_of(field, self->notation), field->is_gap ? 4 : 7);
    bt_fields_set_text(self, field->key, rounded);
    g_free(field->exact);
    field->exact = exact;
}

void bt_fields_set_length(BtFields *self, const char *key, double metres)
{
    show_lengths(self, field_of(self, key),
                 isnan(metres) ? g_strdup("") : g_strconcat(bt_number(metres).text, " m", NULL));
}

/* Tonnes, kilowatts and millimetres run to thousands, so "1,200" could mean either 1200 or 1.2. */
static bool has_ambiguous_comma(const Field *field, BtNotation notation, const char *text)
{
    return (!field->is_length || unit_of(field, notation) == BT_UNIT_MM) &&
           field->layout == BT_ONE_LENGTH &&
           g_regex_match_simple("^\\s*-?[1-9]\\d{0,2},\\d{3}\\s*$", text, 0, 0);
}

void bt_fields_set_notation(BtFields *self, BtNotation notation)
{
    const BtNotation old = self->notation;
    self->notation = notation;
    for (size_t k = 0; k < self->fields->len; k++) {
        Field *field = &g_array_index(self->fields, Field, k);
        if (!field->is_length || unit_of(field, old) == unit_of(field, notation))
            continue;
        const char *text =
            field->exact ? field->exact : gtk_editable_get_text(GTK_EDITABLE(field->input));
        show_unit(field, bt_unit_symbol(unit_of(field, notation)));
        if (has_ambiguous_comma(field, old, text))
            bt_fields_set_length(self, field->key, NAN); /* it had no length to keep */
        else
            show_lengths(self, field,
                         bt_lengths_with_unit(text, field->layout, unit_of(field, old)));
    }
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
    g_object_set(field_of(self, key)->label, "use-underline", false, "label", label, NULL);
    describe(field_of(self, key));
}

void bt_fields_set_unit(BtFields *self, const char *key, const char *unit, double scale)
{
    Field *field = field_of(self, key);
    const char *typed = gtk_editable_get_text(GTK_EDITABLE(field->input));
    g_autofree char *text = g_strstrip(g_strdelimit(g_strdup(typed), ",", '.'));
    double value;
    if (field->scale != 0 && field->scale != scale && bt_number_parse(text, &value) &&
        !has_ambiguous_comma(field, self->notation, typed)) {
        value *= field->scale / scale;
        bt_fields_set_text(
            self, key, bt_number_trimmed(bt_number_fixed(value, bt_decimals_for(value, 7))).text);
    }
    field->scale = scale;
    show_unit(field, unit);
}

void bt_fields_show(BtFields *self, const char *key, bool shown)
{
    const Field *field = field_of(self, key);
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

void bt_fields_hint_number(BtFields *self, const char *key, double number)
{
    const Field *field = field_of(self, key);
    if (field->is_length)
        number = bt_from_metres(number, unit_of(field, self->notation));
    else if (field->scale != 0)
        number /= field->scale;
    const BtText rounded = bt_number_fixed(number, bt_decimals_for(number, 5));
    bt_fields_hint(self, key,
                   isnan(number) ? "" : bt_number_brief(g_ascii_strtod(rounded.text, NULL)).text);
}

static const char *text_of(GtkWidget *input)
{
    if (GTK_IS_DROP_DOWN(input)) {
        GtkStringObject *item = gtk_drop_down_get_selected_item(GTK_DROP_DOWN(input));
        return item ? gtk_string_object_get_string(item) : "";
    }
    if (GTK_IS_CHECK_BUTTON(input))
        return gtk_check_button_get_active(GTK_CHECK_BUTTON(input)) ? "on" : "";
    return GTK_IS_EDITABLE(input) ? gtk_editable_get_text(GTK_EDITABLE(input)) : "";
}

const char *bt_fields_text(BtFields *self, const char *key)
{
    GtkWidget *input = bt_fields_widget(self, key);
    return gtk_widget_get_visible(input) || !GTK_IS_EDITABLE(input) ? text_of(input) : "";
}

/* The same, before any rounding. */
static const char *exact_text(BtFields *self, const Field *field)
{
    const char *text = bt_fields_text(self, field->key);
    return *text && field->exact ? field->exact : text;
}

/* Marks the field as wrong for this reason, or with NULL as right. */
static void set_fault(BtFields *self, const Field *field, const char *fault)
{
    /* The reason takes the place of the input's own tooltip for as long as it holds. */
    if (!gtk_widget_has_css_class(field->input, "error"))
        g_object_set_data_full(G_OBJECT(field->input), "tooltip",
                               g_strdup(gtk_widget_get_tooltip_text(field->input)), g_free);
    bt_set_css_class(field->input, "error", fault != NULL);
    gtk_widget_set_tooltip_text(
        field->input, fault ? fault : g_object_get_data(G_OBJECT(field->input), "tooltip"));
    if (fault && !self->fault)
        g_set_error(&self->fault, BT_ERROR, BT_ERROR_INVALID, "%s: %s",
                    gtk_label_get_text(GTK_LABEL(field->label)), fault);
}

static double read_number(BtFields *self, const char *key, double otherwise, bool positive)
{
    const Field *field = field_of(self, key);
    g_autofree char *text = g_strstrip(g_strdelimit(g_strdup(exact_text(self, field)), ",", '.'));
    double value = otherwise;
    bool read = true;
    if (*text && field->is_length)
        read = bt_length_parse(text, unit_of(field, self->notation), &value, NULL) &&
               fabs(value) <= 1e6;
    else if (*text)
        read = bt_number_parse(text, &value);
    if (*text && field->scale != 0)
        value *= field->scale;
    const char *fault = NULL;
    if (has_ambiguous_comma(field, self->notation, exact_text(self, field)))
        fault = "that comma may mark thousands or decimals; leave it out, or write a point";
    else if (!read)
        fault = field->is_length ? "that is not a length" : "that is not a number";
    else if (*text && positive && value <= 0)
        fault = "it must be more than 0";
    set_fault(self, field, fault);
    return fault ? otherwise : value;
}

double bt_fields_number(BtFields *self, const char *key, double otherwise)
{
    return read_number(self, key, otherwise, false);
}

double bt_fields_positive(BtFields *self, const char *key, double otherwise)
{
    return read_number(self, key, otherwise, true);
}

double bt_fields_density(BtFields *self, const char *key)
{
    const double density = bt_fields_number(self, key, NAN);
    if (isnan(density))
        return 0;
    set_fault(self, field_of(self, key), bt_density_fault(density));
    return bt_density_fault(density) ? 0 : density;
}

GArray *bt_fields_list(BtFields *self, const char *key)
{
    Field *field = field_of(self, key);
    const BtUnit unit = unit_of(field, self->notation);
    field->layout = BT_LENGTH_LIST;
    g_autoptr(GError) error = NULL;
    GArray *list = NULL;
    if (*bt_fields_text(self, key))
        list = bt_list_parse(exact_text(self, field), field->is_length ? &unit : NULL, &error);
    const char *fault = error ? error->message : NULL;
    if (list && list->len > 2000)
        fault = "that is more than 2000 values";
    set_fault(self, field, fault);
    return list;
}

size_t bt_fields_index(BtFields *self, const char *key)
{
    GtkWidget *input = bt_fields_widget(self, key);
    return GTK_IS_DROP_DOWN(input) ? gtk_drop_down_get_selected(GTK_DROP_DOWN(input))
                                   : (size_t)gtk_check_button_get_active(GTK_CHECK_BUTTON(input));
}

bool bt_fields_are_valid(BtFields *self, GError **error)
{
    const bool valid = !self->fault;
    if (!valid)
        g_propagate_error(error, g_steal_pointer(&self->fault));
    return valid;
}

char *bt_fields_save(BtFields *self)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_string(file, "inputs", "notation", bt_notation_key(self->notation));
    for (size_t k = 0; k < self->fields->len; k++) {
        const Field *field = &g_array_index(self->fields, Field, k);
        if (!*text_of(field->input))
            continue;
        g_autofree char *scale_key = g_strconcat(field->key, "-scale", NULL);
        g_key_file_set_string(file, "inputs", field->key,
                              field->exact ? field->exact : text_of(field->input));
        if (field->scale != 0)
            g_key_file_set_double(file, "inputs", scale_key, field->scale);
    }
    return g_key_file_to_data(file, NULL, NULL);
}

void bt_fields_load(BtFields *self, const char *saved)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!saved || !g_key_file_load_from_data(file, saved, strlen(saved), G_KEY_FILE_NONE, NULL))
        return;
    g_autofree char *key = g_key_file_get_string(file, "inputs", "notation", NULL);
    BtNotation then = self->notation, now = self->notation;
    bt_notation_parse(key ? key : "", &then, NULL);
    bt_fields_set_notation(self, then);
    for (size_t k = 0; k < self->fields->len; k++) {
        Field *field = &g_array_index(self->fields, Field, k);
        g_autofree char *text = g_key_file_get_string(file, "inputs", field->key, NULL);
        g_autofree char *scale_key = g_strconcat(field->key, "-scale", NULL);
        const double scale = g_key_file_get_double(file, "inputs", scale_key, NULL);
        bt_fields_set_text(self, field->key, text ? text : "");
        /* Lengths that were kept with their units are shown without them again. */
        if (field->is_length && text && strpbrk(text, "mfi"))
            show_lengths(self, field,
                         bt_lengths_with_unit(text, field->layout, unit_of(field, then)));
        if (field->unit && isnormal(scale))
            field->scale = scale;
    }
    bt_fields_set_notation(self, now);
}
