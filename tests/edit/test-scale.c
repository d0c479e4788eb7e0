/* End conditions under scaling. If f(t) becomes b f(t / a), its slope is multiplied by b / a and
 * its second derivative by b / a^2. */
#include "core/edit/scale.h"
#include "core/hull/hull-plating.h"
#include "tests/support/support.h"

static const BtXYZ FACTORS = {2, 3, 5};
static const BtEnds ENDS = {{BT_END_SLOPE, 0.4}, {BT_END_SECOND, -0.1}};

static BtHull *scaled(const BtHull *hull)
{
    g_autoptr(GError) error = NULL;
    BtHull *result = bt_hull_scaled(hull, FACTORS, &error);
    assert_no_error(error);
    return result;
}

static void assert_ends(BtEnds ends, double slope, double second_derivative)
{
    ck_assert_int_eq(ends.start.kind, BT_END_SLOPE);
    ck_assert_int_eq(ends.end.kind, BT_END_SECOND);
    assert_close(ends.start.value, slope, 1e-12);
    assert_close(ends.end.value, second_derivative, 1e-12);
}

START_TEST(the_ends_of_a_station_scale_as_y_over_z)
{
    g_autoptr(BtHull) hull = bt_hull_new();
    ck_assert(bt_hull_add_station(hull, &(BtStation){.x = 1, .ends = ENDS}, NULL));
    g_autoptr(BtHull) result = scaled(hull);
    assert_ends(bt_hull_station(result, 0)->ends, 0.4 * 3 / 5, -0.1 * 3 / 25);
}
END_TEST

START_TEST(the_ends_of_a_chine_scale_as_y_and_z_over_x)
{
    g_autoptr(BtHull) hull = bt_hull_new();
    const BtLine chine = {.name = "Chine", .kind = BT_LINE_CHINE, .ends = {ENDS, ENDS}};
    ck_assert(bt_hull_add_line(hull, &chine, NULL));
    g_autoptr(BtHull) result = scaled(hull);
    assert_ends(bt_hull_line(result, 0)->ends[BT_AXIS_Y], 0.4 * 3 / 2, -0.1 * 3 / 4);
    assert_ends(bt_hull_line(result, 0)->ends[BT_AXIS_Z], 0.4 * 5 / 2, -0.1 * 5 / 4);
}
END_TEST

/* Its value is a sum of second derivatives, and its lambda is a pure number. */
START_TEST(a_general_end_scales_as_a_second_derivative)
{
    g_autoptr(BtHull) hull = bt_hull_new();
    const BtLine waterline = {.kind = BT_LINE_WATERLINE,
                              .ends = {{.start = {BT_END_GENERAL, 0.8, 0.5}}}};
    ck_assert(bt_hull_add_line(hull, &waterline, NULL));
    g_autoptr(BtHull) result = scaled(hull);
    const BtEnd start = bt_hull_line(result, 0)->ends[BT_AXIS_Y].start;
    assert_close(start.value, 0.8 * 3 / 4, 1e-12);
    ck_assert_double_eq(start.lambda, 0.5);
}
END_TEST

START_TEST(butts_and_frames_scale_and_the_material_does_not)
{
    g_autoptr(BtHull) hull = bt_hull_new();
    const BtPlating plating = {
        .thickness = 0.009, .n_butts = 1, .butts = {3}, .n_frames = 1, .frames = {4}};
    ck_assert(bt_hull_set_plating(hull, &plating, NULL));
    g_autoptr(BtHull) result = scaled(hull);
    const BtPlating expected = {
        .thickness = 0.009, .n_butts = 1, .butts = {6}, .n_frames = 1, .frames = {8}};
    ck_assert(bt_plating_equal(bt_hull_plating(result), &expected));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("scale",
                         (const TTest *[]){the_ends_of_a_station_scale_as_y_over_z,
                                           the_ends_of_a_chine_scale_as_y_and_z_over_x,
                                           a_general_end_scales_as_a_second_derivative,
                                           butts_and_frames_scale_and_the_material_does_not, NULL});
}
