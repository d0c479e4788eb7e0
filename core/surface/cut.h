/* The curves in which a plane cuts the surface, as ordered runs of arcs. */
#pragma once

#include "core/math/poly.h"
#include "core/surface/arc.h"

#define BT_ALL_BODIES G_MAXSIZE

/* A station's plane. Its runs go round the girth, from the keel. */
static inline BtPlane bt_station_plane(double x)
{
    return (BtPlane){{1, 0, 0}, x};
}

/* The plane z = height + slope x. Its runs go forward along an outer side. */
static inline BtPlane bt_waterplane(double height, double slope)
{
    return (BtPlane){{slope, 0, -1}, -height};
}

/* Its runs go forward along the bottom. At y = 0 it gives the profile, and at the greatest
 * half-breadth the edge of the flat of side. */
BtPlane bt_buttock_plane(const BtSurface *surface, double y);

/* From height z on the centreline, outwards at `angle` degrees below the horizontal. */
BtPlane bt_diagonal_plane(double z, double angle);

/* It borrows the surface. */
typedef struct {
    const BtSurface *surface;
    BtPlane plane;
    /* Of BtArc, where y >= 0. Runs are in order of their bodies, and then of their starts: round
     * the girth for a station, and from aft for any other plane. */
    GArray *arcs;
} BtCut;

/* `body` is an index, or BT_ALL_BODIES. */
BtCut bt_cut(const BtSurface *surface, size_t body, BtPlane plane);
void bt_cut_clear(BtCut *cut);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtCut, bt_cut_clear)

static inline const BtArc *bt_cut_arc(const BtCut *cut, size_t index)
{
    return &g_array_index(cut->arcs, BtArc, index);
}

static inline bool bt_cut_ends_run(const BtCut *cut, size_t index)
{
    return index + 1 == cut->arcs->len || bt_cut_arc(cut, index + 1)->first;
}

/* The point of an arc at t, on both the surface and the plane. `location` may be NULL. */
BtSurfacePoint bt_arc_point(const BtCut *cut, const BtArc *arc, double t, BtLocation *location);

/* The derivative in t at a point of the arc. */
BtXYZ bt_arc_tangent(const BtCut *cut, const BtArc *arc, const BtSurfacePoint *point);

/* The cubics in t for x, y and z that have the arc's points and tangents at its ends. */
void bt_arc_cubics(const BtCut *cut, const BtArc *arc, BtPoly cubics[3]);

/* The t between `from` and `to` at which the arc crosses another plane; NAN if it is on one side
 * of that at both. */
double bt_arc_crossing(const BtCut *cut, const BtArc *arc, BtPlane other, double from, double to);
