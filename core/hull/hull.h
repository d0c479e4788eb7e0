/* The hull as stored: a net of stations and longitudinal lines, each crossing held once.
 *
 * Lengths are metres. x runs forward from the aft perpendicular, y is the half-breadth, z runs up
 * from the baseline. Stations, lines and points have ids that are unique within a hull and survive
 * edits. Pointers that a hull hands out are valid until it is next changed. A function that fails
 * leaves the hull as it was. */
#pragma once

#include "core/base/length.h"
#include "core/math/ends.h"
#include "core/math/xyz.h"

#include <stddef.h>
#include <stdint.h>

/* No coordinate may be larger than this. */
#define BT_MAX_LENGTH 1e6

#define BT_MAX_BODIES 16

typedef uint32_t BtId;
#define BT_NO_ID ((BtId)0)

typedef enum { BT_AXIS_Y, BT_AXIS_Z } BtAxis;
typedef enum { BT_AFT, BT_FORE } BtSide;

typedef enum {
    BT_MARK_LOCKED = 1 << 0,        /* fairing may not move it */
    BT_MARK_KNUCKLE = 1 << 1,       /* its station has a corner here */
    BT_MARK_CORNER = 1 << 2,        /* its longitudinal line has a corner here */
    BT_MARK_SMOOTH = 1 << 3,        /* no corner here, whatever the offsets suggest */
    BT_MARK_TRUSTED = 1 << 4,       /* the user has dismissed it as a suspect */
    BT_MARK_FOUND_KNUCKLE = 1 << 5, /* a knuckle was recognised here at import */
    BT_MARK_DERIVED = 1 << 6, /* fairing added it to curve a panel, and replaces it each time */
} BtMark;

/* On a waterline, y = 0 means the same as no point: no hull here. The line ends at that station
 * or short of it. On any other line, and on none, y = 0 is a point on the centreline. Two
 * successive points with y = 0 bound a gap between two runs of a station, as above a bulb. */
typedef struct {
    BtId id;
    BtId station;
    BtId line;      /* BT_NO_ID if it lies on its station alone */
    BtYZ at;        /* where it is now */
    BtYZ original;  /* as imported or first entered */
    BtYZ datum;     /* as last typed or mended; fairing keeps within its tolerance of this */
    unsigned marks; /* of BtMark */
    /* Body 0 is on the centreline. Each other body is one hull of a mirrored pair, whose stations
     * run from the inner deck edge round the keel to the outer; or else an appendage. */
    unsigned body;
    /* Ascends round the girth. It is 0 on all of a station's points in a body if height order is
     * girth order, and otherwise positive on all of them. */
    double order;
} BtPoint;

/* A point of the centreline profile, which need not be on a station. */
typedef struct {
    BtId id;
    double order; /* positive; ascends from the stern's top round the keel to the stem's head */
    BtXZ at, original, datum;
    unsigned marks; /* of BtMark */
} BtProfilePoint;

/* How a section leaves the bottom. */
typedef enum {
    BT_BOTTOM_AUTO,
    BT_BOTTOM_ROUND, /* tangent to the horizontal */
    BT_BOTTOM_VEE,   /* at an angle, from the centreline */
    BT_BOTTOM_HARD,  /* at an angle, from the edge of a flat bottom */
} BtBottom;

/* How the lines along the ship pass a station. */
typedef enum {
    BT_JOINT_AUTO,
    BT_JOINT_SMOOTH,
    BT_JOINT_CORNER, /* they may turn there, as at the foot of a barge's rake */
    BT_JOINT_STEP,   /* they run straight to the next station forward, with a corner at both */
} BtJoint;

typedef struct {
    BtId id;
    const char *name; /* may be empty */
    double x;
    BtEnds ends; /* of y(z): the start is at the keel */
    BtBottom bottom;
    BtJoint joint;       /* as the user says */
    BtJoint found_joint; /* as was recognised at import; BT_JOINT_AUTO if nothing was */
} BtStation;

/* The joint that holds, which is never BT_JOINT_AUTO. */
static inline BtJoint bt_station_joint(const BtStation *station)
{
    const BtJoint joint = station->joint ? station->joint : station->found_joint;
    return joint ? joint : BT_JOINT_SMOOTH;
}

/* Whether the line along the ship has a corner at a point of the station that has these marks. */
static inline bool bt_station_has_corner(const BtStation *station, unsigned marks)
{
    return marks & BT_MARK_CORNER ||
           (bt_station_joint(station) == BT_JOINT_CORNER && !(marks & BT_MARK_SMOOTH));
}

typedef enum {
    BT_LINE_WATERLINE, /* z fixed */
    BT_LINE_BUTTOCK,   /* y fixed; at y = 0 it gives the heights of the centreline profile */
    BT_LINE_KEEL,      /* the lower edge of the hull */
    BT_LINE_CHINE,     /* every section has a knuckle on it */
    BT_LINE_SHEER,     /* the upper edge of the hull */
    BT_LINE_OTHER,     /* any other named line; sections pass smoothly through it */
} BtLineKind;

