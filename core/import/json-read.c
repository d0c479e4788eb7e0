/* Offsets in JSON: the table of vessel.js, a table of lengths, a list of frames that are each a
 * list of points, or one list of points. */
#include "core/base/language.h"
#include "core/import/layouts/layouts.h"
#include "core/import/outline-hull.h"
#include "core/import/readers.h"
#include "core/import/table/heading.h"

#include <json-glib/json-glib.h>
#include <string.h>

/* The parser recurses, and takes about 100 bytes a value. */
enum { DEEPEST = 32, MOST_VALUES = 2000000 };

static const char BLANKS[] = " \t\r\n";

/* Skips the comments, or the Markdown fence, that may come first. */
static const char *start_of(const char *text)
{
    text += strspn(text, BLANKS);
    while (g_str_has_prefix(text, "//") || g_str_has_prefix(text, "```") || *text == '#') {
        text += strcspn(text, "\r\n");
        text += strspn(text, BLANKS);
    }
    return text;
}

bool bt_is_json(const char *text)
{
    text = start_of(text);
    const char *next = *text ? text + 1 + strspn(text + 1, BLANKS) : text;
    /* A table's first heading may be a unit in square brackets. */
    return (*text == '{' && *next == '"') || (*text == '[' && (*next == '{' || *next == '['));
}

static bool check_size(const char *text, GError **error)
{
    size_t depth = 0, values = 0;
    bool quoted = false;
    for (; *text && depth <= DEEPEST && values <= MOST_VALUES; text++) {
        if (quoted && *text == '\\' && text[1])
            text++;
        else if (*text == '"')
            quoted = !quoted;
        else if (!quoted && (*text == '[' || *text == '{'))
            depth++;
        else if (!quoted && (*text == ']' || *text == '}'))
            depth -= depth > 0;
        else if (!quoted && *text == ',')
            values++;
    }
    return !*text ||
           bt_fail(error, BT_ERROR_FORMAT, "the JSON is over the limit of %d levels and %d values",
                   DEEPEST, MOST_VALUES);
}

