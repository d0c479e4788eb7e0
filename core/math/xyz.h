/* Points and directions in space. */
#pragma once

#include <math.h>

typedef struct {
    double y, z;
} BtYZ;

typedef struct {
    double x, z;
} BtXZ;

typedef struct {
    double x, y, z;
} BtXYZ;

/* p + s d */
static inline BtXYZ bt_xyz_along(BtXYZ p, double s, BtXYZ d)
{
    return (BtXYZ){p.x + s * d.x, p.y + s * d.y, p.z + s * d.z};
}

static inline BtXYZ bt_xyz_minus(BtXYZ p, BtXYZ q)
{
    return (BtXYZ){p.x - q.x, p.y - q.y, p.z - q.z};
}

static inline double bt_xyz_dot(BtXYZ p, BtXYZ q)
{
    return p.x * q.x + p.y * q.y + p.z * q.z;
}

static inline BtXYZ bt_xyz_cross(BtXYZ u, BtXYZ v)
{
    return (BtXYZ){u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
}

static inline BtXYZ bt_xyz_scaled(BtXYZ p, double factor)
{
    return (BtXYZ){factor * p.x, factor * p.y, factor * p.z};
}

static inline double bt_xyz_length(BtXYZ p)
{
    return sqrt(bt_xyz_dot(p, p));
}

static inline double bt_xyz_distance(BtXYZ p, BtXYZ q)
{
    return bt_xyz_length(bt_xyz_minus(p, q));
}