/* Where a waterline meets the stern or the stem. */
typedef struct {
    bool given; /* otherwise it is found from the offsets, and the rest is zero */
    bool locked;
    double x, original, datum; /* as for a point */
} BtEnding;

typedef struct {
    BtId id;
    const char *name; /* may be empty for a waterline or buttock */
    BtLineKind kind;
    double level;        /* z of a waterline, y of a buttock, otherwise 0 */
    BtEnds ends[2];      /* by BtAxis, of y(x) and of z(x): the start is aft */
    BtEnding endings[2]; /* by BtSide; waterlines only */
} BtLine;

/* One line in one view; see track.h. */
typedef struct {
    BtId id;     /* of a station or a line */
    BtAxis axis; /* the coordinate that it tabulates */
} BtTrack;

/* The part of a hull within a range of x and one of z. An open end is at BT_MAX_LENGTH. */
typedef struct {
    double x[2], z[2];
} BtRegion;

typedef enum {
    BT_RULE_CONVEX,      /* it has no hollow; a line of heights bends one way only */
    BT_RULE_STRAIGHT,    /* a region is then a plane */
    BT_RULE_DEVELOPABLE, /* it can be bent from a flat sheet */
    BT_N_RULE_KINDS,
} BtRuleKind;

/* A rule is for one of three things, each as far as it is within the region:
 *   a line, which is the track; it cannot be developable;
 *   a panel, between the named lines track.id and `other_edge`; it can only be developable;
 *   the surface, if the track's id is BT_NO_ID. */
typedef struct {
    BtId id;
    BtRuleKind kind;
    BtTrack track;
    BtId other_edge;
    BtRegion region;
} BtRule;

/* Features of the whole hull that are recognised from the offsets unless the user overrules. */
typedef enum {
    BT_FEATURE_FLAT_OF_SIDE,
    BT_FEATURE_PARALLEL_MIDBODY,
    BT_FEATURE_TRANSOM,
    BT_FEATURE_BOW_BULB,
    BT_FEATURE_STERN_BULB,
    BT_FEATURE_SQUARE_BOW,
    BT_N_FEATURES,
} BtFeature;

typedef enum { BT_CHOICE_AUTO, BT_CHOICE_YES, BT_CHOICE_NO } BtChoice;

/* What was recognised at import. It is stored, so that an edit cannot change it. Each bit has a
 * name in feature-names.c. */
typedef enum {
    BT_RECOGNISED_DONE = 1 << 0,
    BT_RECOGNISED_FLAT_OF_SIDE = 1 << 1,
    BT_RECOGNISED_FLAT_OF_BOTTOM = 1 << 2,
    BT_RECOGNISED_FLAT_AFT_END = 1 << 3,
    BT_RECOGNISED_FLAT_FORE_END = 1 << 4,
    /* The hull fills its table from edge to edge, and no station runs near to level. */
    BT_RECOGNISED_FULL_TABLE = 1 << 5,
} BtRecognised;

/* A number that is 0 has not been given. */
typedef struct {
    const char *name;
    const char *notes;
    double lpp;          /* length between perpendiculars */
    double design_draft; /* z of the design waterline */
    double density;      /* kg/m3 */
    BtChoice features[BT_N_FEATURES];
    BtNotation notation;  /* in which its owner reads it */
    unsigned recognised;  /* of BtRecognised; 0 if nothing has been looked for yet */
    double tolerance;     /* that was last given for fairing */
    double guessed_draft; /* made at import, and used while there is no design draft */
} BtParticulars;

typedef struct BtHull BtHull;

BtHull *bt_hull_new(void);
BtHull *bt_hull_copy(const BtHull *hull);
void bt_hull_free(BtHull *hull);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtHull, bt_hull_free)

/* Makes `hull` a copy of `source`. */
void bt_hull_assign(BtHull *hull, const BtHull *source);

/* Reading. Strings are UTF-8 and never NULL. A search that finds nothing gives NULL. */

const BtParticulars *bt_hull_particulars(const BtHull *hull);

/* Stations ascend in x. */
size_t bt_hull_n_stations(const BtHull *hull);
const BtStation *bt_hull_station(const BtHull *hull, size_t index);

/* Waterlines come first, ascending; then buttocks, ascending; then named lines, by id. */
size_t bt_hull_n_lines(const BtHull *hull);
size_t bt_hull_n_waterlines(const BtHull *hull);
const BtLine *bt_hull_line(const BtHull *hull, size_t index);

/* One more than the highest body of any point, and at least 1. A body may have no points, as body
 * 0 of a catamaran has none. */
size_t bt_hull_n_bodies(const BtHull *hull);

