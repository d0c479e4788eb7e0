#include "core/fair/slip-score.h"

#include <math.h>

/* Columns: order in x, order round the section, stride, sqrt_height, strength. */
static const BtStencilFamily FAMILIES[] = {
    {1, 0, 1, false, 1}, {0, 1, 1, false, 1}, {2, 0, 1, false, 1}, {0, 2, 1, false, 1},
    {3, 0, 1, false, 1}, {0, 3, 1, false, 1}, {4, 0, 1, false, 1}, {0, 4, 1, false, 1},
    {5, 0, 1, false, 1}, {0, 5, 1, false, 1}, {0, 2, 1, true, 1},  {0, 3, 1, true, 1},
    {1, 1, 1, false, 1}, {2, 1, 1, false, 1}, {1, 2, 1, false, 1}, {3, 1, 1, false, 1},
    {1, 3, 1, false, 1}, {2, 2, 1, false, 1}, {3, 2, 1, false, 1}, {1, 4, 1, false, 1},
    {1, 3, 1, true, 1},  {2, 3, 1, true, 1},
};

/* Below, an offset's "share" of a stencil is the square of its factor there. The shares of one
 * stencil add up to 1. */

/* A move is taken to be uncertain by this fraction of itself. That limits the gain from a stencil
 * that the move happens to bring very close to zero. */
static const double MOVE_UNCERTAINTY = 0.02;

/* Added to the score for each inflection that the move removes from a line, up to two a line. */
static const double INFLECTION_SCORE = 1.3;

/* In multiples of the noise: a smaller second difference has no sign, when inflections are counted.
 */
static const double LEAST_CURVATURE = 1.6;

/* A stencil that is large both before and after the move tells little. It counts as half a stencil
 * when the square of its change is this many times the square of its smaller value. */
static const double ROUGH_STENCIL_RATIO = 6;

/* A stencil that the move makes worse is weighted up by the offset's share to this power. At a
 * knuckle, the only stencils that show the offset to be right are those that end on it, in which
 * its share is small. A more negative power names fewer knuckles, and misses more slips. */
static const double WORSENED_POWER = -0.3;

/* On a steep slope (see steep_rise()), the score loses STEEP_PENALTY for each half-breadth of rise
 * beyond STEEP_RISE half-breadths. That trades slips missed there off_line false suspects. */
static const double STEEP_PENALTY = 18, STEEP_RISE = 0.15;

/* These save time in the search for a first move. An offset is passed over if stencils with
 * AGREEING_SHARE of its total share are already near zero. Otherwise MOST_CANDIDATES moves are
 * compared, on the stencils in which its share is at least LEAST_SHARE. */
static const double AGREEING_SHARE = 0.35, LEAST_SHARE = 0.08;
enum { MOST_CANDIDATES = 10 };

/* One offset's place in one stencil. */
typedef struct {
    guint stencil;
    float factor;
} Link;

struct BtSlipScorer {
    const BtNetwork *network;
    double noise, *values;
    BtStencils *stencils, *second_differences;
    double *differences; /* the value of each stencil, at `values` */
    size_t *starts;      /* offset k has the links from starts[k] up to starts[k + 1] */
    Link *links;
    int (*runs)[3]; /* for each offset, the runs that it is on; unused places are -1 */
};

/* Lists the stencils through each offset, by a counting sort, and evaluates them. */
static void link_stencils(BtSlipScorer *scorer)
{
    const BtStencils *set = scorer->stencils;
    scorer->starts = g_new0(size_t, scorer->network->n + 2);
    scorer->links = g_new(Link, set->terms->len + 1);
    for (size_t k = 0; k < set->terms->len; k++)
        scorer->starts[g_array_index(set->terms, BtTerm, k).offset + 2]++;
    for (size_t k = 2; k < scorer->network->n + 2; k++)
        scorer->starts[k] += scorer->starts[k - 1];
    for (guint s = 0; s < bt_stencils_count(set); s++) {
        const BtTerm *terms = bt_stencil_terms(set, bt_stencil(set, s));
        scorer->differences[s] = bt_stencil_value(set, s, scorer->values);
        for (guint k = 0; k < bt_stencil(set, s)->n; k++)
            scorer->links[scorer->starts[terms[k].offset + 1]++] =
                (Link){s, (float)terms[k].factor};
    }
}

