/* Graphs of stability. */
#pragma once

#include "core/hydro/stability.h"
#include "ui/draw/graph.h"

/* GZ against heel, to a little past the angle of vanishing stability, or to the last of `heels` (of
 * double; may be NULL). `flooding` is the downflooding angle in degrees, or 0. */
BtGraph *bt_gz_graph(const BtStability *stability, double flooding, const GArray *heels,
                     BtNotation notation);

/* KN against displacement, over the hull's range of drafts, at the heels `asked`, or else the usual
 * ones. */
BtGraph *bt_cross_curves_graph(const BtHeeler *heeler, const BtLoading *loading,
                               const GArray *asked, BtNotation notation);
