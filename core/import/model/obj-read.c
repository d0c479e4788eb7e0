/* Reads a mesh in Wavefront OBJ. */
#include "core/import/model/model-hull.h"
#include "core/import/readers.h"
#include "core/math/polyline.h"

#include <string.h>

/* The text after the keyword, if the line starts with that; otherwise NULL. */
static char *after(char *line, const char *keyword)
{
    const size_t n = strlen(keyword);
    return strncmp(line, keyword, n) == 0 && (line[n] == ' ' || line[n] == '\t') ? line + n : NULL;
}

/* Whether a line starts with the letter, a blank and a number. */
static bool has_line(const char *data, size_t size, char letter)
{
    for (size_t k = 0; k + 4 < size; k++)
        if (data[k] == letter && (k == 0 || data[k - 1] == '\n' || data[k - 1] == '\r') &&
            (data[k + 1] == ' ' || data[k + 1] == '\t')) {
            size_t first = k + 2;
            while (first + 1 < size && data[first] == ' ')
                first++;
            if (g_ascii_isdigit(data[first]) || data[first] == '-' || data[first] == '.')
                return true;
        }
    return false;
}

bool bt_is_obj(GBytes *bytes)
{
    enum { HEAD = 20000 };
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    return size > 0 && !memchr(data, 0, MIN(size, HEAD)) && has_line(data, MIN(size, HEAD), 'v') &&
           (has_line(data, size, 'f') || g_strstr_len(data, (gssize)size, "\ncstype "));
}

static bool read_vertex(char *text, GArray *vertices, GError **error)
{
    double c[3];
    g_strdelimit(text, ",", '.');
    for (size_t k = 0; k < 3; k++) {
        const char *before = text;
        c[k] = g_ascii_strtod(before, &text);
        if (text == before || (*text && !g_ascii_isspace(*text)))
            return bt_fail(error, BT_ERROR_FORMAT, "a vertex needs three numbers");
    }
    const BtXYZ vertex = {c[0], c[1], c[2]};
    g_array_append_val(vertices, vertex);
    return vertices->len <= 3 * BT_MOST_FACETS ||
           bt_fail(error, BT_ERROR_FORMAT, "it is over the limit of %d facets", BT_MOST_FACETS);
}

static bool read_face(char *text, const GArray *vertices, BtCadModel *model, GError **error)
{
    g_autoptr(GArray) corners = bt_polyline_new();
    for (text += strspn(text, " \t"); *text; text += strspn(text, " \t")) {
        const gint64 index = g_ascii_strtoll(text, &text, 10), n = vertices->len;
        if (index == 0 || index > n || index < -n || !strchr("/ \t", *text))
            return bt_fail(error, BT_ERROR_FORMAT, "a face names a vertex that the file lacks");
        g_array_append_vals(corners,
                            bt_point(vertices, (size_t)(index > 0 ? index - 1 : n + index)), 1);
        text += strcspn(text, " \t");
    }
    return bt_cad_model_add_polygon(model, (const BtXYZ *)corners->data, corners->len, error);
}

static bool read_line(char *line, GArray *vertices, BtCadModel *model, GError **error)
{
    line[strcspn(line, "#")] = 0;
    line += strspn(line, " \t");
    if (after(line, "v"))
        return read_vertex(line + 1, vertices, error);
    if (after(line, "f"))
        return read_face(line + 1, vertices, model, error);
    if (after(line, "o") || after(line, "g"))
        bt_cad_model_start_part(model, line + 1);
    if (after(line, "surf"))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "free-form surfaces in OBJ are not read; export a polygon mesh, or IGES");
    if (after(line, "l") || after(line, "curv"))
        model->n_curve_points++;
    return true;
}

bool bt_obj_read(BtReading *reading, GBytes *bytes, GError **error)
{
    const size_t size = g_bytes_get_size(bytes);
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), size);
    if (strlen(text) < size)
        return bt_fail(error, BT_ERROR_FORMAT, "the mesh is damaged at byte %zu", strlen(text));
    g_autoptr(BtCadModel) model = bt_cad_model_new();
    g_autoptr(GArray) vertices = bt_polyline_new();
    size_t number = 1;
    for (char *line = text, *at = text; *line; number++) {
        char *end = at + strcspn(at, "\r\n");
        at = end + (*end != 0) + (end[0] == '\r' && end[1] == '\n');
        /* A backslash carries a line on. */
        if (end > line && end[-1] == '\\' && *end && *line != '#') {
            memset(end - 1, ' ', (size_t)(at - end) + 1);
            continue;
        }
        *end = 0;
        if (!read_line(line, vertices, model, error)) {
            g_prefix_error(error, "line %zu: ", number);
            return false;
        }
        line = at;
    }
    if (model->n_curve_points > 0)
        bt_note(reading->import->notes, "its faces were read, and its lines left out");
    return bt_mesh_build(reading, model, error);
}
