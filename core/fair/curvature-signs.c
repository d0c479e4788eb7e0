#include "core/fair/curvature-signs.h"

#include <math.h>

/* In scatters: a hollow or a bulge shallower than this is taken for noise. Larger values remove
 * more false inflections, and more real ones. One at the end of a line adds one inflection, not
 * two, so it is kept at a smaller depth. */
static const double FALSE_DEPTH = 1.5;
static const double FALSE_END_DEPTH = 1.0;

/* In scatters: the limit on each constraint's Lagrange multiplier. Without one, a sign that the
 * bounds make impossible would push the neighbouring offsets all the way to their own bounds. */
static const double MAX_MULTIPLIER = 30;

/* Enforcing stops when a sweep over the constraints moves no offset by more than this many
 * scatters, or after this many sweeps. */
static const double CONVERGED = 1e-4;
enum { MAX_SWEEPS = 400 };

/* A part of a run between inflections: nodes first..last, which all curve one way or not at all. */
typedef struct {
    size_t first, last;
    double sign, depth;
} Arc;

/* The greatest distance of the arc from its chord. It is measured along v, or normal to the chord
 * if the u of any node can change. */
static double depth_of(const BtFairProblem *problem, const Arc *arc)
{
    const BtRunNode *from = &problem->network->nodes[arc->first - 1],
                    *to = &problem->network->nodes[arc->last + 1];
    const double u = bt_run_node_at(from, 0, problem->values),
                 v = bt_run_node_at(from, 1, problem->values);
    const double du = bt_run_node_at(to, 0, problem->values) - u,
                 dv = bt_run_node_at(to, 1, problem->values) - v;
    bool free_abscissa = false;
    double most = 0;
    for (const BtRunNode *node = from; node <= to; node++) {
        const double area = (bt_run_node_at(node, 0, problem->values) - u) * dv -
                            (bt_run_node_at(node, 1, problem->values) - v) * du;
        most = MAX(most, arc->sign * area);
        free_abscissa |= node->offset[0] != BT_FIXED;
    }
    if (!(most > 0))
        return 0;
    return most / (free_abscissa ? hypot(du, dv) : du);
}

/* Splits the run at its inflections, writes the arcs, and returns their number. */
static size_t find_arcs(const BtFairProblem *problem, const BtCurvatureSigns *signs,
                        const BtSmoothRun *run, Arc *arcs)
{
    size_t n = 0;
    for (size_t k = run->first + 1; k + 1 < run->first + run->n; k++) {
        const double second = bt_stencil_value(signs->stencils, k, problem->values);
        const double sign = fabs(second) < 1e-6 * problem->scatter ? 0 : copysign(1, second);
        if (n > 0 && sign != -arcs[n - 1].sign) {
            arcs[n - 1].last = k;
        } else if (sign != 0) {
            arcs[n] = (Arc){n > 0 ? k : run->first + 1, k, sign};
            n++;
        }
    }
    for (size_t k = 0; k < n; k++)
        arcs[k].depth = depth_of(problem, &arcs[k]);
    return n;
}

/* Merges the shallowest arc with its neighbours, under their sign, until all are too deep to be
 * noise. Returns how many are left. */
static size_t merge_shallow_arcs(const BtFairProblem *problem, Arc *arcs, size_t n)
{
    while (n > 1) {
        size_t shallowest = n;
        double least = problem->scatter;
        for (size_t k = 0; k < n; k++) {
            const double relative_depth =
                arcs[k].depth / (k == 0 || k + 1 == n ? FALSE_END_DEPTH : FALSE_DEPTH);
            if (relative_depth < least) {
                least = relative_depth;
                shallowest = k;
            }
        }
        if (shallowest == n)
            break;
        const size_t from = shallowest - (shallowest > 0), to = shallowest + (shallowest + 1 < n);
        arcs[from] = (Arc){arcs[from].first, arcs[to].last, -arcs[shallowest].sign};
        arcs[from].depth = depth_of(problem, &arcs[from]);
        for (size_t k = to + 1; k < n; k++)
            arcs[k - (to - from)] = arcs[k];
        n -= to - from;
    }
    return n;
}

BtCurvatureSigns *bt_curvature_signs_choose(const BtFairProblem *problem)
{
    const BtNetwork *network = problem->network;
    BtCurvatureSigns *signs = g_new(BtCurvatureSigns, 1);
    *signs = (BtCurvatureSigns){bt_second_differences(network, problem->values),
                                g_new0(double, network->n_nodes + 1)};
    g_autofree Arc *arcs = g_new0(Arc, network->n_nodes + 1);
    for (const BtSmoothRun *run = network->runs; run < network->runs + network->n_runs; run++) {
        const size_t n = merge_shallow_arcs(problem, arcs, find_arcs(problem, signs, run, arcs));
        for (const Arc *arc = arcs; arc < arcs + n; arc++)
            for (size_t k = arc->first; k <= arc->last; k++)
                signs->sign[k] = arc->sign;
    }
    return signs;
}

void bt_curvature_signs_free(BtCurvatureSigns *signs)
{
    if (!signs)
        return;
    bt_stencils_free(signs->stencils);
    g_free(signs->sign);
    g_free(signs);
}

/* Updates the Lagrange multiplier of the constraint at node k, and moves its offsets to suit.
 * Returns the largest move. */
static double project(const BtCurvatureSigns *signs, size_t k, BtFairProblem *problem,
                      double *unclamped, double *multiplier)
{
    const double violation =
        -signs->sign[k] * bt_stencil_value(signs->stencils, k, problem->values);
    const double change =
        CLAMP(*multiplier + violation, 0, MAX_MULTIPLIER * problem->scatter) - *multiplier;
    if (change == 0)
        return 0;
    *multiplier += change;
    return bt_problem_step(problem, signs->stencils, k, change * signs->sign[k], unclamped);
}

void bt_curvature_signs_enforce(const BtCurvatureSigns *signs, BtFairProblem *problem)
{
    g_autofree double *unclamped =
        g_memdup2(problem->values, (problem->network->n + 1) * sizeof *unclamped);
    g_autofree double *multipliers = g_new0(double, problem->network->n_nodes + 1);
    double largest = INFINITY;
    for (int sweep = 0; sweep < MAX_SWEEPS && largest > CONVERGED * problem->scatter; sweep++) {
        largest = 0;
        for (size_t k = 0; k < problem->network->n_nodes; k++) {
            const double moved = project(signs, k, problem, unclamped, &multipliers[k]);
            largest = MAX(largest, moved);
        }
    }
}

bool bt_curvature_signs_violated(const BtCurvatureSigns *signs, const BtSmoothRun *run,
                                 const double *values, double slack)
{
    for (size_t k = run->first; k < run->first + run->n; k++)
        if (signs->sign[k] * bt_stencil_value(signs->stencils, k, values) < -slack)
            return true;
    return false;
}
