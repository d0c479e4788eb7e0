#include "core/start/boat-form-private.h"

#include "core/math/solve.h"

/* The chine boat is given a constant flare to suit its size, and its bottom has no camber, so that
 * both panels are cylinders. */
static const BtBoatForm FORMS[BT_N_STARTS] = {
    [BT_START_CHINE_BOAT] = {.plan = {0.76, 1.05, 1.17, 0.96, 0},
                             .sheer = {0.1, -0.1, -0.1, 0.1, 0.5},
                             .keel = {0.5, 0.05, 0.1, -0.9, 1.9},
                             .deadrise = 0.85,
                             .sweep = 0.09},
    [BT_START_YACHT] = {.plan = {0.72, 1.05, 1.25, 0.82, 0},
                        .flare = {0, 0, 0.05, 0.14, 0.2},
                        .sheer = {0, -0.06, -0.03, 0.08, 0.24},
                        .keel = {1.1, -0.05, -0.7, -0.15, 0.7},
                        .deadrise = 0.08,
                        .camber = 0.5,
                        .bilge = {0.2, 0.55}},
    [BT_START_CANOE] = {.plan = {0, 0.68, 1.76, 0.68, 0},
                        .flare = {0.02, 0, -0.25, 0, 0.02},
                        .sheer = {0.8, -0.4, 0.25, -0.4, 0.8},
                        .keel = {0.2, 0, -0.07, 0, 0.2},
                        .deadrise = 0.05,
                        .camber = 0.2,
                        .bilge = {0.24, 0.62}},
    [BT_START_CATAMARAN] = {.plan = {0.78, 1.05, 1.15, 0.85, 0.06},
                            .flare = {0.15, 0.15, 0.2, 0.25, 0},
                            .sheer = {-0.04, -0.04, -0.01, 0.04, 0.1},
                            .keel = {0.95, 0, -0.45, -0.1, 0.05},
                            .camber = 0.5,
                            .bilge = {0.16, 0.3}},
};

static const double TOLERANCE = 1e-10;

const BtBoatForm *bt_boat_form(BtStartKind kind)
{
    return &FORMS[kind];
}

static double quartic(const BtQuartic c, double u)
{
    const double v = 1 - u;
    return v * v * (v * v * c[0] + 4 * u * v * c[1]) + 6 * u * u * v * v * c[2] +
           u * u * (4 * u * v * c[3] + u * u * c[4]);
}

double bt_boat_sheer(const BtBoat *boat, double u)
{
    const BtStart *s = boat->start;
    return s->depth + (s->depth - s->draft) *
                          (quartic(boat->form->sheer, u) - quartic(boat->form->sheer, 0.5));
}

static double side_breadth(const BtBoat *boat, double u, double z)
{
    return quartic(boat->form->plan, u) +
           quartic(boat->form->flare, u) * (z - bt_boat_sheer(boat, u)) / boat->start->depth;
}

static double bottom_height(const BtBoat *boat, double u, double y)
{
    const BtBoatForm *f = boat->form;
    return boat->lift + boat->start->draft * (quartic(f->keel, u + f->sweep * y) +
                                              y * (f->deadrise + f->camber * y));
}

/* Positive outside the hull. A sum of exponentials rounds the bilge and the forefoot alike, and is
 * convex wherever the side and the bottom are. The bottom's term is brought to 0 at the sheer, so
 * that the sheer keeps its plan. */
static double outside(const BtBoat *boat, double u, double y, double z)
{
    const BtYZ bilge = boat->form->bilge;
    const double beyond = y - side_breadth(boat, u, z), bottom = bottom_height(boat, u, y);
    if (bilge.y == 0)
        return fmax(beyond, (bottom - z) / boat->start->draft);
    const double reach = bilge.z * boat->start->draft;
    return expm1(beyond / bilge.y) + exp((bottom - z) / reach) -
           exp((bottom - bt_boat_sheer(boat, u)) / reach);
}

/* A search along one coordinate, with the others fixed. */
typedef struct {
    const BtBoat *boat;
    double u, z;
} Search;

static double outside_at_breadth(double y, void *data)
{
    const Search *s = data;
    return outside(s->boat, s->u, y, s->z);
}

static double outside_at_height(double z, void *data)
{
    const Search *s = data;
    return outside(s->boat, s->u, 0, z);
}

static double outside_at_length(double u, void *data)
{
    const Search *s = data;
    return outside(s->boat, u, 0, s->z);
}

static double chine_beyond_side(double y, void *data)
{
    const Search *s = data;
    return y - side_breadth(s->boat, s->u, bottom_height(s->boat, s->u, y));
}

double bt_boat_half_breadth(const BtBoat *boat, double u, double z)
{
    return boat->half_beam *
           bt_find_root(outside_at_breadth, &(Search){boat, u, z}, 0, 1.5, TOLERANCE);
}

double bt_boat_keel(const BtBoat *boat, double u)
{
    return bt_find_root(outside_at_height, &(Search){boat, u}, -boat->start->draft,
                        bt_boat_sheer(boat, u), TOLERANCE);
}

BtYZ bt_boat_chine(const BtBoat *boat, double u)
{
    const double y = bt_find_root(chine_beyond_side, &(Search){boat, u}, -1, 1.5, TOLERANCE);
    return (BtYZ){boat->half_beam * y, bottom_height(boat, u, y)};
}

double bt_boat_closing_flare(const BtBoat *boat, double u)
{
    return quartic(boat->form->plan, u) * boat->start->depth /
           (bt_boat_sheer(boat, u) - bottom_height(boat, u, 0));
}

double bt_boat_ending(const BtBoat *boat, BtSide side, double z)
{
    return bt_find_root(outside_at_length, &(Search){boat, .z = z}, 0.5, side == BT_FORE,
                        TOLERANCE);
}
