/* The lines of a hull, cut from its surface as polylines. */
#pragma once

#include "core/hull/hull.h"
#include "core/surface/section.h"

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

/* An empty array of BtTrace that owns their points. */
GArray *bt_traces_new(void);

/* How finely lines are traced. Every point is on the surface. */
typedef struct {
    const BtSurface *surface;
    size_t fineness;  /* a line of the hull's full length gets at least about this many points */
    double tolerance; /* how far a chord may be from the line */
} BtTracer;

/* With a tolerance that suits the fineness. */
BtTracer bt_tracer(const BtSurface *surface, size_t fineness);

/* These append each run of a line to an array made by bt_traces_new(). */

/* From the centreline at the keel, across any flat bottom, to the deck edge. */
void bt_tracer_station(const BtTracer *tracer, double x, GArray *traces);
void bt_tracer_waterline(const BtTracer *tracer, double z, GArray *traces);
void bt_tracer_buttock(const BtTracer *tracer, double y, GArray *traces);

/* From height z on the centreline, outwards at `angle` degrees below the horizontal. */
void bt_tracer_diagonal(const BtTracer *tracer, double z, double angle, GArray *traces);
void bt_tracer_named(const BtTracer *tracer, BtId line, GArray *traces);
void bt_tracer_outline(const BtTracer *tracer, GArray *traces);

/* Any section, and its deck too if that is asked for. */
void bt_tracer_section(const BtTracer *tracer, const BtSection *section, bool with_deck,
                       GArray *traces);
