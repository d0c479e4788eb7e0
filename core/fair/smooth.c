/* Each pass solves the normal equations by conjugate gradients, with a diagonal (Jacobi)
 * preconditioner and without forming the matrix. The weights are bounded, so the number of steps
 * does not grow with the table. */
#include "core/fair/smooth.h"

#include "core/fair/rule-terms.h"

#include <math.h>
#include <string.h>

/* The differences that are made small. Columns: order in x, order round the section, stride,
 * sqrt_height, strength. A family's weight is its strength over its local variance in squared
 * scatters, against 1 for an offset's move. More strength gives smoother lines and larger moves. */
static const BtStencilFamily FAMILIES[] = {
    {1, 0, 1, false, 0.02}, {0, 1, 1, false, 0.02}, {2, 0, 1, false, 0.05}, {0, 2, 1, false, 0.05},
    {3, 0, 1, false, 0.1},  {0, 3, 1, false, 0.1},  {4, 0, 1, false, 0.2},  {0, 4, 1, false, 0.2},
    {0, 3, 1, true, 0.1},   {0, 4, 1, true, 0.1},   {1, 2, 1, false, 0.05}, {2, 1, 1, false, 0.05},
    {2, 2, 1, false, 0.1},  {1, 3, 1, false, 0.1},  {3, 1, 1, false, 0.1},  {2, 3, 1, false, 0.1},
    {3, 2, 1, false, 0.1},  {3, 3, 1, false, 0.1},  {4, 0, 2, false, 0.1},  {0, 4, 2, false, 0.1},
    {4, 0, 4, false, 0.1},  {0, 4, 4, false, 0.1},  {2, 2, 2, false, 0.05}, {2, 3, 1, true, 0.1},
    {6, 0, 1, false, 0.1},  {0, 6, 1, false, 0.1},
};
/* The stencils of the user's end conditions are one more family, which is held much more firmly. */
enum { ENDS_FAMILY = G_N_ELEMENTS(FAMILIES) };
static const double ENDS_STRENGTH = 4;

/* The share of those strengths that is used. Fairing the whole surface does the rest. */
static const double STRENGTH_SHARE = 0.93;

/* In squared scatters: added to each stencil's variance, which bounds its weight. A smaller floor
 * smooths the fairest regions harder, and takes more steps to solve. */
static const double VARIANCE_FLOOR = 0.03;
/* The share of a stencil's variance that is estimated from its neighbours, not from its own value.
 * More makes the estimate steadier, but spreads a feature's low weights further. */
static const double NEIGHBOUR_SHARE = 0.7;
/* A stencil with less weight than this is left out, to save time. */
static const double LEAST_WEIGHT = 1e-3;
/* The weight of a second difference that has the wrong sign, against 1 for an offset's move. */
static const double WRONG_SIGN_WEIGHT = 20;
/* The same for a condition of a rule that is not met. */
static const double RULE_WEIGHT = 50;
/* A solve ends when the error left is about this many scatters, or after this many steps. */
static const double CONVERGED = 0.005;
enum { MAX_STEPS = 25 };

/* A term of the sum that is minimised: the squares of these stencils, each times its weight. */
typedef struct {
    const BtStencils *set;
    double *weights;
} Penalty;

enum { N_PENALTIES = 3 };

struct BtSmoother {
    size_t n;
    BtStencils *stencils;
    Penalty penalties[N_PENALTIES]; /* the stencils; and in a pass, any signs and rules */
    double *diagonal, *residual, *direction, *product; /* for conjugate gradients; n of each */
};

BtSmoother *bt_smoother_new(const BtFairProblem *problem)
{
    BtSmoother *s = g_new0(BtSmoother, 1);
    s->n = problem->network->n;
    s->stencils =
        bt_stencils_build(problem->network, problem->values, FAMILIES, G_N_ELEMENTS(FAMILIES));
    bt_stencils_add_ends(s->stencils, problem->network, ENDS_FAMILY);
    s->penalties[0] = (Penalty){s->stencils, g_new0(double, bt_stencils_count(s->stencils) + 1)};
    s->penalties[1] = (Penalty){NULL, g_new0(double, problem->network->n_nodes + 1)};
    s->diagonal = g_new0(double, 4 * s->n + 1);
    s->residual = s->diagonal + s->n;
    s->direction = s->residual + s->n;
    s->product = s->direction + s->n;
    return s;
}

