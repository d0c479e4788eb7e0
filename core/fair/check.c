/* The search works on a copy of the hull. Slips that would mislead the later stages are found
 * first, and are mended in the copy. It takes no notice of what is locked or dismissed until the
 * list is made, so that dismissing one suspect cannot change the others. */
#include "core/fair/check.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/fair/outline-slips.h"
#include "core/fair/slip-evidence.h"
#include "core/fair/slips.h"
#include "core/fair/two-views.h"
#include "core/fair/wrong-row.h"
#include "core/fair/wrong-unit.h"

#include <math.h>

/* No more rows than this are mended, and no more columns. */
enum { MOST_BLOCKS = 8 };

/* The shares of the work that are done when the search for candidates starts, and when it ends. */
static const double SEARCH_START = 0.1, SEARCH_END = 0.8;

/* In metres. A filled hole is less than this from the 0 that was typed. */
static const double SAME_VALUE = 1e-6;

/* A copy with each offset at its datum, so that earlier fairing neither hides a slip nor makes one,
 * and with none locked or dismissed. */
static BtHull *as_typed(const BtHull *hull)
{
    const unsigned decided = BT_MARK_LOCKED | BT_MARK_TRUSTED;
    BtHull *copy = bt_hull_copy(hull);
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++) {
            BtPoint point = points[k];
            if (!(point.marks & decided) && point.at.y == point.datum.y &&
                point.at.z == point.datum.z)
                continue;
            point.at = point.datum;
            point.marks &= ~decided;
            bt_hull_update_point(copy, &point, NULL);
        }
    }
    return copy;
}

static void find_blocks(BtHull *copy, bool (*find)(const BtHull *, BtSuspect *), GArray *suspects)
{
    BtSuspect suspect;
    for (size_t k = 0; k < MOST_BLOCKS && find(copy, &suspect); k++) {
        g_array_append_val(suspects, suspect);
        /* A doubtful row may be a few single slips, which its repair would hide. */
        if ((suspect.doubtful && suspect.kind != BT_SLIP_UNIT) ||
            !bt_suspect_accept(copy, &suspect, NULL))
            return;
    }
}

static void find_cells(BtHull *copy, void (*find)(const BtHull *, GArray *), GArray *suspects)
{
    const guint first = suspects->len;
    find(copy, suspects);
    for (guint k = first; k < suspects->len; k++)
        bt_suspect_accept(copy, &g_array_index(suspects, BtSuspect, k), NULL);
}

/* The line or lines that show the slip, as words for the user. */
static const char *lines_showing(const BtHull *hull, const BtSuspect *suspect,
                                 const BtSlipScore *found)
{
    const BtLine *line = bt_hull_find_line(hull, suspect->line, NULL);
    if (!suspect->point)
        return _("its profile");
    if (!found->off_line[0] && !found->off_line[1])
        return _("the surface round it");
    if (!line || (found->off_line[1] && !found->off_line[0]))
        return _("its station");
    const bool both = found->off_line[0] && found->off_line[1];
    switch (line->kind) {
    case BT_LINE_WATERLINE:
        return both ? _("both its waterline and its station") : _("its waterline");
    case BT_LINE_BUTTOCK:
        return both ? _("both its buttock and its station") : _("its buttock");
    default:
        return both ? _("both its line and its station") : _("its line");
    }
}

/* Whether the other view of the table has numbers at the suspect's station too. */
static bool is_in_both_views(const BtHull *hull, const BtOffset *offset)
{
    const BtLineKind other = offset->on_buttock ? BT_LINE_WATERLINE : BT_LINE_BUTTOCK;
    size_t i, n;
    if (!(offset->on_buttock || offset->on_waterline) ||
        !bt_hull_find_station(hull, offset->station, &i))
        return false;
    const BtPoint *points = bt_hull_points(hull, i, &n),
                  *own = bt_hull_find_point(hull, offset->point);
    for (const BtPoint *p = own - (own > points); p < points + n && p <= own + 1; p++) {
        const BtLine *line = bt_hull_find_line(hull, p->line, NULL);
        if (line && line->kind == other && p->at.y > 0)
            return true;
    }
    return false;
}

/* Describes an offset for the user, with the number that was most likely meant. */
static BtSuspect suspect_of(const BtHull *hull, const BtOffset *offset, const BtSlipScore *found,
                            BtPrecision precision)
{
    const BtPoint *point = bt_hull_find_point(hull, offset->point);
    const bool is_hole = offset->on_waterline && offset->datum < SAME_VALUE;
    const double typed = is_hole ? 0 : offset->datum;
    const BtRepair repair = bt_repair(typed, found->predicted, found->uncertainty, precision);
    BtSuspect suspect = {.line = offset->line,
                         .side = offset->side,
                         .x = offset->at,
                         .value = offset->at,
                         .suggested = repair.value};
    if (point)
        suspect = bt_suspect_at(hull, point, (BtAxis)offset->kind, repair.value);
    else
        suspect.z = bt_hull_find_line(hull, offset->line, NULL)->level;
    const char *how = is_hole ? N_("0 inside the hull") : repair.how;
    const bool disagree = found->off_line[1] && is_in_both_views(hull, offset);
    /* Translators: a length, and then the lines that the offset misses, such as "its station". */
    g_autofree char *miss = g_strdup_printf(
        _("%s off %s"),
        bt_gap_label(fabs(repair.value - typed), bt_hull_particulars(hull)->notation).text,
        lines_showing(hull, &suspect, found));
    g_snprintf(suspect.reason, sizeof suspect.reason, "%s%s%s%s%s", how ? _(how) : "",
               how ? "; " : "", miss, disagree ? "; " : "",
               disagree ? _("heights and half-breadths disagree") : "");
    return suspect;
}

