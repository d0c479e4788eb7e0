/* Where the curves of a view run, on a coarse grid, so that labels can be put clear of them. */
#pragma once

#include "ui/draw/pen.h"

typedef struct BtCurveMap BtCurveMap;

/* Covers `area` with square cells of about this size. */
BtCurveMap *bt_curve_map_new(BtBox area, double cell);
void bt_curve_map_free(BtCurveMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCurveMap, bt_curve_map_free)

/* Records a straight piece of the curve with this number, which is not 0. */
void bt_curve_map_add(BtCurveMap *map, BtSpot from, BtSpot to, guint curve);

/* Whether the box is within the area, and no curve but this one crosses it. With 0, none may. */
bool bt_curve_map_is_clear(const BtCurveMap *map, BtBox box, guint curve);
