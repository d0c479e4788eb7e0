#include "core/math/ends.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/base/number.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *name;
    const char *arguments; /* as shown to the user */
    guint n_numbers;
} KINDS[] = {
    [BT_END_AUTO] = {N_("auto"), "", 0},
    [BT_END_NATURAL] = {N_("natural"), "", 0},
    [BT_END_SLOPE] = {N_("slope"), "=V", 1},
    [BT_END_SECOND] = {N_("second"), "=V", 1},
    [BT_END_PARABOLIC] = {N_("parabolic"), "", 0},
    [BT_END_NOT_A_KNOT] = {N_("not-a-knot"), "", 0},
    [BT_END_GENERAL] = {N_("general"), "=LAMBDA:D", 2},
    [BT_END_PERIODIC] = {N_("periodic"), "", 0},
    [BT_END_MIN_NORM] = {N_("min-norm"), "", 0},
};

/* Reads what follows the "=", which is NULL if there was none, as the numbers that end->kind
 * takes. */
static bool parse_numbers(const char *text, BtEnd *end)
{
    g_auto(GStrv) numbers = g_strsplit(text ? text : "", ":", -1);
    const guint n = KINDS[end->kind].n_numbers;
    if (g_strv_length(numbers) != n)
        return false;
    return (n < 1 || bt_number_parse(numbers[n - 1], &end->value)) &&
           (n < 2 || bt_number_parse(numbers[0], &end->lambda));
}

bool bt_end_parse(const char *text, BtEnd *end, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, "=", 2);
    for (size_t k = 0; parts[0] && k < G_N_ELEMENTS(KINDS); k++) {
        if (g_ascii_strcasecmp(g_strstrip(parts[0]), KINDS[k].name) != 0)
            continue;
        BtEnd read = {.kind = (BtEndKind)k};
        if (!parse_numbers(parts[1], &read))
            return bt_fail(error, BT_ERROR_INVALID,
                           "cannot read the end condition '%s': write %s%s", text, KINDS[k].name,
                           KINDS[k].arguments);
        *end = read;
        return true;
    }
    g_autoptr(GString) known = g_string_new(NULL);
    for (size_t k = 0; k < G_N_ELEMENTS(KINDS); k++)
        g_string_append_printf(known, "%s%s%s", k ? ", " : "", KINDS[k].name, KINDS[k].arguments);
    return bt_fail(error, BT_ERROR_INVALID, "'%s' is not an end condition: use one of %s", text,
                   known->str);
}

char *bt_end_to_string(BtEnd end)
{
    const char *name = KINDS[end.kind].name;
    switch (KINDS[end.kind].n_numbers) {
    case 1:
        return g_strdup_printf("%s=%s", name, bt_number(end.value).text);
    case 2:
        return g_strdup_printf("%s=%s:%s", name, bt_number(end.lambda).text,
                               bt_number(end.value).text);
    default:
        return g_strdup(name);
    }
}

bool bt_ends_check(BtEnds ends, GError **error)
{
    const BtEnd both[] = {ends.start, ends.end};
    for (size_t k = 0; k < 2; k++) {
        const BtEnd end = both[k];
        if (!isfinite(end.value) || !isfinite(end.lambda))
            return bt_fail(error, BT_ERROR_INVALID, "the %s condition needs a finite number",
                           KINDS[end.kind].name);
        const bool whole = end.kind == BT_END_PERIODIC || end.kind == BT_END_MIN_NORM;
        if (whole && both[1 - k].kind != end.kind)
            return bt_fail(error, BT_ERROR_INVALID,
                           "%s applies to a whole line: choose it for both ends",
                           KINDS[end.kind].name);
    }
    return true;
}

/* With its name in the user's language. */
static char *end_title(BtEnd end)
{
    g_autofree char *text = bt_end_to_string(end);
    return g_strconcat(_(KINDS[end.kind].name), text + strlen(KINDS[end.kind].name), NULL);
}

char *bt_ends_to_string(BtEnds ends)
{
    g_autofree char *start = end_title(ends.start);
    g_autofree char *end = end_title(ends.end);
    return strcmp(start, end) == 0 ? g_strdup(start) : g_strdup_printf("%s, %s", start, end);
}
