/* Fits the fairest spline to a net, and finds where on it each sample lies. */
#pragma once

#include "core/loft/net.h"
#include "core/math/tensor.h"

/* The spline is in the net's coordinates, and passes all but through the offsets. The samples are
 * left at their places on it. */
BtTensor *bt_fit(BtNet *net);
