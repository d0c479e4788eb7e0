/* Taking offsets from the surface, or from the one that lies a thickness inside it.
 *
 * The inner surface is where a ball of that radius could have its centre while it stays within the
 * skin. That is the thickness along the normal, with mitres at knuckles. The deck is open, and the
 * two ends of the hull are not moved. */
#pragma once

#include "core/lines/lines.h"

typedef struct {
    const BtSurface *surface;
    double thickness;
} BtInset;

/* From height z on the centreline, outwards at `angle` degrees below the horizontal. */
typedef struct {
    double z, angle;
} BtDiagonal;

/* Appends to an array of BtDiagonal those in "7:45, 5:30". Bare heights are in `unit`. */
bool bt_diagonals_parse(const char *text, BtUnit unit, GArray *diagonals, GError **error);

#define BT_MAX_CROSSINGS 4

/* These give NAN, 0 or false where there is no hull. */

double bt_inset_breadth(BtInset inset, double x, double z);

/* Writes, ascending, the heights at which the buttock at y crosses the section at x. */
size_t bt_inset_heights(BtInset inset, double x, double y, double z[BT_MAX_CROSSINGS]);

/* The distance along the diagonal to where it leaves the hull. */
double bt_inset_diagonal(BtInset inset, double x, BtDiagonal diagonal);

bool bt_inset_named(BtInset inset, BtId line, double x, BtYZ *at);

/* The x at which the waterline ends, by BtSide. */
bool bt_inset_endings(BtInset inset, double z, double x[2]);

/* Appends the runs of the section at x to an array made by bt_traces_new(). */
void bt_inset_section(BtInset inset, double x, GArray *traces);

/* The lowest and highest z of the outer section at x. */
bool bt_section_heights(const BtSurface *surface, double x, double z[2]);
