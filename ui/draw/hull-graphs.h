/* Graphs of the hull's lines and hydrostatics. */
#pragma once

#include "core/fair/outcome.h"
#include "ui/draw/graph.h"

/* One curvature plot of a track, to which its curves are then added. Convex is positive. */
BtGraph *bt_curvature_graph(const BtHull *hull, BtTrack track);

/* Adds the curve of these BtCombPoint. The one that is `principal` has its inflections ringed, and
 * sets the scale. */
void bt_curvature_graph_add(BtGraph *graph, const BtHull *hull, BtTrack track, const GArray *teeth,
                            BtBounds bounds, const char *label, size_t colour, bool principal);

/* `trials` are of BtEndsTrial. */
BtGraph *bt_ends_graph(const BtHull *hull, BtTrack track, const GArray *trials, BtBounds bounds);

/* A new array of BtGraph, against draft, at the condition's trim and density. */
GPtrArray *bt_hydrostatic_graphs(const BtHydro *hydro, BtCondition condition, BtNotation notation);

/* The sectional area curve, added to `graph`, or to a new one if that is NULL. */
BtGraph *bt_area_graph(BtGraph *graph, const BtHydro *hydro, BtCondition condition,
                       BtNotation notation, const char *label);

BtGraph *bt_bonjean_graph(const BtHull *hull, const BtSurface *surface);
