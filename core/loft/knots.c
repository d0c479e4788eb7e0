#include "core/loft/knots.h"

/* Cells round the girth, for each offset on a station, and their limits. The time grows with the
 * cube of their number. What the spline cannot follow is left to the local corrections. */
static const double CELLS_PER_OFFSET = 1.7, LEAST_CELLS = 24, MOST_CELLS = 30, COARSE_CELLS = 14;

/* A station nearer to the last than this share of the mean spacing gets no knot, since a step
 * between the two would swing the spline on either side. */
static const double TWIN = 0.02;

/* The fewest cells along a hull. */
enum { LEAST_CELLS_ALONG = 16 };

/* A spline that is held on one side of a station needs more cells to turn in on the other. */
void bt_count_cells(BtNet *net)
{
    const size_t n = net->stations->len - 1;
    const double length = bt_net_station(net, n)->u - bt_net_station(net, 0)->u;
    for (size_t i = 0; i < n; i++) {
        BtNetStation *aft = bt_net_station(net, i);
        bool turns = aft->parallel < 1 && ((i > 0 && aft[-1].parallel > 0) || aft[1].parallel > 0);
        for (size_t k = 0; k < net->parallel_lines->len; k++) {
            const double *parallel =
                g_array_index(net->parallel_lines, BtParallelLine, k).parallel + i;
            turns |=
                parallel[0] < 1 && ((i > 0 && parallel[-1] > 0) || (i + 1 < n && parallel[1] > 0));
        }
        for (size_t j = 0; j < net->knuckles->len; j++)
            turns |= bt_net_knuckle(net, j)->sharp[i] != bt_net_knuckle(net, j)->sharp[i + 1];
        const size_t even = (size_t)ceil(LEAST_CELLS_ALONG * (aft[1].u - aft->u) / length - 0.01);
        aft->cells = MAX(MAX(aft->cells, even), turns ? 2U : 1U);
    }
}

static BtBasis *along_basis(const BtNet *net, bool coarse)
{
    const size_t n = net->stations->len;
    const double first = bt_net_station(net, 0)->u, last = bt_net_station(net, n - 1)->u;
    const double least = TWIN * (last - first) / (double)(n - 1);
    BtBasis *basis = bt_basis_new(first);
    g_autoptr(GArray) ends = g_array_new(false, false, sizeof(double));
    double from = first;
    for (size_t i = 1; i < n; i++) {
        const BtNetStation *station = bt_net_station(net, i);
        if (station[-1].step) {
            bt_basis_add_linear(basis, station->u);
            from = station->u;
            continue;
        }
        if (i + 1 < n && !station->step && MIN(station->u - from, last - station->u) < least)
            continue;
        const size_t cells = coarse ? MIN(station[-1].cells, 3) : station[-1].cells;
        for (size_t k = 1; k < cells; k++)
            g_array_append_vals(
                ends, &(double){from + (station->u - from) * (double)k / (double)cells}, 1);
        g_array_append_val(ends, station->u);
        from = station->u;
        if (i + 1 == n || !isnan(station->corner[0])) {
            bt_basis_add_cubic(basis, (const double *)ends->data, ends->len);
            g_array_set_size(ends, 0);
        }
    }
    return basis;
}

/* The most offsets that any station has between a strake's edges, off the centreline. */
static size_t inner_offsets(const BtNet *net, size_t strake)
{
    const double from = bt_net_strake_edge(net, strake), to = bt_net_strake_edge(net, strake + 1);
    size_t most = 0;
    for (size_t i = 0; i < net->stations->len; i++) {
        const GArray *samples = bt_net_station(net, i)->samples;
        size_t n = 0;
        for (size_t k = 0; k < samples->len; k++) {
            const BtFitSample *sample = bt_fit_sample_at(samples, k);
            n += sample->kind == BT_FIT_OFFSET && sample->at.y > 0 && sample->first_v > from &&
                 sample->first_v < to;
        }
        most = MAX(most, n);
    }
    return most;
}

bool bt_strake_is_straight(const BtNet *net, size_t strake)
{
    for (size_t i = 0; strake == 0 && i < net->stations->len; i++)
        if (bt_net_station(net, i)->bottom == BT_BOTTOM_ROUND)
            return false;
    return inner_offsets(net, strake) == 0;
}

static BtBasis *girth_basis(const BtNet *net, bool coarse)
{
    const size_t strakes = net->knuckles->len + 1;
    double offsets = 0;
    for (size_t strake = 0; strake < strakes; strake++)
        offsets += (double)inner_offsets(net, strake) + 1;
    const double total =
        coarse ? COARSE_CELLS : CLAMP(CELLS_PER_OFFSET * offsets, LEAST_CELLS, MOST_CELLS);
    BtBasis *basis = bt_basis_new(0);
    for (size_t strake = 0; strake < strakes; strake++) {
        const double from = bt_net_strake_edge(net, strake),
                     to = bt_net_strake_edge(net, strake + 1);
        if (bt_strake_is_straight(net, strake)) {
            bt_basis_add_linear(basis, to);
            continue;
        }
        /* By its offsets rather than its width, so that the number does not change in an edit. */
        const size_t n = (size_t)ceil(total * ((double)inner_offsets(net, strake) + 1) / offsets);
        g_autofree double *ends = g_new(double, n);
        for (size_t k = 0; k < n; k++)
            ends[k] = k + 1 == n ? to : from + (to - from) * (double)(k + 1) / (double)n;
        bt_basis_add_cubic(basis, ends, n);
    }
    return basis;
}

BtTensor *bt_net_spline(const BtNet *net, bool coarse)
{
    return bt_tensor_new(along_basis(net, coarse), girth_basis(net, coarse));
}
