#include "core/import/model/iges-entities.h"

#include "core/base/error.h"
#include "core/import/readers.h"

#include <string.h>

/* Columns: of a line, of the data before its section's letter, of a line's parameters, and of a
 * field in the directory. */
enum { LINE = 80, DATA = 72, PARAMETERS = 64, FIELD = 8 };
enum { MOST_ENTITIES = 500000 };

typedef struct {
    GString *global, *directory, *parameters; /* the data of each section's lines, joined */
    char comma, end;                          /* the delimiters */
} Sections;

static const char *skip_mark(const char *data, size_t size)
{
    return size >= 3 && memcmp(data, "\xEF\xBB\xBF", 3) == 0 ? data + 3 : data;
}

typedef struct {
    size_t n_data; /* bytes before the section's letter */
    char section;  /* 0 if it has none */
    const char *next;
} Line;

static bool ends_line(char c)
{
    return c == '\n' || c == '\r';
}

/* A line has 80 bytes, and need not end with a line break. One with a name in UTF-8 may have 80
 * characters instead, so its letter is counted from its end. */
static Line read_line(const char *start, const char *end)
{
    const size_t most = MIN((size_t)(end - start), (size_t)4 * LINE);
    size_t n = 0, used = 0;
    for (; n < most && !ends_line(start[n]); n++)
        used = start[n] == ' ' ? used : n + 1;
    const bool plain = used > DATA && start[DATA] && strchr("SGDPT", start[DATA]) &&
                       (start[DATA + 1] == ' ' || g_ascii_isdigit(start[DATA + 1]));
    Line line = {plain || used < LINE - DATA ? DATA : used - (LINE - DATA), 0,
                 start + (plain && used > LINE ? LINE : n)};
    if (plain || (line.n_data < used && (start[line.n_data] == 'S' || start[line.n_data] == 'G')))
        line.section = start[line.n_data];
    while (line.next < end && ends_line(*line.next))
        line.next++;
    return line;
}

bool bt_is_iges(GBytes *bytes)
{
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size < 4 * (size_t)LINE)
        return false;
    const char *start = skip_mark(data, size);
    const Line line = read_line(start, data + size);
    if ((line.section != 'S' && line.section != 'G') || line.n_data < DATA / 2)
        return false;
    const char *number = start + line.n_data + 1;
    size_t k = 0;
    while (k < 6 && (number[k] == ' ' || number[k] == '0'))
        k++;
    return number[k] == '1' && read_line(line.next, data + size).section;
}

static bool split_sections(GBytes *bytes, Sections *s, GError **error)
{
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size), *end = data + size;
    size_t number = 1;
    for (const char *at = skip_mark(data, size); end - at > DATA; number++) {
        const Line line = read_line(at, end);
        if (!line.section)
            return bt_fail(error, BT_ERROR_FORMAT,
                           "line %zu lacks the letter of an IGES section in column 73", number);
        if (line.section == 'T')
            return true;
        if (line.section == 'G')
            g_string_append_len(s->global, at, (gssize)line.n_data);
        else if (line.section == 'D')
            g_string_append_len(s->directory, at, DATA);
        else if (line.section == 'P')
            g_string_append_len(s->parameters, at, PARAMETERS);
        at = line.next;
    }
    return bt_fail(error, BT_ERROR_FORMAT, "the IGES file is cut short at line %zu", number);
}

/* Reads the field at *at, and passes its delimiter, which it returns; 0 if the text ends first.
 * The number is NAN if it cannot be read. A string goes to *text, if that is still NULL. */
static char read_field(const Sections *s, const char **at, const char *end, double *number,
                       char **text)
{
    char digits[64];
    size_t n = 0;
    const char *p = *at;
    for (; p < end && *p != s->comma && *p != s->end && *p != 'H'; p++)
        if (*p != ' ' && n + 1 < sizeof digits)
            digits[n++] = (char)(*p == 'D' || *p == 'd' ? 'E' : *p);
    digits[n] = 0;
    char *rest;
    *number = g_ascii_strtod(digits, &rest);
    if (*rest || !isfinite(*number))
        *number = NAN;
    if (p < end && *p == 'H') {
        const size_t length = (size_t)fmin(fmax(*number, 0), (double)(end - p - 1));
        if (!*text)
            *text = g_strndup(p + 1, length);
        *number *= 0;
        p += 1 + length;
        while (p < end && *p != s->comma && *p != s->end)
            p++;
    }
    *at = p < end ? p + 1 : end;
    return (char)(p < end ? *p : 0);
}

static double unit_in_metres(double flag, const char *name)
{
    static const struct {
        const char *name;
        double metres;
    } UNITS[] = {{"", 0},          {"IN", 0.0254},   {"MM", 1e-3}, {"INCH", 0.0254},
                 {"FT", 0.3048},   {"MI", 1609.344}, {"M", 1},     {"KM", 1e3},
                 {"MIL", 2.54e-5}, {"UM", 1e-6},     {"CM", 1e-2}, {"UIN", 2.54e-8}};
    const bool by_name = flag == 0 || flag == 3;
    for (size_t k = 1; k < G_N_ELEMENTS(UNITS); k++)
        if (by_name ? name && g_ascii_strcasecmp(name, UNITS[k].name) == 0 : flag == (double)k)
            return UNITS[k].metres;
    return 0;
}

