/* A handle is anything stored in a hull that can be moved by hand. */
#pragma once

#include "core/hull/hull.h"

typedef struct {
    /* Of an offset or a point of the profile; of a waterline, for its ending; or of a station,
     * which moves along the ship with its offsets. */
    BtId id;
    BtSide side; /* of an ending; otherwise BT_AFT */
} BtHandle;

static inline bool bt_handle_equal(BtHandle a, BtHandle b)
{
    return a.id == b.id && a.side == b.side;
}

typedef struct {
    BtHandle handle;
    BtXYZ at;   /* x is NAN for an ending that is not given */
    BtXYZ axes; /* 1 for each coordinate that it can change, and 0 for the others */
    unsigned marks;
    const BtPoint *point; /* NULL unless it is an offset */
} BtHandleState;

/* False if the hull has no such handle. `state` may be NULL. */
bool bt_handle_find(const BtHull *hull, BtHandle handle, BtHandleState *state);

/* A new array of BtHandleState: the offsets that are not empty cells, and then those below. */
GArray *bt_hull_handles(const BtHull *hull);

/* The same for the given endings and the points of the profile, from the stern to the stem. */
GArray *bt_profile_handles(const BtHull *hull);

/* The index of a handle in an array of BtHandle, or the array's length. */
guint bt_handles_index(const GArray *handles, BtHandle handle);

/* These follow hull.h's rules. */

/* Sets the coordinates that the handle can change, and makes them its datum. */
bool bt_handle_place(BtHull *hull, BtHandle handle, BtXYZ at, GError **error);

/* Puts it back where it was first. */
bool bt_handle_restore(BtHull *hull, BtHandle handle, GError **error);

/* An ending can only be locked, and only if it is given. */
bool bt_handle_mark(BtHull *hull, BtHandle handle, BtMark mark, bool on, GError **error);

/* An ending is then found from the offsets again. Fails if the handle is locked. */
bool bt_handle_remove(BtHull *hull, BtHandle handle, GError **error);
