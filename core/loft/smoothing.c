/* The loft's fit, with each offset weighted by the inverse of its variance along the normal. Where
 * the misses around an offset come out larger than noise would make them, the hull has a real
 * feature, and the offset is moved by only a part of its own. */
#include "core/loft/smoothing.h"

#include "core/loft/fit.h"

/* An offset's weight, times its variance. Less smooths harder. */
static const double WEIGHT = 0.3;

/* In u and v: the spacing of the grid on which misses are averaged. */
static const double REACH = 0.4;

/* A coordinate whose squared share of the normal is below this hardly moves the surface, and so is
 * hardly changed. */
static const double GRAZING = 0.02;

typedef struct {
    BtFitSample *sample;
    BtNoisyPoint *point;

    double variance; /* along the normal, in the fit's coordinates */
    double misfit;   /* the square of its miss, over that */
} NoisySample;

static guint hash_place(const void *key)
{
    const BtXYZ *at = key;
    const double mixed = at->x + G_PI * at->y + G_E * at->z + 0.0;
    return g_double_hash(&mixed);
}

static gboolean same_place(const void *a, const void *b)
{
    return bt_xyz_distance(*(const BtXYZ *)a, *(const BtXYZ *)b) == 0;
}

static double normal_variance(const BtNet *net, const BtTensor *spline, const NoisySample *own)
{
    BtXYZ rates[2];
    bt_tensor_at(spline, own->sample->uv, rates);
    const BtXYZ normal = bt_unit_normal(rates), at = own->point->at, s = own->point->noise;
    const BtXYZ span = bt_xyz_minus(bt_to_fit_space(&net->space, bt_xyz_along(at, 0.5, s)),
                                    bt_to_fit_space(&net->space, bt_xyz_along(at, -0.5, s)));
    return pow(normal.x * span.x, 2) + pow(normal.y * span.y, 2) + pow(normal.z * span.z, 2);
}

static GArray *find_noisy_samples(BtNet *net, const BtTensor *spline, GHashTable *by_place)
{
    GArray *noisy = g_array_new(false, false, sizeof(NoisySample));
    for (size_t i = 0; i <= net->stations->len; i++) {
        const GArray *samples =
            i < net->stations->len ? bt_net_station(net, i)->samples : net->loose;
        for (size_t k = 0; k < samples->len; k++) {
            BtFitSample *sample = bt_fit_sample_at(samples, k);
            NoisySample own = {sample, g_hash_table_lookup(by_place, &sample->at)};
            if (sample->kind != BT_FIT_OFFSET || !own.point || sample->off_flat < 1)
                continue;
            own.variance = normal_variance(net, spline, &own);
            if (own.variance > 0)
                g_array_append_val(noisy, own);
        }
    }
    return noisy;
}

static void set_move(const BtNet *net, const BtTensor *spline, NoisySample *own)
{
    BtXYZ rates[2];
    const BtXYZ at = bt_tensor_at(spline, own->sample->uv, rates);
    own->misfit = pow(bt_xyz_dot(bt_unit_normal(rates), bt_xyz_minus(at, own->sample->target)), 2) /
                  own->variance;
    const BtSurfacePoint on = bt_from_fit_space(&net->space, at, rates);
    const BtXYZ n = bt_unit_normal(on.rate), s = own->point->noise;
    const BtXYZ way = {s.x * s.x * n.x, s.y * s.y * n.y, s.z * s.z * n.z};
    const double gap = bt_xyz_dot(n, bt_xyz_minus(on.at, own->point->at));
    own->point->move = bt_xyz_scaled(way, gap / (bt_xyz_dot(way, n) + GRAZING * bt_xyz_dot(s, s)));
}

/* Writes the four nodes of the grid round a sample, and the share that it has in each. */
static void find_nodes(const NoisySample *own, double first_u, size_t columns, size_t nodes[4],
                       double shares[4])
{
    const double u = MAX(own->sample->uv[BT_U] - first_u, 0) / REACH,
                 v = MAX(own->sample->uv[BT_V], 0) / REACH;
    for (size_t k = 0; k < 4; k++) {
        nodes[k] = ((size_t)u + k / 2) * columns + (size_t)v + k % 2;
        shares[k] =
            (k / 2 ? u - floor(u) : 1 - u + floor(u)) * (k % 2 ? v - floor(v) : 1 - v + floor(v));
    }
}

static void reduce_moves_at_features(const GArray *noisy)
{
    const NoisySample *all = (const NoisySample *)noisy->data;
    double u[2] = {0, 0}, v = 0, shares[4];
    for (size_t k = 0; k < noisy->len; k++) {
        u[0] = MIN(u[0], all[k].sample->uv[BT_U]);
        u[1] = MAX(u[1], all[k].sample->uv[BT_U]);
        v = MAX(v, all[k].sample->uv[BT_V]);
    }
    size_t nodes[4];
    const size_t columns = (size_t)(v / REACH) + 2,
                 n = ((size_t)((u[1] - u[0]) / REACH) + 2) * columns;
    g_autofree double *sums = g_new0(double, 2 * n);
    for (size_t k = 0; k < noisy->len; k++) {
        find_nodes(&all[k], u[0], columns, nodes, shares);
        for (size_t c = 0; c < 4; c++) {
            sums[nodes[c]] += shares[c] * all[k].misfit;
            sums[n + nodes[c]] += shares[c];
        }
    }
    for (size_t k = 0; k < noisy->len; k++) {
        find_nodes(&all[k], u[0], columns, nodes, shares);
        double misfit = 0, count = 0;
        for (size_t c = 0; c < 4; c++) {
            misfit += shares[c] * sums[nodes[c]];
            count += shares[c] * sums[n + nodes[c]];
        }
        all[k].point->move = bt_xyz_scaled(all[k].point->move, count / (count + misfit));
    }
}

void bt_smooth_fit(BtKeptFit *fit, BtNoisyPoint *points, size_t n)
{
    g_autoptr(GHashTable) by_place = g_hash_table_new(hash_place, same_place);
    for (size_t k = 0; k < n; k++)
        g_hash_table_insert(by_place, &points[k].at, &points[k]);
    BtNet *net = fit->net;
    const BtTensor *exact = fit->spline;
    g_autoptr(GArray) noisy = find_noisy_samples(net, exact, by_place);
    for (size_t k = 0; k < noisy->len; k++)
        g_array_index(noisy, NoisySample, k).sample->weight =
            WEIGHT / g_array_index(noisy, NoisySample, k).variance;
    g_autoptr(BtTensor) fairer = bt_fit_again(net, exact);
    for (size_t k = 0; k < noisy->len; k++)
        set_move(net, fairer, &g_array_index(noisy, NoisySample, k));
    reduce_moves_at_features(noisy);
}
