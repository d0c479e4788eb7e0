/* A hull with its surface, hydrostatics and lines. It is immutable and reference-counted, so
 * threads may share it. */
#pragma once

#include "core/hydro/hydro.h"
#include "core/loft/loft.h"

typedef struct {
    BtHull *hull;
    BtSurface *surface;
    BtHydro *hydro;
    BtBounds bounds;
    BtHydrostatics design; /* at the design draft */
    GArray *traces;        /* of BtTrace: the lines plan, from bt_lines_plan() */
} BtSnapshot;

/* Copies and lofts the hull; NULL if that fails. If `old_traces` is NULL, the lines are traced
 * anew. Otherwise it keeps a reference to those of an earlier snapshot: quicker, but out of date.
 */
BtSnapshot *bt_snapshot_new(const BtHull *hull, GArray *old_traces, GError **error);

/* The same, for each step of a drag. */
BtSnapshot *bt_snapshot_with(BtLoftCache *cache, const BtHull *hull, GArray *old_traces,
                             GError **error);

BtSnapshot *bt_snapshot_ref(BtSnapshot *snapshot);
void bt_snapshot_unref(BtSnapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSnapshot, bt_snapshot_unref)

static inline BtNotation bt_snapshot_notation(const BtSnapshot *snapshot)
{
    return bt_hull_particulars(snapshot->hull)->notation;
}
