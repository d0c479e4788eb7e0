#include "core/loft/residual.h"

#include "core/math/smoothstep.h"
#include "core/math/subdivide.h"

/* In u and v: the furthest that the miss of a sample between stations is spread. */
static const double MOST_RADIUS = 0.15;

/* As a share of the half-breadth: a miss that is only rounding error. */
static const double ROUNDING = 1e-13;

/* In the fit's coordinates: how far an empty cell is kept outside, and beyond what margin it needs
 * no checking. */
static const double CLEARANCE = 1e-6, NEAR = 0.05;

/* One bump may undo part of another, so each loose sample is visited more than once. */
enum { PASSES = 3, PROJECTION_STEPS = 4 };

typedef struct {
    GArray *v;      /* of double: two or more, ascending */
    GArray *misses; /* of BtXYZ */
} StationMisses;

/* The misses on every station, in the fit's coordinates or in the ship's. */
typedef struct {
    GArray *x; /* of double */
    StationMisses *stations;
    double largest;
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
    GArray *bumps; /* of Bump, by ascending u */
};

/* Adds `amount` times a weight whose derivatives in u and v are `rates`. */
static void displace(BtSurfacePoint *point, BtXYZ amount, double weight, const double rates[2])
{
    point->at = bt_xyz_along(point->at, weight, amount);
    for (BtDirection d = BT_U; d <= BT_V; d++)
        point->rate[d] = bt_xyz_along(point->rate[d], rates[d], amount);
}

/* Blends in x and not in u, since the samples of a station share only their x. */
static void apply_layer(const Layer *layer, double v, BtSurfacePoint *point)
{
    if (layer->largest <= ROUNDING)
        return;
    const size_t bay = bt_span_of(layer->x, point->at.x);
    const double *x = &g_array_index(layer->x, double, bay),
                 t = (point->at.x - x[0]) / (x[1] - x[0]);
    const double forward = bt_smoothstep(t), slope = bt_smoothstep_slope(t) / (x[1] - x[0]);
    const double rates[2] = {slope * point->rate[BT_U].x, slope * point->rate[BT_V].x};
    for (size_t side = 0; side < 2; side++) {
        const StationMisses *station = &layer->stations[bay + side];
        const size_t k = bt_span_of(station->v, v);
        const double *ends = &g_array_index(station->v, double, k),
                     s = (v - ends[0]) / (ends[1] - ends[0]);
        const BtXYZ *misses = &g_array_index(station->misses, BtXYZ, k);
        const BtXYZ change = bt_xyz_minus(misses[1], misses[0]);
        const double weight = side ? forward : 1 - forward, sign = side ? 1 : -1;
        displace(point, bt_xyz_along(misses[0], bt_smoothstep(s), change), weight,
                 (double[]){sign * rates[BT_U], sign * rates[BT_V]});
        point->rate[BT_V] = bt_xyz_along(
            point->rate[BT_V], weight * bt_smoothstep_slope(s) / (ends[1] - ends[0]), change);
    }
}

