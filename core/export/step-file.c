#include "core/export/step-file.h"

#include <string.h>

/* A line is broken at the first comma beyond this column that is not in a string. */
enum { WIDTH = 72 };

/* In characters. Escapes make a name up to 16 times as long, and a string may have 32,767. */
enum { LONGEST_NAME = 200 };

struct BtStep {
    GString *data;
    guint n_entities;
};

BtStep *bt_step_new(void)
{
    BtStep *file = g_new0(BtStep, 1);
    file->data = g_string_new("");
    return file;
}

guint bt_step_add(BtStep *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *entity = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    size_t line = file->data->len;
    bool quoted = false;
    g_string_append_printf(file->data, "#%u=", ++file->n_entities);
    for (const char *at = entity; *at; at++) {
        g_string_append_c(file->data, *at);
        quoted ^= *at == '\'';
        if (*at == ',' && !quoted && file->data->len - line > WIDTH)
            line = g_string_append_c(file->data, '\n')->len;
    }
    g_string_append(file->data, ";\n");
    return file->n_entities;
}

GBytes *bt_step_finish(BtStep *file, const char *name)
{
    g_autofree char *quoted = bt_step_string(name);
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *time = g_date_time_format(now, "%Y-%m-%dT%H:%M:%SZ");
    g_autofree char *header =
        g_strdup_printf("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('A hull as a solid'),'2;1');\n"
                        "FILE_NAME(%s,'%s',(''),(''),'Batten %s','Batten','');\n"
                        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\n"
                        "ENDSEC;\nDATA;\n",
                        quoted, time, BT_VERSION);
    GString *text = g_string_prepend(file->data, header);
    g_free(file);
    return g_string_free_to_bytes(g_string_append(text, "ENDSEC;\nEND-ISO-10303-21;\n"));
}

BtText bt_step_real(double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.12G", value + 0.0);
    const int mantissa = (int)strcspn(digits, "E");
    BtText real;
    g_snprintf(real.text, sizeof real.text, "%.*s%s%s", mantissa, digits,
               strchr(digits, '.') ? "" : ".", digits + mantissa);
    return real;
}

char *bt_step_string(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *string = g_string_new("'");
    const char *at = valid;
    for (int k = 0; *at && k < LONGEST_NAME; k++, at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        /* An apostrophe may be doubled, but OpenCASCADE ends a string at one that comes before a
         * comma or bracket. So it is given by its code. */
        if (c == '\\')
            g_string_append(string, "\\\\");
        else if (g_ascii_isprint(*at) && c != '\'')
            g_string_append_c(string, *at);
        else if (c <= 0xFFFF)
            g_string_append_printf(string, "\\X2\\%04X\\X0\\", c);
        else
            g_string_append_printf(string, "\\X4\\%08X\\X0\\", c);
    }
    return g_string_free(g_string_append_c(string, '\''), false);
}

void bt_step_list_add(GString *list, guint entity)
{
    g_string_append_printf(list, "%s#%u", list->len ? "," : "", entity);
}
