/* Reads a mesh in PLY, as text or in binary of either byte order. */
#include "core/base/language.h"
#include "core/import/model/model-hull.h"
#include "core/import/readers.h"
#include "core/math/polyline.h"

#include <string.h>

enum { LONGEST_HEADER = 65536, MOST_ELEMENTS = 16, MOST_PROPERTIES = 64 };

typedef enum { UNSIGNED, SIGNED, REAL } Kind;

typedef struct {
    const char *names[2];
    size_t bytes;
    Kind kind;
} Type;

static const Type TYPES[] = {
    {{"char", "int8"}, 1, SIGNED},   {{"uchar", "uint8"}, 1, UNSIGNED},
    {{"short", "int16"}, 2, SIGNED}, {{"ushort", "uint16"}, 2, UNSIGNED},
    {{"int", "int32"}, 4, SIGNED},   {{"uint", "uint32"}, 4, UNSIGNED},
    {{"float", "float32"}, 4, REAL}, {{"double", "float64"}, 8, REAL},
};

/* What a property gives. The first three are the axes. */
typedef enum { USE_X, USE_Y, USE_Z, USE_CORNERS, USE_NONE } Use;

typedef struct {
    const Type *type, *count; /* `count` is NULL unless it is a list */
    Use use;
} Property;

typedef struct {
    guint64 n;
    bool vertex, face;
    size_t n_properties;
    Property properties[MOST_PROPERTIES];
} Element;

typedef struct {
    const char *at, *end;
    bool text, big_endian;
    size_t n_elements;
    Element elements[MOST_ELEMENTS];
} Ply;

bool bt_is_ply(GBytes *bytes)
{
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    return size > 20 && memcmp(data, "ply", 3) == 0 && g_ascii_isspace(data[3]) &&
           g_strstr_len(data, (gssize)MIN(size, LONGEST_HEADER), "format ");
}

static const Type *type_named(const char *name)
{
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(TYPES); k++)
        if (strcmp(name, TYPES[k / 2].names[k % 2]) == 0)
            return &TYPES[k / 2];
    return NULL;
}

static bool add_property(Element *e, char **words, size_t n)
{
    const bool list = n == 5 && strcmp(words[1], "list") == 0;
    if ((n != 3 && !list) || e->n_properties == MOST_PROPERTIES)
        return false;
    const char *name = words[n - 1];
    Property p = {type_named(words[n - 2]), list ? type_named(words[2]) : NULL, USE_NONE};
    if (e->vertex && !list && name[0] >= 'x' && name[0] <= 'z' && !name[1])
        p.use = (Use)(name[0] - 'x');
    if (e->face && list && g_str_has_prefix(name, "vertex_ind"))
        p.use = USE_CORNERS;
    e->properties[e->n_properties++] = p;
    return p.type && (!list || p.count);
}

static bool read_header_line(Ply *ply, const char *line)
{
    g_auto(GStrv) all = g_strsplit_set(line, " \t\r", -1);
    char *words[6];
    size_t n = 0;
    for (char **word = all; *word && n < G_N_ELEMENTS(words); word++)
        if (**word)
            words[n++] = *word;
    if (n >= 2 && strcmp(words[0], "format") == 0) {
        ply->text = strcmp(words[1], "ascii") == 0;
        ply->big_endian = strcmp(words[1], "binary_big_endian") == 0;
        return ply->text || ply->big_endian || strcmp(words[1], "binary_little_endian") == 0;
    }
    if (n > 0 && strcmp(words[0], "element") == 0) {
        if (n != 3 || ply->n_elements == MOST_ELEMENTS)
            return false;
        Element *e = &ply->elements[ply->n_elements++];
        e->vertex = strcmp(words[1], "vertex") == 0;
        e->face = strcmp(words[1], "face") == 0;
        return g_ascii_string_to_unsigned(words[2], 10, 0, (guint64)3 * BT_MOST_FACETS, &e->n,
                                          NULL);
    }
    if (n > 0 && strcmp(words[0], "property") == 0)
        return ply->n_elements > 0 && add_property(&ply->elements[ply->n_elements - 1], words, n);
    return true;
}

