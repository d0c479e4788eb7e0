/* The whole hull as solids whose faces are B-spline patches. */
#pragma once

#include "core/mesh/brep.h"

/* Both sides, closed by the deck, the flat of bottom and any flat ends, with a solid for each
 * separate hull. It is within about `tolerance` of the surface. NULL, with an error that gives the
 * place, if the faces do not close up. */
BtBrep *bt_hull_brep(const BtSurface *surface, double tolerance, GError **error);
