#include "core/loft/residual.h"

#include "core/math/smoothstep.h"
#include "core/math/subdivide.h"

/* In u and v: the furthest that the miss of a sample between stations is spread, and the least that
 * an edge may cut that down to. */
static const double MOST_RADIUS = 0.15, LEAST_RADIUS = 0.02;

/* As a share of the half-breadth: a miss that is only rounding error. */
static const double ROUNDING = 1e-12;

/* In the fit's coordinates: how far an empty cell is kept outside, and beyond what margin it needs
 * no checking. */
static const double CLEARANCE = 1e-6, NEAR = 0.05;

/* One bump may undo part of another, so each loose sample is visited more than once. */
enum { PASSES = 3, PROJECTION_STEPS = 4 };

typedef struct {
    double v, scale; /* `scale` is the reciprocal of the distance in v to the next */
    BtXYZ miss;
} Miss;

typedef struct {
    GArray *misses; /* of Miss: two or more, by ascending v */
    size_t *firsts; /* by cell in v: the miss at or before its start */
    bool any;
} StationMisses;

/* The misses on every station, in the fit's coordinates or in the ship's. */
typedef struct {
    GArray *x; /* of double */
    StationMisses *stations;
    size_t *bays; /* by cell in u: where to start looking */
} Layer;

/* The miss of a sample between stations. It is spread no further than the next offset. */
typedef struct {
    double uv[2], radius;
    BtXYZ miss;
} Bump;

struct BtResidual {
    const BtNet *net;
    const BtTensor *spline;
    Layer in_fit, in_ship;
    GPtrArray *bumps; /* by cell in u: NULL, or the array of Bump that reach into it */
};

/* Adds `amount` times a weight whose derivatives in u and v are `rates`. */
static void displace(BtSurfacePoint *point, BtXYZ amount, double weight, const double rates[2])
{
    point->at = bt_xyz_along(point->at, weight, amount);
    for (BtDirection d = BT_U; d <= BT_V; d++)
        point->rate[d] = bt_xyz_along(point->rate[d], rates[d], amount);
}

/* Adds `weight` times a station's miss at v. `rates` are the weight's derivatives. */
static inline void apply_station(const StationMisses *station, size_t cell, double v, double weight,
                                 const double rates[2], BtSurfacePoint *point)
{
    const Miss *all = (const Miss *)station->misses->data, *own = all + station->firsts[cell];
    while (own + 2 < all + station->misses->len && own[1].v <= v)
        own++;
    const double s = (v - own->v) * own->scale;
    const BtXYZ change = bt_xyz_minus(own[1].miss, own->miss);
    displace(point, bt_xyz_along(own->miss, bt_smoothstep(s), change), weight, rates);
    point->rate[BT_V] =
        bt_xyz_along(point->rate[BT_V], weight * bt_smoothstep_slope(s) * own->scale, change);
}

/* Blends in x and not in u, since the samples of a station share only their x. */
static void apply_layer(const Layer *layer, const size_t cell[2], double v, BtSurfacePoint *point)
{
    if (!layer->x)
        return;
    const double *x = &g_array_index(layer->x, double, 0);
    size_t bay = layer->bays[cell[BT_U]];
    while (bay > 0 && point->at.x < x[bay])
        bay--;
    while (bay + 2 < layer->x->len && point->at.x >= x[bay + 1])
        bay++;
    const StationMisses *aft = &layer->stations[bay], *fore = aft + 1;
    if (!aft->any && !fore->any)
        return;
    const double scale = 1 / (x[bay + 1] - x[bay]), t = (point->at.x - x[bay]) * scale;
    const double forward = bt_smoothstep(t), slope = bt_smoothstep_slope(t) * scale;
    const double rates[2] = {slope * point->rate[BT_U].x, slope * point->rate[BT_V].x};
    apply_station(aft, cell[BT_V], v, 1 - forward, (double[]){-rates[BT_U], -rates[BT_V]}, point);
    apply_station(fore, cell[BT_V], v, forward, rates, point);
}

static void apply_bumps(const GArray *all, const double uv[2], BtSurfacePoint *point)
{
    for (size_t k = 0; all && k < all->len; k++) {
        const Bump *bump = &g_array_index(all, Bump, k);
        if (fabs(uv[BT_V] - bump->uv[BT_V]) >= bump->radius)
            continue;
        const double du = (uv[BT_U] - bump->uv[BT_U]) / bump->radius,
                     dv = (uv[BT_V] - bump->uv[BT_V]) / bump->radius;
        const double left = 1 - du * du - dv * dv, slope = -6 * left * left / bump->radius;
        if (left > 0)
            displace(point, bump->miss, left * left * left, (double[]){slope * du, slope * dv});
    }
}

