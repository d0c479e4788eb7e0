/* What is asked of a new hull. */
#pragma once

#include "core/hull/hull.h"

typedef enum {
    BT_START_SHIP,
    BT_START_CHINE_BOAT,
    BT_START_YACHT,
    BT_START_CANOE,
    BT_START_CATAMARAN,
    BT_START_BLANK,
    BT_N_STARTS,
} BtStartKind;

/* Lengths are metres. What is 0 or NULL is not given. */
typedef struct {
    BtStartKind kind;
    const char *name;
    BtNotation notation;
    double length;       /* of a boat, overall; otherwise between perpendiculars */
    double beam;         /* the greatest, over both hulls of a catamaran */
    double depth, draft; /* from the lowest point: to the sheer amidships, and to the water */
    double block;        /* of a ship only: CB */
    double hull_beam;    /* of a catamaran only: the beam of one hull */
    const GArray *stations, *waterlines; /* of a blank table only: x and z, as double */
} BtStart;
