#include "core/import/cells/value.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
enum { LONGEST_VALUE = 80 }; /* bytes; a longer cell is text */

char *bt_plain_text(const char *text)
{
    if (g_str_is_ascii(text))
        return g_strstrip(g_ascii_strdown(text, -1));
    g_autoptr(GString) plain = g_string_new("");
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        /* Without the space, 9½ would become 91/2. */
        if ((c >= 0xbc && c <= 0xbe) || (c >= 0x2150 && c <= 0x215e))
            g_string_append_c(plain, ' ');
        if ((c >= 0x2010 && c <= 0x2015) || c == 0x2212 || c == 0x2500)
            g_string_append_c(plain, '-');
        else if (c == 0x2018 || c == 0x2019 || c == 0x2032)
            g_string_append_c(plain, '\'');
        else if (c == 0x201c || c == 0x201d || c == 0x2033)
            g_string_append_c(plain, '"');
        else
            g_string_append_unichar(plain, c == 0x301c ? '~' : c);
    }
    g_autofree char *normal = g_utf8_normalize(plain->str, -1, G_NORMALIZE_NFKC);
    g_string_assign(plain, normal);
    g_string_replace(plain, "⁄", "/", 0);
    return g_strstrip(g_utf8_strdown(plain->str, -1));
}

bool bt_unit_from_word(const char *word, BtUnit *unit)
{
    static const char *const SPELLINGS[] = {
        [BT_UNIT_M] = " m metre metres meter meters metros 米 メートル м ",
        [BT_UNIT_CM] = " cm centimetres centimeters 厘米 см ",
        [BT_UNIT_MM] = " mm millimetre millimetres millimeter millimeters 毫米 ミリ мм ",
        [BT_UNIT_FT] = " ft feet foot ' 英尺 ",
        [BT_UNIT_IN] = " in inch inches \" '' 英寸 ",
    };
    g_autofree char *key = g_strconcat(" ", word, " ", NULL);
    for (size_t k = 0; k < G_N_ELEMENTS(SPELLINGS); k++)
        if (!strchr(word, ' ') && strstr(SPELLINGS[k], key)) {
            *unit = (BtUnit)k;
            return true;
        }
    return false;
}

/* Whether the first `length` characters are digits in groups of three, parted by `mark`. */
static bool is_grouped(const char *text, size_t length, char mark)
{
    size_t at = strspn(text, DIGITS);
    if (at == 0 || at > 3 || text[0] == '0' || at >= length)
        return false;
    while (at < length && text[at] == mark && strspn(text + at + 1, DIGITS) == 3)
        at += 4;
    return at == length;
}

/* The decimal mark that an unsigned number must have; 0 if it has none, or if its one mark could
 * also separate thousands, as in "1,234". */
static char evident_mark(const char *text, size_t length)
{
    const char *last = NULL;
    size_t n_marks = 0;
    for (const char *at = text; at < text + length; at++)
        if (*at == '.' || *at == ',') {
            last = at;
            n_marks++;
        }
    if (!last || !is_grouped(text, length, *last))
        return (char)(last ? *last : 0);
    if (n_marks == 1)
        return 0;
    return *last == '.' ? ',' : '.';
}

/* Reads an unsigned decimal number, and returns what follows it or NULL. */
static const char *scan_decimal(const char *text, bool decimal_comma, double *number,
                                bool *irregular)
{
    size_t length = strspn(text, DIGITS ".,");
    while (length > 0 && (text[length] == ' ' || text[length] == '\'') &&
           strspn(text + length + 1, DIGITS) == 3 && is_grouped(text, length + 4, text[length]))
        length += 1 + strspn(text + length + 1, DIGITS ".,");
    const char usual = decimal_comma ? ',' : '.', evident = evident_mark(text, length);
    const char mark = (char)(evident ? evident : usual);
    const char *point = memchr(text, mark, length);
    const size_t whole = point ? (size_t)(point - text) : length, lead = strspn(text, DIGITS);
    if (length == 0 || (lead < whole && !is_grouped(text, whole, text[lead])) ||
        (point && whole + 1 + strspn(point + 1, DIGITS) != length))
        return NULL;
    if (text[length] == 'e') {
        const size_t sign = text[length + 1] == '-' || text[length + 1] == '+';
        const size_t digits = strspn(text + length + 1 + sign, DIGITS);
        length += digits ? 1 + sign + digits : 0;
    }
    char plain[LONGEST_VALUE + 1] = "";
    for (size_t k = 0, n = 0; k < length; k++)
        if (k >= whole || g_ascii_isdigit(text[k]))
            plain[n++] = (char)(text[k] == mark ? '.' : text[k]);
    *irregular |= mark != usual;
    return bt_number_parse(plain, number) ? text + length : NULL;
}

