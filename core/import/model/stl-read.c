/* Reads a mesh in binary or text STL. */
#include "core/import/model/model-hull.h"
#include "core/import/readers.h"

#include <string.h>

/* Bytes in a binary file. The header ends with the number of facets. A facet is a normal and three
 * corners, each of three floats, and two spare bytes. */
enum { HEADER_BYTES = 84, FACET_BYTES = 50 };

static guint32 read_u32(const guint8 *bytes)
{
    guint32 value;
    memcpy(&value, bytes, sizeof value);
    return GUINT32_FROM_LE(value);
}

static bool is_binary(GBytes *bytes)
{
    size_t size;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    return size >= HEADER_BYTES + FACET_BYTES &&
           (size - HEADER_BYTES) / FACET_BYTES == read_u32(data + 80);
}

bool bt_is_stl(GBytes *bytes)
{
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size <= 20)
        return false;
    g_autofree char *head = g_ascii_strdown(data, (gssize)MIN(size, 1000));
    const char *first = head + strspn(head, "\xEF\xBB\xBF \t\r\n");
    return is_binary(bytes) || (g_str_has_prefix(first, "solid") && strstr(first, "facet"));
}

static bool read_binary(const guint8 *data, BtCadModel *model, GError **error)
{
    const size_t n = read_u32(data + 80);
    for (size_t k = 0; k < 3 * n; k++) {
        float at[3];
        for (size_t c = 0; c < 3; c++) {
            const guint32 bits =
                read_u32(data + HEADER_BYTES + k / 3 * FACET_BYTES + 12 * (1 + k % 3) + 4 * c);
            memcpy(&at[c], &bits, sizeof bits);
        }
        if (!bt_cad_model_add_corner(model, (BtXYZ){at[0], at[1], at[2]}, error))
            return false;
    }
    return true;
}

static BtXYZ read_corner(char **text)
{
    double at[3];
    for (size_t c = 0; c < 3; c++) {
        const char *before = *text;
        at[c] = g_ascii_strtod(before, text);
        if (*text == before || (**text && !g_ascii_isspace(**text)))
            at[c] = NAN;
    }
    return (BtXYZ){at[0], at[1], at[2]};
}

static bool is_word(const char *text, size_t length, const char *word)
{
    return length == strlen(word) && g_ascii_strncasecmp(text, word, length) == 0;
}

static bool read_text(GBytes *bytes, BtCadModel *model, GError **error)
{
    static const char BLANKS[] = "\xEF\xBB\xBF \t\r\n";
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_strdelimit(text, ",", '.');
    bool ended = false;
    for (char *at = text + strspn(text, BLANKS); *at; at += strspn(at, BLANKS)) {
        const char *word = at;
        const size_t n = strcspn(at, BLANKS);
        at += n;
        if (is_word(word, n, "vertex")) {
            ended = false;
            if (!bt_cad_model_add_corner(model, read_corner(&at), error))
                return false;
        } else if (is_word(word, n, "endfacet") && model->corners->len % 3 != 0) {
            return bt_fail(error, BT_ERROR_FORMAT, "facet %u does not have three corners",
                           model->corners->len / 3 + 1);
        } else if (is_word(word, n, "solid") || is_word(word, MIN(n, 8), "endsolid")) {
            g_autofree char *name = g_strndup(at, strcspn(at, "\r\n"));
            at += strlen(name);
            ended = n > 5;
            if (!ended)
                bt_cad_model_start_part(model, name);
        }
    }
    return (model->corners->len % 3 == 0 && model->corners->len > 0 && ended) ||
           bt_fail(error, BT_ERROR_FORMAT, "the mesh is cut short at facet %u",
                   model->corners->len / 3 + 1);
}

bool bt_stl_read(BtReading *reading, GBytes *bytes, GError **error)
{
    g_autoptr(BtCadModel) model = bt_cad_model_new();
    const bool ok = is_binary(bytes) ? read_binary(g_bytes_get_data(bytes, NULL), model, error)
                                     : read_text(bytes, model, error);
    return ok && bt_mesh_build(reading, model, error);
}
