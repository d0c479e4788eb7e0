#include "core/base/length.h"

#include "core/base/error.h"

#include <math.h>
#include <string.h>

/* Each unit in metres. They are ratios of whole numbers, so that 1234 mm is the same double as
 * 1.234 m. */
static const struct {
    const char *symbol;
    double numerator, denominator;
} UNITS[] = {
    [BT_UNIT_M] = {"m", 1, 1},         [BT_UNIT_CM] = {"cm", 1, 100},
    [BT_UNIT_MM] = {"mm", 1, 1000},    [BT_UNIT_FT] = {"ft", 3048, 10000},
    [BT_UNIT_IN] = {"in", 254, 10000},
};

bool bt_unit_parse(const char *text, BtUnit *unit, GError **error)
{
    for (size_t k = 0; k < G_N_ELEMENTS(UNITS); k++)
        if (g_ascii_strcasecmp(text, UNITS[k].symbol) == 0) {
            *unit = (BtUnit)k;
            return true;
        }
    return bt_fail(error, BT_ERROR_INVALID, "'%s' is not a unit: use m, cm, mm, ft or in", text);
}

const char *bt_unit_symbol(BtUnit unit)
{
    return UNITS[unit].symbol;
}

double bt_in_metres(double value, BtUnit unit)
{
    return value * UNITS[unit].numerator / UNITS[unit].denominator;
}

double bt_from_metres(double metres, BtUnit unit)
{
    return metres * UNITS[unit].denominator / UNITS[unit].numerator;
}

double bt_unit_metres(BtUnit unit)
{
    return bt_in_metres(1, unit);
}

/* Cuts the unit, if there is one, off the end of `text`, and writes it to *unit. False if it is
 * unknown. */
static bool take_unit(char *text, BtUnit *unit)
{
    char *suffix = text + strlen(text);
    while (suffix > text && (g_ascii_isalpha(suffix[-1]) || strchr("'\"", suffix[-1])))
        suffix--;
    if (strcmp(suffix, "'") == 0)
        *unit = BT_UNIT_FT;
    else if (strcmp(suffix, "\"") == 0)
        *unit = BT_UNIT_IN;
    else if (*suffix && !bt_unit_parse(suffix, unit, NULL))
        return false;
    *suffix = '\0';
    return true;
}

static bool parse_decimal(const char *text, BtUnit unit, double *metres)
{
    g_autofree char *number = g_strdup(text);
    double value;
    if (!take_unit(number, &unit) || !bt_number_parse(number, &value) ||
        !isfinite(bt_in_metres(value, unit)))
        return false;
    *metres = bt_in_metres(value, unit);
    return true;
}

/* Reads three whole numbers joined by hyphens, and a last + or - for a sixteenth of an inch. */
static bool split_eighths(const char *text, double parts[3], int *sixteenth)
{
    for (size_t k = 0; k < 3; k++) {
        const size_t digits = strspn(text, "0123456789");
        if (digits == 0 || digits > 9 || (k < 2 && text[digits] != '-'))
            return false;
        parts[k] = (double)g_ascii_strtoull(text, NULL, 10);
        text += digits + (k < 2);
    }
    *sixteenth = (*text == '+') - (*text == '-');
    return text[*sixteenth != 0] == '\0';
}

bool bt_length_parse(const char *text, BtUnit unit, double *metres, GError **error)
{
    g_autofree char *bare = g_strstrip(g_strdup(text));
    if (parse_decimal(bare, unit, metres))
        return true;
    const bool negative = *bare == '-';
    double parts[3];
    int sixteenth;
    if (!split_eighths(bare + negative, parts, &sixteenth))
        return bt_fail(error, BT_ERROR_INVALID,
                       "'%s' is not a length: write a number such as 1.25, 5mm or 12ft, or "
                       "feet-inches-eighths such as 2-6-4",
                       bare);
    if (parts[1] > 11 || parts[2] > 7)
        return bt_fail(error, BT_ERROR_INVALID,
                       "'%s' is not feet-inches-eighths: inches run to 11 and eighths to 7", bare);
    const double inches = 12 * parts[0] + parts[1] + parts[2] / 8 + sixteenth / 16.0;
    *metres = bt_in_metres(negative ? -inches : inches, BT_UNIT_IN);
    return true;
}