/* Whether a body after the first is a fin, bulb or rudder on the centreline. Most stations of such
 * a body start on the centreline, and do not fall from there. */
bool bt_hull_is_appendage(const BtHull *hull, unsigned body);

/* Whether the station has only the points of appendages. Its empty cells say nothing of the hull.
 */
bool bt_hull_is_appendage_station(const BtHull *hull, size_t station);

/* The points of the station at `index`: by body, then by order, then by z and y. */
const BtPoint *bt_hull_points(const BtHull *hull, size_t index, size_t *n);

/* Those of them that are in one body. */
const BtPoint *bt_hull_body_points(const BtHull *hull, size_t index, unsigned body, size_t *n);

/* The body that a new point at `at` belongs to: that of the station's nearest point, or if it has
 * none, the hull's first. */
unsigned bt_hull_body_near(const BtHull *hull, size_t station, BtYZ at);

/* Whether the station has only body 0, and its points go by height. */
bool bt_hull_goes_by_height(const BtHull *hull, size_t station);

/* A point where the station and line at these indices cross: the lowest on a buttock, and the
 * outermost on any other line. A waterline or buttock may cross a station any number of times, and
 * a named line once in each body. */
const BtPoint *bt_hull_cell(const BtHull *hull, size_t station, size_t line);

/* That point for rank 0, and then the others in turn: upwards on a buttock, and otherwise inwards.
 */
const BtPoint *bt_hull_crossing(const BtHull *hull, size_t station, size_t line, size_t rank);

/* In order. Waterline endings, the keel line and buttock 0 are not among these points. */
const BtProfilePoint *bt_hull_profile(const BtHull *hull, size_t *n);

/* By id. `index` may be NULL. */
const BtStation *bt_hull_find_station(const BtHull *hull, BtId id, size_t *index);
const BtLine *bt_hull_find_line(const BtHull *hull, BtId id, size_t *index);
const BtPoint *bt_hull_find_point(const BtHull *hull, BtId id);
const BtProfilePoint *bt_hull_find_profile_point(const BtHull *hull, BtId id);

/* Changing. Strings are copied, and NULL stands for "". Coordinates must be finite, half-breadths
 * not negative, and stations, waterlines and buttocks each at a place of their own.
 *
 * An add takes the id in its argument, which must be unused, or makes one if that is BT_NO_ID. It
 * returns the id, or BT_NO_ID on failure. An update replaces the item that has the same id. */

bool bt_hull_set_particulars(BtHull *hull, const BtParticulars *particulars, GError **error);

BtId bt_hull_add_station(BtHull *hull, const BtStation *station, GError **error);
bool bt_hull_update_station(BtHull *hull, const BtStation *station, GError **error);

/* A line's points follow its level. Its kind can change only from one named kind to another. */
BtId bt_hull_add_line(BtHull *hull, const BtLine *line, GError **error);
bool bt_hull_update_line(BtHull *hull, const BtLine *line, GError **error);

/* The coordinate that a waterline or buttock fixes is taken from the line. An update cannot move
 * a point to another station, line or body.
 *
 * Among points that have an order, one added with order 0 is put between the two whose chord it is
 * nearest to, or past an end. Among points that have none, it cannot have one. An update ignores
 * the order that it is given: the point keeps its place round the girth, as a chine must when it
 * is lowered past the keel. Only where points go by height can it pass its neighbours. */
BtId bt_hull_add_point(BtHull *hull, const BtPoint *point, GError **error);
bool bt_hull_update_point(BtHull *hull, const BtPoint *point, GError **error);

/* Adds an unmarked point whose original and datum are `at`. */
BtId bt_hull_add_offset(BtHull *hull, BtId station, BtId line, BtYZ at, GError **error);

/* Puts the n >= 1 points with these ids in this girth order. They must be all that one station has
 * in one body. */
bool bt_hull_order_points(BtHull *hull, const BtId *ids, size_t n, GError **error);

/* A point with order 0 is placed by the nearest chord, as above. */
BtId bt_hull_add_profile_point(BtHull *hull, const BtProfilePoint *point, GError **error);
bool bt_hull_update_profile_point(BtHull *hull, const BtProfilePoint *point, GError **error);

/* Removes a point of either kind, a rule, or a station or line with its points. False if there is
 * no such id. */
bool bt_hull_remove(BtHull *hull, BtId id);

static inline bool bt_line_is_named(const BtLine *line)
{
    return line->kind != BT_LINE_WATERLINE && line->kind != BT_LINE_BUTTOCK;
}

static inline double bt_yz_get(BtYZ at, BtAxis axis)
{
    return axis == BT_AXIS_Y ? at.y : at.z;
}

static inline BtYZ bt_yz_with(BtYZ at, BtAxis axis, double value)
{
    return axis == BT_AXIS_Y ? (BtYZ){value, at.z} : (BtYZ){at.y, value};
}
