#include "core/mesh/polygon.h"

#include <stdbool.h>

/* Twice the area of a triangle, positive if it is anticlockwise in y and z. */
static double turn(BtXYZ a, BtXYZ b, BtXYZ c)
{
    return (b.y - a.y) * (c.z - a.z) - (b.z - a.z) * (c.y - a.y);
}

typedef struct {
    const BtXYZ *corners;
    size_t *before, *after; /* the corners that are left, as a ring */
    double sense;           /* 1 if the polygon is anticlockwise, else -1 */
} Ring;

/* How well shaped the triangle at a corner is, from 0 to 1. Negative if it cannot be cut off: its
 * corner is not convex, or another corner lies in it. */
static double ear_quality(const Ring *ring, size_t k)
{
    const BtXYZ a = ring->corners[ring->before[k]], b = ring->corners[k],
                c = ring->corners[ring->after[k]];
    const double sides[] = {bt_xyz_distance(a, b), bt_xyz_distance(b, c), bt_xyz_distance(c, a)};
    const double longest = MAX(MAX(sides[0], sides[1]), sides[2]);
    if (MIN(sides[0], sides[1]) <= 1e-9 * longest)
        return 1;
    const double area = ring->sense * turn(a, b, c), margin = 1e-12 * longest * longest;
    if (area <= margin)
        return -1;
    for (size_t j = ring->after[ring->after[k]]; j != ring->before[k]; j = ring->after[j]) {
        const BtXYZ p = ring->corners[j];
        if (ring->sense * turn(a, b, p) > margin && ring->sense * turn(b, c, p) > margin &&
            ring->sense * turn(c, a, p) > -margin)
            return -1;
    }
    return area / (longest * longest);
}

void bt_triangulate(const BtXYZ *corners, size_t n, GArray *triangles)
{
    g_autofree size_t *links = g_new0(size_t, 2 * n);
    g_autofree double *quality = g_new0(double, n);
    Ring ring = {corners, links, links + n};
    double area = 0;
    for (size_t k = 0; k < n; k++) {
        ring.before[k] = (k + n - 1) % n;
        ring.after[k] = (k + 1) % n;
        area += turn(corners[0], corners[k], corners[(k + 1) % n]);
    }
    ring.sense = area < 0 ? -1 : 1;
    for (size_t k = 0; k < n; k++)
        quality[k] = ear_quality(&ring, k);
    for (size_t left = n, start = 0; left >= 3; left--) {
        size_t best = start;
        for (size_t k = ring.after[start]; k != start; k = ring.after[k])
            if (quality[k] > quality[best])
                best = k;
        const size_t a = ring.before[best], c = ring.after[best];
        g_array_append_vals(triangles, (BtXYZ[]){corners[a], corners[best], corners[c]}, 3);
        ring.after[a] = c;
        ring.before[c] = start = a;
        if (left > 3) {
            quality[a] = ear_quality(&ring, a);
            quality[c] = ear_quality(&ring, c);
        }
    }
}
