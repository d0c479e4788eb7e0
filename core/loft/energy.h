/* The measure of unfairness that the fit lowers, as quadratic forms in a spline's controls. */
#pragma once

#include "core/loft/net.h"
#include "core/math/banded.h"
#include "core/math/tensor.h"

/* A new matrix for each of x, y and z. `before` is the last fit, or NULL for the first. */
void bt_fairness_energy(const BtNet *net, const BtTensor *spline, const BtTensor *before,
                        BtBanded *matrices[3]);
