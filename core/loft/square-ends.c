#include "core/loft/square-ends.h"

#include "core/math/smoothstep.h"
#include "core/math/subdivide.h"

/* In u: how far beyond a square end the stations are moved. */
static const double REACH = 0.15 * BT_FITTED_LENGTH;

/* The index of the offset that starts the station's last run on the centreline; 0 if none does. */
static size_t last_keel(const GArray *samples)
{
    size_t keel = 0;
    for (size_t k = 1; k + 1 < samples->len; k++) {
        const BtFitSample *s = bt_fit_sample_at(samples, k);
        if (s->kind == BT_FIT_OFFSET && s->at.y == 0 && s[-1].at.y == 0 && s[1].at.y > 0)
            keel = k;
    }
    return keel;
}

/* The offset that closes the hull below the station's last keel; NULL if it has none there. */
static const BtFitSample *top_of_bulb(const GArray *samples)
{
    for (size_t k = last_keel(samples); k-- > 0;)
        if (bt_fit_sample_at(samples, k)->at.y > 0)
            return bt_fit_sample_at(samples, k + 1);
    return NULL;
}

/* Whether a station is one run, and lies wholly above the bulb that the `model` has. */
static bool is_above_bulb(const GArray *samples, const GArray *model)
{
    const size_t keel = last_keel(samples);
    const BtFitSample *top = top_of_bulb(model);
    return top && keel > 0 && !top_of_bulb(samples) &&
           bt_fit_sample_at(samples, keel)->at.z > top->at.z;
}

/* The v at which a station first reaches a share of the height of its sample `keel`. */
static double v_below(const GArray *samples, size_t keel, double share)
{
    const BtFitSample *s = bt_fit_sample_at(samples, 0);
    const double z = s->at.z + share * (s[keel].at.z - s->at.z);
    size_t k = 1;
    while (k < keel && s[k].at.z < z)
        k++;
    const double t = fmin(fmax((z - s[k - 1].at.z) / (s[k].at.z - s[k - 1].at.z), 0), 1);
    return s[k - 1].uv[BT_V] + t * (s[k].uv[BT_V] - s[k - 1].uv[BT_V]);
}

static void align(const GArray *samples, const GArray *model, double weight)
{
    const size_t keel = last_keel(samples), model_keel = last_keel(model);
    BtFitSample *s = bt_fit_sample_at(samples, 0);
    const double from = s[keel].uv[BT_V], to = bt_fit_sample_at(model, model_keel)->uv[BT_V];
    for (size_t k = 1; k + 1 < samples->len; k++) {
        const double v =
            k < keel ? v_below(model, model_keel, (s[k].at.z - s->at.z) / (s[keel].at.z - s->at.z))
                     : to + (1 - to) * (s[k].uv[BT_V] - from) / (1 - from);
        s[k].uv[BT_V] += weight * (v - s[k].uv[BT_V]);
    }
}

void bt_align_square_ends(BtNet *net)
{
    const size_t n = net->stations->len;
    for (size_t k = 0; k < 2 * (n - 1); k++) {
        const size_t bay = k / 2, forward = k % 2;
        if (!bt_net_station(net, bay)->step)
            continue;
        const BtNetStation *bulb = bt_net_station(net, bay + !forward),
                           *next = bt_net_station(net, bay + forward);
        for (size_t i = bay + forward; i < n; i = forward ? i + 1 : i - 1) {
            const BtNetStation *station = bt_net_station(net, i);
            const double weight = 1 - bt_smoothstep(fabs(station->u - next->u) / REACH);
            if (weight == 0 || !is_above_bulb(station->samples, bulb->samples))
                break;
            align(station->samples, bulb->samples, weight);
        }
    }
}

/* Changes only controls that have no part in the hull of the station without the bulb. */
void bt_level_square_ends(const BtNet *net, BtTensor *spline)
{
    const BtBasis *u = spline->basis[BT_U], *v = spline->basis[BT_V];
    for (size_t i = 0; i + 1 < net->stations->len; i++) {
        const BtNetStation *aft = bt_net_station(net, i);
        if (!aft->step)
            continue;
        const bool forward = top_of_bulb(aft[1].samples) != NULL;
        const GArray *plain = aft[!forward].samples;
        if (!is_above_bulb(plain, aft[forward].samples))
            continue;
        const double top = top_of_bulb(aft[forward].samples)->uv[BT_V];
        const double keel = bt_fit_sample_at(plain, last_keel(plain))->uv[BT_V];
        const size_t n = MIN(bt_basis_cell(v, bt_span_of(v->breaks, top))->first + 4,
                             bt_basis_cell(v, bt_span_of(v->breaks, keel))->first);
        BtXYZ *controls = spline->controls + bt_span_of(u->places, (aft->u + aft[1].u) / 2) * v->n;
        for (size_t j = 0; j < n; j++)
            controls[!forward * v->n + j].z = controls[forward * v->n + j].z;
    }
}
