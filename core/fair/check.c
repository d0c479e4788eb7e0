#include "core/fair/check.h"

#include "core/base/error.h"
#include "core/edit/edit.h"
#include "core/fair/shared-turn.h"
#include "core/fair/slip-score.h"
#include "core/fair/slips.h"
#include "core/hull/size.h"

#include <math.h>
#include <string.h>

/* Thresholds on the score from bt_slip_score(). Raising one gives fewer false suspects, and misses
 * more slips. */
static const double GROSS_SCORE = 1;       /* for a half-breadth far outside the hull */
static const double PROVISIONAL_SCORE = 3; /* in the first search, whose finds are tested again */
static const double SUSPECT_SCORE = 6.6;   /* for an ordinary slip */
static const double STRICT_SCORE = 12;     /* for a small slip, or one that only one line shows */

/* Two neighbours are tried as a pair if each scores over PAIR_TRIAL_SCORE alone. They are kept if
 * each then scores PAIR_MARGIN more than an ordinary slip needs. */
static const double PAIR_TRIAL_SCORE = 0.3, PAIR_MARGIN = 3;

/* As shares of the half-breadth. */
static const double LEAST_NOISE = 3e-4; /* every table is assumed to have this much noise */
static const double LEAST_SLIP = 2e-3;  /* a smaller error is left to fairing */
static const double SMALL_SLIP = 7e-3;  /* a smaller one needs STRICT_SCORE */
static const double WIDE_HULL = 0.1;    /* a 0 whose neighbours are all wider than this is a slip */

/* An error under this many scatters, or this many steps of the table's rounding, is also left to
 * fairing. */
static const double LEAST_SLIP_SCATTERS = 5, LEAST_SLIP_STEPS = 2.5;

/* The search for slips. An offset that seems mistyped is "mended": the scorer takes its predicted
 * value in place of the typed one, so that it no longer spoils its neighbours' scores. The hull
 * itself is not changed. Arrays have one entry for each offset. */
typedef struct {
    const BtNetwork *network;
    BtSlipScorer *scorer;
    double least_slip; /* metres */
    double threshold;  /* the score that an ordinary slip needs at this stage */
    double *typed;
    bool *stale; /* its score must be computed again */
    bool *mended;
    BtSlipScore *scores;
} Search;

/* Whether the score of offset k is high enough for the kind of slip that it would be. */
static bool is_slip(const Search *search, size_t k)
{
    const BtOffset *offset = &search->network->offsets[k];
    const BtSlipScore *found = &search->scores[k];
    const double breadth = search->network->breadth;
    if (offset->kind == BT_OFFSET_Y) {
        if (!(found->predicted > 0))
            return false;
        if (search->typed[k] > 2 * breadth && found->predicted < 1.2 * breadth)
            return found->score > GROSS_SCORE;
    }
    /* A stem or a buttock may really turn sharply, and no line across it can confirm a slip. */
    const bool on_one_line =
        offset->kind == BT_OFFSET_X || (offset->kind == BT_OFFSET_Z && offset->on_buttock);
    const bool small = fabs(found->predicted - search->typed[k]) < SMALL_SLIP * breadth;
    return found->score > (on_one_line || small ? STRICT_SCORE : search->threshold);
}

/* Slips are mended in descending order of this. */
static double priority_of(const BtSlipScore *found)
{
    return found->gain + 10 * found->score;
}

/* Mends the slip that has the highest priority. False if there is none left. */
static bool mend_worst(Search *search)
{
    BtSlipScore *scores = search->scores;
    size_t worst = SIZE_MAX;
    for (size_t k = 0; k < search->network->n; k++) {
        const BtOffset *offset = &search->network->offsets[k];
        if (search->mended[k] || offset->locked || offset->trusted ||
            offset->representative != (int)k)
            continue;
        if (search->stale[k])
            scores[k] = bt_slip_score(search->scorer, k, search->least_slip);
        search->stale[k] = false;
        if (is_slip(search, k) &&
            (worst == SIZE_MAX || priority_of(&scores[k]) > priority_of(&scores[worst])))
            worst = k;
    }
    if (worst == SIZE_MAX)
        return false;
    search->mended[worst] = true;
    bt_slip_scorer_move(search->scorer, worst, scores[worst].predicted, search->stale);
    return true;
}

/* Scores each mended offset again from its typed value, now that the others are mended. One that
 * only looked wrong because of a neighbour gets its typed value back. */
static void recheck_mended(Search *search)
{
    for (size_t k = 0; k < search->network->n; k++) {
        if (!search->mended[k])
            continue;
        bt_slip_scorer_move(search->scorer, k, search->typed[k], NULL);
        search->scores[k] = bt_slip_score(search->scorer, k, search->least_slip);
        search->mended[k] = is_slip(search, k);
        const double value = search->mended[k] ? search->scores[k].predicted : search->typed[k];
        bt_slip_scorer_move(search->scorer, k, value, search->stale);
    }
}

