#include "core/import/table/heading.h"

#include "core/import/result.h"
#include "core/import/table/vocabulary.h"

#include <math.h>
#include <string.h>

/* Bytes. */
enum { LONGEST_HEADING = 240, LONGEST_NUMBER = 24 };

/* The most station numbers in one label. */
enum { MOST_LISTED = 40 };

static const struct {
    const char *tag;
    BtRole role;
} TAGS[] = {
    [BT_LINE_KEEL] = {"[keel]", BT_ROLE_KEEL},
    [BT_LINE_CHINE] = {"[chine]", BT_ROLE_CHINE},
    [BT_LINE_SHEER] = {"[sheer]", BT_ROLE_SHEER},
    [BT_LINE_OTHER] = {"[line]", BT_ROLE_OTHER_LINE},
};

const char *bt_heading_tag(BtLineKind kind)
{
    return TAGS[kind].tag;
}

/* The last tag in the text, or NULL. */
static const char *find_tag(const char *text, BtLineKind *kind)
{
    const char *last = NULL;
    for (BtLineKind k = BT_LINE_KEEL; k <= BT_LINE_OTHER; k++) {
        const char *tag = g_strrstr(text, TAGS[k].tag);
        if (tag && (!last || tag > last)) {
            last = tag;
            *kind = k;
        }
    }
    return last;
}

static const char *word_end(const char *at)
{
    while (g_unichar_isalpha(g_utf8_get_char(at)))
        at = g_utf8_next_char(at);
    return at;
}

const char *bt_scan_quantity(const char *text, bool decimal_comma, BtValue *value)
{
    const char *end = NULL;
    for (size_t n = MIN(strspn(text, "0123456789.,/-+'\" %"), LONGEST_NUMBER); n > 0 && !end; n--) {
        g_autofree char *part = g_strndup(text, n);
        *value = bt_value_parse(part, decimal_comma);
        if (value->kind == BT_VALUE_NUMBER && value->n == 1 && !strchr(" ,.", text[n - 1]))
            end = text + n;
    }
    if (!end || value->has_unit)
        return end;
    const char *start = end + strspn(end, " "), *stop = start;
    while (g_ascii_isalpha(*stop))
        stop++;
    if (stop == start)
        stop = word_end(start);
    /* The unit may run on into the next word, as in "500mmWL" or "1米水线". */
    for (const char *cut = stop; cut > start; cut = g_utf8_prev_char(cut)) {
        g_autofree char *word = g_strndup(start, (size_t)(cut - start));
        if ((cut == stop || (guint8)*start >= 0x80 || g_str_has_prefix(cut, "wl")) &&
            bt_unit_from_word(word, &value->unit)) {
            value->has_unit = true;
            return cut;
        }
    }
    return end;
}

/* Stores the number found at `at` in the heading, with what the character before it means. Of
 * several, as in "WL 3 (1.5 m)", one with a unit or after "(", "=" or "@" replaces the first. */
static void take_number(const char *plain, const char *at, const BtValue *value, BtHeading *h)
{
    const char *before = at;
    while (before > plain && before[-1] == ' ')
        before--;
    const char preceding = (char)(before > plain ? before[-1] : ' ');
    const bool is_length = strchr("(=@", preceding) != NULL;
    if (!isnan(h->number) && !value->has_unit && (!is_length || h->number_unit.known))
        return;
    /* As in "WL-2", where a dash may be a hyphen or a minus. */
    const bool joined_to_word = before == at && before - 1 > plain && !strchr(" (=", before[-2]);
    h->hyphen = preceding == '-' && joined_to_word;
    h->relative = preceding == '+' || (preceding == '-' && !joined_to_word && before - 1 > plain);
    h->number = (preceding == '-' && !joined_to_word ? -1 : 1) * value->numbers[0];
    h->number_unit = (BtKnownUnit){value->has_unit, value->unit};
    h->numbered = !is_length;
}

/* Stores the heading's number in `h`, and returns its words as bt_vocabulary_read() wants them. */
static GString *split_words(const char *plain, bool decimal_comma, BtHeading *h)
{
    GString *words = g_string_new(" ");
    for (const char *at = plain; *at;) {
        BtValue value;
        /* As in ".5", but not in "No.5". */
        const bool leading_decimal_point =
            at[0] == '.' && g_ascii_isdigit(at[1]) && (at == plain || !g_ascii_isalpha(at[-1]));
        const char *end = g_ascii_isdigit(*at) || leading_decimal_point
                              ? bt_scan_quantity(at, decimal_comma, &value)
                              : NULL;
        const gunichar c = g_utf8_get_char(at);
        /* A full stop between single letters does not separate words: "w.l" is "wl". */
        const bool in_abbreviation = c == '.' && words->len >= 2 && g_ascii_isalpha(at[1]) &&
                                     !g_ascii_isalpha(at[2]) && words->str[words->len - 2] == ' ';
        if (end)
            take_number(plain, at, &value, h);
        if (g_unichar_isalpha(c))
            g_string_append_unichar(words, c);
        else if (!in_abbreviation && words->str[words->len - 1] != ' ')
            g_string_append_c(words, ' ');
        at = end ? end : g_utf8_next_char(at);
    }
    return g_string_append_c(words, ' ');
}

