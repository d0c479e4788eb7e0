/* Finds the middle of the drawn line that a click was meant for. */
#pragma once

#include "core/tracing/picture.h"

typedef enum { BT_SNAP_NONE, BT_SNAP_LINE, BT_SNAP_CROSSING } BtSnapKind;

typedef struct {
    BtSnapKind kind;
    BtPixel at; /* the click itself if no line is in reach */
} BtSnap;

/* Looks for lines within `reach` pixels, and passes over specks. If a line is `wanted`, it gives
 * the middle of the nearest, unless a bolder one is almost as near. Where another crosses or meets
 * that one close by, it gives their crossing, which is right whichever of the two was meant. If a
 * crossing is wanted, it prefers a square one, and falls back on a line. */
BtSnap bt_snap(const BtPicture *picture, BtPixel click, double reach, BtSnapKind wanted);
