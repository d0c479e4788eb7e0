/* The hull as checking and fairing see it: a flat array of the offsets, and the smooth runs of
 * stations and longitudinal lines that pass through them. An offset is named by its index, so a set
 * of trial values for the whole hull is a plain array of double. Lengths are metres. */
#pragma once

#include "core/hull/track.h"
#include "core/math/statistics.h"

/* In place of an offset's index: the coordinate is that of a station, a waterline or a buttock, and
 * cannot change. */
#define BT_FIXED (-1)

typedef enum { BT_OFFSET_Y = BT_AXIS_Y, BT_OFFSET_Z = BT_AXIS_Z, BT_OFFSET_X } BtOffsetKind;

/* One number of the table: a coordinate of a point of either kind, or the x of a waterline's
 * ending. */
typedef struct {
    BtOffsetKind kind;
    BtId point; /* BT_NO_ID for an ending */
    BtId station, line;
    BtSide side;      /* of an ending */
    double at, datum; /* its current value, and its value as last typed */
    bool locked;      /* by the user, or by lying on the centreline */
    bool trusted;     /* it is never a suspect */
    /* Offsets that must stay equal are all given the value of one of them. This is the index of
     * that one; most often it is the offset's own. */
    int representative;
    int knuckles_below[2];         /* on its station: without, and with, any at the point itself */
    int chines_below;              /* on its station */
    bool corner;                   /* its longitudinal line has a corner here */
    bool on_waterline, on_buttock; /* of a point */
    bool on_profile;               /* `point` is that of a BtProfilePoint */
} BtOffset;

/* A point of a run. Coordinate 0 is u, the abscissa along the run, and 1 is v, the ordinate. */
typedef struct {
    double at[2];
    int offset[2]; /* the index of the offset that gives each coordinate, or BT_FIXED */
} BtRunNode;

/* A part of a line with no gap or knuckle in it. */
typedef struct {
    BtTrack track;   /* its id is BT_NO_ID for the profile, or that through the endings */
    bool is_section; /* u is z; otherwise it is x */
    BtEnds ends;     /* automatic, unless the line itself ends there */
    size_t first, n; /* its nodes, in the network's array */
} BtSmoothRun;

/* The half-breadths of the waterlines, or the heights of the buttocks, by station and line. */
typedef struct {
    size_t n[2];   /* stations, lines */
    double *at[2]; /* their x, and their levels */
    int *cells;    /* indices of offsets, station by station; BT_FIXED where there is none */
} BtOffsetMatrix;

typedef struct {
    size_t n; /* offsets */
    size_t n_nodes, n_runs;
    BtOffset *offsets;
    BtRunNode *nodes;
    BtSmoothRun *runs;
    BtOffsetMatrix matrices[2]; /* by the BtAxis that they tabulate */
    double breadth;             /* bt_typical_breadth() */
    double base_z;              /* z of the lowest waterline */
} BtNetwork;

BtNetwork *bt_network_new(const BtHull *hull);
void bt_network_free(BtNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtNetwork, bt_network_free)

/* A new array of each offset's datum. */
double *bt_network_datums(const BtNetwork *network);

/* Writes `values` to the offsets of `hull`, which must be the hull that the network was made from,
 * or a copy of it. */
bool bt_network_store(const BtNetwork *network, const double *values, BtHull *hull, GError **error);

/* Coordinate 0 (u) or 1 (v) of a node, when the offsets have these values. */
static inline double bt_run_node_at(const BtRunNode *node, int coordinate, const double *values)
{
    return node->offset[coordinate] == BT_FIXED ? node->at[coordinate]
                                                : values[node->offset[coordinate]];
}

static inline int bt_matrix_cell(const BtOffsetMatrix *matrix, size_t station, size_t line)
{
    return matrix->cells[station * matrix->n[1] + line];
}