static JsonArray *array_of(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

/* NAN if it is not one, bare or in quotation marks. */
static double number_of(JsonNode *node)
{
    const GType type =
        node && JSON_NODE_HOLDS_VALUE(node) ? json_node_get_value_type(node) : G_TYPE_NONE;
    double quoted;
    if (type == G_TYPE_STRING)
        return bt_number_parse(json_node_get_string(node), &quoted) ? quoted : NAN;
    return type == G_TYPE_DOUBLE || type == G_TYPE_INT64 ? json_node_get_double(node) : NAN;
}

/* The first member that has one of these names, in any letter case; NULL if there is none. */
static JsonNode *member(JsonNode *node, const char *names)
{
    if (!node || !JSON_NODE_HOLDS_OBJECT(node))
        return NULL;
    g_auto(GStrv) wanted = g_strsplit(names, " ", -1);
    for (char **name = wanted; *name; name++) {
        JsonObjectIter members;
        const char *key;
        JsonNode *value;
        for (json_object_iter_init(&members, json_node_get_object(node));
             json_object_iter_next(&members, &key, &value);)
            if (g_ascii_strcasecmp(key, *name) == 0)
                return value;
    }
    return NULL;
}

/* Appends the objects, at any depth, that have a member with one of these names. */
static void find_holders(JsonNode *node, const char *names, GPtrArray *holders)
{
    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    g_ptr_array_add(queue, node);
    for (size_t k = 0; k < queue->len; k++) {
        JsonNode *next = queue->pdata[k];
        if (member(next, names)) {
            g_ptr_array_add(holders, next);
        } else if (JSON_NODE_HOLDS_OBJECT(next)) {
            g_autoptr(GList) values = json_object_get_values(json_node_get_object(next));
            for (const GList *value = values; value; value = value->next)
                g_ptr_array_add(queue, value->data);
        }
    }
}

/* Takes the unit that the object nearest the root states, unless the user gave one. */
static bool read_unit(BtReading *reading, JsonNode *root, GError **error)
{
    g_autoptr(GPtrArray) holders = g_ptr_array_new();
    find_holders(root, "units unit", holders);
    JsonNode *stated = holders->len > 0 ? member(holders->pdata[0], "units unit") : NULL;
    stated = member(stated, "length") ? member(stated, "length") : stated;
    const char *name =
        stated && JSON_NODE_HOLDS_VALUE(stated) ? json_node_get_string(stated) : NULL;
    BtKnownUnit *unit = &reading->options.units;
    if (unit->known || !name || strcmp(name, "SI") == 0 || g_ascii_strcasecmp(name, "metric") == 0)
        return true;
    g_autofree char *heading = g_strconcat("(", name, ")", NULL);
    *unit = bt_heading_parse(heading, false).unit;
    return unit->known ||
           bt_fail(error, BT_ERROR_FORMAT, "'%s' is not a unit of length: give --units", name);
}

/* An empty sheet that the import owns. */
static BtCells *new_sheet(BtReading *reading)
{
    BtCells *cells = bt_cells_new("");
    reading->import->workbook = bt_workbook_new();
    g_ptr_array_add(reading->import->workbook, cells);
    return cells;
}

static bool put_axis(BtCells *cells, JsonArray *axis, double scale, bool is_row, GError **error)
{
    for (guint k = 0; k < json_array_get_length(axis); k++) {
        const double value = scale * number_of(json_array_get_element(axis, k));
        if (!isfinite(value))
            return bt_fail(error, BT_ERROR_FORMAT, "item %u of \"%s\" is not a number", k + 1,
                           is_row ? "waterlines" : "stations");
        if (!bt_cells_put(cells, is_row ? 0 : k + 1, is_row ? k + 1 : 0, (BtCell){NULL, value},
                          error))
            return false;
    }
    return true;
}

/* Puts row `line` of a table, which has n values: those of a waterline, or else of a station. */
static bool put_row(BtCells *cells, JsonArray *row, guint line, guint n, bool is_waterline,
                    double scale, GError **error)
{
    if (!row || json_array_get_length(row) != n)
        return bt_fail(
            error, BT_ERROR_FORMAT,
            is_waterline
                ? N_("row %u of \"table\" does not have one value for each of the %u stations")
                : N_("row %u of \"table\" does not have one value for each of the %u waterlines"),
            line + 1, n);
    for (guint i = 0; i < n; i++) {
        JsonNode *cell = json_array_get_element(row, i);
        const double y = scale * number_of(cell);
        if (JSON_NODE_HOLDS_NULL(cell))
            continue;
        if (!isfinite(y))
            return bt_fail(error, BT_ERROR_FORMAT, "item %u of row %u of \"table\" is not a number",
                           i + 1, line + 1);
        if (!bt_cells_put(cells, 1 + (is_waterline ? i : line), 1 + (is_waterline ? line : i),
                          (BtCell){NULL, y}, error))
            return false;
    }
    return true;
}

/* Its numbers are fractions of the length, the depth and half the beam. */
static bool read_vessel(BtReading *reading, JsonNode *hull, GError **error)
{
    JsonNode *sizes = member(hull, "attributes"), *offsets = member(hull, "halfBreadths");
    JsonArray *stations = array_of(member(offsets, "stations")),
              *waterlines = array_of(member(offsets, "waterlines")),
              *table = array_of(member(offsets, "table"));
    const double length = number_of(member(sizes, "LOA")), beam = number_of(member(sizes, "BOA")),
                 depth = number_of(member(sizes, "Depth"));
    if (!(length > 0 && beam > 0 && depth > 0))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "\"halfBreadths\" needs \"attributes\" beside it, with LOA, BOA and Depth");
    if (!stations || !waterlines || !table ||
        json_array_get_length(table) != json_array_get_length(waterlines))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "\"halfBreadths\" needs \"stations\", \"waterlines\", and a \"table\" with "
                       "a row for each waterline");
    BtCells *cells = new_sheet(reading);
    bool ok = bt_cells_put_text(cells, 0, 0, "x\\z", error) &&
              put_axis(cells, stations, length, false, error) &&
              put_axis(cells, waterlines, depth, true, error);
    for (guint j = 0; ok && j < json_array_get_length(table); j++)
        ok = put_row(cells, array_of(json_array_get_element(table, j)), j,
                     json_array_get_length(stations), true, beam / 2, error);
    if (!ok)
        return false;
    bt_reading_set_sheet(reading, cells);
    if (!bt_table_read(reading, reading->import->workbook, error))
        return false;
    g_string_assign(reading->layout, _("the half-breadths of a vessel.js hull"));
    return true;
}

static const char FRAMES[] = "frames sections stations profiles points";
static const char TABLE[] = "half_breadths halfBreadths offsets table";

