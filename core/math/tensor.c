#include "core/math/tensor.h"

#include "core/math/subdivide.h"

BtTensor *bt_tensor_new(BtBasis *u, BtBasis *v)
{
    BtTensor *tensor = g_new(BtTensor, 1);
    *tensor = (BtTensor){{u, v}, g_new0(BtXYZ, u->n * v->n)};
    return tensor;
}

void bt_tensor_free(BtTensor *tensor)
{
    if (!tensor)
        return;
    bt_basis_free(tensor->basis[0]);
    bt_basis_free(tensor->basis[1]);
    g_free(tensor->controls);
    g_free(tensor);
}

void bt_tensor_cell(const BtTensor *tensor, const double uv[2], size_t cell[2])
{
    for (size_t d = 0; d < 2; d++)
        cell[d] = bt_span_of(tensor->basis[d]->breaks, uv[d]);
}

BtWeights bt_tensor_weights(const BtTensor *tensor, const size_t cell[2], const double uv[2],
                            int u_order, int v_order)
{
    BtWeights weights = {bt_basis_cell(tensor->basis[0], cell[0])->first * tensor->basis[1]->n +
                         bt_basis_cell(tensor->basis[1], cell[1])->first};
    bt_basis_values(tensor->basis[0], cell[0], uv[0], u_order, weights.of[0]);
    bt_basis_values(tensor->basis[1], cell[1], uv[1], v_order, weights.of[1]);
    return weights;
}

static inline BtXYZ combine(const BtXYZ *p, const double *w)
{
    return (BtXYZ){w[0] * p[0].x + w[1] * p[1].x + w[2] * p[2].x + w[3] * p[3].x,
                   w[0] * p[0].y + w[1] * p[1].y + w[2] * p[2].y + w[3] * p[3].y,
                   w[0] * p[0].z + w[1] * p[1].z + w[2] * p[2].z + w[3] * p[3].z};
}

BtXYZ bt_tensor_apply(const BtTensor *tensor, const BtWeights *weights)
{
    BtXYZ rows[4];
    for (size_t i = 0; i < 4; i++)
        rows[i] =
            combine(tensor->controls + weights->first + i * tensor->basis[1]->n, weights->of[1]);
    return combine(rows, weights->of[0]);
}

BtXYZ bt_tensor_point(const BtTensor *tensor, const size_t cell[2], const double uv[2],
                      BtXYZ rates[2])
{
    const BtWeights value = bt_tensor_weights(tensor, cell, uv, 0, 0);
    double slopes[2][4];
    for (size_t d = 0; d < 2; d++)
        bt_basis_values(tensor->basis[d], cell[d], uv[d], 1, slopes[d]);
    BtXYZ rows[4], row_slopes[4];
    for (size_t i = 0; i < 4; i++) {
        const BtXYZ *controls = tensor->controls + value.first + i * tensor->basis[1]->n;
        rows[i] = combine(controls, value.of[1]);
        row_slopes[i] = combine(controls, slopes[1]);
    }
    rates[0] = combine(rows, slopes[0]);
    rates[1] = combine(row_slopes, value.of[0]);
    return combine(rows, value.of[0]);
}
