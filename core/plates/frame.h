/* One frame, mould or transom, cut from the surface less its skin. docs/frames.md gives the method.
 *
 * It is seen from aft, so that a flat point is a half-breadth and an unraked height. Lengths are
 * metres. */
#pragma once

#include "core/lines/inset.h"
#include "core/plates/parts.h"

typedef struct {
    const char *name;
    BtPartKind kind;
    BtInset inset; /* whose surface has been unraked */
    double rake;
    double x;      /* on that surface, of the face that is on the station */
    bool forward;  /* its body lies forward of that face, and otherwise aft */
    double siding; /* or 0 */
    double depth;  /* from its outer edge to its inner; 0 if it is whole */
} BtFrame;

static inline double bt_frame_other_x(const BtFrame *frame)
{
    return frame->forward ? frame->x + frame->siding : frame->x - frame->siding;
}

typedef struct {
    double z;
    char label[48];
} BtLevel;

/* A new ascending array of BtLevel: the hull's waterlines, or round ones if it has too few, and its
 * design waterline. */
GArray *bt_frame_levels(const BtHull *hull, const BtSurface *surface);

/* The unraked height at which a waterline crosses the face on the station. */
double bt_frame_height(const BtFrame *frame, double z);

/* A new region: both sides of the section at x, closed level from sheer to sheer. */
GPtrArray *bt_frame_face(BtInset inset, double x);

/* Finds where a seam crosses the plane that is at x when unraked. Returns the index of the point
 * before, and writes the unraked place; or returns -1 if it does not cross there on the hull. */
int bt_join_crossing(const BtJoin *join, double rake, double x, BtSeamPoint *crossing);

/* A new array of BtPart, one for each piece that is not wholly to port; empty if the skin leaves
 * nothing. `face` is the frame's own. `joins` is of BtJoin. */
GPtrArray *bt_frame_parts(const BtFrame *frame, const GPtrArray *face, const GArray *levels,
                          const GArray *joins);
