#include "core/fair/job.h"

#include <math.h>

/* In scatters: how far below the flat of side a smoothed offset may be and still belong to it,
 * and how much a smoothed run may vary and still be level. */
static const double SIDE_DEPTH = 0.8;
static const double LEVEL_RANGE = 0.5;

enum { LEAST_SIDE = 6, LEAST_EXACT_RUN = 3, LEAST_ROUGH_RUN = 4 };

/* The offset that a bead tabulates, if it stays at one place along its strand. */
static int plain_offset(const BtBead *bead)
{
    return bead->offset[0] == BT_FIXED ? bead->offset[1] : BT_FIXED;
}

static void pin_at_target(BtJob *job, int offset)
{
    if (offset != BT_FIXED && bt_job_is_free(job, (size_t)offset))
        bt_job_pin(job, (size_t)offset, job->target[offset]);
}

/* Equal offsets between neighbours one step up and one step down are only rounded alike. */
static bool is_stair(const BtJob *job, const BtBead *beads, size_t n, size_t first, size_t end,
                     int c)
{
    if (first == 0 || end == n)
        return false;
    const double level = bt_bead_at(&beads[first], c, job->target);
    const double before = bt_bead_at(&beads[first - 1], c, job->target) - level;
    const double after = bt_bead_at(&beads[end], c, job->target) - level;
    return before * after < 0 && MAX(fabs(before), fabs(after)) < 1.5 * job->step;
}

/* Coordinate c is v, or u for the flat bottom of a section. */
static void keep_runs(BtJob *job, const BtStrand *strand, int c)
{
    const BtBead *beads = &job->network->beads[strand->first];
    for (size_t first = 0, end = 0; first < strand->n; first = end) {
        const double level = bt_bead_at(&beads[first], c, job->target);
        while (end < strand->n && bt_bead_at(&beads[end], c, job->target) == level)
            end++;
        if (end - first >= LEAST_EXACT_RUN && !is_stair(job, beads, strand->n, first, end, c))
            for (size_t k = first; k < end; k++)
                pin_at_target(job, beads[k].offset[c]);
    }
}

static bool is_breadth(const BtJob *job, size_t k)
{
    return job->network->offsets[k].kind == BT_OFFSET_Y && job->network->offsets[k].twin == (int)k;
}

void bt_flats_keep(BtJob *job)
{
    double widest = 0;
    size_t n_widest = 0;
    for (size_t k = 0; k < job->network->n; k++)
        if (is_breadth(job, k) && job->trust[k] == 1 && job->target[k] >= widest) {
            n_widest = job->target[k] > widest ? 1 : n_widest + 1;
            widest = job->target[k];
        }
    for (size_t k = 0; n_widest >= LEAST_EXACT_RUN && k < job->network->n; k++)
        if (is_breadth(job, k) && job->target[k] == widest)
            pin_at_target(job, (int)k);
    for (size_t s = 0; s < job->network->n_strands; s++)
        for (int c = 0; c < 2; c++)
            keep_runs(job, &job->network->strands[s], c);
}

/* Offsets that are to share one value. */
typedef struct {
    size_t n;
    double sum, weight;
    double low, high;   /* what their bounds allow */
    double least, most; /* of their smoothed values */
} Flat;

static const Flat NO_FLAT = {0, 0, 0, -INFINITY, INFINITY, INFINITY, -INFINITY};

static void flat_add(Flat *flat, const BtJob *job, size_t k)
{
    flat->n++;
    flat->sum += job->trust[k] * job->target[k];
    flat->weight += job->trust[k];
    flat->low = MAX(flat->low, job->low[k]);
    flat->high = MIN(flat->high, job->high[k]);
    flat->least = MIN(flat->least, job->values[k]);
    flat->most = MAX(flat->most, job->values[k]);
}

/* A round number near `level`, if all of the flat can reach it. */
static double flat_level(const Flat *flat, const BtJob *job, double level)
{
    const double scale = round(1 / MIN(job->quantum, 1));
    return CLAMP(round(level * scale) / scale, flat->low, flat->high);
}

static Flat breadths_between(const BtJob *job, double from, double to)
{
    Flat flat = NO_FLAT;
    for (size_t k = 0; k < job->network->n; k++)
        if (is_breadth(job, k) && job->values[k] >= from && job->values[k] <= to)
            flat_add(&flat, job, k);
    return flat;
}

/* The level of the flat of side, or NAN. A flat crowds more offsets at the greatest breadth than
 * just inside it; a rounded side does the opposite. */
