#include "core/import/outline-order.h"

/* A rise or fall of less than this share of a run's height is only roughness in a flat. */
static const double ROUGHNESS = 0.01;

/* The most times that a short run may turn up or down as it goes outwards, as with two tunnels. */
enum { MOST_TURNS = 3 };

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

static void put_in_order(BtOutline *outline, bool has_runs)
{
    g_autoptr(GArray) all = outline->vertices;
    g_autoptr(GArray) run = bt_run_new();
    outline->vertices = bt_run_new();
    for (size_t k = 0; k < all->len; k++) {
        bt_run_add(run, *bt_vertex(all, k));
        if (k + 1 < all->len && !(has_runs && bt_vertex(all, k + 1)->starts_run))
            continue;
        if (zigzags(run) || !is_in_order(run))
            sort_run(run);
        bt_vertex(run, 0)->starts_run = true;
        g_array_append_vals(outline->vertices, run->data, run->len);
        g_array_set_size(run, 0);
    }
}

void bt_outlines_put_in_order(GArray *outlines)
{
    size_t n_runs = 0, n_vertices = 0;
    for (size_t i = 0; i < outlines->len; i++) {
        const GArray *vertices = g_array_index(outlines, BtOutline, i).vertices;
        n_vertices += vertices->len;
        for (size_t k = 0; k < vertices->len; k++)
            n_runs += bt_vertex(vertices, k)->starts_run;
    }
    for (size_t i = 0; i < outlines->len; i++)
        put_in_order(&g_array_index(outlines, BtOutline, i), 2 * n_runs < n_vertices);
}
