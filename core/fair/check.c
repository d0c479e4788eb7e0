#include "core/fair/check.h"

#include "core/base/error.h"
#include "core/edit/edit.h"
#include "core/fair/slips.h"
#include "core/fair/witness.h"

#include <math.h>
#include <string.h>

/* The scores that are worth a second look, that make a suspect, and that a small slip or one
 * with few witnesses needs. */
static const double DOUBTFUL = 3, GUILTY = 6.6, PLAINLY_GUILTY = 12;
/* Shares of the half-breadth: noise that every table is allowed, the least slip, and a small one.
 */
static const double LEAST_NOISE = 3e-4, LEAST_SLIP = 2e-3, SMALL_SLIP = 7e-3;

typedef struct {
    const BtNetwork *network;
    BtWitnesses *witnesses;
    double least; /* slip */
    double bar;   /* the score that is enough for now */
    double *typed;
    bool *stale, *mended;
    BtVerdict *verdicts;
} Inquiry;

static bool is_guilty(const Inquiry *q, size_t k, const BtVerdict *verdict)
{
    const BtOffset *offset = &q->network->offsets[k];
    const double slip = fabs(verdict->wanted - q->typed[k]);
    /* A stem or a buttock may turn sharply, with nothing across it to bear witness. */
    const bool lone = offset->kind == BT_OFFSET_X || (offset->kind == BT_OFFSET_Z && offset->steep);
    const bool gross = offset->kind == BT_OFFSET_Y && q->typed[k] > 2 * q->network->size &&
                       verdict->wanted < 1.2 * q->network->size;
    return (offset->kind != BT_OFFSET_Y || verdict->wanted > 0) &&
           verdict->score > (gross                                          ? 1
                             : lone || slip < SMALL_SLIP * q->network->size ? PLAINLY_GUILTY
                                                                            : q->bar);
}

static double weight_of(const BtVerdict *verdict)
{
    return verdict->gain + 10 * verdict->score;
}

/* Mends the offset that has most against it. False if none has enough. */
static bool mend_worst(Inquiry *q)
{
    size_t worst = SIZE_MAX;
    for (size_t k = 0; k < q->network->n; k++) {
        const BtOffset *offset = &q->network->offsets[k];
        if (q->mended[k] || offset->locked || offset->trusted || offset->twin != (int)k)
            continue;
        if (q->stale[k])
            q->verdicts[k] = bt_witnesses_judge(q->witnesses, k, q->least);
        q->stale[k] = false;
        if (is_guilty(q, k, &q->verdicts[k]) &&
            (worst == SIZE_MAX || weight_of(&q->verdicts[k]) > weight_of(&q->verdicts[worst])))
            worst = k;
    }
    if (worst == SIZE_MAX)
        return false;
    q->mended[worst] = true;
    bt_witnesses_move(q->witnesses, worst, q->verdicts[worst].wanted, q->stale);
    return true;
}

/* Tries each again now that the others are mended, and lets the innocent go. */
static void retry(Inquiry *q)
{
    for (size_t k = 0; k < q->network->n; k++) {
        if (!q->mended[k])
            continue;
        bt_witnesses_move(q->witnesses, k, q->typed[k], NULL);
        q->verdicts[k] = bt_witnesses_judge(q->witnesses, k, q->least);
        q->mended[k] = is_guilty(q, k, &q->verdicts[k]);
        bt_witnesses_move(q->witnesses, k, q->mended[k] ? q->verdicts[k].wanted : q->typed[k],
                          q->stale);
    }
}

static void mend_all(Inquiry *q)
{
    /* A table in which more than a tenth is wrong is rough, not mistyped. */
    for (size_t budget = 4 + q->network->n / 10; budget > 0 && mend_worst(q); budget--)
        ;
}

/* Starts the two from twice the moves that each wants alone, and lets them settle. */
static void mend_pair(Inquiry *q, const size_t pair[2])
{
    BtVerdict verdicts[2];
    for (size_t k = 0; k < 2; k++) {
        const double typed = q->typed[pair[k]];
        bt_witnesses_move(q->witnesses, pair[k], typed + 2 * (q->verdicts[pair[k]].wanted - typed),
                          NULL);
    }
    for (size_t turn = 0; turn < 6; turn++) {
        const size_t k = pair[turn % 2];
        bt_witnesses_move(q->witnesses, k, q->typed[k], NULL);
        verdicts[turn % 2] = bt_witnesses_judge(q->witnesses, k, q->least);
        bt_witnesses_move(q->witnesses, k, verdicts[turn % 2].wanted, NULL);
    }
    const bool both = MIN(verdicts[0].score, verdicts[1].score) > GUILTY + 3;
    for (size_t k = 0; k < 2; k++) {
        q->mended[pair[k]] = both;
        bt_witnesses_move(q->witnesses, pair[k], both ? verdicts[k].wanted : q->typed[pair[k]],
                          both ? q->stale : NULL);
    }
}

static bool is_uneasy(const Inquiry *q, int offset)
{
    return offset != BT_FIXED && !q->mended[offset] && q->verdicts[offset].score > 0.3;
}

/* Two slips side by side each make the other look right. */
static void mend_pairs(Inquiry *q)
{
    for (const BtStrand *strand = q->network->strands;
         strand < q->network->strands + q->network->n_strands; strand++)
        for (size_t k = strand->first + 1; k < strand->first + strand->n; k++) {
            const int a = q->network->beads[k - 1].offset[1], b = q->network->beads[k].offset[1];
            if (is_uneasy(q, a) && is_uneasy(q, b) && a != b)
                mend_pair(q, (size_t[]){(size_t)a, (size_t)b});
        }
}

