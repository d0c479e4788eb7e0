#include "core/hydro/snapshot.h"

#include "core/lines/plan.h"

BtSnapshot *bt_snapshot_new(const BtHull *hull, GArray *old_traces, GError **error)
{
    return bt_snapshot_with(NULL, hull, old_traces, error);
}

BtSnapshot *bt_snapshot_with(BtLoftCache *cache, const BtHull *hull, GArray *old_traces,
                             GError **error)
{
    BtSurface *surface = bt_loft_cached(cache, hull, error);
    if (!surface)
        return NULL;
    BtSnapshot *snapshot = g_atomic_rc_box_new(BtSnapshot);
    BtHydro *hydro = bt_hydro_new(hull, surface);
    *snapshot = (BtSnapshot){bt_hull_copy(hull),
                             surface,
                             hydro,
                             bt_surface_bounds(surface),
                             bt_hydro_at(hydro, (BtCondition){bt_hydro_datums(hydro).design_draft}),
                             old_traces ? g_array_ref(old_traces) : bt_lines_plan(hull, surface)};
    return snapshot;
}

BtSnapshot *bt_snapshot_ref(BtSnapshot *snapshot)
{
    return g_atomic_rc_box_acquire(snapshot);
}

static void snapshot_clear(void *data)
{
    BtSnapshot *snapshot = data;
    g_array_unref(snapshot->traces);
    bt_hydro_free(snapshot->hydro);
    bt_surface_free(snapshot->surface);
    bt_hull_free(snapshot->hull);
}

void bt_snapshot_unref(BtSnapshot *snapshot)
{
    if (snapshot)
        g_atomic_rc_box_release_full(snapshot, snapshot_clear);
}