/* Lists the runs through each offset, of those that are long enough to have an inflection. */
static void link_runs(BtSlipScorer *scorer)
{
    const BtNetwork *network = scorer->network;
    scorer->runs = g_malloc_n(network->n + 1, sizeof *scorer->runs);
    for (size_t k = 0; k < network->n; k++)
        scorer->runs[k][0] = scorer->runs[k][1] = scorer->runs[k][2] = -1;
    for (size_t s = 0; s < network->n_runs; s++)
        for (size_t k = 0; k < 2 * network->runs[s].n; k++) {
            const int offset = network->nodes[network->runs[s].first + k / 2].offset[k % 2];
            if (offset == BT_FIXED || network->runs[s].n <= 3)
                continue;
            size_t place = 0;
            while (place < 2 && scorer->runs[offset][place] >= 0)
                place++;
            scorer->runs[offset][place] = (int)s;
        }
}

BtSlipScorer *bt_slip_scorer_new(const BtNetwork *network, const double *values)
{
    BtSlipScorer *scorer = g_new(BtSlipScorer, 1);
    *scorer = (BtSlipScorer){network, 0, g_memdup2(values, (network->n + 1) * sizeof *values),
                             bt_stencils_build(network, values, FAMILIES, G_N_ELEMENTS(FAMILIES)),
                             bt_second_differences(network, values)};
    scorer->differences = g_new(double, bt_stencils_count(scorer->stencils) + 1);
    link_stencils(scorer);
    link_runs(scorer);
    return scorer;
}

void bt_slip_scorer_free(BtSlipScorer *scorer)
{
    if (!scorer)
        return;
    bt_stencils_free(scorer->stencils);
    bt_stencils_free(scorer->second_differences);
    g_free(scorer->values);
    g_free(scorer->differences);
    g_free(scorer->starts);
    g_free(scorer->links);
    g_free(scorer->runs);
    g_free(scorer);
}

void bt_slip_scorer_set_noise(BtSlipScorer *scorer, double noise)
{
    scorer->noise = noise;
}

const double *bt_slip_scorer_values(const BtSlipScorer *scorer)
{
    return scorer->values;
}

void bt_slip_scorer_move(BtSlipScorer *scorer, size_t offset, double value, bool *stale)
{
    scorer->values[offset] = value;
    for (const Link *link = scorer->links + scorer->starts[offset];
         link < scorer->links + scorer->starts[offset + 1]; link++) {
        const BtStencil *stencil = bt_stencil(scorer->stencils, link->stencil);
        scorer->differences[link->stencil] =
            bt_stencil_value(scorer->stencils, link->stencil, scorer->values);
        for (guint k = 0; stale && k < stencil->n; k++)
            stale[bt_stencil_terms(scorer->stencils, stencil)[k].offset] = true;
    }
}

/* The stencils through the offset that is being scored. */
typedef struct {
    const BtSlipScorer *scorer;
    const Link *first, *end;
} OffsetLinks;

/* The square of the size below which a stencil counts as zero, once the offset has moved by
 * `move`. */
static double variance_floor(const OffsetLinks *links, const Link *link, double move)
{
    return links->scorer->noise * links->scorer->noise +
           pow(MOVE_UNCERTAINTY * move * link->factor, 2);
}

/* How far `move` lowers one stencil's penalty, times the offset's share of it. The penalty is
 * log(floor + difference²), the Cauchy loss, which grows so slowly that a few large differences
 * cannot outweigh many small ones. */
