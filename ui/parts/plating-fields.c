/* The sidebar's fields, which show the project's plating and change it. */
#include "core/base/error.h"
#include "core/plates/options.h"
#include "ui/parts/parts-page-private.h"
#include "ui/widgets/option-fields.h"

#include <string.h>

/* These stand in for the option "stock", so that each side shows its unit. */
static const BtOption STOCK[] = {
    {"stock-length", .kind = BT_OPTION_LENGTH,
     .offset = offsetof(BtPlatingOptions, plating.stock[0]), .label = N_("Sheet length")},
    {"stock-width", .kind = BT_OPTION_LENGTH,
     .offset = offsetof(BtPlatingOptions, plating.stock[1]), .label = N_("Sheet width")}};

/* A new array of the options that have fields, ended by one with no name. */
static BtOption *options_new(void)
{
    GArray *options = g_array_new(true, true, sizeof(BtOption));
    for (const BtOption *option = BT_PLATING_OPTIONS; option->name; option++) {
        const bool is_stock = g_str_equal(option->name, "stock");
        for (size_t k = 0; option->label && k < (is_stock ? G_N_ELEMENTS(STOCK) : 1); k++) {
            BtOption own = is_stock ? STOCK[k] : *option;
            own.group = option->group;
            g_array_append_val(options, own);
        }
    }
    return (BtOption *)g_array_free(options, false);
}

static bool is_entry(const BtOption *option)
{
    return option->kind != BT_OPTION_FLAG && option->kind != BT_OPTION_WORD;
}

static void show_places(BtPartsPage *self, const char *key, const double *places, size_t n)
{
    const BtUnit unit = bt_notation_unit(bt_parts_notation(self));
    g_autoptr(GString) text = g_string_new("");
    for (size_t k = 0; k < n; k++)
        g_string_append_printf(
            text, k ? ", %s" : "%s",
            bt_number_trimmed(bt_number_fixed(bt_from_metres(places[k], unit), 5)).text);
    bt_fields_set_text(self->sidebar.fields, key, text->str);
}

static void show_option(BtPartsPage *self, const BtOption *option, BtPlatingOptions *values)
{
    BtFields *fields = self->sidebar.fields;
    const BtPlating *plating = &values->plating;
    const char *key = option->name;
    const void *value = bt_option_value(option, values);
    const double number = option->kind == BT_OPTION_LENGTH || option->kind == BT_OPTION_NUMBER
                              ? *(const double *)value
                              : 0;
    if (option->kind == BT_OPTION_FLAG)
        bt_fields_set_text(fields, key, *(const bool *)value ? "on" : "");
    else if (option->kind == BT_OPTION_WORD)
        bt_fields_set_index(fields, key, *(const unsigned *)value);
    else if (value == &values->butts)
        show_places(self, key, plating->butts, plating->n_butts);
    else if (value == &values->frames)
        show_places(self, key, plating->frames, plating->n_frames);
    else if (option->kind == BT_OPTION_LENGTH)
        bt_fields_set_length(fields, key, number != 0 ? number : NAN);
    else
        bt_fields_set_text(
            fields, key,
            number != 0 ? bt_number_brief(number / bt_option_to_stored(option, 1)).text : "");
}

/* What the empty fields stand for. */
static void show_hints(BtFields *fields, const BtPlating *plating)
{
    const BtPlating usual = {plating->material, plating->thickness};
    const double radius = bt_plating_least_radius(&usual, true);
    bt_fields_hint_number(fields, "skin-density", bt_plating_density(&usual));
    bt_fields_hint_number(fields, "most-strain", 100 * bt_plating_most_strain(&usual));
    bt_fields_hint_number(fields, "least-radius", radius > 0 ? radius : NAN);
    bt_fields_hint(fields, "strakes", plating->n_seams > 0 ? _("By hand") : _("Panels"));
}

static void remember_texts(BtPartsPage *self, const BtOption *options)
{
    for (const BtOption *option = options; option->name; option++)
        g_hash_table_insert(
            self->sidebar.texts, (void *)option->name,
            g_strdup(is_entry(option) ? bt_fields_text(self->sidebar.fields, option->name) : ""));
}

