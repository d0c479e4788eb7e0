/* The fields as the text that a project keeps. */
#include "ui/widgets/fields-private.h"

#include <math.h>

char *bt_fields_save(BtFields *self)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_string(file, "inputs", "notation", bt_notation_key(self->notation));
    for (size_t k = 0; k < self->fields->len; k++) {
        const BtField *field = &g_array_index(self->fields, BtField, k);
        if (!*bt_field_text(field))
            continue;
        g_autofree char *scale_key = g_strconcat(field->key, "-scale", NULL);
        g_key_file_set_string(file, "inputs", field->key,
                              field->exact ? field->exact : bt_field_text(field));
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
        BtField *field = &g_array_index(self->fields, BtField, k);
        g_autofree char *text = g_key_file_get_string(file, "inputs", field->key, NULL);
        g_autofree char *scale_key = g_strconcat(field->key, "-scale", NULL);
        const double scale = g_key_file_get_double(file, "inputs", scale_key, NULL);
        bt_fields_set_text(self, field->key, text ? text : "");
        /* Lengths that were kept with their units are shown without them again. */
        if (field->is_length && text && strpbrk(text, "mfi"))
            bt_field_show_lengths(
                self, field, bt_lengths_with_unit(text, field->layout, bt_field_unit(field, then)));
        if (field->unit && isnormal(scale))
            field->scale = scale;
    }
    bt_fields_set_notation(self, now);
}
