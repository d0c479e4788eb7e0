#include "core/edit/scale.h"
#include "core/hydro/frame.h"
#include "core/hydro/lookup.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

START_TEST(wigley_matches_its_closed_forms)
{
    const double L = 100, B = 10, T = 6.25, V = 4 * L * B * T / 9;
    g_autoptr(BtHull) hull = test_hull(test_wigley, L, 21, T, 11);
    const BtHydrostatics h = test_hydrostatics(hull, T);
    const struct {
        BtHydroQuantity quantity;
        double value;
    } wanted[] = {{BT_HYDRO_VOLUME, V},
                  {BT_HYDRO_DISPLACEMENT, 1025 * V},
                  {BT_HYDRO_LCB, 50},
                  {BT_HYDRO_KB, 5 * T / 8},
                  {BT_HYDRO_AWP, 2 * L * B / 3},
                  {BT_HYDRO_LCF, 50},
                  {BT_HYDRO_IT, 4 * L * B * B * B / 105},
                  {BT_HYDRO_IL, B * L * L * L / 30},
                  {BT_HYDRO_BMT, 3 * B * B / (35 * T)},
                  {BT_HYDRO_KML, 5 * T / 8 + 3 * L * L / (40 * T)},
                  {BT_HYDRO_TPC, 1025 * 2 * L * B / 3},
                  {BT_HYDRO_MCT, 1025 * B * L * L / 30},
                  {BT_HYDRO_LWL, L},
                  {BT_HYDRO_BWL, B},
                  {BT_HYDRO_CB, 4.0 / 9},
                  {BT_HYDRO_CP, 2.0 / 3},
                  {BT_HYDRO_CM, 2.0 / 3},
                  {BT_HYDRO_CWP, 2.0 / 3}};
    for (size_t k = 0; k < G_N_ELEMENTS(wanted); k++)
        ck_assert_msg(fabs(h.value[wanted[k].quantity] / wanted[k].value - 1) < 1e-7, "%s is %.10g",
                      bt_hydro_info(wanted[k].quantity)->key, h.value[wanted[k].quantity]);
    /* By the midpoint rule on the formula itself. */
    double wetted = 0;
    for (int i = 0; i < 600; i++)
        for (int j = 0; j < 600; j++) {
            const double u = (i + 0.5) / 300 - 1, w = (j + 0.5) / 600;
            wetted += 2 * L * T / 360000 *
                      sqrt(1 + pow(0.2 * u * (1 - w * w), 2) + pow(1.6 * w * (1 - u * u), 2));
        }
    assert_close(h.value[BT_HYDRO_WETTED_AREA], wetted, 2e-6);
    ck_assert_double_eq_tol(h.value[BT_HYDRO_ENTRANCE], atan(0.2) * 180 / G_PI, 0.6);
}
END_TEST

/* Wall-sided, 40 m long, 6 m wide at its transom and pointed forward. */
static double wedge(double x, double z)
{
    return 3 * (1 - x / 40);
}

START_TEST(a_wedge_shows_errors_that_a_box_hides)
{
    g_autoptr(BtHull) hull = test_hull(wedge, 40, 9, 4, 5);
    const BtHydrostatics h = test_hydrostatics(hull, 2.5);
    assert_close(h.value[BT_HYDRO_LCF], 40.0 / 3, 1e-9);
    assert_close(h.value[BT_HYDRO_LCB], 40.0 / 3, 1e-9);
    assert_close(h.value[BT_HYDRO_IL], 6 * pow(40, 3) / 36, 1e-9);
    assert_close(h.value[BT_HYDRO_IT], 40 * pow(6, 3) / 48, 1e-9);
    /* The transom lies exactly on the first station, and is wetted as the bottom is. */
    assert_close(h.value[BT_HYDRO_TRANSOM_AREA], 15, 1e-9);
    assert_close(h.value[BT_HYDRO_WETTED_AREA], 2 * 2.5 * hypot(40, 3) + 15 + 120, 1e-9);
    assert_close(h.value[BT_HYDRO_ENTRANCE], atan(3.0 / 40) * 180 / G_PI, 1e-6);
}
END_TEST

