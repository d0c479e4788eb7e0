#include "core/fair/scatter.h"

#include "core/fair/stencil.h"

#include <math.h>

#define INCH 0.0254
#define FOOT 0.3048

/* The steps that tables are usually rounded to, from coarse to fine. */
static const BtPrecision PRECISIONS[] = {
    {BT_WRITTEN_IN_METRES, 0.1},        {BT_WRITTEN_IN_FEET, FOOT / 10},
    {BT_WRITTEN_IN_METRES, 0.01},       {BT_WRITTEN_IN_EIGHTHS, INCH / 8},
    {BT_WRITTEN_IN_FEET, FOOT / 100},   {BT_WRITTEN_IN_INCHES, INCH / 10},
    {BT_WRITTEN_IN_EIGHTHS, INCH / 16}, {BT_WRITTEN_IN_METRES, 1e-3},
    {BT_WRITTEN_IN_FEET, FOOT / 1000},  {BT_WRITTEN_IN_INCHES, INCH / 100},
    {BT_WRITTEN_IN_METRES, 1e-4},       {BT_WRITTEN_IN_METRES, 1e-5},
};

/* Differences of such high order that, over much of a hull, only noise is left in them. Columns:
 * order in x, order round the section, stride, sqrt_height, strength. */
static const BtStencilFamily NOISE_FAMILIES[] = {
    {4, 4, 1, false, 1}, {3, 3, 1, false, 1}, {2, 4, 1, false, 1}, {4, 2, 1, false, 1},
    {0, 5, 1, false, 1}, {5, 0, 1, false, 1}, {0, 3, 1, false, 1}, {3, 0, 1, false, 1},
};

/* The scatter is estimated from a low quantile of the differences' sizes, since the larger ones
 * hold shape too. A third of |N(0, 1)| lies below 0.4307. */
static const double QUANTILE = 1.0 / 3, NORMAL_QUANTILE = 0.4307;

/* As shares of the half-breadth: the least scatter that is ever reported, and the most that is
 * reported for a small table, whose few differences may well measure shape rather than noise. */
static const double LEAST_SCATTER = 2e-6, SMALL_TABLE_SCATTER = 1e-3;

/* Counts of differences in one family: the fewest that give an estimate, and the fewest for a table
 * not to be small. */
enum { LEAST_SAMPLE = 6, LARGE_SAMPLE = 60 };

/* An estimate from n differences may be too low by chance, by up to this share over sqrt(n). */
static const double SAMPLING_ERROR = 6;

/* A step fits if this share of the offsets are multiples of it, which allows for some that were
 * edited later; and if it is under this share of the half-breadth. */
static const double ROUNDED_SHARE = 0.85, COARSEST_STEP = 0.02;

BtPrecision bt_precision_of(const BtNetwork *network)
{
    for (size_t p = 0; p < G_N_ELEMENTS(PRECISIONS); p++) {
        size_t n = 0, whole = 0;
        for (size_t k = 0; k < network->n; k++) {
            const double datum = network->offsets[k].datum, steps = datum / PRECISIONS[p].step;
            /* A flat repeats one round number, which would favour a coarse step. */
            if (datum == 0 || (k > 0 && datum == network->offsets[k - 1].datum))
                continue;
            n++;
            whole += fabs(steps - round(steps)) < 1e-4;
        }
        if (n > 0 && (double)whole >= ROUNDED_SHARE * (double)n &&
            PRECISIONS[p].step < COARSEST_STEP * network->breadth)
            return PRECISIONS[p];
    }
    return (BtPrecision){BT_WRITTEN_IN_METRES, 0};
}

/* Whether a third or more of the stencil's offsets repeat another of them. Flats are often exact in
 * a table that is noisy elsewhere, so they would make the scatter seem too small. */
static bool lies_on_a_flat(const BtStencils *set, const BtStencil *stencil, const double *values)
{
    const BtTerm *terms = bt_stencil_terms(set, stencil);
    guint repeats = 0;
    for (guint k = 1; k < stencil->n; k++)
        for (guint other = 0; other < k; other++)
            if (values[terms[k].offset] == values[terms[other].offset]) {
                repeats++;
                break;
            }
    return 3 * repeats >= stencil->n;
}

double bt_scatter_of(const BtNetwork *network, const double *values, BtPrecision precision)
{
    double best = INFINITY, best_upper = INFINITY;
    size_t largest_sample = 0;
    for (size_t f = 0; f < G_N_ELEMENTS(NOISE_FAMILIES); f++) {
        g_autoptr(BtStencils) set = bt_stencils_build(network, values, &NOISE_FAMILIES[f], 1);
        g_autofree double *sizes = g_new(double, bt_stencils_count(set) + 1);
        size_t n = 0;
        for (size_t s = 0; s < bt_stencils_count(set); s++)
            if (!lies_on_a_flat(set, bt_stencil(set, s), values))
                sizes[n++] = fabs(bt_stencil_value(set, s, values));
        if (n < LEAST_SAMPLE)
            continue;
        /* Shape can only make a difference larger, so the lowest estimate is the best. They are
         * compared by their upper bounds, so that a small sample does not win by chance. */
        const double estimate = bt_quantile(sizes, n, QUANTILE) / NORMAL_QUANTILE;
        const double upper = estimate * (1 + SAMPLING_ERROR / sqrt((double)n));
        largest_sample = MAX(largest_sample, n);
        if (upper < best_upper) {
            best_upper = upper;
            best = estimate;
        }
    }
    if (largest_sample < LARGE_SAMPLE)
        best = largest_sample == 0 ? 0 : MIN(best, SMALL_TABLE_SCATTER * network->breadth);
    return MAX(MAX(best, precision.step / sqrt(12)), LEAST_SCATTER * network->breadth);
}

/* The median size of the run's differences of this order; 0 if it has too few. */
static double roughness(const BtNetwork *network, const BtSmoothRun *run, const double *values,
                        int order)
{
    BtNetwork one = *network;
    one.runs = (BtSmoothRun *)run;
    one.n_runs = 1;
    g_autoptr(BtStencils) set = bt_stencils_build(
        &one, values,
        &(BtStencilFamily){run->is_section ? 0 : order, run->is_section ? order : 0, 1, false, 1},
        1);
    const size_t n = bt_stencils_count(set);
    g_autofree double *sizes = g_new(double, n + 1);
    for (size_t s = 0; s < n; s++)
        sizes[s] = fabs(bt_stencil_value(set, s, values));
    return n < 3 ? 0 : bt_quantile(sizes, n, 0.5);
}

void bt_downweight_rough_lines(const BtNetwork *network, const double *values, double scatter,
                               double max_noise, double *target_weight)
{
    for (const BtSmoothRun *run = network->runs; run < network->runs + network->n_runs; run++) {
        /* Shape gets smaller from one order of difference to the next, and noise does not. So a
         * line is noisy if its sixth differences are large, and nearly as large as its fourth. */
        const double noise = roughness(network, run, values, 6);
        if (noise < 2 * scatter || noise < 0.8 * roughness(network, run, values, 4))
            continue;
        for (const BtRunNode *node = &network->nodes[run->first];
             node < &network->nodes[run->first + run->n]; node++)
            if (node->offset[1] != BT_FIXED)
                target_weight[node->offset[1]] =
                    MIN(target_weight[node->offset[1]], pow(scatter / MIN(noise, max_noise), 2));
    }
}
