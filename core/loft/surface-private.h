/* The inside of a surface, for the files that cut it. */
#pragma once

#include "core/loft/strake.h"
#include "core/surface/surface.h"

/* A longitudinal line that has a course of its own: a named line, or any other whose end
 * conditions were chosen and which is not a row. */
typedef struct {
    BtId id;
    GArray *track[2]; /* by BtAxis: BtPiece in x */
    double from, to;  /* its first and last offset */
    bool pulls;       /* the surface is drawn to it */
    bool is_cut;      /* its half-breadth is the surface's, at its height */
    double lead[2];   /* by BtSide: how far past its ends the pull lasts */
} BtCourse;

struct BtSurface {
    size_t n; /* stations */
    double *x;
    BtId *ids;          /* theirs; BT_NO_ID for one that was added */
    GPtrArray *strakes; /* of BtStrake */
    GPtrArray *guides;  /* as in a BtNet */
    GArray *top;
    GArray *courses; /* of BtCourse */
    size_t n_pulls;
    double flat_of_side;
    bool on_waterlines;
    BtBounds bounds;
    double hair; /* a length that is only rounding */
};

/* Sets the surface's courses. Its strakes must be there already. */
bool bt_surface_add_courses(BtSurface *surface, const BtNet *net, const BtHull *hull,
                            GError **error);

const BtCourse *bt_surface_course(const BtSurface *surface, BtId line);
BtYZ bt_course_point(const BtSurface *surface, const BtCourse *course, double x);
void bt_course_clear(void *course);

/* What a pulling course adds to a strake's half-breadth: `size` at s[1], nothing beyond s[0] and
 * s[2]. */
typedef struct {
    size_t strake;
    double s[3], size;
} BtBump;

/* The surface at one x. */
typedef struct {
    const BtSurface *surface;
    BtAlong along;
    BtBump *bumps;
    size_t n_bumps;
} BtSlice;

/* x is held within the surface's stations. */
BtSlice bt_slice(const BtSurface *surface, double x);
void bt_slice_clear(BtSlice *slice);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSlice, bt_slice_clear)

/* The heights of a strake's edges, and the s at which the deck cuts it off. */
typedef struct {
    double low, high, end;
} BtEdges;

BtEdges bt_slice_edges(const BtSlice *slice, size_t strake);

/* The point at s, which must not be past the end. Its y is negative outside the hull. */
BtYZ bt_slice_point(const BtSlice *slice, size_t strake, BtEdges edges, double s);

/* The outermost half-breadth at z; 0 or less where there is no hull. */
double bt_slice_half_breadth(const BtSlice *slice, double z);

/* The bump's shape on its lower or upper flank. */
BtPiece bt_bump_flank(const BtBump *bump, bool upper);
