/* A track is one line in one view: a row or a column of the table of offsets. A station is y(z), a
 * waterline y(x) and a buttock z(x); a named line has two tracks, y(x) and z(x). */
#pragma once

#include "core/hull/hull.h"

static inline bool bt_track_equal(BtTrack a, BtTrack b)
{
    return a.id == b.id && a.axis == b.axis;
}

/* The columns of the table, as a new array of BtTrack: half-breadths of waterlines and named
 * lines, then heights of buttocks and named lines. */
GArray *bt_hull_columns(const BtHull *hull);

/* The stations, then the columns, as a new array of BtTrack. */
GArray *bt_hull_tracks(const BtHull *hull);

bool bt_track_exists(const BtHull *hull, BtTrack track);

/* The functions below need a track that exists. */

/* "Station 5", "Station x=17.5", "WL 2.5", "Buttock 1", "Sheer height". The caller frees it. */
char *bt_track_name(const BtHull *hull, BtTrack track);
char *bt_station_name(const BtStation *station);
char *bt_line_track_name(const BtLine *line, BtAxis axis);

/* The tracks that `name` means, as a new array of BtTrack: a name as above, in any letter case; a
 * line's own name; or "x=17.5", "z=2.5", "y=1". Fails, with examples, if there is none. */
GArray *bt_hull_find_tracks(const BtHull *hull, const char *name, GError **error);

BtEnds bt_track_ends(const BtHull *hull, BtTrack track);
bool bt_track_set_ends(BtHull *hull, BtTrack track, BtEnds ends, GError **error);

/* Enters a value in the table, as typing does: it becomes the point's position and datum, and
 * also its original if the cell was empty. NAN empties the cell. A new point on a named line takes
 * its other coordinate from the line's points on either side. */
bool bt_hull_enter(BtHull *hull, BtId station, BtTrack column, double value, GError **error);

/* The same for the crossing of this rank, as bt_hull_crossing() counts them. */
bool bt_hull_enter_crossing(BtHull *hull, BtId station, BtTrack column, size_t rank, double value,
                            GError **error);

/* The points of a track in its own order, as a new array of const BtPoint *. */
GPtrArray *bt_track_points(const BtHull *hull, BtTrack track);
