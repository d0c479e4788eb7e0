/* Finds mistyped offsets ("slips"). An offset that seems to be one is a suspect. docs/fairing.md
 * gives the method. */
#pragma once

#include "core/base/progress.h"
#include "core/hull/track.h"

typedef struct {
    BtId point; /* BT_NO_ID for a waterline's ending */
    BtId station, line;
    BtAxis axis;             /* of a point: the coordinate that is wrong */
    BtSide side;             /* of an ending */
    double x, z;             /* where it is */
    double value, suggested; /* metres */
    char reason[160];        /* for the user: the likely slip, and the lines that show it */
    bool doubtful;           /* the evidence is weak, so it is mended only if the user picks it */
} BtSuspect;

/* A new array of BtSuspect: the suspects, from aft and from the keel, and then the doubtful offsets
 * in the same order. Locked and dismissed offsets are neither. `progress` may be NULL. Fails only
 * when cancelled (BT_ERROR_CANCELLED). */
GArray *bt_check(const BtHull *hull, BtProgressFunc *progress, void *data, GError **error);

/* The same without the doubtful offsets. */
GArray *bt_find_suspects(const BtHull *hull);

/* "Station 5, WL 2". The caller frees it. */
char *bt_suspect_place(const BtHull *hull, const BtSuspect *suspect);

/* Takes the suggested value, as if it had been typed. */
bool bt_suspect_accept(BtHull *hull, const BtSuspect *suspect, GError **error);

/* Marks the offset as right, until it is next typed. An ending is locked instead. */
bool bt_suspect_dismiss(BtHull *hull, const BtSuspect *suspect, GError **error);
