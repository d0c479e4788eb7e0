/* The generators. Each fills an empty hull. */
#pragma once

#include "core/hull/hull.h"

/* The half-breadth at x and z; 0 or less outside the hull. */
typedef double BtFormula(double x, double z);

/* Adds stations at these multiples of `spacing`, named by them, and waterlines at `levels`, with
 * the formula's half-breadths to the millimetre. */
void bt_sample_tabulate(BtHull *hull, BtFormula *formula, const double *numbers, size_t n_numbers,
                        double spacing, const double *levels, size_t n_levels);

/* Rounds a length in metres to the millimetre. */
double bt_sample_mm(double metres);

void bt_sample_wigley(BtHull *hull);
void bt_sample_cargo(BtHull *hull);
void bt_sample_cargo_rough(BtHull *hull);
void bt_sample_yacht(BtHull *hull);
void bt_sample_chine_boat(BtHull *hull);
