/* A GHS geometry file: which of its components make up the hull. It is in feet, and its
 * longitudinal coordinate grows aft. */
#include "core/base/language.h"
#include "core/import/ghs-shape.h"
#include "core/import/outline-hull.h"
#include "core/import/readers.h"

#include <math.h>
#include <string.h>

/* A component shorter than this share of the main one is an appendage. */
static const double SHORTEST_HULL = 0.2;

/* Sizes that differ by less than this share are the same. */
static const double ALIKE = 0.01;

/* Metres between the two sections at a step: the 0.01 ft that the format asks for. */
static const double STEP = 0.003048;

enum { MOST_SOLIDS = 200 };

bool bt_is_ghs(const char *text)
{
    for (const char *star = strstr(text, "\n*"); star; star = strstr(star + 1, "\n*"))
        if (star[2 + strspn(star + 2, " ")] == '\n')
            return strstr(star, "\n**") != NULL || star - text < 1200;
    return false;
}

/* The components that add buoyancy, and what has been taken from them so far. */
typedef struct {
    const BtGhsSolid *solids;
    size_t n;
    bool taken[MOST_SOLIDS];
    double centre; /* the file's y of the hull's centreline */
    GArray *outlines;
} Choice;

static BtXYZ size_of(const BtGhsSolid *s)
{
    return (BtXYZ){s->high.x - s->low.x, s->high.y - s->low.y, s->high.z - s->low.z};
}

static bool is_in_hull_part(const BtGhsSolid *s)
{
    const char *part = s->component->part;
    return g_ascii_strncasecmp(part, "HULL", 4) == 0 && !g_ascii_isalpha(part[4]);
}

/* Whether `a` carries `b`, as a hull does a deckhouse or a catamaran's bridge deck. */
static bool carries(const BtGhsSolid *a, const BtGhsSolid *b)
{
    return (a->low.z + a->high.z) / 2 <= b->low.z && a->volume > 0.15 * b->volume &&
           fmin(a->high.x, b->high.x) - fmax(a->low.x, b->low.x) > size_of(b).x / 2;
}

/* The largest solid, of the part called HULL if there is one; or else the largest that carries it.
 */
static const BtGhsSolid *find_main(const Choice *c)
{
    const BtGhsSolid *largest = c->solids, *below = NULL;
    for (const BtGhsSolid *s = c->solids; s < c->solids + c->n; s++)
        if (is_in_hull_part(s) == is_in_hull_part(largest) ? s->volume > largest->volume
                                                           : is_in_hull_part(s))
            largest = s;
    for (const BtGhsSolid *s = c->solids; s < c->solids + c->n; s++)
        if (carries(s, largest) && (!below || s->volume > below->volume))
            below = s;
    return below ? below : largest;
}

/* Whether the two are alike, but for their places athwartships. */
static bool are_alike(const BtGhsSolid *a, const BtGhsSolid *b)
{
    const BtXYZ size = size_of(a);
    return fabs(a->low.x - b->low.x) + fabs(a->high.x - b->high.x) <= ALIKE * size.x &&
           fabs(a->low.z - b->low.z) + fabs(a->high.z - b->high.z) <= ALIKE * size.z &&
           fabs(size.y - size_of(b).y) <= ALIKE * size.y &&
           fabs(a->volume - b->volume) <= ALIKE * a->volume;
}

/* Midway between the main solid and those like it. A lone shape that starts near its own centreline
 * is a half, whatever its side says. */
static double find_centre(const Choice *c, const BtGhsSolid *main_solid)
{
    double low = main_solid->low.y, high = main_solid->high.y;
    for (const BtGhsSolid *s = c->solids; s < c->solids + c->n; s++)
        if (are_alike(main_solid, s)) {
            low = fmin(low, s->low.y);
            high = fmax(high, s->high.y);
        }
    const double breadth = high - low, shift = main_solid->shift;
    const bool alone = breadth == size_of(main_solid).y;
    const bool half = alone && fmin(fabs(low - shift), fabs(high - shift)) < 0.1 * breadth;
    const double centre = half ? shift : (low + high) / 2;
    return fabs(centre) > ALIKE * breadth ? centre : 0;
}

static bool is_centred(const Choice *c, const BtGhsSolid *s)
{
    return fabs(bt_ghs_middle(s) - c->centre) <= ALIKE * size_of(s).y;
}

/* The index of another solid that is this one's mirror image; c->n if there is none. */
static size_t find_image(const Choice *c, const BtGhsSolid *s)
{
    for (size_t k = 0; k < c->n && !is_centred(c, s); k++)
        if (are_alike(s, &c->solids[k]) && fabs(bt_ghs_middle(s) + bt_ghs_middle(&c->solids[k]) -
                                                2 * c->centre) <= 2 * ALIKE * size_of(s).y)
            return k;
    return c->n;
}

