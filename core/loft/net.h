/* The offsets laid out for lofting. Guide lines z(x) divide the hull into strakes. Across each
 * strake run rows, at fixed fractions of its height, and every station has knots in every strake.
 */
#pragma once

#include "core/loft/batten.h"

typedef struct {
    double fraction;    /* of the strake's height */
    const BtLine *line; /* the line of the table that it is, or NULL */
    unsigned *flags;    /* BtKnotFlag at each station */
    GArray *endings;    /* of BtKnot, between stations */
} BtRow;

typedef struct {
    GArray *knots; /* two or more; u is the height above the strake's lower edge, v is y */
    double height; /* u of the upper edge */
    bool straight; /* u is only a parameter: the edges are level, or the upper one is lower */
} BtRib;

typedef struct {
    BtRib *ribs;  /* by station */
    GArray *rows; /* of BtRow, ascending from fraction 0 to 1 */
} BtNetStrake;

typedef struct {
    size_t n; /* stations; at least 2 */
    double *x;
    const BtStation **stations; /* NULL where one was added beyond the table to close the hull */
    GArray *strakes;            /* of BtNetStrake, from the keel up */
    GPtrArray *guides;          /* arrays of BtPiece: one more than there are strakes */
    GArray *top;                /* of BtPiece: where the last strake is cut off; NULL for nowhere */
    const BtLine *keel, *sheer; /* the first of each kind, or NULL */
    double y_max;
    double flat_of_side; /* its half-breadth, or INFINITY */
    bool on_waterlines;  /* there is one strake, and its rows are waterlines */
} BtNet;

/* Borrows from the hull. */
BtNet *bt_net_new(const BtHull *hull, GError **error);
void bt_net_free(BtNet *net);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtNet, bt_net_free)

/* The overshoot between offsets that does not matter. */
double bt_net_slack(const BtNet *net);

/* A track of a line as a batten in x, from `knots`. Errors name the track. */
GArray *bt_net_draw_line(const BtNet *net, const BtLine *line, BtAxis axis, GArray *knots,
                         GError **error);

/* The line's offsets as new knots in x. A buttock gives its lowest crossings. */
GArray *bt_line_knots(const BtHull *hull, const BtLine *line, BtAxis axis);

/* For the two layouts. */

/* Sets the net's stations: those at `indices` in the hull, between any added ones (NAN for none).
 */
void bt_net_set_stations(BtNet *net, const BtHull *hull, const GArray *indices, double added_aft,
                         double added_fore);
BtNetStrake *bt_net_add_strake(BtNet *net);
BtRow *bt_net_add_row(const BtNet *net, BtNetStrake *strake, double fraction, const BtLine *line);

/* The points of a station that shape the hull, as new knots with u = z, strictly ascending. */
GArray *bt_station_knots(const BtHull *hull, size_t station);

/* The flags for the longitudinal line through a point, which may be NULL.
 */
unsigned bt_lengthwise_flags(const BtPoint *point);

/* For a hull given by waterlines, which may end anywhere. */
bool bt_net_lay_waterlines(BtNet *net, const BtHull *hull, GError **error);

/* For a hull given by a keel line or chines, or by sections alone. */
bool bt_net_lay_strakes(BtNet *net, const BtHull *hull, GError **error);
