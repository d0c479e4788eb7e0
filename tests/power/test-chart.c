#include "core/import/cells/workbook.h"
#include "core/import/chart-file.h"
#include "core/power/powering.h"
#include "core/report/chart-tables.h"
#include "tests/support/support.h"

static double value_at(const BtChart *chart, BtChartQuery query)
{
    double value = NAN;
    g_autoptr(GError) error = NULL;
    bt_chart_value(chart, &query, &value, NULL, &error);
    assert_no_error(error);
    return value;
}

static BtChart *chart_of(const char *text, GError **error)
{
    g_autoptr(BtCells) cells = bt_text_cells(text, NULL);
    return bt_chart_from_cells(cells, "test", error);
}

START_TEST(the_built_in_charts_give_the_check_values)
{
    const double rows[][4] = {{0.746, 6.82, 0.18994594816, 0.37507991808},
                              {0.61, 5.1, 0.2216032, 0.3008016},
                              {0.795, 7.45, 0.17617515, 0.405368075}};
    g_autoptr(BtChart) t = bt_built_in_chart("thrust-deduction");
    g_autoptr(BtChart) w = bt_built_in_chart("wake");
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++) {
        const BtChartQuery query = {{rows[k][0], rows[k][1]}, BT_PARABOLIC};
        ck_assert_double_eq_tol(value_at(t, query), rows[k][2], 1e-11);
        ck_assert_double_eq_tol(value_at(w, query), rows[k][3], 1e-11);
    }
    g_autoptr(BtChart) cr = bt_guldhammer_chart();
    ck_assert_double_eq_tol(value_at(cr, (BtChartQuery){{6, 0.6, 0.25}, BT_SPLINE_METHOD}), 0.8139,
                            2e-3);
}
END_TEST

/* M, CP, Fn, and 1000 CR from Guldhammer's formula as evaluated in Python. */
START_TEST(the_guldhammer_chart_follows_its_formula_to_the_corners)
{
    const double rows[][4] = {{4, 0.5, 0.15, 0.871044},
                              {4, 0.8, 0.33, 17.464516},
                              {8, 0.5, 0.33, 0.939016},
                              {8, 0.8, 0.15, 0.521578},
                              {7, 0.65, 0.3, 2.044708}};
    g_autoptr(BtChart) chart = bt_guldhammer_chart();
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++) {
        const BtChartQuery query = {{rows[k][0], rows[k][1], rows[k][2]}, BT_SPLINE_METHOD};
        /* The chart is rounded to four decimals. */
        ck_assert_double_eq_tol(value_at(chart, query), rows[k][3], 5.1e-5);
    }
}
END_TEST

static double quadric(const double at[3])
{
    return 1 + at[0] * at[0] - at[0] * at[1] + 3 * at[2] * at[2] + at[1];
}

START_TEST(ragged_curves_on_three_axes_reproduce_a_quadric)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtChartPoint));
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            for (int k = 0, n = g_rand_int_range(random, 7, 12); k < n; k++) {
                BtChartPoint point = {{i * i, j, k + g_rand_double_range(random, -0.3, 0.3)}};
                point.value = quadric(point.at);
                g_array_append_val(points, point);
            }
    g_autoptr(BtChart) chart = bt_chart_new(&(BtChartLabels){"test", "", 3, {"a", "b", "c"}, "q"},
                                            (const BtChartPoint *)points->data, points->len, NULL);
    g_autoptr(BtCells) cells = bt_chart_cells(chart);
    g_autoptr(BtChart) again = bt_chart_from_cells(cells, "test", NULL);
    const BtMethod methods[] = {BT_THREE_POINT, BT_LAGRANGE, BT_SPLINE_METHOD};
    for (size_t k = 0; k < 30; k++) {
        const BtChartQuery query = {{g_rand_double_range(random, 0, 9),
                                     g_rand_double_range(random, 0, 3),
                                     g_rand_double_range(random, 0.4, 5.6)},
                                    methods[k % 3]};
        ck_assert_double_eq_tol(value_at(chart, query), quadric(query.at), 1e-9);
        ck_assert_double_eq(value_at(again, query), value_at(chart, query));
    }
    ck_assert(
        !bt_chart_value(chart, &(BtChartQuery){{1, 1, 1}, BT_PARABOLIC}, &(double){0}, NULL, NULL));
}
END_TEST

/* The largest second difference along an axis, at a step so small that only a jump shows. */
static double largest_step(const BtChart *chart, BtChartQuery query, size_t axis, double from,
                           double to)
{
    enum { N = 4000 };
    double values[3] = {0}, largest = 0;
    for (int k = 0; k <= N; k++) {
        query.at[axis] = from + (to - from) * k / N;
        values[k % 3] = value_at(chart, query);
        if (k >= 2)
            largest =
                fmax(largest, fabs(values[k % 3] - 2 * values[(k + 2) % 3] + values[(k + 1) % 3]));
    }
    return largest;
}

