#include "core/fair/slip-evidence.h"

#include "core/fair/local-surface.h"
#include "core/fair/one-sided.h"
#include "core/fair/shared-turn.h"

#include <math.h>

/* The evidence against a waterline's half-breadth is a weighted sum, which stands for the logarithm
 * of the odds on a slip. The weights come from logistic regression on tables of real and of
 * mathematical hulls, clean and with slips planted in them. */
static const struct {
    double lines;                  /* its score from the differences */
    double sharpness;              /* its move, over the uncertainty of that */
    double surface[2];             /* its deviations from the surface, for each of WATERLINE_AXES */
    double along_line, from_block; /* its one-sided errors, over its move */
    double sharing;                /* see shared_score() */
    double upset, end;             /* of its station */
    double narrow, small, large;
} WEIGHTS = {1.98, 0.71, {0.78, 0.53}, 0.87, 1, -0.91, -0.37, -1.2, -2.97, -5.05, -2.12};
static const double DOUBTFUL_EVIDENCE = 5.5, SLIP_EVIDENCE = 7.5, CERTAIN_EVIDENCE = 9.5;

/* As a share of the move: a smaller one-sided error says no more than this one does. */
static const double LEAST_ONE_SIDED = 0.04;

/* Whatever the lines say, a point within this many deviations of the surface is only doubtful. */
static const double LEAST_DEVIATIONS = 1.5;

/* A half-breadth is a slip if it is this far from the surface in both sets of axes, and either
 * would otherwise be doubtful, or is no candidate and is out by a likely amount. */
static const double SURE_DEVIATIONS = 8, UNSEEN_DEVIATIONS = 4;

/* The first suits the side, and the second the bottom and the endings. */
static const BtLocalAxes WATERLINE_AXES[2] = {{0.5, 0.3, false}, {0.25, 0.6, true}};
static const BtLocalAxes NORMAL_AXES = {0.5, 1, false};

/* As shares of the half-breadth. A skeg, a bulb or a stem is narrower than NARROW, and has detail
 * that a table cannot follow. Facets and fillets are smaller than SMALL. A good offset is further
 * than LARGE from its prediction only where the section runs nearly level. */
static const double NARROW = 0.2, SMALL = 0.01, LARGE = 0.05;

/* Towards a shared departure, a neighbour's score counts up to this much, if it is within
 * SHARING_LINES waterlines. */
enum { SHARING_LINES = 2 };
static const double MOST_SHARED_SCORE = 8;

/* Where there is no surface to test an offset, its score decides. A stem or a buttock may really
 * turn sharply, and no line across it can confirm a slip, so those need STRICT_SCORE. So do what
 * may be a corner of a keel, and a slip under STRICT_SIZE half-breadths. */
static const double SLIP_SCORE = 6.6, STRICT_SCORE = 12, STRICT_SIZE = 7e-3;

/* The evidence against a buttock's height or a point on no line is a like sum, fitted to sections
 * of real hulls. */
static const struct {
    double surface, lines, unseen, small, narrow, shared_turn, doubtful, slip;
} SECTION_WEIGHTS = {1.7, 1.7, -0.5, -3.5, -5.4, -2.6, 2.7, 4.6};

/* Such a point is not tested if it scores less than this, unless a corner or the end of its station
 * keeps the differences from showing a slip. */
static const double TESTED_SCORE = 1;

enum { OFFSETS_PER_REPORT = 256 };

typedef struct {
    const BtHull *hull;
    const BtNetwork *network;
    BtCandidates *candidates;
    BtLocalSurfaces *surfaces;
    BtVerdict *verdicts;
    bool *certain; /* a slip beyond doubt, and so no part of any feature */
} Weighing;

static BtVerdict verdict_of(double evidence, double doubtful, double slip)
{
    if (evidence > slip)
        return BT_VERDICT_SLIP;
    return evidence > doubtful ? BT_VERDICT_DOUBTFUL : BT_VERDICT_GOOD;
}

static double move_of(const Weighing *w, size_t k)
{
    return w->candidates->scores[k].predicted - w->network->offsets[k].datum;
}