/* Lists of stations and of waterlines, and a table with a row for each of one or the other. */
static bool read_grid(BtReading *reading, JsonNode *holder, GError **error)
{
    JsonArray *stations = array_of(member(holder, "stations")),
              *waterlines = array_of(member(holder, "waterlines")),
              *table = array_of(member(holder, TABLE));
    const guint n_rows = json_array_get_length(table), n_stations = json_array_get_length(stations),
                n_lines = json_array_get_length(waterlines);
    if (n_rows != n_stations && n_rows != n_lines)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "its table has %u rows, for %u stations and %u waterlines", n_rows,
                       n_stations, n_lines);
    if (n_stations == n_lines)
        bt_note(reading->import->notes, "it has as many waterlines as stations, and each row of "
                                        "its table was taken as a station");
    const bool by_lines = n_rows != n_stations;
    BtCells *cells = new_sheet(reading);
    bool ok = bt_cells_put_text(cells, 0, 0, "x\\z", error) &&
              put_axis(cells, stations, 1, false, error) &&
              put_axis(cells, waterlines, 1, true, error);
    for (guint j = 0; ok && j < n_rows; j++)
        ok = put_row(cells, array_of(json_array_get_element(table, j)), j,
                     by_lines ? n_stations : n_lines, by_lines, 1, error);
    return ok && bt_sheets_read(reading, reading->import->workbook, error);
}

static bool is_grid(JsonNode *holder)
{
    return array_of(member(holder, "stations")) && array_of(member(holder, "waterlines")) &&
           array_of(member(holder, TABLE));
}

/* A point is [y, z], [x, y, z] or an object. Its x is NAN if it gives none. */
static BtXYZ point_of(JsonNode *node)
{
    JsonArray *list = array_of(node);
    const guint n = list ? json_array_get_length(list) : 0;
    if (n != 2 && n != 3)
        return (BtXYZ){number_of(member(node, "x")), number_of(member(node, "y")),
                       number_of(member(node, "z"))};
    return (BtXYZ){n == 3 ? number_of(json_array_get_element(list, 0)) : NAN,
                   number_of(json_array_get_element(list, n - 2)),
                   number_of(json_array_get_element(list, n - 1))};
}

/* Whether the list starts with a point, and not with a frame. */
static bool is_list_of_points(JsonArray *list)
{
    const BtXYZ at =
        point_of(json_array_get_length(list) > 0 ? json_array_get_element(list, 0) : NULL);
    return !isnan(at.x + at.y + at.z);
}

static bool read_points(BtReading *reading, JsonArray *points, GError **error)
{
    BtCells *cells = new_sheet(reading);
    bool ok = true;
    for (size_t c = 0; ok && c < 3; c++)
        ok = bt_cells_put_text(cells, 0, c, (const char *[]){"x", "y", "z"}[c], error);
    for (guint k = 0; ok && k < json_array_get_length(points); k++) {
        const BtXYZ at = point_of(json_array_get_element(points, k));
        if (!isfinite(at.x + at.y + at.z))
            return bt_fail(error, BT_ERROR_FORMAT, "point %u lacks a number for x, y or z", k + 1);
        for (size_t c = 0; ok && c < 3; c++)
            ok = bt_cells_put(cells, k + 1, c, (BtCell){NULL, (double[]){at.x, at.y, at.z}[c]},
                              error);
    }
    reading->options.layout = BT_LAYOUT_POINTS;
    return ok && bt_sheets_read(reading, reading->import->workbook, error);
}

/* A frame is a list of points, or an object with one; or it has lists of y and of z. */
static bool read_frame(JsonNode *frame, BtUnit unit, GArray *outlines, GError **error)
{
    JsonArray *points = array_of(frame)
                            ? array_of(frame)
                            : array_of(member(frame, "points yz coords coordinates offsets"));
    JsonArray *y = array_of(member(frame, "y")), *z = array_of(member(frame, "z"));
    if (!points && !(y && z && json_array_get_length(y) == json_array_get_length(z)))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "it has neither \"points\", nor lists \"y\" and \"z\" of one length");
    double x = number_of(member(frame, "x position pos"));
    BtOutline *outline = NULL;
    for (guint k = 0; k < json_array_get_length(points ? points : y); k++) {
        const BtXYZ at = points ? point_of(json_array_get_element(points, k))
                                : (BtXYZ){NAN, number_of(json_array_get_element(y, k)),
                                          number_of(json_array_get_element(z, k))};
        x = isnan(x) ? at.x : x;
        if (!(fabs(x) + fabs(at.y) + fabs(at.z) < 1e3 * BT_MAX_LENGTH))
            return bt_fail(error, BT_ERROR_FORMAT, "point %u lacks a number for x, y or z", k + 1);
        if (fabs(at.x - x) > 1e-6 * MAX(fabs(x), 1))
            return bt_fail(error, BT_ERROR_FORMAT, "point %u is not at the frame's x", k + 1);
        outline = outline ? outline : bt_outlines_add(outlines, bt_in_metres(x, unit));
        bt_outline_add(outline, (BtVertex){{bt_in_metres(at.y, unit), bt_in_metres(at.z, unit)}});
    }
    return true;
}

