#include "ui/lines/edits.h"

#include "core/edit/edit.h"
#include "core/fair/outcome.h"
#include "core/lines/spacing.h"

typedef struct {
    const GArray *points;
    BtMark mark;
    bool on;
} Marking;

static bool mark_points(BtHull *hull, void *data, GError **error)
{
    const Marking *m = data;
    for (size_t k = 0; k < m->points->len; k++) {
        const BtId id = g_array_index(m->points, BtId, k);
        if (!bt_hull_mark_point(hull, id, m->mark, m->on, error))
            return false;
    }
    return true;
}

static bool restore_points(BtHull *hull, void *document, GError **error)
{
    const GArray *points = bt_document_range(document);
    for (size_t k = 0; k < points->len; k++)
        if (!bt_hull_restore_point(hull, g_array_index(points, BtId, k), error))
            return false;
    return true;
}

bool bt_selection_has_mark(BtDocument *document, BtMark mark)
{
    const GArray *range = bt_document_range(document);
    for (size_t k = 0; k < range->len; k++)
        if (!(bt_hull_find_point(bt_document_hull(document), g_array_index(range, BtId, k))->marks &
              mark))
            return false;
    return range->len > 0;
}

void bt_edit_toggle_mark(BtDocument *document, BtMark mark)
{
    const bool on = !bt_selection_has_mark(document, mark);
    const char *label = "Mark Points";
    if (mark == BT_MARK_LOCKED)
        label = on ? "Lock" : "Unlock";
    bt_document_edit(document, label, mark_points,
                     &(Marking){bt_document_range(document), mark, on}, NULL);
}

void bt_edit_restore(BtDocument *document)
{
    bt_document_edit(document, "Restore Originals", restore_points, document, NULL);
}

static bool straighten(BtHull *hull, void *document, GError **error)
{
    const GArray *range = bt_document_range(document);
    const BtPoint *first = bt_hull_find_point(hull, g_array_index(range, BtId, 0)),
                  *last = bt_hull_find_point(hull, g_array_index(range, BtId, range->len - 1));
    const BtTrack track = first && last && first->station == last->station
                              ? (BtTrack){first->station, BT_AXIS_Y}
                              : bt_document_selection(document)->column;
    return bt_hull_straighten(hull, track, first ? first->id : BT_NO_ID, last ? last->id : BT_NO_ID,
                              error);
}

void bt_edit_straighten(BtDocument *document)
{
    if (bt_document_range(document)->len < 3)
        bt_document_notify(
            document, "Select three or more offsets along one line to make them a straight run");
    else
        bt_document_edit(document, "Straight Run", straighten, document, NULL);
}

typedef struct {
    BtSelection selection;
    double by;
} Nudge;

static bool nudge(BtHull *hull, void *data, GError **error)
{
    const Nudge *n = data;
    const BtPoint *point = bt_hull_find_point(hull, n->selection.point);
    return bt_hull_place_point(
        hull, n->selection.point,
        point ? bt_yz_moved(point->at, n->selection.column.axis, n->by, 1e-9) : (BtYZ){0}, error);
}

void bt_edit_nudge(BtDocument *document, double steps)
{
    const BtSnapshot *snapshot = bt_document_snapshot(document);
    const double step = bt_snapshot_notation(snapshot) == BT_NOTATION_EIGHTHS
                            ? bt_in_metres(1.0 / 16, BT_UNIT_IN)
                            : bt_resolution(snapshot->bounds);
    const BtPoint *point =
        bt_hull_find_point(bt_document_hull(document), bt_document_selection(document)->point);
    if (point && point->marks & BT_MARK_LOCKED)
        bt_document_notify(document, "That offset is locked");
    else if (point)
        bt_document_edit(document, "Nudge Offset", nudge,
                         &(Nudge){*bt_document_selection(document), steps * step}, NULL);
}

static bool delete_line(BtHull *hull, void *id, GError **error)
{
    bt_hull_remove(hull, *(const BtId *)id);
    return true;
}

