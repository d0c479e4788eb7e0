#include "core/import/outline-runs.h"

#include "core/base/list.h"

#include <stdint.h>

/* Ends that are within this many tolerances are joined, which closes a crack in a mesh. */
static const double WIDEST_CRACK = 100;

/* How many ends that follow one, in the order of compare_ends(), may be its partner. */
enum { MOST_CANDIDATES = 8 };

/* The starboard vertices, with one added wherever an edge crosses the centreline. A `sign` of -1
 * takes the port side instead, mirrored. */
static GArray *starboard_half(const GArray *all, double sign, double tolerance)
{
    GArray *kept = bt_run_new();
    for (size_t k = 0; k < all->len; k++) {
        BtVertex v = *bt_vertex(all, k);
        v.at.y = fabs(v.at.y) <= tolerance ? 0 : sign * v.at.y;
        const BtYZ last = k > 0 && !v.starts_run ? (BtYZ){sign * bt_vertex(all, k - 1)->at.y,
                                                          bt_vertex(all, k - 1)->at.z}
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

/* Splits the half at each start of a run and at each vertex on the centreline. What lies wholly on
 * the centreline is dropped. */
static GPtrArray *split(const GArray *half)
{
    GPtrArray *pieces = bt_runs_new();
    GArray *piece = NULL;
    for (size_t k = 0; k < half->len; k++) {
        const BtVertex *v = bt_vertex(half, k);
        if (v->starts_run)
            piece = NULL;
        if (!piece && v->at.y > 0) {
            g_ptr_array_add(pieces, piece = bt_run_new());
            if (k > 0 && !v->starts_run)
                bt_run_add(piece, v[-1]);
        }
        if (piece)
            bt_run_add(piece, *v);
        if (v->at.y == 0)
            piece = NULL;
    }
    return pieces;
}

/* Piece k has ends 2k and 2k + 1. */
typedef struct {
    BtYZ at;
    size_t index;
} End;

/* Along a slant that no edge of a hull is likely to be square to, so that ends which are near in
 * this order are near in the plane. */
static int compare_ends(const void *first, const void *second)
{
    const End *a = first, *b = second;
    return bt_compare_doubles(&(double){a->at.z + G_LN2 * a->at.y},
                              &(double){b->at.z + G_LN2 * b->at.y});
}

static void match_within(const GArray *ends, double distance, size_t *partners)
{
    for (size_t k = 0; k < ends->len; k++) {
        const End *a = &g_array_index(ends, End, k);
        for (size_t i = 1; i <= MOST_CANDIDATES && k + i < ends->len; i++) {
            const End *b = a + i;
            if (partners[a->index] == SIZE_MAX && partners[b->index] == SIZE_MAX &&
                hypot(a->at.y - b->at.y, a->at.z - b->at.z) <= distance) {
                partners[a->index] = b->index;
                partners[b->index] = a->index;
            }
        }
    }
}

static void drop_matched(GArray *ends, const size_t *partners)
{
    guint n = 0;
    for (size_t k = 0; k < ends->len; k++)
        if (partners[g_array_index(ends, End, k).index] == SIZE_MAX)
            g_array_index(ends, End, n++) = g_array_index(ends, End, k);
    g_array_set_size(ends, n);
}

/* A new array that gives for each end the one that it meets, or SIZE_MAX. */
static size_t *match_ends(const GPtrArray *pieces, double tolerance, double crack)
{
    size_t *partners = g_new0(size_t, 2 * (size_t)pieces->len + 1);
    g_autoptr(GArray) ends = g_array_new(false, false, sizeof(End));
    for (size_t k = 0; k < 2 * (size_t)pieces->len; k++) {
        const GArray *piece = pieces->pdata[k / 2];
        const End end = {bt_vertex(piece, k % 2 ? piece->len - 1 : 0)->at, k};
        partners[k] = SIZE_MAX;
        if (end.at.y > 0)
            g_array_append_val(ends, end);
    }
    g_array_sort(ends, compare_ends);
    match_within(ends, tolerance / 1000, partners);
    match_within(ends, WIDEST_CRACK * tolerance, partners);
    for (int k = 3; crack > 0 && k >= 0; k--) {
        drop_matched(ends, partners);
        match_within(ends, ldexp(crack, -k), partners);
    }
    return partners;
}

/* A new run of the pieces that follow from the end `start`. A loop ends on its first vertex. */
static GArray *follow(const GPtrArray *pieces, const size_t *partners, size_t start, bool *used)
{
    GArray *run = bt_run_new();
    size_t end = start;
    for (; end != SIZE_MAX && !used[end / 2]; end = partners[end ^ 1]) {
        const GArray *piece = pieces->pdata[end / 2];
        used[end / 2] = true;
        for (size_t k = 0; k < piece->len; k++) {
            BtVertex v = *bt_vertex(piece, end % 2 ? piece->len - 1 - k : k);
            if (k == 0 && run->len > 0)
                v.at = bt_last_vertex(run)->at;
            bt_run_add(run, v);
        }
    }
    if (end == start && run->len > 1) {
        bt_vertex(run, 0)->knuckle |= bt_last_vertex(run)->knuckle;
        *bt_last_vertex(run) = *bt_vertex(run, 0);
    }
    return run;
}

GPtrArray *bt_outline_runs(const BtOutline *outline)
{
    const BtExtent extent = bt_run_extent(outline->vertices);
    const double tolerance = bt_outline_tolerance(outline);
    const bool port_is_wider = -extent.low.y > 1.1 * extent.high.y;
    g_autoptr(GArray) half = starboard_half(outline->vertices, port_is_wider ? -1 : 1, tolerance);
    g_autoptr(GPtrArray) pieces = split(half);
    g_autofree size_t *partners = match_ends(pieces, tolerance, outline->crack);
    g_autofree bool *used = g_new0(bool, pieces->len + 1);
    GPtrArray *runs = bt_runs_new();
    /* Open runs are followed from a free end. What then remains is loops. */
    for (int loops = 0; loops < 2; loops++)
        for (size_t end = 0; end < 2 * (size_t)pieces->len; end++)
            if (!used[end / 2] && (loops || partners[end] == SIZE_MAX))
                g_ptr_array_add(runs, follow(pieces, partners, end, used));
    if (runs->len == 0 && half->len > 0) {
        g_ptr_array_add(runs, bt_run_new());
        g_array_sort(half, bt_compare_vertex_heights);
        for (size_t k = 0; k < half->len; k++)
            bt_run_add(runs->pdata[0], *bt_vertex(half, k));
    }
    return runs;
}
