/* Minimises the squared moves plus the weighted squares of the stencils, by conjugate gradients.
 * The weights are bounded, so the number of steps does not grow with the table. */
#include "core/fair/job.h"

#include <math.h>
#include <string.h>

static const BtFamily FAMILIES[] = {
    {1, 0, 1, false, 0.02}, {0, 1, 1, false, 0.02}, {2, 0, 1, false, 0.05}, {0, 2, 1, false, 0.05},
    {3, 0, 1, false, 0.1},  {0, 3, 1, false, 0.1},  {4, 0, 1, false, 0.2},  {0, 4, 1, false, 0.2},
    {0, 3, 1, true, 0.1},   {0, 4, 1, true, 0.1},   {1, 2, 1, false, 0.05}, {2, 1, 1, false, 0.05},
    {2, 2, 1, false, 0.1},  {1, 3, 1, false, 0.1},  {3, 1, 1, false, 0.1},  {2, 3, 1, false, 0.1},
    {3, 2, 1, false, 0.1},  {3, 3, 1, false, 0.1},  {4, 0, 2, false, 0.1},  {0, 4, 2, false, 0.1},
    {4, 0, 4, false, 0.1},  {0, 4, 4, false, 0.1},  {2, 2, 2, false, 0.05}, {2, 3, 1, true, 0.1},
    {6, 0, 1, false, 0.1},  {0, 6, 1, false, 0.1},
};
enum { ENDS_FAMILY = G_N_ELEMENTS(FAMILIES), MAX_STEPS = 25 };
static const double ENDS_STRENGTH = 4;

/* The least variance, in squared scatters, that a stencil is credited with. */
static const double QUIETEST = 0.03;
/* How much of a stencil's variance is judged from its neighbours rather than itself. */
static const double POOLING = 0.7;
/* The weight of a bend that goes the wrong way. */
static const double WRONG_BEND = 20;
/* A solve ends when no step would be more than about this many scatters. */
static const double SETTLED = 0.005;

/* Stencils with a weight each. */
typedef struct {
    const BtStencils *set;
    double *weights;
} Load;

struct BtSmoother {
    size_t n;
    BtStencils *stencils;
    Load loads[2]; /* the stencils, and the bends if there are any */
    double *diagonal, *residual, *direction, *product;
};

BtSmoother *bt_smoother_new(const BtJob *job)
{
    BtSmoother *s = g_new0(BtSmoother, 1);
    s->n = job->network->n;
    s->stencils = bt_stencils_lay(job->network, job->values, FAMILIES, G_N_ELEMENTS(FAMILIES));
    bt_stencils_add_ends(s->stencils, job->network, ENDS_FAMILY);
    s->loads[0] = (Load){s->stencils, g_new0(double, bt_stencils_count(s->stencils) + 1)};
    s->loads[1] = (Load){NULL, g_new0(double, job->network->n_beads + 1)};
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
    g_free(smoother->loads[0].weights);
    g_free(smoother->loads[1].weights);
    g_free(smoother->diagonal);
    g_free(smoother);
}

/* Weighs the stencils first..end, which are of one family. Where they are large, the hull has a
 * real feature, and they let go of it. */
static void weigh_family(BtSmoother *s, const BtJob *job, size_t first, size_t end)
{
    const guint family = bt_stencil(s->stencils, first)->family;
    const double strength = family == ENDS_FAMILY ? ENDS_STRENGTH : FAMILIES[family].strength;
    double *weights = s->loads[0].weights, *energy = s->residual, *cover = s->direction;
    memset(energy, 0, s->n * sizeof *energy);
    memset(cover, 0, s->n * sizeof *cover);
    for (size_t k = first; k < end; k++) {
        const BtStencil *stencil = bt_stencil(s->stencils, k);
        const BtTerm *terms = bt_stencil_terms(s->stencils, stencil);
        const double size = bt_stencil_value(s->stencils, k, job->values) / job->scatter;
        weights[k] = size * size;
        for (const BtTerm *term = terms; term < terms + stencil->n; term++) {
            energy[term->offset] += term->factor * term->factor * weights[k];
            cover[term->offset] += term->factor * term->factor;
        }
    }
    for (size_t k = 0; k < s->n; k++)
        energy[k] = cover[k] > 0 ? energy[k] / cover[k] : 0;
    for (size_t k = first; k < end; k++) {
        const BtStencil *stencil = bt_stencil(s->stencils, k);
        const BtTerm *terms = bt_stencil_terms(s->stencils, stencil);
        double around = 0;
        bool matters = false;
        for (const BtTerm *term = terms; term < terms + stencil->n; term++) {
            around += term->factor * term->factor * energy[term->offset];
            matters |= bt_job_is_free(job, (size_t)term->offset);
        }
        const double variance = POOLING * around + (1 - POOLING) * weights[k];
        weights[k] = matters ? strength / (QUIETEST + variance) : 0;
        if (weights[k] < 1e-3)
            weights[k] = 0;
    }
}

