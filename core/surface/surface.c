#include "core/math/subdivide.h"
#include "core/surface/surface-private.h"

/* The fewest spans of a sample grid, in u and v. More make a cut slower, and less likely to pass
 * over a small loop. */
static const size_t LEAST_SPANS[2] = {60, 20};

static void set_lines(BtSampleGrid *grid, const GArray *breaks, BtDirection direction)
{
    GArray *lines = breaks->len > LEAST_SPANS[direction]
                        ? g_array_copy((GArray *)breaks)
                        : bt_subdivide(breaks, LEAST_SPANS[direction]);
    const size_t n = grid->n[direction] = lines->len;
    grid->at[direction] = (double *)g_array_free(lines, false);
    grid->cell[direction] = g_new(size_t, n);
    for (size_t k = 0; k < n; k++)
        grid->cell[direction][k] = bt_span_of(breaks, grid->at[direction][k]);
}

static void mark_knuckles(BtSampleGrid *grid, const BtSurfaceSource *source, size_t body,
                          BtDirection direction)
{
    const size_t *cell = grid->cell[direction];
    bool *knuckle = grid->knuckle[direction] = g_new0(bool, grid->n[direction]);
    for (size_t k = 1; source->is_knuckle && k + 1 < grid->n[direction]; k++)
        knuckle[k] =
            cell[k] != cell[k - 1] && source->is_knuckle(source->data, body, direction, cell[k]);
}

static void widen(BtXYZ *low, BtXYZ *high, BtXYZ p)
{
    *low = (BtXYZ){MIN(low->x, p.x), MIN(low->y, p.y), MIN(low->z, p.z)};
    *high = (BtXYZ){MAX(high->x, p.x), MAX(high->y, p.y), MAX(high->z, p.z)};
}

static BtSampleGrid sample(const BtSurface *surface, size_t body)
{
    BtSampleGrid grid = {0};
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        set_lines(&grid, bt_surface_body(surface, body)->breaks[d], d);
        mark_knuckles(&grid, &surface->source, body, d);
    }
    grid.points = g_new(BtXYZ, grid.n[BT_U] * grid.n[BT_V]);
    grid.low = g_new(BtXYZ, grid.n[BT_U]);
    grid.high = g_new(BtXYZ, grid.n[BT_U]);
    const BtXYZ far = {INFINITY, INFINITY, INFINITY};
    BtXYZ low = far, high = bt_xyz_scaled(far, -1);
    for (size_t i = 0; i < grid.n[BT_U]; i++) {
        grid.low[i] = far;
        grid.high[i] = bt_xyz_scaled(far, -1);
        for (size_t j = 0; j < grid.n[BT_V]; j++) {
            const BtLocation location = {body,
                                         {grid.cell[BT_U][i], grid.cell[BT_V][j]},
                                         {grid.at[BT_U][i], grid.at[BT_V][j]}};
            const BtXYZ p = bt_surface_point(surface, &location).at;
            grid.points[i * grid.n[BT_V] + j] = p;
            widen(&grid.low[i], &grid.high[i], p);
            if (p.y < 0)
                continue;
            grid.lowest = p.z < low.z ? p : grid.lowest;
            grid.highest = p.z > high.z ? p : grid.highest;
            widen(&low, &high, p);
        }
    }
    grid.middle = bt_xyz_along(low, 0.5, bt_xyz_minus(high, low));
    return grid;
}

BtSurface *bt_surface_new(const BtSurfaceSource *source)
{
    BtSurface *surface = g_new(BtSurface, 1);
    *surface = (BtSurface){*source, g_new(BtSampleGrid, source->bodies->len),
                           1e-11 * source->bounds.y_max};
    for (size_t k = 0; k < source->bodies->len; k++)
        surface->grids[k] = sample(surface, k);
    return surface;
}

void bt_surface_free(BtSurface *surface)
{
    if (!surface)
        return;
    BtSurfaceSource *source = &surface->source;
    for (size_t k = 0; k < source->bodies->len; k++) {
        BtSampleGrid *grid = &surface->grids[k];
        for (BtDirection d = BT_U; d <= BT_V; d++) {
            g_free(grid->at[d]);
            g_free(grid->cell[d]);
            g_free(grid->knuckle[d]);
            g_array_unref(bt_surface_body(surface, k)->breaks[d]);
        }
        g_free(grid->points);
        g_free(grid->low);
        g_free(grid->high);
    }
    g_free(surface->grids);
    g_array_unref(source->bodies);
    g_array_unref(source->stations);
    g_clear_pointer(&source->curves, g_array_unref);
    if (source->free)
        source->free(source->data);
    g_free(surface);
}

