/* One line v(u) as a loftsman draws it: cubic splines that break at knuckles, run into flats, and
 * carry on past the hull's edge to ghost points on the far side of the centreline. */
#pragma once

#include "core/hull/hull.h"

typedef enum {
    BT_KNOT_CORNER = 1 << 0,
    BT_KNOT_SMOOTH = 1 << 1, /* never to be taken for a corner */
    BT_KNOT_FLAT = 1 << 2,   /* the span to the next knot is level */
    BT_KNOT_CURVED = 1 << 3, /* the span to the next knot is never to be taken for level */
    BT_KNOT_GHOST = 1 << 4,  /* outside the hull */
    BT_KNOT_APART = 1 << 5,  /* a ghost past a given end, which must not bend the line */
    BT_KNOT_LOCKED = 1 << 6,
    BT_KNOT_STRAIGHT = 1 << 7, /* the span to the next knot is its chord */
} BtKnotFlag;

typedef struct {
    double u, v;
    unsigned flags; /* of BtKnotFlag */
} BtKnot;

typedef struct {
    BtEnds ends;  /* at the first and last knot that is not a ghost */
    double slack; /* as for a BtStretch */
    bool in_root; /* the result is a function of sqrt(u); the first knot is at u = 0 */
    bool round;   /* with in_root: the first stretch is a spline in sqrt(u), upright at u = 0 */
    double reach; /* unless 0: if the last knot is short of this, the line runs straight on */
    bool section; /* as for a BtStretch */
} BtBatten;

/* The line through two or more knots, ascending in u, as a new array of BtPiece. */
GArray *bt_batten_draw(const BtBatten *batten, const GArray *knots, GError **error);

/* Marks as flat every run of three or more equal knots, and two that both equal `level`; and as
 * straight any other three or more that are locked in line. */
void bt_knots_find_flats(GArray *knots, double level);

/* Marks a corner wherever two straight runs meet, adding a knot if that is between two. */
void bt_knots_find_corners(GArray *knots);

/* Twins are closer than this share of the spans beside them. */
#define BT_TWINS 0.005

/* Breaks the line at two knots that all but coincide, unless the slope between them fits in. It
 * is then a step, or rounding, and neither may swing the spans on either side. */
void bt_knots_part_twins(GArray *knots);

/* Equal but for rounding. */
bool bt_same(double a, double b);

static inline GArray *bt_knots_new(void)
{
    return g_array_sized_new(false, false, sizeof(BtKnot), 32);
}

static inline BtKnot *bt_knot(const GArray *knots, size_t index)
{
    return &g_array_index(knots, BtKnot, index);
}

/* Puts a knot in its place, unless one is there already, or that is on a straight run. */
void bt_knots_add(GArray *knots, BtKnot knot);
