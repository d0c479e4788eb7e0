#include "core/loft/loft.h"

#include "core/loft/steady.h"
#include "core/loft/strake-surface.h"
#include "core/surface/section.h"

static void strakes_free(void *data)
{
    BtStrakes *surface = data;
    g_free(surface->x);
    g_free(surface->ids);
    g_ptr_array_unref(surface->strakes);
    g_ptr_array_unref(surface->guides);
    g_clear_pointer(&surface->top, g_array_unref);
    g_array_unref(surface->courses);
    g_free(surface);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtStrakes, strakes_free)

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
static double find_end(const BtStrakes *surface, size_t outer, size_t inner)
{
    double outside = surface->x[outer], inside = surface->x[inner];
    g_autoptr(GArray) section = g_array_new(false, false, sizeof(BtSegment));
    for (int step = 0; surface->ids[outer] == BT_NO_ID && step < 24; step++) {
        const double x = (outside + inside) / 2;
        bt_strakes_section(surface, x, g_array_set_size(section, 0));
        *(section->len > 0 ? &inside : &outside) = x;
    }
    return outside;
}

static BtStrakes *surface_of(const BtNet *net)
{
    BtStrakes *surface = g_new0(BtStrakes, 1);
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
    g_autoptr(BtStrakes) surface = surface_of(net);
    for (size_t k = 0; k < net->strakes->len; k++) {
        BtStrake *strake = bt_strake_loft(net, bt_hull_particulars(hull), k, error);
        if (!strake)
            return NULL;
        g_ptr_array_add(surface->strakes, strake);
    }
    if (!bt_strakes_add_courses(surface, net, hull, error))
        return NULL;
    surface->bounds.x_min = find_end(surface, 0, 1);
    surface->bounds.x_max = find_end(surface, net->n - 1, net->n - 2);
    return bt_strakes_surface(g_steal_pointer(&surface), strakes_free);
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