static void mark_taken(Choice *c, const BtGhsSolid *s)
{
    const size_t image = find_image(c, s);
    c->taken[s - c->solids] = true;
    if (image < c->n)
        c->taken[image] = true;
}

static void append_outline(GArray *outlines, const BtOutline *from, double x)
{
    g_array_append_vals(bt_outlines_add(outlines, x)->vertices, from->vertices->data,
                        from->vertices->len);
}

/* How far two sections differ in their bounds, as a share of the larger's size. */
static double misfit(const BtOutline *first, const BtOutline *second)
{
    const BtExtent a = bt_run_extent(first->vertices), b = bt_run_extent(second->vertices);
    const double inner = fmax(fmin(a.low.y, b.low.y), 0), outer = fmax(a.high.y, b.high.y);
    const double across = fabs(a.high.y - b.high.y) + fabs(fmax(a.low.y, 0) - fmax(b.low.y, 0));
    const double up = fabs(a.low.z - b.low.z) + fabs(a.high.z - b.high.z);
    return fmax(across / (outer - inner), up / (fmax(a.high.z, b.high.z) - fmin(a.low.z, b.low.z)));
}

/* Adds the solid to `hull` if it starts where that ends, with a section much like the last one. */
static bool join(const Choice *c, const BtGhsSolid *s, GArray *hull)
{
    const double aft = g_array_index(hull, BtOutline, 0).x,
                 fore = g_array_index(hull, BtOutline, hull->len - 1).x;
    const bool ahead = s->low.x + s->high.x > aft + fore;
    const double gap = ahead ? s->low.x - fore : aft - s->high.x;
    if (!(fabs(gap) <= ALIKE * (fore - aft)) || s->sections->len < 2)
        return false;
    g_autoptr(GArray) own = bt_ghs_solid_outlines(s, c->centre);
    const BtOutline *first = &g_array_index(own, BtOutline, ahead ? 0 : own->len - 1);
    const double step = misfit(first, &g_array_index(hull, BtOutline, ahead ? hull->len - 1 : 0));
    if (!(step < 0.6))
        return false;
    const double limit = ahead ? fore + STEP : aft - STEP;
    if (gap <= STEP && step > ALIKE)
        append_outline(hull, first, limit);
    for (size_t i = 0; i < own->len; i++) {
        const BtOutline *outline = &g_array_index(own, BtOutline, i);
        if (ahead ? outline->x > limit : outline->x < limit)
            append_outline(hull, outline, outline->x);
    }
    bt_outlines_merge(hull);
    return true;
}

/* Takes a solid as a hull, with those of its part that continue it forward and aft. */
static void take_hull(Choice *c, const BtGhsSolid *first)
{
    g_autoptr(GArray) hull = bt_ghs_solid_outlines(first, c->centre);
    mark_taken(c, first);
    for (bool grown = hull->len > 0; grown;) {
        grown = false;
        for (const BtGhsSolid *s = c->solids; s < c->solids + c->n; s++)
            if (!c->taken[s - c->solids] && s->component->part == first->component->part &&
                join(c, s, hull)) {
                mark_taken(c, s);
                grown = true;
            }
    }
    for (size_t i = 0; i < hull->len; i++)
        append_outline(c->outlines, &g_array_index(hull, BtOutline, i),
                       g_array_index(hull, BtOutline, i).x);
}

/* The half-breadths between which a solid lies. */
static void span_of(const Choice *c, const BtGhsSolid *s, double span[2])
{
    const double low = s->low.y - c->centre, high = s->high.y - c->centre;
    span[0] = fmax(0, fmax(low, -high));
    span[1] = fmax(high, -low);
}

/* Whether a solid is a hull of its own beside those already taken, and not an appendage. */
static bool stands_apart(const Choice *c, const BtGhsSolid *s, const BtGhsSolid *main_solid)
{
    double own[2], other[2];
    span_of(c, s, own);
    bool apart = size_of(s).x > SHORTEST_HULL * size_of(main_solid).x &&
                 s->low.z < main_solid->high.z && (is_centred(c, s) || find_image(c, s) < c->n);
    for (size_t k = 0; k < c->n; k++) {
        span_of(c, &c->solids[k], other);
        apart &= !c->taken[k] || own[0] > other[1] || own[1] < other[0];
    }
    return apart;
}

static void note_choice(BtReading *reading, const Choice *c)
{
    double volume = 0;
    for (size_t k = 0; k < c->n; k++)
        volume += c->taken[k] ? c->solids[k].volume : 0;
    for (size_t k = 0; k < c->n; k++) {
        const BtGhsSolid *s = &c->solids[k];
        g_autofree char *sized =
            g_strdup_printf(_("%s (%s %% of the hull's volume)"), s->component->name,
                            bt_number_fixed(volume > 0 ? 100 * s->volume / volume : 0, 1).text);
        if (!c->taken[k])
            bt_reading_remark(
                reading,
                _("buoyant components left out, as they neither continue the hull nor "
                  "are a pair beside it"),
                sized);
        else if (s->component->effect != 1)
            bt_reading_remark(reading,
                              _("read whole, though the file counts only part of their volume"),
                              s->component->name);
    }
    if (c->centre != 0)
        bt_note(reading->import->notes,
                "the hull stands %s m off the centreline in the file, and was read as if on it",
                bt_number_brief(fabs(c->centre)).text);
}

