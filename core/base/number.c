#include "core/base/number.h"

#include <math.h>
#include <string.h>

/* As printf's "%.Ng" or "%.Nf" in the C locale. Adding 0 turns -0 into 0. */
static BtText formatted(double value, int precision, char conversion)
{
    BtText out;
    char format[16];
    g_snprintf(format, sizeof format, "%%.%d%c", precision, conversion);
    g_ascii_formatd(out.text, sizeof out.text, format, value + 0.0);
    return out;
}

BtText bt_number(double value)
{
    for (int digits = 15; digits < 17; digits++) {
        const BtText out = formatted(value, digits, 'g');
        if (g_ascii_strtod(out.text, NULL) == value)
            return out;
    }
    return formatted(value, 17, 'g');
}

BtText bt_number_brief(double value)
{
    return formatted(value, 6, 'g');
}

BtText bt_number_fixed(double value, int decimals)
{
    if (fabs(value) >= 1e20)
        return bt_number(value);
    const BtText out = formatted(value, decimals, 'f');
    return strspn(out.text, "-0.") == strlen(out.text) ? formatted(0, decimals, 'f') : out;
}

BtText bt_number_trimmed(BtText number)
{
    return bt_number(g_ascii_strtod(number.text, NULL));
}

bool bt_number_parse(const char *text, double *value)
{
    /* strtod would also take hexadecimal, "inf" and "nan". */
    if (strspn(text, "0123456789+-.eE \t\r\n") != strlen(text))
        return false;
    char *rest;
    const double read = g_ascii_strtod(text, &rest);
    if (rest == text || !isfinite(read) || strspn(rest, " \t\r\n") != strlen(rest))
        return false;
    *value = read;
    return true;
}
