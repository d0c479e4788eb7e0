#include "core/fair/slip-search.h"

#include <math.h>

/* An offset is a candidate if bt_slip_score() gives it more than this. A waterline's half-breadth
 * needs less, since the surface round it gives a good second test. The first search of a noisy
 * table needs more, or it would mend noise, and the scatter would then seem smaller than it is. */
static const double WATERLINE_SCORE = 2, CANDIDATE_SCORE = 4, NOISY_SCORE = 6;
static const double GROSS_SCORE = 1; /* for a half-breadth far outside the hull */

/* Two neighbours are tried as a pair if each scores over PAIR_TRIAL_SCORE alone. They are kept if
 * each then scores over PAIR_SCORE. */
static const double PAIR_TRIAL_SCORE = 0.3, PAIR_SCORE = 9.6;

/* As shares of the half-breadth. */
static const double LEAST_NOISE = 3e-4; /* every table is assumed to have this much noise */
static const double LEAST_SLIP = 2e-3;  /* a smaller error is left to fairing */

/* An error under this many scatters, or this many steps of the table's rounding, is also left to
 * fairing. */
static const double LEAST_SLIP_SCATTERS = 5, LEAST_SLIP_STEPS = 2.5;

/* Progress is reported each time that this many offsets have been scored. */
enum { SCORES_PER_REPORT = 256 };

/* A candidate is "mended": the scorer takes its predicted value in place of the typed one, so that
 * it no longer spoils its neighbours' scores. Arrays have one entry for each offset. */
typedef struct {
    const BtNetwork *network;
    BtSlipScorer *scorer;
    double least_slip; /* metres */
    bool is_wary;      /* NOISY_SCORE applies */
    const double *typed;
    bool *mended;
    BtSlipScore *scores;
    BtStale stale;
    GSequence *queue;       /* the scores of the candidates that are not yet mended, by priority */
    GSequenceIter **queued; /* NULL if it is not in the queue */
    BtStage stage;
    size_t n_scored;
    bool cancelled;
} Search;

bool bt_is_far_outside(const BtNetwork *network, size_t offset, double predicted)
{
    return network->offsets[offset].kind == BT_OFFSET_Y &&
           network->offsets[offset].datum > 2 * network->breadth &&
           predicted < 1.2 * network->breadth;
}

static bool is_candidate(const Search *search, size_t k)
{
    const BtOffset *offset = &search->network->offsets[k];
    const BtSlipScore *found = &search->scores[k];
    if (offset->kind == BT_OFFSET_Y && !(found->predicted > 0))
        return false;
    if (bt_is_far_outside(search->network, k, found->predicted))
        return found->score > GROSS_SCORE;
    if (search->is_wary)
        return found->score > NOISY_SCORE;
    return found->score > (offset->on_waterline ? WATERLINE_SCORE : CANDIDATE_SCORE);
}

static int compare_priorities(const void *first, const void *second, void *unused)
{
    const BtSlipScore *a = first, *b = second;
    const double lead = a->gain - b->gain + 10 * (a->score - b->score);
    return lead != 0 ? (lead < 0) - (lead > 0) : (a > b) - (a < b);
}

static void report_progress(Search *search)
{
    /* Each offset is scored about twice, and those near candidates more often. */
    const double done = 1 - exp(-(double)search->n_scored / (double)search->network->n / 2);
    if (search->n_scored++ % SCORES_PER_REPORT == 0 && !bt_stage_progress(done, &search->stage))
        search->cancelled = true;
}

/* Scores the stale offsets again, and brings the queue up to date. */
static void refresh(Search *search, const bool *searched)
{
    while (search->stale.n > 0 && !search->cancelled) {
        const size_t k = search->stale.offsets[--search->stale.n];
        search->stale.listed[k] = false;
        g_clear_pointer(&search->queued[k], g_sequence_remove);
        if (search->mended[k] || !searched[k])
            continue;
        search->scores[k] = bt_slip_score(search->scorer, k, search->least_slip);
        if (is_candidate(search, k))
            search->queued[k] = g_sequence_insert_sorted(search->queue, &search->scores[k],
                                                         compare_priorities, NULL);
        report_progress(search);
    }
}

/* Mends candidates one at a time, worst first. It stops at about a tenth of the offsets, since a
 * table with more errors than that is noisy rather than mistyped. */
static void mend_all(Search *search, const bool *searched)
{
    refresh(search, searched);
    for (size_t left = 4 + search->network->n / 10;
         left > 0 && !search->cancelled && !g_sequence_is_empty(search->queue); left--) {
        const BtSlipScore *worst = g_sequence_get(g_sequence_get_begin_iter(search->queue));
        const size_t k = (size_t)(worst - search->scores);
        search->mended[k] = true;
        bt_stale_add(&search->stale, k);
        bt_slip_scorer_move(search->scorer, k, worst->predicted, &search->stale);
        refresh(search, searched);
    }
}

/* Scores each mended offset again from its typed value, now that the others are mended. One that
 * only looked wrong because of a neighbour gets its typed value back. */