void bt_smoother_free(BtSmoother *smoother)
{
    if (!smoother)
        return;
    bt_stencils_free(smoother->stencils);
    g_free(smoother->penalties[0].weights);
    g_free(smoother->penalties[1].weights);
    g_free(smoother->diagonal);
    g_free(smoother);
}

/* Sets the weights of the stencils from `first` up to `end`, which are of one family, in inverse
 * proportion to their local variance. Where they are large the hull has a real feature, so they get
 * little weight and do not smooth it away. */
static void set_family_weights(BtSmoother *s, const BtFairProblem *problem, size_t first,
                               size_t end)
{
    const guint family = bt_stencil(s->stencils, first)->family;
    const double strength = family == ENDS_FAMILY ? ENDS_STRENGTH : FAMILIES[family].strength;
    double *weights = s->penalties[0].weights;
    /* For each offset, the mean square of the stencils through it. The solver's vectors are free.
     */
    double *mean_square = s->residual, *shares = s->direction;
    memset(mean_square, 0, s->n * sizeof *mean_square);
    memset(shares, 0, s->n * sizeof *shares);
    for (size_t k = first; k < end; k++) {
        const BtStencil *stencil = bt_stencil(s->stencils, k);
        const BtTerm *terms = bt_stencil_terms(s->stencils, stencil);
        const double size = bt_stencil_value(s->stencils, k, problem->values) / problem->scatter;
        weights[k] = size * size;
        for (const BtTerm *term = terms; term < terms + stencil->n; term++) {
            mean_square[term->offset] += term->factor * term->factor * weights[k];
            shares[term->offset] += term->factor * term->factor;
        }
    }
    for (size_t k = 0; k < s->n; k++)
        mean_square[k] = shares[k] > 0 ? mean_square[k] / shares[k] : 0;
    for (size_t k = first; k < end; k++) {
        const BtStencil *stencil = bt_stencil(s->stencils, k);
        const BtTerm *terms = bt_stencil_terms(s->stencils, stencil);
        double around = 0;
        bool has_free_offset = false;
        for (const BtTerm *term = terms; term < terms + stencil->n; term++) {
            around += term->factor * term->factor * mean_square[term->offset];
            has_free_offset |= bt_problem_is_free(problem, (size_t)term->offset);
        }
        const double variance = NEIGHBOUR_SHARE * around + (1 - NEIGHBOUR_SHARE) * weights[k];
        weights[k] = has_free_offset ? STRENGTH_SHARE * strength / (VARIANCE_FLOOR + variance) : 0;
        if (weights[k] < LEAST_WEIGHT)
            weights[k] = 0;
    }
}

static void set_weights(BtSmoother *s, const BtFairProblem *problem, const BtCurvatureSigns *signs)
{
    const size_t n = bt_stencils_count(s->stencils);
    for (size_t first = 0, end = 0; first < n; first = end) {
        while (end < n &&
               bt_stencil(s->stencils, end)->family == bt_stencil(s->stencils, first)->family)
            end++;
        set_family_weights(s, problem, first, end);
    }
    s->penalties[1].set = signs ? signs->stencils : NULL;
    for (size_t k = 0; signs && k < problem->network->n_nodes; k++) {
        const bool wrong =
            signs->sign[k] * bt_stencil_value(signs->stencils, k, problem->values) < 0;
        s->penalties[1].weights[k] = wrong ? WRONG_SIGN_WEIGHT : 0;
    }
}

/* Adds to `out` half the gradient of the penalties at `in`. `constant_factor` is 1 if `in` holds
 * values of the offsets. It is 0 if `in` is a change in them, and the result is then the penalties'
 * matrix times `in`. */
static void add_gradient(const BtSmoother *s, const double *in, double constant_factor, double *out)
{
    for (const Penalty *penalty = s->penalties;
         penalty < s->penalties + N_PENALTIES && penalty->set; penalty++)
        for (size_t k = 0; k < bt_stencils_count(penalty->set); k++) {
            if (penalty->weights[k] == 0)
                continue;
            const BtStencil *stencil = bt_stencil(penalty->set, k);
            const BtTerm *terms = bt_stencil_terms(penalty->set, stencil),
                         *end = terms + stencil->n;
            double sum = constant_factor * stencil->constant;
            for (const BtTerm *term = terms; term < end; term++)
                sum += term->factor * in[term->offset];
            sum *= penalty->weights[k];
            for (const BtTerm *term = terms; term < end; term++)
                out[term->offset] += term->factor * sum;
        }
}

