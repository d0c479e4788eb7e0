/* What a skin of each material weighs, and how far it may be bent and strained. Each gives the
 * plating's own figure if it has one. Lengths are metres. */
#pragma once

#include "core/hull/plating.h"

/* In kg/m3. */
double bt_plating_density(const BtPlating *plating);

/* As a fraction. */
double bt_plating_most_strain(const BtPlating *plating);

/* For a bend `along` the part, which is the way of any grain, or else in any direction. It is 0
 * while the thickness is not known. */
double bt_plating_least_radius(const BtPlating *plating, bool along);
