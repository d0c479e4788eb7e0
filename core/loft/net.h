/* What the surface of one body is fitted to: samples, each with its place in u and v. */
#pragma once

#include "core/hull/hull.h"
#include "core/loft/space.h"

typedef enum {
    BT_FIT_OFFSET, /* the surface passes through it */
    BT_FIT_GUESS,  /* the surface passes near it */
    /* A place on the centreplane with no hull. At its u and v the surface is on the port side. */
    BT_FIT_VOID,
    BT_FIT_EMPTY_CELL, /* a point that the hull must not enclose */
    BT_FIT_INSIDE,     /* a point that it should enclose */
} BtFitSampleKind;

/* The weight of a term of the energy that must hold all but exactly. */
#define BT_HOLD_WEIGHT 1e12

/* The firmness of a guess that should all but hold. That of an ordinary one is 1. */
#define BT_FIRM_GUESS 3.0

typedef struct {
    BtFitSampleKind kind;
    BtXYZ at;        /* in the ship */
    BtXYZ target;    /* in the fit's coordinates */
    double uv[2];    /* by BtDirection */
    double first_v;  /* its v before the fit began */
    bool pinned[2];  /* the fit may not change its u, or its v */
    double parallel; /* from 0 to 1: how far it is in a parallel midbody, where it keeps its u */
    double off_flat; /* 0 in the flat of side, where y is only a limit, rising to 1 off it */
    double y_weight; /* from 0 to 1: how much its half-breadth says about the shape */
    double weight;   /* of an offset that the surface need only pass near; 0 for any other */
    double firmness; /* of a guess: its weight goes as the square of this */
    double reached;  /* of a void, from 0 to 1: how surely the hull ends exactly on it */
    double depth;    /* of a void: how far it is in u and v from the nearest offset */
    double margin;   /* how far the last fit was on the right side of it, if it is only a limit */
    double earlier_margin; /* the same, one round before */
    BtId line;             /* that it lies on, or BT_NO_ID */
    BtId chine;
    int knuckle;   /* 1 if the station has a convex corner here, -1 for a concave one, or 0 */
    bool corner;   /* its longitudinal line has a corner here */
    bool exact;    /* the spline itself must pass through it, with nothing left to displace */
    bool in_table; /* it is a cell of the table: the outermost hull on its waterline, or none */
} BtFitSample;

typedef struct {
    double x, u;
    GArray *samples; /* of BtFitSample, by ascending v */
    bool on_floor;   /* its first sample is on the edge of the flat of bottom */
    BtBottom bottom;
    double corner[2]; /* the v between which longitudinal lines have a corner here; else NAN */
    /* Of the bay forward of it: whether it is a step, how many cells it needs, and from 0 to 1 how
     * parallel it is. */
    bool step; /* the hull changes so abruptly there that the two stations are joined straight */
    size_t cells;
    double parallel;
} BtNetStation;

typedef struct {
    double v;
    bool *sharp; /* by station; elsewhere the knuckle has faded out */
} BtKnuckle;

/* One coordinate of an edge or a knuckle. */
typedef struct {
    double v;
    BtAxis axis;
    double *parallel; /* by bay, from 0 to 1: how nearly it is constant */
} BtParallelLine;

typedef struct {
    BtFitSpace space;
    bool paired;
    bool appendage; /* its edges are the ends of its stations, and no sample slides */
    bool x_is_u; /* the surface may not move in x, so that straight lines stay in their stations */
    bool by_height;          /* v is in proportion to z, and no sample slides */
    GArray *stations;        /* of BtNetStation, from aft; at least two */
    GArray *loose;           /* of BtFitSample: those that keep to no station */
    GArray *knuckles;        /* of BtKnuckle, by ascending v */
    GArray *sharp_levels[2]; /* by BtSide, of double: each z at which that end may not be round */
    GArray *parallel_lines;  /* of BtParallelLine */
    double girth;            /* the last v; the first is 0 */
    double floor; /* z of a flat of bottom, or of an empty lowest waterline; or else NAN */
    double deck;  /* z of the deck edge if that is level, or else NAN */
} BtNet;

BtNet *bt_net_new(void);
void bt_net_free(BtNet *net);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtNet, bt_net_free)

static inline BtNetStation *bt_net_station(const BtNet *net, size_t index)
{
    return &g_array_index(net->stations, BtNetStation, index);
}

static inline BtKnuckle *bt_net_knuckle(const BtNet *net, size_t index)
{
    return &g_array_index(net->knuckles, BtKnuckle, index);
}

static inline BtFitSample *bt_fit_sample_at(const GArray *samples, size_t index)
{
    return &g_array_index(samples, BtFitSample, index);
}

/* With u set from x, and v still 0. */
BtFitSample bt_net_sample(const BtNet *net, BtFitSampleKind kind, BtXYZ at);

/* The index of the station aft of x, held so that there is one forward of it. */
size_t bt_net_bay(const BtNet *net, double x);

static inline size_t bt_net_bay_at(const BtNet *net, double u)
{
    return bt_net_bay(net, net->space.origin + u * net->space.length / BT_FITTED_LENGTH);
}

/* How far in u and v the nearest other offset is, up to `most`. */
double bt_distance_to_offsets(const BtNet *net, const BtFitSample *sample, double most);

/* For a sample that the surface must only keep to one side of: the unit direction towards that side
 * from a point with these derivatives. */
BtXYZ bt_fit_sample_normal(const BtFitSample *sample, const BtXYZ rates[2]);

/* How far such a sample is on its proper side, given the way to it from the surface. Its height
 * counts only so far as that is from the nearest point. */
double bt_fit_sample_clearance(BtXYZ miss, BtXYZ normal);

/* A strake is the surface between two knuckles or edges. This is the v of its lower edge, or the
 * girth for the index after the last. */
static inline double bt_net_strake_edge(const BtNet *net, size_t index)
{
    if (index == 0)
        return 0;
    return index <= net->knuckles->len ? bt_net_knuckle(net, index - 1)->v : net->girth;
}

/* One damped Gauss-Newton step of u and v towards the sample's nearest point, from a point that
 * misses it by `miss`. v is kept within `range`, and u does not cross a step. */
void bt_fit_sample_slide(const BtNet *net, BtFitSample *sample, BtXYZ miss, const BtXYZ rates[2],
                         const double range[2]);

/* Whether a station is an end of the net, and has nothing but voids. */
bool bt_net_is_empty_end(const BtNet *net, size_t index);
