/* Where a body ends: at a flat face, on a profile that is given, or where its waterlines lead. */
#pragma once

#include "core/loft/stations.h"

/* The hull's points of the profile and its given endings, as a new array of BtXZ. */
GArray *bt_profile_points(const BtShellOffsets *offsets);

/* A station beyond the table, where the hull runs past its last: an empty one for it to close
 * before, or the transom where the profile puts that. `length` is the table's. */
BtAddedStation bt_choose_end(const BtShellOffsets *offsets, const GArray *profile, BtSide side,
                             double length);

/* Adds the points of the profile as loose samples. With none, it adds guesses at round ends and
 * along a keel line. */
void bt_add_profile(BtNet *net, const BtShellOffsets *offsets, const GArray *profile);

/* An offset between stations, with its first u and v taken from those on either side. */
BtFitSample bt_loose_offset(const BtNet *net, BtXYZ at);