static bool read_frames(BtReading *reading, JsonArray *frames, GError **error)
{
    if (is_list_of_points(frames))
        return read_points(reading, frames, error);
    const BtUnit unit = bt_unit_or(reading->options.units, BT_UNIT_M);
    g_autoptr(GArray) outlines = bt_outlines_new();
    for (guint i = 0; i < json_array_get_length(frames); i++)
        if (!read_frame(json_array_get_element(frames, i), unit, outlines, error)) {
            g_prefix_error(error, _("frame %u: "), i + 1);
            return false;
        }
    g_string_append_printf(reading->layout, _("frames of points in JSON, in %s"),
                           bt_unit_symbol(unit));
    return bt_outlines_build(reading, outlines, false, error);
}

/* Names the lists beside the hull's own, such as the points of a stem. */
static void note_unread(BtReading *reading, JsonNode *holder)
{
    const bool grid = is_grid(holder);
    const JsonNode *read[] = {member(holder, grid ? "stations" : FRAMES),
                              grid ? member(holder, "waterlines") : NULL,
                              grid ? member(holder, TABLE) : NULL};
    JsonObjectIter members;
    const char *key;
    JsonNode *value;
    for (json_object_iter_init_ordered(&members, json_node_get_object(holder));
         json_object_iter_next_ordered(&members, &key, &value);)
        if (value != read[0] && value != read[1] && value != read[2] &&
            (array_of(value) || member(value, "x")))
            bt_reading_remark(reading, _("members of the JSON left out"), key);
}

bool bt_json_read(BtReading *reading, const char *text, GError **error)
{
    g_autoptr(JsonParser) parser = json_parser_new_immutable();
    g_autoptr(GError) fault = NULL;
    if (!check_size(text, error))
        return false;
    /* What comes first is blanked, not cut, so that an error has the file's own line number. */
    g_autofree char *json = g_strchomp(g_strdup(text));
    for (size_t k = 0, n = (size_t)(start_of(json) - json); k < n; k++)
        json[k] = json[k] == '\n' ? '\n' : ' ';
    if (g_str_has_suffix(json, "```"))
        json[strlen(json) - 3] = '\0';
    if (!json_parser_load_from_data(parser, json, -1, &fault)) {
        const char *place = strchr(fault->message, ':');
        return bt_fail(error, BT_ERROR_FORMAT, "the JSON is damaged at line %s",
                       place ? place + 1 : fault->message);
    }
    JsonNode *root = json_parser_get_root(parser);
    if (array_of(root))
        return read_frames(reading, array_of(root), error);
    g_autoptr(GPtrArray) holders = g_ptr_array_new();
    find_holders(root, "halfBreadths", holders);
    const bool vessel = holders->len > 0 && !is_grid(holders->pdata[0]);
    if (holders->len == 0)
        find_holders(root, FRAMES, holders);
    if (holders->len > 1)
        bt_note(reading->import->notes, "it has %u hulls, and only the first was read",
                holders->len);
    if (vessel)
        return read_vessel(reading, holders->pdata[0], error);
    if (holders->len > 0 &&
        !read_unit(reading, member(holders->pdata[0], "units unit") ? holders->pdata[0] : root,
                   error))
        return false;
    if (holders->len > 0)
        note_unread(reading, holders->pdata[0]);
    if (holders->len > 0 && is_grid(holders->pdata[0]))
        return read_grid(reading, holders->pdata[0], error);
    JsonArray *frames = holders->len > 0 ? array_of(member(holders->pdata[0], FRAMES)) : NULL;
    return frames ? read_frames(reading, frames, error)
                  : bt_fail(error, BT_ERROR_FORMAT,
                            "it is JSON, but has neither the \"halfBreadths\" of vessel.js nor a "
                            "list of \"frames\" or \"points\"");
}