static void apply_bumps(const GArray *all, const double uv[2], BtSurfacePoint *point)
{
    const Bump *bumps = (const Bump *)all->data;
    for (size_t k = 0; k < all->len && bumps[k].uv[BT_U] < uv[BT_U] + MOST_RADIUS; k++) {
        const Bump *bump = &bumps[k];
        if (fabs(uv[BT_U] - bump->uv[BT_U]) >= bump->radius)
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
    apply_layer(&residual->in_fit, uv[BT_V], &point);
    apply_bumps(residual->bumps, uv, &point);
    return point;
}

BtSurfacePoint bt_residual_point(const BtResidual *residual, const size_t cell[2],
                                 const double uv[2])
{
    const BtSurfacePoint fitted = point_in_fit(residual, cell, uv);
    BtSurfacePoint point = bt_from_fit_space(&residual->net->space, fitted.at, fitted.rate);
    apply_layer(&residual->in_ship, uv[BT_V], &point);
    return point;
}

static BtSurfacePoint sample_point(const BtResidual *residual, const BtSample *sample, bool in_ship)
{
    size_t cell[2];
    bt_tensor_cell(residual->spline, sample->uv, cell);
    return in_ship ? bt_residual_point(residual, cell, sample->uv)
                   : point_in_fit(residual, cell, sample->uv);
}

static BtXYZ station_miss(const BtResidual *residual, const BtSample *sample, bool in_ship)
{
    BtXYZ miss = bt_xyz_minus(in_ship ? sample->at : sample->target,
                              sample_point(residual, sample, in_ship).at);
    if (sample->kind == BT_SAMPLE_VOID && in_ship)
        return (BtXYZ){0};
    if (sample->kind == BT_SAMPLE_VOID)
        return (BtXYZ){sample->contact * miss.x, miss.y * (miss.y > 0 ? sample->contact : 1),
                       sample->contact * miss.z};
    if (!in_ship && miss.y < 0)
        miss.y *= bt_clear_of_side(&residual->net->space, sample->at.y);
    return miss;
}

static void add_miss(StationMisses *station, double v, BtXYZ miss)
{
    if (station->v->len > 0 && v <= g_array_index(station->v, double, station->v->len - 1))
        return;
    g_array_append_val(station->v, v);
    g_array_append_val(station->misses, miss);
}

static Layer measure_layer(const BtResidual *residual, bool in_ship)
{
    const BtNet *net = residual->net;
    Layer layer = {g_array_new(false, false, sizeof(double)),
                   g_new(StationMisses, net->stations->len)};
    for (size_t i = 0; i < net->stations->len; i++) {
        const BtNetStation *own = bt_net_station(net, i);
        g_array_append_vals(layer.x, in_ship ? &own->x : &own->u, 1);
        StationMisses *station = &layer.stations[i];
        *station = (StationMisses){g_array_new(false, false, sizeof(double)),
                                   g_array_new(false, false, sizeof(BtXYZ))};
        for (size_t k = 0; k < own->samples->len; k++) {
            const BtSample *sample = bt_sample_at(own->samples, k);
            if (sample->kind == BT_SAMPLE_GUESS)
                continue;
            const BtXYZ miss = station_miss(residual, sample, in_ship);
            layer.largest =
                MAX(layer.largest, bt_xyz_length(miss) / (in_ship ? net->space.breadth : 1));
            add_miss(station, sample->uv[BT_V], miss);
        }
        if (station->v->len == 0)
            add_miss(station, 0, (BtXYZ){0});
        add_miss(station, net->girth, (BtXYZ){0});
    }
    return layer;
}

static void layer_clear(Layer *layer)
{
    for (size_t i = 0; i < layer->x->len; i++) {
        g_array_unref(layer->stations[i].v);
        g_array_unref(layer->stations[i].misses);
    }
    g_free(layer->stations);
    g_array_unref(layer->x);
}

/* Slides a loose sample to its nearest point on the surface as that now is, and returns the point.
 */
static BtSurfacePoint project(const BtResidual *residual, BtSample *sample)
{
    for (int step = 0; step < PROJECTION_STEPS; step++) {
        const BtSurfacePoint point = sample_point(residual, sample, false);
        bt_sample_slide(residual->net, sample, bt_xyz_minus(sample->target, point.at), point.rate,
                        (double[]){0, residual->net->girth});
    }
    return sample_point(residual, sample, false);
}

/* Adds a bump that takes the surface through a loose offset, or clear of an empty cell. */
static void add_bump(BtResidual *residual, BtSample sample)
{
    const BtNet *net = residual->net;
    const bool offset = sample.kind == BT_SAMPLE_OFFSET;
    if (!offset && (sample.kind != BT_SAMPLE_EMPTY_CELL || sample.margin > NEAR))
        return;
    const BtSurfacePoint point = project(residual, &sample);
    const double u = sample.uv[BT_U], v = sample.uv[BT_V];
    Bump bump = {{u, v}, 0, bt_xyz_minus(sample.target, point.at)};
    if (!offset) {
        /* With some to spare, since the cell need not lie exactly on the normal. */
        const BtXYZ normal = bt_sample_normal(&sample, point.rate);
        bump.miss =
            bt_xyz_scaled(normal, 1.2 * MIN(bt_sample_clearance(bump.miss, normal) - CLEARANCE, 0));
    }
    if (bt_xyz_length(bump.miss) < ROUNDING)
        return;
    bump.radius = bt_distance_to_offsets(net, &sample, MOST_RADIUS);
    /* The ends and a level deck are planes, which a bump must not bend. */
    const double to_end =
        MIN(u - bt_net_station(net, 0)->u, bt_net_station(net, net->stations->len - 1)->u - u);
    const double to_deck = isnan(net->deck) ? INFINITY : net->girth - v;
    bump.miss.x *= to_end > 0;
    bump.miss.z *= to_deck > 0;
    bump.radius =
        MIN(bump.radius, MIN(to_end > 0 ? to_end : INFINITY, to_deck > 0 ? to_deck : INFINITY));
    /* One much steeper than this would fold the surface. */
    bump.miss = bt_xyz_scaled(bump.miss, fmin(1, 0.3 * bump.radius / bt_xyz_length(bump.miss)));
    guint place = 0;
    while (place < residual->bumps->len && g_array_index(residual->bumps, Bump, place).uv[BT_U] < u)
        place++;
    if (bump.radius > 0)
        g_array_insert_val(residual->bumps, place, bump);
}

BtResidual *bt_residual_new(const BtNet *net, const BtTensor *spline)
{
    BtResidual *residual = g_new(BtResidual, 1);
    *residual = (BtResidual){net, spline, .bumps = g_array_new(false, false, sizeof(Bump))};
    residual->in_fit = measure_layer(residual, false);
    for (size_t k = 0; k < PASSES * (size_t)net->loose->len; k++)
        add_bump(residual, *bt_sample_at(net->loose, k % net->loose->len));
    residual->in_ship = measure_layer(residual, true);
    return residual;
}

void bt_residual_free(BtResidual *residual)
{
    if (!residual)
        return;
    layer_clear(&residual->in_fit);
    layer_clear(&residual->in_ship);
    g_array_unref(residual->bumps);
    g_free(residual);
}
