#include "core/fair/job.h"

#include <math.h>

/* In scatters: a hollow or round shallower than this is noise. One at the end of a line costs one
 * inflection, not two, and so needs less to be believed. */
static const double FALSE_DEPTH = 1.5;
static const double FALSE_END_DEPTH = 1.0;

enum { MAX_SWEEPS = 400 };

/* Beads first..last of a strand, which all bend one way or not at all. */
typedef struct {
    size_t first, last;
    double sign, depth;
} Lobe;

/* How far the lobe stands off its chord, measured along v unless its beads can slide. */
static double depth_of(const BtJob *job, const Lobe *lobe)
{
    const BtBead *from = &job->network->beads[lobe->first - 1],
                 *to = &job->network->beads[lobe->last + 1];
    const double u = bt_bead_at(from, 0, job->values), v = bt_bead_at(from, 1, job->values);
    const double du = bt_bead_at(to, 0, job->values) - u, dv = bt_bead_at(to, 1, job->values) - v;
    bool slides = false;
    double most = 0;
    for (const BtBead *bead = from; bead <= to; bead++) {
        const double area = (bt_bead_at(bead, 0, job->values) - u) * dv -
                            (bt_bead_at(bead, 1, job->values) - v) * du;
        most = MAX(most, lobe->sign * area);
        slides |= bead->offset[0] != BT_FIXED;
    }
    return most > 0 ? most / (slides ? hypot(du, dv) : du) : 0;
}

static size_t find_lobes(const BtJob *job, const BtBends *bends, const BtStrand *strand,
                         Lobe *lobes)
{
    size_t n = 0;
    for (size_t k = strand->first + 1; k + 1 < strand->first + strand->n; k++) {
        const double bend = bt_stencil_value(bends->stencils, k, job->values);
        const double sign = fabs(bend) < 1e-6 * job->scatter ? 0 : copysign(1, bend);
        if (n > 0 && sign != -lobes[n - 1].sign)
            lobes[n - 1].last = k;
        else if (sign != 0)
            lobes[n] = (Lobe){n > 0 ? k : strand->first + 1, k, sign}, n++;
    }
    for (size_t k = 0; k < n; k++)
        lobes[k].depth = depth_of(job, &lobes[k]);
    return n;
}

/* Gives the shallowest lobe to its neighbours, again and again. Returns how many are left. */
static size_t merge_lobes(const BtJob *job, Lobe *lobes, size_t n)
{
    while (n > 1) {
        size_t weakest = n;
        double least = job->scatter;
        for (size_t k = 0; k < n; k++) {
            const double claim =
                lobes[k].depth / (k == 0 || k + 1 == n ? FALSE_END_DEPTH : FALSE_DEPTH);
            if (claim < least) {
                least = claim;
                weakest = k;
            }
        }
        if (weakest == n)
            break;
        const size_t from = weakest - (weakest > 0), to = weakest + (weakest + 1 < n);
        lobes[from] = (Lobe){lobes[from].first, lobes[to].last, -lobes[weakest].sign};
        lobes[from].depth = depth_of(job, &lobes[from]);
        for (size_t k = to + 1; k < n; k++)
            lobes[k - (to - from)] = lobes[k];
        n -= to - from;
    }
    return n;
}

BtBends *bt_bends_choose(const BtJob *job)
{
    const BtNetwork *network = job->network;
    BtBends *bends = g_new(BtBends, 1);
    *bends =
        (BtBends){bt_stencils_of_bends(network, job->values), g_new0(double, network->n_beads + 1)};
    g_autofree Lobe *lobes = g_new0(Lobe, network->n_beads + 1);
    for (const BtStrand *strand = network->strands; strand < network->strands + network->n_strands;
         strand++) {
        const size_t n = merge_lobes(job, lobes, find_lobes(job, bends, strand, lobes));
        for (const Lobe *lobe = lobes; lobe < lobes + n; lobe++)
            for (size_t k = lobe->first; k <= lobe->last; k++)
                bends->signs[k] = lobe->sign;
    }
    return bends;
}

void bt_bends_free(BtBends *bends)
{
    if (!bends)
        return;
    bt_stencils_free(bends->stencils);
    g_free(bends->signs);
    g_free(bends);
}

/* One step of Hildreth's method. `push` is how hard this bend has pushed so far, and `loose` is
 * where the offsets would be without their bounds. Returns the size of the step. */
static double press(const BtBends *bends, size_t k, BtJob *job, double *loose, double *push)
{
    const double wrong = -bends->signs[k] * bt_stencil_value(bends->stencils, k, job->values);
    /* A bend that cannot be had must not drag its neighbours to their bounds. */
    const double change = CLAMP(*push + wrong, 0, 30 * job->scatter) - *push;
    if (change == 0)
        return 0;
    *push += change;
    const BtStencil *stencil = bt_stencil(bends->stencils, k);
    const BtTerm *terms = bt_stencil_terms(bends->stencils, stencil);
    double moved = 0;
    for (const BtTerm *term = terms; term < terms + stencil->n; term++) {
        const int i = term->offset;
        const double before = job->values[i];
        loose[i] += change * bends->signs[k] * term->factor;
        job->values[i] = CLAMP(loose[i], job->low[i], job->high[i]);
        moved = MAX(moved, fabs(job->values[i] - before));
    }
    return moved;
}

void bt_bends_enforce(const BtBends *bends, BtJob *job)
{
    g_autofree double *loose = g_memdup2(job->values, (job->network->n + 1) * sizeof *loose);
    g_autofree double *pushes = g_new0(double, job->network->n_beads + 1);
    double largest = INFINITY;
    for (int sweep = 0; sweep < MAX_SWEEPS && largest > 1e-4 * job->scatter; sweep++) {
        largest = 0;
        for (size_t k = 0; k < job->network->n_beads; k++) {
            const double moved = press(bends, k, job, loose, &pushes[k]);
            largest = MAX(largest, moved);
        }
    }
}

bool bt_bends_broken(const BtBends *bends, const BtStrand *strand, const double *values,
                     double slack)
{
    for (size_t k = strand->first; k < strand->first + strand->n; k++)
        if (bends->signs[k] * bt_stencil_value(bends->stencils, k, values) < -slack)
            return true;
    return false;
}
