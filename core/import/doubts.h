/* The last step of an import: whether what was read looks like a ship. */
#pragma once

#include "core/hull/hull.h"
#include "core/surface/surface.h"

/* Adds a note for each sign that the file was misread, or has a gross error. */
void bt_note_doubts(GPtrArray *notes, const BtHull *hull, const BtSurface *surface);
