/* Stores points for the edges of a hull that were only found from its surface, so that they can be
 * shaped. The surface is the hull's own. These follow hull.h's rules. */
#pragma once

#include "core/edit/handle.h"
#include "core/surface/surface.h"

/* Gives the stem and stern a few points each, unless the hull has a profile or endings already. */
bool bt_hull_store_profile(BtHull *hull, const BtSurface *surface, GError **error);

/* Does that, and adds a point at `at`, with none of the new ones close to it. Returns its id. */
BtId bt_hull_store_profile_at(BtHull *hull, const BtSurface *surface, BtXZ at, GError **error);

/* The nearest offset on the centreline above `at`, or with -1 below it, at which a stem is
 * held to its station. Its z is NAN if there is none within `reach` metres. */
BtHandleState bt_stem_limit(const BtHull *hull, BtXYZ at, int direction, double reach);

/* Adds a point half-way from `at` to each of those, where there is none, so that the stem can be
 * bowed evenly. */
void bt_hull_store_stem_guides(BtHull *hull, const BtSurface *surface, BtXYZ at);

/* Where those offsets are no longer as in `old`, the points of the profile between them go with
 * them, unless they are locked or have moved already. `surface` is that of `old`. */
bool bt_hull_carry_stem(BtHull *hull, const BtHull *old, const BtSurface *surface, GError **error);

/* Whether a place is on the named line with this id, or very near it. */
bool bt_is_on_line(const BtSurface *surface, BtId line, BtXYZ at);

/* Returns the id of the sheer. If there is none, the top offsets of the stations become one, and
 * a waterline that is left with no offsets is removed. */
BtId bt_hull_store_sheer(BtHull *hull, GError **error);

/* The same for the keel, which is laid along the lowest points, and takes the place of a waterline
 * there. */
BtId bt_hull_store_keel(BtHull *hull, const BtSurface *surface, GError **error);