static BtSurfacePoint point_in_fit(const BtResidual *residual, const size_t cell[2],
                                   const double uv[2])
{
    BtSurfacePoint point;
    point.at = bt_tensor_point(residual->spline, cell, uv, point.rate);
    apply_layer(&residual->in_fit, cell, uv[BT_V], &point);
    apply_bumps(residual->bumps->pdata[cell[BT_U]], uv, &point);
    return point;
}

BtSurfacePoint bt_residual_point(const BtResidual *residual, const size_t cell[2],
                                 const double uv[2])
{
    const BtSurfacePoint fitted = point_in_fit(residual, cell, uv);
    BtSurfacePoint point = bt_from_fit_space(&residual->net->space, fitted.at, fitted.rate);
    apply_layer(&residual->in_ship, cell, uv[BT_V], &point);
    return point;
}

static BtSurfacePoint sample_point(const BtResidual *residual, const BtFitSample *sample,
                                   bool in_ship)
{
    size_t cell[2];
    bt_tensor_cell(residual->spline, sample->uv, cell);
    return in_ship ? bt_residual_point(residual, cell, sample->uv)
                   : point_in_fit(residual, cell, sample->uv);
}

static BtXYZ station_miss(const BtResidual *residual, const BtFitSample *sample, bool in_ship)
{
    BtXYZ miss = bt_xyz_minus(in_ship ? sample->at : sample->target,
                              sample_point(residual, sample, in_ship).at);
    /* A straight strake that passes through its keel is clear of the voids below it. */
    if (sample->kind == BT_FIT_VOID)
        return (BtXYZ){0, in_ship || residual->net->x_is_u ? 0 : MIN(miss.y, 0), 0};
    if (!in_ship && miss.y < 0)
        miss.y *= sample->off_flat;
    return miss;
}

static void add_miss(GArray *misses, double v, BtXYZ miss)
{
    Miss *last = misses->len > 0 ? &g_array_index(misses, Miss, misses->len - 1) : NULL;
    if (last && v <= last->v)
        return;
    if (last)
        last->scale = 1 / (v - last->v);
    g_array_append_vals(misses, &(Miss){v, 0, miss}, 1);
}

static StationMisses measure_station(const BtResidual *residual, const GArray *samples,
                                     bool in_ship)
{
    const BtBasis *basis = residual->spline->basis[BT_V];
    StationMisses station = {g_array_new(false, false, sizeof(Miss)),
                             g_new(size_t, basis->cells->len)};
    const double rounding = ROUNDING * (in_ship ? residual->net->space.breadth : 1);
    for (size_t k = 0; k < samples->len; k++) {
        const BtFitSample *sample = bt_fit_sample_at(samples, k);
        if (sample->kind == BT_FIT_GUESS)
            continue;
        const BtXYZ miss = station_miss(residual, sample, in_ship);
        station.any |= bt_xyz_length(miss) > rounding;
        add_miss(station.misses, sample->uv[BT_V], miss);
    }
    if (station.misses->len == 0)
        add_miss(station.misses, 0, (BtXYZ){0});
    add_miss(station.misses, residual->net->girth, (BtXYZ){0});
    if (station.misses->len == 1)
        add_miss(station.misses, 2 * residual->net->girth, (BtXYZ){0});
    for (size_t j = 0, k = 0; j < basis->cells->len; j++) {
        while (k + 2 < station.misses->len &&
               g_array_index(station.misses, Miss, k + 1).v <= bt_basis_break(basis, j))
            k++;
        station.firsts[j] = k;
    }
    return station;
}

static void layer_clear(Layer *layer)
{
    for (size_t i = 0; layer->x && i < layer->x->len; i++) {
        g_array_unref(layer->stations[i].misses);
        g_free(layer->stations[i].firsts);
    }
    g_clear_pointer(&layer->stations, g_free);
    g_clear_pointer(&layer->bays, g_free);
    g_clear_pointer(&layer->x, g_array_unref);
}

/* All is NULL if nothing is missed. */
static Layer measure_layer(const BtResidual *residual, bool in_ship)
{
    const BtNet *net = residual->net;
    const BtBasis *along = residual->spline->basis[BT_U];
    Layer layer = {g_array_new(false, false, sizeof(double)),
                   g_new0(StationMisses, net->stations->len), g_new(size_t, along->cells->len)};
    bool any = false;
    for (size_t i = 0; i < net->stations->len; i++) {
        const BtNetStation *own = bt_net_station(net, i);
        g_array_append_vals(layer.x, in_ship ? &own->x : &own->u, 1);
        layer.stations[i] = measure_station(residual, own->samples, in_ship);
        any |= layer.stations[i].any;
    }
    for (size_t i = 0; i < along->cells->len; i++)
        layer.bays[i] = bt_net_bay_at(net, bt_basis_middle(along, i));
    if (!any)
        layer_clear(&layer);
    return layer;
}

