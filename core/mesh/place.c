#include "core/mesh/place.h"

#include "core/lines/contour.h"
#include "core/loft/surface-private.h"

BtXYZ bt_place_point(const BtPlace *place, double x, double s)
{
    g_auto(BtSlice) slice = bt_slice(place->surface, x);
    const BtEdges edges = bt_slice_edges(&slice, place->strake);
    const BtYZ at =
        bt_slice_point(&slice, place->strake, edges, place->to_deck ? MIN(s, edges.end) : s);
    return (BtXYZ){x, at.y, at.z};
}

double bt_place_field(double x, double s, void *place)
{
    const BtPlace *p = place;
    const double y = bt_place_point(p, x, s).y;
    if (p->to_deck || !p->surface->top)
        return y;
    g_auto(BtSlice) slice = bt_slice(p->surface, x);
    const BtEdges edges = bt_slice_edges(&slice, p->strake);
    return edges.end < 1 ? MIN(y, (edges.end - s) * (edges.high - edges.low)) : y;
}

BtClipped bt_place_clip(BtPlace *place, size_t fineness)
{
    const BtStrake *strake = place->surface->strakes->pdata[place->strake];
    g_autoptr(GArray) breaks = bt_surface_breaks(place->surface);
    g_autoptr(GArray) rows = g_array_append_vals(g_array_new(false, false, sizeof(double)),
                                                 strake->rows, (guint)strake->n_rows);
    g_autoptr(GArray) x = bt_subdivide(breaks, fineness);
    g_autoptr(GArray) s = bt_subdivide(rows, strake->n_rows > 2 ? 2 * fineness / 5 : fineness / 16);
    return bt_clip_grid(bt_place_field, place, x, s, 1e-5 * place->surface->bounds.y_max);
}
