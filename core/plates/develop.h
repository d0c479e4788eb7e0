/* From a faired hull to all its flat parts. docs/parts.md gives the methods. */
#pragma once

#include "core/base/progress.h"
#include "core/hull/hull.h"
#include "core/hull/plating.h"
#include "core/plates/parts.h"

/* `surface` is that of the hull, and `progress` may be NULL. A part that cannot be made is listed
 * with a problem. It fails only if the plating's figures are out of range for this hull, or it is
 * cancelled. */
BtParts *bt_develop(const BtHull *hull, const BtSurface *surface, const BtPlating *plating,
                    BtProgressFunc *progress, void *data, GError **error);