/* Appends the single offsets that are out of line. False if it is cancelled. */
static bool find_offsets(const BtHull *copy, BtProgressFunc *progress, void *data, GArray *suspects)
{
    g_autoptr(BtNetwork) network = bt_network_new(copy);
    g_autofree bool *searched = g_new(bool, network->n + 1);
    for (size_t k = 0; k < network->n; k++) {
        const BtOffset *offset = &network->offsets[k];
        searched[k] = !offset->trusted && offset->representative == (int)k &&
                      !(offset->locked && offset->point);
    }
    const BtPrecision precision = bt_precision_of(network);
    g_auto(BtCandidates) candidates = bt_find_candidates(
        network, searched, precision, (BtStage){progress, data, SEARCH_START, SEARCH_END});
    g_autofree BtVerdict *verdicts = bt_weigh_candidates(copy, network, searched, &candidates,
                                                         (BtStage){progress, data, SEARCH_END, 1});
    for (size_t k = 0; k < network->n && !candidates.cancelled; k++) {
        if (verdicts[k] == BT_VERDICT_GOOD)
            continue;
        BtSuspect suspect =
            suspect_of(copy, &network->offsets[k], &candidates.scores[k], precision);
        suspect.doubtful = verdicts[k] == BT_VERDICT_DOUBTFUL;
        g_array_append_val(suspects, suspect);
    }
    return !candidates.cancelled;
}

static bool spoils_many(const BtSuspect *suspect)
{
    return suspect->kind != BT_SLIP_OFFSET && suspect->kind != BT_SLIP_NO_HULL;
}

/* Gives a suspect of the copy its value in the hull itself. False if it is not to be listed: it is
 * locked or dismissed, or its number came from the repair of another suspect. */
static bool bring_back(const BtHull *hull, BtSuspect *suspect)
{
    if (!suspect->point)
        return !bt_hull_find_line(hull, suspect->line, NULL)->endings[suspect->side].locked;
    const BtPoint *point = bt_hull_find_point(hull, suspect->point);
    if (!point || point->marks & (BT_MARK_LOCKED | BT_MARK_TRUSTED) ||
        (!spoils_many(suspect) &&
         fabs(bt_yz_get(point->datum, suspect->axis) - suspect->value) > SAME_VALUE))
        return false;
    suspect->value = bt_yz_get(point->at, suspect->axis);
    suspect->z = point->at.z;
    return true;
}

/* The sort is stable, so rows and columns keep the order in which they must be mended. */
static int compare_suspects(const void *first, const void *second)
{
    const BtSuspect *a = first, *b = second;
    if (a->doubtful != b->doubtful)
        return a->doubtful - b->doubtful;
    if (spoils_many(a) || spoils_many(b))
        return spoils_many(b) - spoils_many(a);
    if (!a->point || !b->point)
        return !a->point - !b->point;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->z > b->z) - (a->z < b->z);
}

GArray *bt_check(const BtHull *hull, BtProgressFunc *progress, void *data, GError **error)
{
    g_autoptr(BtHull) copy = as_typed(hull);
    g_autoptr(GArray) found = g_array_new(false, false, sizeof(BtSuspect));
    find_blocks(copy, bt_find_wrong_unit, found);
    find_blocks(copy, bt_find_wrong_row, found);
    find_cells(copy, bt_find_strays, found);
    find_cells(copy, bt_compare_views, found);
    bt_fill_holes(copy);
    if (!find_offsets(copy, progress, data, found)) {
        bt_set_error(error, BT_ERROR_CANCELLED, "the check was cancelled");
        return NULL;
    }
    GArray *suspects = g_array_new(false, false, sizeof(BtSuspect));
    for (guint k = 0; k < found->len; k++) {
        BtSuspect *suspect = &g_array_index(found, BtSuspect, k);
        if (bring_back(hull, suspect))
            g_array_append_vals(suspects, suspect, 1);
    }
    g_array_sort(suspects, compare_suspects);
    return suspects;
}

guint bt_count_suspects(const GArray *all)
{
    guint n = 0;
    while (n < all->len && !g_array_index(all, BtSuspect, n).doubtful)
        n++;
    return n;
}