START_TEST(a_large_trim_lengthens_the_waterplane)
{
    g_autoptr(BtHull) hull = test_hull(wedge, 40, 9, 40, 5);
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    /* With 30 m of trim in 40, the waterplane is a triangle 50 m long and 6 m wide. */
    const BtHydrostatics h = bt_hydro_at(hydro, (BtCondition){20, 30});
    assert_close(h.value[BT_HYDRO_LWL], 50, 1e-9);
    assert_close(h.value[BT_HYDRO_AWP], 6 * 50 / 2.0, 1e-9);
    assert_close(h.value[BT_HYDRO_IT], 50 * pow(6, 3) / 48, 1e-9);
    assert_close(h.value[BT_HYDRO_IL], 6 * pow(50, 3) / 36, 1e-9);
}
END_TEST

START_TEST(trim_and_density_are_honoured)
{
    g_autoptr(BtHull) hull = test_hull(wedge, 40, 9, 4, 5);
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    /* The draft is 2.5 - x / 40, so the volume is the integral of 6 (1 - u)(2.5 - u) 40 du. */
    const BtHydrostatics h = bt_hydro_at(hydro, (BtCondition){2, 1, 1000});
    assert_close(h.value[BT_HYDRO_DISPLACEMENT], 1000 * 240 * (1.25 - 1.0 / 6), 1e-9);
    assert_close(h.value[BT_HYDRO_LCB], 40 * (2.5 / 6 - 1.0 / 12) / (1.25 - 1.0 / 6), 1e-9);
}
END_TEST

START_TEST(drafts_on_a_waterline_at_zero_and_above_the_deck)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    const BtHydrostatics on = test_hydrostatics(hull, 2), below = test_hydrostatics(hull, 2 - 1e-9),
                         above = test_hydrostatics(hull, 2 + 1e-9);
    for (BtHydroQuantity q = BT_HYDRO_VOLUME; q <= BT_HYDRO_CWP; q++) {
        assert_close(below.value[q], on.value[q], 1e-6);
        assert_close(above.value[q], on.value[q], 1e-6);
    }
    ck_assert_double_eq(test_hydrostatics(hull, 0).value[BT_HYDRO_VOLUME], 0);
    ck_assert_double_eq(test_hydrostatics(hull, -1).value[BT_HYDRO_WETTED_AREA], 0);
    ck_assert_double_nan(test_hydrostatics(hull, 0).value[BT_HYDRO_LCB]);
    const BtHydrostatics deck = test_hydrostatics(hull, 9), sunk = test_hydrostatics(hull, 12);
    ck_assert(sunk.deck_immersed && !deck.deck_immersed);
    assert_close(sunk.value[BT_HYDRO_VOLUME], deck.value[BT_HYDRO_VOLUME], 1e-12);
    ck_assert_double_eq(sunk.value[BT_HYDRO_AWP], 0);
}
END_TEST

static double rounded_wigley(double x, double z)
{
    return round(1000 * test_wigley(x, z)) / 1000;
}

START_TEST(stations_that_nearly_coincide_do_no_harm)
{
    const double x[] = {0, 10, 20, 20.0003, 30, 40, 50, 60, 70, 80, 90, 100},
                 z[] = {0, 1, 2, 3, 4, 5, 6.25};
    g_autoptr(BtHull) hull = test_hull_at(rounded_wigley, x, G_N_ELEMENTS(x), z, G_N_ELEMENTS(z));
    /* A millimetre of rounding between them is a slope of three. */
    test_mistype(hull, 20.0003, 3, rounded_wigley(20, 3) + 0.001);
    assert_close(test_hydrostatics(hull, 6.25).value[BT_HYDRO_VOLUME], 25000.0 / 9, 3e-4);
}
END_TEST

