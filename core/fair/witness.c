#include "core/fair/witness.h"

#include <math.h>

static const BtFamily FAMILIES[] = {
    {1, 0, 1, false, 1}, {0, 1, 1, false, 1}, {2, 0, 1, false, 1}, {0, 2, 1, false, 1},
    {3, 0, 1, false, 1}, {0, 3, 1, false, 1}, {4, 0, 1, false, 1}, {0, 4, 1, false, 1},
    {5, 0, 1, false, 1}, {0, 5, 1, false, 1}, {0, 2, 1, true, 1},  {0, 3, 1, true, 1},
    {1, 1, 1, false, 1}, {2, 1, 1, false, 1}, {1, 2, 1, false, 1}, {3, 1, 1, false, 1},
    {1, 3, 1, false, 1}, {2, 2, 1, false, 1}, {3, 2, 1, false, 1}, {1, 4, 1, false, 1},
    {1, 3, 1, true, 1},  {2, 3, 1, true, 1},
};

/* No move is trusted to better than this share of itself, so that a lucky fit gains little. */
static const double LUCK = 0.02;
/* What an inflection removed adds to the score. */
static const double INFLECTION = 1.3;

/* A stencil half counts when the move is the root of this times its own roughness. */
static const double BLIND = 6;

/* What each half-breadth of a cliff's height takes from the score, past a low one. */
static const double CLIFF = 18, LOW_CLIFF = 0.15;

enum { MOST_CANDIDATES = 10 };

typedef struct {
    guint stencil;
    float factor;
} Link;

struct BtWitnesses {
    const BtNetwork *network;
    double noise, *values;
    BtStencils *stencils, *bends;
    double *sizes;  /* of the stencils */
    size_t *starts; /* of each offset's links */
    Link *links;
    int (*strands)[3]; /* those that each offset is on, to a -1 */
};

static void link_stencils(BtWitnesses *w)
{
    const BtStencils *set = w->stencils;
    w->starts = g_new0(size_t, w->network->n + 2);
    w->links = g_new(Link, set->terms->len + 1);
    for (size_t k = 0; k < set->terms->len; k++)
        w->starts[g_array_index(set->terms, BtTerm, k).offset + 2]++;
    for (size_t k = 2; k < w->network->n + 2; k++)
        w->starts[k] += w->starts[k - 1];
    for (guint s = 0; s < bt_stencils_count(set); s++) {
        const BtTerm *terms = bt_stencil_terms(set, bt_stencil(set, s));
        w->sizes[s] = bt_stencil_value(set, s, w->values);
        for (guint k = 0; k < bt_stencil(set, s)->n; k++)
            w->links[w->starts[terms[k].offset + 1]++] = (Link){s, (float)terms[k].factor};
    }
}

static void link_strands(BtWitnesses *w)
{
    const BtNetwork *network = w->network;
    w->strands = g_malloc_n(network->n + 1, sizeof *w->strands);
    for (size_t k = 0; k < network->n; k++)
        w->strands[k][0] = w->strands[k][1] = w->strands[k][2] = -1;
    for (size_t s = 0; s < network->n_strands; s++)
        for (size_t k = 0; k < 2 * network->strands[s].n; k++) {
            const int offset = network->beads[network->strands[s].first + k / 2].offset[k % 2];
            int *own = offset == BT_FIXED ? NULL : w->strands[offset];
            if (own && network->strands[s].n > 3)
                own[own[0] < 0 ? 0 : own[1] < 0 ? 1 : 2] = (int)s;
        }
}

BtWitnesses *bt_witnesses_new(const BtNetwork *network, const double *values)
{
    BtWitnesses *w = g_new(BtWitnesses, 1);
    *w = (BtWitnesses){network, 0, g_memdup2(values, (network->n + 1) * sizeof *values),
                       bt_stencils_lay(network, values, FAMILIES, G_N_ELEMENTS(FAMILIES)),
                       bt_stencils_of_bends(network, values)};
    w->sizes = g_new(double, bt_stencils_count(w->stencils) + 1);
    link_stencils(w);
    link_strands(w);
    return w;
}