/* Mends slips one at a time, worst first. It stops at about a tenth of the offsets, since a table
 * with more errors than that is noisy rather than mistyped. */
static void mend_all(Search *search)
{
    size_t left = 4 + search->network->n / 10;
    while (left > 0 && mend_worst(search))
        left--;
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
    const bool both = MIN(found[0].score, found[1].score) > SUSPECT_SCORE + PAIR_MARGIN;
    for (size_t k = 0; k < 2; k++) {
        search->mended[pair[k]] = both;
        if (both)
            bt_slip_scorer_move(search->scorer, pair[k], found[k].predicted, search->stale);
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
        for (size_t k = run->first + 1; k < run->first + run->n; k++) {
            const int a = network->nodes[k - 1].offset[1], b = network->nodes[k].offset[1];
            if (may_be_in_pair(search, a) && may_be_in_pair(search, b) && a != b)
                mend_pair(search, (size_t[]){(size_t)a, (size_t)b});
        }
}

/* Estimates the scatter from the values as mended so far, and sets the noise and the least slip
 * from `share` of it. */
static void set_noise(Search *search, BtPrecision precision, double share)
{
    const BtNetwork *network = search->network;
    const double scatter =
        share * bt_scatter_of(network, bt_slip_scorer_values(search->scorer), precision);
    bt_slip_scorer_set_noise(search->scorer, MAX(scatter / 2, LEAST_NOISE * network->breadth));
    search->least_slip = MAX(LEAST_SLIP * network->breadth,
                             MAX(LEAST_SLIP_SCATTERS * scatter, LEAST_SLIP_STEPS * precision.step));
    memset(search->stale, true, network->n);
}

/* The half-breadth at station i and waterline j: 0 in an empty cell, and NAN outside the table. */
static double breadth_of(const BtHull *hull, size_t i, size_t j)
{
    if (i >= bt_hull_n_stations(hull) || j >= bt_hull_n_waterlines(hull))
        return NAN;
    const BtPoint *point = bt_hull_cell(hull, i, j);
    return point ? point->at.y : 0;
}

/* A copy of the hull in which each half-breadth of 0 with wide hull all round it is made tiny but
 * positive. Such a 0 is a slip, but it would break the lines through it, and so never be scored. */
static BtHull *with_holes_filled(const BtHull *hull, double breadth)
{
    BtHull *filled = bt_hull_copy(hull);
    for (size_t i = 1; i + 1 < bt_hull_n_stations(hull); i++) {
        size_t n;
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0, j = 0; k < n; k++) {
            if (points[k].at.y != 0 || !bt_hull_find_line(hull, points[k].line, &j) ||
                j >= bt_hull_n_waterlines(hull) || j == 0)
                continue;
            const double narrowest =
                fmin(fmin(breadth_of(hull, i - 1, j), breadth_of(hull, i + 1, j)),
                     fmin(breadth_of(hull, i, j - 1), breadth_of(hull, i, j + 1)));
            BtPoint point = points[k];
            point.at.y = 1e-9 * breadth;
            if (narrowest > WIDE_HULL * breadth)
                bt_hull_update_point(filled, &point, NULL);
        }
    }
    return filled;
}

/* The line or lines that show the slip, as words for the user. */
static const char *lines_showing(const BtHull *hull, const BtSuspect *suspect,
                                 const BtSlipScore *found)
{
    const BtLine *line = bt_hull_find_line(hull, suspect->line, NULL);
    if (!suspect->point)
        return "its profile";
    if (!line || (found->off_line[1] && !found->off_line[0]))
        return "its station";
    const bool both = found->off_line[0] && found->off_line[1];
    switch (line->kind) {
    case BT_LINE_WATERLINE:
        return both ? "both its waterline and its station" : "its waterline";
    case BT_LINE_BUTTOCK:
        return both ? "both its buttock and its station" : "its buttock";
    default:
        return both ? "both its line and its station" : "its line";
    }
}

/* `how` names the slip, or is NULL. */
static void write_reason(const BtHull *hull, const BtSlipScore *found, const char *how,
                         BtSuspect *suspect)
{
    const BtText distance = bt_gap_label(fabs(suspect->suggested - suspect->value),
                                         bt_hull_particulars(hull)->notation);
    g_snprintf(suspect->reason, sizeof suspect->reason, "%s%s%s off %s", how ? how : "",
               how ? "; " : "", distance.text, lines_showing(hull, suspect, found));
}

