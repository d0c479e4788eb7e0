#include "core/import/outline-order.h"

#include "core/import/outline-girth.h"

/* A rise or fall of less than this share of a run's height is only roughness in a flat. */
static const double ROUGHNESS = 0.01;

/* The most times that a short run may turn up or down as it goes outwards, as with two tunnels. */
enum { MOST_TURNS = 3 };

/* With more runs than this at one station, none is joined to another. */
enum { MOST_JOINED = 32 };

/* How often the run changes between rising and falling. */
static size_t count_turns(const GArray *run)
{
    const BtExtent e = bt_run_extent(run);
    size_t turns = 0;
    double sense = 0, furthest = bt_vertex(run, 0)->at.z;
    for (size_t k = 1; k < run->len; k++) {
        const double step = bt_vertex(run, k)->at.z - furthest;
        if (step * sense <= 0 && fabs(step) <= ROUGHNESS * (e.high.z - e.low.z))
            continue;
        turns += step * sense < 0;
        sense = step;
        furthest = bt_vertex(run, k)->at.z;
    }
    return turns;
}

/* Whether y never turns back. */
static bool goes_across(const GArray *run)
{
    const double sense = bt_last_vertex(run)->at.y - bt_vertex(run, 0)->at.y;
    for (size_t k = 1; k < run->len; k++)
        if (sense * (bt_vertex(run, k)->at.y - bt_vertex(run, k - 1)->at.y) < 0)
            return false;
    return sense != 0;
}

/* Whether a run with one turn goes down one side of a hull of a pair and up the other. */
static bool goes_round_keel(const GArray *run)
{
    const BtExtent e = bt_run_extent(run);
    const BtYZ first = bt_vertex(run, 0)->at, last = bt_last_vertex(run)->at;
    return e.low.y * e.high.y > 0 && MIN(first.z, last.z) > e.low.z &&
           bt_run_area(run, true) * (last.y - first.y) >= 0;
}

static bool is_in_order(const GArray *run)
{
    const size_t turns = count_turns(run);
    return turns == 0 || 5 * turns + 2 <= run->len || bt_run_is_loop(run) ||
           (turns <= MOST_TURNS && goes_across(run)) || (turns == 1 && goes_round_keel(run));
}

/* Whether the points go from side to side, as they do when both sides are listed by height. */
static bool zigzags(const GArray *run)
{
    size_t crossings = 0;
    for (size_t k = 1; k < run->len; k++)
        crossings += bt_vertex(run, k)->at.y * bt_vertex(run, k - 1)->at.y < 0;
    return crossings > 2 && 3 * crossings > run->len;
}

/* Sorts the run by height. If it has both sides, the port side is left out. */
static void sort_run(GArray *run)
{
    const bool has_starboard = bt_run_extent(run).high.y > 0;
    guint n = 0;
    for (size_t k = 0; k < run->len; k++)
        if (!has_starboard || bt_vertex(run, k)->at.y >= 0)
            *bt_vertex(run, n++) = *bt_vertex(run, k);
    g_array_sort(g_array_set_size(run, n), bt_compare_vertex_heights);
}

/* Whether the run can be a section by itself, on the centreline or on either side of it. */
static bool is_whole(const GArray *run)
{
    const BtExtent e = bt_run_extent(run);
    if (MIN(fabs(e.low.y), fabs(e.high.y)) <= 0.01 * (e.high.y - e.low.y) || e.low.y * e.high.y < 0)
        return run->len > 1;
    g_autoptr(GArray) starboard = g_array_copy((GArray *)run);
    for (size_t k = 0; k < run->len; k++)
        bt_vertex(starboard, k)->at.y = fabs(bt_vertex(run, k)->at.y);
    return bt_run_is_of_pair(starboard);
}

/* Whether two or more runs end at this point, and so are joined there. */
static bool is_shared_end(const GPtrArray *runs, BtYZ at)
{
    size_t n = 0;
    for (size_t r = 0; r < runs->len; r++)
        n += bt_same_place(bt_vertex(runs->pdata[r], 0)->at, at) ||
             bt_same_place(bt_last_vertex(runs->pdata[r])->at, at);
    return n > 1;
}