/* Fills `solids` from the components that add buoyancy, and names the others. If no part displaces
 * water, unlisted components are taken to. */
static bool read_solids(BtReading *reading, BtGhsText *text, const GArray *components, BtUnit unit,
                        GArray *solids, GError **error)
{
    static const char *const REMARKS[] = {
        [BT_GHS_DISPLACER] = N_("components left out, as they add no buoyancy or deduct it"),
        [BT_GHS_UNLISTED] = N_("shapes and components left out, as they are in no part"),
        [BT_GHS_TANK] = N_("tanks left out"),
        [BT_GHS_SAIL] = N_("windage left out")};
    BtGhsKind wanted = BT_GHS_UNLISTED;
    for (size_t k = 0; k < components->len; k++)
        wanted = MIN(wanted, g_array_index(components, BtGhsComponent, k).kind);
    for (size_t k = 0; k < components->len; k++) {
        const BtGhsComponent *component = &g_array_index(components, BtGhsComponent, k);
        if (component->kind != wanted || component->effect <= 0) {
            bt_reading_remark(reading, _(REMARKS[component->kind]), component->name);
            continue;
        }
        if (solids->len == MOST_SOLIDS)
            return bt_fail(error, BT_ERROR_FORMAT, "it is over the limit of %d buoyant components",
                           MOST_SOLIDS);
        g_array_set_size(solids, solids->len + 1);
        if (!bt_ghs_solid_read(&g_array_index(solids, BtGhsSolid, solids->len - 1), text, component,
                               unit, error))
            return false;
    }
    return solids->len > 0 ||
           bt_fail(error, BT_ERROR_FORMAT, "it has no hull: none of its parts displaces water");
}

/* Appends the outlines of the main hull, and of each other that stands beside it. */
static bool read_hulls(BtReading *reading, BtGhsText *text, const GArray *components, BtUnit unit,
                       GArray *outlines, GError **error)
{
    g_autoptr(GArray) solids = g_array_new(false, true, sizeof(BtGhsSolid));
    g_array_set_clear_func(solids, bt_ghs_solid_clear);
    if (!read_solids(reading, text, components, unit, solids, error))
        return false;
    Choice c = {&g_array_index(solids, BtGhsSolid, 0), solids->len, .outlines = outlines};
    const BtGhsSolid *main_solid = find_main(&c);
    c.centre = find_centre(&c, main_solid);
    for (const BtGhsSolid *next = main_solid; next;) {
        take_hull(&c, next);
        next = NULL;
        for (const BtGhsSolid *s = c.solids; s < c.solids + c.n; s++)
            if (!c.taken[s - c.solids] && (!next || s->volume > next->volume) &&
                stands_apart(&c, s, main_solid))
                next = s;
    }
    note_choice(reading, &c);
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
    bool metric = false, freeship = false, ended = false;
    for (size_t k = 0; k < text.n; k++) {
        g_strstrip(lines[k]);
        g_autofree char *lower = k < 20 ? g_ascii_strdown(lines[k], -1) : NULL;
        ended |= g_str_has_prefix(lines[k], "****");
        metric |= lower && strcmp(lower, "p:m") == 0;
        freeship |=
            lower && lower[0] == '\\' && (strstr(lower, "free!ship") || strstr(lower, "freeship"));
    }
    if (!ended)
        bt_note(reading->import->notes, "the file lacks its last line, ****, and may be cut short");
    if (metric && freeship && !reading->options.units.known)
        bt_reading_need(reading, BT_NEED_UNITS,
                        "GHS files are in feet, but FREE!ship Plus writes metres: give --units m "
                        "or --units ft");
    const BtUnit unit = bt_unit_or(reading->options.units, BT_UNIT_FT);
    g_string_append_printf(reading->layout, _("GHS geometry in %s"), bt_unit_symbol(unit));
    g_autoptr(GArray) outlines = bt_outlines_new();
    g_autoptr(GArray) components = bt_ghs_components(&text, error);
    if (!components || !read_hulls(reading, &text, components, unit, outlines, error))
        return false;
    choose_origin(reading, outlines);
    const BtParticulars ship = {.name = g_ascii_strcasecmp(lines[0], "untitled") ? lines[0] : "",
                                .notation =
                                    metric || unit != BT_UNIT_FT ? BT_NOTATION_M : BT_NOTATION_FT};
    return bt_hull_set_particulars(reading->hull, &ship, error) &&
           bt_outlines_build(reading, outlines, false, error);
}
