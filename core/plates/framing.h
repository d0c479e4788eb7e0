/* Chooses the frames or moulds and the transoms of a hull, and lists their bevels. */
#pragma once

#include "core/base/progress.h"
#include "core/hull/hull.h"
#include "core/plates/parts.h"

/* Adds them to the parts of the shell, whose seams they are marked with. `lofted` is the hull's
 * surface, and `surface` is that from which the shell was cut. `progress` may be NULL. Fails only
 * when cancelled. */
bool bt_develop_framing(BtParts *parts, const BtHull *hull, const BtSurface *lofted,
                        const BtSurface *surface, const BtPlating *plating,
                        BtProgressFunc *progress, void *data, GError **error);
