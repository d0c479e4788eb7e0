/* Reads what the fields hold, and marks those that are wrong. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/base/list.h"
#include "core/hydro/hydro.h"
#include "ui/widgets/fields-private.h"

#include <math.h>

const char *bt_field_text(const BtField *field)
{
    GtkWidget *input = field->input;
    if (GTK_IS_DROP_DOWN(input)) {
        const guint index = gtk_drop_down_get_selected(GTK_DROP_DOWN(input));
        return index < g_strv_length(field->options) ? field->options[index] : "";
    }
    if (GTK_IS_CHECK_BUTTON(input))
        return gtk_check_button_get_active(GTK_CHECK_BUTTON(input)) ? "on" : "";
    return GTK_IS_EDITABLE(input) ? gtk_editable_get_text(GTK_EDITABLE(input)) : "";
}

const char *bt_fields_text(BtFields *self, const char *key)
{
    GtkWidget *input = bt_fields_widget(self, key);
    return gtk_widget_get_visible(input) || !GTK_IS_EDITABLE(input)
               ? bt_field_text(bt_field_find(self, key))
               : "";
}

/* The same, before any rounding. */
static const char *exact_text(BtFields *self, const BtField *field)
{
    const char *text = bt_fields_text(self, field->key);
    return *text && field->exact ? field->exact : text;
}

/* Marks the field as wrong for this reason, or with NULL as right. */
static void set_fault(BtFields *self, const BtField *field, const char *fault)
{
    /* The reason takes the place of the input's own tooltip for as long as it holds. */
    if (!gtk_widget_has_css_class(field->input, "error"))
        g_object_set_data_full(G_OBJECT(field->input), "tooltip",
                               g_strdup(gtk_widget_get_tooltip_text(field->input)), g_free);
    bt_set_css_class(field->input, "error", fault != NULL);
    gtk_widget_set_tooltip_text(
        field->input, fault ? fault : g_object_get_data(G_OBJECT(field->input), "tooltip"));
    if (fault && !self->fault)
        bt_set_error(&self->fault, BT_ERROR_INVALID, "%s: %s",
                     gtk_label_get_text(GTK_LABEL(field->label)), fault);
}

static double read_number(BtFields *self, const char *key, double otherwise, bool positive)
{
    const BtField *field = bt_field_find(self, key);
    g_autofree char *text = g_strstrip(g_strdelimit(g_strdup(exact_text(self, field)), ",", '.'));
    double value = otherwise;
    bool read = true;
    if (*text && field->is_length)
        read = bt_length_parse(text, bt_field_unit(field, self->notation), &value, NULL) &&
               fabs(value) <= 1e6;
    else if (*text)
        read = bt_number_parse(text, &value);
    if (*text && field->scale != 0)
        value *= field->scale;
    const char *fault = NULL;
    if (bt_field_has_ambiguous_comma(field, self->notation, exact_text(self, field)))
        fault = _("that comma may mark thousands or decimals; leave it out, or write a point");
    else if (!read)
        fault = field->is_length ? _("that is not a length") : _("that is not a number");
    else if (*text && positive && value <= 0)
        fault = _("it must be more than 0");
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
    set_fault(self, bt_field_find(self, key), bt_density_fault(density));
    return bt_density_fault(density) ? 0 : density;
}

GArray *bt_fields_list(BtFields *self, const char *key)
{
    BtField *field = bt_field_find(self, key);
    const BtUnit unit = bt_field_unit(field, self->notation);
    field->layout = BT_LENGTH_LIST;
    g_autoptr(GError) error = NULL;
    GArray *list = NULL;
    if (*bt_fields_text(self, key))
        list = bt_list_parse(exact_text(self, field), field->is_length ? &unit : NULL, &error);
    const char *fault = error ? error->message : NULL;
    if (list && list->len > 2000)
        fault = _("that is more than 2000 values");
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
