/* What the heading of a row or column says. */
#pragma once

#include "core/import/cells/value.h"
#include "core/import/import.h"

/* Where a heading has words for several, the earliest here counts. */
typedef enum {
    BT_ROLE_NONE,
    BT_ROLE_IGNORED, /* by request, or because Batten derived it from the other columns */
    BT_ROLE_FOREIGN, /* not a line of the hull's side: an area, a coaming, the crown of the deck */
    BT_ROLE_POSITION,
    BT_ROLE_TRANSOM,
    BT_ROLE_MAXIMUM,
    BT_ROLE_FLAT, /* of bottom */
    BT_ROLE_DIAGONAL,
    BT_ROLE_STEM,
    BT_ROLE_STERN,
    BT_ROLE_PROFILE,
    BT_ROLE_BUTTOCK,
    BT_ROLE_CHINE,
    BT_ROLE_RAIL, /* a bulwark, a raised deck or any other named line */
    BT_ROLE_SHEER,
    BT_ROLE_RABBET,
    BT_ROLE_KEEL,
    BT_ROLE_AP,
    BT_ROLE_FP,
    BT_ROLE_MIDSHIP,
    BT_ROLE_STATION,
    BT_ROLE_WATERLINE,
} BtRole;

typedef struct {
    BtRole role;
    bool has_axis;
    BtAxis axis;             /* the words say half-breadths or heights */
    double number;           /* NAN if there is none */
    BtKnownUnit number_unit; /* "WL 2 m" */
    BtKnownUnit unit;        /* "Half-breadths (mm)" */
    bool numbered;           /* words stand with the number, as in "WL 2" */
    bool hyphen;             /* "WL-2": a dash that may be a minus */
    bool relative;           /* the number is above or below the design waterline */
    bool design;             /* it is the design waterline */
    bool downwards;
    bool frames;
    bool unknown; /* it has words that mean nothing here */
} BtHeading;

BtHeading bt_heading_parse(const char *text, bool comma);
BtHeading bt_heading_of(BtCell cell, bool comma);

/* A line's name: its heading without the words for half-breadth and height. The caller frees it. */
char *bt_heading_name(const char *text);

/* "[chine]" and the like: after a name, it states the line's kind whatever the name says. */
const char *bt_heading_tag(BtLineKind kind);

/* Appends the station numbers of a label such as "8-12" or "9, 10, 11". False if it is not one. */
bool bt_heading_range(const char *text, bool comma, GArray *numbers);

/* Reads the number that starts at `text`, which is plain, with a unit if one follows. Returns
 * its end, or NULL. */
const char *bt_scan_quantity(const char *text, bool comma, BtValue *value);

static inline bool bt_role_is_named(BtRole role)
{
    return role == BT_ROLE_PROFILE || (role >= BT_ROLE_CHINE && role <= BT_ROLE_KEEL);
}

static inline bool bt_role_is_line(BtRole role)
{
    return bt_role_is_named(role) || role == BT_ROLE_WATERLINE || role == BT_ROLE_BUTTOCK ||
           role == BT_ROLE_FLAT || role == BT_ROLE_DIAGONAL;
}

static inline bool bt_role_is_landmark(BtRole role)
{
    return role >= BT_ROLE_AP && role <= BT_ROLE_MIDSHIP;
}
