/* An open project, with what the window derives from it: the surface, the selection and the
 * suspects.
 *
 * Signals:
 * - "changed": the table or the snapshot has changed.
 * - "selected": the selection, or what is drawn for it, has changed.
 * - "checked": the suspects or the unfair places have changed.
 * - "marked": the reach, the region or the showing of diagonals has changed.
 * - "message": carries a string to show to the user. */
#pragma once

#include "core/edit/pull.h"
#include "core/fair/check.h"
#include "core/fair/places.h"
#include "db/project.h"
#include "ui/draw/scene.h"

#include <glib-object.h>

#define BT_TYPE_DOCUMENT (bt_document_get_type())
G_DECLARE_FINAL_TYPE(BtDocument, bt_document, BT, DOCUMENT, GObject)

/* Takes the project, even on failure. */
BtDocument *bt_document_new(BtProject *project, GError **error);

BtProject *bt_document_project(BtDocument *self);

/* Switches to `project`, a saved copy of the present one, and takes it. */
void bt_document_move(BtDocument *self, BtProject *project);

/* The table as shown: that of the preview if there is one, and otherwise the stored one. */
const BtHull *bt_document_hull(BtDocument *self);

/* The surface and hydrostatics of the table as shown. Never NULL. For a very large table it is made
 * in the background, and lags behind an edit. */
BtSnapshot *bt_document_snapshot(BtDocument *self);

/* Whether the snapshot and the suspects are both up to date. */
bool bt_document_is_settled(BtDocument *self);

/* One undo step. If `error` is NULL, a failure becomes a message. */
bool bt_document_edit(BtDocument *self, const char *label, BtEditFunc *edit, void *data,
                      GError **error);

/* Stores a hull that was worked out from `base`, unless the project has changed since. */
bool bt_document_commit(BtDocument *self, const char *label, const BtHull *base, const BtHull *hull,
                        GError **error);

/* Call after changing the project directly. A failure, which it takes, becomes a message. */
void bt_document_reload(BtDocument *self, GError *error);

/* Shows a hull without storing it, until the next edit or a call with NULL. If it is `live`, as
 * in a drag, the lines that are not selected are traced only at a pause. False if it has no
 * surface. */
bool bt_document_preview(BtDocument *self, const BtHull *hull, bool live);
bool bt_document_is_previewing(BtDocument *self);

/* Sets the hull that the dashed reference lines are drawn from; NULL for the original offsets. */
void bt_document_compare_with(BtDocument *self, const BtHull *hull);

/* What those lines are drawn from, which under a preview is the stored hull; NULL if the hull has
 * nothing to differ from. */
BtSnapshot *bt_document_reference(BtDocument *self);

const BtSelection *bt_document_selection(BtDocument *self);
const BtFocus *bt_document_focus(BtDocument *self);

/* `range` has the BtHandle of all the selected points, or is NULL for just the selection's. */
void bt_document_select(BtDocument *self, BtSelection selection, GArray *range);
void bt_document_select_point(BtDocument *self, BtId point, BtAxis axis, bool along_station);
/* A point of the profile is selected in its column of x for BT_AXIS_Y. */
void bt_document_select_handle(BtDocument *self, BtHandle handle, BtAxis axis, bool along_station,
                               GArray *range);
void bt_document_select_track(BtDocument *self, BtTrack track);

/* The BtHandle of every selected point. */
const GArray *bt_document_range(BtDocument *self);

/* The share of the hull that follows a drag or a nudge, from 0 to 1. A step is a notch of the
 * wheel. */
double bt_document_reach(BtDocument *self, BtReachKind kind);
void bt_document_set_reach(BtDocument *self, BtReachKind kind, double share);
void bt_document_step_reach(BtDocument *self, BtReachKind kind, double steps);

/* As for bt_pull_set_alone(). */
bool bt_document_drags_alone(BtDocument *self);
void bt_document_set_drags_alone(BtDocument *self, bool alone);

/* A drag is one undo step. If the grip is on a selected point, it holds all of them. False, with a
 * message, if nothing can move. `by` is from where the drag began. */
bool bt_document_begin_drag(BtDocument *self, const BtGrip *grip);
void bt_document_drag(BtDocument *self, BtXYZ by);
void bt_document_end_drag(BtDocument *self, bool keep);
/* NULL unless there is a drag. */
const BtPull *bt_document_pull(BtDocument *self);

/* A whole drag, by so many of the smallest steps that the table shows. */
void bt_document_nudge(BtDocument *self, const BtGrip *grip, BtXYZ steps);

/* Of BtTrace, with ids that number them from 1. It is empty unless they are shown, and is valid
 * until the next "changed" or "marked". */
const GArray *bt_document_diagonals(BtDocument *self);
bool bt_document_shows_diagonals(BtDocument *self);
void bt_document_show_diagonals(BtDocument *self, bool shown);

/* The region that the views outline, or NULL. */
const BtRegion *bt_document_region(BtDocument *self);
void bt_document_set_region(BtDocument *self, const BtRegion *region);

/* Of BtSuspect, with the doubtful offsets last; and the one at the selection, or NULL. */
const GArray *bt_document_suspects(BtDocument *self);
const BtSuspect *bt_document_suspect(BtDocument *self);

/* Of BtUnfairPlace, on the hull as shown; and whether they are up to date. They lag behind an edit,
 * and there are none during a drag. */
const GArray *bt_document_places(BtDocument *self);
bool bt_document_has_places(BtDocument *self);

/* Emits "message". */
void bt_document_notify(BtDocument *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
