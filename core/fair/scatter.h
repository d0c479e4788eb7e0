/* How exact a table is, judged from its own numbers. */
#pragma once

#include "core/fair/network.h"

typedef enum { BT_RULER_METRIC, BT_RULER_FEET, BT_RULER_INCHES, BT_RULER_EIGHTHS } BtRuler;

typedef struct {
    BtRuler ruler;
    double step; /* that nearly all offsets are multiples of, in metres; 0 if there is none */
} BtPrecision;

BtPrecision bt_precision_of(const BtNetwork *network);

/* The standard deviation of the noise in `values`, rounding included. Always positive. */
double bt_scatter_of(const BtNetwork *network, const double *values, BtPrecision precision);

/* Lowers the `trust` of each offset on a line that is rougher than `scatter`, as one that was
 * measured or drawn apart from the rest may be. No line is taken to be rougher than `most`. */
void bt_distrust_rough_lines(const BtNetwork *network, const double *values, double scatter,
                             double most, double *trust);