bool bt_length_parse_typed(const char *text, BtUnit unit, double *metres, GError **error)
{
    g_autofree char *plain = g_strdup(text);
    if (bt_length_parse(g_strdelimit(plain, ",", '.'), unit, metres, NULL))
        return true;
    return bt_length_parse(text, unit, metres, error);
}

const char *bt_notation_key(BtNotation notation)
{
    static const char *const KEYS[BT_N_NOTATIONS] = {"m", "mm", "ft", "ft-in-8ths"};
    return KEYS[notation];
}

bool bt_notation_parse(const char *text, BtNotation *notation, GError **error)
{
    const char *key = g_ascii_strcasecmp(text, "fie") == 0 ? "ft-in-8ths" : text;
    for (BtNotation known = 0; known < BT_N_NOTATIONS; known++)
        if (g_ascii_strcasecmp(key, bt_notation_key(known)) == 0) {
            *notation = known;
            return true;
        }
    return bt_fail(error, BT_ERROR_INVALID, "'%s' is not one of m, mm, ft and ft-in-8ths", text);
}

BtUnit bt_notation_unit(BtNotation notation)
{
    if (notation == BT_NOTATION_M)
        return BT_UNIT_M;
    return notation == BT_NOTATION_MM ? BT_UNIT_MM : BT_UNIT_FT;
}

/* Feet-inches-eighths, to the nearest sixteenth of an inch. */
static BtText eighths_text(double metres)
{
    const long long sixteenths =
        llround(fmin(fabs(metres), 1e12) / bt_in_metres(1.0 / 16, BT_UNIT_IN));
    BtText out;
    g_snprintf(out.text, sizeof out.text, "%s%lld-%lld-%lld%s",
               metres < 0 && sixteenths > 0 ? "-" : "", sixteenths / 192, sixteenths % 192 / 16,
               sixteenths % 16 / 2, sixteenths % 2 ? "+" : "");
    return out;
}

BtText bt_length_text(double metres, BtNotation notation, double resolution)
{
    if (notation == BT_NOTATION_EIGHTHS)
        return eighths_text(metres);
    const double unit = bt_unit_metres(bt_notation_unit(notation));
    const double decimals = ceil(log10(unit / resolution) - 1e-6);
    return bt_number_fixed(metres / unit, (int)fmin(fmax(decimals, 0), 12));
}

BtText bt_length_brief(double metres, BtNotation notation, double resolution)
{
    const BtText text = bt_length_text(metres, notation, resolution);
    return notation == BT_NOTATION_EIGHTHS ? text : bt_number_trimmed(text);
}

static BtText with_unit(BtText number, BtUnit unit)
{
    g_strlcat(number.text, " ", sizeof number.text);
    g_strlcat(number.text, bt_unit_symbol(unit), sizeof number.text);
    return number;
}

BtText bt_length_label(double metres, BtNotation notation, double resolution)
{
    const BtText number = bt_length_text(metres, notation, resolution);
    return notation == BT_NOTATION_EIGHTHS ? number : with_unit(number, bt_notation_unit(notation));
}

BtText bt_gap_label(double metres, BtNotation notation)
{
    const BtUnit unit = bt_notation_unit(notation) == BT_UNIT_FT ? BT_UNIT_IN : BT_UNIT_MM;
    const double value = metres / bt_unit_metres(unit);
    const int decimals = value == 0 ? 0 : (int)fmin(fmax(2 - floor(log10(fabs(value))), 0), 6);
    return with_unit(bt_number_trimmed(bt_number_fixed(value, decimals)), unit);
}
