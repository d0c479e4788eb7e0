/* How far a surface lies from the model that it was made from. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/outline-bodies.h"
#include "core/surface/surface.h"

/* A point of the model's shell. */
typedef struct {
    BtXYZ at;
    double area;     /* that it stands for */
    double distance; /* from the surface */
} BtMiss;

/* A new array of BtMiss, for points spread evenly round each of the ascending BtGirths, and for
 * any points of the surface that stand outside the model's box. */
GArray *bt_misses_new(const BtSurface *surface, const GArray *sections, BtBox box);

/* By area; 0 if there are none. */
double bt_misses_mean(const GArray *misses);
BtMiss bt_misses_worst(const GArray *misses);