static BtVerdict by_score(const Weighing *w, size_t k)
{
    const BtOffset *offset = &w->network->offsets[k];
    const bool strict = offset->kind == BT_OFFSET_X || offset->on_buttock ||
                        w->candidates->scores[k].upset[0] > 0 ||
                        fabs(move_of(w, k)) < STRICT_SIZE * w->network->breadth;
    return verdict_of(w->candidates->scores[k].score, SLIP_SCORE,
                      strict ? STRICT_SCORE : SLIP_SCORE);
}

/* How many deviations the offset is from the surface. */
static double deviations_off(const Weighing *w, size_t k, const BtLocalFit *fit)
{
    return (fit->predicted - w->network->offsets[k].datum) /
           hypot(fit->deviation, w->candidates->noise);
}

/* The scores of the neighbours that seem to be out in the same direction. A knuckle that crosses
 * the table leaves a trail of those, and a slip stands alone. */
static double shared_score(const Weighing *w, size_t k, const BtLocalFit *fit)
{
    const BtOffset *offsets = w->network->offsets;
    size_t own, line;
    bt_hull_find_line(w->hull, offsets[k].line, &own);
    double sum = 0;
    for (size_t n = 0; n < fit->n_neighbours; n++) {
        const size_t other = fit->neighbours[n];
        if (offsets[other].on_waterline && !w->certain[other] &&
            move_of(w, other) * move_of(w, k) > 0 &&
            bt_hull_find_line(w->hull, offsets[other].line, &line) &&
            MAX(own, line) - MIN(own, line) <= SHARING_LINES)
            sum += CLAMP(w->candidates->scores[other].score, 0, MOST_SHARED_SCORE);
    }
    return sum;
}

static double one_sided_evidence(const Weighing *w, size_t k)
{
    size_t station, waterline;
    bt_hull_find_station(w->hull, w->network->offsets[k].station, &station);
    bt_hull_find_line(w->hull, w->network->offsets[k].line, &waterline);
    const BtOneSided errors = bt_one_sided_errors(w->network, k, station, waterline);
    const double move = fabs(move_of(w, k));
    return WEIGHTS.along_line * log(LEAST_ONE_SIDED + MIN(1, errors.along_line / move)) +
           WEIGHTS.from_block * log(LEAST_ONE_SIDED + MIN(1, errors.from_block / move));
}

static BtVerdict weigh_half_breadth(const Weighing *w, size_t k)
{
    const BtSlipScore *found = &w->candidates->scores[k];
    const double breadth = w->network->breadth, move = move_of(w, k), size = fabs(move) / breadth;
    const double width = MAX(found->predicted, w->network->offsets[k].datum) / breadth;
    double evidence = WEIGHTS.lines * asinh(found->score) + WEIGHTS.upset * found->upset[1] +
                      WEIGHTS.end * found->ends_station +
                      WEIGHTS.sharpness * log(fabs(move) / found->uncertainty) +
                      one_sided_evidence(w, k) + WEIGHTS.narrow * MAX(0, log(NARROW / width)) +
                      WEIGHTS.small * MAX(0, log(SMALL / size)) +
                      WEIGHTS.large * MAX(0, log(size / LARGE));
    BtLocalFit fit;
    double furthest = 0, nearest = INFINITY;
    for (size_t f = 0; f < 2; f++) {
        fit = bt_local_fit(w->surfaces, k, found->predicted, WATERLINE_AXES[f]);
        if (fit.n_neighbours == 0)
            return by_score(w, k);
        const double off = copysign(1, move) * deviations_off(w, k, &fit);
        evidence += WEIGHTS.surface[f] * asinh(off);
        furthest = MAX(furthest, off);
        nearest = MIN(nearest, off);
    }
    evidence += WEIGHTS.sharing * log1p(shared_score(w, k, &fit));
    w->certain[k] = evidence > CERTAIN_EVIDENCE && furthest > LEAST_DEVIATIONS;
    const double needed = nearest > SURE_DEVIATIONS ? DOUBTFUL_EVIDENCE : SLIP_EVIDENCE;
    return verdict_of(evidence, DOUBTFUL_EVIDENCE, furthest > LEAST_DEVIATIONS ? needed : INFINITY);
}

