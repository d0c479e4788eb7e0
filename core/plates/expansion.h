/* The shell expansion: a map of the plating, on which each point lies at its own x and at its girth
 * from the keel. Girths are true, but lengths are short towards the ends. */
#pragma once

#include "core/base/length.h"
#include "core/hull/hull.h"
#include "core/hull/plating.h"
#include "core/plates/drawing.h"
#include "core/plates/parts.h"

/* A new drawing of the starboard side, with each plate's name and thickness, the frames and the
 * design waterline. Each body after the first is drawn above the last. */
BtDrawing *bt_shell_expansion(const BtHull *hull, const BtSurface *surface,
                              const BtPlating *plating, const BtParts *parts, BtNotation notation);