void bt_witnesses_free(BtWitnesses *witnesses)
{
    if (!witnesses)
        return;
    bt_stencils_free(witnesses->stencils);
    bt_stencils_free(witnesses->bends);
    g_free(witnesses->values);
    g_free(witnesses->sizes);
    g_free(witnesses->starts);
    g_free(witnesses->links);
    g_free(witnesses->strands);
    g_free(witnesses);
}

void bt_witnesses_set_noise(BtWitnesses *witnesses, double noise)
{
    witnesses->noise = noise;
}

const double *bt_witnesses_values(const BtWitnesses *witnesses)
{
    return witnesses->values;
}

void bt_witnesses_move(BtWitnesses *witnesses, size_t offset, double value, bool *stale)
{
    BtWitnesses *w = witnesses;
    w->values[offset] = value;
    for (const Link *link = w->links + w->starts[offset]; link < w->links + w->starts[offset + 1];
         link++) {
        const BtStencil *stencil = bt_stencil(w->stencils, link->stencil);
        w->sizes[link->stencil] = bt_stencil_value(w->stencils, link->stencil, w->values);
        for (guint k = 0; stale && k < stencil->n; k++)
            stale[bt_stencil_terms(w->stencils, stencil)[k].offset] = true;
    }
}

typedef struct {
    const BtWitnesses *w;
    const Link *first, *end;
} Panel;

static double floor_of(const Panel *p, const Link *link, double move)
{
    return p->w->noise * p->w->noise + pow(LUCK * move * link->factor, 2);
}

/* The drop in the logarithmic penalty. A stencil counts by how much of it the offset is. */
static double gain_of(const Panel *p, const Link *link, double move)
{
    const double before = p->w->sizes[link->stencil], after = before + link->factor * move,
                 least = floor_of(p, link, move);
    return link->factor * link->factor *
           logf((float)((least + before * before) / (least + after * after)));
}

static double total_gain(const Panel *p, double move, double least_share)
{
    double gain = 0;
    for (const Link *link = p->first; link < p->end; link++)
        gain += link->factor * link->factor >= least_share ? gain_of(p, link, move) : 0;
    return gain;
}

/* Each stencil in which the offset is central proposes the move that would make it zero. */
static double best_proposal(const Panel *p, double least)
{
    double ranks[MOST_CANDIDATES] = {0}, moves[MOST_CANDIDATES] = {0}, content = 0, all = 0;
    for (const Link *link = p->first; link < p->end; link++) {
        const BtFamily *family = &FAMILIES[bt_stencil(p->w->stencils, link->stencil)->family];
        const double share = link->factor * link->factor,
                     move = -p->w->sizes[link->stencil] / link->factor;
        double rank = share * (1 + 0.5 * (family->along + family->across));
        all += share;
        content += fabs(move) < least / 2 ? share : 0;
        for (size_t k = MOST_CANDIDATES; fabs(move) >= least / 2 && k-- > 0 && rank > ranks[k];) {
            ranks[MIN(k + 1, MOST_CANDIDATES - 1)] = ranks[k];
            moves[MIN(k + 1, MOST_CANDIDATES - 1)] = moves[k];
            ranks[k] = rank;
            moves[k] = move;
        }
    }
    double best = 0, most = 0;
    for (size_t k = 0; content < 0.35 * all && k < MOST_CANDIDATES && ranks[k] > 0; k++) {
        const double gain = total_gain(p, moves[k], 0.08);
        best = gain > most ? moves[k] : best;
        most = MAX(most, gain);
    }
    return best;
}

/* By reweighted least squares. The last rounds trust the fit more, as a gross slip needs. */
static double refine(const Panel *p, double move, double *doubt)
{
    for (int round = 0; round < 6; round++) {
        double pull = 0, stiffness = 0, all = 0;
        for (const Link *link = p->first; link < p->end; link++) {
            const double size = p->w->sizes[link->stencil], after = size + link->factor * move;
            const double weight = link->factor * link->factor /
                                  (floor_of(p, link, round < 3 ? move : 0) + after * after);
            pull -= weight * link->factor * size;
            stiffness += weight * link->factor * link->factor;
            all += pow(link->factor, 2);
        }
        move = pull / stiffness;
        *doubt = 0.5 * sqrt(all / stiffness);
    }
    return move;
}

