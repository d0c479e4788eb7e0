#include "core/export/iges-file.h"

#include <math.h>
#include <string.h>

typedef struct {
    GString *text;
    size_t n_lines;
    char letter;
} Section;

struct BtIges {
    Section directory, parameters;
    GString *line;     /* the line of parameters being filled */
    int type;          /* of the open entity */
    size_t first_line; /* of its parameters */
};

BtIges *bt_iges_new(void)
{
    BtIges *file = g_new(BtIges, 1);
    *file = (BtIges){{g_string_new(""), 0, 'D'}, {g_string_new(""), 0, 'P'}, g_string_new("")};
    return file;
}

/* Appends a line of the file: 72 columns of data, the section's letter, and the line's number. */
static void put_line(Section *section, const char *data)
{
    g_string_append_printf(section->text, "%-72s%c%7zu\n", data, section->letter,
                           ++section->n_lines);
}

/* Ends a line of parameters with the directory line of the entity that they belong to. */
static void end_parameter_line(BtIges *file)
{
    g_autofree char *data =
        g_strdup_printf("%-64s %7zu", file->line->str, file->directory.n_lines + 1);
    put_line(&file->parameters, data);
    g_string_truncate(file->line, 0);
}

static void put_field(BtIges *file, const char *text)
{
    if (file->line->len + strlen(text) + 1 > 64)
        end_parameter_line(file);
    g_string_append_c(g_string_append(file->line, text), ',');
}

void bt_iges_begin(BtIges *file, int type)
{
    file->type = type;
    file->first_line = file->parameters.n_lines + 1;
    put_field(file, bt_number(type).text);
}

void bt_iges_integers(BtIges *file, const size_t *values, size_t n)
{
    for (size_t k = 0; k < n; k++)
        put_field(file, bt_number((double)values[k]).text);
}

/* Drops trailing zeros but keeps the decimal point, by which IGES tells a real from an integer. */
static BtText real_text(double value)
{
    BtText text = bt_number_fixed(value, fabs(value) < 10 ? 10 : 8);
    for (size_t n = strlen(text.text); text.text[n - 1] == '0'; n--)
        text.text[n - 1] = '\0';
    return text;
}

void bt_iges_real(BtIges *file, double value)
{
    put_field(file, real_text(value).text);
}

size_t bt_iges_end(BtIges *file, BtIgesUse use, int layer, const char *label)
{
    static const char *const STATUS[] = {"00000000", "00010000", "00010500"};
    file->line->str[file->line->len - 1] = ';';
    end_parameter_line(file);
    /* Each entity has two lines in the directory. */
    g_autofree char *first = g_strdup_printf("%8d%8zu%8d%8d%8d%8d%8d%8d%s", file->type,
                                             file->first_line, 0, 0, layer, 0, 0, 0, STATUS[use]);
    g_autofree char *second =
        g_strdup_printf("%8d%8d%8d%8zu%8d%16s%8.8s%8d", file->type, 0, 0,
                        file->parameters.n_lines + 1 - file->first_line, 0, "", label, 0);
    put_line(&file->directory, first);
    put_line(&file->directory, second);
    return file->directory.n_lines - 1;
}

/* The global section: delimiters, names, precision, units and date. A string is written as its
 * length, an H, and its characters. */
static void put_global(Section *global, const char *name, BtUnit unit, double resolution,
                       double extent)
{
    static const char *const UNITS[] = {[BT_UNIT_M] = "6,1HM",
                                        [BT_UNIT_CM] = "10,2HCM",
                                        [BT_UNIT_MM] = "2,2HMM",
                                        [BT_UNIT_FT] = "4,2HFT",
                                        [BT_UNIT_IN] = "1,4HINCH"};
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *date = g_date_time_format(now, "15H%Y%m%d.%H%M%S,");
    g_autofree char *name_field = g_strdup_printf("%zuH%s,", strlen(name), name);
    g_autofree char *system =
        g_strdup_printf("6HBatten,%zuH%s,32,38,6,308,15,", strlen(BT_VERSION), BT_VERSION);
    g_autofree char *units = g_strdup_printf("1.,%s,1,1.,", UNITS[unit]);
    g_autofree char *sizes =
        g_strdup_printf("%s,%s,,,11,0;", real_text(resolution).text, real_text(extent).text);
    const char *const lines[] = {"1H,,1H;,", name_field, name_field, system,
                                 name_field, units,      date,       sizes};
    for (size_t k = 0; k < G_N_ELEMENTS(lines); k++)
        put_line(global, lines[k]);
}

GBytes *bt_iges_finish(BtIges *file, const char *name, BtUnit unit, double resolution,
                       double extent)
{
    GString *text = g_string_new("");
    Section start = {text, 0, 'S'}, global = {text, 0, 'G'}, end = {text, 0, 'T'};
    put_line(&start, "One side of a hull, and its lines. x forward, y out, z up.");
    put_global(&global, *name ? name : "Hull", unit, resolution, extent);
    g_string_append(g_string_append(text, file->directory.text->str), file->parameters.text->str);
    g_autofree char *counts = g_strdup_printf("S%7zuG%7zuD%7zuP%7zu", start.n_lines, global.n_lines,
                                              file->directory.n_lines, file->parameters.n_lines);
    put_line(&end, counts);
    g_string_free(file->directory.text, true);
    g_string_free(file->parameters.text, true);
    g_string_free(file->line, true);
    g_free(file);
    return g_string_free_to_bytes(text);
}
