/* Hulls to start a design from, made to main dimensions. docs/new-hull.md describes each. */
#pragma once

#include "core/start/wanted.h"

/* By BtStartKind, and then NULL: "ship", "chine-boat" and so on; and the same for menus. */
extern const char *const BT_START_KEYS[], *const BT_START_TITLES[];

/* The start, with each number that is not given in the usual proportion to those that are. */
BtStart bt_start_completed(BtStart start);

/* A new hull whose lofted surface has those dimensions. Fails, with the range, if one is out of
 * reach. */
BtHull *bt_start_hull(const BtStart *start, GError **error);