void bt_plating_fields_update(BtPartsPage *self)
{
    const BtPlating *plating = bt_hull_plating(bt_document_hull(self->document));
    const BtNotation notation = bt_parts_notation(self);
    if (self->sidebar.saving)
        return;
    if (g_hash_table_size(self->sidebar.texts) > 0 && notation == self->sidebar.notation &&
        bt_plating_equal(plating, &self->sidebar.plating))
        return;
    self->sidebar.plating = *plating;
    self->sidebar.notation = notation;
    bt_fields_set_notation(self->sidebar.fields, notation);
    g_autofree BtOption *options = options_new();
    BtPlatingOptions values = {*plating, plating->n_seams > 0 ? 0 : plating->strakes};
    for (const BtOption *option = options; option->name; option++)
        show_option(self, option, &values);
    remember_texts(self, options);
    show_hints(self->sidebar.fields, plating);
    bt_label_set_message(self->sidebar.fault, NULL);
}

/* An entry that has been emptied means 0, or an empty list. */
static void read_option(BtFields *fields, const BtOption *option, BtPlatingOptions *values)
{
    void *value = bt_option_value(option, values);
    if (option->kind == BT_OPTION_LENGTH || option->kind == BT_OPTION_NUMBER)
        *(double *)value = 0;
    bt_option_fields_read(fields, (BtOption[]){*option, {NULL}}, values);
    if (option->kind == BT_OPTION_LENGTHS && !*(GArray **)value)
        *(GArray **)value = g_array_new(false, false, sizeof(double));
}

/* Only the entries that were typed in are read, so that what the others show rounded is kept. */
static bool read_fields(BtPlating *plating, void *data, GError **error)
{
    BtPartsPage *self = data;
    BtFields *fields = self->sidebar.fields;
    g_autofree BtOption *options = options_new();
    BtPlatingOptions values = {*plating, NAN};
    for (const BtOption *option = options; option->name; option++)
        if (!is_entry(option) ||
            strcmp(bt_fields_text(fields, option->name),
                   g_hash_table_lookup(self->sidebar.texts, option->name)) != 0 ||
            gtk_widget_has_css_class(bt_fields_widget(fields, option->name), "error"))
            read_option(fields, option, &values);
    const bool ok = bt_fields_are_valid(fields, error) && bt_plating_options_apply(&values, error);
    bt_option_values_clear(options, &values);
    *plating = values.plating;
    return ok &&
           ((plating->stock[0] > 0) == (plating->stock[1] > 0) ||
            bt_fail(error, BT_ERROR_INVALID, "give both the length and the width of a sheet"));
}

/* What has been typed stays as it is, since the user may go on with it. */
static void save(BtPartsPage *self)
{
    g_autoptr(GError) error = NULL;
    self->sidebar.saving = true;
    const bool saved = bt_parts_edit(self, N_("Set Plating"), read_fields, self, &error);
    self->sidebar.saving = false;
    bt_label_set_message(self->sidebar.fault, error ? error->message : NULL);
    if (!saved)
        return;
    g_autofree BtOption *options = options_new();
    BtPlatingOptions values = {*bt_hull_plating(bt_document_hull(self->document))};
    self->sidebar.plating = values.plating;
    for (const BtOption *option = options; option->name; option++)
        if (!is_entry(option))
            show_option(self, option, &values);
    remember_texts(self, options);
    show_hints(self->sidebar.fields, &values.plating);
}

static void on_changed(BtPartsPage *self)
{
    bt_parts_save_soon(self, save);
}

GtkWidget *bt_plating_fields_new(BtPartsPage *self)
{
    static const char *const HEADINGS[BT_N_PLATING_GROUPS] = {N_("Skin"), N_("Seams"), N_("Frames"),
                                                              N_("Stock")};
    BtFields *fields = self->sidebar.fields = bt_fields_new();
    g_autofree BtOption *options = options_new();
    for (int group = 0; group < BT_N_PLATING_GROUPS; group++) {
        bt_fields_heading(fields, HEADINGS[group], _(HEADINGS[group]));
        for (const BtOption *option = options; option->name; option++) {
            if (option->group != group)
                continue;
            if (option->kind == BT_OPTION_LENGTH) {
                bt_fields_gap_entry(fields, option->name, _(option->label));
                bt_fields_hint(fields, option->name, _(option->hint));
            } else {
                bt_option_fields_add(fields, (BtOption[]){*option, {NULL}}, group);
            }
        }
    }
    self->sidebar.fault = bt_named(bt_styled(bt_label("", "error"), "notice"), _("Problem"));
    g_object_set(self->sidebar.fault, "max-width-chars", 20, NULL);
    bt_plating_fields_update(self);
    g_signal_connect_object(fields, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    GtkWidget *scroller = bt_scrolled(bt_padded(GTK_WIDGET(fields), 10), false);
    return bt_column(0, scroller, self->sidebar.fault, NULL);
}
