/* The edits that people make to a table, beyond typing an offset. They follow hull.h's rules. */
#pragma once

#include "core/hull/track.h"
#include "core/surface/surface.h"

/* As typing does: x becomes the ending and its datum. NAN leaves it to be found again. */
bool bt_hull_enter_ending(BtHull *hull, BtId waterline, BtSide side, double x, GError **error);

/* Puts a point somewhere by hand, which makes that its datum. */
bool bt_hull_place_point(BtHull *hull, BtId point, BtYZ at, GError **error);

/* One coordinate moved by a whole number of `step`s, and never to a negative half-breadth. */
BtYZ bt_yz_moved(BtYZ at, BtAxis axis, double by, double step);

/* Puts it back where it was first. */
bool bt_hull_restore_point(BtHull *hull, BtId point, GError **error);

/* Knuckle and corner each exclude smooth. */
unsigned bt_marks_with(unsigned marks, BtMark mark, bool on);
bool bt_hull_mark_point(BtHull *hull, BtId point, BtMark mark, bool on, GError **error);

bool bt_hull_set_bottom(BtHull *hull, BtId station, BtBottom bottom, GError **error);
bool bt_hull_set_joint(BtHull *hull, BtId station, BtJoint joint, GError **error);

/* Puts the points of the track from `first` to `last` on the straight line between those two, and
 * locks them all there. */
bool bt_hull_straighten(BtHull *hull, BtTrack track, BtId first, BtId last, GError **error);

/* These take their offsets from `surface`, which is the hull's own. They return the id. */
BtId bt_hull_insert_station(BtHull *hull, const BtSurface *surface, const BtStation *station,
                            GError **error);

/* A named line is laid where the surface has its like: a keel along the lowest points, a sheer
 * along the highest, and any other at the share of each section's height that `level` gives.
 * Of several hulls, it is laid on the innermost. */
BtId bt_hull_insert_line(BtHull *hull, const BtSurface *surface, const BtLine *line,
                         GError **error);

/* Moves a station or a waterline or buttock along the surface, so that the hull keeps its shape. */
bool bt_hull_slide(BtHull *hull, const BtSurface *surface, BtId id, double place, GError **error);
