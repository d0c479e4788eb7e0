#include "tests/support/surfaces.h"

typedef struct {
    double value, rate[2];
} Along;

/* From 0 to 1 with u. Its lines of constant u are not sections, but for the first and last. */
static Along skewed(const double uv[2])
{
    const double u = uv[BT_U], skew = 0.2 * uv[BT_V];
    return (Along){u + skew * u * (1 - u), {1 + skew * (1 - 2 * u), 0.2 * u * (1 - u)}};
}

/* From a point and its derivatives in the skewed length and in v. */
static BtSurfacePoint chain(Along s, BtXYZ at, BtXYZ by_s, BtXYZ by_v)
{
    return (BtSurfacePoint){
        at, {bt_xyz_scaled(by_s, s.rate[BT_U]), bt_xyz_along(by_v, s.rate[BT_V], by_s)}};
}

static GArray *evenly(double first, double last, int spans)
{
    GArray *values = g_array_new(false, false, sizeof(double));
    for (int k = 0; k <= spans; k++)
        g_array_append_vals(values, &(double){first + (last - first) * k / spans}, 1);
    return values;
}

static GArray *bodies_of(const BtBody *bodies, guint n)
{
    return g_array_append_vals(g_array_new(false, false, sizeof(BtBody)), bodies, n);
}

static BtSurfacePoint on_tunnel(const void *data, const BtLocation *where)
{
    const Along s = skewed(where->uv);
    const double v = where->uv[BT_V], b = 6 - 3 * s.value;
    if (where->cell[BT_V] == 0)
        return chain(s, (BtXYZ){40 * s.value, b * v, 2 * (1 - v * v)}, (BtXYZ){40, -3 * v, 0},
                     (BtXYZ){0, b, -4 * v});
    return chain(s, (BtXYZ){40 * s.value, b, 5 * (v - 1)}, (BtXYZ){40, -3, 0}, (BtXYZ){0, 0, 5});
}

static bool tunnel_knuckle(const void *data, size_t body, BtDirection direction, size_t index)
{
    return direction == BT_V;
}

BtSurface *test_tunnel(void)
{
    return bt_surface_new(&(BtSurfaceSource){
        bodies_of(&(BtBody){{evenly(0, 1, 4), evenly(0, 2, 2)}}, 1), .stations = evenly(0, 40, 4),
        .bounds = {0, 40, 6, 0, 5}, .evaluate = on_tunnel, .is_knuckle = tunnel_knuckle});
}

static BtSurfacePoint on_trimaran(const void *data, const BtLocation *where)
{
    const Along s = skewed(where->uv);
    const double v = where->uv[BT_V];
    if (where->body == 1)
        return chain(s, (BtXYZ){42 * s.value - 6, 1, 2 * v}, (BtXYZ){42, 0, 0}, (BtXYZ){0, 0, 2});
    const double r = 2 - s.value, cosine = cos(G_PI * v), sine = sin(G_PI * v);
    return chain(s, (BtXYZ){30 * s.value, 5 - r * cosine, 2 - r * sine}, (BtXYZ){30, cosine, sine},
                 (BtXYZ){0, G_PI * r * sine, -G_PI * r * cosine});
}

static BtBody cone(void)
{
    return (BtBody){{evenly(0, 1, 3), evenly(0, 1, 32)}, true};
}

BtSurface *test_catamaran(void)
{
    return bt_surface_new(&(BtSurfaceSource){bodies_of((BtBody[]){cone()}, 1),
                                             .stations = evenly(0, 30, 3),
                                             .bounds = {0, 30, 7, 0, 2}, .evaluate = on_trimaran});
}

BtSurface *test_trimaran(void)
{
    const BtBody bodies[] = {cone(), {{evenly(0, 1, 1), evenly(0, 1, 1)}}};
    return bt_surface_new(&(BtSurfaceSource){bodies_of(bodies, 2), .stations = evenly(-6, 36, 7),
                                             .bounds = {-6, 36, 7, 0, 2}, .evaluate = on_trimaran});
}

static BtSurfacePoint on_ellipsoid(const void *data, const BtLocation *where)
{
    const double c = cos(where->uv[BT_U]), s = sin(where->uv[BT_U]);
    const double out = sin(where->uv[BT_V]), down = cos(where->uv[BT_V]);
    return (BtSurfacePoint){
        {-10 * c * out, 3 * s * out, 2 - 2 * down},
        {{10 * s * out, 3 * c * out, 0}, {-10 * c * down, 3 * s * down, 2 * out}}};
}

BtSurface *test_ellipsoid(void)
{
    const BtBody body = {{evenly(-0.3, G_PI + 0.3, 70), evenly(0, G_PI_2, 24)}};
    return bt_surface_new(&(BtSurfaceSource){bodies_of(&body, 1), .stations = evenly(-10, 10, 20),
                                             .bounds = {-10, 10, 3, 0, 2},
                                             .evaluate = on_ellipsoid});
}

/* The x and z of the corners of the barge's bottom. */
static const double BOTTOM_X[] = {-2, 2, 14, 20}, BOTTOM_Z[] = {3, 0, 0, 2.5};

/* A straight side from the edge of that bottom to the deck. It goes out by `flare` for each metre
 * that it rises. */
static BtSurfacePoint on_straight_side(const BtLocation *where, double bottom_y, double flare)
{
    const size_t i = where->cell[BT_U];
    const double v = where->uv[BT_V];
    const Along s = skewed((double[]){where->uv[BT_U] - (double)i, v});
    const double run = BOTTOM_X[i + 1] - BOTTOM_X[i], rise = BOTTOM_Z[i + 1] - BOTTOM_Z[i];
    const double bottom = BOTTOM_Z[i] + rise * s.value, depth = 5 - bottom;
    return chain(
        s, (BtXYZ){BOTTOM_X[i] + run * s.value, bottom_y + flare * depth * v, bottom + depth * v},
        (BtXYZ){run, -flare * rise * v, rise * (1 - v)}, (BtXYZ){0, flare * depth, depth});
}

static BtSurfacePoint on_barge(const void *data, const BtLocation *where)
{
    return on_straight_side(where, 3, 0);
}

static BtSurfacePoint on_vee_boat(const void *data, const BtLocation *where)
{
    return on_straight_side(where, 0.03, 0.75);
}

static BtSurface *with_raked_ends(BtSurfacePoint (*evaluate)(const void *, const BtLocation *),
                                  double y_max)
{
    GArray *stations = g_array_new(false, false, sizeof(double));
    g_array_append_vals(stations, BOTTOM_X, G_N_ELEMENTS(BOTTOM_X));
    return bt_surface_new(&(BtSurfaceSource){
        bodies_of(&(BtBody){{evenly(0, 3, 3), evenly(0, 1, 1)}}, 1), .stations = stations,
        .bounds = {-2, 20, y_max, 0, 5}, .evaluate = evaluate});
}

BtSurface *test_barge(void)
{
    return with_raked_ends(on_barge, 3);
}

BtSurface *test_vee_boat(void)
{
    return with_raked_ends(on_vee_boat, 3.78);
}
