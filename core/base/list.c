#include "core/base/list.h"

#include "core/base/error.h"

#include <math.h>
#include <string.h>

static bool parse_item(const char *text, const BtUnit *unit, double *value, GError **error)
{
    if (unit && !bt_length_parse(text, *unit, value, error))
        return false;
    if (unit)
        return fabs(*value) <= 1e6 ||
               bt_fail(error, BT_ERROR_INVALID, "'%s' is longer than any ship", text);
    return bt_number_parse(text, value) ||
           bt_fail(error, BT_ERROR_INVALID, "'%s' is not a number", text);
}

/* Appends the values of `range`, which is from, to and step. `text` is for messages. */
static bool add_range(GArray *list, const double range[3], const char *text, GError **error)
{
    const double steps = floor((range[1] - range[0]) / range[2] + 1e-9);
    if (!(steps >= 0) || range[2] == 0)
        return bt_fail(error, BT_ERROR_INVALID,
                       "in '%s' the step does not lead from the first value to the last", text);
    if (steps + list->len >= BT_MAX_LIST)
        return bt_fail(error, BT_ERROR_INVALID, "'%s' makes more than %d values", text,
                       BT_MAX_LIST);
    /* Round to 13 significant digits, so that three steps of 0.1 give exactly 0.3. */
    const double scale =
        pow(10, 13 - ceil(log10(fabs(range[0]) + fabs(range[1]) + fabs(range[2]))));
    for (int k = 0; k <= steps; k++) {
        const double exact = range[0] + k * range[2];
        const double value =
            scale >= 1 && scale < 1e22 ? round(exact * scale) / scale + 0.0 : exact;
        if (k > 0 || list->len == 0 || g_array_index(list, double, list->len - 1) != value)
            g_array_append_val(list, value);
    }
    return true;
}

/* Appends what stands between two commas: one value, or a range. */
static bool add_part(GArray *list, const char *text, const BtUnit *unit, GError **error)
{
    g_auto(GStrv) fields = g_strsplit(text, ":", -1);
    const guint n = g_strv_length(fields);
    double values[3];
    if (n != 1 && n != 3)
        return bt_fail(error, BT_ERROR_INVALID,
                       "cannot read '%s': write a list as 1,2.5,4 or from:to:step", text);
    for (guint k = 0; k < n; k++)
        if (!parse_item(fields[k], unit, &values[k], error))
            return false;
    if (n == 1)
        g_array_append_val(list, values[0]);
    return n == 1 || add_range(list, values, text, error);
}

GArray *bt_list_parse(const char *text, const BtUnit *unit, GError **error)
{
    g_autoptr(GArray) list = g_array_new(false, false, sizeof(double));
    g_auto(GStrv) parts = g_strsplit(*text ? text : " ", ",", -1);
    for (char **part = parts; *part; part++)
        if (!add_part(list, g_strstrip(*part), unit, error))
            return NULL;
    return g_steal_pointer(&list);
}

bool bt_mass_parse(const char *text, double bare, double *kilograms, GError **error)
{
    static const struct {
        const char *symbol;
        double kilograms;
    } UNITS[] = {{"kg", 1}, {"lb", BT_POUND}, {"lt", 1016.0469088}, {"t", 1000}};
    g_autofree char *number = g_strstrip(g_ascii_strdown(text, -1));
    for (size_t k = 0; k < G_N_ELEMENTS(UNITS); k++)
        if (g_str_has_suffix(number, UNITS[k].symbol)) {
            number[strlen(number) - strlen(UNITS[k].symbol)] = '\0';
            bare = UNITS[k].kilograms;
            break;
        }
    double value;
    if (!bt_number_parse(number, &value) || !(value > 0 && value < 1e12))
        return bt_fail(error, BT_ERROR_INVALID,
                       "'%s' is not a mass: write a positive number, with t, kg, lb or LT", text);
    *kilograms = value * bare;
    return true;
}

int bt_compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

GArray *bt_list_sort(GArray *list)
{
    g_array_sort(list, bt_compare_doubles);
    guint n = MIN(list->len, 1);
    for (guint k = 1; k < list->len; k++)
        if (g_array_index(list, double, k) != g_array_index(list, double, n - 1))
            g_array_index(list, double, n++) = g_array_index(list, double, k);
    return g_array_set_size(list, n);
}

bool bt_scale_parse(const char *text, double *scale, GError **error)
{
    return (bt_number_parse(text + (g_str_has_prefix(text, "1:") ? 2 : 0), scale) &&
            *scale >= 1e-3 && *scale <= 1e6) ||
           bt_fail(error, BT_ERROR_INVALID, "write a scale as 1:50, or just 50, not '%s'", text);
}
