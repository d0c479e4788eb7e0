/* A GHS geometry file. It is in feet, and its longitudinal coordinate grows aft. A line "*" starts
 * a shape, which is a list of sections; a line "**" starts a component, which names a shape and
 * gives its origin. */
#include "core/import/outline.h"
#include "core/import/readers.h"

#include <math.h>
#include <string.h>

/* Radians. A polyline that turns by more has a knuckle; less would put knuckles in a tight bilge.
 */
static const double KNUCKLE_TURN = G_PI / 6;

typedef struct {
    char **lines;
    size_t n;
    size_t at; /* the next line to read */
} Text;

bool bt_is_ghs(const char *text)
{
    for (const char *star = strstr(text, "\n*"); star; star = strstr(star + 1, "\n*"))
        if (star[2 + strspn(star + 2, " ")] == '\n')
            return strstr(star, "\n**") != NULL || star - text < 1200;
    return false;
}

static const char *line_at(const Text *text, size_t k)
{
    return k < text->n ? text->lines[k] : "";
}

/* Reads the first `n` numbers of the next line. */
static bool read_numbers(Text *text, size_t n, double *numbers, const char *what, GError **error)
{
    g_auto(GStrv) fields = g_strsplit(line_at(text, text->at++), ",", (int)n + 1);
    for (size_t k = 0; k < n; k++)
        if (!fields[k] || !bt_number_parse(fields[k], &numbers[k]))
            return bt_fail(error, BT_ERROR_FORMAT, "line %zu should give %s%s", text->at, what,
                           text->at >= text->n ? ", but the file ends there" : "");
    return true;
}

/* GHS joins its points with straight lines. Many points stand for a curve, so only a sharp turn is
 * a knuckle; but with three or fewer off the centreline, every turn is. */
static void mark_knuckles(const BtOutline *outline)
{
    BtVertex *v = (BtVertex *)outline->vertices->data;
    size_t n_off_centreline = 0;
    for (size_t k = 0; k < outline->vertices->len; k++)
        n_off_centreline += v[k].at.y > 0;
    for (size_t k = 1; k + 1 < outline->vertices->len; k++) {
        const BtYZ a = {v[k].at.y - v[k - 1].at.y, v[k].at.z - v[k - 1].at.z},
                   b = {v[k + 1].at.y - v[k].at.y, v[k + 1].at.z - v[k].at.z};
        const double turn = fabs(atan2(a.y * b.z - a.z * b.y, a.y * b.y + a.z * b.z));
        v[k].knuckle = v[k].at.y != 0 && turn > (n_off_centreline <= 3 ? 0 : KNUCKLE_TURN);
    }
}

/* Appends an outline for each section of the shape at text->at. `shift` is the origin of its
 * component, in the file's unit. */
static bool read_shape(Text *text, const double shift[3], BtUnit unit, GArray *outlines,
                       GError **error)
{
    double n_sections, head[2], point[2];
    if (!read_numbers(text, 1, &n_sections, "the number of sections", error))
        return false;
    for (int i = 0; i < n_sections; i++) {
        if (!read_numbers(text, 2, head, "a section's place and its number of points", error))
            return false;
        BtOutline *outline = bt_outlines_add(outlines, 0 - bt_in_metres(head[0] + shift[0], unit));
        for (int k = 0; k < head[1]; k++) {
            if (!read_numbers(text, 2, point, "a point's breadth and height", error))
                return false;
            bt_outline_add(outline, (BtVertex){{bt_in_metres(point[0], unit),
                                                bt_in_metres(point[1] + shift[2], unit)}});
        }
        mark_knuckles(outline);
    }
    return true;
}

/* The line of the first component whose name starts with HULL, or else of the first of all. */
static size_t find_component(const Text *text)
{
    size_t first = SIZE_MAX;
    for (size_t k = 0; k < text->n; k++) {
        if (strcmp(text->lines[k], "**") != 0)
            continue;
        if (g_ascii_strncasecmp(line_at(text, k + 1), "HULL", 4) == 0)
            return k;
        first = MIN(first, k);
    }
    return first;
}

/* Sets text->at to the shape of that component, or to the first shape if there are no components,
 * and reads the component's origin into `shift`. */
static bool find_hull(BtReading *reading, Text *text, double shift[3], GError **error)
{
    const size_t component = find_component(text);
    const char *wanted = component == SIZE_MAX ? NULL : line_at(text, component + 5);
    text->at = component + 4;
    if (wanted && !read_numbers(text, 3, shift, "the component's origin", error))
        return false;
    text->at = SIZE_MAX;
    for (size_t k = 0; k < text->n; k++) {
        if (strcmp(text->lines[k], "*") != 0)
            continue;
        if (text->at == SIZE_MAX && (!wanted || strcmp(line_at(text, k + 1), wanted) == 0))
            text->at = k + 2;
        else
            bt_reading_remark(reading, "shapes left out, as Batten holds one hull",
                              line_at(text, k + 1));
    }
    if (shift[1] != 0)
        bt_note(reading->import->notes,
                "the hull stands off the centreline in the file, and was read as if on it");
    return text->at != SIZE_MAX ||
           bt_fail(error, BT_ERROR_FORMAT, "line %zu names a shape that is not in the file",
                   component + 6);
}

/* Measures x from the aftmost section, if the file's origin is over a fifth of the length from
 * it. */
static void choose_origin(BtReading *reading, GArray *outlines)
{
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < outlines->len; i++) {
        low = MIN(low, g_array_index(outlines, BtOutline, i).x);
        high = MAX(high, g_array_index(outlines, BtOutline, i).x);
    }
    if (!(fabs(low) > 0.2 * (high - low)) || outlines->len == 0)
        return;
    for (size_t i = 0; i < outlines->len; i++)
        g_array_index(outlines, BtOutline, i).x -= low;
    bt_note(reading->import->notes,
            "the file's origin is not at the stern; x is measured from the aftmost section");
}

bool bt_ghs_read(BtReading *reading, const char *contents, GError **error)
{
    g_auto(GStrv) lines = g_strsplit(contents, "\n", BT_MAX_ROWS);
    Text text = {lines, g_strv_length(lines)};
    bool metric = false, freeship = false;
    for (size_t k = 0; k < text.n; k++) {
        g_strstrip(lines[k]);
        g_autofree char *lower = k < 20 ? g_ascii_strdown(lines[k], -1) : NULL;
        metric |= lower && strcmp(lower, "p:m") == 0;
        freeship |=
            lower && lower[0] == '\\' && (strstr(lower, "free!ship") || strstr(lower, "freeship"));
    }
    if (metric && freeship && !reading->options.units.known)
        bt_reading_need(reading, BT_NEED_UNITS,
                        "GHS files are in feet, but FREE!ship Plus writes metres: give --units m "
                        "or --units ft");
    const BtUnit unit = bt_unit_or(reading->options.units, BT_UNIT_FT);
    g_string_append_printf(reading->layout, "GHS geometry in %s", bt_unit_symbol(unit));
    g_autoptr(GArray) outlines = bt_outlines_new();
    double shift[3] = {0, 0, 0};
    if (!find_hull(reading, &text, shift, error) ||
        !read_shape(&text, shift, unit, outlines, error))
        return false;
    choose_origin(reading, outlines);
    const BtParticulars ship = {.name = g_ascii_strcasecmp(lines[0], "untitled") ? lines[0] : "",
                                .notation =
                                    metric || unit != BT_UNIT_FT ? BT_NOTATION_M : BT_NOTATION_FT};
    return bt_hull_set_particulars(reading->hull, &ship, error) &&
           bt_outlines_build(reading, outlines, false, error);
}
