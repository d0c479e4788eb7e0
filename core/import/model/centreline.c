#include "core/import/model/centreline.h"

#include "core/base/list.h"
#include "core/import/model/slice.h"
#include "core/import/outline-runs.h"
#include "core/math/polyline.h"

/* A cut in more runs, or with more points, is of loose or rough facets, and is no profile. */
enum { MOST_RUNS = 32, MOST_POINTS = 400 };

/* In these runs y is the distance forward of the stern, plus the length, so that it is positive. */
static GPtrArray *runs_of(const GArray *corners, BtBox box, double crack)
{
    g_autoptr(GArray) vertices = bt_slice_centreplane(corners);
    for (size_t k = 0; k < vertices->len; k++)
        bt_vertex(vertices, k)->at.y += bt_box_size(box).x - box.low.x;
    return bt_outline_runs(&(BtOutline){0, vertices, crack});
}

/* Grows from the stern round the keel to the stem, as seen from above the middle of the deck. */
static double bearing(BtYZ p, BtBox box)
{
    const BtXYZ size = bt_box_size(box);
    return atan2(p.y / size.x - 1.5, (box.high.z - p.z) / size.z + 0.01);
}

/* Makes a loop go forward along its bottom, from the after end of the edge on top of its middle. */
static void open_loop(GArray *run)
{
    if (bt_run_area(run, true) < 0)
        bt_run_reverse(run);
    g_array_set_size(run, run->len - 1);
    const BtExtent e = bt_run_extent(run);
    const double middle = (e.low.y + e.high.y) / 2;
    guint start = 0;
    for (guint k = 0; k < run->len; k++)
        if (bt_vertex(run, k)->at.y <= middle &&
            bt_vertex(run, (k + run->len - 1) % run->len)->at.y > middle)
            start = k;
    g_autoptr(GArray) copy = g_array_copy(run);
    for (guint k = 0; k < run->len; k++)
        *bt_vertex(run, k) = *bt_vertex(copy, (k + start) % run->len);
}

static int compare_runs(const void *first, const void *second, void *box)
{
    const double a = bearing(bt_vertex(*(GArray *const *)first, 0)->at, *(const BtBox *)box),
                 b = bearing(bt_vertex(*(GArray *const *)second, 0)->at, *(const BtBox *)box);
    return bt_compare_doubles(&a, &b);
}

static void append_run(GArray *profile, const GArray *run, BtBox box, double error)
{
    const guint first = profile->len;
    const double length = bt_box_size(box).x;
    for (size_t k = 0; k < run->len; k++) {
        const BtYZ at = bt_vertex(run, k)->at;
        const BtXYZ p = {bt_round_off_noise(at.y - length + box.low.x, length / 1000), 0, at.z};
        g_array_append_val(profile, p);
    }
    g_array_set_size(
        profile, first + (guint)bt_polyline_simplify(bt_point(profile, first), run->len, error));
}

GArray *bt_centreline_profile(const GArray *corners, double crack, double error)
{
    const BtBox box = bt_box_of(corners);
    g_autoptr(GPtrArray) runs = runs_of(corners, box, crack);
    GArray *profile = bt_polyline_new();
    if (runs->len > MOST_RUNS)
        return profile;
    for (size_t r = 0; r < runs->len; r++) {
        GArray *run = runs->pdata[r];
        if (bt_run_is_loop(run))
            open_loop(run);
        else if (bearing(bt_vertex(run, 0)->at, box) > bearing(bt_last_vertex(run)->at, box))
            bt_run_reverse(run);
    }
    g_ptr_array_sort_with_data(runs, compare_runs, (void *)&box);
    for (size_t r = 0; r < runs->len; r++)
        append_run(profile, runs->pdata[r], box, error);
    guint n = 0;
    for (size_t k = 0; profile->len <= MOST_POINTS && k < profile->len; k++) {
        const BtXYZ p = *bt_point(profile, k);
        if (p.x > box.low.x && !bt_is_at_sheer(corners, box, p))
            *bt_point(profile, n++) = p;
    }
    return g_array_set_size(profile, n);
}
