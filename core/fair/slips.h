/* Works out which number was meant by a mistyped one, by trying the slips that people make in
 * copying a number. */
#pragma once

#include "core/fair/scatter.h"

typedef struct {
    double value;
    const char *how; /* "two digits swapped"; NULL if no slip explains it */
} BtRepair;

/* The number that was most likely meant by `typed`, given that the lines through it predict
 * `predicted`, with a standard deviation of `uncertainty`. If no slip fits, it is `predicted`,
 * rounded as the table is. All are in metres. */
BtRepair bt_repair(double typed, double predicted, double uncertainty, BtPrecision precision);
