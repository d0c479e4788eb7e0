/* Seams as the user handles them: drawn on the hull, dragged, added and removed. `seams` is always
 * an array of BtSeam. Lengths are metres, and points are on the starboard side. */
#pragma once

#include "core/hull/plating.h"
#include "core/surface/surface.h"

/* The girths of every body of a surface, which it borrows. */
typedef struct BtGirthMap BtGirthMap;
BtGirthMap *bt_girth_map_new(const BtSurface *surface);
void bt_girth_map_free(BtGirthMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtGirthMap, bt_girth_map_free)

/* A new array of BtXYZ along as much of the seam as is on the hull, from aft. */
GArray *bt_seam_line(const BtGirthMap *map, const BtSeam *seam);

/* One of the BT_SEAM_POINTS of one seam. */
typedef struct {
    size_t seam, point;
} BtSeamHandle;

/* A handle that would be just off the hull is at the seam's end. False if the seam is nowhere near.
 */
bool bt_seam_handle_place(const BtGirthMap *map, const GArray *seams, BtSeamHandle handle,
                          BtXYZ *at);

/* Moves a handle up the girth by this share of it. The seam stops short of the seams and knuckles
 * on either side. */
void bt_seam_nudge(const BtGirthMap *map, GArray *seams, BtSeamHandle handle, double share);

/* Moves it, within the same limits, as near as it can come to a line of sight. `sight` is of unit
 * length. */
void bt_seam_drag(const BtGirthMap *map, GArray *seams, BtSeamHandle handle, BtXYZ through,
                  BtXYZ sight);

/* Appends a seam along the middle of the strake that is nearest to a point. */
void bt_seam_split(const BtGirthMap *map, GArray *seams, BtXYZ at);

/* Makes these the plating's seams, in place of any number of strakes. Fails if they are too many.
 */
bool bt_plating_set_seams(BtPlating *plating, const GArray *seams, GError **error);
