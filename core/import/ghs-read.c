/* A GHS geometry file. It is in feet, and its longitudinal coordinate grows aft. A line "*" starts
 * a shape, which is a list of sections; a line "**" starts a component, which names a shape and
 * gives its origin. */
#include "core/import/ghs-parts.h"
#include "core/import/outline-hull.h"
#include "core/import/readers.h"

#include <math.h>
#include <string.h>

/* Radians. A polyline that turns by more has a knuckle; less would put knuckles in a tight bilge.
 */
static const double KNUCKLE_TURN = G_PI / 6;

/* A component shorter than this share of the first is an appendage. */
static const double SHORTEST_HULL = 0.2;

bool bt_is_ghs(const char *text)
{
    for (const char *star = strstr(text, "\n*"); star; star = strstr(star + 1, "\n*"))
        if (star[2 + strspn(star + 2, " ")] == '\n')
            return strstr(star, "\n**") != NULL || star - text < 1200;
    return false;
}

/* GHS joins its points with straight lines. Many points stand for a curve, so only a sharp turn is
 * a knuckle; but with three or fewer off the centreline, every turn is. */
static void mark_knuckles(const BtOutline *outline)
{
    BtVertex *v = (BtVertex *)outline->vertices->data;
    size_t n_off_centreline = 0;
    for (size_t k = 0; k < outline->vertices->len; k++)
        n_off_centreline += v[k].at.y > 0;
    const size_t n = outline->vertices->len;
    for (size_t k = bt_run_is_loop(outline->vertices) ? 0 : 1; k + 1 < n; k++) {
        const double turn = bt_turn(v[k > 0 ? k - 1 : n - 2].at, v[k].at, v[k + 1].at);
        v[k].knuckle = v[k].at.y != 0 && turn > (n_off_centreline <= 3 ? 0 : KNUCKLE_TURN);
    }
}

/* Turns the half section, given about its own centreline, into the whole one. */
static void mirror(GArray *half)
{
    const size_t n = half->len;
    for (size_t k = n; k-- > 0;) {
        BtVertex v = *bt_vertex(half, k);
        v.at.y = -v.at.y;
        bt_run_add(half, v);
    }
}

/* Moves the section out by `y`. If it is then clear of the centreline, it gets the side that
 * closes it, which GHS leaves out. */
static void move_out(GArray *section, double y)
{
    for (size_t k = 0; k < section->len; k++)
        bt_vertex(section, k)->at.y += y;
    if (section->len > 2 && bt_run_extent(section).low.y > 0)
        bt_run_add(section, *bt_vertex(section, 0));
}

/* Appends an outline for each section of the component. */
static bool read_shape(BtGhsText *text, const BtGhsComponent *component, BtUnit unit,
                       GArray *outlines, GError **error)
{
    const double *shift = component->origin;
    double n_sections, head[2], point[2];
    text->at = component->shape + 2;
    if (!bt_ghs_numbers(text, 1, &n_sections, "the number of sections", error))
        return false;
    for (int i = 0; i < n_sections; i++) {
        if (!bt_ghs_numbers(text, 2, head, "a section's place and its number of points", error))
            return false;
        BtOutline *outline = bt_outlines_add(outlines, 0 - bt_in_metres(head[0] + shift[0], unit));
        for (int k = 0; k < head[1]; k++) {
            if (!bt_ghs_numbers(text, 2, point, "a point's breadth and height", error))
                return false;
            bt_outline_add(outline, (BtVertex){{bt_in_metres(point[0], unit),
                                                bt_in_metres(point[1] + shift[2], unit)}});
        }
        if (component->paired && component->side == 0)
            mirror(outline->vertices);
        if (component->paired)
            move_out(outline->vertices, bt_in_metres(fabs(shift[1]), unit));
        mark_knuckles(outline);
    }
    return true;
}

/* The length of some outlines, and the half-breadths between which they lie. */
typedef struct {
    double length, inner, outer;
} Span;

static Span span_of(const GArray *outlines)
{
    Span span = {0, INFINITY, 0};
    for (size_t i = 0; i < outlines->len; i++) {
        const BtOutline *outline = &g_array_index(outlines, BtOutline, i);
        const BtExtent e = bt_run_extent(outline->vertices);
        span = (Span){fmax(span.length, fabs(outline->x - g_array_index(outlines, BtOutline, 0).x)),
                      fmin(span.inner, e.low.y), fmax(span.outer, e.high.y)};
    }
    return span;
}

/* Whether a component is a hull of its own beside those already read, and not an appendage. */
static bool stands_apart(Span span, const GArray *spans)
{
    bool apart = span.length > SHORTEST_HULL * g_array_index(spans, Span, 0).length;
    for (size_t k = 0; k < spans->len; k++)
        apart &= span.inner > g_array_index(spans, Span, k).outer ||
                 span.outer < g_array_index(spans, Span, k).inner;
    return apart;
}

/* Appends the outlines of the first component, and of each other that is a hull beside it. */
static bool read_hulls(BtReading *reading, BtGhsText *text, const GArray *components, BtUnit unit,
                       GArray *outlines, GError **error)
{
    g_autoptr(GArray) spans = g_array_new(false, false, sizeof(Span));
    g_autofree bool *is_read = g_new0(bool, text->n);
    for (size_t k = 0; k < components->len; k++) {
        const BtGhsComponent *component = &g_array_index(components, BtGhsComponent, k);
        const bool off_centre = !component->paired && component->origin[1] != 0;
        g_autoptr(GArray) own = bt_outlines_new();
        if (!read_shape(text, component, unit, own, k == 0 ? error : NULL) && k == 0)
            return false;
        const Span span = span_of(own);
        if (k > 0 &&
            (off_centre || !stands_apart(span, spans) || (!component->paired && span.inner > 0)))
            continue;
        if (off_centre)
            bt_note(reading->import->notes,
                    "the hull stands off the centreline in the file, and was read as if on it");
        g_array_append_val(spans, span);
        is_read[component->shape] = true;
        for (size_t i = 0; i < own->len; i++) {
            const BtOutline *from = &g_array_index(own, BtOutline, i);
            g_array_append_vals(bt_outlines_add(outlines, from->x)->vertices, from->vertices->data,
                                from->vertices->len);
        }
    }
    for (size_t k = 0; k + 1 < text->n; k++)
        if (strcmp(text->lines[k], "*") == 0 && !is_read[k])
            bt_reading_remark(reading, "shapes left out, as they are not hulls",
                              text->lines[k + 1]);
    return true;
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
    BtGhsText text = {lines, g_strv_length(lines)};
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
    g_autoptr(GArray) components = bt_ghs_hull_components(&text, error);
    if (!components || !read_hulls(reading, &text, components, unit, outlines, error))
        return false;
    choose_origin(reading, outlines);
    const BtParticulars ship = {.name = g_ascii_strcasecmp(lines[0], "untitled") ? lines[0] : "",
                                .notation =
                                    metric || unit != BT_UNIT_FT ? BT_NOTATION_M : BT_NOTATION_FT};
    return bt_hull_set_particulars(reading->hull, &ship, error) &&
           bt_outlines_build(reading, outlines, false, error);
}
