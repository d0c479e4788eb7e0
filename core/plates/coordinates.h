/* The points from which a part is marked out by hand. Lengths are metres. */
#pragma once

#include "core/base/length.h"
#include "core/plates/part.h"

/* The step at which a part's edges are measured: 200 mm or 8 inches, or a multiple for a ship. */
double bt_coordinate_step(const BtPart *part, BtNotation notation);

/* A stretch of a line of constant x that lies on the part. */
typedef struct {
    double x, lower, upper;
} BtOrdinate;

/* A new array of BtOrdinate at each multiple of the step, by x and then by y. */
GArray *bt_part_ordinates(const BtPart *part, double step);

/* The points that an outline needs beside its ordinates and the part's corners, so that straight
 * lines between them all are within a hundredth of the step of it. A new array of BtXY, in order.
 */
GArray *bt_outline_between_ordinates(const BtPart *part, const GArray *outline, double step);

/* The points of an open polyline that give it as closely, as a new array of BtXY. */
GArray *bt_line_coordinates(const GArray *line, double step);
