#include "ui/widgets/option-fields.h"

#include "core/base/language.h"
#include "core/import/import.h"

#include <math.h>

/* No unit, and then each BtUnit. */
static const char *const UNIT_TITLES[] = {
    N_("As found"), N_("Metres"), N_("Centimetres"), N_("Millimetres"), N_("Feet"),
    N_("Inches"),   NULL};

static void add_field(BtFields *fields, const BtOption *option)
{
    const char *key = bt_option_field_key(option);
    switch (option->kind) {
    case BT_OPTION_FLAG:
        bt_fields_check(fields, key, _(option->label));
        break;
    case BT_OPTION_UNIT:
        bt_fields_choice(fields, key, _(option->label), UNIT_TITLES);
        break;
    case BT_OPTION_WORD:
    case BT_OPTION_YES_NO:
        bt_fields_choice(fields, key, _(option->label), option->titles);
        break;
    case BT_OPTION_CHART:
        bt_fields_choice(fields, key, _(option->label), (const char *[]){NULL});
        break;
    case BT_OPTION_LENGTH:
    case BT_OPTION_LENGTHS:
        bt_fields_lengths_entry(fields, key, _(option->label),
                                option->kind == BT_OPTION_LENGTH ? BT_ONE_LENGTH : BT_LENGTH_LIST);
        bt_fields_hint(fields, key, _(option->hint));
        break;
    case BT_OPTION_FILE:
        bt_fields_file_entry(fields, key, _(option->label));
        bt_fields_hint(fields, key, _(option->hint));
        break;
    default:
        bt_fields_entry(fields, key, _(option->label), option->unit);
        bt_fields_hint(fields, key, _(option->hint));
    }
}

void bt_option_fields_add(BtFields *fields, const BtOption *options, int group)
{
    for (const BtOption *option = options; option->name; option++)
        if (option->label && option->group == group)
            add_field(fields, option);
}

bool bt_option_field_is_set(BtFields *fields, const BtOption *option)
{
    const char *key = bt_option_field_key(option);
    if (GTK_IS_EDITABLE(bt_fields_widget(fields, key)))
        return *bt_fields_text(fields, key) != '\0';
    return bt_fields_index(fields, key) > 0;
}

static void read_number(BtFields *fields, const BtOption *option, double *value)
{
    const char *key = bt_option_field_key(option);
    const double typed = option->positive ? bt_fields_positive(fields, key, NAN)
                                          : bt_fields_number(fields, key, NAN);
    if (!isnan(typed))
        *value = bt_option_to_stored(option, typed);
}

static BtKnownUnit read_unit(BtFields *fields, const char *key)
{
    const size_t index = bt_fields_index(fields, key);
    return index > 0 ? (BtKnownUnit){true, (BtUnit)(index - 1)} : (BtKnownUnit){false};
}

/* One entry holds them all, between semicolons. */
static char **read_texts(BtFields *fields, const char *key)
{
    char **texts = g_strsplit(bt_fields_text(fields, key), ";", -1);
    for (char **text = texts; *text; text++)
        g_strstrip(*text);
    return texts;
}

/* NULL if the choice is hidden, or is at the hint, which is listed first and stands for no chart.
 */
static char *read_chart_name(BtFields *fields, const BtOption *option)
{
    const char *key = bt_option_field_key(option);
    if (!gtk_widget_get_visible(bt_fields_widget(fields, key)) ||
        (option->hint && bt_fields_index(fields, key) == 0))
        return NULL;
    return g_strdup(bt_fields_text(fields, key));
}

static void read_field(BtFields *fields, const BtOption *option, void *value)
{
    const char *key = bt_option_field_key(option);
    switch (option->kind) {
    case BT_OPTION_CUSTOM:
        break;
    case BT_OPTION_FLAG:
        *(bool *)value = bt_fields_index(fields, key) > 0;
        break;
    case BT_OPTION_NUMBER:
    case BT_OPTION_LENGTH:
        read_number(fields, option, value);
        break;
    case BT_OPTION_NUMBERS:
    case BT_OPTION_LENGTHS:
        *(const GArray **)value = bt_fields_list(fields, key);
        break;
    case BT_OPTION_TEXT:
    case BT_OPTION_FILE:
        *(const char **)value =
            *bt_fields_text(fields, key) ? g_strdup(bt_fields_text(fields, key)) : NULL;
        break;
    case BT_OPTION_TEXTS:
        *(const char *const **)value = (const char *const *)read_texts(fields, key);
        break;
    case BT_OPTION_CHART:
        *(const char **)value = read_chart_name(fields, option);
        break;
    case BT_OPTION_UNIT:
        *(BtKnownUnit *)value = read_unit(fields, key);
        break;
    case BT_OPTION_WORD:
    case BT_OPTION_YES_NO:
        *(int *)value = (int)bt_fields_index(fields, key);
        break;
    }
}

void bt_option_fields_read(BtFields *fields, const BtOption *options, void *values)
{
    for (const BtOption *option = options; option->name; option++)
        if (option->label)
            read_field(fields, option, bt_option_value(option, values));
}

void bt_option_values_clear(const BtOption *options, void *values)
{
    for (const BtOption *option = options; option->name; option++) {
        void *value = bt_option_value(option, values);
        if (option->kind == BT_OPTION_NUMBERS || option->kind == BT_OPTION_LENGTHS)
            g_clear_pointer((GArray **)value, g_array_unref);
        else if (option->kind == BT_OPTION_TEXT || option->kind == BT_OPTION_CHART ||
                 option->kind == BT_OPTION_FILE)
            g_clear_pointer((char **)value, g_free);
        else if (option->kind == BT_OPTION_TEXTS)
            g_clear_pointer((char ***)value, g_strfreev);
    }
}
