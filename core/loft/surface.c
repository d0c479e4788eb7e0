#include "core/loft/loft.h"
#include "core/loft/steady.h"
#include "core/loft/surface-private.h"
#include "core/surface/section.h"

#include <math.h>

void bt_surface_free(BtSurface *surface)
{
    if (!surface)
        return;
    g_free(surface->x);
    g_free(surface->ids);
    g_ptr_array_unref(surface->strakes);
    g_ptr_array_unref(surface->guides);
    g_clear_pointer(&surface->top, g_array_unref);
    g_array_unref(surface->courses);
    g_free(surface);
}

static void widen(const GArray *pieces, double *low, double *high)
{
    for (size_t k = 0; k < pieces->len; k++) {
        const BtPoly *p = &g_array_index(pieces, BtPiece, k).poly;
        const BtPoly slope = {{p->c[1], 2 * p->c[2], 3 * p->c[3]}};
        double t[BT_POLY_DEGREE + 2] = {0, 1};
        for (size_t n = 2 + bt_poly_crossings(&slope, 0, 0, t + 2); n-- > 0;) {
            *low = fmin(*low, bt_poly_value(p, t[n]));
            *high = fmax(*high, bt_poly_value(p, t[n]));
        }
    }
}

/* Where the hull ends, if that is short of a station that was added beyond the table. */
static double find_end(const BtSurface *surface, size_t outer, size_t inner)
{
    double outside = surface->x[outer], inside = surface->x[inner];
    g_autoptr(GArray) section = bt_section_new();
    for (int step = 0; surface->ids[outer] == BT_NO_ID && step < 24; step++) {
        const double x = (outside + inside) / 2;
        bt_section_cut(section, surface, x);
        *(section->len > 0 ? &inside : &outside) = x;
    }
    return outside;
}

static BtSurface *surface_of(const BtNet *net)
{
    BtSurface *surface = g_new0(BtSurface, 1);
    surface->n = net->n;
    surface->x = g_memdup2(net->x, net->n * sizeof *net->x);
    surface->ids = g_new(BtId, net->n);
    for (size_t i = 0; i < net->n; i++)
        surface->ids[i] = net->stations[i] ? net->stations[i]->id : BT_NO_ID;
    surface->strakes = g_ptr_array_new_with_free_func((GDestroyNotify)bt_strake_free);
    surface->guides = g_ptr_array_ref(net->guides);
    surface->top = net->top ? g_array_ref(net->top) : NULL;
    surface->courses = g_array_new(false, false, sizeof(BtCourse));
    g_array_set_clear_func(surface->courses, bt_course_clear);
    surface->flat_of_side = net->flat_of_side;
    surface->on_waterlines = net->on_waterlines;
    surface->hair = 1e-11 * net->y_max;
    surface->bounds = (BtBounds){net->x[0], net->x[net->n - 1], net->y_max, INFINITY, -INFINITY};
    for (size_t k = 0; k < net->guides->len; k++)
        widen(net->guides->pdata[k], &surface->bounds.z_min, &surface->bounds.z_max);
    return surface;
}

static BtSurface *loft(const BtHull *hull, BtNet *net, GError **error)
{
    g_autoptr(BtSurface) surface = surface_of(net);
    for (size_t k = 0; k < net->strakes->len; k++) {
        BtStrake *strake = bt_strake_loft(net, bt_hull_particulars(hull), k, error);
        if (!strake)
            return NULL;
        g_ptr_array_add(surface->strakes, strake);
    }
    if (!bt_surface_add_courses(surface, net, hull, error))
        return NULL;
    surface->bounds.x_min = find_end(surface, 0, 1);
    surface->bounds.x_max = find_end(surface, net->n - 1, net->n - 2);
    return g_steal_pointer(&surface);
}

BtSurface *bt_loft(const BtHull *hull, GError **error)
{
    g_autoptr(BtNet) net = bt_net_new(hull, error);
    g_autoptr(BtHull) steadied = net ? bt_steadied_hull(hull, net) : NULL;
    g_autoptr(BtNet) finer = steadied ? bt_net_new(steadied, NULL) : NULL;
    if (finer)
        return loft(steadied, finer, error);
    return net ? loft(hull, net, error) : NULL;
}

BtBounds bt_surface_bounds(const BtSurface *surface)
{
    return surface->bounds;
}

bool bt_surface_spans(const BtSurface *surface, double x)
{
    return x >= surface->bounds.x_min - surface->hair && x <= surface->bounds.x_max + surface->hair;
}

void bt_surface_half_breadths(const BtSurface *surface, double x, const double *z, size_t n,
                              double *y)
{
    g_auto(BtSlice) slice = bt_slice(surface, x);
    for (size_t k = 0; k < n; k++) {
        y[k] = bt_surface_spans(surface, x) ? bt_slice_half_breadth(&slice, z[k]) : 0;
        y[k] = y[k] > 0 ? y[k] : NAN;
    }
}

double bt_surface_half_breadth(const BtSurface *surface, double x, double z)
{
    double y;
    bt_surface_half_breadths(surface, x, &z, 1, &y);
    return y;
}

GArray *bt_surface_breaks(const BtSurface *surface)
{
    GArray *breaks = g_array_sized_new(false, false, sizeof(double), (guint)surface->n);
    g_array_append_vals(breaks, surface->x, (guint)surface->n);
    g_array_index(breaks, double, 0) = surface->bounds.x_min;
    g_array_index(breaks, double, surface->n - 1) = surface->bounds.x_max;
    return breaks;
}
