/* The hull as fairing sees it: numbers that may change, strung along smooth runs of its lines. */
#pragma once

#include "core/hull/track.h"
#include "core/math/statistics.h"

/* No offset: the coordinate is fixed by a station, a waterline or a buttock. */
#define BT_FIXED (-1)

typedef enum { BT_OFFSET_Y = BT_AXIS_Y, BT_OFFSET_Z = BT_AXIS_Z, BT_OFFSET_X } BtOffsetKind;

/* One number of the table: a coordinate of a point, or the x of a waterline's ending. */
typedef struct {
    BtOffsetKind kind;
    BtId point; /* BT_NO_ID for an ending */
    BtId station, line;
    BtSide side; /* of an ending */
    double at, datum;
    bool locked; /* by the user, or by lying on the centreline */
    bool trusted;
    int twin;     /* the offset that stands for this one in the network; most often itself */
    int piece[2]; /* knuckles of its station below it; and below or at it */
    int chines;   /* below it on its station */
    bool corner;  /* its longitudinal line has one here */
    bool steep;   /* it is the height of a buttock, which says little where the side is upright */
} BtOffset;

/* A point of a strand: u, along it, and v. */
typedef struct {
    double at[2];
    int offset[2]; /* or BT_FIXED */
} BtBead;

/* A run of a line with no gap or knuckle in it. */
typedef struct {
    BtTrack track; /* its id is BT_NO_ID for the profile through the waterlines' endings */
    bool section;  /* u is z; otherwise it is x */
    BtEnds ends;   /* automatic, unless the line itself ends there */
    size_t first, n;
} BtStrand;

/* The waterlines, or the buttocks, as a matrix. */
typedef struct {
    size_t n[2];   /* stations, lines */
    double *at[2]; /* their x, and their levels */
    int *cells;    /* offsets, station by station; BT_FIXED where there is none */
} BtSheet;

typedef struct {
    size_t n, n_beads, n_strands;
    BtOffset *offsets;
    BtBead *beads;
    BtStrand *strands;
    BtSheet sheets[2]; /* by the BtAxis that they tabulate */
    double size;       /* bt_typical_breadth() */
    double base;       /* z of the lowest waterline */
} BtNetwork;

/* A half-breadth near the greatest, which no slip can inflate. */
double bt_typical_breadth(const BtHull *hull);

BtNetwork *bt_network_new(const BtHull *hull);
void bt_network_free(BtNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtNetwork, bt_network_free)

/* A new array with a value for each offset. */
double *bt_network_datums(const BtNetwork *network);

/* Moves the offsets of `hull`, which the network was made from, or a copy of that. */
bool bt_network_store(const BtNetwork *network, const double *values, BtHull *hull, GError **error);

/* Coordinate 0 (u) or 1 (v) of a bead, when the offsets have these values. */
static inline double bt_bead_at(const BtBead *bead, int coordinate, const double *values)
{
    return bead->offset[coordinate] == BT_FIXED ? bead->at[coordinate]
                                                : values[bead->offset[coordinate]];
}

static inline int bt_sheet_cell(const BtSheet *sheet, size_t station, size_t line)
{
    return sheet->cells[station * sheet->n[1] + line];
}