static double gain_of(const OffsetLinks *links, const Link *link, double move)
{
    const double before = links->scorer->differences[link->stencil],
                 after = before + link->factor * move, variance = variance_floor(links, link, move);
    return link->factor * link->factor *
           logf((float)((variance + before * before) / (variance + after * after)));
}

/* The sum of the gains of the stencils in which the offset has at least `least_share`. */
static double total_gain(const OffsetLinks *links, double move, double least_share)
{
    double gain = 0;
    for (const Link *link = links->first; link < links->end; link++)
        if (link->factor * link->factor >= least_share)
            gain += gain_of(links, link, move);
    return gain;
}

/* A first estimate of the best move, or 0 if none is worth refining. Each stencil gives a
 * candidate: the move that would make it zero. Those from stencils of high order in which the
 * offset has a large share are compared, and the one with most gain is returned. */
static double first_move(const OffsetLinks *links, double least_slip)
{
    double ranks[MOST_CANDIDATES] = {0}, moves[MOST_CANDIDATES] = {0}, agreeing = 0,
           total_share = 0;
    for (const Link *link = links->first; link < links->end; link++) {
        const BtStencilFamily *family =
            &FAMILIES[bt_stencil(links->scorer->stencils, link->stencil)->family];
        const double share = link->factor * link->factor,
                     move = -links->scorer->differences[link->stencil] / link->factor;
        double rank = share * (1 + 0.5 * (family->along + family->across));
        total_share += share;
        if (fabs(move) < least_slip / 2)
            agreeing += share;
        /* An insertion sort, by descending rank. */
        for (size_t k = MOST_CANDIDATES;
             fabs(move) >= least_slip / 2 && k-- > 0 && rank > ranks[k];) {
            ranks[MIN(k + 1, MOST_CANDIDATES - 1)] = ranks[k];
            moves[MIN(k + 1, MOST_CANDIDATES - 1)] = moves[k];
            ranks[k] = rank;
            moves[k] = move;
        }
    }
    double best = 0, best_gain = 0;
    for (size_t k = 0;
         agreeing < AGREEING_SHARE * total_share && k < MOST_CANDIDATES && ranks[k] > 0; k++) {
        const double gain = total_gain(links, moves[k], LEAST_SHARE);
        if (gain > best_gain) {
            best = moves[k];
            best_gain = gain;
        }
    }
    return best;
}

/* Improves `move` by iteratively reweighted least squares, and writes its uncertainty. The last
 * three rounds leave MOVE_UNCERTAINTY out, or a very large slip could not be placed closely. */
static double refine_move(const OffsetLinks *links, double move, double *uncertainty)
{
    for (int round = 0; round < 6; round++) {
        double numerator = 0, denominator = 0, total_share = 0;
        for (const Link *link = links->first; link < links->end; link++) {
            const double before = links->scorer->differences[link->stencil],
                         after = before + link->factor * move;
            const double weight =
                link->factor * link->factor /
                (variance_floor(links, link, round < 3 ? move : 0) + after * after);
            numerator -= weight * link->factor * before;
            denominator += weight * link->factor * link->factor;
            total_share += pow(link->factor, 2);
        }
        move = numerator / denominator;
        *uncertainty = 0.5 * sqrt(total_share / denominator);
    }
    return move;
}

/* The changes of sign in the run's second differences, if `offset` were moved by `move`. */
static int count_inflections(const BtSlipScorer *scorer, const BtSmoothRun *run, size_t offset,
                             double move)
{
    int count = 0;
    double last = 0;
    for (size_t k = run->first; k < run->first + run->n; k++) {
        const BtStencil *stencil = bt_stencil(scorer->second_differences, k);
        double second =
            stencil->n ? bt_stencil_value(scorer->second_differences, k, scorer->values) : 0;
        const BtTerm *terms = bt_stencil_terms(scorer->second_differences, stencil);
        for (guint t = 0; t < stencil->n; t++)
            if (terms[t].offset == (int)offset)
                second += terms[t].factor * move;
        if (fabs(second) > LEAST_CURVATURE * scorer->noise) {
            count += second * last < 0;
            last = second;
        }
    }
    return count;
}