START_TEST(a_model_and_a_giant_have_equal_coefficients)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    const double small = 0.25 / 120, large = 400.0 / 120;
    g_autoptr(BtHull) model = bt_hull_scaled(hull, (BtXYZ){small, small, small}, NULL);
    g_autoptr(BtHull) giant = bt_hull_scaled(hull, (BtXYZ){large, large, large}, NULL);
    const BtHydrostatics a = test_hydrostatics(model, 7 * small),
                         b = test_hydrostatics(giant, 7 * large);
    for (BtHydroQuantity q = BT_HYDRO_CB; q <= BT_HYDRO_ENTRANCE; q++)
        assert_close(a.value[q], b.value[q], 1e-6);
    assert_close(a.value[BT_HYDRO_BULB_AREA] * 1600 * 1600, b.value[BT_HYDRO_BULB_AREA], 1e-6);
}
END_TEST

START_TEST(the_waterplane_is_the_rate_of_the_volume)
{
    const char *const names[] = {"cargo", "yacht", "chine-boat"};
    for (size_t s = 0; s < G_N_ELEMENTS(names); s++) {
        g_autoptr(BtHull) hull = test_sample(names[s]);
        const double draft = 0.93 * bt_hull_particulars(hull)->design_draft, h = 1e-4;
        const double rate = (test_hydrostatics(hull, draft + h).value[BT_HYDRO_VOLUME] -
                             test_hydrostatics(hull, draft - h).value[BT_HYDRO_VOLUME]) /
                            (2 * h);
        assert_close(test_hydrostatics(hull, draft).value[BT_HYDRO_AWP], rate, 2e-4);
    }
}
END_TEST

START_TEST(look_ups_match_closed_forms_and_invert)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 21, 6.25, 11);
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    g_autoptr(BtLookup) lookup = bt_lookup_new(hydro, bt_lookup_plan(hydro), 0);
    BtHydrostatics read;
    double area;
    /* The volume is a cubic in draft, which four points give exactly. */
    const double midship = 10 * (3.1 * 3.1 / 6.25 - pow(3.1, 3) / (3 * 6.25 * 6.25));
    ck_assert(bt_lookup_at(lookup, (BtCondition){3.1}, &read, NULL));
    assert_close(read.value[BT_HYDRO_VOLUME], midship * 200 / 3, 1e-9);
    ck_assert(bt_lookup_area(lookup, 26, 3.1, &area, NULL));
    assert_close(area, midship * (1 - 0.48 * 0.48), 1e-3);
    const BtHydrostatics trimmed = bt_hydro_at(hydro, (BtCondition){4.3, 0.37});
    ck_assert(bt_lookup_at(lookup, (BtCondition){4.3, 0.37}, &read, NULL));
    assert_close(read.value[BT_HYDRO_LCB], trimmed.value[BT_HYDRO_LCB], 1e-4);
    BtCondition direct = {0}, interpolated = {0};
    ck_assert(bt_hydro_float(hydro, trimmed.value[BT_HYDRO_DISPLACEMENT],
                             trimmed.value[BT_HYDRO_LCB], &direct, NULL));
    ck_assert(bt_lookup_float(lookup, trimmed.value[BT_HYDRO_DISPLACEMENT],
                              trimmed.value[BT_HYDRO_LCB], &interpolated, NULL));
    ck_assert_double_eq_tol(hypot(direct.draft - 4.3, direct.trim - 0.37), 0, 1e-6);
    ck_assert_double_eq_tol(hypot(interpolated.draft - 4.3, interpolated.trim - 0.37), 0, 3e-3);
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_hydro_float(hydro, 1e7, NAN, &direct, &error));
    ck_assert(!bt_lookup_at(lookup, (BtCondition){9}, &read, NULL));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "hydro",
        (const TTest *[]){wigley_matches_its_closed_forms, a_wedge_shows_errors_that_a_box_hides,
                          a_large_trim_lengthens_the_waterplane, trim_and_density_are_honoured,
                          drafts_on_a_waterline_at_zero_and_above_the_deck,
                          stations_that_nearly_coincide_do_no_harm,
                          a_model_and_a_giant_have_equal_coefficients,
                          the_waterplane_is_the_rate_of_the_volume,
                          look_ups_match_closed_forms_and_invert, NULL});
}
