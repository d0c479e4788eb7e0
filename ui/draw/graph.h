/* A graph: series of points against two axes, with a title and a legend. */
#pragma once

#include "ui/draw/pen.h"

typedef enum {
    BT_SERIES_LINE,
    BT_SERIES_BOLD,
    BT_SERIES_DASHED,
    BT_SERIES_FAMILY, /* thin, and named at its own end instead of in the legend */
    BT_SERIES_DOTS,
    BT_SERIES_RINGS,
} BtSeriesKind;

typedef struct BtGraph BtGraph;

/* Strings are copied. The titles of the axes include their units. */
BtGraph *bt_graph_new(const char *title, const char *x_title, const char *y_title);
void bt_graph_free(BtGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtGraph, bt_graph_free)

/* Starts a series, in the style's colour of that number. `label` may be NULL. */
void bt_graph_series(BtGraph *graph, const char *label, BtSeriesKind kind, size_t colour);

/* Adds to the last series. A NAN breaks its line. */
void bt_graph_point(BtGraph *graph, double x, double y);

/* Keeps y within these, whatever the curves do. */
void bt_graph_limit(BtGraph *graph, double low, double high);

/* Starts the y axis at zero, however far above it the curves lie. */
void bt_graph_include_zero(BtGraph *graph);

void bt_graph_draw(const BtGraph *graph, BtPen *pen, BtBox box);

/* An empty array that owns its BtGraph. */
GPtrArray *bt_graphs_new(void);

/* In as many columns as suit the box. */
void bt_graphs_draw(const GPtrArray *graphs, BtPen *pen, BtBox box);
