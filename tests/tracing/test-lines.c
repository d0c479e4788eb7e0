/* Calibration, and the offsets that traced lines give. */
#include "core/tracing/traced-line.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

/* The pixel of a place in a scan that is turned anticlockwise by an angle. */
static BtKnownPoint scanned(double across, double up, double degrees, double per_across,
                            double per_up)
{
    const double a = degrees * G_PI / 180, u = per_across * across, v = per_up * up;
    return (BtKnownPoint){{900 + u * cos(a) - v * sin(a), 700 - u * sin(a) - v * cos(a)},
                          {across, up}};
}

START_TEST(two_points_give_the_scale_and_any_turn)
{
    static const double TURNS[] = {0, 3, -14, 90, -90};
    for (size_t k = 0; k < G_N_ELEMENTS(TURNS); k++)
        for (int upright = 0; upright < 2; upright++) {
            const BtKnownPoint points[] = {scanned(0, 0, TURNS[k], 200, 200),
                                           scanned(3 * !upright, 3 * upright, TURNS[k], 200, 200)};
            BtCalibration c;
            ck_assert(bt_calibrate(points, 2, &c, NULL));
            ck_assert_double_le(bt_calibration_miss(&c, scanned(-1, 2, TURNS[k], 200, 200)), 1e-12);
            assert_close(bt_calibration_scale(&c), 0.005, 1e-12);
        }
}
END_TEST

START_TEST(a_profile_with_its_bow_on_the_left_stays_the_right_way_up)
{
    const BtKnownPoint points[] = {scanned(0, 0, 2, -50, 50), scanned(5, 0, 2, -50, 50),
                                   scanned(10, 0, 2, -50, 50)};
    BtCalibration c;
    ck_assert(bt_calibrate(points, 3, &c, NULL));
    ck_assert_double_le(bt_calibration_miss(&c, scanned(4, 2, 2, -50, 50)), 1e-12);
}
END_TEST

START_TEST(more_points_give_the_stretch_and_show_a_wrong_number)
{
    BtKnownPoint points[] = {scanned(-2, 0, 3, 206, 200), scanned(2, 0, 3, 206, 200),
                             scanned(2, 1, 3, 206, 200), scanned(-2, 1, 3, 206, 200)};
    BtCalibration c;
    ck_assert(bt_calibrate(points, 3, &c, NULL));
    const BtDistortion distortion = bt_calibration_distortion(&c);
    ck_assert_double_eq_tol(distortion.turn, 3, 1e-9);
    ck_assert_double_eq_tol(distortion.stretch, 0.03, 1e-9);
    ck_assert_double_eq_tol(distortion.skew, 0, 1e-9);
    ck_assert_double_le(
        bt_pixel_distance(bt_calibration_pixel(&c, points[3].place), points[3].pixel), 1e-9);
    /* Least squares share an error equally among the corners of a rectangle. */
    points[3].place.up += 0.04;
    ck_assert(bt_calibrate(points, 4, &c, NULL));
    for (size_t k = 0; k < 4; k++)
        ck_assert_double_eq_tol(bt_calibration_miss(&c, points[k]), 0.01, 1e-9);
}
END_TEST

START_TEST(a_miss_has_no_digits_finer_than_a_pixel)
{
    static const struct {
        double pixel, miss;
        BtNotation notation;
        const char *label;
    } CASES[] = {{0.00127, 7.52e-6, BT_NOTATION_M, "< 1 mm"},
                 {0.00127, 0.01234, BT_NOTATION_M, "12 mm"},
                 {0.0002, 0.00034, BT_NOTATION_MM, "0.3 mm"},
                 {0.0127, 0.0437, BT_NOTATION_M, "40 mm"},
                 {0.00127, 0.0031, BT_NOTATION_FT, "0.12 in"}};
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        const BtCalibration c = {{0, 0}, {CASES[k].pixel, 0}, {0, -CASES[k].pixel}};
        const BtKnownPoint point = {{0, 0}, {CASES[k].miss, 0}};
        const BtText label = bt_calibration_miss_label(&c, point, CASES[k].notation);
        ck_assert_str_eq(label.text, CASES[k].label);
    }
}
END_TEST