/* Where the half-breadths change fast, the differences may miss a slip that the surface shows. */
static BtVerdict weigh_by_surface(const Weighing *w, size_t k)
{
    const double typed = w->network->offsets[k].datum, breadth = w->network->breadth;
    BtSlipScore *found = &w->candidates->scores[k];
    if (found->predicted == typed || typed < NARROW * breadth)
        return BT_VERDICT_GOOD;
    BtLocalFit fit;
    double nearest = INFINITY, move = 0;
    for (size_t f = 0; f < 2; f++) {
        fit = bt_local_fit(w->surfaces, k, typed, WATERLINE_AXES[f]);
        if (fit.n_neighbours == 0 || (fit.predicted - typed) * move < 0)
            return BT_VERDICT_GOOD;
        move = fit.predicted - typed;
        nearest = MIN(nearest, fabs(deviations_off(w, k, &fit)));
        if (nearest < UNSEEN_DEVIATIONS ||
            fabs(move) < MAX(SMALL * breadth, w->candidates->least_slip) ||
            fabs(move) > 2 * LARGE * breadth)
            return BT_VERDICT_GOOD;
    }
    *found = (BtSlipScore){fit.predicted, fit.deviation};
    return BT_VERDICT_SLIP;
}

static bool is_inside_run(const BtNetwork *network, size_t k)
{
    const BtOffset *offset = &network->offsets[k];
    return k > 0 && k + 1 < network->n && offset[-1].station == offset->station &&
           offset[1].station == offset->station &&
           offset[-1].knuckles_below[0] == offset[1].knuckles_below[1];
}

/* The lines say little of such a point, so the surface may test it though it is no candidate. */
static BtVerdict weigh_section_point(const Weighing *w, size_t k)
{
    const BtOffset *offset = &w->network->offsets[k];
    BtSlipScore *found = &w->candidates->scores[k];
    const bool candidate = w->candidates->found[k];
    if (!candidate && w->verdicts[k] == BT_VERDICT_GOOD && found->score < TESTED_SCORE &&
        is_inside_run(w->network, k))
        return BT_VERDICT_GOOD;
    const BtPoint *point = bt_hull_find_point(w->hull, offset->point);
    const BtLocalFit fit =
        bt_local_fit(w->surfaces, k, candidate ? found->predicted : offset->datum, NORMAL_AXES);
    /* The buttock on the centreline is an edge of the surface. */
    if (fit.n_neighbours == 0 || (offset->on_buttock && point->at.y == 0))
        return candidate ? by_score(w, k) : BT_VERDICT_GOOD;
    const double breadth = w->network->breadth, move = fit.predicted - offset->datum,
                 distance = fabs(move) * fit.cosine;
    if (distance < w->candidates->least_slip || (offset->kind == BT_OFFSET_Y && fit.predicted < 0))
        return BT_VERDICT_GOOD;
    const double off = fabs(deviations_off(w, k, &fit));
    const bool shared = bt_turn_is_shared(w->hull, point, breadth);
    const bool lines_agree = candidate && move * move_of(w, k) > 0;
    const double evidence =
        SECTION_WEIGHTS.surface * asinh(off) +
        SECTION_WEIGHTS.lines * (lines_agree ? asinh(found->score) : SECTION_WEIGHTS.unseen) +
        SECTION_WEIGHTS.small * MAX(0, log(SMALL * breadth / distance)) +
        SECTION_WEIGHTS.narrow * CLAMP(log(NARROW * breadth / point->at.y), 0, 1) +
        SECTION_WEIGHTS.shared_turn * shared;
    /* The first and last stations may be like no other. */
    const bool is_weak =
        off < LEAST_DEVIATIONS || ((shared || !lines_agree) && !fit.is_between_stations);
    const BtVerdict verdict =
        verdict_of(evidence, SECTION_WEIGHTS.doubtful, is_weak ? INFINITY : SECTION_WEIGHTS.slip);
    if (verdict != BT_VERDICT_GOOD && !lines_agree) {
        *found = (BtSlipScore){fit.predicted, fit.deviation};
        w->candidates->found[k] = false;
    }
    return verdict;
}

