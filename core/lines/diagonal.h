/* A diagonal: a plane along the hull that slopes down from the centreline. */
#pragma once

#include "core/base/length.h"

/* From height z on the centreline, outwards at `angle` degrees below the horizontal. */
typedef struct {
    double z, angle;
} BtDiagonal;

/* Appends to an array of BtDiagonal those in "7:45, 5:30". Bare heights are in `unit`. */
bool bt_diagonals_parse(const char *text, BtUnit unit, GArray *diagonals, GError **error);