BtBounds bt_surface_bounds(const BtSurface *surface)
{
    return surface->source.bounds;
}

BtBounds bt_surface_outer_bounds(const BtSurface *surface)
{
    enum { STEPS = 16 };
    BtBounds b = bt_surface_bounds(surface);
    const GArray *curves = surface->source.curves;
    for (size_t c = 0; curves && c < curves->len; c++) {
        const BtNamedCurve *curve = &g_array_index(curves, BtNamedCurve, c);
        for (int k = 0; k <= STEPS; k++) {
            const BtYZ at = bt_surface_curve_point(
                surface, curve, curve->from + (curve->to - curve->from) * k / STEPS);
            b = (BtBounds){b.x_min, b.x_max, MAX(b.y_max, at.y), MIN(b.z_min, at.z),
                           MAX(b.z_max, at.z)};
        }
    }
    return b;
}

double bt_surface_rounding(const BtSurface *surface)
{
    return surface->rounding;
}

bool bt_surface_spans(const BtSurface *surface, double x)
{
    const BtBounds *bounds = &surface->source.bounds;
    return x >= bounds->x_min - surface->rounding && x <= bounds->x_max + surface->rounding;
}

const GArray *bt_surface_stations(const BtSurface *surface)
{
    return surface->source.stations;
}

size_t bt_surface_n_bodies(const BtSurface *surface)
{
    return surface->source.bodies->len;
}

const BtBody *bt_surface_body(const BtSurface *surface, size_t index)
{
    return &g_array_index(surface->source.bodies, BtBody, index);
}

double bt_surface_body_end(const BtSurface *surface, size_t body, bool last)
{
    const BtSampleGrid *grid = &surface->grids[body];
    const size_t column = last ? grid->n[BT_U] - 1 : 0;
    return grid->high[column].y > surface->rounding ? grid->low[column].x : NAN;
}

BtLocation bt_surface_locate(const BtSurface *surface, size_t body, double u, double v)
{
    BtLocation location = {body, .uv = {u, v}};
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const GArray *breaks = bt_surface_body(surface, body)->breaks[d];
        const double *at = &g_array_index(breaks, double, 0);
        location.uv[d] = CLAMP(location.uv[d], at[0], at[breaks->len - 1]);
        location.cell[d] = bt_span_of(breaks, location.uv[d]);
    }
    return location;
}

BtSurfacePoint bt_surface_point(const BtSurface *surface, const BtLocation *location)
{
    return surface->source.evaluate(surface->source.data, location);
}

BtXYZ bt_surface_normal(const BtSurface *surface, const BtLocation *location)
{
    /* Shares of the way to the cell's middle, tried in turn until the derivatives span an area. */
    static const double NUDGES[] = {0, 1e-4, 1e-2, 1};
    const BtBody *body = bt_surface_body(surface, location->body);
    for (size_t k = 0; k < G_N_ELEMENTS(NUDGES); k++) {
        BtLocation near = *location;
        double cell_area = 1;
        for (BtDirection d = BT_U; d <= BT_V; d++) {
            const double *ends = &g_array_index(body->breaks[d], double, near.cell[d]);
            near.uv[d] += NUDGES[k] * ((ends[0] + ends[1]) / 2 - near.uv[d]);
            cell_area *= ends[1] - ends[0];
        }
        const BtSurfacePoint p = bt_surface_point(surface, &near);
        const BtXYZ normal = bt_xyz_cross(p.rate[BT_V], p.rate[BT_U]);
        const double length = bt_xyz_length(normal);
        if (length * cell_area > surface->rounding * surface->source.bounds.y_max)
            return bt_xyz_scaled(normal, 1 / length);
    }
    return (BtXYZ){0, 1, 0};
}

const BtNamedCurve *bt_surface_curve(const BtSurface *surface, guint32 id)
{
    const GArray *curves = surface->source.curves;
    for (size_t k = 0; curves && k < curves->len; k++)
        if (g_array_index(curves, BtNamedCurve, k).id == id)
            return &g_array_index(curves, BtNamedCurve, k);
    return NULL;
}

BtYZ bt_surface_curve_point(const BtSurface *surface, const BtNamedCurve *curve, double x)
{
    return surface->source.curve_point(surface->source.data, curve->id, x);
}
