/* Gives single lines the shapes that the user has chosen: end conditions, and straight runs through
 * offsets that are locked in line. */
#pragma once

#include "core/hull/track.h"
#include "core/loft/named.h"

/* Whether any line has such a shape. */
bool bt_hull_has_shaped_lines(const BtHull *hull);

/* Adds corrections to the bodies, which are of BtLoftedBody and make up `surface` as it is without
 * them. `lines` is of BtNamedLine. It fails, naming the track, if end conditions have no solution,
 * or if those of `required` cannot apply; those of other tracks are then left out. */
bool bt_shape_lines(const BtHull *hull, const BtSurface *surface, const GPtrArray *bodies,
                    const GArray *lines, BtTrack required, GError **error);
