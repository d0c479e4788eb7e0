/* The lofted strakes of a hull, from which loft.c makes its surface. */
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

typedef struct {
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
} BtStrakes;

/* Sets the surface's courses. Its strakes must be there already. */
bool bt_strakes_add_courses(BtStrakes *surface, const BtNet *net, const BtHull *hull,
                            GError **error);

const BtCourse *bt_strakes_course(const BtStrakes *surface, BtId line);
BtYZ bt_course_point(const BtStrakes *surface, const BtCourse *course, double x);
void bt_course_clear(void *course);

/* What a pulling course adds to a strake's half-breadth: `size` at s[1], nothing beyond s[0] and
 * s[2]. */
typedef struct {
    size_t strake;
    double s[3], size;
} BtBump;

/* The surface at one x. */
typedef struct {
    const BtStrakes *surface;
    BtAlong along;
    BtBump *bumps;
    size_t n_bumps;
} BtSlice;

/* x is held within the surface's stations. */
BtSlice bt_slice(const BtStrakes *surface, double x);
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

/* Appends the BtSegment of the section at x. */
void bt_strakes_section(const BtStrakes *surface, double x, GArray *section);
