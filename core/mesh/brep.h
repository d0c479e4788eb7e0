/* The hull as solids in boundary representation: faces that share their edges and vertices. */
#pragma once

#include "core/math/bspline.h"
#include "core/surface/surface.h"

/* What a face lies on: a bicubic B-spline surface in two parameters, or a plane x = constant whose
 * parameters are y and z. */
typedef struct {
    GArray *knots[2]; /* by parameter: of double, each once; NULL for a plane */
    GArray *controls; /* of BtXYZ: a row for each first knot and two more; NULL for a plane */
    double x;         /* of a plane */
    bool outward;     /* the cross product of its first and second derivatives points outwards */
    bool ruled;       /* it is straight along its second parameter */
    const char *name; /* static */
} BtSupport;

/* The coordinates of an edge's curve are x, y and z, and then the two parameters of each support.
 */
enum { BT_EDGE_PARAMETERS = 3 };

typedef struct {
    guint vertices[2]; /* at its start and its end */
    guint supports[2]; /* on its left and its right, seen from outside */
    BtBspline curve;
} BtEdge;

typedef struct {
    guint edge;
    bool forward;
} BtEdgeUse;

typedef struct {
    guint support;
    /* Of GArray of BtEdgeUse, head to tail with the face on their left as seen from outside. The
     * first goes round the face, and the others round its holes. */
    GPtrArray *loops;
    guint solid;
} BtFace;

/* An edge is used once in each direction, by faces of the same solid, or not at all. */
typedef struct {
    GArray *supports; /* of BtSupport */
    GArray *vertices; /* of BtXYZ */
    GArray *edges;    /* of BtEdge */
    GArray *faces;    /* of BtFace */
    guint n_solids;
} BtBrep;

/* An empty one, whose arrays own their elements' parts. */
BtBrep *bt_brep_new(void);
void bt_brep_free(BtBrep *brep);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtBrep, bt_brep_free)

/* Drops the faces of each solid whose bounds hold less than this share of the volume of `whole`. */
void bt_brep_drop_small_solids(BtBrep *brep, BtBounds whole, double share);
