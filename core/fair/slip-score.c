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
 * beyond STEEP_RISE half-breadths. That trades slips missed there against false suspects. */
static const double STEEP_PENALTY = 6, STEEP_RISE = 0.15;

/* These save time in the search for a first move. An offset is passed over if stencils with
 * AGREEING_SHARE of its total share are already near zero. Otherwise MOST_CANDIDATES moves are
 * compared, on the stencils in which its share is at least LEAST_SHARE. */
static const double AGREEING_SHARE = 0.35, LEAST_SHARE = 0.08;
enum { MOST_CANDIDATES = 10 };

/* A change of curvature under this many times the noise, plus this share of the move, upsets
 * nothing. */
static const double UPSET_NOISES = 3, UPSET_MOVES = 0.05;

/* Inflections are counted within this many nodes of the offset. */
enum { INFLECTION_REACH = 8 };

/* No more stencils than this are used for one offset. Only one that many are tied to has more. */
enum { MOST_LINKS = 256 };

/* Half-breadths are differenced on two scales: as they are, and cubed. Near a round keel or ending,
 * y rises like a root of the distance, so only a power of it is smooth. The cube is of y plus
 * CUBE_SHIFT half-breadths, and is scaled to have unit slope where that sum is CUBE_UNIT. */
typedef enum { PLAIN, CUBED, N_SCALES } Scale;
static const double CUBE_SHIFT = 0.1, CUBE_UNIT = 0.8;

/* In half-breadths. The cube of a larger slip swamps the hull, and so places the offset badly. */
static const double LARGE_MOVE = 0.2;

/* The weight of the higher of an offset's scores on the two scales. */
static const double HIGHER_SCORE_WEIGHT = 0.7;

/* An offset's node on a run. */
typedef struct {
    const BtSmoothRun *run; /* NULL if the place is unused */
    size_t node;
} RunPlace;

/* One offset's place in one stencil. */
typedef struct {
    guint stencil;
    float factor;
} Link;

struct BtSlipScorer {
    const BtNetwork *network;
    double noise, *values[N_SCALES];
    BtStencils *stencils, *second_differences;
    /* The value of each stencil. On the cubed scale it is NAN unless all terms are half-breadths.
     */
    double *differences[N_SCALES];
    size_t *starts; /* offset k has the links from starts[k] up to starts[k + 1] */
    Link *links;
    RunPlace (*places)[3]; /* for each offset */
};

static double cubed(double y, double breadth)
{
    const double shifted = y / breadth + CUBE_SHIFT;
    return breadth * shifted * shifted * shifted / (3 * CUBE_UNIT * CUBE_UNIT);
}

static double uncubed(double cube, double breadth)
{
    return breadth * (cbrt(3 * CUBE_UNIT * CUBE_UNIT * cube / breadth) - CUBE_SHIFT);
}

static double slope_of_cube(double y, double breadth)
{
    return pow((MAX(y, 0) / breadth + CUBE_SHIFT) / CUBE_UNIT, 2);
}

static void set_value(BtSlipScorer *scorer, size_t offset, double value)
{
    const bool is_breadth = scorer->network->offsets[offset].kind == BT_OFFSET_Y;
    scorer->values[PLAIN][offset] = value;
    scorer->values[CUBED][offset] = is_breadth ? cubed(value, scorer->network->breadth) : NAN;
}

static void evaluate(BtSlipScorer *scorer, guint stencil)
{
    const BtStencils *set = scorer->stencils;
    scorer->differences[PLAIN][stencil] = bt_stencil_value(set, stencil, scorer->values[PLAIN]);
    scorer->differences[CUBED][stencil] =
        bt_stencil(set, stencil)->constant == 0
            ? bt_stencil_value(set, stencil, scorer->values[CUBED])
            : NAN;
}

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
        evaluate(scorer, s);
        for (guint k = 0; k < bt_stencil(set, s)->n; k++)
            scorer->links[scorer->starts[terms[k].offset + 1]++] =
                (Link){s, (float)terms[k].factor};
    }
}

