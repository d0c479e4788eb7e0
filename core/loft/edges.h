/* Keeps a fitted spline within its edges. It lies among its controls, so limits on them hold
 * everywhere, and not only at the samples. */
#pragma once

#include "core/loft/net.h"
#include "core/math/tensor.h"

void bt_keep_within_edges(const BtNet *net, BtTensor *spline);