static int count_inflections(const BtWitnesses *w, const BtStrand *strand, size_t offset,
                             double move)
{
    int count = 0;
    double last = 0;
    for (size_t k = strand->first; k < strand->first + strand->n; k++) {
        const BtStencil *stencil = bt_stencil(w->bends, k);
        double bend = stencil->n ? bt_stencil_value(w->bends, k, w->values) : 0;
        for (guint t = 0; t < stencil->n; t++)
            bend += bt_stencil_terms(w->bends, stencil)[t].offset == (int)offset
                        ? bt_stencil_terms(w->bends, stencil)[t].factor * move
                        : 0;
        count += fabs(bend) > 1.6 * w->noise && bend * last < 0;
        last = fabs(bend) > 1.6 * w->noise ? bend : last;
    }
    return count;
}

/* Under a counter or along a bilge, half-breadths climb a cliff that crosses the table aslant, and
 * every stencil would round its edge off. Returns the cliff's height, as a share of the
 * half-breadth, if the offset lies in order on both its lines and the move would do just that. */
static double cliff_under(const BtWitnesses *w, size_t offset, double move)
{
    double rises[2] = {0, 0};
    const double own = w->values[offset];
    for (size_t s = 0; s < 3 && w->strands[offset][s] >= 0; s++) {
        const BtStrand *strand = &w->network->strands[w->strands[offset][s]];
        const BtBead *beads = w->network->beads + strand->first;
        for (size_t k = 1; k + 1 < strand->n; k++) {
            if (beads[k].offset[1] != (int)offset)
                continue;
            const double before = bt_bead_at(&beads[k - 1], 1, w->values),
                         after = bt_bead_at(&beads[k + 1], 1, w->values);
            const bool rounds = !strand->section || move * (before + after - 2 * own) > 0;
            if ((own - before) * (after - own) >= 0 && rounds)
                rises[strand->section] = fabs(after - before);
        }
    }
    return sqrt(rises[0] * rises[1]) / w->network->size;
}

BtVerdict bt_witnesses_judge(const BtWitnesses *witnesses, size_t offset, double least)
{
    const BtWitnesses *w = witnesses;
    const Panel p = {w, w->links + w->starts[offset], w->links + w->starts[offset + 1]};
    BtVerdict verdict = {w->values[offset]};
    double move = best_proposal(&p, least);
    if (move == 0 || !(fabs(move = refine(&p, move, &verdict.doubt)) >= least))
        return verdict;
    double all = 0, gains[2] = {0, 0}, shares[2] = {0, 0};
    for (const Link *link = p.first; link < p.end; link++) {
        const BtFamily *family = &FAMILIES[bt_stencil(w->stencils, link->stencil)->family];
        const double gain = gain_of(&p, link, move), share = link->factor * link->factor;
        const double before = w->sizes[link->stencil], by = link->factor * move;
        /* At a knuckle only the one-sided stencils speak for the offset, so they are heard more. */
        verdict.gain += gain < 0 ? gain * pow(share, -0.3) : gain;
        /* A stencil that is rough either way can bear no witness. */
        all += share * by * by / (by * by + BLIND * MIN(before * before, pow(before + by, 2)));
        if (family->along == 0 || family->across == 0) {
            gains[family->along == 0] += gain;
            shares[family->along == 0] += share;
        }
    }
    verdict.wanted += move;
    verdict.score = verdict.gain / sqrt(MAX(all, 2));
    for (size_t k = 0; k < 2; k++)
        verdict.against[k] = gains[k] > 0.5 * shares[k] && shares[k] > 0.2;
    for (size_t k = 0; verdict.score > 1 && k < 3 && w->strands[offset][k] >= 0; k++) {
        const BtStrand *strand = &w->network->strands[w->strands[offset][k]];
        const int removed =
            count_inflections(w, strand, offset, 0) - count_inflections(w, strand, offset, move);
        verdict.score += INFLECTION * CLAMP(removed, -2, 2);
    }
    if (verdict.score > 1)
        verdict.score -= CLIFF * MAX(0, cliff_under(w, offset, move) - LOW_CLIFF);
    return verdict;
}
