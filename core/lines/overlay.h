/* The lines of one hull, to be laid over those of another. */
#pragma once

#include "core/lines/tracer.h"

typedef struct BtOverlay BtOverlay;

/* Borrows the hull and its surface. If `stretched`, its lines are scaled to the length, beam and
 * height of whatever they are laid over. */
BtOverlay *bt_overlay_new(const BtHull *hull, const BtSurface *surface, bool stretched);
void bt_overlay_free(BtOverlay *overlay);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtOverlay, bt_overlay_free)

/* Of BtTrace: its named lines, its outline, and its cuts by the planes of the stations, waterlines
 * and buttocks among `under`, which are the lines of a hull with these bounds. The array belongs to
 * the overlay, which cuts it again only when those planes have changed. */
const GArray *bt_overlay_lines(BtOverlay *overlay, const GArray *under, BtBounds bounds);
