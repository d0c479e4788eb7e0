#include "core/fair/fairness.h"

#include <math.h>

static const double SHALLOW = 1e-4;
/* Curvature must come back by this share from a peak for that to be one. */
static const double SWING = 0.15;

/* A radius below this share of the half-breadth is a corner, and must not swamp the energy. */
static const double TIGHTEST = 0.03;

enum { TEETH = 120 };

static double stride(const BtCombPoint *tooth)
{
    return tooth->first ? 0 : hypot(tooth->u - tooth[-1].u, tooth->v - tooth[-1].v);
}

/* A stretch that curves one way is as deep as its turn times its length, over 8. */
static void count_inflections(const BtCombPoint *all, size_t first, size_t end, double shallow,
                              BtFairness *f, GArray *places)
{
    double side = 0;
    for (size_t from = first, to = first; from < end; from = to) {
        double turn = 0, length = 0;
        for (; to < end && (all[to].curvature > 0) == (all[from].curvature > 0); to++) {
            turn += all[to].curvature * stride(&all[to]);
            length += all[to].curvature != 0 ? stride(&all[to]) : 0;
        }
        if (fabs(turn) * length / 8 <= shallow)
            continue;
        f->inflections += turn * side < 0;
        if (turn * side < 0 && places)
            g_array_append_val(places, from);
        side = turn;
    }
}

static void count_extrema(const BtCombPoint *all, size_t first, size_t end, double least,
                          BtFairness *f)
{
    double peak = all[first].curvature, direction = 0;
    for (size_t k = first + 1; k < end; k++) {
        const double change = all[k].curvature - peak;
        if (change * direction > 0) {
            peak = all[k].curvature;
        } else if (fabs(change) > least + SWING * fabs(peak)) {
            f->extrema += direction != 0;
            direction = change;
            peak = all[k].curvature;
        }
    }
}

BtFairness bt_fairness_of(const GArray *comb, BtBounds bounds, GArray *inflections)
{
    const BtCombPoint *all = (const BtCombPoint *)comb->data;
    const double shallow = SHALLOW * bounds.y_max, most = 1 / (TIGHTEST * bounds.y_max);
    BtFairness f = {0};
    double length = 0;
    for (size_t k = 1; k < comb->len; k++) {
        const double a = CLAMP(all[k - 1].curvature, -most, most),
                     b = CLAMP(all[k].curvature, -most, most);
        length += stride(&all[k]);
        f.energy += stride(&all[k]) * (a * a + a * b + b * b) / 3;
    }
    for (size_t first = 0, end = 1; first < comb->len; first = end++) {
        while (end < comb->len && !all[end].first)
            end++;
        count_inflections(all, first, end, shallow, &f, inflections);
        count_extrema(all, first, end, 8 * shallow / pow(length / 12, 2), &f);
    }
    return f;
}

BtFairness bt_track_fairness(const BtHull *hull, const BtSurface *surface, BtTrack track)
{
    g_autoptr(GArray) comb = bt_comb(hull, surface, track, TEETH);
    return bt_fairness_of(comb, bt_surface_bounds(surface), NULL);
}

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
        if (k < bt_hull_n_stations(before))
            *all = (BtLineChange){all->track,
                                  all->before,
                                  all->after,
                                  all->n_offsets + line->n_offsets,
                                  all->n_moved + line->n_moved,
                                  MAX(all->largest_move, line->largest_move),
                                  all->rms_move + line->rms_move};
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
