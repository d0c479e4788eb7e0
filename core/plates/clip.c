#include "core/plates/clip.h"

#include "core/base/list.h"

/* In metres: points that are nearer than this are one to a cutter. */
static const double SAME_POINT = 5e-5;

/* A run of the part's edge on the side that is kept, from the line back to the line. */
typedef struct {
    GArray *points;
    double ends[2]; /* how far along the line they are */
    bool used;
} Run;

static GPtrArray *polylines_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
}

static void run_clear(void *data)
{
    g_array_unref(((Run *)data)->points);
}

/* Adds the ring to `whole` if the line misses it, and otherwise its runs to `runs`. */
static void split_ring(const GArray *ring, BtCutLine line, bool beyond, GArray *runs,
                       GPtrArray *whole)
{
    size_t start = 0;
    while (start < ring->len &&
           (bt_cut_line_beyond(line, bt_outline_point(ring, start)) > 0) == beyond)
        start++;
    if (start == ring->len) {
        g_ptr_array_add(whole, g_array_copy((GArray *)ring));
        return;
    }
    /* The way in which the new edge runs, with the piece on its left. */
    const BtXY along = bt_xy_along((BtXY){0}, beyond ? -1 : 1, bt_xy_left(line.normal));
    Run run = {0};
    for (size_t k = start; k < start + ring->len; k++) {
        const BtXY a = bt_outline_point(ring, k), b = bt_outline_point(ring, k + 1);
        const double from = bt_cut_line_beyond(line, a), to = bt_cut_line_beyond(line, b);
        if ((from > 0) != (to > 0)) {
            const BtXY crossing = bt_xy_along(a, from / (from - to), bt_xy_minus(b, a));
            const bool leaves = run.points != NULL;
            run.points = g_array_append_val(leaves ? run.points : bt_outline_new(), crossing);
            run.ends[leaves] = bt_xy_dot(crossing, along);
            if (leaves) {
                g_array_append_val(runs, run);
                run.points = NULL;
            }
        }
        if (run.points)
            g_array_append_val(run.points, b);
    }
}

/* The run that starts next along the line after this one ends. */
static Run *next_run(const GArray *runs, const Run *run)
{
    Run *next = NULL;
    for (Run *other = (Run *)runs->data; other < (Run *)runs->data + runs->len; other++)
        if (other->ends[0] >= run->ends[1] && (!next || other->ends[0] < next->ends[0]))
            next = other;
    return next;
}

/* The ends of a run are kept, so that the new edge lies exactly on the line. */
static void append_run(GArray *ring, const GArray *points)
{
    const BtXY first = bt_outline_point(points, 0),
               last = bt_outline_point(points, points->len - 1);
    g_array_append_val(ring, first);
    for (size_t k = 1; k + 1 < points->len; k++) {
        const BtXY p = bt_outline_point(points, k);
        if (MIN(bt_xy_distance(p, first), bt_xy_distance(p, last)) > SAME_POINT)
            g_array_append_val(ring, p);
    }
    g_array_append_val(ring, last);
}

/* Outlines run anticlockwise, and openings clockwise. */
static GPtrArray *clipped_rings(const BtPart *part, BtCutLine line, bool beyond)
{
    GPtrArray *rings = polylines_new();
    g_autoptr(GArray) runs = g_array_new(false, false, sizeof(Run));
    g_array_set_clear_func(runs, run_clear);
    for (size_t k = 0; k <= part->openings->len; k++) {
        g_autoptr(GArray) ring = g_array_copy((GArray *)bt_part_ring(part, k));
        if (k > 0 && bt_outline_area(ring) > 0)
            bt_outline_reverse(ring);
        split_ring(ring, line, beyond, runs, rings);
    }
    for (size_t k = 0; k < runs->len; k++) {
        g_autoptr(GArray) ring = bt_outline_new();
        for (Run *run = &g_array_index(runs, Run, k); run && !run->used;
             run = next_run(runs, run)) {
            run->used = true;
            append_run(ring, run->points);
        }
        if (bt_outline_area(ring) > SAME_POINT * SAME_POINT)
            g_ptr_array_add(rings, g_steal_pointer(&ring));
    }
    return rings;
}

