#include "core/lines/overlay.h"

#include "core/lines/plan.h"

#include <string.h>

/* Stations, waterlines and buttocks, which come first in BtTraceKind. */
enum { N_PLANES = 3 };

/* Takes one coordinate from the overlay's hull to the one under it. */
typedef struct {
    double scale, shift;
} Stretch;

struct BtOverlay {
    const BtHull *hull;
    const BtSurface *surface;
    bool stretched;
    GArray *levels[N_PLANES]; /* by BtTraceKind: where `traces` were cut, on this hull */
    GArray *traces;
};

BtOverlay *bt_overlay_new(const BtHull *hull, const BtSurface *surface, bool stretched)
{
    return g_memdup2(&(BtOverlay){hull, surface, stretched}, sizeof(BtOverlay));
}

void bt_overlay_free(BtOverlay *overlay)
{
    if (!overlay)
        return;
    for (size_t k = 0; k < N_PLANES; k++)
        g_clear_pointer(&overlay->levels[k], g_array_unref);
    g_clear_pointer(&overlay->traces, g_array_unref);
    g_free(overlay);
}

static Stretch stretch_between(double from_low, double from_high, double low, double high)
{
    const double scale = (high - low) / (from_high - from_low);
    return (Stretch){scale, low - scale * from_low};
}

static double stretched(Stretch stretch, double value)
{
    return stretch.scale * value + stretch.shift;
}

/* Sets the levels of one kind from the traces. Returns whether that changed them. */
static bool update_levels(BtOverlay *overlay, BtTraceKind kind, const GArray *under,
                          Stretch stretch)
{
    g_autoptr(GArray) old = overlay->levels[kind];
    GArray *levels = overlay->levels[kind] = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k < under->len; k++) {
        const BtTrace *trace = &g_array_index(under, BtTrace, k);
        const double level = (trace->level - stretch.shift) / stretch.scale;
        if (trace->kind == kind &&
            (levels->len == 0 || level != g_array_index(levels, double, levels->len - 1)))
            g_array_append_val(levels, level);
    }
    return !old || old->len != levels->len ||
           (old->len > 0 && memcmp(old->data, levels->data, old->len * sizeof(double)) != 0);
}

const GArray *bt_overlay_lines(BtOverlay *overlay, const GArray *under, BtBounds bounds)
{
    const BtBounds own = bt_surface_bounds(overlay->surface),
                   to = overlay->stretched ? bounds : own;
    const Stretch x = stretch_between(own.x_min, own.x_max, to.x_min, to.x_max),
                  y = stretch_between(0, own.y_max, 0, to.y_max),
                  z = stretch_between(own.z_min, own.z_max, to.z_min, to.z_max);
    const Stretch across[N_PLANES] = {x, z, y};
    bool changed = false;
    for (size_t kind = 0; kind < N_PLANES; kind++)
        changed |= update_levels(overlay, (BtTraceKind)kind, under, across[kind]);
    if (!changed)
        return overlay->traces;
    g_clear_pointer(&overlay->traces, g_array_unref);
    overlay->traces = bt_chosen_lines(overlay->hull, overlay->surface,
                                      (BtLineChoice){overlay->levels[BT_TRACE_STATION],
                                                     overlay->levels[BT_TRACE_WATERLINE],
                                                     overlay->levels[BT_TRACE_BUTTOCK]},
                                      0);
    for (size_t k = 0; k < overlay->traces->len; k++) {
        BtTrace *trace = &g_array_index(overlay->traces, BtTrace, k);
        if (trace->kind <= BT_TRACE_BUTTOCK)
            trace->level = stretched(across[trace->kind], trace->level);
        for (BtXYZ *p = trace->points; p < trace->points + trace->n; p++)
            *p = (BtXYZ){stretched(x, p->x), stretched(y, p->y), stretched(z, p->z)};
    }
    return overlay->traces;
}