/* Adds a proper fraction such as "3/8" to *number, and returns what follows it or NULL. */
static const char *scan_fraction(const char *text, double *number)
{
    const size_t numerator_digits = strspn(text, DIGITS);
    const size_t denominator_digits = numerator_digits > 0 && text[numerator_digits] == '/'
                                          ? strspn(text + numerator_digits + 1, DIGITS)
                                          : 0;
    const char *end = text + numerator_digits + 1 + denominator_digits;
    if (denominator_digits == 0 || denominator_digits > 2 || numerator_digits > 2 || *end == '.' ||
        *end == ',' || *end == '/')
        return NULL;
    const double share = (double)g_ascii_strtoull(text, NULL, 10) /
                         g_ascii_strtod(text + numerator_digits + 1, NULL);
    if (!(share > 0 && share < 1))
        return NULL;
    *number += share;
    return end;
}

/* Reads "2.5", "1/2" or "9 1/2", and returns what follows it or NULL. */
static const char *scan_number(const char *text, bool decimal_comma, double *number,
                               bool *irregular)
{
    *number = 0;
    const char *end = scan_fraction(text, number);
    if (end || !(end = scan_decimal(text, decimal_comma, number, irregular)))
        return end;
    const char *more =
        *end == ' ' || *end == '-' ? scan_fraction(end + 1 + strspn(end + 1, " "), number) : NULL;
    return more ? more : end;
}

/* Reads feet-inches-eighths, such as "2-6-4". A final + or - is a sixteenth more or less. */
static bool parse_eighths(const char *text, double *inches, bool *irregular)
{
    double parts[3];
    const char mark = text[strspn(text, DIGITS " ")];
    for (size_t k = 0; k < 3; k++) {
        const size_t digits = strspn(text, DIGITS);
        if (digits == 0 || digits > (k == 0 ? 3U : 2U) || !mark || !strchr("-.,", mark))
            return false;
        parts[k] = (double)g_ascii_strtoull(text, NULL, 10);
        text += digits + strspn(text + digits, " ");
        if (k < 2 && *text++ != mark)
            return false;
        text += strspn(text, " ");
    }
    const int sixteenth = (*text == '+') - (*text == '-');
    if (text[sixteenth != 0] != '\0')
        return false;
    *irregular |= parts[1] > 11 || parts[2] > 7;
    *inches = 12 * parts[0] + parts[1] + parts[2] / 8 + sixteenth / 16.0;
    return true;
}

/* Reads what follows a number: nothing, a per cent sign, a unit, or a foot mark and inches. */
static bool parse_tail(const char *text, bool decimal_comma, double *number, BtValue *value)
{
    text += strspn(text, " ");
    if (!*text)
        return true;
    if (strcmp(text, "%") == 0) {
        *number /= 100;
        return true;
    }
    value->has_unit = true;
    if (bt_unit_from_word(text, &value->unit))
        return true;
    if (*text != '\'' && !g_str_has_prefix(text, "ft"))
        return false;
    text += *text == '\'' ? 1 : 2;
    double inches;
    text = scan_number(text + strspn(text, " -"), decimal_comma, &inches, &value->irregular);
    if (!text)
        return false;
    text += strspn(text, " ");
    *number = 12 * *number + inches;
    value->unit = BT_UNIT_IN;
    return !*text || (bt_unit_from_word(text, &value->unit) && value->unit == BT_UNIT_IN);
}

/* Appends the one signed quantity that is the whole of `text` to the value. */
static bool parse_one(const char *text, bool decimal_comma, BtValue *value)
{
    const double sign = *text == '-' ? -1 : 1;
    text += *text == '-' || *text == '+' ? 1 + strspn(text + 1, " ") : 0;
    double number;
    if (parse_eighths(text, &number, &value->irregular)) {
        value->has_unit = value->eighths = true;
        value->unit = BT_UNIT_IN;
    } else {
        const char *tail = scan_number(text, decimal_comma, &number, &value->irregular);
        if (!tail || !parse_tail(tail, decimal_comma, &number, value))
            return false;
    }
    value->numbers[value->n++] = sign * number;
    return true;
}

/* The kind of a cell that has no digits. */
static BtValueKind kind_without_digits(const char *plain)
{
    static const char NONE[] = " n/a na n.a. nan nil none null #n/a 无 無 なし ー 一 × ・ ";
    static const char DITTO[] = " \" '' ,, 〃 do do. ditto idem 同上 ↓ ";
    g_autofree char *key = g_strconcat(" ", plain, " ", NULL);
    if (strspn(plain, "-._/\\x*~ ") == strlen(plain) || strstr(NONE, key))
        return BT_VALUE_NONE;
    return strstr(DITTO, key) ? BT_VALUE_DITTO : BT_VALUE_TEXT;
}

