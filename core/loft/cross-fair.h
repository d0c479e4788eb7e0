/* Under a counter or a shallow bottom, a section has few waterlines to go by, and its errors
 * between them show as steps in the buttocks. A loftsman fairs the buttock and takes the section
 * from that. */
#pragma once

#include "core/loft/net.h"

/* `sections` has each rib as drawn: BtPiece in the fraction of its height, or in the root of that.
 * Returns, for each station, a new array of the knots that its section should also pass through. */
GPtrArray *bt_cross_fair(const BtNet *net, const BtRib *ribs, const GPtrArray *sections,
                         bool in_root);
