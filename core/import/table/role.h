/* What a row or column of a table of offsets can stand for. */
#pragma once

#include <stdbool.h>

/* If a heading has words for several roles, the one listed first here counts. */
typedef enum {
    BT_ROLE_NONE,
    BT_ROLE_IGNORED,   /* by request, or because Batten derived it from the other columns */
    BT_ROLE_UNRELATED, /* not a line of the hull's side: an area, a coaming, the crown of the deck
                        */
    BT_ROLE_POSITION,  /* the x of the stations */
    BT_ROLE_TRANSOM,
    BT_ROLE_MAXIMUM,  /* a row with each waterline's greatest half-breadth */
    BT_ROLE_BASELINE, /* the waterline at z = 0, headed as the baseline or the flat of bottom */
    BT_ROLE_DIAGONAL,
    BT_ROLE_STEM,
    BT_ROLE_STERN,
    BT_ROLE_PROFILE,
    BT_ROLE_BUTTOCK,
    BT_ROLE_CHINE,
    BT_ROLE_OTHER_LINE, /* a bulwark, a raised deck or any other named line */
    BT_ROLE_SHEER,
    BT_ROLE_RABBET,
    BT_ROLE_KEEL,
    BT_ROLE_AP,
    BT_ROLE_FP,
    BT_ROLE_MIDSHIP,
    BT_ROLE_STATION,
    BT_ROLE_WATERLINE,
} BtRole;

/* A line that is known by its name, and not by a level. */
static inline bool bt_role_is_named_line(BtRole role)
{
    return role == BT_ROLE_PROFILE || (role >= BT_ROLE_CHINE && role <= BT_ROLE_KEEL);
}

static inline bool bt_role_is_line(BtRole role)
{
    return bt_role_is_named_line(role) || role == BT_ROLE_WATERLINE || role == BT_ROLE_BUTTOCK ||
           role == BT_ROLE_BASELINE || role == BT_ROLE_DIAGONAL;
}

/* AP, FP or midships. */
static inline bool bt_role_is_named_station(BtRole role)
{
    return role >= BT_ROLE_AP && role <= BT_ROLE_MIDSHIP;
}
