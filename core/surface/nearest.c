#include "core/surface/nearest.h"

/* A step that gains less than this share of the distance is the last. */
static const double LEAST_GAIN = 1e-3;

BtXYZ bt_surface_approach(const BtSurface *surface, BtLocation *location, BtXYZ target, int steps)
{
    BtSurfacePoint p = bt_surface_point(surface, location);
    for (double share = 1; steps > 0; steps--) {
        const BtXYZ miss = bt_xyz_minus(target, p.at), u = p.rate[BT_U], v = p.rate[BT_V];
        const double uu = bt_xyz_dot(u, u), uv = bt_xyz_dot(u, v), vv = bt_xyz_dot(v, v),
                     mu = bt_xyz_dot(miss, u), mv = bt_xyz_dot(miss, v), area = uu * vv - uv * uv;
        if (!(area > 0))
            break;
        const BtLocation next = bt_surface_locate(
            surface, location->body, location->uv[BT_U] + share * (mu * vv - mv * uv) / area,
            location->uv[BT_V] + share * (mv * uu - mu * uv) / area);
        const BtSurfacePoint q = bt_surface_point(surface, &next);
        const double gain = bt_xyz_length(miss) - bt_xyz_distance(q.at, target);
        if (gain > 0) {
            *location = next;
            p = q;
        }
        if (fabs(gain) <= LEAST_GAIN * bt_xyz_length(miss))
            break;
        share = gain > 0 ? 1 : share / 3;
    }
    return p.at;
}
