/* Graphs of the hull's lines and hydrostatics. */
#pragma once

#include "core/fair/outcome.h"
#include "ui/draw/graph.h"

/* One curvature plot of a track, to which its curves are then added. Convex is positive. */
BtGraph *bt_curvature_graph(const BtHull *hull, BtTrack track);

/* The same for the profile. Its curves are added as those of a station with BT_AXIS_Z. */
BtGraph *bt_profile_curvature_graph(const BtHull *hull);

/* Adds the curvature along a comb, an array of BtCombPoint. The `principal` curve sets the scale,
 * and has its inflections ringed. */
void bt_curvature_graph_add(BtGraph *graph, const BtHull *hull, BtTrack track, const GArray *comb,
                            BtBounds bounds, const char *label, size_t colour, bool principal);

/* The track's curvature under each of `trials`, an array of BtEndsTrial. */
BtGraph *bt_ends_graph(const BtHull *hull, BtTrack track, const GArray *trials, BtBounds bounds);

/* A new array of BtGraph, against draft, at the condition's trim and density. */
GPtrArray *bt_hydrostatic_graphs(const BtHydro *hydro, BtCondition condition, BtNotation notation);

/* The sectional area curve, added to `graph`, or to a new one if that is NULL. A first curve with a
 * `label` is dashed, for a second to be compared with. */
BtGraph *bt_area_graph(BtGraph *graph, const BtHydro *hydro, BtCondition condition,
                       BtNotation notation, const char *label);

BtGraph *bt_bonjean_graph(const BtHull *hull, const BtSurface *surface);
