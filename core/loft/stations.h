/* Turns a body's stations into samples that run from the lower edge of the surface to the upper. */
#pragma once

#include "core/loft/net.h"
#include "core/loft/offsets.h"

/* The x of a station that is added beyond the table, and whether the hull is cut off there. If not,
 * the station is empty. */
typedef struct {
    double x; /* NAN for none */
    bool flat;
} BtAddedStation;

/* Sets the net's stations, with v from 0 to 1, and its girth and deck. `added` is by BtSide. */
void bt_lay_stations(BtNet *net, const BtShellOffsets *offsets, const BtAddedStation added[2]);
