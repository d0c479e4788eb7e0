/* The lofted surface of one body: a fitted spline, and the displacements that make it exact. */
#pragma once

#include "core/loft/offsets.h"
#include "core/loft/residual.h"
#include "core/loft/system.h"

typedef struct {
    BtNet *net;
    BtTensor *spline;
    BtResidual *residual;
    GArray *corrections; /* of BtLineCorrection */
} BtLoftedBody;

/* A fit that later ones can start from. All is NULL at first. */
typedef struct {
    BtNet *net;
    BtTensor *spline;
    BtSystem *system;
} BtKeptFit;

void bt_kept_fit_clear(BtKeptFit *fit);

/* Fails if there are too few offsets. It keeps no reference to them. `kept` may be NULL; otherwise
 * the body starts from it if it can, and replaces it if not. */
BtLoftedBody *bt_lofted_body_new(const BtShellOffsets *offsets, BtKeptFit *kept, GError **error);
void bt_lofted_body_free(BtLoftedBody *body);

BtSurfacePoint bt_lofted_body_point(const BtLoftedBody *body, const size_t cell[2],
                                    const double uv[2]);

/* The same, with u and v held within the body. */
BtSurfacePoint bt_lofted_body_at(const BtLoftedBody *body, double uv[2]);

bool bt_lofted_body_has_knuckle(const BtLoftedBody *body, BtDirection direction, size_t index);
