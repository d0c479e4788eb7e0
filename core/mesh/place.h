/* One strake as a function of x and s, for the files that cover it. */
#pragma once

#include "core/mesh/mesh.h"

typedef struct {
    const BtSurface *surface;
    size_t strake;
    bool to_deck; /* s is held below the deck edge, and not carried on past it */
} BtPlace;

/* Its y is negative outside the hull. */
BtXYZ bt_place_point(const BtPlace *place, double x, double s);

/* A BtField that is positive on the hull, in about metres. */
double bt_place_field(double x, double s, void *place);

/* The strake's triangles, with about `fineness` rows along the hull. */
BtClipped bt_place_clip(BtPlace *place, size_t fineness);
