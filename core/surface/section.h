/* A transverse section of the surface, exactly, as polynomial segments from keel to deck.
 *
 * A section has one or more runs. A run that starts or ends off the centreline is closed by a
 * level bottom or deck. */
#pragma once

#include "core/math/poly.h"
#include "core/surface/surface.h"

/* For t from 0 to 1. z is a quadratic that does not turn back. */
typedef struct {
    BtPoly y, z;
    BtPoly y_x, z_x; /* how the point at t moves with x */
    bool first;      /* it starts a run */
} BtSegment;

/* An empty array of BtSegment. */
GArray *bt_section_new(void);

/* Replaces the contents of `section` with the cut at x: nothing if there is no hull there. On a
 * station, the rates in x are those just forward of it. */
void bt_section_cut(GArray *section, const BtSurface *surface, double x);

static inline const BtSegment *bt_segment(const GArray *section, size_t index)
{
    return &g_array_index(section, BtSegment, index);
}

static inline BtYZ bt_segment_point(const BtSegment *segment, double t)
{
    return (BtYZ){bt_poly_value(&segment->y, t), bt_poly_value(&segment->z, t)};
}

/* The t at which the segment is at height z, held within 0..1. */
double bt_segment_at_height(const BtSegment *segment, double z);
