#include "core/fair/flats.h"

#include <math.h>

/* These are in scatters. Larger values find flats in more noise, but may flatten a gentle curve. */
/* How far inside and outside the flat of side a smoothed half-breadth may be, and belong to it. */
static const double SIDE_INSIDE = 0.8, SIDE_OUTSIDE = 3;
/* How much the smoothed offsets along a line may vary, and still be level. */
static const double LEVEL_RANGE = 0.5;

/* The fewest offsets that make a flat of side, an exact flat, and a flat under noise. */
enum { LEAST_SIDE = 6, LEAST_EXACT_FLAT = 3, LEAST_ROUGH_FLAT = 4 };

/* The offset that gives the node's v, provided that its u is fixed; otherwise BT_FIXED. */
static int ordinate_offset(const BtRunNode *node)
{
    return node->offset[0] == BT_FIXED ? node->offset[1] : BT_FIXED;
}

static void pin_at_target(BtFairProblem *problem, int offset)
{
    if (offset != BT_FIXED && bt_problem_is_free(problem, (size_t)offset))
        bt_problem_pin(problem, (size_t)offset, problem->target[offset]);
}

/* Whether the equal nodes from `first` up to `end` are a gentle slope that rounding has made level:
 * the node before is one step of the table to one side, and the node after one step to the
 * other. */
static bool is_rounded_slope(const BtFairProblem *problem, const BtRunNode *nodes, size_t n,
                             size_t first, size_t end, int coordinate)
{
    if (first == 0 || end == n)
        return false;
    const double level = bt_run_node_at(&nodes[first], coordinate, problem->target);
    const double before = bt_run_node_at(&nodes[first - 1], coordinate, problem->target) - level;
    const double after = bt_run_node_at(&nodes[end], coordinate, problem->target) - level;
    return before * after < 0 && MAX(fabs(before), fabs(after)) < 1.5 * problem->table_step;
}

/* Pins each series of nodes on the run that have exactly the same v (coordinate 1), or the same u
 * (coordinate 0), as across the flat bottom of a section. */
static void pin_equal_neighbours(BtFairProblem *problem, const BtSmoothRun *run, int coordinate)
{
    const BtRunNode *nodes = &problem->network->nodes[run->first];
    for (size_t first = 0, end = 0; first < run->n; first = end) {
        const double level = bt_run_node_at(&nodes[first], coordinate, problem->target);
        while (end < run->n && bt_run_node_at(&nodes[end], coordinate, problem->target) == level)
            end++;
        if (end - first >= LEAST_EXACT_FLAT &&
            !is_rounded_slope(problem, nodes, run->n, first, end, coordinate))
            for (size_t k = first; k < end; k++)
                pin_at_target(problem, nodes[k].offset[coordinate]);
    }
}

/* Whether offset k is a half-breadth. Of several that are tied together, only one counts. */
static bool is_breadth(const BtFairProblem *problem, size_t k)
{
    return problem->network->offsets[k].kind == BT_OFFSET_Y &&
           problem->network->offsets[k].representative == (int)k;
}

void bt_flats_pin_exact(BtFairProblem *problem)
{
    double widest = 0;
    size_t n_widest = 0;
    for (size_t k = 0; k < problem->network->n; k++)
        if (is_breadth(problem, k) && problem->target_weight[k] == 1 &&
            problem->target[k] >= widest) {
            n_widest = problem->target[k] > widest ? 1 : n_widest + 1;
            widest = problem->target[k];
        }
    for (size_t k = 0; n_widest >= LEAST_EXACT_FLAT && k < problem->network->n; k++)
        if (is_breadth(problem, k) && problem->target[k] == widest)
            pin_at_target(problem, (int)k);
    for (size_t s = 0; s < problem->network->n_runs; s++)
        for (int coordinate = 0; coordinate < 2; coordinate++)
            pin_equal_neighbours(problem, &problem->network->runs[s], coordinate);
}

