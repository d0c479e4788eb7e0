/* Quantiles, and round numbers for the steps of a scale. */
#pragma once

#include <stddef.h>

/* The value that a share of n > 0 numbers lie below, in O(n). It reorders them. */
double bt_quantile(double *numbers, size_t n, double share);

/* The least of 1, 2, 2.5 and 5 times a power of ten that is at least `least`, which is positive. */
double bt_round_step(double least);
