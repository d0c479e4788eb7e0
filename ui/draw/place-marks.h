/* The numbered rings that mark unfair places. */
#pragma once

#include "core/fair/places.h"
#include "ui/draw/view.h"

/* So many of the largest are numbered, and listed in the window. The rest get a smaller ring. */
#define BT_NUMBERED_PLACES 20

/* `index` counts from 0 for the largest. */
void bt_draw_place_mark(BtPen *pen, BtSpot at, size_t index);

/* Rings the largest of the `places`, which are of BtUnfairPlace. */
void bt_draw_places(BtPen *pen, const BtProjection *p, const GArray *places);
