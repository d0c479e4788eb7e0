/* The lines of a hull, cut from its surface as polylines fine enough to draw. */
#pragma once

#include "core/hull/track.h"
#include "core/surface/surface.h"
#include "core/surface/xyz.h"

typedef enum {
    BT_TRACE_STATION,
    BT_TRACE_WATERLINE,
    BT_TRACE_BUTTOCK,
    BT_TRACE_DIAGONAL,
    BT_TRACE_NAMED,   /* keel, chine, sheer or other */
    BT_TRACE_OUTLINE, /* an edge of the surface: stem, stern, keel, flat of bottom, deck, transom */
} BtTraceKind;

/* One unbroken run of a line. A bulb gives a station two. */
typedef struct {
    BtTraceKind kind;
    BtId id;      /* of the station or line; BT_NO_ID if it is not in the table */
    double level; /* x of a station, z of a waterline, y of a buttock */
    BtXYZ *points;
    size_t n;
} BtTrace;

/* The whole lines plan, as a new array of BtTrace that owns their points: the hull's stations and
 * lines, evenly spaced waterlines and buttocks if it has too few, and the outline. */
GArray *bt_lines_plan(const BtHull *hull, const BtSurface *surface);

/* Any other line is cut by a tracer, which borrows the surface and appends runs to an array made
 * by bt_traces_new(). A full-length line gets about `fineness` points, each on the surface. */
typedef struct BtTracer BtTracer;

BtTracer *bt_tracer_new(const BtSurface *surface, size_t fineness);
void bt_tracer_free(BtTracer *tracer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtTracer, bt_tracer_free)

GArray *bt_traces_new(void);

/* From the centreline at the keel, across any flat bottom, to the deck edge. */
void bt_tracer_station(BtTracer *tracer, double x, GArray *traces);
void bt_tracer_waterline(BtTracer *tracer, double z, GArray *traces);
void bt_tracer_buttock(BtTracer *tracer, double y, GArray *traces);

/* From height z on the centreline, outwards at `angle` degrees below the horizontal. */
void bt_tracer_diagonal(BtTracer *tracer, double z, double angle, GArray *traces);
void bt_tracer_named(BtTracer *tracer, BtId line, GArray *traces);
void bt_tracer_outline(BtTracer *tracer, GArray *traces);

/* The lower or upper edge of the surface at x. Its y is negative where that is outside the hull. */
BtYZ bt_surface_edge(const BtSurface *surface, bool upper, double x);

/* The runs of the waterplane z = height + slope x, as a new array of BtRun. */
typedef struct {
    double from, to; /* x */
} BtRun;

GArray *bt_waterline_runs(const BtSurface *surface, double height, double slope);