static void recheck_mended(Search *search)
{
    for (size_t k = 0; k < search->network->n; k++) {
        if (!search->mended[k] || search->cancelled)
            continue;
        bt_slip_scorer_move(search->scorer, k, search->typed[k], NULL);
        search->scores[k] = bt_slip_score(search->scorer, k, search->least_slip);
        search->mended[k] = is_candidate(search, k);
        const double value = search->mended[k] ? search->scores[k].predicted : search->typed[k];
        bt_slip_scorer_move(search->scorer, k, value, &search->stale);
    }
}

/* Tests whether two neighbours are both slips, and mends them if so. Each holds the other's
 * prediction back, so both start from twice their own predicted move. Then each in turn is
 * predicted again, three times over. */
static void mend_pair(Search *search, const size_t pair[2])
{
    BtSlipScore found[2];
    for (size_t k = 0; k < 2; k++) {
        const double typed = search->typed[pair[k]];
        bt_slip_scorer_move(search->scorer, pair[k],
                            typed + 2 * (search->scores[pair[k]].predicted - typed), NULL);
    }
    for (size_t turn = 0; turn < 6; turn++) {
        const size_t k = pair[turn % 2];
        bt_slip_scorer_move(search->scorer, k, search->typed[k], NULL);
        found[turn % 2] = bt_slip_score(search->scorer, k, search->least_slip);
        bt_slip_scorer_move(search->scorer, k, found[turn % 2].predicted, NULL);
    }
    const bool both = MIN(found[0].score, found[1].score) > PAIR_SCORE;
    for (size_t k = 0; k < 2; k++) {
        search->mended[pair[k]] = both;
        if (both)
            bt_slip_scorer_move(search->scorer, pair[k], found[k].predicted, &search->stale);
        else
            bt_slip_scorer_move(search->scorer, pair[k], search->typed[pair[k]], NULL);
    }
}

static bool may_be_in_pair(const Search *search, int offset)
{
    return offset != BT_FIXED && !search->mended[offset] &&
           search->scores[offset].score > PAIR_TRIAL_SCORE;
}

/* Looks along every line for two slips side by side. Each makes the other look right, so the search
 * for single slips misses them. */
static void mend_pairs(Search *search)
{
    const BtNetwork *network = search->network;
    for (const BtSmoothRun *run = network->runs; run < network->runs + network->n_runs; run++)
        for (size_t k = run->first + 1; k < run->first + run->n && !search->cancelled; k++) {
            const int a = network->nodes[k - 1].offset[1], b = network->nodes[k].offset[1];
            if (may_be_in_pair(search, a) && may_be_in_pair(search, b) && a != b)
                mend_pair(search, (size_t[]){(size_t)a, (size_t)b});
        }
}

/* Estimates the scatter from the values as mended so far, and sets the noise and the least slip
 * from `share` of it. Returns the noise. */
static double set_noise(Search *search, BtPrecision precision, double share)
{
    const BtNetwork *network = search->network;
    g_autofree double *values =
        g_memdup2(bt_slip_scorer_values(search->scorer), (network->n + 1) * sizeof *values);
    /* The small moves of the first search may be the noise itself. */
    for (size_t k = 0; search->is_wary && k < network->n; k++)
        if (fabs(values[k] - search->typed[k]) < 2 * search->least_slip)
            values[k] = search->typed[k];
    const double scatter = share * bt_scatter_of(network, values, precision);
    const double noise = MAX(scatter / 2, LEAST_NOISE * network->breadth);
    bt_slip_scorer_set_noise(search->scorer, noise);
    search->least_slip = MAX(LEAST_SLIP * network->breadth,
                             MAX(LEAST_SLIP_SCATTERS * scatter, LEAST_SLIP_STEPS * precision.step));
    for (size_t k = 0; k < network->n; k++)
        bt_stale_add(&search->stale, k);
    return noise;
}

BtCandidates bt_find_candidates(const BtNetwork *network, const bool *searched,
                                BtPrecision precision, BtStage stage)
{
    const size_t room = network->n + 1;
    g_autofree double *typed = bt_network_datums(network);
    g_autofree bool *listed = g_new0(bool, room);
    g_autofree size_t *stale = g_new(size_t, room);
    g_autofree GSequenceIter **queued = g_new0(GSequenceIter *, room);
    g_autoptr(GSequence) queue = g_sequence_new(NULL);
    Search search = {network,
                     bt_slip_scorer_new(network, typed),
                     0,
                     false,
                     typed,
                     g_new0(bool, room),
                     g_new0(BtSlipScore, room),
                     {listed, stale},
                     queue,
                     queued,
                     stage};
    /* Slips hide one another, and inflate the scatter. So a first search uses half the scatter. Its
     * finds are tested again, with their neighbours mended and the scatter estimated again. */
    set_noise(&search, precision, 0.5);
    search.is_wary = search.least_slip > LEAST_SLIP * network->breadth;
    mend_all(&search, searched);
    mend_pairs(&search);
    recheck_mended(&search);
    const double noise = set_noise(&search, precision, 1);
    search.is_wary = false;
    recheck_mended(&search);
    recheck_mended(&search);
    mend_all(&search, searched);
    recheck_mended(&search);
    return (BtCandidates){search.scorer, search.mended,     search.scores,
                          noise,         search.least_slip, search.cancelled};
}

void bt_candidates_clear(BtCandidates *candidates)
{
    bt_slip_scorer_free(candidates->scorer);
    g_free(candidates->found);
    g_free(candidates->scores);
}