/* Sets the delimiters, and returns the length of the unit. */
static double read_global(Sections *s)
{
    enum { SCALE = 13, UNIT_FLAG, UNIT_NAME };
    const char *at = s->global->str + strspn(s->global->str, " "),
               *end = s->global->str + s->global->len;
    if (end - at < 8)
        return 0;
    if (g_str_has_prefix(at, "1H"))
        s->comma = at[2];
    const char *second = at + (g_str_has_prefix(at, "1H") ? 4 : 1);
    if (g_str_has_prefix(second, "1H"))
        s->end = second[2];
    double numbers[UNIT_NAME + 1] = {0};
    g_autofree char *name = NULL;
    for (size_t k = 1; k <= UNIT_NAME; k++) {
        g_clear_pointer(&name, g_free);
        if (read_field(s, &at, end, &numbers[k], &name) != s->comma)
            break;
    }
    return unit_in_metres(numbers[UNIT_FLAG], name) / (numbers[SCALE] > 0 ? numbers[SCALE] : 1);
}

/* Field k, from 0, of the 18 that an entity has in the directory. */
static int directory_field(const char *entry, size_t k)
{
    char text[FIELD + 1] = {0};
    memcpy(text, entry + k * FIELD, FIELD);
    if (k == 8)
        g_strdelimit(text, " ", '0');
    return (int)g_ascii_strtoll(text, NULL, 10);
}

/* `unread` counts down the lines of parameters, which no two entities may share. */
static bool read_entity(const Sections *s, BtIgesEntity *e, gint64 *unread, GError **error)
{
    const char *entry = s->directory->str + (e->number - 1) * DATA;
    const int status = directory_field(entry, 8), first = directory_field(entry, 1),
              n_lines = directory_field(entry, 12);
    e->type = directory_field(entry, 0);
    e->form = directory_field(entry, 13);
    e->matrix = directory_field(entry, 6);
    e->hidden = status / 1000000 == 1;
    e->dependent = status / 10000 % 2 == 1 || status / 100 % 100 == 1 || status / 100 % 100 == 5;
    memcpy(e->label, entry + (size_t)16 * FIELD, FIELD);
    if (e->type == 0)
        return true;
    *unread -= n_lines;
    if (first < 1 || n_lines < 1 || *unread < 0 ||
        (size_t)(first - 1 + n_lines) * PARAMETERS > s->parameters->len)
        return bt_fail(error, BT_ERROR_FORMAT, "entity D%zu points to parameters that it lacks",
                       e->number);
    const char *at = s->parameters->str + (size_t)(first - 1) * PARAMETERS,
               *end = at + (size_t)n_lines * PARAMETERS;
    double number;
    char delimiter = read_field(s, &at, end, &number, &e->text);
    bool sound = number == e->type;
    while (sound && delimiter && delimiter == s->comma) {
        delimiter = read_field(s, &at, end, &number, &e->text);
        g_array_append_val(e->numbers, number);
        sound = !isnan(number);
    }
    return sound || bt_fail(error, BT_ERROR_FORMAT, "line P%td has a damaged number",
                            (at - 1 - s->parameters->str) / PARAMETERS + 1);
}

static void entity_clear(void *entity)
{
    g_free(((BtIgesEntity *)entity)->text);
    g_array_unref(((BtIgesEntity *)entity)->numbers);
}

BtIges *bt_iges_parse(GBytes *bytes, GError **error)
{
    g_autoptr(GString) global = g_string_new("");
    g_autoptr(GString) directory = g_string_new("");
    g_autoptr(GString) parameters = g_string_new("");
    Sections s = {global, directory, parameters, ',', ';'};
    if (!split_sections(bytes, &s, error))
        return NULL;
    const size_t n = directory->len / DATA / 2;
    if (n > MOST_ENTITIES) {
        (void)bt_fail(error, BT_ERROR_FORMAT, "it is over the limit of %d entities", MOST_ENTITIES);
        return NULL;
    }
    g_autoptr(BtIges) iges = g_new0(BtIges, 1);
    iges->metres = read_global(&s);
    iges->entities = g_array_new(false, false, sizeof(BtIgesEntity));
    g_array_set_clear_func(iges->entities, entity_clear);
    gint64 unread = (gint64)(parameters->len / PARAMETERS);
    for (size_t k = 0; k < n; k++) {
        const BtIgesEntity e = {.number = 2 * k + 1,
                                .numbers = g_array_new(false, false, sizeof(double))};
        g_array_append_val(iges->entities, e);
        if (!read_entity(&s, &g_array_index(iges->entities, BtIgesEntity, k), &unread, error))
            return NULL;
    }
    return g_steal_pointer(&iges);
}

void bt_iges_free(BtIges *iges)
{
    if (iges)
        g_array_unref(iges->entities);
    g_free(iges);
}

const BtIgesEntity *bt_iges_find(const BtIges *iges, double pointer)
{
    if (!(pointer >= 1 && pointer < 2.0 * iges->entities->len) || fmod(pointer, 2) != 1)
        return NULL;
    return &g_array_index(iges->entities, BtIgesEntity, (size_t)pointer / 2);
}