/* Lists the runs through each offset, of those that are long enough to have an inflection. */
static void link_runs(BtSlipScorer *scorer)
{
    const BtNetwork *network = scorer->network;
    scorer->places = g_malloc0_n(network->n + 1, sizeof *scorer->places);
    for (const BtSmoothRun *run = network->runs; run < network->runs + network->n_runs; run++)
        for (size_t k = 0; k < 2 * run->n && run->n > 3; k++) {
            const int offset = network->nodes[run->first + k / 2].offset[k % 2];
            if (offset == BT_FIXED)
                continue;
            size_t place = 0;
            while (place < 2 && scorer->places[offset][place].run)
                place++;
            scorer->places[offset][place] = (RunPlace){run, run->first + k / 2};
        }
}

BtSlipScorer *bt_slip_scorer_new(const BtNetwork *network, const double *values)
{
    BtSlipScorer *scorer = g_new(BtSlipScorer, 1);
    *scorer = (BtSlipScorer){
        network, .stencils = bt_stencils_build(network, values, FAMILIES, G_N_ELEMENTS(FAMILIES)),
        .second_differences = bt_second_differences(network, values)};
    for (Scale scale = PLAIN; scale < N_SCALES; scale++) {
        scorer->values[scale] = g_new0(double, network->n + 1);
        scorer->differences[scale] = g_new(double, bt_stencils_count(scorer->stencils) + 1);
    }
    for (size_t k = 0; k < network->n; k++)
        set_value(scorer, k, values[k]);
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
    for (Scale scale = PLAIN; scale < N_SCALES; scale++) {
        g_free(scorer->values[scale]);
        g_free(scorer->differences[scale]);
    }
    g_free(scorer->starts);
    g_free(scorer->links);
    g_free(scorer->places);
    g_free(scorer);
}

void bt_slip_scorer_set_noise(BtSlipScorer *scorer, double noise)
{
    scorer->noise = noise;
}

const double *bt_slip_scorer_values(const BtSlipScorer *scorer)
{
    return scorer->values[PLAIN];
}

void bt_slip_scorer_move(BtSlipScorer *scorer, size_t offset, double value, BtStale *stale)
{
    set_value(scorer, offset, value);
    for (const Link *link = scorer->links + scorer->starts[offset];
         link < scorer->links + scorer->starts[offset + 1]; link++) {
        const BtStencil *stencil = bt_stencil(scorer->stencils, link->stencil);
        evaluate(scorer, link->stencil);
        for (guint k = 0; stale && k < stencil->n; k++)
            bt_stale_add(stale, (size_t)bt_stencil_terms(scorer->stencils, stencil)[k].offset);
    }
}

/* A stencil through the offset that is being scored. */
typedef struct {
    double factor, value;
    const BtStencilFamily *family;
} Difference;

/* All of them, on one scale. */
typedef struct {
    double noise;
    const Difference *first, *end;
} OffsetLinks;

/* The square of the size below which a stencil counts as zero, once the offset has moved by
 * `move`. */
static double variance_floor(const OffsetLinks *links, const Difference *link, double move)
{
    return links->noise * links->noise + pow(MOVE_UNCERTAINTY * move * link->factor, 2);
}

/* How far `move` lowers one stencil's penalty, times the offset's share of it. The penalty is
 * log(floor + difference²), the Cauchy loss, which grows so slowly that a few large differences
 * cannot outweigh many small ones. */
static double gain_of(const OffsetLinks *links, const Difference *link, double move)
{
    const double before = link->value, after = before + link->factor * move,
                 variance = variance_floor(links, link, move);
    return link->factor * link->factor *
           logf((float)((variance + before * before) / (variance + after * after)));
}

