#include "core/loft/space.h"

#include "core/math/smoothstep.h"

/* In half-breadths: about how far from a flat the square gives way to a straight line. It is of the
 * order of a bilge radius or more. */
static const double BLEND = 0.6;

/* In half-breadths: offsets this near the flat of side may be in it, and only rounded or noisy. */
static const double SIDE_TOLERANCE = 1e-3;

/* How far beyond its edge the offsets of a flat of side are put, so that the fit stays in it
 * between them. */
static const double INTO_FLAT = 1e-3;

static double root(double distance)
{
    return distance > 0 ? sqrt(distance * (distance + BLEND)) : 0;
}

/* The inverse of root(), and its slope. */
static double square(double value, double *slope)
{
    if (value <= 0)
        return *slope = 0;
    const double radical = sqrt(BLEND * BLEND + 4 * value * value);
    *slope = 2 * value / radical;
    return (radical - BLEND) / 2;
}

double bt_off_flat_of_side(const BtFitSpace *space, double y)
{
    return space->flat_of_side ? bt_smoothstep((1 - y / space->breadth) / SIDE_TOLERANCE) : 1;
}

BtXYZ bt_to_fit_space(const BtFitSpace *space, BtXYZ at)
{
    const double y = at.y / space->breadth, z = (at.z - space->bottom) / space->breadth;
    const double off_flat = bt_off_flat_of_side(space, at.y);
    /* The root is infinitely steep at the flat, where it would magnify noise. */
    return (BtXYZ){bt_fit_space_x(space, at.x),
                   space->flat_of_side ? (1 - off_flat) * INTO_FLAT - root(1 - y) * sqrt(off_flat)
                                       : y,
                   space->flat_of_bottom ? root(z) : z};
}

BtSurfacePoint bt_from_fit_space(const BtFitSpace *space, BtXYZ at, const BtXYZ rates[2])
{
    BtXYZ scale = {space->length / BT_FITTED_LENGTH, 1, 1};
    if (space->flat_of_side)
        at.y = 1 - square(-at.y, &scale.y);
    if (space->flat_of_bottom)
        at.z = square(at.z, &scale.z);
    const double unit = space->breadth;
    BtSurfacePoint point = {
        {space->origin + scale.x * at.x, unit * at.y, space->bottom + unit * at.z}};
    for (size_t d = 0; d < 2; d++)
        point.rate[d] =
            (BtXYZ){scale.x * rates[d].x, unit * scale.y * rates[d].y, unit * scale.z * rates[d].z};
    return point;
}
