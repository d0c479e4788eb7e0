/* Finds mistyped offsets ("slips"). An offset that seems to be one is a suspect, or is doubtful if
 * the evidence is weak. docs/fairing.md gives the method. */
#pragma once

#include "core/base/progress.h"
#include "core/fair/suspect.h"

/* A new array of BtSuspect: the suspects, and then the doubtful offsets. In each part, whole rows
 * and columns come first, and then single offsets from aft and from the keel. Locked and dismissed
 * offsets are left out. `progress` may be NULL. Fails only when cancelled (BT_ERROR_CANCELLED). */
GArray *bt_check(const BtHull *hull, BtProgressFunc *progress, void *data, GError **error);

/* How many of the array that bt_check() gives are not doubtful. */
guint bt_count_suspects(const GArray *all);
