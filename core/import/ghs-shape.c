#include "core/import/ghs-shape.h"

#include "core/base/language.h"
#include "core/base/list.h"

#include <math.h>

/* Radians. A polyline that turns by more has a knuckle; less would put knuckles in a tight bilge.
 */
static const double KNUCKLE_TURN = G_PI / 6;

/* A shape nearer to the centreline than this share of its breadth is a half, open towards it. */
static const double LEAST_GAP = 0.02;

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

static bool read_sections(BtGhsText *text, const BtGhsComponent *component, BtUnit unit,
                          GArray *sections, GError **error)
{
    const double *shift = component->origin;
    double n_sections, head[2], point[2];
    text->at = component->shape + 2;
    if (!bt_ghs_numbers(text, 1, &n_sections, _("the number of sections"), error))
        return false;
    for (int i = 0; i < n_sections; i++) {
        if (!bt_ghs_numbers(text, 2, head, _("a section's place and its number of points"), error))
            return false;
        BtOutline *outline = bt_outlines_add(sections, 0 - bt_in_metres(head[0] + shift[0], unit));
        for (int k = 0; k < head[1]; k++) {
            if (!bt_ghs_numbers(text, 2, point, _("a point's breadth and height"), error))
                return false;
            bt_outline_add(outline, (BtVertex){{bt_in_metres(point[0], unit),
                                                bt_in_metres(point[1] + shift[2], unit)}});
        }
    }
    return true;
}

static int compare_places(const void *a, const void *b)
{
    return bt_compare_doubles(&((const BtOutline *)a)->x, &((const BtOutline *)b)->x);
}

/* Widens the solid's bounds to hold the section, and returns the section's area. */
static double measure(BtGhsSolid *solid, const BtOutline *section)
{
    if (section->vertices->len == 0)
        return 0;
    const double side = solid->component->side;
    const BtExtent e = bt_run_extent(section->vertices);
    const double reach = fmax(e.high.y, -e.low.y);
    const double low = side == 0 ? -reach : fmin(side * e.low.y, side * e.high.y);
    const double high = side == 0 ? reach : fmax(side * e.low.y, side * e.high.y);
    solid->low = (BtXYZ){fmin(solid->low.x, section->x), fmin(solid->low.y, solid->shift + low),
                         fmin(solid->low.z, e.low.z)};
    solid->high = (BtXYZ){fmax(solid->high.x, section->x), fmax(solid->high.y, solid->shift + high),
                          fmax(solid->high.z, e.high.z)};
    return fabs(bt_run_area(section->vertices, side != 0)) * (side == 0 ? 2 : 1);
}

bool bt_ghs_solid_read(BtGhsSolid *solid, BtGhsText *text, const BtGhsComponent *component,
                       BtUnit unit, GError **error)
{
    *solid = (BtGhsSolid){component,
                          bt_outlines_new(),
                          bt_in_metres(component->origin[1], unit),
                          {INFINITY, INFINITY, INFINITY},
                          {-INFINITY, -INFINITY, -INFINITY}};
    if (!read_sections(text, component, unit, solid->sections, error))
        return false;
    g_array_sort(solid->sections, compare_places);
    double last_area = 0;
    for (size_t i = 0; i < solid->sections->len; i++) {
        const BtOutline *section = &g_array_index(solid->sections, BtOutline, i);
        const double area = measure(solid, section);
        solid->volume += i > 0 ? (section->x - section[-1].x) * (area + last_area) / 2 : 0;
        last_area = area;
    }
    return true;
}

void bt_ghs_solid_clear(void *solid)
{
    g_clear_pointer(&((BtGhsSolid *)solid)->sections, g_array_unref);
}

GArray *bt_ghs_solid_outlines(const BtGhsSolid *solid, double centre)
{
    const double side = solid->component->side, breadth = solid->high.y - solid->low.y;
    const double offset = bt_ghs_middle(solid) - centre,
                 outwards = offset < -0.01 * breadth ? -1 : 1;
    const double shift = outwards * (solid->shift - centre);
    const bool is_half = side == 0 && fabs(shift) <= 0.01 * breadth;
    /* A section that is clear of the centreline gets the side that closes it, which GHS leaves out.
     */
    const bool closes = !is_half && (side == 0 || fabs(offset) > (0.5 + LEAST_GAP) * breadth);
    GArray *outlines = bt_outlines_new();
    for (size_t i = 0; i < solid->sections->len; i++) {
        const BtOutline *from = &g_array_index(solid->sections, BtOutline, i);
        BtOutline *outline = bt_outlines_add(outlines, from->x);
        GArray *run =
            g_array_append_vals(outline->vertices, from->vertices->data, from->vertices->len);
        if (side == 0 && !is_half)
            mirror(run);
        for (size_t k = 0; k < run->len && !is_half; k++) {
            const double y = shift + (side == 0 ? 1 : side * outwards) * bt_vertex(run, k)->at.y;
            bt_vertex(run, k)->at.y = fabs(y) < 1e-9 * breadth ? 0 : y;
        }
        if (closes && run->len > 2 && bt_run_extent(run).low.y > 0)
            bt_run_add(run, *bt_vertex(run, 0));
        mark_knuckles(outline);
    }
    return outlines;
}
