/* How far a surface lies from the model that it was made from. */
#pragma once

#include "core/import/model/facet-index.h"
#include "core/import/outline-bodies.h"
#include "core/surface/surface.h"

/* A point of the model's shell, or of the surface. */
typedef struct {
    BtXYZ at;
    double area;     /* that it stands for */
    double distance; /* from the other */
} BtMiss;

/* A new array of BtMiss, for points spread evenly round each of the ascending BtGirths, and for
 * the point of the surface at each that is furthest from the model's facets. */
GArray *bt_misses_new(const BtSurface *surface, const GArray *sections, const BtFacetIndex *facets);

/* By area; 0 if there are none. */
double bt_misses_mean(const GArray *misses);
BtMiss bt_misses_worst(const GArray *misses);
