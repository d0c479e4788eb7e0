#include "core/edit/edit.h"
#include "core/fair/check.h"
#include "core/fair/slips.h"
#include "samples/samples.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static const BtSuspect *suspect_at(const GArray *suspects, double x, double z)
{
    for (size_t k = 0; k < suspects->len; k++)
        if (g_array_index(suspects, BtSuspect, k).x == x &&
            g_array_index(suspects, BtSuspect, k).z == z)
            return &g_array_index(suspects, BtSuspect, k);
    return NULL;
}

static size_t n_suspects(const BtHull *hull)
{
    g_autoptr(GArray) suspects = test_suspects(hull);
    return suspects->len;
}

START_TEST(real_features_are_no_blunders)
{
    size_t n;
    const BtSample *samples = bt_samples(&n);
    for (size_t k = 0; k < n; k++) {
        g_autoptr(BtHull) hull = test_sample(samples[k].name);
        ck_assert_msg(n_suspects(hull) == (g_str_equal(samples[k].name, "cargo-rough") ? 4 : 0),
                      "%s", samples[k].name);
    }
}
END_TEST

START_TEST(several_slips_are_found_at_once_with_their_numbers)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    test_roughen(hull, 0, 1);
    const struct {
        double x, z, typed;
        const char *reason;
    } slips[] = {{15, 4, 7.604, "swapped"},
                 {85, 6, 70, "off"},
                 {50, 5, 8.3, "digit"},
                 {80, 0, 5.278, "digit"},
                 {10, 9, 6.898, "off"}};
    double right[G_N_ELEMENTS(slips)];
    for (size_t k = 0; k < G_N_ELEMENTS(slips); k++) {
        right[k] = test_cell(hull, slips[k].x, slips[k].z)->at.y;
        test_mistype(hull, slips[k].x, slips[k].z, slips[k].typed);
    }
    g_autoptr(GArray) suspects = test_suspects(hull);
    ck_assert_uint_eq(suspects->len, G_N_ELEMENTS(slips));
    for (size_t k = 0; k < G_N_ELEMENTS(slips); k++) {
        const BtSuspect *suspect = suspect_at(suspects, slips[k].x, slips[k].z);
        ck_assert_ptr_nonnull(suspect);
        ck_assert_double_eq_tol(suspect->suggested, right[k], 0.003);
        ck_assert_msg(strstr(suspect->reason, slips[k].reason), "%s", suspect->reason);
    }
}
END_TEST

START_TEST(typing_slips_are_undone_exactly)
{
    const BtPrecision mm = {BT_WRITTEN_IN_METRES, 0.001},
                      eighths = {BT_WRITTEN_IN_EIGHTHS, 0.0254 / 8};
    ck_assert_double_eq_tol(bt_repair(12.843, 12.480, 0.006, mm).value, 12.483, 1e-9);
    ck_assert_double_eq_tol(bt_repair(100.25, 10.26, 0.02, mm).value, 10.25, 1e-9);
    ck_assert_double_eq_tol(
        bt_repair(0.7412, 7.41, 0.006, (BtPrecision){BT_WRITTEN_IN_METRES, 1e-4}).value, 7.412,
        1e-9);
    ck_assert_double_eq_tol(bt_repair(7 * 0.0254 / 8, 0.18, 0.004, eighths).value, 7 * 0.0254,
                            1e-9);
    ck_assert_ptr_null(bt_repair(5.111, 6.789, 0.002, mm).how);
}
END_TEST

START_TEST(a_slip_on_a_named_line_is_found)
{
    g_autoptr(BtHull) hull = test_sample("chine-boat");
    const BtPoint point = *bt_hull_cell(hull, 4, 1);
    ck_assert(bt_hull_place_point(hull, point.id, (BtYZ){point.at.y, point.at.z + 0.1}, NULL));
    g_autoptr(GArray) suspects = test_suspects(hull);
    ck_assert_uint_eq(suspects->len, 1);
    ck_assert_int_eq(g_array_index(suspects, BtSuspect, 0).axis, BT_AXIS_Z);
    ck_assert_double_eq_tol(g_array_index(suspects, BtSuspect, 0).suggested, point.at.z, 0.003);
}
END_TEST

START_TEST(a_dismissed_suspect_stays_dismissed)
{
    g_autoptr(BtHull) hull = test_sample("cargo-rough");
    g_autoptr(GArray) suspects = test_suspects(hull);
    const BtSuspect *first = &g_array_index(suspects, BtSuspect, 0), *second = first + 1;
    ck_assert(bt_suspect_dismiss(hull, first, NULL) && bt_suspect_accept(hull, second, NULL));
    ck_assert_uint_eq(n_suspects(hull), 2);
    ck_assert_double_eq(bt_hull_find_point(hull, first->point)->at.y, first->value);
    ck_assert_double_eq(bt_hull_find_point(hull, second->point)->datum.y, second->suggested);
    ck_assert_double_eq(bt_hull_find_point(hull, second->point)->original.y, second->value);
}
END_TEST

START_TEST(planted_slips_are_found_in_noise)
{
    size_t found = 0, alarms = 0;
    for (guint32 seed = 1; seed <= 10; seed++) {
        g_autoptr(BtHull) hull = test_ship_hull();
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        test_roughen(hull, 0.004, seed);
        double places[3][2];
        for (int k = 0; k < 3; k++) {
            places[k][0] = 5 * g_rand_int_range(random, 1 + 6 * k, 7 + 6 * k);
            places[k][1] = g_rand_int_range(random, 1, 10);
            const double y = test_cell(hull, places[k][0], places[k][1])->at.y;
            test_mistype(hull, places[k][0], places[k][1],
                         y + g_rand_int_range(random, 80, 400) * (k % 2 ? 1e-3 : -1e-3));
        }
        g_autoptr(GArray) suspects = test_suspects(hull);
        for (int k = 0; k < 3; k++)
            found += suspect_at(suspects, places[k][0], places[k][1]) != NULL;
        alarms += suspects->len;
    }
    ck_assert_uint_ge(found, 28);
    ck_assert_uint_le(alarms - found, 2);
}
END_TEST

/* A stern whose sections flare from a skeg to the full beam within two waterlines. */
static double counter(double x, double z)
{
    return 1 + 0.1 * z + 11 / (1 + exp(-2.4 * (z - 9 + 0.22 * x)));
}

START_TEST(the_edges_of_a_steep_counter_are_no_blunders)
{
    g_autoptr(BtHull) hull = test_hull(counter, 60, 21, 14, 15);
    ck_assert_uint_eq(n_suspects(hull), 0);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "check",
        (const TTest *[]){real_features_are_no_blunders,
                          several_slips_are_found_at_once_with_their_numbers,
                          typing_slips_are_undone_exactly, a_slip_on_a_named_line_is_found,
                          a_dismissed_suspect_stays_dismissed, planted_slips_are_found_in_noise,
                          the_edges_of_a_steep_counter_are_no_blunders, NULL});
}
