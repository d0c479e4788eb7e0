/* Compares the two views of a table. The half-breadths give each section, and the heights of the
 * buttocks must lie on it. A height that is far out changes the order of its station's points, so
 * differences along the station cannot place it. */
#pragma once

#include "core/fair/suspect.h"

/* Appends a BtSuspect for each height that is far from its section. */
void bt_compare_views(const BtHull *hull, GArray *suspects);
