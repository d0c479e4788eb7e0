/* Makes a panel developable, by curving its sections to lie on the rulings between its edges.
 * Those are two named lines, or else the lower and upper limits of a region. The edges stay as
 * fairing left them. */
#pragma once

#include "core/hull/rule.h"
#include "core/surface/surface.h"

/* Removes the points that bt_develop_panel() has added, unless they are locked. */
void bt_remove_derived_points(BtHull *hull);

/* Gives each derived point the id of the one that `earlier` had in just the same place, so that a
 * fairing that changes nothing gives an equal hull. */
void bt_keep_derived_ids(BtHull *hull, const BtHull *earlier);

/* Moves the offsets within the rule's panel, and adds derived points where a station has few.
 * `surface` is that of the hull. `movable` is the set of the ids of the points that may move.
 *
 * Returns the furthest that an offset must end from its datum, or INFINITY if one that may not
 * move would have to. If that is more than `tolerance`, no offset moves, and only the stations that
 * have none in the panel get derived points. */
double bt_develop_panel(BtHull *hull, const BtSurface *surface, const BtRule *rule,
                        GHashTable *movable, double tolerance);

typedef struct {
    double gap, gap_x;     /* the greatest between the surface and a ruling, and where */
    double twist, twist_x; /* as bt_rulings_twist() gives */
} BtPanelFit;

/* The gap is NAN if the edges bound no panel. */
BtPanelFit bt_panel_fit(const BtSurface *surface, const BtRule *rule);
