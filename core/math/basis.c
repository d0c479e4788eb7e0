#include "core/math/basis.h"

#include "core/math/gauss.h"

#include <string.h>

BtBasis *bt_basis_new(double start)
{
    BtBasis *basis = g_new(BtBasis, 1);
    *basis = (BtBasis){4, g_array_append_val(g_array_new(false, false, sizeof(double)), start),
                       g_array_new(false, true, sizeof(BtBasisCell)),
                       g_array_append_val(g_array_new(false, true, sizeof(double)), start)};
    return basis;
}

BtBasis *bt_basis_copy(const BtBasis *basis)
{
    BtBasis *copy = g_new(BtBasis, 1);
    *copy = (BtBasis){basis->n, g_array_copy(basis->breaks), g_array_copy(basis->cells),
                      g_array_copy(basis->places)};
    return copy;
}

void bt_basis_free(BtBasis *basis)
{
    if (!basis)
        return;
    g_array_unref(basis->breaks);
    g_array_unref(basis->cells);
    g_array_unref(basis->places);
    g_free(basis);
}

static void add_cell(BtBasis *basis, BtBasisCell cell, double end)
{
    const size_t index = basis->cells->len;
    const double start = bt_basis_break(basis, index);
    g_array_append_val(basis->breaks, end);
    g_array_append_val(basis->cells, cell);
    BtBasisCell *added = &g_array_index(basis->cells, BtBasisCell, index);
    for (int order = 0; order < 4; order++)
        for (size_t g = 0; g < BT_GAUSS_N; g++) {
            double f[4];
            bt_basis_values(basis, index, start + (end - start) * BT_GAUSS_NODES[g], order, f);
            for (size_t k = 0; k < 16; k++)
                added->products[order][k / 4][k % 4] +=
                    (end - start) * BT_GAUSS_WEIGHTS[g] * f[k / 4] * f[k % 4];
        }
    basis->n = MAX(basis->n, cell.first + 4);
}

/* Cox and de Boor's recurrence, on polynomials. The cell runs from knots[2] to knots[3]. */
static void find_cubics(const double knots[6], double cubic[4][4])
{
    memset(cubic, 0, 4 * sizeof *cubic);
    cubic[0][0] = 1;
    for (size_t degree = 1; degree <= 3; degree++)
        for (size_t k = degree; k-- > 0;) {
            const double from = knots[3 + k - degree], width = knots[3 + k] - from;
            double rising[4];
            for (size_t power = 0; power < 4; power++)
                rising[power] =
                    ((knots[2] - from) * cubic[k][power] + (power ? cubic[k][power - 1] : 0)) /
                    width;
            for (size_t power = 0; power < 4; power++) {
                cubic[k + 1][power] += rising[power];
                cubic[k][power] -= rising[power];
            }
        }
}

void bt_basis_add_cubic(BtBasis *basis, const double *ends, size_t n)
{
    /* Each end of the piece is a knot three times. */
    g_autofree double *knots = g_new0(double, n + 5);
    for (size_t k = 0; k < n + 5; k++)
        knots[k] = k < 3 ? bt_basis_break(basis, basis->cells->len) : ends[MIN(k - 3, n - 1)];
    const size_t first = basis->places->len - 1;
    for (size_t k = 0; k < n; k++) {
        BtBasisCell cell = {first + k};
        find_cubics(knots + k, cell.cubic);
        add_cell(basis, cell, ends[k]);
    }
    for (size_t k = 1; k < n + 2; k++)
        g_array_append_vals(basis->places, &(double){(knots[k] + knots[k + 1] + knots[k + 2]) / 3},
                            1);
    g_array_append_val(basis->places, ends[n - 1]);
}

void bt_basis_add_linear(BtBasis *basis, double end)
{
    const size_t own = basis->places->len - 1;
    const double slope = 1 / (end - bt_basis_break(basis, basis->cells->len));
    /* Its two functions come last of the four, unless that would start before the first. */
    BtBasisCell cell = {own - MIN(own, 2)};
    cell.cubic[own - cell.first][0] = 1;
    cell.cubic[own - cell.first][1] = -slope;
    cell.cubic[own - cell.first + 1][1] = slope;
    add_cell(basis, cell, end);
    g_array_append_val(basis->places, end);
}
