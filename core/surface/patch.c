#include "core/surface/patch.h"

#include "core/surface/surface-private.h"

/* The indices of the breaks that bound patches, as a new array of size_t. */
static GArray *find_edges(const BtSurface *surface, size_t body, BtDirection direction)
{
    const BtSurfaceSource *source = &surface->source;
    const size_t n = bt_surface_body(surface, body)->breaks[direction]->len;
    GArray *edges = g_array_new(false, false, sizeof(size_t));
    for (size_t k = 0; k < n; k++)
        if (k == 0 || k + 1 == n ||
            (source->is_knuckle && source->is_knuckle(source->data, body, direction, k)))
            g_array_append_val(edges, k);
    return edges;
}

GArray *bt_surface_patches(const BtSurface *surface)
{
    GArray *patches = g_array_new(false, false, sizeof(BtPatch));
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++) {
        g_autoptr(GArray) along = find_edges(surface, body, BT_U);
        g_autoptr(GArray) round = find_edges(surface, body, BT_V);
        const size_t *u = &g_array_index(along, size_t, 0), *v = &g_array_index(round, size_t, 0);
        for (size_t i = 0; i + 1 < along->len; i++)
            for (size_t j = 0; j + 1 < round->len; j++) {
                const BtPatch patch = {body,
                                       {u[i], v[j]},
                                       {u[i + 1], v[j + 1]},
                                       {{i > 0, i + 2 < along->len}, {j > 0, j + 2 < round->len}}};
                g_array_append_val(patches, patch);
            }
    }
    return patches;
}

GArray *bt_patch_breaks(const BtSurface *surface, const BtPatch *patch, BtDirection direction)
{
    const GArray *all = bt_surface_body(surface, patch->body)->breaks[direction];
    return g_array_append_vals(g_array_new(false, false, sizeof(double)),
                               &g_array_index(all, double, patch->first[direction]),
                               (guint)(patch->last[direction] - patch->first[direction] + 1));
}

BtLocation bt_patch_locate(const BtSurface *surface, const BtPatch *patch, double u, double v)
{
    BtLocation location = bt_surface_locate(surface, patch->body, u, v);
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const double *at = (const double *)bt_surface_body(surface, patch->body)->breaks[d]->data;
        location.uv[d] = CLAMP(location.uv[d], at[patch->first[d]], at[patch->last[d]]);
        location.cell[d] = CLAMP(location.cell[d], patch->first[d], patch->last[d] - 1);
    }
    return location;
}

BtSurfacePoint bt_patch_point(const BtSurface *surface, const BtPatch *patch, double u, double v)
{
    const BtLocation location = bt_patch_locate(surface, patch, u, v);
    return bt_surface_point(surface, &location);
}
