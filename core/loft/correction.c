#include "core/loft/correction.h"

#include "core/math/smoothstep.h"

static void correction_clear(void *data)
{
    BtLineCorrection *correction = data;
    g_array_unref(correction->shift);
    g_array_unref(correction->centre);
}

GArray *bt_line_corrections_new(void)
{
    GArray *corrections = g_array_new(false, false, sizeof(BtLineCorrection));
    g_array_set_clear_func(corrections, correction_clear);
    return corrections;
}

void bt_line_corrections_apply(const GArray *corrections, double v, BtSurfacePoint *point)
{
    /* By BtCoordinate. Each correction sees the point as it was before any of them. */
    const double at[] = {point->at.x, point->at.y, point->at.z, v};
    const double rates[2][4] = {{point->rate[0].x, point->rate[0].y, point->rate[0].z, 0},
                                {point->rate[1].x, point->rate[1].y, point->rate[1].z, 1}};
    for (size_t k = 0; k < corrections->len; k++) {
        const BtLineCorrection *c = &g_array_index(corrections, BtLineCorrection, k);
        const double along = at[c->along], off = at[c->across] - bt_pieces_value(c->centre, along);
        const double reach = off < 0 ? -c->reach[0] : c->reach[1],
                     fade = 1 - bt_smoothstep(off / reach);
        if (fade == 0)
            continue;
        const double shift = bt_pieces_value(c->shift, along);
        const double across_slope = -shift * bt_smoothstep_slope(off / reach) / reach;
        const double along_slope = fade * bt_pieces_slope(c->shift, along, true) -
                                   across_slope * bt_pieces_slope(c->centre, along, true);
        const BtXYZ direction = {0, c->moved == BT_COORDINATE_Y, c->moved == BT_COORDINATE_Z};
        point->at = bt_xyz_along(point->at, fade * shift, direction);
        for (BtDirection d = BT_U; d <= BT_V; d++)
            point->rate[d] = bt_xyz_along(
                point->rate[d],
                along_slope * rates[d][c->along] + across_slope * rates[d][c->across], direction);
    }
}