static void weigh(BtSmoother *s, const BtJob *job, const BtBends *bends)
{
    const size_t n = bt_stencils_count(s->stencils);
    for (size_t first = 0, end = 0; first < n; first = end) {
        while (end < n &&
               bt_stencil(s->stencils, end)->family == bt_stencil(s->stencils, first)->family)
            end++;
        weigh_family(s, job, first, end);
    }
    s->loads[1].set = bends ? bends->stencils : NULL;
    for (size_t k = 0; bends && k < job->network->n_beads; k++) {
        const bool wrong = bends->signs[k] * bt_stencil_value(bends->stencils, k, job->values) < 0;
        s->loads[1].weights[k] = wrong ? WRONG_BEND : 0;
    }
}

/* Adds to `out` half the gradient of the loads at `in`. `whole` is 0 for a mere change. */
static void add_gradient(const BtSmoother *s, const double *in, double whole, double *out)
{
    for (const Load *load = s->loads; load < s->loads + 2 && load->set; load++)
        for (size_t k = 0; k < bt_stencils_count(load->set); k++) {
            if (load->weights[k] == 0)
                continue;
            const BtStencil *stencil = bt_stencil(load->set, k);
            const BtTerm *terms = bt_stencil_terms(load->set, stencil), *end = terms + stencil->n;
            double sum = whole * stencil->constant;
            for (const BtTerm *term = terms; term < end; term++)
                sum += term->factor * in[term->offset];
            sum *= load->weights[k];
            for (const BtTerm *term = terms; term < end; term++)
                out[term->offset] += term->factor * sum;
        }
}

static void find_diagonal(BtSmoother *s, const BtJob *job)
{
    memcpy(s->diagonal, job->trust, s->n * sizeof *s->diagonal);
    for (const Load *load = s->loads; load < s->loads + 2 && load->set; load++)
        for (size_t k = 0; k < bt_stencils_count(load->set); k++) {
            const BtStencil *stencil = bt_stencil(load->set, k);
            const BtTerm *terms = bt_stencil_terms(load->set, stencil);
            for (guint t = 0; load->weights[k] > 0 && t < stencil->n; t++)
                s->diagonal[terms[t].offset] +=
                    load->weights[k] * terms[t].factor * terms[t].factor;
        }
}

/* Adds to `values` the moves that the forces in s->residual cause. An offset whose diagonal is
 * infinite stays. It stops when the mean energy left is below `enough`. */
static void solve(BtSmoother *s, const BtJob *job, double enough, double *values)
{
    double last = INFINITY;
    memset(s->direction, 0, s->n * sizeof *s->direction);
    for (int step = 0; step < MAX_STEPS; step++) {
        double energy = 0, stiffness = 0;
        for (size_t k = 0; k < s->n; k++)
            energy += s->residual[k] * s->residual[k] / s->diagonal[k];
        if (energy <= enough * (double)s->n)
            return;
        for (size_t k = 0; k < s->n; k++) {
            s->direction[k] = s->residual[k] / s->diagonal[k] + energy / last * s->direction[k];
            s->product[k] = job->trust[k] * s->direction[k];
        }
        add_gradient(s, s->direction, 0, s->product);
        for (size_t k = 0; k < s->n; k++)
            stiffness += s->direction[k] * s->product[k];
        if (!(stiffness > 0))
            return;
        for (size_t k = 0; k < s->n; k++) {
            values[k] += energy / stiffness * s->direction[k];
            s->residual[k] -= energy / stiffness * s->product[k];
        }
        last = energy;
    }
}

void bt_smoother_pass(BtSmoother *smoother, BtJob *job, const BtBends *bends)
{
    BtSmoother *s = smoother;
    weigh(s, job, bends);
    find_diagonal(s, job);
    for (size_t k = 0; k < s->n; k++)
        s->residual[k] = job->trust[k] * (job->values[k] - job->target[k]);
    add_gradient(s, job->values, 1, s->residual);
    for (size_t k = 0; k < s->n; k++) {
        s->residual[k] = -s->residual[k];
        if (s->residual[k] > 0 ? job->values[k] >= job->high[k] : job->values[k] <= job->low[k])
            s->diagonal[k] = INFINITY;
    }
    solve(s, job, pow(SETTLED * job->scatter, 2), job->values);
    for (size_t k = 0; k < s->n; k++)
        job->values[k] = CLAMP(job->values[k], job->low[k], job->high[k]);
    s->loads[1].set = NULL;
}

void bt_smoother_yield(BtSmoother *smoother, const BtJob *job, const double *forces, double *moves)
{
    find_diagonal(smoother, job);
    for (size_t k = 0; k < smoother->n; k++) {
        moves[k] = 0;
        smoother->residual[k] = forces[k];
        if (!bt_job_is_free(job, k))
            smoother->diagonal[k] = INFINITY;
    }
    solve(smoother, job, 0, moves);
}
