#include "core/loft/steps.h"

/* In u: stations this close are taken to be at one place. */
static const double TWINS = 1e-3 * BT_FITTED_LENGTH;

/* A step is at most this long in u, at least this steep, and this many times as steep as the bays
 * beside it. */
static const double LONGEST = 0.03 * BT_FITTED_LENGTH, LEAST_SLOPE = 1, CONTRAST = 5;

/* How steeply the deck, the greatest half-breadth or the keel changes over a bay. */
static double bay_slope(const BtNet *net, size_t bay, bool keel)
{
    double values[2][3] = {0};
    for (size_t side = 0; side < 2; side++) {
        const GArray *samples =
            bay < net->stations->len - 1 ? bt_net_station(net, bay + side)->samples : NULL;
        if (!samples || samples->len == 0)
            return 0;
        values[side][0] = bt_fit_sample_at(samples, samples->len - 1)->at.z;
        values[side][2] = values[side][0];
        for (size_t k = 0; k < samples->len; k++) {
            const BtFitSample *sample = bt_fit_sample_at(samples, k);
            values[side][1] = MAX(values[side][1], sample->at.y);
            values[side][2] =
                sample->at.y > 0 ? MIN(values[side][2], sample->at.z) : values[side][2];
        }
    }
    double most = 0;
    for (size_t k = 0; k < 2U + keel; k++)
        most = MAX(most, fabs(values[1][k] - values[0][k]));
    return most / (bt_net_station(net, bay + 1)->x - bt_net_station(net, bay)->x);
}

void bt_find_steps(BtNet *net)
{
    for (size_t i = 0; i + 1 < net->stations->len; i++) {
        BtNetStation *aft = bt_net_station(net, i);
        const GArray *end = bt_net_station(net, 0)->samples;
        /* The top of a raked transom is as wide as the station next to it, and much shallower. */
        const bool transom = i == 0 && end->len > 0 &&
                             bt_fit_sample_at(end, end->len - 1)->at.y > 0.5 * net->space.breadth;
        const bool keel = transom || aft[1].u - aft->u < TWINS;
        const double beside = MAX(bay_slope(net, i - 1, keel), bay_slope(net, i + 1, keel));
        aft->step = aft[1].u - aft->u < LONGEST &&
                    bay_slope(net, i, keel) > MAX(LEAST_SLOPE, CONTRAST * beside);
    }
    /* A third station that is just as close belongs to the same step. */
    for (size_t k = 0, n = net->stations->len - 1; k < 2 * n; k++) {
        const size_t i = k < n ? k : 2 * n - 1 - k;
        BtNetStation *aft = bt_net_station(net, i);
        aft->step |= aft[1].u - aft->u < TWINS && (aft[1].step || (i > 0 && aft[-1].step));
    }
}