/* Reads a list such as "1.2 / 3.4", whose numbers must have the same unit. */
static BtValue parse_several(const char *plain, bool decimal_comma)
{
    g_autoptr(GString) list = g_string_new(plain);
    g_string_replace(list, " and ", ";", 0);
    g_auto(GStrv) parts = g_strsplit_set(list->str, ";&/\n", -1);
    BtValue value = {BT_VALUE_NUMBER};
    for (size_t k = 0; parts[k]; k++) {
        const BtValue before = value;
        if (k == BT_MAX_VALUES || !parse_one(g_strstrip(parts[k]), decimal_comma, &value) ||
            (before.has_unit && before.unit != value.unit))
            return (BtValue){BT_VALUE_TEXT};
    }
    return value;
}

BtValue bt_value_parse(const char *text, bool decimal_comma)
{
    if (!*text || strlen(text) > LONGEST_VALUE)
        return (BtValue){*text ? BT_VALUE_TEXT : BT_VALUE_EMPTY};
    g_autofree char *plain = bt_plain_text(text);
    size_t length = strlen(plain);
    if (length > LONGEST_VALUE)
        return (BtValue){BT_VALUE_TEXT};
    if (!strpbrk(plain, DIGITS))
        return (BtValue){kind_without_digits(plain)};
    /* Drop a star for a footnote, or brackets round a point beyond the hull's edge. */
    while (plain[length - 1] == '*')
        plain[--length] = '\0';
    const bool bracketed = plain[0] == '(' && plain[length - 1] == ')';
    plain[length - bracketed] = '\0';
    BtValue value = {BT_VALUE_NUMBER, .irregular = bracketed};
    return parse_one(plain + bracketed, decimal_comma, &value)
               ? value
               : parse_several(plain + bracketed, decimal_comma);
}

BtValue bt_value_of(BtCell cell, bool decimal_comma)
{
    return isnan(cell.number) ? bt_value_parse(cell.text, decimal_comma)
                              : (BtValue){BT_VALUE_NUMBER, 1, {cell.number}};
}

char *bt_negative_text(const char *text)
{
    g_autofree char *plain = bt_plain_text(text);
    const bool bracketed = *plain == '(' && g_str_has_suffix(plain, ")");
    /* After feet-inches-eighths, a minus is a sixteenth less. */
    if (!bracketed && (!g_str_has_suffix(plain, "-") || bt_value_parse(text, false).eighths))
        return NULL;
    plain[strlen(plain) - 1] = '\0';
    const char *bare = g_strstrip(plain + bracketed);
    g_autofree char *negative = g_strconcat("-", bare + (*bare == '-'), NULL);
    return bt_value_parse(negative, false).n == 1 ? g_steal_pointer(&negative) : NULL;
}

double bt_value_metres(const BtValue *value, size_t k, BtUnit unit)
{
    return bt_in_metres(value->numbers[k], value->has_unit ? value->unit : unit);
}

/* The evidence for a sheet's decimal mark. Index 0 counts points, and 1 commas. */
typedef struct {
    size_t evident[2];  /* cells in which the mark must be the decimal one */
    size_t doubtful[2]; /* cells in which it could also separate thousands */
    size_t hundreds;    /* whole numbers of three digits among those, which suggest thousands */
} MarkCounts;

/* In a wide sheet the first cell of a row is no evidence, since a label such as "9.5" may be
 * written differently from the offsets. */
static void count_row(const BtCells *cells, size_t row, MarkCounts *counts)
{
    size_t hundreds = 0, doubtful = 0;
    for (size_t c = 0, seen = 0; c < bt_cells_n_columns(cells); c++) {
        const BtCell cell = bt_cells_at(cells, row, c);
        const char *text = cell.text + (*cell.text == '-');
        const size_t length = strspn(text, DIGITS ".,");
        seen += *cell.text != '\0';
        if (!isnan(cell.number) || length == 0 || !strpbrk(text, DIGITS))
            continue;
        const char mark = evident_mark(text, length), *any = strpbrk(text, ".,");
        if (mark) {
            counts->evident[mark == ','] += seen > 1 || bt_cells_n_columns(cells) <= 3;
        } else if (any && any < text + length) {
            counts->doubtful[*any == ',']++;
            doubtful++;
        } else {
            hundreds += length == 3 && seen > 2; /* past the station and its x */
        }
    }
    counts->hundreds += doubtful > hundreds ? hundreds : 0;
}

static MarkCounts count_marks(const BtCells *cells)
{
    MarkCounts counts = {0};
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
        count_row(cells, r, &counts);
    return counts;
}

bool bt_cells_comma_is_doubtful(const BtCells *cells)
{
    const MarkCounts counts = count_marks(cells);
    return counts.doubtful[1] > 0 && counts.evident[0] + counts.evident[1] + counts.hundreds == 0;
}

bool bt_cells_use_comma(const BtCells *cells)
{
    const MarkCounts counts = count_marks(cells);
    const bool mark = counts.doubtful[1] > counts.doubtful[0];
    if (counts.doubtful[mark] == 0 || counts.evident[0] + counts.evident[1] > counts.doubtful[mark])
        return counts.evident[1] > counts.evident[0];
    const bool thousands = counts.evident[!mark] + counts.hundreds > counts.evident[mark];
    return mark != thousands;
}
