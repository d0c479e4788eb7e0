/* A grip is the place where a hull is held: a handle, or anywhere on one of its lines. */
#pragma once

#include "core/edit/handle.h"
#include "core/lines/tracer.h"

typedef enum {
    BT_GRIP_NONE,
    BT_GRIP_HANDLE,
    BT_GRIP_END,     /* a flat end, or that of a named line; the handle is its station */
    BT_GRIP_STATION, /* these are between a line's points, or where it has none */
    BT_GRIP_WATERLINE,
    BT_GRIP_BUTTOCK,
    BT_GRIP_DIAGONAL,
    BT_GRIP_NAMED,
    BT_GRIP_PROFILE,
    BT_GRIP_DECK_EDGE,
    BT_GRIP_LEVEL_KEEL,
} BtGripKind;

typedef struct {
    BtGripKind kind;
    BtHandle handle;
    BtId line; /* the station or line that is held, if it is in the table */
    BtXYZ at;
    BtYZ direction; /* of unit length, in which a line moves there */
    double slope;   /* how far the line runs in that direction for each metre forward */
} BtGrip;

BtGrip bt_grip_on_handle(const BtHandleState *state);

/* An offset cannot leave its station. So a grip on a named line's end, if it is to move along the
 * ship, is on that station: the first, the last, or one that has only named lines. Any other grip
 * stays as it is. */
BtGrip bt_grip_lengthwise(const BtHull *hull, const BtGrip *grip);

/* At `share` of the way from point k of a trace to the next. `axis` is the coordinate that is seen
 * along with x. */
BtGrip bt_grip_on_trace(const BtHull *hull, const BtSurface *surface, const BtTrace *trace,
                        size_t k, double share, BtAxis axis);

/* On the surface, about half-way between two neighbouring handles of a station, a line or the
 * profile. `line` is the id of the station or line. */
BtGrip bt_grip_between(const BtSurface *surface, const BtHandleState *a, const BtHandleState *b,
                       BtId line);

/* A new array of BtTrace: the line that is held, on this surface. It is empty for an offset. */
GArray *bt_grip_traces(const BtGrip *grip, const BtSurface *surface);

/* The index of the station that is nearest to x. */
size_t bt_hull_nearest_station(const BtHull *hull, double x);

/* How far the shell of a section is from `origin` in this direction or against it, at the nearest;
 * NAN if that line misses it. */
double bt_distance_to_shell(const BtSection *section, BtYZ origin, BtYZ direction);

/* Makes the deck edge or the level keel that is held a line of the table, and returns its id. */
BtId bt_hull_store_edge(BtHull *hull, const BtSurface *surface, const BtGrip *grip, GError **error);

/* Gives the line that is held a point, on the surface, which is the hull's own. A line in the table
 * gets a new station for it, and a waterline or buttock that is not there is added. A diagonal gets
 * its point on the nearest station. Returns the point's id. */
BtId bt_hull_add_point_at(BtHull *hull, const BtSurface *surface, const BtGrip *grip,
                          GError **error);