/* Under a counter or along a bilge, half-breadths rise steeply in a band that crosses the table
 * diagonally, and correct offsets at its edges look like slips. Returns the rise across the offset,
 * as a share of the half-breadth: the geometric mean of the rises along its two lines. It is 0
 * unless the offset lies between its neighbours on both lines, and `move` would flatten its station
 * there. */
static double steep_rise(const BtSlipScorer *scorer, size_t offset, double move)
{
    double rises[2] = {0, 0};
    const double own = scorer->values[offset];
    for (size_t s = 0; s < 3 && scorer->runs[offset][s] >= 0; s++) {
        const BtSmoothRun *run = &scorer->network->runs[scorer->runs[offset][s]];
        const BtRunNode *nodes = scorer->network->nodes + run->first;
        for (size_t k = 1; k + 1 < run->n; k++) {
            if (nodes[k].offset[1] != (int)offset)
                continue;
            const double before = bt_run_node_at(&nodes[k - 1], 1, scorer->values),
                         after = bt_run_node_at(&nodes[k + 1], 1, scorer->values);
            const bool flattens = !run->is_section || move * (before + after - 2 * own) > 0;
            if ((own - before) * (after - own) >= 0 && flattens)
                rises[run->is_section] = fabs(after - before);
        }
    }
    return sqrt(rises[0] * rises[1]) / scorer->network->breadth;
}

BtSlipScore bt_slip_score(const BtSlipScorer *scorer, size_t offset, double least_slip)
{
    const OffsetLinks links = {scorer, scorer->links + scorer->starts[offset],
                               scorer->links + scorer->starts[offset + 1]};
    BtSlipScore result = {scorer->values[offset]};
    double move = first_move(&links, least_slip);
    if (move == 0)
        return result;
    move = refine_move(&links, move, &result.uncertainty);
    if (!(fabs(move) >= least_slip))
        return result;
    double n_effective = 0, gains[2] = {0, 0}, shares[2] = {0, 0};
    for (const Link *link = links.first; link < links.end; link++) {
        const BtStencilFamily *family =
            &FAMILIES[bt_stencil(scorer->stencils, link->stencil)->family];
        const double gain = gain_of(&links, link, move), share = link->factor * link->factor;
        const double before = scorer->differences[link->stencil], change = link->factor * move;
        result.gain += gain < 0 ? gain * pow(share, WORSENED_POWER) : gain;
        n_effective +=
            share * change * change /
            (change * change + ROUGH_STENCIL_RATIO * MIN(before * before, pow(before + change, 2)));
        if (family->along == 0 || family->across == 0) {
            gains[family->along == 0] += gain;
            shares[family->along == 0] += share;
        }
    }
    result.predicted += move;
    result.score = result.gain / sqrt(MAX(n_effective, 2));
    /* A line alone shows the slip if the offset has a fair share in its stencils, and they gain. */
    for (size_t k = 0; k < 2; k++)
        result.off_line[k] = gains[k] > 0.5 * shares[k] && shares[k] > 0.2;
    /* Most offsets score 1 or less, and the slower adjustments below are skipped for those. */
    for (size_t k = 0; result.score > 1 && k < 3 && scorer->runs[offset][k] >= 0; k++) {
        const BtSmoothRun *run = &scorer->network->runs[scorer->runs[offset][k]];
        const int removed = count_inflections(scorer, run, offset, 0) -
                            count_inflections(scorer, run, offset, move);
        result.score += INFLECTION_SCORE * CLAMP(removed, -2, 2);
    }
    if (result.score > 1)
        result.score -= STEEP_PENALTY * MAX(0, steep_rise(scorer, offset, move) - STEEP_RISE);
    return result;
}
