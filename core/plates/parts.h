/* All the parts of a hull, with what its builder should know of them. Lengths are metres. */
#pragma once

#include "core/plates/part.h"
#include "core/plates/strake.h"

/* Where two strakes meet. */
typedef struct {
    char *name;
    bool knuckle;   /* it is a line of the hull's own, and not one that was chosen */
    GArray *points; /* of BtSeamPoint, from aft; those with y < 0 are not on the hull */
    double length;
    /* How much longer the flat edge above it is than the one below; NAN at a lap . */
    double mismatch;
} BtJoin;

/* Where a frame, mould or transom stands. */
typedef struct {
    char *name;
    double x;     /* of the face that has the hull's section; if it is raked, nearest amidships */
    double rake;  /* in radians; positive if its top leans aft */
    bool forward; /* its body lies forward of that face, and otherwise aft */
} BtSetting;

/* What a bevel's angle is measured between. */
typedef enum {
    BT_BEVEL_FRAME, /* a square edge and the skin; positive where the hull closes going forward */
    BT_BEVEL_STEM,  /* the centreplane and the skin */
    BT_BEVEL_SEAM,  /* the skins on its two sides, carried on; positive if convex */
} BtBevelKind;

typedef struct {
    BtBevelKind kind;
    char *subject, *place;
    BtXYZ at;
    double angle;     /* in radians */
    double taken_off; /* across a frame's siding; NAN if it is left square */
} BtBevel;

typedef enum {
    BT_PROBLEM_NOT_FLAT, /* the part has no outline */
    BT_PROBLEM_STRAIN,
    BT_PROBLEM_BEND,
    BT_PROBLEM_MISMATCH,
    BT_PROBLEM_SEAM, /* a seam or butt that was asked for could not be made */
    BT_PROBLEM_STOCK,
    BT_PROBLEM_PLACEMENT, /* a piece is not where the user put it */
    BT_PROBLEM_NOTE,      /* nothing is wrong, but the builder should know */
} BtProblemKind;

typedef struct {
    BtProblemKind kind;
    char *subject; /* the name of a part or a join */
    char *text;    /* what is wrong, where, and the remedy; it follows the subject and a colon */
} BtPartProblem;

typedef struct {
    GPtrArray *parts; /* of BtPart; the shell first, by body, then from the keel, then from aft */
    GArray *joins;    /* of BtJoin */
    GArray *problems; /* of BtPartProblem */
    GArray *settings; /* of BtSetting */
    GArray *bevels;   /* of BtBevel, in order along each subject */
} BtParts;

BtParts *bt_parts_new(void);
void bt_parts_free(BtParts *parts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtParts, bt_parts_free)

void bt_parts_add_problem(BtParts *parts, BtProblemKind kind, const char *subject,
                          const char *format, ...) G_GNUC_PRINTF(4, 5);
