/* Finds where a plane cuts a body, by marching squares on the body's sample grid. */
#pragma once

#include "core/surface/arc.h"

/* Appends to an array of BtArc the runs on both sides of the centreplane. A plane that only
 * touches an edge of the body gives that edge. */
void bt_march(const BtSurface *surface, size_t body, const BtPlane *plane, GArray *arcs);

/* Moves a location along `step` in u and v until it is on the plane, and returns its point. It must
 * be there between `low` and `high` steps. `rising` says that it is below the plane at `low`. */
BtSurfacePoint bt_move_to_plane(const BtSurface *surface, const BtPlane *plane,
                                BtLocation *location, const double step[2], double low, double high,
                                bool rising);
