/* The entries that have a unit, and what a change of unit does to them. */
#include "core/report/table.h"
#include "ui/widgets/fields-private.h"

#include <math.h>

BtUnit bt_field_unit(const BtField *field, BtNotation notation)
{
    if (!field->is_gap)
        return bt_notation_unit(notation);
    return bt_notation_unit(notation) == BT_UNIT_FT ? BT_UNIT_IN : BT_UNIT_MM;
}

void bt_fields_lengths_entry(BtFields *self, const char *key, const char *label,
                             BtLengthLayout layout)
{
    bt_fields_entry(self, key, label, bt_unit_symbol(bt_notation_unit(self->notation)));
    bt_field_find(self, key)->is_length = true;
    bt_field_find(self, key)->layout = layout;
}

void bt_fields_length_entry(BtFields *self, const char *key, const char *label)
{
    bt_fields_lengths_entry(self, key, label, BT_ONE_LENGTH);
}

void bt_fields_gap_entry(BtFields *self, const char *key, const char *label)
{
    bt_fields_length_entry(self, key, label);
    BtField *field = bt_field_find(self, key);
    field->is_gap = true;
    bt_field_show_unit(field, bt_unit_symbol(bt_field_unit(field, self->notation)));
}

void bt_field_show_lengths(BtFields *self, BtField *field, char *exact)
{
    g_autofree char *rounded = bt_lengths_in_unit(
        exact, field->layout, bt_field_unit(field, self->notation), field->is_gap ? 4 : 7);
    bt_fields_set_text(self, field->key, rounded);
    g_free(field->exact);
    field->exact = exact;
}

void bt_fields_set_length(BtFields *self, const char *key, double metres)
{
    bt_field_show_lengths(self, bt_field_find(self, key),
                          isnan(metres) ? g_strdup("")
                                        : g_strconcat(bt_number(metres).text, " m", NULL));
}

bool bt_field_has_ambiguous_comma(const BtField *field, BtNotation notation, const char *text)
{
    return (!field->is_length || bt_field_unit(field, notation) == BT_UNIT_MM) &&
           field->layout == BT_ONE_LENGTH &&
           g_regex_match_simple("^\\s*-?[1-9]\\d{0,2},\\d{3}\\s*$", text, 0, 0);
}

void bt_fields_set_notation(BtFields *self, BtNotation notation)
{
    const BtNotation old = self->notation;
    self->notation = notation;
    for (size_t k = 0; k < self->fields->len; k++) {
        BtField *field = &g_array_index(self->fields, BtField, k);
        if (!field->is_length || bt_field_unit(field, old) == bt_field_unit(field, notation))
            continue;
        const char *text =
            field->exact ? field->exact : gtk_editable_get_text(GTK_EDITABLE(field->input));
        bt_field_show_unit(field, bt_unit_symbol(bt_field_unit(field, notation)));
        if (bt_field_has_ambiguous_comma(field, old, text))
            bt_fields_set_length(self, field->key, NAN); /* it had no length to keep */
        else
            bt_field_show_lengths(
                self, field, bt_lengths_with_unit(text, field->layout, bt_field_unit(field, old)));
    }
}

void bt_fields_set_unit(BtFields *self, const char *key, const char *unit, double scale)
{
    BtField *field = bt_field_find(self, key);
    const char *typed = gtk_editable_get_text(GTK_EDITABLE(field->input));
    g_autofree char *text = g_strstrip(g_strdelimit(g_strdup(typed), ",", '.'));
    double value;
    if (field->scale != 0 && field->scale != scale && bt_number_parse(text, &value) &&
        !bt_field_has_ambiguous_comma(field, self->notation, typed)) {
        value *= field->scale / scale;
        bt_fields_set_text(
            self, key, bt_number_trimmed(bt_number_fixed(value, bt_decimals_for(value, 7))).text);
    }
    field->scale = scale;
    bt_field_show_unit(field, unit);
}

void bt_fields_hint_number(BtFields *self, const char *key, double number)
{
    const BtField *field = bt_field_find(self, key);
    if (field->is_length)
        number = bt_from_metres(number, bt_field_unit(field, self->notation));
    else if (field->scale != 0)
        number /= field->scale;
    const BtText rounded = bt_number_fixed(number, bt_decimals_for(number, 5));
    bt_fields_hint(self, key,
                   isnan(number) ? "" : bt_number_brief(g_ascii_strtod(rounded.text, NULL)).text);
}
