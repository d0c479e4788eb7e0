/* The points that a rule is about, taken from the offsets or from the surface. */
#pragma once

#include "core/fair/network.h"
#include "core/hull/rule.h"
#include "core/surface/surface.h"

typedef struct {
    BtXYZ at;      /* for a rule on a line: (u, v, 0) in the view that shows it */
    int offset[3]; /* the index of the offset that gives each coordinate, or BT_FIXED */

} BtRulePoint;

/* Both give a new array of rows, each a GArray of BtRulePoint. For a rule on a line, a row is an
 * unbroken part of it. For a region, it is a section in girth order, and they ascend in x. */

GPtrArray *bt_rule_points_of_offsets(const BtRule *rule, const BtHull *hull,
                                     const BtNetwork *network, const double *values);

/* These cover the same extent as the `offsets` from above do, and lie between them too. */
GPtrArray *bt_rule_points_of_surface(const BtRule *rule, const BtHull *hull,
                                     const BtSurface *surface, const GPtrArray *offsets);

static inline const BtRulePoint *bt_rule_point(const GArray *row, size_t index)
{
    return &g_array_index(row, BtRulePoint, index);
}