/* Sets s->diagonal to that of the normal equations. */
static void find_diagonal(BtSmoother *s, const BtFairProblem *problem)
{
    memcpy(s->diagonal, problem->target_weight, s->n * sizeof *s->diagonal);
    for (const Penalty *penalty = s->penalties;
         penalty < s->penalties + N_PENALTIES && penalty->set; penalty++)
        for (size_t k = 0; k < bt_stencils_count(penalty->set); k++) {
            const BtStencil *stencil = bt_stencil(penalty->set, k);
            const BtTerm *terms = bt_stencil_terms(penalty->set, stencil);
            for (guint t = 0; penalty->weights[k] > 0 && t < stencil->n; t++)
                s->diagonal[terms[t].offset] +=
                    penalty->weights[k] * terms[t].factor * terms[t].factor;
        }
}

/* Solves the normal equations for the right-hand side in s->residual, and adds the solution to
 * `values`. An offset whose diagonal is infinite does not move. It stops when the preconditioned
 * squared residual, for each offset on average, is down to `enough`. */
static void solve(BtSmoother *s, const BtFairProblem *problem, double enough, double *values)
{
    double last = INFINITY;
    memset(s->direction, 0, s->n * sizeof *s->direction);
    for (int step = 0; step < MAX_STEPS; step++) {
        double squared_residual = 0, curvature = 0;
        for (size_t k = 0; k < s->n; k++)
            squared_residual += s->residual[k] * s->residual[k] / s->diagonal[k];
        if (squared_residual <= enough * (double)s->n)
            return;
        for (size_t k = 0; k < s->n; k++) {
            s->direction[k] =
                s->residual[k] / s->diagonal[k] + squared_residual / last * s->direction[k];
            s->product[k] = problem->target_weight[k] * s->direction[k];
        }
        add_gradient(s, s->direction, 0, s->product);
        for (size_t k = 0; k < s->n; k++)
            curvature += s->direction[k] * s->product[k];
        if (!(curvature > 0))
            return;
        for (size_t k = 0; k < s->n; k++) {
            values[k] += squared_residual / curvature * s->direction[k];
            s->residual[k] -= squared_residual / curvature * s->product[k];
        }
        last = squared_residual;
    }
}

void bt_smoother_pass(BtSmoother *smoother, BtFairProblem *problem, const BtCurvatureSigns *signs,
                      const BtStencils *rules)
{
    BtSmoother *s = smoother;
    set_weights(s, problem, signs);
    g_autofree double *rule_weights = rules ? g_new(double, bt_stencils_count(rules)) : NULL;
    for (size_t k = 0; rules && k < bt_stencils_count(rules); k++) {
        const bool met = bt_stencil(rules, k)->family == BT_AT_LEAST_ZERO &&
                         bt_stencil_value(rules, k, problem->values) > 0;
        rule_weights[k] = met ? 0 : RULE_WEIGHT;
    }
    s->penalties[2] = (Penalty){rules, rule_weights};
    find_diagonal(s, problem);
    for (size_t k = 0; k < s->n; k++)
        s->residual[k] = problem->target_weight[k] * (problem->values[k] - problem->target[k]);
    add_gradient(s, problem->values, 1, s->residual);
    for (size_t k = 0; k < s->n; k++) {
        s->residual[k] = -s->residual[k];
        /* An offset that is at a bound, and is being pushed past it, is held for this pass. */
        const bool at_bound = s->residual[k] > 0 ? problem->values[k] >= problem->high[k]
                                                 : problem->values[k] <= problem->low[k];
        if (at_bound)
            s->diagonal[k] = INFINITY;
    }
    solve(s, problem, pow(CONVERGED * problem->scatter, 2), problem->values);
    for (size_t k = 0; k < s->n; k++)
        problem->values[k] = CLAMP(problem->values[k], problem->low[k], problem->high[k]);
    s->penalties[1].set = NULL;
    s->penalties[2] = (Penalty){NULL};
}

void bt_smoother_respond(BtSmoother *smoother, const BtFairProblem *problem, const double *forces,
                         double *moves)
{
    find_diagonal(smoother, problem);
    for (size_t k = 0; k < smoother->n; k++) {
        moves[k] = 0;
        smoother->residual[k] = forces[k];
        if (!bt_problem_is_free(problem, k))
            smoother->diagonal[k] = INFINITY;
    }
    solve(smoother, problem, 0, moves);
}
