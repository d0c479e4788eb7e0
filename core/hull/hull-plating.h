/* The plating that is kept with a hull. It does not shape the surface. */
#pragma once

#include "core/hull/hull.h"
#include "core/hull/plating.h"

/* It is all zero until it is set. */
const BtPlating *bt_hull_plating(const BtHull *hull);

/* Fails as bt_plating_check() does. */
bool bt_hull_set_plating(BtHull *hull, const BtPlating *plating, GError **error);

bool bt_plating_equal(const BtPlating *a, const BtPlating *b);
