#include "core/import/outline.h"

#include <math.h>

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

static size_t first_above(const GArray *sorted, double z)
{
    size_t low = 0;
    for (size_t high = sorted->len; low < high;) {
        const size_t middle = (low + high) / 2;
        *(vertex(sorted, middle)->at.z > z ? &high : &low) =
            middle + (vertex(sorted, middle)->at.z <= z);
    }
    return low;
}

/* The starboard vertices, with one wherever an edge crosses the centreline. */
static GArray *starboard(const GArray *all, double sign, double hair)
{
    GArray *kept = g_array_new(false, false, sizeof(BtVertex));
    for (size_t k = 0; k < all->len; k++) {
        BtVertex v = *vertex(all, k);
        v.at.y = fabs(v.at.y) <= hair ? 0 : sign * v.at.y;
        const BtYZ last = k > 0 && !v.first
                              ? (BtYZ){sign * vertex(all, k - 1)->at.y, vertex(all, k - 1)->at.z}
                              : v.at;
        if (last.y * v.at.y < 0 && fabs(last.y) > hair) {
            const BtVertex crossing = {
                {0, last.z + (v.at.z - last.z) * last.y / (last.y - v.at.y)}, false, last.y < 0};
            g_array_append_val(kept, crossing);
        }
        v.first |= last.y < -hair && v.at.y == 0;
        if (v.at.y >= 0)
            g_array_append_val(kept, v);
    }
    return kept;
}

/* Marks with `first` each of `sorted` that an edge passes outside of. */
static void mark_hidden(GArray *sorted, const GArray *path, double hair)
{
    for (size_t k = 0; k < sorted->len; k++)
        vertex(sorted, k)->first = false;
    /* A scribble would otherwise take any time. */
    size_t budget = 50 * (size_t)path->len;
    for (size_t k = 1; k < path->len; k++) {
        const BtYZ a = vertex(path, k - 1)->at, b = vertex(path, k)->at;
        for (size_t i = first_above(sorted, MIN(a.z, b.z) + hair);
             !vertex(path, k)->first && i < sorted->len &&
             vertex(sorted, i)->at.z < MAX(a.z, b.z) - hair && budget > 0;
             i++, budget--) {
            BtVertex *v = vertex(sorted, i);
            v->first |= v->at.y < a.y + (b.y - a.y) * (v->at.z - a.z) / (b.z - a.z) - 100 * hair;
        }
    }
}

/* A cambered deck leaves the side at a corner, and runs to the centreline nearly level. */
static void trim_deck(GArray *side)
{
    size_t edge = side->len - 1;
    while (edge > 0) {
        const BtYZ a = vertex(side, edge - 1)->at, b = vertex(side, edge)->at;
        if (a.y - b.y <= 3 * (b.z - a.z))
            break;
        edge--;
    }
    if (edge == 0 || edge + 1 == side->len)
        return;
    const BtYZ below = vertex(side, edge - 1)->at, corner = vertex(side, edge)->at;
    if (below.y - corner.y < 0.7 * (corner.z - below.z))
        g_array_set_size(side, (guint)edge + 1);
}

/* Of a run on the centreline, only the ends that touch the hull say anything. */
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
    double reach[2] = {0, 0}, size = 0;
    for (size_t k = 0; k < outline->vertices->len; k++) {
        const BtYZ at = vertex(outline->vertices, k)->at;
        reach[at.y > 0] = MAX(reach[at.y > 0], fabs(at.y));
        size = MAX(size, fabs(at.y) + fabs(at.z - vertex(outline->vertices, 0)->at.z));
    }
    const double hair = 1e-6 * size;
    g_autoptr(GArray) path = starboard(outline->vertices, reach[0] > 1.1 * reach[1] ? -1 : 1, hair);
    GArray *side = g_array_copy(path);
    g_array_sort(side, compare_heights);
    mark_hidden(side, path, hair);
    size_t n = 0;
    for (size_t k = 0; k < side->len; k++) {
        BtVertex v = *vertex(side, k);
        *hidden += v.first && v.at.y > 0;
        if (v.first)
            continue;
        /* Of points at one height, the outermost stands for the rest. */
        if (n > 0 && v.at.z - vertex(side, n - 1)->at.z <= hair) {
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
