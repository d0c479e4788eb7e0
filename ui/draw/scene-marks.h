/* What is drawn in a view for shaping: the diagonals, what is picked, selected or pulled, the
 * reach, and a region. */
#pragma once

#include "core/edit/pull.h"
#include "ui/draw/scene-pick.h"

/* As straight lines in the body plan, and as curves in the plan. */
void bt_scene_draw_diagonals(BtPen *pen, const BtScene *scene);

/* Marks the line that a press would take, and the place on it. */
void bt_scene_draw_pick(BtPen *pen, const BtScene *scene, const BtPick *pick);

/* `handles` are of BtHandle. */
void bt_scene_draw_selected(BtPen *pen, const BtScene *scene, const GArray *handles);

void bt_scene_draw_reach(BtPen *pen, const BtProjection *p, const BtGrip *grip, BtReach reach);

/* The line that is held as it is now, the reach, and the points that follow. */
void bt_scene_draw_pull(BtPen *pen, const BtScene *scene, const BtPull *pull);

void bt_scene_draw_region(BtPen *pen, const BtScene *scene, const BtRegion *region);

/* A dashed box with a tint. */
void bt_scene_draw_box(BtPen *pen, BtBox box);
