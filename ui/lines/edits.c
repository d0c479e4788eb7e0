#include "ui/lines/edits.h"

#include "core/base/language.h"
#include "core/edit/edit.h"
#include "core/edit/outline.h"
#include "core/fair/outcome.h"

typedef struct {
    const GArray *points;
    BtMark mark;
    bool on;
} Marking;

static bool mark_points(BtHull *hull, void *data, GError **error)
{
    const Marking *m = data;
    for (size_t k = 0; k < m->points->len; k++)
        if (!bt_handle_mark(hull, g_array_index(m->points, BtHandle, k), m->mark, m->on, error))
            return false;
    return true;
}

static bool restore_points(BtHull *hull, void *document, GError **error)
{
    const GArray *points = bt_document_range(document);
    for (size_t k = 0; k < points->len; k++)
        if (!bt_handle_restore(hull, g_array_index(points, BtHandle, k), error))
            return false;
    return true;
}

bool bt_selection_has_mark(BtDocument *document, BtMark mark)
{
    const GArray *range = bt_document_range(document);
    BtHandleState state;
    for (size_t k = 0; k < range->len; k++)
        if (!bt_handle_find(bt_document_hull(document), g_array_index(range, BtHandle, k),
                            &state) ||
            !(state.marks & mark))
            return false;
    return range->len > 0;
}

void bt_edit_toggle_mark(BtDocument *document, BtMark mark)
{
    const bool on = !bt_selection_has_mark(document, mark);
    const char *label = N_("Mark Points");
    if (mark == BT_MARK_LOCKED)
        label = on ? N_("Lock") : N_("Unlock");
    bt_document_edit(document, label, mark_points,
                     &(Marking){bt_document_range(document), mark, on}, NULL);
}

void bt_edit_restore(BtDocument *document)
{
    bt_document_edit(document, N_("Restore Originals"), restore_points, document, NULL);
}

static bool straighten(BtHull *hull, void *document, GError **error)
{
    const GArray *range = bt_document_range(document);
    const BtPoint *first = bt_hull_find_point(hull, g_array_index(range, BtHandle, 0).id),
                  *last =
                      bt_hull_find_point(hull, g_array_index(range, BtHandle, range->len - 1).id);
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
            document, _("Select three or more offsets along one line to make them a straight run"));
    else
        bt_document_edit(document, N_("Straight Run"), straighten, document, NULL);
}

void bt_edit_nudge(BtDocument *document, double steps)
{
    const BtSelection *selection = bt_document_selection(document);
    BtHandleState state;
    if (!bt_handle_find(bt_document_hull(document), bt_selected_handle(selection), &state))
        return;
    const BtGrip grip = bt_grip_on_handle(&state);
    BtXYZ by = {0, 0, steps};
    if (selection->column.axis == BT_AXIS_Y)
        by = state.point ? (BtXYZ){0, steps, 0} : (BtXYZ){steps, 0, 0};
    bt_document_nudge(document, &grip, by);
}

typedef struct {
    const BtSurface *surface;
    const BtGrip *grip;
    BtHandle added;
} Addition;

static bool add_point(BtHull *hull, void *data, GError **error)
{
    Addition *a = data;
    a->added.id = bt_hull_add_point_at(hull, a->surface, a->grip, error);
    return a->added.id != BT_NO_ID;
}

/* The snapshot of the stored hull, once any preview has been put away. */
static const BtSnapshot *stored_snapshot(BtDocument *document)
{
    bt_document_preview(document, NULL, false);
    return bt_document_snapshot(document);
}

void bt_edit_add_point(BtDocument *document, const BtGrip *grip, BtViewKind view)
{
    Addition a = {stored_snapshot(document)->surface, grip};
    if (bt_document_edit(document, N_("Add Point"), add_point, &a, NULL))
        bt_document_select_handle(document, a.added, bt_view_axis(view), view == BT_VIEW_BODY,
                                  NULL);
}

static bool remove_points(BtHull *hull, void *document, GError **error)
{
    const GArray *range = bt_document_range(document);
    for (size_t k = 0; k < range->len; k++) {
        const BtHandle handle = g_array_index(range, BtHandle, k);
        if (bt_handle_find(hull, handle, NULL) && !bt_handle_remove(hull, handle, error))
            return false;
    }
    return true;
}

void bt_edit_remove_points(BtDocument *document)
{
    bt_document_edit(document, N_("Remove Points"), remove_points, document, NULL);
}

static bool store_profile(BtHull *hull, void *surface, GError **error)
{
    return bt_hull_store_profile(hull, surface, error);
}

void bt_edit_select_stem(BtDocument *document)
{
    bt_document_edit(document, N_("Add Profile Points"), store_profile,
                     stored_snapshot(document)->surface, NULL);
    g_autoptr(GArray) states = bt_profile_handles(bt_document_hull(document));
    if (states->len > 0)
        bt_document_select_handle(document,
                                  g_array_index(states, BtHandleState, states->len - 1).handle,
                                  BT_AXIS_Z, false, NULL);
    else
        bt_document_notify(document, _("The profile is given by the offsets at the stations"));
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
    if (bt_document_edit(document, N_("Delete Line"), delete_line, &track.id, NULL))
        bt_document_notify(document, _("Deleted %s; Ctrl+Z brings it back"), name);
}

static bool set_notation(BtHull *hull, void *notation, GError **error)
{
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.notation = *(const BtNotation *)notation;
    return bt_hull_set_particulars(hull, &ship, error);
}

void bt_edit_set_notation(BtDocument *document, BtNotation notation)
{
    bt_document_edit(document, N_("Change Units"), set_notation, &notation, NULL);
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
    if (suspect->point)
        bt_document_select_point(document, suspect->point, suspect->axis,
                                 bt_document_selection(document)->along_station);
    else
        bt_document_select_handle(document, (BtHandle){suspect->line, suspect->side}, BT_AXIS_Y,
                                  false, NULL);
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
        !bt_document_edit(document, accept ? N_("Mend Slip") : N_("Dismiss Suspect"), decide,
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
        document, N_("Mend Slips"), decide,
        &(Decision){(const BtSuspect *)suspects->data, bt_count_suspects(suspects), true}, NULL);
}
