/* Stores points for the edges of a hull that were only found from its surface, so that they can be
 * shaped. The surface is the hull's own. These follow hull.h's rules. */
#pragma once

#include "core/hull/hull.h"
#include "core/surface/surface.h"

/* Gives the stem and stern a few points each, unless the hull has a profile or endings already. */
bool bt_hull_store_profile(BtHull *hull, const BtSurface *surface, GError **error);

/* Does that, and adds a point at `at`, with none of the new ones close to it. Returns its id. */
BtId bt_hull_store_profile_at(BtHull *hull, const BtSurface *surface, BtXZ at, GError **error);

/* Returns the id of the sheer. If there is none, the top offsets of the stations become one, and
 * a waterline that is left with no offsets is removed. */
BtId bt_hull_store_sheer(BtHull *hull, GError **error);

/* The same for the keel, which is laid along the lowest points, and takes the place of a waterline
 * there. */
BtId bt_hull_store_keel(BtHull *hull, const BtSurface *surface, GError **error);