START_TEST(the_usual_method_leaves_no_step)
{
    g_autoptr(BtChart) t = bt_built_in_chart("thrust-deduction");
    ck_assert_double_gt(largest_step(t, (BtChartQuery){{0.746}, BT_PARABOLIC}, 1, 5, 7.5), 1e-4);
    ck_assert_double_lt(largest_step(t, (BtChartQuery){{0.746}, BT_USUAL_METHOD}, 1, 5, 7.5), 1e-7);

    /* The outer curves end early, and differ enough for their loss to show between the inner. */
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtChartPoint));
    const int lengths[] = {6, 8, 12, 12, 9, 7};
    for (int i = 0; i < 6; i++)
        for (int k = 0; k < lengths[i]; k++)
            g_array_append_vals(points, &(BtChartPoint){{i, k}, cos(i) * (1 + k / 10.0)}, 1);
    g_autoptr(BtChart) ragged = bt_chart_new(&(BtChartLabels){"test", "", 2, {"a", "b"}, "q"},
                                             (const BtChartPoint *)points->data, points->len, NULL);
    ck_assert_double_lt(largest_step(ragged, (BtChartQuery){{2.5}, BT_USUAL_METHOD}, 1, 0, 11),
                        1e-4);
    ck_assert_double_lt(largest_step(ragged, (BtChartQuery){{0, 6.5}, BT_USUAL_METHOD}, 0, 1, 4),
                        1e-4);
    assert_close(value_at(ragged, (BtChartQuery){{2.5, 11}, BT_USUAL_METHOD}),
                 1.05 * (cos(2) + cos(3)), 1e-12);
}
END_TEST

START_TEST(outside_is_refused_or_flagged)
{
    g_autoptr(BtChart) chart = chart_of("V;P\n10;1,0\n12;1,728\n14;2,744\n16;4,096\n", NULL);
    g_autoptr(GError) error = NULL;
    double value;
    bool flagged = false;
    ck_assert(
        !bt_chart_value(chart, &(BtChartQuery){{17}, BT_SPLINE_METHOD}, &value, NULL, &error));
    assert_error_says(error, "10 to 16");
    ck_assert(bt_chart_value(chart, &(BtChartQuery){{17}, BT_SPLINE_METHOD, 0, true}, &value,
                             &flagged, NULL) &&
              flagged);
    assert_close(value, 4.913, 1e-9);
}
END_TEST

START_TEST(inverse_and_batch_look_ups)
{
    g_autoptr(BtChart) chart =
        chart_of("T\\V,1,2,3,4\n1,1,4,9,16\n2,2,8,18,32\n3,3,12,27,48\n", NULL);
    g_autoptr(GPtrArray) tables = bt_tables_new();
    BtChartQuery query = {{1.5, NAN}, BT_PARABOLIC};
    bool outside = false;
    ck_assert(bt_chart_reading_tables(chart, &query, 9, tables, &outside, NULL));
    assert_close(query.at[1], sqrt(6), 1e-8);
    g_autoptr(Scratch) scratch = scratch_new();
    ck_assert(bt_chart_batch_tables(chart, &query,
                                    scratch_write(scratch, "at.csv", "V\n2.5\n3.5\n"), tables,
                                    &outside, NULL) &&
              !outside);
    assert_close(bt_table_cell(tables->pdata[tables->len - 1], 1, 2).number, 1.5 * 3.5 * 3.5,
                 1e-12);
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_chart_batch_tables(
        chart, &query, scratch_write(scratch, "far.csv", "V\n2.5\n9\n"), tables, &outside, &error));
    assert_error_says(error, "row 3");
}
END_TEST

START_TEST(a_bad_chart_is_explained)
{
    const char *const cases[][2] = {{"V,P\n1,2\n1,3\n2,4\n", "two values"},
                                    {"V,P\n1,2\n2,abc\n3,4\n", "row 3, column B"},
                                    {"V,P\n1,#DIV/0!\n2,3\n3,4\n", "row 2, column B"},
                                    {"V\n1\n2\n", "column"}};
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(GError) error = NULL;
        ck_assert_msg(!chart_of(cases[k][0], &error), "%s", cases[k][0]);
        assert_error_says(error, cases[k][1]);
    }
}
END_TEST

START_TEST(a_doubtful_comma_or_a_missing_place_is_named)
{
    g_autoptr(GError) doubt = NULL;
    ck_assert_ptr_null(chart_of("V;P\n12;2,900\n13;3,800\n14;4,900\n", &doubt));
    assert_error_says(doubt, "row 2, column B: the comma in '2,900'");
    g_autoptr(GError) gap = NULL;
    ck_assert_ptr_null(chart_of("V,P\n,2900\n13,3800\n14,4900\n", &gap));
    assert_error_says(gap, "row 2 has no value");
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "chart", (const TTest *[]){the_built_in_charts_give_the_check_values,
                                   the_guldhammer_chart_follows_its_formula_to_the_corners,
                                   ragged_curves_on_three_axes_reproduce_a_quadric,
                                   the_usual_method_leaves_no_step, outside_is_refused_or_flagged,
                                   inverse_and_batch_look_ups, a_bad_chart_is_explained,
                                   a_doubtful_comma_or_a_missing_place_is_named, NULL});
}
