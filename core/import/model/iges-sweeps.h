/* The planes, and the ruled, extruded and revolved surfaces, of an IGES file. */
#pragma once

#include "core/import/model/iges-geometry.h"

static inline bool bt_iges_is_plane(int type)
{
    return type == 108 || type == 190;
}

static inline bool bt_iges_is_sweep(int type)
{
    return type == 118 || type == 120 || type == 122;
}

/* Makes a spline of degree 1 that follows a plane or a sweep, with parameters of its own. Its
 * numbers are put in `numbers`, an empty array of double. A plane covers all that lies within
 * `reach` of the origin. */
bool bt_iges_sweep(BtIgesWalk *walk, const BtIgesEntity *e, double reach, GArray *numbers,
                   BtNurbs *nurbs, GError **error);