static bool read_header(Ply *ply, GError **error)
{
    const char *limit = ply->at + MIN(ply->end - ply->at, LONGEST_HEADER);
    for (size_t number = 1;; number++) {
        const char *end = memchr(ply->at, '\n', (size_t)(limit - ply->at));
        if (!end)
            return bt_fail(error, BT_ERROR_FORMAT, "the PLY header has no end");
        g_autofree char *line = g_strndup(ply->at, (size_t)(end - ply->at));
        ply->at = end + 1;
        if (g_str_has_prefix(line, "end_header"))
            return true;
        if (!read_header_line(ply, line))
            return bt_fail(error, BT_ERROR_FORMAT,
                           "line %zu of the PLY header is damaged, or over a limit on size",
                           number);
    }
}

static bool read_word(Ply *ply, double *value)
{
    char word[64], *rest;
    size_t n = 0;
    while (ply->at < ply->end && g_ascii_isspace(*ply->at))
        ply->at++;
    for (; ply->at < ply->end && !g_ascii_isspace(*ply->at) && n + 1 < sizeof word; ply->at++)
        word[n++] = (char)(*ply->at == ',' ? '.' : *ply->at);
    word[n] = 0;
    *value = g_ascii_strtod(word, &rest);
    return n > 0 && rest == word + n && n + 1 < sizeof word;
}

static bool read_value(Ply *ply, const Type *type, double *value)
{
    if (ply->text)
        return read_word(ply, value);
    if ((size_t)(ply->end - ply->at) < type->bytes)
        return false;
    guint64 bits = 0;
    for (size_t k = 0; k < type->bytes; k++)
        bits = bits << 8 | (guint8)ply->at[ply->big_endian ? k : type->bytes - 1 - k];
    ply->at += type->bytes;
    if (type->kind != REAL) {
        const double range = exp2(8 * (double)type->bytes);
        *value = (double)bits - (type->kind == SIGNED && (double)bits >= range / 2 ? range : 0);
    } else if (type->bytes == sizeof *value) {
        memcpy(value, &bits, sizeof *value);
    } else {
        float single;
        memcpy(&single, &(guint32){(guint32)bits}, sizeof single);
        *value = single;
    }
    return true;
}

/* Reads one item. It adds to `vertices`, or gives a face's `corners`. */
static bool read_item(Ply *ply, const Element *e, GArray *vertices, GArray *corners)
{
    double c[3] = {NAN, NAN, NAN};
    for (const Property *p = e->properties; p < e->properties + e->n_properties; p++) {
        double n = 1, value;
        if (p->count && !(read_value(ply, p->count, &n) && n >= 0 && n < 1e6))
            return false;
        for (int k = 0; k < (int)n; k++) {
            if (!read_value(ply, p->type, &value))
                return false;
            if (p->use < USE_CORNERS)
                c[p->use] = value;
            if (p->use != USE_CORNERS)
                continue;
            if (!(value >= 0 && value < vertices->len && value == floor(value)))
                return false;
            g_array_append_vals(corners, bt_point(vertices, (size_t)value), 1);
        }
    }
    const BtXYZ vertex = {c[0], c[1], c[2]};
    if (e->vertex)
        g_array_append_val(vertices, vertex);
    return true;
}

bool bt_ply_read(BtReading *reading, GBytes *bytes, GError **error)
{
    g_autofree Ply *ply = g_new0(Ply, 1);
    ply->at = g_bytes_get_data(bytes, NULL);
    ply->end = ply->at + g_bytes_get_size(bytes);
    if (!read_header(ply, error))
        return false;
    g_autoptr(BtCadModel) model = bt_cad_model_new();
    g_autoptr(GArray) vertices = bt_polyline_new();
    g_autoptr(GArray) corners = bt_polyline_new();
    for (const Element *e = ply->elements; e < ply->elements + ply->n_elements; e++)
        for (size_t k = 0; k < e->n && e->n_properties > 0; k++) {
            if (!read_item(ply, e, vertices, g_array_set_size(corners, 0)))
                return bt_fail(error, BT_ERROR_FORMAT,
                               e->face ? N_("the mesh is damaged or cut short at face %zu")
                                       : N_("the mesh is damaged or cut short at vertex %zu"),
                               k + 1);
            if (e->face && !bt_cad_model_add_polygon(model, (const BtXYZ *)corners->data,
                                                     corners->len, error)) {
                g_prefix_error(error, "face %zu: ", k + 1);
                return false;
            }
        }
    if (model->corners->len == 0)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "it has %u points but no faces; make a mesh of a scan before importing it",
                       vertices->len);
    return bt_mesh_build(reading, model, error);
}
