/* A diagonal: a plane along the hull that slopes down from the centreline. */
#pragma once

#include "core/lines/tracer.h"

/* From height z on the centreline, outwards at `angle` degrees below the horizontal. */
typedef struct {
    double z, angle;
} BtDiagonal;

/* Appends to an array of BtDiagonal those in "7:45, 5:30". Bare heights are in `unit`. */
bool bt_diagonals_parse(const char *text, BtUnit unit, GArray *diagonals, GError **error);

/* Appends to `traces` each of these BtDiagonal in its true shape: y is the distance along it, times
 * `side`, which is 1 or -1. A trace's id is its diagonal's number, from 1. Returns the greatest
 * such distance. */
double bt_expand_diagonals(const BtSurface *surface, const GArray *diagonals, double side,
                           GArray *traces);
