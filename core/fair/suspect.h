/* An offset, or a row or column of them, that seems to be mistyped; and what the user can do with
 * it. */
#pragma once

#include "core/hull/track.h"

typedef enum {
    BT_SLIP_OFFSET,    /* one wrong number */
    BT_SLIP_NO_HULL,   /* a number in a cell that should have none; its repair is 0 */
    BT_SLIP_ROW_MOVED, /* a station's numbers are one column out */
    BT_SLIP_SWAPPED,   /* two stations have each other's numbers */
    BT_SLIP_UNIT,      /* a column is in another unit */
} BtSlipKind;

/* The repair of a slip that spoils many cells. */
typedef struct {
    /* Of a moved row: the first line that it has spoilt. Of a swap: the other station. */
    BtId id;
    int shift;   /* 1 if each number of the row belongs to the next line, -1 if to the one before */
    double lost; /* the value for the cell that this leaves open; NAN to empty it */
    bool swapped[2]; /* by BtAxis: the half-breadths, and the heights */
    double factor;   /* that brings the column to the table's unit */
} BtBlockRepair;

/* Of a slip that spoils many cells, the place and values are those of the cell that is furthest
 * out. */
typedef struct {
    BtId point; /* BT_NO_ID for a waterline's ending */
    BtId station, line;
    BtAxis axis;             /* of a point: the coordinate that is wrong */
    BtSide side;             /* of an ending */
    double x, z;             /* where it is */
    double value, suggested; /* metres */
    char reason[512];        /* for the user: the likely slip, and the lines that show it */
    bool doubtful;           /* the evidence is weak, so it is mended only if the user picks it */
    BtSlipKind kind;
    BtBlockRepair block;
} BtSuspect;

/* A suspect with no reason yet, at one coordinate of a point of the hull. */
BtSuspect bt_suspect_at(const BtHull *hull, const BtPoint *point, BtAxis axis, double suggested);

/* "Station 5, WL 2", or the row or column of a slip that spoils many cells. The caller frees it. */
char *bt_suspect_place(const BtHull *hull, const BtSuspect *suspect);

/* Makes the repair, as if it had been typed. */
bool bt_suspect_accept(BtHull *hull, const BtSuspect *suspect, GError **error);

/* Marks the offset as right, until it is next typed. An ending is locked instead. */
bool bt_suspect_dismiss(BtHull *hull, const BtSuspect *suspect, GError **error);
