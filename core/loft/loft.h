/* From a hull's offsets to its surface. docs/surface.md gives the method. */
#pragma once

#include "core/hull/track.h"
#include "core/loft/noisy-point.h"
#include "core/surface/surface.h"

/* Fails if there are too few offsets to make a hull, or a line cannot be drawn with its end
 * conditions. The surface keeps no reference to the hull. */
BtSurface *bt_loft(const BtHull *hull, GError **error);

/* Keeps one loft's matrices, to loft the hull again and again as a few of its offsets move, as in a
 * drag. The first surface is that of bt_loft(). Later ones take a fraction of the time; they pass
 * through the offsets, and between them differ from bt_loft()'s by a small part of the move. */
typedef struct BtLoftCache BtLoftCache;

BtLoftCache *bt_loft_cache_new(void);
void bt_loft_cache_free(BtLoftCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtLoftCache, bt_loft_cache_free)

/* With a NULL cache, this is bt_loft(). */
BtSurface *bt_loft_cached(BtLoftCache *cache, const BtHull *hull, GError **error);

/* Sets the moves that would put points of a hull on a fairer surface, and empties the cache, which
 * must have lofted that hull and no other. Its other offsets are taken as exact. A point that does
 * not shape the surface keeps the move that it has. */
void bt_loft_smoothing(BtLoftCache *cache, BtNoisyPoint *points, size_t n);

/* Stores in the hull the choices that cannot vary smoothly with its offsets, unless it has them
 * already: its flats, its knuckles and whether its ends are cut off. bt_loft() makes them for a
 * hull that lacks them, but makes them again each time. */
void bt_recognise(BtHull *hull);

/* Fails if the lofted surface does not meet the end conditions of a track. The message names the
 * track, and gives the cause for each end that fails. */
bool bt_loft_check_ends(const BtHull *hull, BtTrack track, GError **error);
