/* Polylines that keep within a tolerance of the lines they stand for. */
#pragma once

#include "core/lines/inset.h"

/* Adds points on the surface until no chord is further than `tolerance` from it, and then drops
 * those that are not needed. `angle` is that of a diagonal, and is otherwise not used. */
void bt_trace_refine(BtTrace *trace, const BtSurface *surface, double angle, double tolerance);

/* Drops the points that lie within `tolerance` of the chords between those that are kept. */
void bt_trace_simplify(BtTrace *trace, double tolerance);

/* Lines other than the hull's own. Each array is of double, or of BtDiagonal, or NULL. */
typedef struct {
    const GArray *stations, *waterlines, *buttocks, *diagonals;
} BtLineChoice;

/* As bt_lines_plan(), with the chosen lines in place of the hull's, and refined if `tolerance` is
 * not 0. */
GArray *bt_chosen_lines(const BtHull *hull, const BtSurface *surface, BtLineChoice choice,
                        double tolerance);
