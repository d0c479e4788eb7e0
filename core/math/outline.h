/* Closed polygons in a plane, as arrays of BtXY. The last point is not a repeat of the first. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} BtXY;

static inline BtXY bt_xy_minus(BtXY p, BtXY q)
{
    return (BtXY){p.x - q.x, p.y - q.y};
}

/* p + s d */
static inline BtXY bt_xy_along(BtXY p, double s, BtXY d)
{
    return (BtXY){p.x + s * d.x, p.y + s * d.y};
}

static inline double bt_xy_dot(BtXY p, BtXY q)
{
    return p.x * q.x + p.y * q.y;
}

static inline double bt_xy_cross(BtXY p, BtXY q)
{
    return p.x * q.y - p.y * q.x;
}

static inline double bt_xy_distance(BtXY p, BtXY q)
{
    return sqrt(bt_xy_dot(bt_xy_minus(p, q), bt_xy_minus(p, q)));
}

/* From p to the nearest point between a and b. */
static inline double bt_xy_distance_to_side(BtXY p, BtXY a, BtXY b)
{
    const BtXY run = bt_xy_minus(b, a);
    const double t = bt_xy_dot(bt_xy_minus(p, a), run) / (bt_xy_dot(run, run) + 1e-300);
    return bt_xy_distance(p, bt_xy_along(a, CLAMP(t, 0, 1), run));
}

/* Zero stays zero. */
static inline BtXY bt_xy_unit(BtXY p)
{
    const double length = sqrt(bt_xy_dot(p, p)) + 1e-300;
    return (BtXY){p.x / length, p.y / length};
}

/* A quarter turn anticlockwise. */
static inline BtXY bt_xy_left(BtXY p)
{
    return (BtXY){-p.y, p.x};
}

/* Turned by the angle that takes the x axis to the unit vector `turn`. */
static inline BtXY bt_xy_turned(BtXY p, BtXY turn)
{
    return (BtXY){p.x * turn.x - p.y * turn.y, p.x * turn.y + p.y * turn.x};
}

/* The unit vector at this many radians anticlockwise from the x axis. */
static inline BtXY bt_xy_at_angle(double angle)
{
    return (BtXY){cos(angle), sin(angle)};
}

/* Whether the box round a and b is more than `distance` from that round c and d, along an axis. */
static inline bool bt_boxes_apart(BtXY a, BtXY b, BtXY c, BtXY d, double distance)
{
    return MAX(a.x, b.x) + distance < MIN(c.x, d.x) || MAX(c.x, d.x) + distance < MIN(a.x, b.x) ||
           MAX(a.y, b.y) + distance < MIN(c.y, d.y) || MAX(c.y, d.y) + distance < MIN(a.y, b.y);
}

GArray *bt_outline_new(void);

/* The index goes on round the outline. */
static inline BtXY bt_outline_point(const GArray *outline, size_t index)
{
    return g_array_index(outline, BtXY, index % outline->len);
}

/* Positive if it runs anticlockwise. */
double bt_outline_area(const GArray *outline);

/* The centre of its area, or the origin if it has none. */
BtXY bt_outline_centre(const GArray *outline);

void bt_outline_bounds(const GArray *outline, BtXY *low, BtXY *high);
bool bt_outline_contains(const GArray *outline, BtXY p);

/* The least and greatest distance of its points along a unit direction, and their difference. */
void bt_outline_range(const GArray *outline, BtXY direction, double range[2]);
double bt_outline_extent(const GArray *outline, BtXY direction);

void bt_outline_reverse(GArray *outline);

/* Whether a side of one crosses a side of the other, or comes nearer to it than `distance`. */
bool bt_outlines_near(const GArray *first, const GArray *second, double distance);

/* Where an anticlockwise outline crosses itself, cuts off the smaller loop. Returns their area. */
double bt_outline_remove_loops(GArray *outline);

/* A new anticlockwise outline. */
GArray *bt_outline_convex_hull(const GArray *outline);

/* The unit direction in which the narrowest strip that holds the outline runs. */
BtXY bt_outline_axis(const GArray *outline);

/* A new outline, `distance` >= 0 outside an anticlockwise one. Corners stay sharp unless they are
 * acute, and a notch that is too narrow is filled. */
GArray *bt_outline_widened(const GArray *outline, double distance);
