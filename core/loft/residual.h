/* What a fitted spline still misses its samples by, as small displacements that remove it.
 *
 * A displacement is level at each offset and never passes the misses on either side. It is made in
 * the fit's coordinates, so a flat stays exactly flat. Only offsets that stand a little out of a
 * flat need a second one, in the ship's. */
#pragma once

#include "core/loft/net.h"
#include "core/math/tensor.h"

typedef struct BtResidual BtResidual;

/* It borrows both. */
BtResidual *bt_residual_new(const BtNet *net, const BtTensor *spline);
void bt_residual_free(BtResidual *residual);

/* The spline's point, displaced, and in the ship's coordinates. */
BtSurfacePoint bt_residual_point(const BtResidual *residual, const size_t cell[2],
                                 const double uv[2]);