void bt_edit_delete_line(BtDocument *document)
{
    BtTrack track = bt_selected_track(bt_document_selection(document));
    g_autofree char *name = bt_track_name(bt_document_hull(document), track);
    if (bt_document_edit(document, "Delete Line", delete_line, &track.id, NULL))
        bt_document_notify(document, "Deleted %s; Ctrl+Z brings it back", name);
}

static bool set_notation(BtHull *hull, void *notation, GError **error)
{
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.notation = *(const BtNotation *)notation;
    return bt_hull_set_particulars(hull, &ship, error);
}

void bt_edit_set_notation(BtDocument *document, BtNotation notation)
{
    bt_document_edit(document, "Change Units", set_notation, &notation, NULL);
}

bool bt_apply_ends(BtHull *hull, void *choice, GError **error)
{
    return bt_track_set_ends(hull, ((const BtEndsChoice *)choice)->track,
                             ((const BtEndsChoice *)choice)->ends, error);
}

void bt_notify_of_ends(BtDocument *document, BtTrack track)
{
    const BtHull *hull = bt_document_hull(document);
    if (!bt_track_exists(hull, track))
        return;
    g_autofree char *name = bt_track_name(hull, track);
    g_autofree char *obstacle = bt_ends_obstacle(hull, track);
    if (obstacle)
        bt_document_notify(document, "%s: %s", name, obstacle);
}

void bt_select_suspect(BtDocument *document, const BtSuspect *suspect)
{
    const BtHull *hull = bt_document_hull(document);
    if (suspect->point)
        bt_document_select_point(document, suspect->point, suspect->axis,
                                 bt_document_selection(document)->along_station);
    else
        bt_document_select(
            document,
            (BtSelection){
                bt_hull_station(hull, suspect->side == BT_AFT ? 0 : bt_hull_n_stations(hull) - 1)
                    ->id,
                {suspect->line, BT_AXIS_Y}},
            NULL);
}

/* The index of the selected suspect, or SIZE_MAX if none is selected. */
static size_t index_of_suspect(BtDocument *document)
{
    const BtSuspect *suspect = bt_document_suspect(document);
    return suspect ? (size_t)(suspect - (const BtSuspect *)bt_document_suspects(document)->data)
                   : SIZE_MAX;
}

void bt_go_to_suspect(BtDocument *document, int direction)
{
    const GArray *suspects = bt_document_suspects(document);
    const size_t n = suspects->len, now = index_of_suspect(document);
    if (n > 0)
        bt_select_suspect(
            document, &g_array_index(suspects, BtSuspect,
                                     direction > 0 ? (now + 1) % n : (MIN(now, n) + n - 1) % n));
}

typedef struct {
    const BtSuspect *suspects;
    size_t n;
    bool accept;
} Decision;

static bool decide(BtHull *hull, void *data, GError **error)
{
    const Decision *d = data;
    for (size_t k = 0; k < d->n; k++) {
        if (d->accept && !bt_suspect_accept(hull, &d->suspects[k], error))
            return false;
        if (!d->accept && !bt_suspect_dismiss(hull, &d->suspects[k], error))
            return false;
    }
    return true;
}

void bt_edit_decide_suspect(BtDocument *document, bool accept)
{
    const size_t index = index_of_suspect(document);
    if (index == SIZE_MAX ||
        !bt_document_edit(document, accept ? "Mend Slip" : "Dismiss Suspect", decide,
                          &(Decision){bt_document_suspect(document), 1, accept}, NULL))
        return;
    const GArray *left = bt_document_suspects(document);
    if (left->len > 0)
        bt_select_suspect(document, &g_array_index(left, BtSuspect, index % left->len));
}

void bt_edit_accept_all(BtDocument *document)
{
    const GArray *suspects = bt_document_suspects(document);
    bt_document_edit(
        document, "Mend Slips", decide,
        &(Decision){(const BtSuspect *)suspects->data, bt_count_suspects(suspects), true}, NULL);
}
