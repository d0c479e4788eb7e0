/* The lines plan: every line of a hull that a drawing shows. */
#pragma once

#include "core/lines/diagonal.h"
#include "core/lines/tracer.h"

/* A new array of BtTrace: the hull's stations and lines, evenly spaced waterlines and buttocks if
 * it has too few, and the outline. */
GArray *bt_lines_plan(const BtHull *hull, const BtSurface *surface);

/* Lines other than the hull's own. Each array is of double, or of BtDiagonal, or NULL. */
typedef struct {
    const GArray *stations, *waterlines, *buttocks, *diagonals;
} BtLineChoice;

/* As bt_lines_plan(), with the chosen lines in place of the hull's. Unless `tolerance` is 0, each
 * has as few points as keep its chords that near to the line. */
GArray *bt_chosen_lines(const BtHull *hull, const BtSurface *surface, BtLineChoice choice,
                        double tolerance);

/* A new array of BtTrace with no points: the plane of each station and waterline of the table,
 * whether or not there is hull on it. It widens `bounds` to hold them. */
GArray *bt_table_planes(const BtHull *hull, BtBounds *bounds);

/* Appends the design waterline to the traces, if the hull has one and they lack it. */
void bt_add_design_waterline(const BtHull *hull, const BtSurface *surface, GArray *traces);
