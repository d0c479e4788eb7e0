/* The cells on which a net's surface is a polynomial. */
#pragma once

#include "core/loft/net.h"
#include "core/math/tensor.h"

/* A new spline with knots to suit the net, and its controls at zero. */
BtTensor *bt_net_spline(const BtNet *net, bool coarse);

/* Whether no station has an offset between a strake's edges, so that it is straight across. */
bool bt_strake_is_straight(const BtNet *net, size_t strake);

/* Sets how many cells each bay needs. */
void bt_count_cells(BtNet *net);
