#include "core/fair/scatter.h"

#include "core/fair/stencil.h"

#include <math.h>

#define INCH 0.0254
#define FOOT 0.3048

/* From coarse to fine. */
static const BtPrecision PRECISIONS[] = {
    {BT_RULER_METRIC, 0.1},        {BT_RULER_FEET, FOOT / 10},  {BT_RULER_METRIC, 0.01},
    {BT_RULER_EIGHTHS, INCH / 8},  {BT_RULER_FEET, FOOT / 100}, {BT_RULER_INCHES, INCH / 10},
    {BT_RULER_EIGHTHS, INCH / 16}, {BT_RULER_METRIC, 1e-3},     {BT_RULER_FEET, FOOT / 1000},
    {BT_RULER_INCHES, INCH / 100}, {BT_RULER_METRIC, 1e-4},     {BT_RULER_METRIC, 1e-5},
};

/* Differences so high that, over much of a hull, noise is all that is left in them. */
static const BtFamily PROBES[] = {
    {4, 4, 1, false, 1}, {3, 3, 1, false, 1}, {2, 4, 1, false, 1}, {4, 2, 1, false, 1},
    {0, 5, 1, false, 1}, {5, 0, 1, false, 1}, {0, 3, 1, false, 1}, {3, 0, 1, false, 1},
};

/* The quietest third of |N(0, 1)| lies below this. */
static const double QUIET_SHARE = 1.0 / 3, QUIET_LIMIT = 0.4307;

/* Shares of the half-breadth. No table is taken to be more exact than the first. Beyond the
 * second, a few stencils are more likely to be measuring shape than noise. */
static const double LEAST_SCATTER = 2e-6, LIKELY_SCATTER = 1e-3;

BtPrecision bt_precision_of(const BtNetwork *network)
{
    for (size_t p = 0; p < G_N_ELEMENTS(PRECISIONS); p++) {
        size_t n = 0, whole = 0;
        for (size_t k = 0; k < network->n; k++) {
            const double datum = network->offsets[k].datum, steps = datum / PRECISIONS[p].step;
            /* A flat repeats one round number. */
            if (datum == 0 || (k > 0 && datum == network->offsets[k - 1].datum))
                continue;
            n++;
            whole += fabs(steps - round(steps)) < 1e-4;
        }
        if (n > 0 && (double)whole >= 0.85 * (double)n && PRECISIONS[p].step < 0.02 * network->size)
            return PRECISIONS[p];
    }
    return (BtPrecision){BT_RULER_METRIC, 0};
}

/* Flats are often exact in a table that is rough elsewhere. */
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
    double best = INFINITY, bound = INFINITY;
    size_t most = 0;
    for (size_t f = 0; f < G_N_ELEMENTS(PROBES); f++) {
        g_autoptr(BtStencils) set = bt_stencils_lay(network, values, &PROBES[f], 1);
        g_autofree double *sizes = g_new(double, bt_stencils_count(set) + 1);
        size_t n = 0;
        for (size_t s = 0; s < bt_stencils_count(set); s++)
            if (!lies_on_a_flat(set, bt_stencil(set, s), values))
                sizes[n++] = fabs(bt_stencil_value(set, s, values));
        if (n < 6)
            continue;
        /* Shape only adds to a difference, so the least estimate is the best, once the luck of a
         * small sample is allowed for. */
        const double estimate = bt_quantile(sizes, n, QUIET_SHARE) / QUIET_LIMIT;
        const double upper = estimate * (1 + 6 / sqrt((double)n));
        most = MAX(most, n);
        if (upper < bound) {
            bound = upper;
            best = estimate;
        }
    }
    if (most < 60)
        best = most == 0 ? 0 : MIN(best, LIKELY_SCATTER * network->size);
    return MAX(MAX(best, precision.step / sqrt(12)), LEAST_SCATTER * network->size);
}

/* The median size of the strand's differences of this order; 0 if it has too few. */
static double roughness(const BtNetwork *network, const BtStrand *strand, const double *values,
                        int order)
{
    BtNetwork one = *network;
    one.strands = (BtStrand *)strand;
    one.n_strands = 1;
    g_autoptr(BtStencils) set = bt_stencils_lay(
        &one, values,
        &(BtFamily){strand->section ? 0 : order, strand->section ? order : 0, 1, false, 1}, 1);
    const size_t n = bt_stencils_count(set);
    g_autofree double *sizes = g_new(double, n + 1);
    for (size_t s = 0; s < n; s++)
        sizes[s] = fabs(bt_stencil_value(set, s, values));
    return n < 3 ? 0 : bt_quantile(sizes, n, 0.5);
}

void bt_distrust_rough_lines(const BtNetwork *network, const double *values, double scatter,
                             double most, double *trust)
{
    for (const BtStrand *strand = network->strands; strand < network->strands + network->n_strands;
         strand++) {
        /* Shape fades from one order of difference to the next, and noise does not. */
        const double noise = roughness(network, strand, values, 6);
        if (noise < 2 * scatter || noise < 0.8 * roughness(network, strand, values, 4))
            continue;
        for (const BtBead *bead = &network->beads[strand->first];
             bead < &network->beads[strand->first + strand->n]; bead++)
            if (bead->offset[1] != BT_FIXED)
                trust[bead->offset[1]] =
                    MIN(trust[bead->offset[1]], pow(scatter / MIN(noise, most), 2));
    }
}
