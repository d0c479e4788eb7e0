#include "core/surface/extent.h"

#include "core/surface/section.h"
#include "core/surface/surface-private.h"

/* As a share of the half-breadth: a bound this near that of the offsets is taken to be that one. */
static const double SAME = 2e-4;

/* Widens a range to hold a cubic. */
static void widen(const BtPoly *cubic, double *low, double *high)
{
    const BtPoly slope = {{cubic->c[1], 2 * cubic->c[2], 3 * cubic->c[3]}};
    double t[BT_POLY_DEGREE + 2] = {0, 1};
    for (size_t n = 2 + bt_poly_crossings(&slope, 0, 0, t + 2); n-- > 0;) {
        *low = fmin(*low, bt_poly_value(cubic, t[n]));
        *high = fmax(*high, bt_poly_value(cubic, t[n]));
    }
}

static void add_section(const BtSurface *surface, size_t body, double x, BtBounds *bounds)
{
    g_autoptr(BtSection) section = bt_section_of_body(surface, body, x);
    double z[2];
    if (bt_section_heights(section, z))
        *bounds = (BtBounds){MIN(bounds->x_min, x), MAX(bounds->x_max, x), bounds->y_max,
                             MIN(bounds->z_min, z[0]), MAX(bounds->z_max, z[1])};
}

/* A body's flat ends, and the sections about its lowest and highest points. */
static void add_body(const BtSurface *surface, size_t body, BtBounds *bounds)
{
    const BtSampleGrid *grid = &surface->grids[body];
    const double aft = grid->low[0].x, fore = grid->high[grid->n[BT_U] - 1].x;
    add_section(surface, body, aft, bounds);
    add_section(surface, body, fore, bounds);
    /* An end with width and no depth has no section, and a flat bottom beside it has no profile. */
    if (grid->high[0].y > SAME * bounds->y_max)
        bounds->x_min = MIN(bounds->x_min, aft);
    if (grid->high[grid->n[BT_U] - 1].y > SAME * bounds->y_max)
        bounds->x_max = MAX(bounds->x_max, fore);
    for (int k = -1; k <= 1; k++) {
        const double step = 0.5 * k * (fore - aft) / (double)grid->n[BT_U];
        add_section(surface, body, grid->lowest.x + step, bounds);
        add_section(surface, body, grid->highest.x + step, bounds);
    }
}

static double snapped(double value, double given, double tolerance)
{
    return fabs(value - given) <= tolerance || isinf(value) ? given : value;
}

void bt_surface_settle_extent(BtSurface *surface, BtBounds given)
{
    BtBounds bounds = {INFINITY, -INFINITY, given.y_max, given.z_min, given.z_max};
    g_auto(BtCut) profile = bt_cut(surface, BT_ALL_BODIES, bt_buttock_plane(surface, 0));
    for (size_t k = 0; k < profile.arcs->len; k++) {
        BtPoly cubics[3];
        bt_arc_cubics(&profile, bt_cut_arc(&profile, k), cubics);
        widen(&cubics[0], &bounds.x_min, &bounds.x_max);
        /* Not by the cubic, whose tangents are unsure where the cut runs along an edge. */
        const double z = bt_arc_point(&profile, bt_cut_arc(&profile, k), 0.5, NULL).at.z;
        bounds.z_min = MIN(bounds.z_min, MIN(z, cubics[2].c[0]));
        bounds.z_max = MAX(bounds.z_max, MAX(z, cubics[2].c[0]));
    }
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++)
        add_body(surface, body, &bounds);
    const double tolerance = SAME * given.y_max;
    bounds = (BtBounds){snapped(bounds.x_min, given.x_min, tolerance),
                        snapped(bounds.x_max, given.x_max, tolerance), given.y_max,
                        snapped(bounds.z_min, given.z_min, tolerance),
                        snapped(bounds.z_max, given.z_max, tolerance)};
    surface->source.bounds = bounds;
    GArray *stations = surface->source.stations;
    for (guint i = stations->len; i-- > 0;)
        if (!(g_array_index(stations, double, i) > bounds.x_min &&
              g_array_index(stations, double, i) < bounds.x_max))
            g_array_remove_index(stations, i);
    g_array_prepend_val(stations, bounds.x_min);
    g_array_append_val(stations, bounds.x_max);
}
