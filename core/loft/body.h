/* The lofted surface of one body: a fitted spline, and the displacements that make it exact. */
#pragma once

#include "core/loft/offsets.h"
#include "core/loft/residual.h"

typedef struct {
    BtNet *net;
    BtTensor *spline;
    BtResidual *residual;
    GArray *corrections; /* of BtLineCorrection */
} BtLoftedBody;

/* Fails if there are too few offsets. It keeps no reference to them. */
BtLoftedBody *bt_lofted_body_new(const BtShellOffsets *offsets, GError **error);
void bt_lofted_body_free(BtLoftedBody *body);

BtSurfacePoint bt_lofted_body_point(const BtLoftedBody *body, const size_t cell[2],
                                    const double uv[2]);

/* The same, with u and v held within the body. */
BtSurfacePoint bt_lofted_body_at(const BtLoftedBody *body, double uv[2]);

bool bt_lofted_body_has_knuckle(const BtLoftedBody *body, BtDirection direction, size_t index);
