/* What lies under the pointer in a view, and where a grip is drawn. Distances are in pixels. */
#pragma once

#include "core/edit/grip.h"
#include "ui/draw/scene.h"

/* What a view shows. */
typedef struct {
    const BtProjection *projection;
    const BtSnapshot *snapshot;
    const BtFocus *focus;
    const GArray *diagonals; /* of BtTrace; may be empty */
} BtScene;

typedef struct {
    BtGrip grip;
    const BtTrace *trace; /* of the scene; NULL for a handle */
} BtPick;

/* The snapshot's traces and then the diagonals; NULL past the last. */
const BtTrace *bt_scene_trace(const BtScene *scene, size_t index);

/* What a press at the spot takes. The points of the selected lines come first. */
BtPick bt_scene_pick(const BtScene *scene, BtSpot spot, double reach);

/* A grip on a trace where it passes x; of no kind if it cannot be held there in this view. */
BtPick bt_scene_pick_at_x(const BtScene *scene, const BtTrace *trace, double x);

/* Whether the handle lies on a line whose shape this view shows. */
bool bt_view_shows_handle(BtViewKind kind, const BtHandleState *state);

/* A new array of BtHandle: those that the view shows in a box. */
GArray *bt_scene_handles_in(const BtScene *scene, BtBox box);

/* Where a point of a trace is drawn. In the plan, a diagonal is laid out below the centreline, by
 * its distances along its own plane. */
BtSpot bt_trace_spot(const BtProjection *p, const BtTrace *trace, BtXYZ at);
BtSpot bt_grip_spot(const BtProjection *p, const BtGrip *grip);

/* The move in the hull that is drawn as this move of the grip. */
BtXYZ bt_grip_move(const BtProjection *p, const BtGrip *grip, BtSpot by);
