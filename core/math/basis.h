/* A basis of cubic B-splines, held as polynomials cell by cell.
 *
 * It is made of pieces. Within a piece its functions have two continuous derivatives; from one
 * piece to the next they are only continuous. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The four functions that may be other than zero in a cell. */
typedef struct {
    size_t first;       /* the index of the first */
    double cubic[4][4]; /* by function, then by power of the distance from the cell's start */
    /* By order of derivative: the integrals over the cell of the products of two functions. */
    double products[4][4][4];
} BtBasisCell;

typedef struct {
    size_t n;       /* functions; at least 4 */
    GArray *breaks; /* of double */
    GArray *cells;  /* of BtBasisCell: one fewer */
    GArray *places; /* of double, by function: the coefficients that give f(t) = t */
} BtBasis;

/* Pieces are added in order, each starting where the last one ended. */
BtBasis *bt_basis_new(double start);
BtBasis *bt_basis_copy(const BtBasis *basis);
void bt_basis_free(BtBasis *basis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtBasis, bt_basis_free)

/* `ends` are the n >= 1 ascending ends of the piece's cells. */
void bt_basis_add_cubic(BtBasis *basis, const double *ends, size_t n);

/* A piece of one cell, over which every function is a straight line. */
void bt_basis_add_linear(BtBasis *basis, double end);

static inline const BtBasisCell *bt_basis_cell(const BtBasis *basis, size_t index)
{
    return &g_array_index(basis->cells, BtBasisCell, index);
}

static inline double bt_basis_break(const BtBasis *basis, size_t index)
{
    return g_array_index(basis->breaks, double, index);
}

/* Writes a derivative, of order 0 to 3, of the cell's four functions at t. */
static inline void bt_basis_values(const BtBasis *basis, size_t cell, double t, int order,
                                   double values[4])
{
    const double s = t - bt_basis_break(basis, cell);
    for (size_t k = 0; k < 4; k++) {
        const double *c = bt_basis_cell(basis, cell)->cubic[k];
        if (order == 0)
            values[k] = c[0] + s * (c[1] + s * (c[2] + s * c[3]));
        else if (order == 1)
            values[k] = c[1] + s * (2 * c[2] + 3 * s * c[3]);
        else
            values[k] = order == 2 ? 2 * c[2] + 6 * s * c[3] : 6 * c[3];
    }
}

static inline double bt_basis_middle(const BtBasis *basis, size_t cell)
{
    return (bt_basis_break(basis, cell) + bt_basis_break(basis, cell + 1)) / 2;
}

static inline double bt_basis_width(const BtBasis *basis, size_t cell)
{
    return bt_basis_break(basis, cell + 1) - bt_basis_break(basis, cell);
}