GPtrArray *bt_part_clip(const BtPart *part, BtCutLine line, bool beyond)
{
    g_autoptr(GPtrArray) rings = clipped_rings(part, line, beyond);
    GPtrArray *pieces = bt_part_array_new();
    for (size_t k = 0; k < rings->len; k++) {
        const GArray *outline = rings->pdata[k];
        if (bt_outline_area(outline) <= 0)
            continue;
        BtPart *piece = bt_part_new_like(part, part->name);
        g_array_append_vals(piece->outline, outline->data, outline->len);
        for (size_t i = 0; i < rings->len; i++)
            if (bt_outline_area(rings->pdata[i]) < 0 &&
                bt_outline_contains(outline, bt_outline_point(rings->pdata[i], 0)))
                g_ptr_array_add(piece->openings, g_array_ref(rings->pdata[i]));
        g_ptr_array_add(pieces, piece);
    }
    return pieces;
}

/* Sets `shares` to 0, 1 and where the part's edges cross between a and b, ascending. */
static void find_shares(const BtPart *part, BtXY a, BtXY b, GArray *shares)
{
    g_array_append_vals(g_array_set_size(shares, 0), (double[]){0, 1}, 2);
    const BtXY run = bt_xy_minus(b, a);
    for (size_t k = 0; k <= part->openings->len; k++) {
        const GArray *ring = bt_part_ring(part, k);
        BtXY c = bt_xy_minus(bt_outline_point(ring, ring->len - 1), a);
        for (size_t i = 0; i < ring->len; i++) {
            const BtXY d = bt_xy_minus(g_array_index(ring, BtXY, i), a);
            const double from = bt_xy_cross(run, c), to = bt_xy_cross(run, d);
            const double share = (from > 0) != (to > 0) ? bt_xy_cross(c, d) / (to - from) : 0;
            if (share > 0 && share < 1)
                g_array_append_val(shares, share);
            c = d;
        }
    }
    bt_list_sort(shares);
}

GPtrArray *bt_part_clip_line(const BtPart *part, const GArray *points)
{
    GPtrArray *runs = polylines_new();
    g_autoptr(GArray) shares = g_array_new(false, false, sizeof(double));
    GArray *run = NULL;
    BtXY low, high;
    bt_outline_bounds(part->outline, &low, &high);
    for (size_t k = 0; k + 1 < points->len; k++) {
        const BtXY a = bt_outline_point(points, k), b = bt_outline_point(points, k + 1);
        if (bt_boxes_apart(a, b, low, high, 0)) {
            run = NULL;
            continue;
        }
        find_shares(part, a, b, shares);
        for (size_t i = 0; i + 1 < shares->len; i++) {
            const double *share = &g_array_index(shares, double, i);
            const BtXY from = bt_xy_along(a, share[0], bt_xy_minus(b, a)),
                       to = bt_xy_along(a, share[1], bt_xy_minus(b, a));
            if (bt_xy_distance(from, to) < SAME_POINT)
                continue;
            if (!bt_part_contains(part, bt_xy_along(from, 0.5, bt_xy_minus(to, from)))) {
                run = NULL;
                continue;
            }
            if (!run) {
                run = g_array_append_val(bt_outline_new(), from);
                g_ptr_array_add(runs, run);
            }
            g_array_append_val(run, to);
        }
    }
    return runs;
}

GPtrArray *bt_part_crossings(const BtPart *part, BtCutLine line)
{
    const BtXY along = bt_xy_left(line.normal),
               foot = bt_xy_along((BtXY){0}, line.level, line.normal);
    double range[2];
    bt_outline_range(part->outline, along, range);
    const BtXY ends[2] = {bt_xy_along(foot, range[0] - 1, along),
                          bt_xy_along(foot, range[1] + 1, along)};
    g_autoptr(GArray) points = g_array_append_vals(bt_outline_new(), ends, 2);
    return bt_part_clip_line(part, points);
}

void bt_part_inherit_marks(BtPart *piece, const BtPart *part)
{
    for (size_t k = 0; k < part->lines->len; k++) {
        const BtPartLine *line = &g_array_index(part->lines, BtPartLine, k);
        g_autoptr(GPtrArray) runs = bt_part_clip_line(piece, line->points);
        for (size_t i = 0; i < runs->len; i++)
            bt_part_add_line(piece, line->kind, line->label, g_array_ref(runs->pdata[i]));
    }
    for (size_t k = 0; k < part->holes->len; k++)
        if (bt_part_contains(piece, bt_outline_point(part->holes, k)))
            g_array_append_val(piece->holes, g_array_index(part->holes, BtXY, k));
}
