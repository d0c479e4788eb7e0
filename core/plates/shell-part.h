/* Makes a part from one piece of a strip. */
#pragma once

#include "core/hull/plating.h"
#include "core/plates/part.h"

/* Gives the part the mesh, flattens it, and sets its outline, openings, corners, directions and
 * peaks. Returns the outline as a new array of BtStripVertex, or NULL if it cannot be laid flat. */
GArray *bt_flatten_part(BtPart *part, const BtStrip *strip, BtStripMesh *mesh, BtForming forming);

/* Adds a spare margin, and turns the part to lie level with its forward end to the right. Nothing
 * can be marked on it from its rim after this. */
void bt_lay_part(BtPart *part, double margin);
