/* The features that are recognised in a surface. */
#include "core/lines/shape.h"
#include "tests/support/support.h"
#include "tests/support/surfaces.h"

START_TEST(overhangs_run_from_the_level_keel_to_each_end)
{
    g_autoptr(BtSurface) surface = test_barge();
    g_autoptr(BtHull) hull = bt_hull_new();
    const BtShape shape = bt_shape(hull, surface);
    ck_assert(shape.level_keel.present);
    ck_assert_double_eq_tol(shape.level_keel.from, 2, 1e-9);
    ck_assert_double_eq_tol(shape.level_keel.to, 14, 1e-9);
    ck_assert_double_eq_tol(shape.overhangs[BT_AFT], 4, 1e-9);
    ck_assert_double_eq_tol(shape.overhangs[BT_FORE], 6, 1e-9);
}
END_TEST

START_TEST(a_barge_has_a_flat_bottom_and_a_parallel_body_but_no_bulb)
{
    g_autoptr(BtSurface) surface = test_barge();
    g_autoptr(BtHull) hull = bt_hull_new();
    const BtShape shape = bt_shape(hull, surface);
    ck_assert_double_eq_tol(shape.flat_of_bottom.y, 3, 1e-9);
    ck_assert_int_eq(bt_shape_bottom(surface, &(BtStation){.x = 8}), BT_BOTTOM_HARD);
    ck_assert_double_eq_tol(shape.features[BT_FEATURE_PARALLEL_MIDBODY].from, 2, 1e-9);
    ck_assert_double_eq_tol(shape.features[BT_FEATURE_PARALLEL_MIDBODY].to, 14, 1e-9);
    ck_assert(!shape.features[BT_FEATURE_BOW_BULB].present);
    ck_assert(!shape.features[BT_FEATURE_STERN_BULB].present);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "shape",
        (const TTest *[]){overhangs_run_from_the_level_keel_to_each_end,
                          a_barge_has_a_flat_bottom_and_a_parallel_body_but_no_bulb, NULL});
}