static double side_level(const BtJob *job, BtChoice choice)
{
    g_autofree double *breadths = g_new(double, job->network->n + 1);
    size_t n = 0;
    for (size_t k = 0; k < job->network->n; k++)
        if (is_breadth(job, k))
            breadths[n++] = job->values[k];
    if (n < LEAST_SIDE || choice == BT_CHOICE_NO)
        return NAN;
    const double s = job->scatter;
    double level = bt_quantile(breadths, n, 1 - MAX(2, 0.01 * (double)n) / (double)n);
    Flat flat = NO_FLAT;
    for (int pass = 0; pass < 4; pass++) {
        flat = breadths_between(job, level - SIDE_DEPTH * s, level + 3 * s);
        if (flat.n == 0)
            return NAN;
        level = flat.sum / flat.weight;
    }
    const Flat inside = breadths_between(job, level - 4 * s, level - SIDE_DEPTH * s);
    if (choice == BT_CHOICE_AUTO && (flat.n < LEAST_SIDE || 2 * flat.n < 3 * inside.n))
        return NAN;
    if (flat.low <= flat.high)
        return flat_level(&flat, job, level);
    /* Not all can reach one level. Those that cannot move at all decide it. */
    for (size_t k = 0; k < job->network->n; k++)
        if (is_breadth(job, k) && !bt_job_is_free(job, k) && fabs(job->values[k] - level) < s / 4)
            return job->values[k];
    return level;
}

static void restore_side(BtJob *job, BtChoice choice)
{
    const double level = side_level(job, choice);
    for (size_t k = 0; !isnan(level) && k < job->network->n; k++) {
        /* What stands well out from the flat is a fender or a flare, and is left. */
        if (!is_breadth(job, k) || job->values[k] > level + 3 * job->scatter)
            continue;
        if (job->values[k] >= level - SIDE_DEPTH * job->scatter)
            bt_job_pin(job, k, CLAMP(level, job->low[k], job->high[k]));
        else
            job->high[k] = MIN(job->high[k], level);
    }
}

static int root_of(int *parents, int k)
{
    while (parents[k] != k)
        k = parents[k] = parents[parents[k]];
    return k;
}

/* The end of the longest level run of free offsets from `first`. */
static size_t level_run(const BtJob *job, const BtBead *beads, size_t first, size_t n)
{
    Flat flat = NO_FLAT;
    for (size_t k = first; k < n; k++) {
        const int offset = plain_offset(&beads[k]);
        if (offset == BT_FIXED || !bt_job_is_free(job, (size_t)offset))
            return k;
        flat_add(&flat, job, (size_t)offset);
        if (flat.most - flat.least > LEVEL_RANGE * job->scatter)
            return k;
    }
    return n;
}

/* The crest of a finely tabulated curve is level too, but falls away as a parabola does: at twice
 * its half-length it has dropped only a few times as far. */
static bool is_crest(const BtJob *job, const BtBead *beads, size_t n, size_t first, size_t end)
{
    const size_t reach = (end - first + 1) / 2;
    const double level = bt_bead_at(&beads[(first + end) / 2], 1, job->values);
    const double before = bt_bead_at(&beads[first - MIN(first, reach)], 1, job->values);
    const double after = bt_bead_at(&beads[MIN(end - 1 + reach, n - 1)], 1, job->values);
    return end - first < n &&
           MAX(fabs(before - level), fabs(after - level)) < 8 * LEVEL_RANGE * job->scatter;
}

static void join_runs(const BtJob *job, const BtStrand *strand, int *parents)
{
    const BtBead *beads = &job->network->beads[strand->first];
    for (size_t first = 0; first < strand->n; first++) {
        const size_t end = level_run(job, beads, first, strand->n);
        if (end - first < LEAST_ROUGH_RUN || is_crest(job, beads, strand->n, first, end))
            continue;
        for (size_t k = first + 1; k < end; k++)
            parents[root_of(parents, beads[k].offset[1])] =
                root_of(parents, beads[first].offset[1]);
        first = end - 1;
    }
}

/* A parallel midbody, a wall side, a level keel. */
static void restore_runs(BtJob *job)
{
    const size_t n = job->network->n;
    g_autofree int *parents = g_new0(int, n + 1);
    g_autofree Flat *flats = g_new0(Flat, n + 1);
    for (size_t k = 0; k < n; k++) {
        parents[k] = (int)k;
        flats[k] = NO_FLAT;
    }
    for (size_t s = 0; s < job->network->n_strands; s++)
        join_runs(job, &job->network->strands[s], parents);
    for (size_t k = 0; k < n; k++)
        flat_add(&flats[root_of(parents, (int)k)], job, k);
    for (size_t k = 0; k < n; k++) {
        const Flat *flat = &flats[root_of(parents, (int)k)];
        if (flat->n > 1 && flat->low <= flat->high &&
            flat->most - flat->least <= 2 * LEVEL_RANGE * job->scatter)
            bt_job_pin(job, k, flat_level(flat, job, (flat->least + flat->most) / 2));
    }
}

void bt_flats_restore(BtJob *job, BtChoice flat_of_side)
{
    restore_side(job, flat_of_side);
    restore_runs(job);
}
