/* The one surface of a hull. Lines, hydrostatics, meshes and exports are all taken from it.
 *
 * It is the starboard side of one or more bodies. A body is a function S(u, v) = (x, y, z) on a
 * rectangle, with u running forward and v round the girth, so that S_v x S_u points outwards. It
 * may run on past the centreplane, but only the part with y >= 0 is hull. If the edge at the first
 * or last u has hull on it, it lies in a plane x = constant and is closed by a flat face.
 *
 * A surface is immutable, and may be read from several threads. Lengths are metres. */
#pragma once

#include "core/math/xyz.h"

#include <glib.h>
#include <stdbool.h>

typedef struct BtSurface BtSurface;

typedef enum { BT_U, BT_V } BtDirection;

typedef struct {
    double x_min, x_max, y_max, z_min, z_max;
} BtBounds;

typedef struct {
    /* By BtDirection: two or more ascending doubles. They divide the rectangle into cells, inside
     * each of which S is smooth. */
    GArray *breaks[2];
    /* Whether it is one of a pair, as in a catamaran. Then v runs from the inner deck edge round
     * the keel to the outer, and a deck joins the two. Otherwise v runs from the keel to the deck
     * edge, and a level bottom or deck joins either edge to the centreplane. */
    bool paired;
    bool appendage; /* a fin, bulb or rudder on the centreline, whose top is no deck */
} BtBody;

/* A place on a body. On a knuckle, the cell says which side is meant. */
typedef struct {
    size_t body;
    size_t cell[2]; /* by BtDirection: the index of the break before it */
    double uv[2];
} BtLocation;

typedef struct {
    BtXYZ at;
    BtXYZ rate[2]; /* the derivatives in u and in v */
} BtSurfacePoint;

/* The outward unit normal where the derivatives are these; zero if they span no area. */
static inline BtXYZ bt_unit_normal(const BtXYZ rates[2])
{
    const BtXYZ normal = bt_xyz_cross(rates[BT_V], rates[BT_U]);
    return bt_xyz_scaled(normal, 1 / (bt_xyz_length(normal) + 1e-300));
}

/* A longitudinal line with a name, such as a chine, as a function of x. */
typedef struct {
    guint32 id;
    double from, to; /* x */
} BtNamedCurve;

/* What a surface is made from. The surface takes over the arrays and `data`. */
typedef struct {
    GArray *bodies;   /* of BtBody */
    GArray *curves;   /* of BtNamedCurve, or NULL */
    GArray *stations; /* as bt_surface_stations() gives them */
    BtBounds bounds;
    void *data;
    GDestroyNotify free;
    BtSurfacePoint (*evaluate)(const void *data, const BtLocation *location);
    /* Whether the surface has a corner along this inner break. NULL if it has none anywhere. */
    bool (*is_knuckle)(const void *data, size_t body, BtDirection direction, size_t index);
    BtYZ (*curve_point)(const void *data, guint32 id, double x);
} BtSurfaceSource;

BtSurface *bt_surface_new(const BtSurfaceSource *source);
void bt_surface_free(BtSurface *surface);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSurface, bt_surface_free)

BtBounds bt_surface_bounds(const BtSurface *surface);

/* The same, widened to hold the named curves, since a rail may stand clear of the hull. */
BtBounds bt_surface_outer_bounds(const BtSurface *surface);

/* A length so small that it is only rounding error. */
double bt_surface_rounding(const BtSurface *surface);

/* Whether x is within the hull's length. */
bool bt_surface_spans(const BtSurface *surface, double x);

/* The ends of each body and the stations between, as an ascending array of double that belongs to
 * the surface. From one to the next, the sections change smoothly. */
const GArray *bt_surface_stations(const BtSurface *surface);

size_t bt_surface_n_bodies(const BtSurface *surface);
const BtBody *bt_surface_body(const BtSurface *surface, size_t index);

/* The x of the flat face at the body's first u, or at its last; NAN if there is no hull there. */
double bt_surface_body_end(const BtSurface *surface, size_t body, bool last);

/* u and v are held within the body's rectangle. On a break, the cell is the later one. */
BtLocation bt_surface_locate(const BtSurface *surface, size_t body, double u, double v);

BtSurfacePoint bt_surface_point(const BtSurface *surface, const BtLocation *location);

/* Outwards, and of unit length. Where a derivative vanishes, it is the limit from inside the cell.
 */
BtXYZ bt_surface_normal(const BtSurface *surface, const BtLocation *location);

/* NULL if the surface has no such curve. */
const BtNamedCurve *bt_surface_curve(const BtSurface *surface, guint32 id);
BtYZ bt_surface_curve_point(const BtSurface *surface, const BtNamedCurve *curve, double x);
