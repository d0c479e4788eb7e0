#include "core/math/tensor.h"

#include "core/math/subdivide.h"

BtTensor *bt_tensor_new(BtBasis *u, BtBasis *v)
{
    BtTensor *tensor = g_new(BtTensor, 1);
    *tensor = (BtTensor){{u, v}, g_new0(BtXYZ, u->n * v->n)};
    return tensor;
}

BtTensor *bt_tensor_copy(const BtTensor *tensor)
{
    BtTensor *copy = g_new(BtTensor, 1);
    *copy = (BtTensor){{bt_basis_copy(tensor->basis[0]), bt_basis_copy(tensor->basis[1])},
                       g_memdup2(tensor->controls, bt_tensor_size(tensor) * sizeof(BtXYZ))};
    return copy;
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
    double values[2][4], slopes[2][4];
    for (size_t d = 0; d < 2; d++) {
        const double s = uv[d] - bt_basis_break(tensor->basis[d], cell[d]);
        const BtBasisCell *own = bt_basis_cell(tensor->basis[d], cell[d]);
        for (size_t k = 0; k < 4; k++) {
            const double *c = own->cubic[k], high = c[2] + s * c[3], low = c[1] + s * high;
            values[d][k] = c[0] + s * low;
            slopes[d][k] = low + s * (high + s * c[3]);
        }
    }
    const size_t row = tensor->basis[1]->n;
    const BtXYZ *first = tensor->controls + bt_basis_cell(tensor->basis[0], cell[0])->first * row +
                         bt_basis_cell(tensor->basis[1], cell[1])->first;
    BtXYZ columns[4], column_slopes[4];
    for (size_t j = 0; j < 4; j++) {
        const BtXYZ column[4] = {first[j], first[row + j], first[2 * row + j], first[3 * row + j]};
        columns[j] = combine(column, values[0]);
        column_slopes[j] = combine(column, slopes[0]);
    }
    rates[0] = combine(column_slopes, values[1]);
    rates[1] = combine(columns, slopes[1]);
    return combine(columns, values[1]);
}

BtXYZ bt_tensor_at(const BtTensor *tensor, const double uv[2], BtXYZ rates[2])
{
    size_t cell[2];
    bt_tensor_cell(tensor, uv, cell);
    return bt_tensor_point(tensor, cell, uv, rates);
}

void bt_tensor_add_square(BtBanded *matrix, const BtTensor *tensor, const BtWeights *terms,
                          size_t n, double weight)
{
    const size_t row = tensor->basis[1]->n;
    double f[4][4] = {0};
    for (size_t t = 0; t < n; t++)
        for (size_t k = 0; k < 16; k++)
            f[k / 4][k % 4] += terms[t].of[0][k / 4] * terms[t].of[1][k % 4];
    for (size_t a = 0; a < 4; a++)
        for (size_t b = 0; b < 4; b++) {
            const size_t own = terms->first + a * row + b;
            double *column = bt_banded_entry(matrix, own, own) - b;
            for (size_t c = a; c < 4; c++)
                for (size_t e = c == a ? b : 0; e < 4; e++)
                    column[(c - a) * row + e] += weight * f[a][b] * f[c][e];
        }
}
