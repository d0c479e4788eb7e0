/* One strake of the surface: the half-breadth as a function of x and of s, which runs from 0 on
 * its lower edge to 1 on its upper. It is negative outside the hull.
 *
 * Between two stations it is the cubic in x through their sections, with the slopes of the rows
 * (a Coons patch). Where a row is not that one cubic, the difference is spread to its neighbours.
 */
#pragma once

#include "core/loft/net.h"
#include "core/math/poly.h"

/* A span of s in one bay, over which each of the curves that it blends is one polynomial. */
typedef struct {
    double from, to;
    size_t row;      /* the one below it */
    BtPoly blend[4]; /* the aft section and its slope in x, then the forward */
} BtPanel;

typedef struct {
    GArray *panels;    /* of BtPanel, ascending */
    GArray **residues; /* by row: BtPiece in x, or NULL. The array is NULL if all would be. */
} BtBay;

typedef struct {
    bool in_root; /* the fraction of the height is s squared, not s */
    size_t n_rows, n_bays;
    double *rows; /* s */
    BtBay *bays;
    BtBottom *bottoms; /* by station */
} BtStrake;

BtStrake *bt_strake_loft(const BtNet *net, const BtParticulars *particulars, size_t index,
                         GError **error);
void bt_strake_free(BtStrake *strake);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtStrake, bt_strake_free)

/* A place along a bay: the weights of a panel's four curves there, and their rates in x. */
typedef struct {
    double x;
    size_t bay;
    double weights[2][4];
} BtAlong;

BtAlong bt_along(const double *stations, size_t n, double x);

/* The half-breadth over a panel of that bay, or with order 1 its derivative in x. */
BtPoly bt_strake_panel(const BtStrake *strake, const BtAlong *along, const BtPanel *panel,
                       int order);

double bt_strake_value(const BtStrake *strake, const BtAlong *along, double s);
