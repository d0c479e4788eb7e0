/* Taking offsets from the surface, or from the one that lies a thickness inside it.
 *
 * The thickness is measured along the normal, with mitres at knuckles. The deck is open, and the
 * flat ends of the hull are not moved. */
#pragma once

#include "core/hull/hull.h"
#include "core/lines/diagonal.h"
#include "core/surface/section.h"

typedef struct {
    const BtSurface *surface;
    double thickness;
} BtInset;

/* A new section of the inner surface. */
BtSection *bt_inset_section(BtInset inset, double x);

/* The x at which the waterline ends, by BtSide. False if it has no hull on it. */
bool bt_inset_endings(BtInset inset, double z, double x[2]);

/* Where a named line crosses `section`, which is one of the inset's. False if it does not. */
bool bt_inset_named(BtInset inset, const BtSection *section, BtId line, BtYZ *at);

#define BT_MAX_CROSSINGS 4

/* Writes, ascending, the heights at which the buttock at y crosses the section, but not its way out
 * through the deck. Returns their number. */
size_t bt_buttock_heights(const BtSection *section, double y, double z[BT_MAX_CROSSINGS]);

/* The distance along the diagonal to where it last leaves the section; NAN if it misses. */
double bt_diagonal_distance(const BtSection *section, BtDiagonal diagonal);
