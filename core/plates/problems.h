/* Tells the builder what is wrong with a part or a seam, and what to do about it. */
#pragma once

#include "core/hull/hull.h"
#include "core/plates/parts.h"

/* Adds the problems of a part of the shell. `whole_panel` says that both its long edges are lines
 * of the hull's own. */
void bt_check_part(BtParts *parts, const BtPart *part, bool whole_panel, const BtPlating *plating,
                   BtNotation notation);

void bt_check_join(BtParts *parts, const BtJoin *join, BtNotation notation);

/* Adds what the plating asks for that this surface cannot give. */
void bt_check_plating(BtParts *parts, const BtSurface *surface, const BtPlating *plating,
                      BtNotation notation);
