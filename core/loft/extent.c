#include "core/loft/extent.h"

#include "core/surface/section.h"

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

/* The stations, and the deck edge between them. */
static void add_sections(const BtSurface *surface, BtBounds *bounds)
{
    const GArray *stations = bt_surface_stations(surface);
    for (size_t k = 0; k + 1 < 2 * (size_t)stations->len; k++) {
        const double *x = &g_array_index(stations, double, k / 2);
        g_autoptr(BtSection) section = bt_section_new(surface, (x[0] + x[k % 2]) / 2);
        double z[2];
        if (bt_section_heights(section, z))
            *bounds = (BtBounds){MIN(bounds->x_min, section->x), MAX(bounds->x_max, section->x),
                                 bounds->y_max, MIN(bounds->z_min, z[0]), MAX(bounds->z_max, z[1])};
    }
}

static double snapped(double value, double given, double tolerance)
{
    return fabs(value - given) <= tolerance || isinf(value) ? given : value;
}

BtBounds bt_measure_extent(const BtSurface *surface, BtBounds given)
{
    BtBounds bounds = {INFINITY, -INFINITY, given.y_max, given.z_min, given.z_max};
    g_auto(BtCut) profile = bt_cut(surface, BT_ALL_BODIES, bt_buttock_plane(surface, 0));
    for (size_t k = 0; k < profile.arcs->len; k++) {
        BtPoly cubics[3];
        bt_arc_cubics(&profile, bt_cut_arc(&profile, k), cubics);
        widen(&cubics[0], &bounds.x_min, &bounds.x_max);
        widen(&cubics[2], &bounds.z_min, &bounds.z_max);
    }
    add_sections(surface, &bounds);
    const double tolerance = SAME * given.y_max;
    return (BtBounds){snapped(bounds.x_min, given.x_min, tolerance),
                      snapped(bounds.x_max, given.x_max, tolerance), given.y_max,
                      snapped(bounds.z_min, given.z_min, tolerance),
                      snapped(bounds.z_max, given.z_max, tolerance)};
}
