/* Finds places for labels on a part: inside it, and clear of its holes and of each other. Lengths
 * are metres. */
#pragma once

#include "core/plates/part.h"

/* A rectangle, which may be turned. */
typedef struct {
    BtXY centre, along; /* `along` is the unit direction of its width */
    double width, height;
} BtLabelBox;

typedef struct BtLabelRoom BtLabelRoom;

/* It borrows the part, which must have an outline. */
BtLabelRoom *bt_label_room_new(const BtPart *part);
void bt_label_room_free(BtLabelRoom *room);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtLabelRoom, bt_label_room_free)

/* Each of these looks for a free place for a box of the size of `box`, and prefers one that no
 * marked line crosses. If there is one, it is set in `box` and is no longer free. */

/* The nearest to where the box is, within `reach`. */
bool bt_label_room_near(BtLabelRoom *room, BtLabelBox *box, double reach);

/* The same anywhere on the part. The box may be turned to follow an edge. */
bool bt_label_room_anywhere(BtLabelRoom *room, BtLabelBox *box);

/* Beside a polyline of BtXY and along it, as near to its start as may be. */
bool bt_label_room_beside(BtLabelRoom *room, BtLabelBox *box, const GArray *line);
