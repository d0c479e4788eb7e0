/* A view as the window shows it, in two layers. The background has all the lines, and can be
 * cached. The overlay has the selected lines with their combs, points and handles. */
#pragma once

#include "core/edit/handle.h"
#include "core/hydro/snapshot.h"
#include "ui/draw/view.h"

/* The selected cell of the table, which lies on a station and on a lengthwise line. */
typedef struct {
    BtId station;
    BtTrack column;     /* its id is BT_NO_ID for none */
    BtId point;         /* BT_NO_ID at an empty cell */
    bool along_station; /* which of the two lines is being worked on */
    /* The cell is below the stations, and its handle is an ending, a point of the profile, or none.
     */
    bool off_stations;
    BtHandle handle;
} BtSelection;

static inline BtHandle bt_selected_handle(const BtSelection *selection)
{
    return selection->off_stations ? selection->handle : (BtHandle){selection->point};
}

static inline BtTrack bt_selected_track(const BtSelection *selection)
{
    return selection->along_station || !selection->column.id
               ? (BtTrack){selection->station, BT_AXIS_Y}
               : selection->column;
}

/* The coordinate that is worked on in a view. */
static inline BtAxis bt_view_axis(BtViewKind kind)
{
    return kind == BT_VIEW_PROFILE ? BT_AXIS_Z : BT_AXIS_Y;
}

/* What is drawn for the selection. Index 0 is the line being worked on, and 1 the line that crosses
 * it. */
typedef struct {
    BtTrack tracks[2];
    GArray *combs[2];           /* of BtCombPoint; empty if there is no such line */
    GArray *reference_combs[2]; /* the same lines on the hull that is compared with */
    double scales[2];           /* as bt_comb_scale() gives */
    BtId point;
    bool on_profile;       /* combs[0] is of the profile, near the station that is tracks[0] */
    BtSnapshot *reference; /* that the reference combs are of, or NULL */
} BtFocus;

/* `reference` is the hull to compare with, or NULL. `keep_scales` stops the combs from being
 * rescaled, as during a drag. */
void bt_focus_update(BtFocus *focus, const BtSelection *selection, const BtSnapshot *snapshot,
                     BtSnapshot *reference, bool keep_scales);
void bt_focus_clear(BtFocus *focus);

/* The part of a box of this size that the hull should fill. */
BtBox bt_scene_room(double width, double height);

void bt_scene_draw_background(BtPen *pen, const BtProjection *p, const BtSnapshot *snapshot);

/* The combs of the selected lines, which go under the rest of the overlay. */
void bt_scene_draw_combs(BtPen *pen, const BtProjection *p, const BtHull *hull,
                         const BtFocus *focus);

/* A locked point is a square, a knuckle or corner a diamond, and any other a circle. */
void bt_scene_draw_point(BtPen *pen, BtSpot at, unsigned marks, double radius, bool solid);

/* `suspects` are of BtSuspect, or NULL. */
void bt_scene_draw_overlay(BtPen *pen, const BtProjection *p, const BtSnapshot *snapshot,
                           const BtFocus *focus, const GArray *suspects);

/* Gives the start or the `end` of the line being worked on as `root`, and the handle that turns its
 * tangent there. False if this view does not show that line. */
bool bt_scene_handle(const BtProjection *p, const BtHull *hull, const BtFocus *focus, bool end,
                     BtSpot *root, BtSpot *handle);

/* The slope of a tangent from `root` through `handle`, as the line's end condition takes it. */
double bt_scene_slope(const BtProjection *p, const BtHull *hull, const BtFocus *focus, BtSpot root,
                      BtSpot handle);

/* Where a point of the table is drawn. */
BtSpot bt_scene_spot(const BtProjection *p, const BtHull *hull, const BtPoint *point);

/* One view fitted to the box, over the dashed lines of another hull unless `reference` is NULL. */
void bt_scene_draw_comparison(BtPen *pen, BtBox box, BtViewKind kind, const BtSnapshot *snapshot,
                              const BtSnapshot *reference);
