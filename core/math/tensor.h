/* A tensor-product spline from (u, v) to space. */
#pragma once

#include "core/math/banded.h"
#include "core/math/basis.h"
#include "core/math/xyz.h"

typedef struct {
    BtBasis *basis[2]; /* of u and of v */
    BtXYZ *controls;   /* u by u */
} BtTensor;

/* Takes over the bases. The controls start at zero. */
BtTensor *bt_tensor_new(BtBasis *u, BtBasis *v);
BtTensor *bt_tensor_copy(const BtTensor *tensor);
void bt_tensor_free(BtTensor *tensor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtTensor, bt_tensor_free)

static inline size_t bt_tensor_size(const BtTensor *tensor)
{
    return tensor->basis[0]->n * tensor->basis[1]->n;
}

/* The weights that give a point, or a derivative, from sixteen controls: control
 * first + i * basis[1]->n + j has the weight of[0][i] * of[1][j]. */
typedef struct {
    size_t first;
    double of[2][4];
} BtWeights;

void bt_tensor_cell(const BtTensor *tensor, const double uv[2], size_t cell[2]);

BtWeights bt_tensor_weights(const BtTensor *tensor, const size_t cell[2], const double uv[2],
                            int u_order, int v_order);

BtXYZ bt_tensor_apply(const BtTensor *tensor, const BtWeights *weights);

/* Returns the point, and writes its derivatives in u and v. */
BtXYZ bt_tensor_point(const BtTensor *tensor, const size_t cell[2], const double uv[2],
                      BtXYZ rates[2]);

/* The same, in the cell that holds u and v. */
BtXYZ bt_tensor_at(const BtTensor *tensor, const double uv[2], BtXYZ rates[2]);

/* To a quadratic form in the controls, adds `weight` times the square of the sum of n sets of
 * weights, which are of one cell. */
void bt_tensor_add_square(BtBanded *matrix, const BtTensor *tensor, const BtWeights *terms,
                          size_t n, double weight);
