#include "core/fair/one-sided.h"

#include <math.h>

enum { HIGHEST_ORDER = 3 };

/* The factors of a divided difference from at[0] in steps of `step`, scaled so that the first is 1.
 */
static void write_factors(const double *at, ptrdiff_t step, int order, double *factors)
{
    for (int k = 0; k <= order; k++) {
        factors[k] = 1;
        for (int other = 0; other <= order; other++)
            factors[k] /= other == k ? 1 : at[k * step] - at[other * step];
    }
    for (int k = order; k >= 0; k--)
        factors[k] /= factors[0];
}

/* The size of the difference of these orders, along the ship and up the station, that starts at a
 * cell; INFINITY if it lacks a cell. */
static double error_of(const BtNetwork *network, const size_t cell[2], const ptrdiff_t steps[2],
                       int along, int up)
{
    const BtOffsetMatrix *matrix = &network->matrices[BT_AXIS_Y];
    const int orders[2] = {along, up};
    double factors[2][HIGHEST_ORDER + 1], sum = 0;
    for (size_t side = 0; side < 2; side++) {
        if (cell[side] + (size_t)(orders[side] * steps[side]) >= matrix->n[side])
            return INFINITY;
        write_factors(matrix->at[side] + cell[side], steps[side], orders[side], factors[side]);
    }
    for (int a = 0; a <= along; a++)
        for (int b = 0; b <= up; b++) {
            const int offset = bt_matrix_cell(matrix, cell[0] + (size_t)(a * steps[0]),
                                              cell[1] + (size_t)(b * steps[1]));
            if (offset == BT_FIXED)
                return INFINITY;
            sum += factors[0][a] * factors[1][b] * network->offsets[offset].datum;
        }
    return fabs(sum);
}

BtOneSided bt_one_sided_errors(const BtNetwork *network, size_t offset, size_t station,
                               size_t waterline)
{
    static const ptrdiff_t QUARTERS[4][2] = {{-1, -1}, {-1, 1}, {1, -1}, {1, 1}};
    const size_t cell[2] = {station, waterline};
    BtOneSided least = {INFINITY, INFINITY};
    if (bt_matrix_cell(&network->matrices[BT_AXIS_Y], station, waterline) != (int)offset)
        return least;
    /* The larger error of two orders is taken, since one may be small by chance. */
    for (size_t q = 0; q < 4; q++) {
        const ptrdiff_t *steps = QUARTERS[q];
        const double along = fmax(error_of(network, cell, steps, 2, 0),
                                  error_of(network, cell, steps, 3, 0)),
                     up = fmax(error_of(network, cell, steps, 0, 2),
                               error_of(network, cell, steps, 0, 3)),
                     block = fmax(error_of(network, cell, steps, 1, 2),
                                  error_of(network, cell, steps, 1, 3));
        least =
            (BtOneSided){fmin(least.along_line, fmin(along, up)), fmin(least.from_block, block)};
    }
    return least;
}
