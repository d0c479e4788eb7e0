/* B-spline bases, their tensor product, and the banded solver. */
#include "core/math/tensor.h"
#include "tests/support/support.h"

#include <gsl/gsl_linalg.h>

START_TEST(a_banded_system_is_solved_as_gsl_solves_it)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t width = 0; width < 12; width++) {
        enum { N = 23 };
        g_autoptr(BtBanded) banded = bt_banded_new(N, width);
        double full[N * N] = {0}, side[N], want[N];
        for (size_t i = 0; i < N; i++) {
            side[i] = want[i] = g_rand_double_range(random, -1, 1);
            for (size_t j = i - MIN(i, width); j <= i; j++)
                *bt_banded_entry(banded, i, j) = full[i * N + j] = full[j * N + i] =
                    i == j ? 2.0 * (double)width + 1 : g_rand_double_range(random, -1, 1);
        }
        gsl_matrix_view matrix = gsl_matrix_view_array(full, N, N);
        gsl_vector_view vector = gsl_vector_view_array(want, N);
        gsl_linalg_cholesky_decomp1(&matrix.matrix);
        gsl_linalg_cholesky_svx(&matrix.matrix, &vector.vector);
        bt_banded_factor(banded);
        bt_banded_solve(banded, side);
        for (size_t i = 0; i < N; i++)
            ck_assert_double_eq_tol(side[i], want[i], 1e-13);
    }
}
END_TEST

/* Cubic from 1 to 4, straight to 5, and cubic to 8. */
static BtBasis *mixed_basis(void)
{
    BtBasis *basis = bt_basis_new(1);
    bt_basis_add_cubic(basis, (double[]){1.5, 3, 4}, 3);
    bt_basis_add_linear(basis, 5);
    bt_basis_add_cubic(basis, (double[]){7, 8}, 2);
    return basis;
}

START_TEST(a_basis_gives_back_a_straight_line_and_its_integrals)
{
    g_autoptr(BtBasis) basis = mixed_basis();
    double squares[2] = {0};
    for (size_t i = 0; i < basis->cells->len; i++) {
        const BtBasisCell *cell = bt_basis_cell(basis, i);
        const double *places = &g_array_index(basis->places, double, cell->first);
        const double t = bt_basis_break(basis, i) + 0.3 * bt_basis_width(basis, i);
        double f[4];
        bt_basis_values(basis, i, t, 0, f);
        ck_assert_double_eq_tol(f[0] + f[1] + f[2] + f[3], 1, 1e-13);
        ck_assert_double_eq_tol(
            f[0] * places[0] + f[1] * places[1] + f[2] * places[2] + f[3] * places[3], t, 1e-13);
        for (size_t k = 0; k < 32; k++)
            squares[k / 16] +=
                cell->products[k / 16][k % 16 / 4][k % 4] * places[k % 16 / 4] * places[k % 4];
    }
    ck_assert_double_eq_tol(squares[0], (512.0 - 1) / 3, 1e-11);
    ck_assert_double_eq_tol(squares[1], 7, 1e-11);
}
END_TEST

START_TEST(a_tensor_of_places_is_the_saddle_of_their_product)
{
    g_autoptr(BtTensor) tensor = bt_tensor_new(mixed_basis(), mixed_basis());
    const size_t n = tensor->basis[1]->n;
    const double *places = &g_array_index(tensor->basis[0]->places, double, 0);
    for (size_t k = 0; k < n * n; k++)
        tensor->controls[k] = (BtXYZ){places[k / n], places[k % n], places[k / n] * places[k % n]};
    g_autoptr(BtTensor) copy = bt_tensor_copy(tensor);
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 100; trial++) {
        const double u = g_rand_double_range(random, 1, 8), v = g_rand_double_range(random, 1, 8);
        size_t cell[2];
        BtXYZ rates[2];
        bt_tensor_cell(copy, (double[]){u, v}, cell);
        const BtXYZ at = bt_tensor_point(copy, cell, (double[]){u, v}, rates);
        ck_assert_double_lt(bt_xyz_distance(at, (BtXYZ){u, v, u * v}), 1e-12);
        ck_assert_double_lt(bt_xyz_distance(rates[0], (BtXYZ){1, 0, v}), 1e-12);
        ck_assert_double_lt(bt_xyz_distance(rates[1], (BtXYZ){0, 1, u}), 1e-12);
        const BtWeights twist = bt_tensor_weights(copy, cell, (double[]){u, v}, 1, 1);
        ck_assert_double_eq_tol(bt_tensor_apply(copy, &twist).z, 1, 1e-11);
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "tensor", (const TTest *[]){a_banded_system_is_solved_as_gsl_solves_it,
                                    a_basis_gives_back_a_straight_line_and_its_integrals,
                                    a_tensor_of_places_is_the_saddle_of_their_product, NULL});
}
