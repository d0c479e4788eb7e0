/* Divides the skin of a hull into panels, plates or planks, and lays them flat. docs/parts.md gives
 * the method. */
#pragma once

#include "core/base/progress.h"
#include "core/hull/hull.h"
#include "core/plates/parts.h"

/* A new array of BtSeam: the plating's own, or else those that its number of strakes gives. */
GArray *bt_plating_seams(const BtSurface *surface, const BtPlating *plating);

/* Adds the starboard shell and any flat of bottom, with their joins and problems. `surface` is that
 * of the hull. `progress` may be NULL. Fails if two butts are too close, or it is cancelled. */
bool bt_develop_shell(BtParts *parts, const BtHull *hull, const BtSurface *surface,
                      const BtPlating *plating, BtProgressFunc *progress, void *data,
                      GError **error);
