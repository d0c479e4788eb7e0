/* A hull beside the one it came from: their lines, sectional areas and hydrostatics. */
#pragma once

#include "core/hydro/snapshot.h"

#include <adwaita.h>

#define BT_TYPE_COMPARISON (bt_comparison_get_type())
G_DECLARE_FINAL_TYPE(BtComparison, bt_comparison, BT, COMPARISON, AdwBin)

/* The names, of the old hull and the new, must be static. */
BtComparison *bt_comparison_new(const char *old_name, const char *new_name);

/* Shows the old hull at its design draft, and the new one at `draft`. `old` may be NULL; if `now`
 * is, nothing is shown. */
void bt_comparison_show(BtComparison *self, BtSnapshot *old, BtSnapshot *now, double draft);

/* Shows only the stations and waterlines of a table that is still to be filled. */
void bt_comparison_show_blank(BtComparison *self, BtSnapshot *blank);
