#include "core/import/outline.h"

#include <math.h>

/* Coordinates that differ by less than this share of a section's size are taken as equal. It is
 * above the rounding error of the floats in a mesh. */
static const double RELATIVE_TOLERANCE = 1e-6;

/* Inward run per unit of rise. A deck is flatter than the first, and the side just below its edge
 * is steeper than the second. Closer values would take more tumblehome for a deck. */
static const double LEAST_DECK_RUN = 3, MOST_SIDE_RUN = 0.7;

static void outline_clear(void *outline)
{
    g_array_unref(((BtOutline *)outline)->vertices);
}

GArray *bt_outlines_new(void)
{
    GArray *outlines = g_array_new(false, false, sizeof(BtOutline));
    g_array_set_clear_func(outlines, outline_clear);
    return outlines;
}

BtOutline *bt_outlines_add(GArray *outlines, double x)
{
    const BtOutline outline = {x, g_array_new(false, false, sizeof(BtVertex))};
    g_array_append_val(outlines, outline);
    return &g_array_index(outlines, BtOutline, outlines->len - 1);
}

static BtVertex *vertex(const GArray *vertices, size_t k)
{
    return &g_array_index(vertices, BtVertex, k);
}

static int compare_heights(const void *first, const void *second)
{
    const BtYZ a = ((const BtVertex *)first)->at, b = ((const BtVertex *)second)->at;
    return a.z != b.z ? (a.z > b.z) - (a.z < b.z) : (a.y > b.y) - (a.y < b.y);
}

/* The index of the first vertex above z, by binary search; sorted->len if there is none. */
static size_t first_above(const GArray *sorted, double z)
{
    size_t low = 0;
    for (size_t high = sorted->len; low < high;) {
        const size_t middle = (low + high) / 2;
        if (vertex(sorted, middle)->at.z > z)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* The starboard vertices, with one added wherever an edge crosses the centreline. A `sign` of -1
 * takes the port side instead, mirrored. */
static GArray *starboard_half(const GArray *all, double sign, double tolerance)
{
    GArray *kept = g_array_new(false, false, sizeof(BtVertex));
    for (size_t k = 0; k < all->len; k++) {
        BtVertex v = *vertex(all, k);
        v.at.y = fabs(v.at.y) <= tolerance ? 0 : sign * v.at.y;
        const BtYZ last = k > 0 && !v.starts_run
                              ? (BtYZ){sign * vertex(all, k - 1)->at.y, vertex(all, k - 1)->at.z}
                              : v.at;
        if (last.y * v.at.y < 0 && fabs(last.y) > tolerance) {
            const BtVertex crossing = {
                {0, last.z + (v.at.z - last.z) * last.y / (last.y - v.at.y)}, false, last.y < 0};
            g_array_append_val(kept, crossing);
        }
        v.starts_run |= last.y < -tolerance && v.at.y == 0;
        if (v.at.y >= 0)
            g_array_append_val(kept, v);
    }
    return kept;
}

/* Sets hidden[i] if an edge of `path` passes outboard of vertex i of `sorted`, at its height. */
static void find_hidden(const GArray *sorted, const GArray *path, double tolerance, bool *hidden)
{
    /* Keeps the time linear for an outline that zigzags over its whole height. */
    size_t budget = 50 * (size_t)path->len;
    for (size_t k = 1; k < path->len; k++) {
        if (vertex(path, k)->starts_run)
            continue;
        const BtYZ a = vertex(path, k - 1)->at, b = vertex(path, k)->at;
        for (size_t i = first_above(sorted, MIN(a.z, b.z) + tolerance);
             i < sorted->len && vertex(sorted, i)->at.z < MAX(a.z, b.z) - tolerance && budget > 0;
             i++, budget--) {
            const BtYZ at = vertex(sorted, i)->at;
            hidden[i] |= at.y < a.y + (b.y - a.y) * (at.z - a.z) / (b.z - a.z) - 100 * tolerance;
        }
    }
}

/* Removes a cambered deck from the top of the side. Such a deck leaves the side at a corner, and
 * runs nearly level to the centreline. */
static void trim_deck(GArray *side)
{
    size_t edge = side->len - 1;
    while (edge > 0) {
        const BtYZ a = vertex(side, edge - 1)->at, b = vertex(side, edge)->at;
        if (a.y - b.y <= LEAST_DECK_RUN * (b.z - a.z))
            break;
        edge--;
    }
    if (edge == 0 || edge + 1 == side->len)
        return;
    const BtYZ below = vertex(side, edge - 1)->at, corner = vertex(side, edge)->at;
    if (below.y - corner.y < MOST_SIDE_RUN * (corner.z - below.z))
        g_array_set_size(side, (guint)edge + 1);
}

/* Removes the vertices on the centreline, except those next to a vertex that is off it. */
static void trim_centreline(GArray *side)
{
    size_t n = 0;
    for (size_t k = 0; k < side->len; k++) {
        const bool below = n > 0 && vertex(side, n - 1)->at.y > 0;
        const bool above = k + 1 < side->len && vertex(side, k + 1)->at.y > 0;
        if (vertex(side, k)->at.y > 0 || below || above)
            *vertex(side, n++) = *vertex(side, k);
    }
    if (n > 0)
        g_array_set_size(side, (guint)n);
}

GArray *bt_outline_side(const BtOutline *outline, size_t *hidden)
{
    double reach[2] = {0, 0}; /* the greatest half-breadth to port, and to starboard */
    double size = 0;
    for (size_t k = 0; k < outline->vertices->len; k++) {
        const BtYZ at = vertex(outline->vertices, k)->at;
        reach[at.y > 0] = MAX(reach[at.y > 0], fabs(at.y));
        size = MAX(size, fabs(at.y) + fabs(at.z - vertex(outline->vertices, 0)->at.z));
    }
    const double tolerance = RELATIVE_TOLERANCE * size;
    const bool port_is_wider = reach[0] > 1.1 * reach[1];
    g_autoptr(GArray) path = starboard_half(outline->vertices, port_is_wider ? -1 : 1, tolerance);
    GArray *side = g_array_copy(path);
    g_array_sort(side, compare_heights);
    g_autofree bool *is_hidden = g_new0(bool, side->len + 1);
    find_hidden(side, path, tolerance, is_hidden);
    size_t n = 0;
    for (size_t k = 0; k < side->len; k++) {
        BtVertex v = *vertex(side, k);
        v.starts_run = false;
        *hidden += is_hidden[k] && v.at.y > 0;
        if (is_hidden[k])
            continue;
        /* Of points at one height, the outermost stands for the rest. */
        if (n > 0 && v.at.z - vertex(side, n - 1)->at.z <= tolerance) {
            const BtVertex last = *vertex(side, --n);
            v = last.at.y > v.at.y ? last
                                   : (BtVertex){{v.at.y, last.at.z},
                                                v.knuckle || (last.knuckle && last.at.y == v.at.y)};
        }
        *vertex(side, n++) = v;
    }
    g_array_set_size(side, (guint)n);
    if (n > 0) {
        trim_deck(side);
        trim_centreline(side);
    }
    return side;
}

double bt_side_breadth(const GArray *side, double z)
{
    const size_t k = first_above(side, z);
    if (k == 0)
        return NAN;
    const BtYZ a = vertex(side, k - 1)->at;
    if (k == side->len || a.z == z)
        return a.z == z ? a.y : NAN;
    const BtYZ b = vertex(side, k)->at;
    return a.y + (b.y - a.y) * (z - a.z) / (b.z - a.z);
}
