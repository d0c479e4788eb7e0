#include "core/loft/clearance.h"

/* A part of a station is nearly level if it runs out by this many times its rise. */
static const double LEVEL = 2;

/* A part of a station is thin if its half-breadths are less than this share of their spacing. */
static const double THIN = 0.25;

/* In the fit's coordinates: an empty cell further than this from any offset needs no watching. */
static const double NEAR_HULL = 0.4;

/* Across a thin keel or skeg, even a slight overshoot between two offsets would make a hole. */
static void guard_thin_parts(BtNet *net, const BtNetStation *station)
{
    for (size_t k = 0; k + 1 < station->samples->len; k++) {
        const BtFitSample *a = bt_fit_sample_at(station->samples, k), *b = a + 1;
        const double y = MIN(a->at.y, b->at.y), rise = b->at.z - a->at.z;
        if (y == 0 || MAX(a->at.y, b->at.y) > THIN * rise)
            continue;
        for (int third = 1; third < 3; third++) {
            BtFitSample sample = bt_net_sample(
                net, BT_FIT_INSIDE, (BtXYZ){a->at.x, 0.8 * y, a->at.z + rise * third / 3});
            sample.uv[BT_V] = a->uv[BT_V] + (b->uv[BT_V] - a->uv[BT_V]) * third / 3;
            sample.pinned[BT_U] = a->pinned[BT_U];
            sample.margin = INFINITY;
            g_array_append_val(net->loose, sample);
        }
    }
}

/* Whether a void is the table's next cell above or below an offset. */
static bool is_beside_offset(const GArray *samples, size_t index)
{
    bool beside = false;
    for (size_t side = 0; side < 2; side++) {
        size_t k = side ? index + 1 : index - 1;
        while (k < samples->len && bt_fit_sample_at(samples, k)->kind == BT_FIT_VOID &&
               !bt_fit_sample_at(samples, k)->in_table)
            k = side ? k + 1 : k - 1;
        beside |= k < samples->len && bt_fit_sample_at(samples, k)->kind == BT_FIT_OFFSET;
    }
    return beside;
}

/* Measures how deep each void is, and makes empty cells of those near the hull. */
static void measure_voids(BtNet *net, size_t index)
{
    const BtNetStation *station = bt_net_station(net, index);
    /* The fit closes such an end by itself. */
    const bool closed = bt_net_is_empty_end(net, index);
    for (size_t k = 0; k < station->samples->len; k++) {
        BtFitSample *sample = bt_fit_sample_at(station->samples, k);
        if (sample->kind != BT_FIT_VOID)
            continue;
        const double depth = bt_distance_to_offsets(net, sample, 1) * (1 - sample->reached);
        sample->depth = depth;
        sample->margin = 0.1 * depth;

        if (sample->in_table && (depth < NEAR_HULL || is_beside_offset(station->samples, k)) &&
            !closed) {
            BtFitSample cell = *sample;
            cell.kind = BT_FIT_EMPTY_CELL;
            cell.pinned[BT_V] = cell.at.z == net->deck && !is_beside_offset(station->samples, k);
            cell.pinned[BT_U] = index == 0 || index + 1 == net->stations->len;
            cell.margin = INFINITY;
            g_array_append_val(net->loose, cell);
        }
    }
}

/* Where a station runs nearly level from one waterline to the next, a slight dip would take it back
 * across the first, far outboard of the offset or empty cell there. */
static void guard_level_parts(BtNet *net, const BtNetStation *station)
{
    static const double SHARES[] = {0.08, 0.2, 0.4, 0.7};
    for (size_t k = 0; k + 1 < station->samples->len; k++) {
        const BtFitSample *a = bt_fit_sample_at(station->samples, k), *b = a + 1;
        const BtFitSample *narrow = a->at.y < b->at.y ? a : b, *wide = narrow == a ? b : a;
        const double width = wide->at.y - narrow->at.y;
        if (!a->in_table || !b->in_table || width < LEVEL * (b->at.z - a->at.z) ||
            narrow->at.z == net->floor)
            continue;
        for (size_t i = 0; i < G_N_ELEMENTS(SHARES); i++) {
            /* Less than any fair station rises, and enough to keep it clear between these points.
             */
            const double rise = 0.2 * SHARES[i] * SHARES[i] * (wide->at.z - narrow->at.z);
            BtFitSample cell = bt_net_sample(
                net, BT_FIT_EMPTY_CELL,
                (BtXYZ){a->at.x, narrow->at.y + SHARES[i] * width, narrow->at.z + rise});
            cell.uv[BT_V] = narrow->uv[BT_V] + SHARES[i] * (wide->uv[BT_V] - narrow->uv[BT_V]);
            cell.pinned[BT_U] = wide->pinned[BT_U];
            cell.margin = INFINITY;
            g_array_append_val(net->loose, cell);
        }
    }
}

void bt_add_limits(BtNet *net)
{
    for (size_t i = 0; i < net->stations->len; i++) {
        measure_voids(net, i);
        guard_thin_parts(net, bt_net_station(net, i));
        guard_level_parts(net, bt_net_station(net, i));
    }
}