static bool is_section_point(const BtOffset *offset)
{
    return offset->point && (offset->on_buttock || !offset->line);
}

static BtVerdict weigh(const Weighing *w, size_t k)
{
    const BtOffset *offset = &w->network->offsets[k];
    if (is_section_point(offset))
        return weigh_section_point(w, k);
    if (!w->candidates->found[k])
        return offset->on_waterline ? weigh_by_surface(w, k) : BT_VERDICT_GOOD;
    return offset->on_waterline ? weigh_half_breadth(w, k) : by_score(w, k);
}

/* Whether mending the slips of the first round may change this offset's verdict. Along a station
 * alone, a slip at an end is easily taken for one at the next point. */
static bool is_open(const Weighing *w, size_t k)
{
    if (w->verdicts[k] == BT_VERDICT_SLIP)
        return w->candidates->found[k] && is_section_point(&w->network->offsets[k]);
    return w->candidates->found[k] || w->verdicts[k] == BT_VERDICT_DOUBTFUL;
}

/* Weak candidates were mended to find the others. They get their datums back, and the rest are then
 * predicted again. */
static void predict_again(const Weighing *w)
{
    const BtCandidates *c = w->candidates;
    const BtOffset *offsets = w->network->offsets;
    for (size_t k = 0; k < w->network->n; k++)
        if (c->found[k] && w->verdicts[k] == BT_VERDICT_GOOD)
            bt_slip_scorer_move(c->scorer, k, offsets[k].datum, NULL);
    for (size_t k = 0; k < w->network->n; k++) {
        if (!c->found[k] || w->verdicts[k] == BT_VERDICT_GOOD)
            continue;
        bt_slip_scorer_move(c->scorer, k, offsets[k].datum, NULL);
        const BtSlipScore again = bt_slip_score(c->scorer, k, c->least_slip);
        if (again.score > 0 && (again.predicted > 0 || offsets[k].kind != BT_OFFSET_Y))
            c->scores[k] = again;
        bt_slip_scorer_move(c->scorer, k, c->scores[k].predicted, NULL);
    }
}

BtVerdict *bt_weigh_candidates(const BtHull *hull, const BtNetwork *network, const bool *searched,
                               BtCandidates *candidates, BtStage stage)
{
    g_autoptr(BtLocalSurfaces) surfaces = bt_local_surfaces_new(hull, network);
    g_autofree bool *certain = g_new0(bool, network->n + 1);
    const Weighing w = {hull,   network, candidates, surfaces, g_new0(BtVerdict, network->n + 1),
                        certain};
    for (size_t k = 0; k < network->n; k++)
        if (candidates->found[k] &&
            bt_is_far_outside(network, k, candidates->scores[k].predicted)) {
            w.verdicts[k] = BT_VERDICT_SLIP;
            certain[k] = true;
        }
    /* A slip makes the surface round it seem rough, which hides any other there. So the slips of
     * one round are mended for the next. */
    for (int round = 0; round < 2; round++) {
        for (size_t k = 0; k < network->n; k++)
            if (w.verdicts[k] == BT_VERDICT_SLIP && network->offsets[k].point)
                bt_local_surfaces_move(surfaces, k, candidates->scores[k].predicted);
        for (size_t k = 0; k < network->n && !candidates->cancelled; k++) {
            if (k % OFFSETS_PER_REPORT == 0)
                candidates->cancelled =
                    !bt_stage_progress((round + (double)k / (double)network->n) / 2, &stage);
            if (searched[k] && !certain[k] && (round == 0 || is_open(&w, k)))
                w.verdicts[k] = weigh(&w, k);
        }
    }
    predict_again(&w);
    return w.verdicts;
}