/* Offsets that are to share one value. */
typedef struct {
    size_t n;
    double sum, weight; /* for the weighted mean of their targets */
    double low, high;   /* the range that is within all their bounds */
    double least, most; /* of their smoothed values */
} Flat;

static const Flat NO_FLAT = {0, 0, 0, -INFINITY, INFINITY, INFINITY, -INFINITY};

static void flat_add(Flat *flat, const BtFairProblem *problem, size_t k)
{
    flat->n++;
    flat->sum += problem->target_weight[k] * problem->target[k];
    flat->weight += problem->target_weight[k];
    flat->low = MAX(flat->low, problem->low[k]);
    flat->high = MIN(flat->high, problem->high[k]);
    flat->least = MIN(flat->least, problem->values[k]);
    flat->most = MAX(flat->most, problem->values[k]);
}

/* `level`, rounded to the resolution, and brought within the bounds of all the flat's offsets. */
static double flat_level(const Flat *flat, const BtFairProblem *problem, double level)
{
    const double scale = round(1 / MIN(problem->resolution, 1));
    return CLAMP(round(level * scale) / scale, flat->low, flat->high);
}

/* The half-breadths whose current values are from `from` to `to`. */
static Flat breadths_between(const BtFairProblem *problem, double from, double to)
{
    Flat flat = NO_FLAT;
    for (size_t k = 0; k < problem->network->n; k++)
        if (is_breadth(problem, k) && problem->values[k] >= from && problem->values[k] <= to)
            flat_add(&flat, problem, k);
    return flat;
}

/* The half-breadth of the flat of side, or NAN if there is none. It starts near the greatest
 * half-breadth, and moves to the mean of those close by, a few times. A flat side has more offsets
 * at that level than just inside it, and a rounded side has fewer. */
static double side_level(const BtFairProblem *problem, BtChoice choice)
{
    g_autofree double *breadths = g_new(double, problem->network->n + 1);
    size_t n = 0;
    for (size_t k = 0; k < problem->network->n; k++)
        if (is_breadth(problem, k))
            breadths[n++] = problem->values[k];
    if (n < LEAST_SIDE || choice == BT_CHOICE_NO)
        return NAN;
    const double s = problem->scatter;
    double level = bt_quantile(breadths, n, 1 - MAX(2, 0.01 * (double)n) / (double)n);
    Flat flat = NO_FLAT;
    for (int pass = 0; pass < 4; pass++) {
        flat = breadths_between(problem, level - SIDE_INSIDE * s, level + SIDE_OUTSIDE * s);
        if (flat.n == 0)
            return NAN;
        level = flat.sum / flat.weight;
    }
    const Flat inside = breadths_between(problem, level - 4 * s, level - SIDE_INSIDE * s);
    if (choice == BT_CHOICE_AUTO && (flat.n < LEAST_SIDE || 2 * flat.n < 3 * inside.n))
        return NAN;
    if (flat.low <= flat.high)
        return flat_level(&flat, problem, level);
    /* No level is within the bounds of them all. Use that of a fixed offset, if one is close. */
    for (size_t k = 0; k < problem->network->n; k++)
        if (is_breadth(problem, k) && !bt_problem_is_free(problem, k) &&
            fabs(problem->values[k] - level) < s / 4)
            return problem->values[k];
    return level;
}

/* Pins the half-breadths on the flat of side to its level, and keeps the narrower ones from passing
 * it. */
static void level_side(BtFairProblem *problem, BtChoice choice)
{
    const double level = side_level(problem, choice);
    for (size_t k = 0; !isnan(level) && k < problem->network->n; k++) {
        /* What stands well out from the flat is a fender or a flare, and is left. */
        if (!is_breadth(problem, k) || problem->values[k] > level + SIDE_OUTSIDE * problem->scatter)
            continue;
        if (problem->values[k] >= level - SIDE_INSIDE * problem->scatter)
            bt_problem_pin(problem, k, CLAMP(level, problem->low[k], problem->high[k]));
        else {
            problem->ceiling[k] = MIN(problem->ceiling[k], level);
            problem->high[k] = MIN(problem->high[k], level);
        }
    }
}