/* Describes a mended offset for the user, with the number that was most likely meant. */
static BtSuspect suspect_of(const BtHull *hull, const BtOffset *offset, const BtSlipScore *found,
                            BtPrecision precision)
{
    const BtPoint *point = bt_hull_find_point(hull, offset->point);
    const BtAxis axis = offset->kind == BT_OFFSET_Z ? BT_AXIS_Z : BT_AXIS_Y;
    const double value = point ? bt_yz_get(point->at, axis) : offset->at;
    const BtRepair repair =
        bt_repair(value == 0 ? 0 : offset->datum, found->predicted, found->uncertainty, precision);
    BtSuspect suspect = {offset->point,
                         offset->station,
                         offset->line,
                         axis,
                         offset->side,
                         point ? bt_hull_find_station(hull, point->station, NULL)->x : value,
                         point ? point->at.z : bt_hull_find_line(hull, offset->line, NULL)->level,
                         value,
                         repair.value};
    write_reason(hull, found, value == 0 && axis == BT_AXIS_Y ? "0 inside the hull" : repair.how,
                 &suspect);
    return suspect;
}

static bool is_feature(const BtHull *hull, const BtOffset *offset, double breadth)
{
    return !offset->line &&
           bt_turn_is_shared(hull, bt_hull_find_point(hull, offset->point), breadth);
}

GArray *bt_find_suspects(const BtHull *hull)
{
    g_autoptr(BtHull) filled = with_holes_filled(hull, bt_typical_breadth(hull));
    g_autoptr(BtNetwork) network = bt_network_new(filled);
    /* The values as typed are checked, so that earlier fairing neither hides a slip nor makes
     * one. */
    g_autofree double *typed = bt_network_datums(network);
    const BtPrecision precision = bt_precision_of(network);
    g_autoptr(BtSlipScorer) scorer = bt_slip_scorer_new(network, typed);
    g_autofree bool *flags = g_new0(bool, 2 * network->n + 1);
    g_autofree BtSlipScore *scores = g_new0(BtSlipScore, network->n + 1);
    Search search = {network, scorer, 0, PROVISIONAL_SCORE, typed, flags, flags + network->n,
                     scores};
    /* Slips hide one another, and inflate the scatter. So a first search uses a low threshold and
     * half the scatter. Its finds must then pass the full threshold, with their neighbours mended
     * and the scatter estimated again. */
    set_noise(&search, precision, 0.5);
    mend_all(&search);
    mend_pairs(&search);
    recheck_mended(&search);
    set_noise(&search, precision, 1);
    search.threshold = SUSPECT_SCORE;
    recheck_mended(&search);
    recheck_mended(&search);
    mend_all(&search);
    recheck_mended(&search);
    GArray *suspects = g_array_new(false, false, sizeof(BtSuspect));
    for (size_t k = 0; k < network->n; k++)
        if (search.mended[k] && !is_feature(hull, &network->offsets[k], network->breadth))
            g_array_append_vals(
                suspects,
                (BtSuspect[]){suspect_of(hull, &network->offsets[k], &scores[k], precision)}, 1);
    return suspects;
}

GArray *bt_check(const BtHull *hull, BtProgressFunc *progress, void *data, GError **error)
{
    if (progress && !progress(0, data)) {
        g_set_error(error, BT_ERROR, BT_ERROR_CANCELLED, "the check was cancelled");
        return NULL;
    }
    return bt_find_suspects(hull);
}

char *bt_suspect_place(const BtHull *hull, const BtSuspect *suspect)
{
    const BtLine *line = bt_hull_find_line(hull, suspect->line, NULL);
    const BtStation *station = bt_hull_find_station(hull, suspect->station, NULL);
    const char *end = suspect->side == BT_AFT ? "Stern" : "Stem";
    g_autofree char *first = station ? bt_track_name(hull, (BtTrack){station->id}) : g_strdup(end);
    g_autofree char *second = line ? bt_track_name(hull, (BtTrack){line->id, suspect->axis})
                                   : g_strdup_printf("z=%s", bt_number_brief(suspect->z).text);
    return g_strdup_printf("%s, %s", first, second);
}

bool bt_suspect_accept(BtHull *hull, const BtSuspect *suspect, GError **error)
{
    const BtPoint *point = bt_hull_find_point(hull, suspect->point);
    if (!suspect->point)
        return bt_hull_enter_ending(hull, suspect->line, suspect->side, suspect->suggested, error);
    return bt_hull_place_point(
        hull, suspect->point,
        bt_yz_with(point ? point->at : (BtYZ){0}, suspect->axis, suspect->suggested), error);
}

bool bt_suspect_dismiss(BtHull *hull, const BtSuspect *suspect, GError **error)
{
    const BtLine *old = bt_hull_find_line(hull, suspect->line, NULL);
    if (suspect->point || !old)
        return bt_hull_mark_point(hull, suspect->point, BT_MARK_TRUSTED, true, error);
    BtLine line = *old;
    line.endings[suspect->side].locked = true;
    return bt_hull_update_line(hull, &line, error);
}
