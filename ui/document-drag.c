/* Dragging and nudging: a pull on the stored hull, shown as a preview and then stored in one step.
 */
#include "core/base/language.h"
#include "ui/document-private.h"

#include "core/hull/compare.h"
#include "core/lines/spacing.h"

/* The reach is 0 or within these limits, and changes by this factor. */
static const double LEAST_REACH = 0.04, REACH_STEP = 1.25;

/* How often a line is lofted again to bring it to where it was pulled. */
enum { MOST_ADJUSTMENTS = 3 };

double bt_document_reach(BtDocument *self, BtReachKind kind)
{
    return self->reaches[kind];
}

void bt_document_set_reach(BtDocument *self, BtReachKind kind, double share)
{
    self->reaches[kind] = CLAMP(share, 0, 1);
    if (self->drag.pull)
        bt_pull_set_reach(self->drag.pull, self->reaches[bt_reach_kind(self->drag.kind)]);
    g_signal_emit_by_name(self, "marked");
}

void bt_document_step_reach(BtDocument *self, BtReachKind kind, double steps)
{
    const double none = LEAST_REACH / REACH_STEP;
    const double share = fmax(self->reaches[kind], none) * pow(REACH_STEP, steps);
    bt_document_set_reach(self, kind, steps < 0 && share < 0.99 * LEAST_REACH ? 0 : share);
}

bool bt_document_drags_alone(BtDocument *self)
{
    return self->drags_alone;
}

void bt_document_set_drags_alone(BtDocument *self, bool alone)
{
    self->drags_alone = alone;
    g_signal_emit_by_name(self, "marked");
}

void bt_drag_clear(BtDrag *drag)
{
    bt_pull_free(drag->pull);
    bt_snapshot_unref(drag->snapshot);
    bt_hull_free(drag->base);
    *drag = (BtDrag){NULL};
}

bool bt_document_begin_drag(BtDocument *self, const BtGrip *grip)
{
    g_autoptr(GError) error = NULL;
    const BtHull *hull = bt_project_hull(self->project);
    const bool selected = bt_handles_index(self->range, grip->handle) < self->range->len;
    BtPull *pull =
        bt_pull_new(hull, self->stored->surface, grip, selected ? self->range : NULL, &error);
    bt_drag_clear(&self->drag);
    if (!pull) {
        bt_document_notify(self, "%s", error->message);
        return false;
    }
    bt_pull_set_alone(pull, self->drags_alone);
    bt_pull_set_reach(pull, self->reaches[bt_reach_kind(grip->kind)]);
    self->drag = (BtDrag){pull, bt_snapshot_ref(self->stored), bt_hull_copy(hull), grip->kind,
                          .step = bt_resolution(self->stored->bounds) / 10};
    return true;
}

const BtPull *bt_document_pull(BtDocument *self)
{
    return self->drag.pull;
}

void bt_document_drag(BtDocument *self, BtXYZ by)
{
    BtDrag *drag = &self->drag;
    g_autoptr(BtHull) hull = drag->pull ? bt_pull_hull(drag->pull, by, drag->step, NULL) : NULL;
    if (!hull || !bt_document_preview(self, hull, true))
        return;
    drag->by = by;
    bt_pull_adjust(drag->pull, self->preview->surface);
}

static const char *drag_label(const BtDrag *drag)
{
    if (drag->kind == BT_GRIP_END)
        return N_("Drag End");
    if (drag->kind != BT_GRIP_HANDLE)
        return N_("Drag Line");
    return bt_pull_followers(drag->pull)->len > 1 ? N_("Drag Offsets") : N_("Drag Offset");
}

static void store(BtDocument *self, const char *label)
{
    BtDrag drag = self->drag;
    self->drag = (BtDrag){NULL};
    GError *error = NULL;
    g_autoptr(BtHull) hull = bt_pull_hull(drag.pull, drag.by, drag.step, &error);
    const BtGrip *grip = bt_pull_grip(drag.pull);
    for (int k = 0; hull && grip->kind >= BT_GRIP_STATION && k < MOST_ADJUSTMENTS; k++) {
        g_autoptr(BtSurface) surface = bt_loft(hull, NULL);
        if (!surface || !bt_pull_adjust(drag.pull, surface))
            break;
        bt_hull_free(hull);
        hull = bt_pull_hull(drag.pull, drag.by, drag.step, &error);
    }
    if (hull && drag.by.x != 0 && bt_hull_find_point(hull, grip->handle.id) &&
        bt_hull_equal(hull, drag.base))
        bt_document_notify(self,
                           _("An offset stays on its station. Drag the line beside it instead"));
    if (!hull)
        bt_document_reload(self, error);
    else if (bt_document_commit(self, label, drag.base, hull, NULL) && drag.kind == BT_GRIP_PROFILE)
        bt_document_select_handle(self, grip->handle, BT_AXIS_Z, false, NULL);
    bt_drag_clear(&drag);
}

void bt_document_end_drag(BtDocument *self, bool keep)
{
    if (self->drag.pull && keep && bt_xyz_length(self->drag.by) > 0) {
        store(self, drag_label(&self->drag));
    } else if (self->drag.pull) {
        bt_drag_clear(&self->drag);
        bt_document_preview(self, NULL, false);
    }
    g_signal_emit_by_name(self, "marked");
}

void bt_document_nudge(BtDocument *self, const BtGrip *grip, BtXYZ steps)
{
    const double step = bt_snapshot_notation(self->stored) == BT_NOTATION_EIGHTHS
                            ? bt_in_metres(1.0 / 16, BT_UNIT_IN)
                            : bt_resolution(self->stored->bounds);
    if (self->drag.pull || !bt_document_begin_drag(self, grip))
        return;
    self->drag.by = bt_xyz_scaled(steps, step);
    self->drag.step = step / 10;
    store(self, grip->kind == BT_GRIP_HANDLE ? N_("Nudge Offset") : N_("Nudge Line"));
}
