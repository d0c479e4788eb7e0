/* A transverse section of the surface, as polynomial segments in girth order.
 *
 * A section has one or more runs. Each starts and ends on the centreline, or else is a closed loop,
 * since it includes the bottom and deck that close the shell. */
#pragma once

#include "core/surface/cut.h"

typedef enum { BT_SEGMENT_SHELL, BT_SEGMENT_BOTTOM, BT_SEGMENT_DECK } BtSegmentKind;

/* For t from 0 to 1, over which z does not turn back. */
typedef struct {
    BtPoly y, z;
    BtPoly y_x, z_x; /* how the point at t moves with x */
    bool first;      /* it starts a run */
    BtSegmentKind kind;
    const BtArc *arc; /* that it approximates, from arc_t[0] to arc_t[1]; NULL if it is exact */
    double arc_t[2];
} BtSegment;

/* It borrows the surface. */
typedef struct {
    double x;
    GArray *segments; /* of BtSegment; empty if there is no hull at x */
    BtCut cut;
} BtSection;

BtSection *bt_section_new(const BtSurface *surface, double x);
BtSection *bt_section_of_body(const BtSurface *surface, size_t body, double x);
void bt_section_free(BtSection *section);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSection, bt_section_free)

/* To build a section from other curves: one with no runs yet, and a run from n >= 1 segments of
 * shell, which this closes as for a body that is `paired` or not. */
BtSection *bt_section_new_empty(const BtSurface *surface, double x);
void bt_section_add_run(BtSection *section, const BtSegment *shell, size_t n, bool paired);

static inline const BtSegment *bt_segment(const BtSection *section, size_t index)
{
    return &g_array_index(section->segments, BtSegment, index);
}

static inline bool bt_section_ends_run(const BtSection *section, size_t index)
{
    return index + 1 == section->segments->len || bt_segment(section, index + 1)->first;
}

static inline BtYZ bt_segment_point(const BtSegment *segment, double t)
{
    return (BtYZ){bt_poly_value(&segment->y, t), bt_poly_value(&segment->z, t)};
}

static inline BtSegment bt_straight_segment(BtYZ from, BtYZ to)
{
    return (BtSegment){{{from.y, to.y - from.y}}, {{from.z, to.z - from.z}}};
}

/* The point of the surface itself, of which bt_segment_point() is an approximation. */
BtYZ bt_section_point(const BtSection *section, const BtSegment *segment, double t);

/* The t at which the segment is at height z, held within 0..1. */
double bt_segment_at_height(const BtSegment *segment, double z);

/* The lowest and highest z. False if the section is empty. */
bool bt_section_heights(const BtSection *section, double z[2]);

/* The outermost half-breadth at z; NAN where there is no hull. */
double bt_section_half_breadth(const BtSection *section, double z);

/* The same for a single use. */
double bt_surface_half_breadth(const BtSurface *surface, double x, double z);

typedef struct {
    double distance; /* from the line's origin */
    BtSegmentKind kind;
} BtCrossing;

/* Where the line through `origin` with this unit direction crosses the section, as a new ascending
 * array of BtCrossing. */
GArray *bt_section_crossings(const BtSection *section, BtYZ origin, BtYZ direction);