/* The value of a Roman numeral up to 39; 0 if the word is not one. */
static int roman_number(const char *word)
{
    static const char *const ONES[] = {"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"};
    const size_t tens = strspn(word, "x");
    for (size_t k = 0; tens <= 3 && k < G_N_ELEMENTS(ONES); k++)
        if (strcmp(word + tens, ONES[k]) == 0)
            return (int)(10 * tens + k);
    return 0;
}

/* Reads the words that the vocabulary left: units, Roman numerals, "B2" and "D2" for a buttock and
 * a diagonal, and "2A" and "2B" for above and below the design waterline. */
static void read_other_words(const char *words, const char *plain, BtHeading *h)
{
    g_auto(GStrv) rest = g_strsplit(words, " ", -1);
    const bool letters_first = g_ascii_isalpha(plain[0]) && !isnan(h->number);
    if (strstr(plain, "(in)") || strstr(plain, "[in]"))
        h->unit = (BtKnownUnit){true, BT_UNIT_IN};
    for (char **word = rest; *word; word++) {
        const char letter = (char)(**word && !(*word)[1] && !isnan(h->number) ? **word : 0);
        if (!**word)
            continue;
        if (bt_unit_from_word(*word, &h->unit.unit)) {
            h->unit.known = true;
        } else if ((h->role == BT_ROLE_WATERLINE || h->role == BT_ROLE_BUTTOCK) &&
                   isnan(h->number) && roman_number(*word) > 0) {
            h->number = roman_number(*word);
            h->numbered = true;
        } else if (letters_first && !h->role && (letter == 'b' || letter == 'd')) {
            h->role = letter == 'b' ? BT_ROLE_BUTTOCK : BT_ROLE_DIAGONAL;
        } else if ((!letters_first || h->role == BT_ROLE_WATERLINE) &&
                   (letter == 'a' || letter == 'b')) {
            h->relative = true;
            h->downwards = letter == 'b';
        } else {
            h->unknown_words = true;
        }
    }
}

/* Parses text as bt_plain_text() gives it. */
static BtHeading parse_plain(const char *plain, bool decimal_comma)
{
    /* Ways of writing "half-breadth" whose digits must not be read as a number. */
    static const char *const HALVES[] = {"1/2w", "1/2 w", "1/2b", "1/2 b", "b/2", "over_b2"};
    BtHeading h = {.number = NAN};
    g_autoptr(GString) text = g_string_new(plain);
    for (size_t k = 0; k < G_N_ELEMENTS(HALVES); k++) {
        const char *at = strstr(text->str, HALVES[k]),
                   *end = at ? word_end(at + strlen(HALVES[k])) : NULL;
        if (at && !g_str_has_prefix(end - 2, "wl") && !g_str_has_prefix(end - 1, "w.l")) {
            const gssize place = at - text->str;
            g_string_insert(g_string_erase(text, place, end - at), place, " hb ");
        }
    }
    g_autoptr(GString) words = split_words(text->str, decimal_comma, &h);
    /* A number with no word beside it is a length. */
    h.numbered &= words->str[strspn(words->str, " ")] != '\0';
    const BtWordMeaning meaning = bt_vocabulary_read(words->str);
    h.role = meaning.role;
    h.has_axis = meaning.has_axis;
    h.axis = meaning.axis;
    h.design = meaning.design;
    h.relative |= meaning.relative;
    h.downwards = meaning.downwards;
    h.frames = meaning.frames;
    read_other_words(words->str, text->str, &h);
    if (!h.role && (plain[0] == '#' || strstr(plain, "⊗")) && !h.unknown_words)
        h.role = plain[0] == '#' ? BT_ROLE_STATION : BT_ROLE_MIDSHIP;
    if (!isnan(h.number)) {
        /* "BL" alone is the baseline, but "BL 2" is a buttock line. */
        if (h.role == BT_ROLE_BASELINE && h.number != 0)
            h.role = BT_ROLE_BUTTOCK;
        if (h.downwards)
            h.number = -fabs(h.number);
        h.design &= !h.relative;
        h.downwards = false;
    }
    return h;
}

BtValue bt_position_parse(const char *text, bool decimal_comma)
{
    const BtValue value = bt_value_parse(text, decimal_comma);
    /* No ship is 1700 ft long, and more may be the year of a date. */
    if (value.kind != BT_VALUE_TEXT || strspn(text, "0123456789") != 4 || text[0] != '1' ||
        text[1] > '6')
        return value;
    BtValue rest = bt_value_parse(text + 1, decimal_comma);
    rest.numbers[0] += 12 * 1000;
    return rest.eighths && rest.n == 1 ? rest : value;
}

