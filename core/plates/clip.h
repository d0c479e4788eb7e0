/* Cuts parts, and the lines that are marked on them. Lengths are metres. */
#pragma once

#include "core/plates/part.h"

/* The straight line whose points p have p . normal = level. The normal is of unit length. */
typedef struct {
    BtXY normal;
    double level;
} BtCutLine;

static inline double bt_cut_line_beyond(BtCutLine line, BtXY p)
{
    return bt_xy_dot(p, line.normal) - line.level;
}

/* A new array of new parts: each separate piece of the part that is beyond the line, or else short
 * of it. They have its name and directions, but no marks. */
GPtrArray *bt_part_clip(const BtPart *part, BtCutLine line, bool beyond);

/* A new array of polylines: the runs of this one that are on the part. */
GPtrArray *bt_part_clip_line(const BtPart *part, const GArray *points);

/* The same for an endless line. They run a quarter turn anticlockwise from its normal. */
GPtrArray *bt_part_crossings(const BtPart *part, BtCutLine line);

/* Gives a piece what lies on it of the lines and holes of the part that it was cut from. */
void bt_part_inherit_marks(BtPart *piece, const BtPart *part);