/* The width of the break before run r, if it looks like a stray empty row; otherwise INFINITY. It
 * counts for more if one of the two runs is whole. */
static double stray_break(const GPtrArray *runs, size_t r)
{
    const BtYZ end = bt_last_vertex(runs->pdata[r - 1])->at,
               start = bt_vertex(runs->pdata[r], 0)->at;
    const int n_whole = is_whole(runs->pdata[r - 1]) + is_whole(runs->pdata[r]);
    if (n_whole == 2 || is_shared_end(runs, end) || is_shared_end(runs, start))
        return INFINITY;
    return (n_whole > 0 ? 4 : 1) * hypot(start.y - end.y, start.z - end.z);
}

/* Whether the run is a point or an upright line off the centreline, as a side hull's stem is. */
static bool may_be_tip(const GArray *run)
{
    const BtExtent e = bt_run_extent(run);
    return e.low.y * e.high.y > 0 && e.high.y - e.low.y <= 0.05 * (e.high.z - e.low.z);
}

/* Joins each run that is only part of a section to the nearer of its neighbours. One that may be a
 * tip is joined only if its station has more runs than those next to it. */
static void join_parts(GPtrArray *runs, size_t most_nearby)
{
    while (runs->len > 1 && runs->len <= MOST_JOINED) {
        guint best = 0;
        double least = INFINITY;
        for (guint r = 1; r < runs->len; r++) {
            const bool tip = may_be_tip(runs->pdata[r - 1]) || may_be_tip(runs->pdata[r]);
            const double width = tip && runs->len <= most_nearby ? INFINITY : stray_break(runs, r);
            best = width < least ? r : best;
            least = MIN(least, width);
        }
        if (best == 0)
            return;
        const GArray *next = runs->pdata[best];
        g_array_append_vals(runs->pdata[best - 1], next->data, next->len);
        g_ptr_array_remove_index(runs, best);
    }
}

static GPtrArray *runs_of(const BtOutline *outline, bool has_runs)
{
    GPtrArray *runs = bt_runs_new();
    for (size_t k = 0; k < outline->vertices->len; k++) {
        if (k == 0 || (has_runs && bt_vertex(outline->vertices, k)->starts_run))
            g_ptr_array_add(runs, bt_run_new());
        bt_run_add(runs->pdata[runs->len - 1], *bt_vertex(outline->vertices, k));
    }
    return runs;
}

static void put_in_order(BtOutline *outline, bool has_runs, size_t most_nearby)
{
    g_autoptr(GPtrArray) runs = runs_of(outline, has_runs);
    join_parts(runs, most_nearby);
    g_array_set_size(outline->vertices, 0);
    for (size_t r = 0; r < runs->len; r++) {
        GArray *run = runs->pdata[r];
        if (zigzags(run) || !is_in_order(run))
            sort_run(run);
        bt_vertex(run, 0)->starts_run = true;
        g_array_append_vals(outline->vertices, run->data, run->len);
    }
}

void bt_outlines_put_in_order(GArray *outlines)
{
    size_t n_runs = 0, n_vertices = 0;
    /* Those of outline i are at i + 1. */
    g_autofree size_t *counts = g_new0(size_t, outlines->len + 2);
    for (size_t i = 0; i < outlines->len; i++) {
        const GArray *vertices = g_array_index(outlines, BtOutline, i).vertices;
        for (size_t k = 0; k < vertices->len; k++)
            counts[i + 1] += bt_vertex(vertices, k)->starts_run;
        n_vertices += vertices->len;
        n_runs += counts[i + 1];
    }
    for (size_t i = 0; i < outlines->len; i++)
        put_in_order(&g_array_index(outlines, BtOutline, i), 2 * n_runs < n_vertices,
                     MAX(counts[i], counts[i + 2]));
}
