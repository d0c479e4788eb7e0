/* Estimates how exact a table of offsets is, from its own numbers: the step that it is rounded to,
 * and its scatter, which is the standard deviation of its random errors. */
#pragma once

#include "core/fair/network.h"

typedef enum {
    BT_WRITTEN_IN_METRES,
    BT_WRITTEN_IN_FEET,
    BT_WRITTEN_IN_INCHES,
    BT_WRITTEN_IN_EIGHTHS
} BtTableUnits;

typedef struct {
    BtTableUnits units;
    double step; /* that nearly all offsets are multiples of, in metres; 0 if there is none */
} BtPrecision;

/* The coarsest of the usual metric and imperial steps that fits the offsets' datums. */
BtPrecision bt_precision_of(const BtNetwork *network);

/* The scatter of `values`, in metres, rounding included. Always positive. */
double bt_scatter_of(const BtNetwork *network, const double *values, BtPrecision precision);

/* Lowers the weight of each offset on a line that is much noisier than `scatter`, as a line that
 * was measured apart from the rest may be. The weight becomes (scatter / noise)², with the line's
 * noise taken as `max_noise` at max_noise. */
void bt_downweight_rough_lines(const BtNetwork *network, const double *values, double scatter,
                               double max_noise, double *target_weight);
