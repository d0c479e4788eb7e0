#include "core/loft/edges.h"

/* In half-breadths: an end that the hull should reach is moved out by this much, which is more than
 * the fit misses it by, and is then cut back to the centreplane. */
static const double REACH = 3e-4;

/* In the fit's coordinates: how far above a floor the inner controls are kept. Over a flat of
 * bottom z is a square root, so more of it is as little. */
static const double LEAST_HEIGHT = 2e-4, LEAST_ROOT = 3e-3;

/* Keeps each control at least a little short of the ends, so that only the edges reach their
 * planes. */
static void keep_within_ends(BtTensor *spline)
{
    const GArray *places = spline->basis[BT_U]->places;
    const size_t row = spline->basis[BT_V]->n;
    const double aft = g_array_index(places, double, 0),
                 fore = g_array_index(places, double, places->len - 1);
    for (size_t k = 0; k < places->len * row; k++) {
        const double u = g_array_index(places, double, k / row);
        spline->controls[k].x =
            CLAMP(spline->controls[k].x, aft + 0.1 * (u - aft), fore - 0.1 * (fore - u));
    }
}

/* A round top that closes on the highest waterline must not rise above it on the way. */
static void keep_below_deck(const BtNet *net, BtTensor *spline)
{
    double deck = net->deck;
    for (size_t i = 0; i < net->stations->len; i++)
        for (size_t k = 0; k < bt_net_station(net, i)->samples->len; k++)
            deck = bt_fit_sample_at(bt_net_station(net, i)->samples, k)->at.z > deck ? NAN : deck;
    const double top = bt_to_fit_space(&net->space, (BtXYZ){0, 0, deck}).z;
    for (size_t k = 0; !isnan(deck) && k < bt_tensor_size(spline); k++)
        spline->controls[k].z = MIN(spline->controls[k].z, top);
}

/* The surface must rise from a floor at once, or the floor would be wider than its offsets say. */
static void keep_above_floor(const BtNet *net, BtTensor *spline)
{
    const GArray *places = spline->basis[BT_V]->places;
    const size_t row = spline->basis[BT_V]->n;
    for (size_t k = 0; !isnan(net->floor) && k < bt_tensor_size(spline); k++) {
        const double v = k % row < places->len ? g_array_index(places, double, k % row) : 0;
        spline->controls[k].z =
            MAX(spline->controls[k].z,
                MIN(v / 20, net->space.flat_of_bottom ? LEAST_ROOT : LEAST_HEIGHT));
    }
}

static void close_empty_end(const BtNet *net, BtTensor *spline, BtSide side)
{
    const size_t index = side == BT_AFT ? 0 : net->stations->len - 1, row = spline->basis[BT_V]->n;
    if (!bt_net_is_empty_end(net, index))
        return;
    const GArray *samples = bt_net_station(net, index)->samples;
    double reached = 0;
    for (size_t k = 0; k < samples->len; k++)
        reached = MAX(reached, bt_fit_sample_at(samples, k)->reached);
    const double centre = bt_to_fit_space(&net->space, (BtXYZ){0}).y;
    BtXYZ *edge =
        spline->controls + (side == BT_AFT ? 0 : (spline->basis[BT_U]->places->len - 1) * row);
    for (size_t j = 0; j < row; j++)
        edge[j].y = MIN(edge[j].y + reached * REACH, centre);
}

void bt_keep_within_edges(const BtNet *net, BtTensor *spline)
{
    keep_within_ends(spline);
    keep_below_deck(net, spline);
    if (!net->by_height)
        keep_above_floor(net, spline);
    close_empty_end(net, spline, BT_AFT);
    close_empty_end(net, spline, BT_FORE);
}
