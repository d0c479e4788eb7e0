/* The offsets that shape one body, station by station, and what they say about each station. */
#pragma once

#include "core/hull/hull.h"

typedef struct {
    BtYZ at;
    const BtPoint *point;
    const BtLine *line; /* or NULL */
    BtId chine;         /* the chine that it is on, or BT_NO_ID */
    unsigned marks;     /* of BtMark; a point of a chine is a knuckle */
    bool after_gap;     /* there is no hull between it and the one before */
} BtShellPoint;

static inline bool bt_shell_is_knuckle(const BtShellPoint *point)
{
    return point->marks & (BT_MARK_KNUCKLE | BT_MARK_FOUND_KNUCKLE);
}

typedef struct {
    const BtStation *station;
    size_t index;         /* in the hull */
    BtShellPoint *points; /* in girth order; no two coincide */
    size_t n;
    double widest;
    /* The levels of the empty waterlines next below and above the points, where the hull closes
     * before it reaches them; otherwise NAN. */
    double closes_by[2];
} BtShellStation;

/* It borrows the hull. */
typedef struct {
    const BtHull *hull;
    unsigned body;
    bool appendage; /* as bt_hull_is_appendage() says */
    /* Of BtShellStation: those with points, and the empty one next beyond them at either end. */
    GArray *stations;
    /* Of BtShellStation: those between that have one point, and so say nothing of their shape. */
    GArray *lone;
    double y_max, lowest, highest; /* of all the points */
    double widest;                 /* the greatest half-breadth that is not a gross slip */
} BtShellOffsets;

BtShellOffsets *bt_shell_offsets_new(const BtHull *hull, unsigned body);
void bt_shell_offsets_free(BtShellOffsets *offsets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtShellOffsets, bt_shell_offsets_free)

static inline const BtShellStation *bt_shell_station(const BtShellOffsets *offsets, size_t index)
{
    return &g_array_index(offsets->stations, BtShellStation, index);
}

/* The station `inwards` from the end on that side. */
static inline const BtShellStation *bt_shell_end(const BtShellOffsets *offsets, BtSide side,
                                                 size_t inwards)
{
    return bt_shell_station(offsets,
                            side == BT_AFT ? inwards : offsets->stations->len - 1 - inwards);
}

/* By straight lines between the station's points: the outermost half-breadth at z, or 0. */
double bt_shell_half_breadth(const BtShellStation *station, double z);

/* How many of the station's first points lie on the body's lowest level. */
size_t bt_shell_floor_points(const BtShellOffsets *offsets, const BtShellStation *station);

/* The angle, in radians, through which the station turns at an inner point; positive if convex. */
double bt_shell_turn(const BtShellStation *station, size_t k);

/* From 0 to 1: how surely the waterline at z reaches the end station on that side, going by the two
 * stations next to it. */
double bt_shell_reach(const BtShellOffsets *offsets, BtSide side, double z);