static void set_noise(Inquiry *q, BtPrecision precision, double share)
{
    const double scatter =
        share * bt_scatter_of(q->network, bt_witnesses_values(q->witnesses), precision);
    bt_witnesses_set_noise(q->witnesses, MAX(scatter / 2, LEAST_NOISE * q->network->size));
    q->least = MAX(LEAST_SLIP * q->network->size, MAX(5 * scatter, 2.5 * precision.step));
    memset(q->stale, true, q->network->n);
}

static double breadth_of(const BtHull *hull, size_t i, size_t j)
{
    if (i >= bt_hull_n_stations(hull) || j >= bt_hull_n_waterlines(hull))
        return NAN;
    const BtPoint *point = bt_hull_cell(hull, i, j);
    return point ? point->at.y : 0;
}

/* A 0 with wide hull all round it is a slip too, but breaks the lines that would show it. It is
 * given a value that is plainly wrong instead. */
static BtHull *with_holes_filled(const BtHull *hull, double size)
{
    BtHull *filled = bt_hull_copy(hull);
    for (size_t i = 1; i + 1 < bt_hull_n_stations(hull); i++) {
        size_t n;
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0, j = 0; k < n; k++) {
            if (points[k].at.y != 0 || !bt_hull_find_line(hull, points[k].line, &j) ||
                j >= bt_hull_n_waterlines(hull) || j == 0)
                continue;
            const double least = fmin(fmin(breadth_of(hull, i - 1, j), breadth_of(hull, i + 1, j)),
                                      fmin(breadth_of(hull, i, j - 1), breadth_of(hull, i, j + 1)));
            BtPoint point = points[k];
            point.at.y = 1e-9 * size;
            if (least > 0.1 * size)
                bt_hull_update_point(filled, &point, NULL);
        }
    }
    return filled;
}

static void explain(const BtHull *hull, const BtVerdict *verdict, const char *how,
                    BtSuspect *suspect)
{
    const BtLine *line = bt_hull_find_line(hull, suspect->line, NULL);
    const char *own = !line                             ? "station"
                      : line->kind == BT_LINE_WATERLINE ? "waterline"
                      : line->kind == BT_LINE_BUTTOCK   ? "buttock"
                                                        : "line";
    const bool both = line && verdict->against[0] && verdict->against[1];
    const bool station = verdict->against[1] && !verdict->against[0];
    g_snprintf(
        suspect->reason, sizeof suspect->reason, "%s%s%s off %sits %s%s", how ? how : "",
        how ? "; " : "",
        bt_gap_label(fabs(suspect->suggested - suspect->value), bt_hull_particulars(hull)->notation)
            .text,
        both && suspect->point ? "both " : "",
        !suspect->point ? "profile"
        : station       ? "station"
                        : own,
        both && suspect->point ? " and its station" : "");
}

static BtSuspect suspect_of(const BtHull *hull, const BtOffset *offset, const BtVerdict *verdict,
                            BtPrecision precision)
{
    const BtPoint *point = bt_hull_find_point(hull, offset->point);
    const BtAxis axis = offset->kind == BT_OFFSET_Z ? BT_AXIS_Z : BT_AXIS_Y;
    const double value = point ? bt_yz_get(point->at, axis) : offset->at;
    const BtRepair repair =
        bt_repair(value == 0 ? 0 : offset->datum, verdict->wanted, verdict->doubt, precision);
    BtSuspect suspect = {offset->point,
                         offset->station,
                         offset->line,
                         axis,
                         offset->side,
                         point ? bt_hull_find_station(hull, point->station, NULL)->x : value,
                         point ? point->at.z : bt_hull_find_line(hull, offset->line, NULL)->level,
                         value,
                         repair.value};
    explain(hull, verdict, value == 0 && axis == BT_AXIS_Y ? "0 inside the hull" : repair.how,
            &suspect);
    return suspect;
}

GArray *bt_find_suspects(const BtHull *hull)
{
    g_autoptr(BtHull) filled = with_holes_filled(hull, bt_typical_breadth(hull));
    g_autoptr(BtNetwork) network = bt_network_new(filled);
    /* As typed, so that fairing neither hides a slip nor makes one. */
    g_autofree double *typed = bt_network_datums(network);
    const BtPrecision precision = bt_precision_of(network);
    g_autoptr(BtWitnesses) witnesses = bt_witnesses_new(network, typed);
    g_autofree bool *flags = g_new0(bool, 2 * network->n + 1);
    g_autofree BtVerdict *verdicts = g_new0(BtVerdict, network->n + 1);
    Inquiry q = {network, witnesses, 0, DOUBTFUL, typed, flags, flags + network->n, verdicts};
    /* Slips hide one another, and inflate the scatter. So the doubtful are mended first, and then
     * each must prove guilty among mended neighbours. */
    set_noise(&q, precision, 0.5);
    mend_all(&q);
    mend_pairs(&q);
    retry(&q);
    set_noise(&q, precision, 1);
    q.bar = GUILTY;
    retry(&q);
    retry(&q);
    mend_all(&q);
    retry(&q);
    GArray *suspects = g_array_new(false, false, sizeof(BtSuspect));
    for (size_t k = 0; k < network->n; k++)
        if (q.mended[k])
            g_array_append_vals(
                suspects,
                (BtSuspect[]){suspect_of(hull, &network->offsets[k], &verdicts[k], precision)}, 1);
    return suspects;
}

char *bt_suspect_place(const BtHull *hull, const BtSuspect *suspect)
{
    const BtLine *line = bt_hull_find_line(hull, suspect->line, NULL);
    const BtStation *station = bt_hull_find_station(hull, suspect->station, NULL);
    g_autofree char *first = station ? bt_track_name(hull, (BtTrack){station->id})
                                     : g_strdup(suspect->side == BT_AFT ? "Stern" : "Stem");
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
