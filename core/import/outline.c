#include "core/import/outline.h"

#include "core/base/list.h"

/* Coordinates that differ by less than this share of a section's size are taken as equal. It is
 * above the rounding error of the floats in a mesh. */
static const double RELATIVE_TOLERANCE = 1e-6;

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
    const BtOutline outline = {x, bt_run_new()};
    g_array_append_val(outlines, outline);
    return &g_array_index(outlines, BtOutline, outlines->len - 1);
}

static int compare_outlines(const void *a, const void *b)
{
    return bt_compare_doubles(&((const BtOutline *)a)->x, &((const BtOutline *)b)->x);
}

void bt_outlines_merge(GArray *outlines)
{
    g_array_sort(outlines, compare_outlines);
    for (guint k = outlines->len; k-- > 1;) {
        const BtOutline *outline = &g_array_index(outlines, BtOutline, k);
        if (outline->x != outline[-1].x)
            continue;
        if (outline->vertices->len > 0)
            bt_vertex(outline->vertices, 0)->starts_run = true;
        g_array_append_vals(outline[-1].vertices, outline->vertices->data, outline->vertices->len);
        g_array_remove_index(outlines, k);
    }
}

double bt_outline_tolerance(const BtOutline *outline)
{
    const BtExtent e = bt_run_extent(outline->vertices);
    return RELATIVE_TOLERANCE * fmax(fmax(-e.low.y, e.high.y) + e.high.z - e.low.z, 0);
}

GArray *bt_run_new(void)
{
    return g_array_new(false, false, sizeof(BtVertex));
}

GPtrArray *bt_runs_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
}

double bt_turn(BtYZ a, BtYZ b, BtYZ c)
{
    const BtYZ in = {b.y - a.y, b.z - a.z}, out = {c.y - b.y, c.z - b.z};
    return fabs(atan2(in.y * out.z - in.z * out.y, in.y * out.y + in.z * out.z));
}

void bt_run_add(GArray *run, BtVertex vertex)
{
    vertex.starts_run = false;
    if (run->len > 0 && bt_same_place(bt_last_vertex(run)->at, vertex.at))
        bt_last_vertex(run)->knuckle |= vertex.knuckle;
    else
        g_array_append_val(run, vertex);
}

void bt_run_reverse(GArray *run)
{
    for (size_t k = 0; k < run->len / 2; k++) {
        const BtVertex vertex = *bt_vertex(run, k);
        *bt_vertex(run, k) = *bt_vertex(run, run->len - 1 - k);
        *bt_vertex(run, run->len - 1 - k) = vertex;
    }
}

int bt_compare_vertex_heights(const void *first, const void *second)
{
    const BtYZ a = ((const BtVertex *)first)->at, b = ((const BtVertex *)second)->at;
    return a.z != b.z ? (a.z > b.z) - (a.z < b.z) : (a.y > b.y) - (a.y < b.y);
}

BtExtent bt_run_extent(const GArray *run)
{
    BtExtent e = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t k = 0; k < run->len; k++) {
        const BtYZ at = bt_vertex(run, k)->at;
        e = (BtExtent){{MIN(e.low.y, at.y), MIN(e.low.z, at.z)},
                       {MAX(e.high.y, at.y), MAX(e.high.z, at.z)}};
    }
    return e;
}

double bt_run_area(const GArray *run, bool closed)
{
    double area = 0;
    for (size_t k = 1; k < run->len + closed; k++) {
        const BtYZ a = bt_vertex(run, k - 1)->at, b = bt_vertex(run, k % run->len)->at;
        area += (a.y + b.y) / 2 * (b.z - a.z);
    }
    return area;
}
