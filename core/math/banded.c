#include "core/math/banded.h"

#include <math.h>

/* Columns are subtracted this many at a time, which saves loads and stores. So that they can be,
 * each is padded with as many zeros. */
enum { GROUP = 4 };

BtBanded *bt_banded_new(size_t n, size_t width)
{
    BtBanded *matrix = g_new(BtBanded, 1);
    const size_t stride = width + GROUP;
    *matrix = (BtBanded){n, width, stride, g_new0(double, n *stride)};
    return matrix;
}

BtBanded *bt_banded_copy(const BtBanded *matrix)
{
    BtBanded *copy = g_memdup2(matrix, sizeof *matrix);
    copy->entries = g_memdup2(matrix->entries, matrix->n * matrix->stride * sizeof(double));
    return copy;
}

void bt_banded_free(BtBanded *matrix)
{
    if (matrix)
        g_free(matrix->entries);
    g_free(matrix);
}

static void subtract(double *restrict from, const double *restrict column, double factor, size_t n)
{
    for (size_t i = 0; i < n; i++)
        from[i] -= factor * column[i];
}

/* Subtracts four columns, `step` apart, each times its first entry. */
static void subtract_group(double *restrict from, const double *restrict a, size_t step, size_t n)
{
    const double *restrict b = a + step, *restrict c = b + step, *restrict d = c + step;
    const double fa = a[0], fb = b[0], fc = c[0], fd = d[0];
    for (size_t i = 0; i < n; i++)
        from[i] -= (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
}

/* The left-looking form: each column is finished from those before it. */
void bt_banded_factor(BtBanded *matrix)
{
    const size_t width = matrix->width;
    for (size_t j = 0; j < matrix->n; j++) {
        double *column = bt_banded_entry(matrix, j, j);
        const double diagonal = column[0];
        size_t k = j > width ? j - width : 0;
        for (; k + GROUP <= j; k += GROUP)
            subtract_group(column, bt_banded_entry(matrix, j, k), matrix->stride - 1,
                           k + GROUP + width - j);
        for (; k < j; k++)
            subtract(column, bt_banded_entry(matrix, j, k), *bt_banded_entry(matrix, j, k),
                     k + 1 + width - j);
        /* The diagonal keeps the reciprocal of the factor's. */
        const double scale = column[0] > 1e-15 * diagonal ? 1 / sqrt(column[0]) : 0;
        for (size_t i = 1; i <= width; i++)
            column[i] *= scale;
        column[0] = scale;
    }
}

/* In four separate sums, which a processor can add at once. */
static double dot(const double *a, const double *b, size_t n)
{
    double sums[4] = {0};
    size_t i = 0;
    for (; i + 4 <= n; i += 4)
        for (size_t k = 0; k < 4; k++)
            sums[k] += a[i + k] * b[i + k];
    for (; i < n; i++)
        sums[0] += a[i] * b[i];
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

void bt_banded_solve(const BtBanded *factor, double *values)
{
    const size_t n = factor->n;
    for (size_t j = 0; j < n; j++) {
        const double *column = bt_banded_entry(factor, j, j);
        values[j] *= column[0];
        subtract(values + j + 1, column + 1, values[j], MIN(factor->width, n - 1 - j));
    }
    for (size_t j = n; j-- > 0;) {
        const double *column = bt_banded_entry(factor, j, j);
        values[j] -= dot(column + 1, values + j + 1, MIN(factor->width, n - 1 - j));
        values[j] *= column[0];
    }
}
