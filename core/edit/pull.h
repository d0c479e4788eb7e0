/* A pull moves a grip, and the handles within reach of it by less and less, as a batten bends.
 * docs/shaping.md says what each kind of grip does. */
#pragma once

#include "core/edit/grip.h"

typedef struct BtPull BtPull;

/* `surface` is the hull's own, and must outlive the pull. `group` has the BtHandle of each point
 * that is held along with the grip's, or is NULL. Fails if all that is held is locked. */
BtPull *bt_pull_new(const BtHull *hull, const BtSurface *surface, const BtGrip *grip,
                    const GArray *group, GError **error);
void bt_pull_free(BtPull *pull);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtPull, bt_pull_free)

/* The grip as it is held: on the point or the line that the pull has stored for it, if any. */
const BtGrip *bt_pull_grip(const BtPull *pull);

/* In metres: along the ship, and across the line that is held. */
typedef struct {
    double along, across;
} BtReach;

/* `share` is of the hull's length, and of its half-breadth and depth together. `alone` is as for
 * bt_pull_set_alone(). */
BtReach bt_grip_reach(const BtHull *hull, BtBounds bounds, const BtGrip *grip, double share,
                      bool alone);

/* Each of these is usually dragged with a reach of its own. */
typedef enum {
    BT_REACH_POINT,
    BT_REACH_EDGE, /* a named line, a stem or stern, or an end */
    BT_REACH_CUT,  /* a station, waterline, buttock or diagonal */
    BT_N_REACHES,
} BtReachKind;

BtReachKind bt_reach_kind(BtGripKind kind);

/* The share that suits it. */
double bt_usual_reach(BtReachKind kind);

/* Whether a named line or the profile, if one is held, moves without the lines beside it. At first
 * it does. Lines that meet on the centreline always stay joined. */
void bt_pull_set_alone(BtPull *pull, bool alone);

/* At first the share is 0. A line that is held between its points always reaches past the nearest
 * of them. */
void bt_pull_set_reach(BtPull *pull, double share);
BtReach bt_pull_reach(const BtPull *pull);

typedef struct {
    BtHandle handle;
    double weight; /* its share of the move */
    bool held;
    BtXYZ normal; /* of the surface there; or of the keel that it lies on; otherwise zero */
    bool joined;  /* it only goes up or down, with a line that its own meets */
} BtFollower;

/* Of BtFollower: all that moves. */
const GArray *bt_pull_followers(const BtPull *pull);

/* A new hull with the grip moved `by` so much, and each coordinate by a whole number of `step`s.
 * NULL if that makes no hull. */
BtHull *bt_pull_hull(BtPull *pull, BtXYZ by, double step, GError **error);

/* A line follows its offsets only roughly. Given the surface of the latest hull, this adjusts the
 * next one. Returns false if the line is already where it was pulled to, or can come no nearer. */
bool bt_pull_adjust(BtPull *pull, const BtSurface *surface);