/* The root of k's set in a union-find forest, with path halving. */
static int root_of(int *parents, int k)
{
    while (parents[k] != k)
        k = parents[k] = parents[parents[k]];
    return k;
}

/* The end of the longest series of free offsets from node `first` that stays within LEVEL_RANGE. */
static size_t level_part_end(const BtFairProblem *problem, const BtRunNode *nodes, size_t first,
                             size_t n)
{
    Flat flat = NO_FLAT;
    for (size_t k = first; k < n; k++) {
        const int offset = ordinate_offset(&nodes[k]);
        if (offset == BT_FIXED || !bt_problem_is_free(problem, (size_t)offset))
            return k;
        flat_add(&flat, problem, (size_t)offset);
        if (flat.most - flat.least > LEVEL_RANGE * problem->scatter)
            return k;
    }
    return n;
}

/* Whether the nearly level nodes from `first` up to `end` are only the top of a finely tabulated
 * curve. A curve falls away gradually, as a parabola does, so half their length further on it has
 * dropped only a few times LEVEL_RANGE. Beyond a real flat, the line drops further. */
static bool is_crest(const BtFairProblem *problem, const BtRunNode *nodes, size_t n, size_t first,
                     size_t end)
{
    const size_t reach = (end - first + 1) / 2;
    const double level = bt_run_node_at(&nodes[(first + end) / 2], 1, problem->values);
    const double before = bt_run_node_at(&nodes[first - MIN(first, reach)], 1, problem->values);
    const double after = bt_run_node_at(&nodes[MIN(end - 1 + reach, n - 1)], 1, problem->values);
    return end - first < n &&
           MAX(fabs(before - level), fabs(after - level)) < 8 * LEVEL_RANGE * problem->scatter;
}

/* Joins the offsets of each level part of the run into one set of the union-find forest. */
static void join_level_parts(const BtFairProblem *problem, const BtSmoothRun *run, int *parents)
{
    const BtRunNode *nodes = &problem->network->nodes[run->first];
    for (size_t first = 0; first < run->n; first++) {
        const size_t end = level_part_end(problem, nodes, first, run->n);
        if (end - first < LEAST_ROUGH_FLAT || is_crest(problem, nodes, run->n, first, end))
            continue;
        for (size_t k = first + 1; k < end; k++)
            parents[root_of(parents, nodes[k].offset[1])] =
                root_of(parents, nodes[first].offset[1]);
        first = end - 1;
    }
}

/* Levels and pins flats such as a parallel midbody, a wall side or a level keel. Level parts of
 * lines that share an offset are one flat. */
static void level_other_flats(BtFairProblem *problem)
{
    const size_t n = problem->network->n;
    g_autofree int *parents = g_new0(int, n + 1);
    g_autofree Flat *flats = g_new0(Flat, n + 1);
    for (size_t k = 0; k < n; k++) {
        parents[k] = (int)k;
        flats[k] = NO_FLAT;
    }
    for (size_t s = 0; s < problem->network->n_runs; s++)
        join_level_parts(problem, &problem->network->runs[s], parents);
    for (size_t k = 0; k < n; k++)
        flat_add(&flats[root_of(parents, (int)k)], problem, k);
    for (size_t k = 0; k < n; k++) {
        const Flat *flat = &flats[root_of(parents, (int)k)];
        if (flat->n > 1 && flat->low <= flat->high &&
            flat->most - flat->least <= 2 * LEVEL_RANGE * problem->scatter)
            bt_problem_pin(problem, k, flat_level(flat, problem, (flat->least + flat->most) / 2));
    }
}

void bt_flats_level_rough(BtFairProblem *problem, BtChoice flat_of_side)
{
    level_side(problem, flat_of_side);
    level_other_flats(problem);
}
