/* Where the keel, chines, sheer and other named lines run between their offsets. */
#pragma once

#include "core/loft/body.h"

typedef struct {
    BtNamedCurve range;
    const BtLoftedBody *body; /* that it lies on; NULL for a rail or coaming that stands clear */
    GArray *v;                /* of BtPiece in x; on a body, where it is round the girth */
    GArray *through[2];       /* by BtAxis, of BtPiece in x: splines through its own offsets */
    bool on_centreline;
} BtNamedLine;

/* A new array of BtNamedLine that owns their arrays, for the lines with two offsets or more.
 * `bodies` is of BtLoftedBody. Fails if a line's end conditions have no solution. */
GArray *bt_named_lines_new(const BtHull *hull, const GPtrArray *bodies, GError **error);

/* NULL if there is none. */
const BtNamedLine *bt_named_line_find(const GArray *lines, BtId id);

BtYZ bt_named_line_point(const BtNamedLine *line, double x);
