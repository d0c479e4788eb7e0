/* A view as the window shows it: the still lines, which can be cached, and over them the lines
 * that are being worked on. */
#pragma once

#include "core/hydro/snapshot.h"
#include "ui/draw/view.h"

typedef struct {
    BtId station;
    BtTrack column;     /* its id is BT_NO_ID for none */
    BtId point;         /* BT_NO_ID at an empty cell */
    bool along_station; /* which of the two lines is being worked on */
} BtSelection;

static inline BtTrack bt_selected_track(const BtSelection *selection)
{
    return selection->along_station || !selection->column.id
               ? (BtTrack){selection->station, BT_AXIS_Y}
               : selection->column;
}

/* The two lines through the selection: the one being worked on, then the other. */
typedef struct {
    BtTrack tracks[2];
    GArray *teeth[2], *ghosts[2]; /* of BtCombPoint; empty if there is no such line */
    double scales[2];             /* of their combs */
    BtId point;
} BtFocus;

/* `ghost` is the hull to compare with, or NULL. With `steady`, the combs keep their scales. */
void bt_focus_update(BtFocus *focus, const BtSelection *selection, const BtSnapshot *snapshot,
                     const BtSnapshot *ghost, bool steady);
void bt_focus_clear(BtFocus *focus);

/* The part of a box of this size that the hull should fill. */
BtBox bt_scene_room(double width, double height);

void bt_scene_draw_still(BtPen *pen, const BtProjection *p, const BtSnapshot *snapshot);

/* `suspects` are of BtSuspect, or NULL. */
void bt_scene_draw_live(BtPen *pen, const BtProjection *p, const BtSnapshot *snapshot,
                        const BtFocus *focus, const GArray *suspects);

/* Where the tangent at the start or the end of the line being worked on is rooted, and where its
 * handle is. False if this view does not show that line. */
bool bt_scene_handle(const BtProjection *p, const BtHull *hull, const BtFocus *focus, bool end,
                     BtSpot *root, BtSpot *handle);

/* The slope, in the line's own terms, of a tangent from `root` through `handle`. */
double bt_scene_slope(const BtProjection *p, const BtHull *hull, const BtFocus *focus, BtSpot root,
                      BtSpot handle);

/* The point within `reach` of the spot, by preference on a line in focus; or NULL. */
const BtPoint *bt_scene_point_at(const BtProjection *p, const BtHull *hull, const BtFocus *focus,
                                 BtSpot spot, double reach);

/* The nearest point of the table on the curve within `reach` of the spot; or NULL. */
const BtPoint *bt_scene_curve_at(const BtProjection *p, const BtSnapshot *snapshot, BtSpot spot,
                                 double reach);

BtSpot bt_scene_spot(const BtProjection *p, const BtHull *hull, const BtPoint *point);

/* One view fitted to the box, over the dashed lines of another hull unless `ghost` is NULL. */
void bt_scene_draw_pair(BtPen *pen, BtBox box, BtViewKind kind, const BtSnapshot *snapshot,
                        const BtSnapshot *ghost);