/* Slides a loose sample to its nearest point on the surface as that now is, and returns the point.
 */
static BtSurfacePoint project(const BtResidual *residual, BtFitSample *sample)
{
    for (int step = 0; step < PROJECTION_STEPS; step++) {
        const BtSurfacePoint point = sample_point(residual, sample, false);
        bt_fit_sample_slide(residual->net, sample, bt_xyz_minus(sample->target, point.at),
                            point.rate, (double[]){sample->uv[BT_V] / 2, residual->net->girth});
    }
    return sample_point(residual, sample, false);
}

/* Adds a bump that takes the surface through a loose offset, or clear of an empty cell. */
static void add_bump(BtResidual *residual, BtFitSample sample)
{
    const BtNet *net = residual->net;
    const bool offset = sample.kind == BT_FIT_OFFSET;
    if (!offset && (sample.kind != BT_FIT_EMPTY_CELL || sample.margin > NEAR))
        return;
    /* A point of a parallel midbody may have moved in x, so the nearest is at another u. */
    sample.parallel = 0;
    const BtSurfacePoint point = project(residual, &sample);
    const double u = sample.uv[BT_U], v = sample.uv[BT_V];
    Bump bump = {{u, v}, 0, bt_xyz_minus(sample.target, point.at)};
    if (!offset) {
        /* With some to spare, since the cell need not lie exactly on the normal. */
        const BtXYZ normal = bt_fit_sample_normal(&sample, point.rate);
        bump.miss = bt_xyz_scaled(
            normal, 1.2 * MIN(bt_fit_sample_clearance(bump.miss, normal) - CLEARANCE, 0));
    }
    if (bt_xyz_length(bump.miss) < ROUNDING)
        return;
    bump.radius = bt_distance_to_offsets(net, &sample, MOST_RADIUS);
    /* The ends and a level deck are planes, which a bump must not bend. */
    const double to_end =
        MIN(u - bt_net_station(net, 0)->u, bt_net_station(net, net->stations->len - 1)->u - u);
    const double to_deck = isnan(net->deck) ? INFINITY : net->girth - v;
    bump.miss.x *= to_end > LEAST_RADIUS;
    bump.miss.z *= to_deck > LEAST_RADIUS;
    bump.radius = MIN(bump.radius, to_end > LEAST_RADIUS ? to_end : INFINITY);
    bump.radius = MIN(bump.radius, to_deck > LEAST_RADIUS ? to_deck : INFINITY);
    /* One much steeper than this would fold the surface. */
    bump.miss = bt_xyz_scaled(bump.miss, fmin(1, 0.3 * bump.radius / bt_xyz_length(bump.miss)));
    const GArray *breaks = residual->spline->basis[BT_U]->breaks;
    for (size_t i = bt_span_of(breaks, u - bump.radius);
         bump.radius > 0 && i <= bt_span_of(breaks, u + bump.radius); i++) {
        void **bumps = &residual->bumps->pdata[i];
        *bumps =
            g_array_append_val(*bumps ? *bumps : g_array_new(false, false, sizeof(Bump)), bump);
    }
}

BtResidual *bt_residual_new(const BtNet *net, const BtTensor *spline)
{
    BtResidual *residual = g_new(BtResidual, 1);
    *residual = (BtResidual){net, spline, .bumps = g_ptr_array_new()};
    g_ptr_array_set_size(residual->bumps, (int)spline->basis[BT_U]->cells->len);
    residual->in_fit = measure_layer(residual, false);
    for (size_t k = 0; k < PASSES * (size_t)net->loose->len; k++)
        add_bump(residual, *bt_fit_sample_at(net->loose, k % net->loose->len));
    residual->in_ship = measure_layer(residual, true);
    return residual;
}

void bt_residual_free(BtResidual *residual)
{
    if (!residual)
        return;
    layer_clear(&residual->in_fit);
    layer_clear(&residual->in_ship);
    for (size_t i = 0; i < residual->bumps->len; i++)
        if (residual->bumps->pdata[i])
            g_array_unref(residual->bumps->pdata[i]);
    g_ptr_array_unref(residual->bumps);
    g_free(residual);
}