BtHeading bt_heading_parse(const char *text, bool decimal_comma)
{
    BtLineKind kind = BT_LINE_OTHER;
    const char *tag = find_tag(text, &kind);
    if (tag)
        text = tag + strlen(TAGS[kind].tag);
    if (strlen(text) > LONGEST_HEADING)
        return (BtHeading){.number = NAN, .unknown_words = true};
    const BtValue value = bt_position_parse(text, decimal_comma);
    if (value.kind == BT_VALUE_NUMBER && value.n == 1)
        return (BtHeading){.number = value.numbers[0], .number_unit = {value.has_unit, value.unit}};
    g_autofree char *plain = bt_plain_text(text);
    BtHeading heading = parse_plain(plain, decimal_comma);
    if (tag && heading.role != BT_ROLE_IGNORED)
        heading.role = TAGS[kind].role;
    return heading;
}

BtHeading bt_heading_of(BtCell cell, bool decimal_comma)
{
    return isnan(cell.number) && *cell.text ? bt_heading_parse(cell.text, decimal_comma)
                                            : (BtHeading){.number = cell.number};
}

bool bt_heading_names_station(BtHeading label)
{
    return bt_role_is_named_station(label.role) ||
           (!isnan(label.number) &&
            (label.role == BT_ROLE_STATION || label.role == BT_ROLE_POSITION ||
             (!label.role && !label.unknown_words)));
}

char *bt_heading_name(const char *text)
{
    BtLineKind kind;
    const char *tag = find_tag(text, &kind);
    if (tag)
        return g_strchomp(g_strndup(text, (size_t)(tag - text)));
    g_autoptr(GRegex) axes =
        g_regex_new("\\b(above|from|off) (the )?(base ?line|base|bl|keel|cent(re|er) ?line|cl)\\b"
                    "( of)?|(?<=height |heights |breadth |breadths )of\\b|"
                    "(1/2 ?|½ ?)[wb]\\w*|\\b(half[- "
                    "]?)?(breadth|width|height|beam)s?\\b|\\b(plan|hb|ht|[yz])\\b|"
                    "[(\\[]\\w*[)\\]]|半[宽寬幅]|高[度さ]",
                    G_REGEX_CASELESS, 0, NULL);
    g_autofree char *rest = g_regex_replace_literal(axes, text, -1, 0, "", 0, NULL);
    g_auto(GStrv) words = g_strsplit_set(rest ? rest : text, " \n\t_,:", -1);
    GString *name = g_string_new("");
    for (char **word = words; *word; word++)
        if (**word && strcmp(*word, "-") != 0)
            g_string_append_printf(name, "%s%s", name->len ? " " : "", *word);
    if (name->len == 0)
        g_string_assign(name, text);
    name->str[0] = g_ascii_toupper(name->str[0]);
    return g_string_free(name, false);
}

bool bt_heading_station_numbers(const char *text, bool decimal_comma, GArray *numbers)
{
    g_autofree char *plain = bt_plain_text(text);
    const char *first = strpbrk(plain, "0123456789");
    if (!first || (first > plain && first[-1] == '-') ||
        bt_position_parse(first, decimal_comma).n == 1)
        return false;
    g_autoptr(GString) list = g_string_new(first);
    /* A range is rewritten with "-", and a list with ";". */
    static const char *const SPELLINGS[][2] = {{"to", "-"}, {"~", "-"},   {"...", "-"}, {"..", "-"},
                                               {"至", "-"}, {"and", ";"}, {"&", ";"},   {", ", ";"},
                                               {"、", ";"}, {"站", ""}};
    for (size_t k = 0; k < G_N_ELEMENTS(SPELLINGS); k++)
        g_string_replace(list, SPELLINGS[k][0], SPELLINGS[k][1], 0);
    const bool is_range = strchr(list->str, '-') != NULL;
    const char *separators = ";,";
    if (is_range)
        separators = "-";
    else if (decimal_comma && strchr(list->str, ';'))
        separators = ";";
    g_auto(GStrv) parts = g_strsplit_set(list->str, separators, MOST_LISTED);
    double values[MOST_LISTED];
    size_t n = 0;
    for (; parts[n]; n++) {
        const BtValue value = bt_value_parse(parts[n], decimal_comma);
        if (value.n != 1 || value.has_unit)
            return false;
        values[n] = value.numbers[0];
    }
    if (n < 2 || (is_range && (n > 2 || fabs(values[1] - values[0]) > BT_MAX_STATIONS)))
        return false;
    /* "9-1/2" is the one station nine and a half. */
    if (is_range && values[1] == 0.5)
        return false;
    const double low = MIN(values[0], values[1]), high = MAX(values[0], values[1]);
    g_array_append_vals(numbers, values, (guint)n);
    for (int step = 1; is_range && step < BT_MAX_STATIONS && floor(low) + step < high; step++)
        g_array_append_vals(numbers, &(double){floor(low) + step}, 1);
    return true;
}
