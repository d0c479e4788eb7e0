/* What is marked on a flattened part of the shell. Lengths are metres. */
#pragma once

#include "core/hull/hull.h"
#include "core/plates/part.h"
#include "core/surface/surface.h"

/* Adds the lines along which `values`, one for each vertex of the part's mesh, are zero. */
void bt_mark_contour(BtPart *part, const double *values, BtPartLineKind kind, const char *label);

/* Adds the station at x = `level`, the waterline at z = `level`, or the centreline. */
void bt_mark_plane(BtPart *part, BtPartLineKind kind, double level, const char *label);

/* Adds the hull's stations and waterlines, its design waterline and its centreline. */
void bt_mark_hull_lines(BtPart *part, const BtHull *hull, BtBounds bounds);

/* A round number of metres or feet: about a twentieth of the length. */
double bt_tick_spacing(BtBounds bounds, BtNotation notation);

/* The distance along a seam as a function of u. The parts on both sides of it share one. */
typedef struct {
    GArray *u, *distance; /* of double, ascending */
} BtSeamScale;

/* The distances between ticks and between stitch holes; the second may be 0. */
typedef struct {
    double ticks, holes;
} BtEdgeSpacing;

/* Adds ticks and stitch holes along each edge that joins another part. `rim` is the part's outline
 * as BtStripVertex. `seams` are those at s = 0 and s = 1, or NULL for a free edge. */
void bt_mark_edges(BtPart *part, const GArray *rim, const BtSeamScale *const seams[2],
                   BtEdgeSpacing spacing);

/* The flat length of the part of a rim that is at this s, 0 or 1, and within a range of u. */
double bt_rim_length(const GArray *rim, double s, const double range[2]);

/* Writes the range of u over which a rim is at this s; an empty one if it never is. */
void bt_rim_range(const GArray *rim, double s, double range[2]);