/* The sum of the gains of the stencils in which the offset has at least `least_share`. */
static double total_gain(const OffsetLinks *links, double move, double least_share)
{
    double gain = 0;
    for (const Difference *link = links->first; link < links->end; link++)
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
    for (const Difference *link = links->first; link < links->end; link++) {
        const double share = link->factor * link->factor, move = -link->value / link->factor;
        double rank = share * (1 + 0.5 * (link->family->along + link->family->across));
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
        for (const Difference *link = links->first; link < links->end; link++) {
            const double before = link->value, after = before + link->factor * move;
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

/* The second difference at a node, if `offset` were moved by `move`; NAN if it has none. */
static double second_difference(const BtSlipScorer *scorer, size_t node, size_t offset, double move)
{
    const BtStencil *stencil = bt_stencil(scorer->second_differences, node);
    if (stencil->n == 0)
        return NAN;
    double second = bt_stencil_value(scorer->second_differences, node, scorer->values[PLAIN]);
    const BtTerm *terms = bt_stencil_terms(scorer->second_differences, stencil);
    for (guint t = 0; t < stencil->n; t++)
        if (terms[t].offset == (int)offset)
            second += terms[t].factor * move;
    return second;
}

/* Sets how the move changes the turns of the lines through the offset. */
static BtSlipScore with_turns(const BtSlipScorer *scorer, size_t offset, BtSlipScore result)
{
    const double move = result.predicted - scorer->values[PLAIN][offset];
    const double least = UPSET_NOISES * scorer->noise + UPSET_MOVES * fabs(move);
    result.ends_station = true;
    for (size_t p = 0; result.score > 1 && p < 3 && scorer->places[offset][p].run; p++) {
        const BtSmoothRun *run = scorer->places[offset][p].run;
        const size_t k = scorer->places[offset][p].node,
                     sides[2][2] = {{k - 1, k - 2}, {k + 1, k + 2}};
        double upset = NAN;
        for (size_t s = 0; s < 2; s++) {
            if (s == 0 ? k < run->first + 2 : k + 2 >= run->first + run->n)
                continue;
            const double before = second_difference(scorer, sides[s][0], offset, 0),
                         after = second_difference(scorer, sides[s][0], offset, move),
                         next = second_difference(scorer, sides[s][1], offset, 0),
                         beyond = isnan(next) ? 0 : next;
            upset =
                fmax(upset, log((least + fabs(after - beyond)) / (least + fabs(before - beyond))));
        }
        result.upset[run->is_section] = isnan(upset) ? 0 : upset;
        if (run->is_section)
            result.ends_station = isnan(second_difference(scorer, k, offset, move));
    }
    return result;
}

/* The changes of sign in the second differences near an offset's place on a run, if it were moved
 * by `move`. */
static int count_inflections(const BtSlipScorer *scorer, RunPlace place, size_t offset, double move)
{
    int count = 0;
    double last = 0;
    const size_t first = place.node - MIN(place.node - place.run->first, INFLECTION_REACH),
                 end = MIN(place.run->first + place.run->n, place.node + INFLECTION_REACH + 1);
    for (size_t k = first; k < end; k++) {
        const double second = second_difference(scorer, k, offset, move);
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
    const double *values = scorer->values[PLAIN], own = values[offset];
    for (size_t s = 0; s < 3 && scorer->places[offset][s].run; s++) {
        const BtSmoothRun *run = scorer->places[offset][s].run;
        const size_t k = scorer->places[offset][s].node;
        const BtRunNode *node = &scorer->network->nodes[k];
        if (k == run->first || k + 1 == run->first + run->n || node->offset[1] != (int)offset)
            continue;
        const double before = bt_run_node_at(node - 1, 1, values),
                     after = bt_run_node_at(node + 1, 1, values);
        const bool flattens = !run->is_section || move * (before + after - 2 * own) > 0;
        if ((own - before) * (after - own) >= 0 && flattens)
            rises[run->is_section] = fabs(after - before);
    }
    return sqrt(rises[0] * rises[1]) / scorer->network->breadth;
}

/* The score from the differences alone, with lengths on the given scale. */
static BtSlipScore score_on(const BtSlipScorer *scorer, Scale scale, size_t offset,
                            double least_slip)
{
    Difference through[MOST_LINKS];
    size_t n = 0;
    for (size_t k = scorer->starts[offset]; k < scorer->starts[offset + 1] && n < MOST_LINKS; k++) {
        const Link link = scorer->links[k];
        through[n] = (Difference){link.factor, scorer->differences[scale][link.stencil],
                                  &FAMILIES[bt_stencil(scorer->stencils, link.stencil)->family]};
        if (!isnan(through[n].value))
            n++;
    }
    const OffsetLinks links = {scorer->noise, through, through + n};
    BtSlipScore result = {scorer->values[scale][offset]};
    double move = first_move(&links, least_slip);
    if (move == 0)
        return result;
    move = refine_move(&links, move, &result.uncertainty);
    if (!(fabs(move) >= least_slip))
        return result;
    double n_effective = 0, gains[2] = {0, 0}, shares[2] = {0, 0};
    for (const Difference *link = links.first; link < links.end; link++) {
        const double gain = gain_of(&links, link, move), share = link->factor * link->factor;
        const double before = link->value, change = link->factor * move;
        result.gain += gain < 0 ? gain * powf((float)share, (float)WORSENED_POWER) : gain;
        n_effective +=
            share * change * change /
            (change * change + ROUGH_STENCIL_RATIO * MIN(before * before, pow(before + change, 2)));
        if (link->family->along == 0 || link->family->across == 0) {
            gains[link->family->along == 0] += gain;
            shares[link->family->along == 0] += share;
        }
    }
    result.predicted += move;
    result.score = result.gain / sqrt(MAX(n_effective, 2));
    /* A line alone shows the slip if the offset has a fair share in its stencils, and they gain. */
    for (size_t k = 0; k < 2; k++)
        result.off_line[k] = gains[k] > 0.5 * shares[k] && shares[k] > 0.2;
    return result;
}

/* Adjusts a score for the inflections that the move removes, and for a steep slope. Most offsets
 * score 1 or less, and are spared the time that this takes. */
static BtSlipScore adjusted(const BtSlipScorer *scorer, size_t offset, BtSlipScore result)
{
    const double move = result.predicted - scorer->values[PLAIN][offset];
    for (size_t k = 0; result.score > 1 && k < 3 && scorer->places[offset][k].run; k++) {
        const RunPlace place = scorer->places[offset][k];
        const int removed = count_inflections(scorer, place, offset, 0) -
                            count_inflections(scorer, place, offset, move);
        result.score += INFLECTION_SCORE * CLAMP(removed, -2, 2);
    }
    if (result.score > 1)
        result.score -= STEEP_PENALTY * MAX(0, steep_rise(scorer, offset, move) - STEEP_RISE);
    return result;
}

BtSlipScore bt_slip_score(const BtSlipScorer *scorer, size_t offset, double least_slip)
{
    const BtSlipScore plain = adjusted(scorer, offset, score_on(scorer, PLAIN, offset, least_slip));
    const BtOffset *own = &scorer->network->offsets[offset];
    if (!own->on_waterline)
        return with_turns(scorer, offset, plain);
    const double breadth = scorer->network->breadth;
    BtSlipScore cube = score_on(scorer, CUBED, offset,
                                least_slip * slope_of_cube(scorer->values[PLAIN][offset], breadth));
    cube.predicted = uncubed(cube.predicted, breadth);
    cube.uncertainty /= slope_of_cube(cube.predicted, breadth);
    cube = adjusted(scorer, offset, cube);
    BtSlipScore result = cube.score > plain.score ? cube : plain;
    result.score = HIGHER_SCORE_WEIGHT * result.score +
                   (1 - HIGHER_SCORE_WEIGHT) * MIN(cube.score, plain.score);
    if (plain.score > 0 &&
        (cube.score <= 0 || plain.uncertainty < cube.uncertainty ||
         fabs(plain.predicted - scorer->values[PLAIN][offset]) > LARGE_MOVE * breadth)) {
        result.predicted = plain.predicted;
        result.uncertainty = plain.uncertainty;
    }
    return with_turns(scorer, offset, result);
}
