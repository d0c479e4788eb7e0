/* Symmetric positive definite systems whose entries lie near the diagonal. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Column j holds the entries from the diagonal down: (j, j), (j + 1, j) ... (j + width, j). */
typedef struct {
    size_t n, width, stride;
    double *entries;
} BtBanded;

/* All zero. */
BtBanded *bt_banded_new(size_t n, size_t width);
BtBanded *bt_banded_copy(const BtBanded *matrix);
void bt_banded_free(BtBanded *matrix);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtBanded, bt_banded_free)

/* column <= row <= column + width */
static inline double *bt_banded_entry(const BtBanded *matrix, size_t row, size_t column)
{
    return &matrix->entries[column * matrix->stride + (row - column)];
}

/* Replaces the matrix with its Cholesky factor, in O(n width^2). An unknown whose pivot is lost to
 * rounding is held at 0, so this cannot fail. */
void bt_banded_factor(BtBanded *matrix);

/* Replaces the right-hand side with the solution. */
void bt_banded_solve(const BtBanded *factor, double *values);
