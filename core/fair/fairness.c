#include "core/fair/fairness.h"

#include <math.h>

/* As a share of the half-breadth: a shallower wave in a line is too small to see, and is not
 * counted. */
static const double LEAST_WAVE_DEPTH = 1e-4;
/* A peak or a trough of curvature counts only if the curvature then comes back by this share of
 * it. */
static const double LEAST_SWING = 0.15;

/* As a share of the half-breadth: a tighter radius counts as this one, so that a near-corner does
 * not swamp the bending energy of the whole line. */
static const double LEAST_RADIUS = 0.03;

enum { COMB_POINTS = 120 };

/* The distance from the comb's previous point; 0 at the start of a run. */
static double step_length(const BtCombPoint *point)
{
    return point->first ? 0 : hypot(point->u - point[-1].u, point->v - point[-1].v);
}

/* Counts the changes in the sign of curvature from point `first` up to `end`, ignoring arcs no
 * deeper than `least_depth`. An arc's depth is taken as a circle's: the angle that it turns
 * through, times its length, over 8. */
static void count_inflections(const BtCombPoint *all, size_t first, size_t end, double least_depth,
                              BtFairness *f, GArray *places)
{
    double side = 0;
    for (size_t from = first, to = first; from < end; from = to) {
        double turn = 0, length = 0;
        for (; to < end && (all[to].curvature > 0) == (all[from].curvature > 0); to++) {
            turn += all[to].curvature * step_length(&all[to]);
            length += all[to].curvature != 0 ? step_length(&all[to]) : 0;
        }
        if (fabs(turn) * length / 8 <= least_depth)
            continue;
        f->inflections += turn * side < 0;
        if (turn * side < 0 && places)
            g_array_append_val(places, from);
        side = turn;
    }
}

/* Counts the peaks and troughs of curvature from point `first` up to `end`. The curvature must come
 * back from each by `least`, in 1/m, plus LEAST_SWING of its value. */
static void count_extrema(const BtCombPoint *all, size_t first, size_t end, double least,
                          BtFairness *f)
{
    double peak = all[first].curvature, direction = 0;
    for (size_t k = first + 1; k < end; k++) {
        const double change = all[k].curvature - peak;
        if (change * direction > 0) {
            peak = all[k].curvature;
        } else if (fabs(change) > least + LEAST_SWING * fabs(peak)) {
            f->extrema += direction != 0;
            direction = change;
            peak = all[k].curvature;
        }
    }
}

BtFairness bt_fairness_of(const GArray *comb, BtBounds bounds, GArray *inflections)
{
    const BtCombPoint *all = (const BtCombPoint *)comb->data;
    const double least_depth = LEAST_WAVE_DEPTH * bounds.y_max,
                 most = 1 / (LEAST_RADIUS * bounds.y_max);
    BtFairness f = {0};
    double length = 0;
    for (size_t k = 1; k < comb->len; k++) {
        const double a = CLAMP(all[k - 1].curvature, -most, most),
                     b = CLAMP(all[k].curvature, -most, most);
        length += step_length(&all[k]);
        f.energy += step_length(&all[k]) * (a * a + a * b + b * b) / 3;
    }
    for (size_t first = 0, end = 1; first < comb->len; first = end++) {
        while (end < comb->len && !all[end].first)
            end++;
        count_inflections(all, first, end, least_depth, &f, inflections);
        /* The curvature of an arc of the least depth over a twelfth of the line. */
        count_extrema(all, first, end, 8 * least_depth / pow(length / 12, 2), &f);
    }
    return f;
}

BtFairness bt_track_fairness(const BtHull *hull, const BtSurface *surface, BtTrack track)
{
    g_autoptr(GArray) comb = bt_comb(hull, surface, track, COMB_POINTS);
    return bt_fairness_of(comb, bt_surface_bounds(surface), NULL);
}

/* Adds the moves of the track's points to `change`. Its rms_move gets the sum of their squares, and
 * the caller takes the root. */
static void add_moves(BtLineChange *change, const BtHull *before, const BtHull *after)
{
    g_autoptr(GPtrArray) points = bt_track_points(before, change->track);
    for (size_t k = 0; k < points->len; k++) {
        const BtPoint *old = points->pdata[k], *now = bt_hull_find_point(after, old->id);
        const BtYZ by = now ? (BtYZ){now->at.y - old->at.y, now->at.z - old->at.z} : (BtYZ){0, 0};
        const double move = old->station == change->track.id
                                ? hypot(by.y, by.z)
                                : fabs(bt_yz_get(by, change->track.axis));
        change->n_offsets += old->at.y > 0 || move > 0;
        change->n_moved += move > 0;
        change->largest_move = MAX(change->largest_move, move);
        change->rms_move += move * move;
    }
}

static void add_fairness(BtFairness *sum, BtFairness more)
{
    *sum = (BtFairness){sum->inflections + more.inflections, sum->extrema + more.extrema,
                        sum->energy + more.energy};
}

GArray *bt_line_changes(const BtHull *before, const BtSurface *old, const BtHull *after,
                        const BtSurface *now)
{
    g_autoptr(GArray) tracks = bt_hull_tracks(before);
    GArray *changes = g_array_new(false, true, sizeof(BtLineChange));
    BtLineChange *all = (BtLineChange *)g_array_set_size(changes, tracks->len + 1)->data;
    for (size_t k = 0; k < tracks->len; k++) {
        BtLineChange *line = &all[k + 1];
        line->track = g_array_index(tracks, BtTrack, k);
        line->before = bt_track_fairness(before, old, line->track);
        line->after = bt_track_fairness(after, now, line->track);
        add_moves(line, before, after);
        add_fairness(&all->before, line->before);
        add_fairness(&all->after, line->after);
        /* Every point is on exactly one station, so the stations give the totals. */
        if (k < bt_hull_n_stations(before)) {
            all->n_offsets += line->n_offsets;
            all->n_moved += line->n_moved;
            all->largest_move = MAX(all->largest_move, line->largest_move);
            all->rms_move += line->rms_move;
        }
    }
    for (size_t k = 0; k < changes->len; k++)
        all[k].rms_move = sqrt(all[k].rms_move / (double)MAX(all[k].n_offsets, 1));
    return changes;
}

int bt_compare_line_changes(const void *first, const void *second)
{
    const double a = ((const BtLineChange *)first)->rms_move,
                 b = ((const BtLineChange *)second)->rms_move;
    return (a < b) - (a > b);
}
