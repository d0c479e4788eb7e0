/* Flat parts, as they are to be cut and marked. Lengths are metres. */
#pragma once

#include "core/plates/strip.h"

typedef enum {
    BT_PART_SHELL,   /* a panel, plate or plank of the starboard side */
    BT_PART_BOTTOM,  /* a flat of bottom, across both sides */
    BT_PART_TRANSOM, /* or a square bow */
    BT_PART_FRAME,
    BT_PART_MOULD,
    BT_N_PART_KINDS,
} BtPartKind;

/* "shell", "bottom", "transom", "frame" or "mould". */
const char *bt_part_kind_key(BtPartKind kind);

typedef enum {
    BT_PART_LINE_STATION,
    BT_PART_LINE_WATERLINE,
    BT_PART_LINE_CENTRELINE,
    BT_PART_LINE_TICK, /* from the edge inwards; the part beside it has one with the same label */
    BT_PART_LINE_TRUE_EDGE, /* inside a spare margin */
    BT_PART_LINE_LAND,      /* where the lower edge of the next clinker plank lies */
    BT_PART_LINE_BEVEL,     /* the outline of a frame's smaller face */
    BT_PART_LINE_SCARF,     /* where the slope of a scarf begins; the label says on which face */
    BT_PART_LINE_DATUM,     /* across a splice; it is straight when the two pieces are in line */
} BtPartLineKind;

/* A line that is marked on a part, and not cut. */
typedef struct {
    BtPartLineKind kind;
    char *label;    /* may be empty */
    GArray *points; /* of BtXY; a closed line repeats its first */
} BtPartLine;

/* A length by which to check the marking out, between two of a part's corners. */
typedef struct {
    guint from, to;
    double straight;
    double along; /* the edge that joins them; NAN for a diagonal */
} BtPartCheck;

/* The greatest value of something on a part, and where on the hull it is. */
typedef struct {
    double value;
    BtXYZ at;
} BtPeak;

/* A part of the shell is seen from outside the hull, and a frame or transom from aft. */
typedef struct {
    char *name;
    BtPartKind kind;
    bool mirrored;       /* its mirror image is needed too, for the port side */
    double thickness;    /* or 0 */
    GArray *outline;     /* of BtXY, anticlockwise; empty if the part could not be flattened */
    GPtrArray *openings; /* of outlines */
    GArray *lines;       /* of BtPartLine */
    GArray *holes;       /* of BtXY: the centres of stitch holes */
    GArray *corners;     /* of BtXY, on the true edge and anticlockwise */
    GArray *checks;      /* of BtPartCheck */
    BtXY forward, up; /* unit directions on the ship; zero where the part has no such direction */

    BtStripMesh *mesh; /* on the hull and flat, with its strains; NULL if the part is not bent */
    BtPeak stretch, shrink;            /* as fractions */
    BtPeak curvature, curvature_along; /* in 1/m */
    double edge_set;                   /* how far its middle line departs from a straight one */
} BtPart;

#define BT_STITCH_HOLE_DIAMETER 0.0025

/* It has no outline yet. The name is copied. */
BtPart *bt_part_new(const char *name, BtPartKind kind);
void bt_part_free(BtPart *part);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtPart, bt_part_free)

/* An empty array that owns its BtPart. */
GPtrArray *bt_part_array_new(void);

/* The outline for 0, and then each opening. */
static inline const GArray *bt_part_ring(const BtPart *part, size_t index)
{
    return index == 0 ? part->outline : part->openings->pdata[index - 1];
}

/* Whether the point is within the outline, and in no opening. */
bool bt_part_contains(const BtPart *part, BtXY p);

/* Whether two parts overlap, or come nearer than `distance`. */
bool bt_parts_near(const BtPart *first, const BtPart *second, double distance);

/* Copies the label, which may be NULL, and takes the points. */
void bt_part_add_line(BtPart *part, BtPartLineKind kind, const char *label, GArray *points);

/* Less its openings, in m². */
double bt_part_area(const BtPart *part);

/* Turns everything on the part by the angle of the unit vector `turn`, and then moves it so that
 * its outline just touches both axes. */
void bt_part_turn(BtPart *part, BtXY turn);

/* Turns everything on the part about the origin, and then moves it by `shift`. */
void bt_part_move(BtPart *part, BtXY turn, BtXY shift);

/* A new part with the same figures and directions, but no outline, marks or mesh. */
BtPart *bt_part_new_like(const BtPart *part, const char *name);

/* A new part that is the same but for its name, and has no mesh. */
BtPart *bt_part_copy(const BtPart *part, const char *name);

/* Makes a part that has no mesh its own mirror image in the y axis, so that what was up stays up.
 */
void bt_part_mirror(BtPart *part);

/* Sets the corners and checks from the part's true edge, which is an anticlockwise outline. */
void bt_part_find_corners(BtPart *part, const GArray *edge);

/* The same in two steps. `found` is a new ascending array of guint: indices into the edge. */
GArray *bt_edge_corners(const GArray *edge);
void bt_part_set_corners(BtPart *part, const GArray *edge, const GArray *found);
