/* The crossings of stations and levels, for a hull that is laid out on its waterlines. */
#pragma once

#include "core/hull/hull.h"

/* Each is a left turn from the one before. Its axis is `direction % 2`. */
enum { BT_FORWARD, BT_UP, BT_AFTWARD, BT_DOWN, BT_DIRECTIONS };

typedef struct {
    double y;    /* NAN until it is known */
    bool inside; /* on the hull, or exactly on its edge */
    /* For a ghost, by the direction in which a line heads for it: the share of the way at which the
     * table ends that line, or 0. */
    double given[BT_DIRECTIONS];
} BtNode;

typedef struct {
    size_t n[2];         /* stations, levels */
    const double *at[2]; /* x, z */
    BtNode *nodes;       /* station by station */
    size_t table[2];     /* the first and last station that is in the table */
} BtNodeGrid;

typedef struct {
    size_t i[2];
} BtPlace;

static inline BtNode *bt_node(const BtNodeGrid *grid, size_t station, size_t level)
{
    return &grid->nodes[station * grid->n[1] + level];
}

static inline BtNode *bt_node_at(const BtNodeGrid *grid, BtPlace place)
{
    return bt_node(grid, place.i[0], place.i[1]);
}

/* False, and no move, at the grid's edge. */
static inline bool bt_place_step(const BtNodeGrid *grid, BtPlace *place, int direction)
{
    size_t *index = &place->i[direction % 2];
    const bool ascends = direction % BT_DIRECTIONS < 2;
    if (ascends ? *index + 1 == grid->n[direction % 2] : *index == 0)
        return false;
    *index = ascends ? *index + 1 : *index - 1;
    return true;
}
