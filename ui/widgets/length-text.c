#include "ui/widgets/length-text.h"

#include "core/report/table.h"

/* With 0 for `digits`, it adds the unit. */
static char *rewrite_one(const char *text, BtUnit unit, int digits)
{
    g_autofree char *plain = g_strstrip(g_strdelimit(g_strdup(text), ",", '.'));
    const char *space = *text == ' ' ? " " : "";
    double value;
    if (digits == 0 && bt_number_parse(plain, &value))
        return g_strconcat(space, plain, " ", bt_unit_symbol(unit), NULL);
    if (digits == 0 || !bt_length_parse(plain, unit, &value, NULL))
        return g_strdup(text);
    value = bt_from_metres(value, unit);
    return g_strconcat(
        space, bt_number_trimmed(bt_number_fixed(value, bt_decimals_for(value, digits))).text,
        NULL);
}

static char *rewrite(const char *text, BtLengthLayout layout, BtUnit unit, int digits)
{
    if (layout == BT_ONE_LENGTH)
        return rewrite_one(text, unit, digits);
    GString *out = g_string_new("");
    for (const char *start = text; *start;) {
        const size_t n = strcspn(start, ",:");
        const bool is_angle = layout == BT_HEIGHT_ANGLES && start > text && start[-1] == ':';
        g_autofree char *item = g_strndup(start, n);
        g_autofree char *rewritten = is_angle ? NULL : rewrite_one(item, unit, digits);
        g_string_append(out, is_angle ? item : rewritten);
        start += n;
        if (*start)
            g_string_append_c(out, *start++);
    }
    return g_string_free(out, false);
}

char *bt_lengths_with_unit(const char *text, BtLengthLayout layout, BtUnit unit)
{
    return rewrite(text, layout, unit, 0);
}

char *bt_lengths_in_unit(const char *text, BtLengthLayout layout, BtUnit unit, int digits)
{
    return rewrite(text, layout, unit, digits);
}
