/* Sections given as polylines, whatever file they came from. */
#pragma once

#include "core/math/xyz.h"

#include <glib.h>
#include <stdbool.h>

typedef struct {
    BtYZ at;
    bool knuckle;
    bool starts_run; /* it is not joined to the vertex before */
} BtVertex;

/* One section, in metres. Its runs may come in any order and go either way. It may cover one side
 * or both, and be open or closed round the deck. */
typedef struct {
    double x;
    GArray *vertices;
    double crack; /* ends of runs this far apart still meet; 0 if only rounding parts them */
} BtOutline;

/* An empty array of BtOutline that owns their vertices. */
GArray *bt_outlines_new(void);
BtOutline *bt_outlines_add(GArray *outlines, double x);

static inline void bt_outline_add(BtOutline *outline, BtVertex vertex)
{
    g_array_append_val(outline->vertices, vertex);
}

/* Sorts the outlines by x, and makes those at one x the runs of one outline. */
void bt_outlines_merge(GArray *outlines);

/* The distance within which two of the outline's coordinates are taken as equal. */
double bt_outline_tolerance(const BtOutline *outline);

/* A run is an array of BtVertex, each joined to the one before. */

GArray *bt_run_new(void);

/* An empty array of runs that owns them. */
GPtrArray *bt_runs_new(void);

static inline BtVertex *bt_vertex(const GArray *run, size_t k)
{
    return &g_array_index(run, BtVertex, k);
}

static inline BtVertex *bt_last_vertex(const GArray *run)
{
    return bt_vertex(run, run->len - 1);
}

static inline bool bt_same_place(BtYZ a, BtYZ b)
{
    return a.y == b.y && a.z == b.z;
}

/* The angle, from 0 to pi, through which the path a, b, c turns at b. */
double bt_turn(BtYZ a, BtYZ b, BtYZ c);

/* Appends a vertex, unless it repeats the last. */
void bt_run_add(GArray *run, BtVertex vertex);
void bt_run_reverse(GArray *run);

/* For qsort() on BtVertex: by z, and then by y. */
int bt_compare_vertex_heights(const void *first, const void *second);

typedef struct {
    BtYZ low, high;
} BtExtent;

BtExtent bt_run_extent(const GArray *run);

/* The area to port of the run, out to the centreline, or else that within the run when it is
 * `closed` by a chord. It is positive if the run goes from keel to deck on its outer side. */
double bt_run_area(const GArray *run, bool closed);

static inline bool bt_run_is_loop(const GArray *run)
{
    return run->len > 2 && bt_same_place(bt_vertex(run, 0)->at, bt_last_vertex(run)->at);
}
