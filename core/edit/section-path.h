/* The shell of a section as a fine polyline in girth order, for placing points on it. */
#pragma once

#include "core/surface/section.h"

typedef struct {
    BtYZ at;
    size_t body; /* of the surface */
    const BtSegment *segment;
    double t;    /* on that segment, which leads to this node unless it is the first of its run */
    bool first;  /* of a run */
    bool corner; /* the shell turns sharply here */
} BtPathNode;

/* A new array of BtPathNode, which borrows the section. */
GArray *bt_section_path(const BtSection *section);

static inline const BtPathNode *bt_path_node(const GArray *path, size_t index)
{
    return &g_array_index(path, BtPathNode, index);
}

static inline bool bt_path_ends_run(const GArray *path, size_t index)
{
    return index + 1 == path->len || bt_path_node(path, index + 1)->first;
}

/* A place on a path is the index of a node, plus a share of the way to the next. */

/* The place that is nearest to a point. The path must not be empty. */
double bt_path_place_of(const GArray *path, BtYZ at);

BtYZ bt_path_point(const GArray *path, const BtSection *section, double place);

/* A new array of about n places (of double) on one body, between its ends and corners. They are
 * closer together where it bends. */
GArray *bt_path_spread(const GArray *path, size_t body, size_t n);