START_TEST(points_that_fix_nothing_are_refused)
{
    static const struct {
        BtKnownPoint points[3];
        size_t n;
        const char *words;
    } CASES[] = {
        {{{{0, 0}, {0, 0}}}, 1, "at least two"},
        {{{{0, 0}, {0, 0}}, {{2, 1}, {5, 0}}}, 2, "too close"},
        {{{{0, 0}, {1, 1}}, {{500, 0}, {1, 1}}}, 2, "disagree"},
        {{{{0, 500}, {2, 0}}, {{800, 500}, {2, 0}}, {{400, 0}, {0, 3}}}, 3, "negative"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(GError) error = NULL;
        BtCalibration c;
        ck_assert(!bt_calibrate(CASES[k].points, CASES[k].n, &c, &error));
        assert_error_says(error, CASES[k].words);
    }
}
END_TEST

#define LINE(points, level) (&(BtTracedLine){points, G_N_ELEMENTS(points), level, 0.002})

static double volume_at(const BtHull *hull, double draft)
{
    return test_hydrostatics(hull, draft).value[BT_HYDRO_VOLUME];
}

START_TEST(either_half_and_either_direction_give_one_section)
{
    static const BtTracedPoint RIGHT[] = {{{0.001, -0.001}}, {{2, 0.5}, true}, {{2, 2}}},
                               LEFT[] = {{{-2, 2}}, {{-2, 0.5}, true}, {{0.001, 0}}},
                               BOTH[] = {{{-2, 2}}, {{0, 0}}, {{2, 2}}};
    g_autoptr(BtHull) hull = bt_hull_new();
    g_autoptr(GError) error = NULL;
    ck_assert(bt_hull_trace_station(hull, LINE(LEFT, 0), NULL) &&
              bt_hull_trace_station(hull, LINE(LEFT, 10), NULL) &&
              bt_hull_trace_station(hull, LINE(RIGHT, 10.0008), NULL));
    ck_assert_uint_eq(bt_hull_n_stations(hull), 2);
    assert_close(volume_at(hull, 1.5), 10 * (2 * 0.5 + 4 * 1), 1e-6);
    ck_assert(!bt_hull_trace_station(hull, LINE(BOTH, 5), &error));
    assert_error_says(error, "both sides");
}
END_TEST

START_TEST(a_section_clear_of_the_centreline_is_one_hull_of_a_pair)
{
    static const BtTracedPoint VEE[] = {{{4, 2}}, {{3, 0}, true}, {{2, 2}}};
    g_autoptr(BtHull) hull = bt_hull_new();
    ck_assert(bt_hull_trace_station(hull, LINE(VEE, 0), NULL) &&
              bt_hull_trace_station(hull, LINE(VEE, 10), NULL));
    assert_close(volume_at(hull, 1), 2 * 10 * 0.5, 1e-6);
}
END_TEST

static void trace_wigley(double x, BtTracedPoint *points, size_t n)
{
    for (size_t k = 0; k < n; k++) {
        const double z = 6.25 * (double)k / (double)(n - 1);
        points[k] = (BtTracedPoint){{test_wigley(x, z), z}};
    }
}

START_TEST(a_station_traced_into_a_table_gets_its_waterlines)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    BtTracedPoint points[9];
    trace_wigley(35, points, G_N_ELEMENTS(points));
    ck_assert(bt_hull_trace_station(hull, LINE(points, 35), NULL));
    for (int j = 1; j <= 5; j++)
        ck_assert_double_eq_tol(test_cell(hull, 35, 1.25 * j)->at.y, test_wigley(35, 1.25 * j),
                                0.002);
}
END_TEST

START_TEST(a_waterline_is_read_at_each_station_that_it_passes)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    BtTracedPoint points[6];
    for (size_t k = 0; k < G_N_ELEMENTS(points); k++) {
        const double x = 88 - 15 * (double)k;
        points[k] = (BtTracedPoint){{x, -1.01 * test_wigley(x, 2.5)}};
    }
    ck_assert(bt_hull_trace_waterline(hull, LINE(points, 2.5), NULL));
    for (int x = 10; x <= 90; x += 10)
        ck_assert_double_eq_tol(test_cell(hull, x, 2.5)->at.y,
                                (x == 10 || x == 90 ? 1 : 1.01) * test_wigley(x, 2.5), 1e-4);
    g_autoptr(BtHull) empty = bt_hull_new();
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_hull_trace_waterline(empty, LINE(points, 2.5), &error));
    assert_error_says(error, "passes no station");
}
END_TEST

START_TEST(a_profile_runs_from_the_stern_whichever_way_it_was_traced)
{
    static const BtTracedPoint FROM_BOW[] = {
        {{104, 6.25}}, {{100, 0}, true}, {{0, 0}, true}, {{-2, 6.25}}};
    g_autoptr(BtHull) hull = bt_hull_new();
    for (int x = 10; x <= 90; x += 10) {
        BtTracedPoint points[6];
        trace_wigley(x, points, G_N_ELEMENTS(points));
        ck_assert(bt_hull_trace_station(hull, LINE(points, x), NULL));
    }
    for (int again = 0; again < 2; again++)
        ck_assert(bt_hull_trace_profile(hull, LINE(FROM_BOW, NAN), NULL));
    size_t n;
    const BtProfilePoint *profile = bt_hull_profile(hull, &n);
    ck_assert(n == 4 && profile[0].at.x == -2 && profile[2].marks == BT_MARK_KNUCKLE);
    g_autoptr(BtSurface) surface = test_surface(hull);
    ck_assert_double_eq_tol(bt_surface_bounds(surface).x_max, 104, 0.05);
}
END_TEST

START_TEST(a_profile_over_the_top_of_a_transom_leaves_it_square)
{
    static const BtTracedPoint VEE[] = {{{0, 0}}, {{1, 0.5}}, {{2, 1}}},
                               PROFILE[] = {{{-0.003, 1.05}},
                                            {{0.001, 0}, true},
                                            {{9.999, 0}, true},
                                            {{10.002, 1.003}}};
    g_autoptr(BtHull) hull = bt_hull_new();
    for (int x = 0; x <= 10; x += 5)
        ck_assert(bt_hull_trace_station(hull, LINE(VEE, x), NULL));
    ck_assert(bt_hull_trace_profile(hull, LINE(PROFILE, NAN), NULL));
    assert_close(volume_at(hull, 0.9), 10 * 2 * 0.9 * 0.9, 1e-4);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "lines", (const TTest *[]){two_points_give_the_scale_and_any_turn,
                                   a_profile_with_its_bow_on_the_left_stays_the_right_way_up,
                                   more_points_give_the_stretch_and_show_a_wrong_number,
                                   a_miss_has_no_digits_finer_than_a_pixel,
                                   points_that_fix_nothing_are_refused,
                                   either_half_and_either_direction_give_one_section,
                                   a_section_clear_of_the_centreline_is_one_hull_of_a_pair,
                                   a_station_traced_into_a_table_gets_its_waterlines,
                                   a_waterline_is_read_at_each_station_that_it_passes,
                                   a_profile_runs_from_the_stern_whichever_way_it_was_traced,
                                   a_profile_over_the_top_of_a_transom_leaves_it_square, NULL});
}
