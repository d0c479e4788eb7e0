/* Lays parts out on sheets of stock. Lengths are metres. */
#pragma once

#include "core/base/length.h"
#include "core/base/progress.h"
#include "core/hull/plating.h"
#include "core/plates/parts.h"
#include "core/plates/placement.h"

/* Every part that has an outline is placed, with its mirror image. With no stock, or for a part
 * that does not fit it, a sheet is made as large as is needed; the second adds a problem to
 * `parts`. `progress` may be NULL. Fails only when cancelled. */
BtNest *bt_nest(BtParts *parts, const BtPlating *plating, BtNotation notation,
                BtProgressFunc *progress, void *data, GError **error);
void bt_nest_free(BtNest *nest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtNest, bt_nest_free)
