#include "core/edit/variation.h"
#include "core/fair/fairness.h"
#include "core/hull/compare.h"
#include "core/lines/shape.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static void vary(BtHull *hull, BtVariation variation)
{
    g_autoptr(GError) error = NULL;
    bt_vary(hull, &variation, &error);
    assert_no_error(error);
}

static size_t inflections_of(const BtHull *hull)
{
    g_autoptr(BtSurface) surface = test_surface(hull);
    size_t n = 0;
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
        n += bt_track_fairness(hull, surface, (BtTrack){bt_hull_line(hull, j)->id}).inflections;
    return n;
}

START_TEST(scaling_keeps_the_coefficients)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    const BtHydrostatics before = test_hydrostatics(hull, 7);
    vary(hull, (BtVariation){NAN, 150, 22, 8, NAN, NAN, NAN, NAN});
    const BtHydrostatics after = test_hydrostatics(hull, 8);
    assert_close(after.value[BT_HYDRO_VOLUME], before.value[BT_HYDRO_VOLUME] * 1.25 * 1.1 * 8 / 7,
                 1e-4);
    assert_close(after.value[BT_HYDRO_CP], before.value[BT_HYDRO_CP], 1e-4);
    ck_assert_double_eq_tol(bt_hull_particulars(hull)->design_draft, 8, 1e-12);
}
END_TEST

START_TEST(targets_are_met_at_the_same_stations)
{
    g_autoptr(BtHull) parent = test_sample("cargo");
    const double targets[][2] = {{0.72, 61.2}, {0.68, 59.9}};
    for (size_t k = 0; k < G_N_ELEMENTS(targets); k++) {
        g_autoptr(BtHull) hull = bt_hull_copy(parent);
        vary(hull, (BtVariation){NAN, NAN, NAN, NAN, k ? NAN : targets[k][0],
                                 k ? targets[k][0] : NAN, targets[k][1], NAN});
        const BtHydrostatics h = test_hydrostatics(hull, 7);
        ck_assert_double_eq_tol(h.value[k ? BT_HYDRO_CB : BT_HYDRO_CP], targets[k][0], 5e-5);
        ck_assert_double_eq_tol(h.value[BT_HYDRO_LCB], targets[k][1], 5e-3);
        ck_assert_uint_eq(bt_hull_n_stations(hull), bt_hull_n_stations(parent));
        ck_assert_double_eq(test_cell(hull, 60, 5)->at.y, 10);
        ck_assert_uint_le(inflections_of(hull), inflections_of(parent) + 2);
    }
}
END_TEST

START_TEST(the_midbody_grows_and_a_chine_stays)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    vary(hull, (BtVariation){6, NAN, NAN, NAN, 0.87, NAN, NAN, 50});
    ck_assert_double_eq(test_cell(hull, 25, 4)->at.y, 8);
    ck_assert_double_eq(test_cell(hull, 75, 4)->at.y, 8);
    ck_assert_double_lt(test_cell(hull, 80, 4)->at.y, 8);
    g_autoptr(BtHull) boat = test_sample("chine-boat");
    const double draft = bt_hull_particulars(boat)->design_draft,
                 cp = test_hydrostatics(boat, draft).value[BT_HYDRO_CP] - 0.02;
    vary(boat, (BtVariation){NAN, NAN, NAN, NAN, cp, NAN, NAN, NAN});
    ck_assert_double_eq_tol(test_hydrostatics(boat, draft).value[BT_HYDRO_CP], cp, 1e-4);
    ck_assert_uint_eq(bt_hull_n_lines(boat), 3);
}
END_TEST

START_TEST(a_target_out_of_reach_is_refused_with_the_range)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    g_autoptr(BtHull) before = bt_hull_copy(hull);
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_vary(hull, &(BtVariation){NAN, 130, NAN, NAN, 0.97, NAN, NAN, NAN}, &error));
    assert_error_says(error, " to 0.");
    ck_assert(bt_hull_equal(hull, before));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("variation",
                         (const TTest *[]){scaling_keeps_the_coefficients,
                                           targets_are_met_at_the_same_stations,
                                           the_midbody_grows_and_a_chine_stays,
                                           a_target_out_of_reach_is_refused_with_the_range, NULL});
}
