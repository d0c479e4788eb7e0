/* An end condition is either met by the lofted surface, or reported with its cause. */
#include "core/edit/edit.h"
#include "core/loft/loft.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static BtTrack track_named(const BtHull *hull, const char *name)
{
    g_autoptr(GArray) tracks = bt_hull_find_tracks(hull, name, NULL);
    ck_assert_ptr_nonnull(tracks);
    return g_array_index(tracks, BtTrack, 0);
}

static BtTrack set_ends(BtHull *hull, const char *name, const char *start, const char *end)
{
    BtEnds ends;
    ck_assert(bt_end_parse(start, &ends.start, NULL) && bt_end_parse(end, &ends.end, NULL));
    const BtTrack track = track_named(hull, name);
    ck_assert(bt_track_set_ends(hull, track, ends, NULL));
    return track;
}

/* The surface of a hull with these conditions, which must not be reported. */
static BtSurface *surface_with(BtHull *hull, const char *name, const char *start, const char *end)
{
    g_autoptr(GError) error = NULL;
    bt_loft_check_ends(hull, set_ends(hull, name, start, end), &error);
    assert_no_error(error);
    return test_surface(hull);
}

static GError *report_of(BtHull *hull, const char *name, const char *start, const char *end)
{
    GError *error = NULL;
    ck_assert(!bt_loft_check_ends(hull, set_ends(hull, name, start, end), &error));
    return error;
}

/* Open at both ends, where its half-breadths are equal. No waterline is a polynomial. */
static double open_ended(double x, double z)
{
    return (1 + 0.3 * z) * (1 + sin(G_PI * x / 20) * (1 + x / 40));
}

static BtHull *open_ended_hull(void)
{
    return test_hull(open_ended, 20, 11, 4, 5);
}

/* Of the waterline z = 2, by differences that go the way of `sign`. */
static double slope_at(const BtSurface *surface, double x, double sign)
{
    const double h = sign * 1e-5;
    return (bt_surface_half_breadth(surface, x + h, 2) - bt_surface_half_breadth(surface, x, 2)) /
           h;
}

static double second_at(const BtSurface *surface, double x, double sign)
{
    const double h = sign * 2e-3;
    double y[4];
    for (int k = 0; k < 4; k++)
        y[k] = bt_surface_half_breadth(surface, x + k * h, 2);
    return (2 * y[0] - 5 * y[1] + 4 * y[2] - y[3]) / (h * h);
}

START_TEST(each_condition_on_the_second_derivative_holds_on_the_surface)
{
    /* The weights of M at the end and at the next two offsets, and what they must sum to. */
    static const struct {
        const char *name;
        double weights[3], sum;
    } CASES[] = {{"natural", {1}, 0},
                 {"second=0.2", {1}, 0.2},
                 {"parabolic", {1, -1}, 0},
                 {"not-a-knot", {1, -2, 1}, 0},
                 {"general=0.5:0.3", {2, 0.5}, 0.3}};
    for (size_t c = 0; c < G_N_ELEMENTS(CASES); c++) {
        g_autoptr(BtHull) hull = open_ended_hull();
        g_autoptr(BtSurface) surface = surface_with(hull, "z=2", CASES[c].name, CASES[c].name);
        double start = 0, end = 0;
        for (int k = 0; k < 3; k++) {
            start += CASES[c].weights[k] * second_at(surface, 2 * k, 1);
            end += CASES[c].weights[k] * second_at(surface, 20 - 2 * k, -1);
        }
        ck_assert_double_eq_tol(start, CASES[c].sum, 2e-5);
        ck_assert_double_eq_tol(end, CASES[c].sum, 2e-5);
        for (int x = 0; x <= 20; x += 2)
            ck_assert_double_eq_tol(bt_surface_half_breadth(surface, x, 2), open_ended(x, 2), 1e-9);
    }
}
END_TEST

START_TEST(periodic_ends_have_one_slope_and_one_second_derivative)
{
    g_autoptr(BtHull) hull = open_ended_hull();
    bt_recognise(hull);
    test_mistype(hull, 20, 2, open_ended(0, 2));
    g_autoptr(BtSurface) surface = surface_with(hull, "z=2", "periodic", "periodic");
    ck_assert_double_eq_tol(slope_at(surface, 0, 1), slope_at(surface, 20, -1), 1e-4);
    ck_assert_double_eq_tol(second_at(surface, 0, 1), second_at(surface, 20, -1), 1e-4);
}
END_TEST

START_TEST(a_keel_line_ends_as_it_is_told)
{
    g_autoptr(BtHull) hull = test_sample("yacht");
    g_autoptr(BtSurface) surface = surface_with(hull, "Keel height", "slope=-0.1", "natural");
    const BtNamedCurve *keel = bt_surface_curve(surface, track_named(hull, "Keel height").id);
    const double h = 1e-4;
    double aft[4], fore[4];
    for (int k = 0; k < 4; k++) {
        aft[k] = bt_surface_curve_point(surface, keel, keel->from + k * h).z;
        fore[k] = bt_surface_curve_point(surface, keel, keel->to - k * h).z;
    }
    ck_assert_double_eq_tol((aft[1] - aft[0]) / h, -0.1, 1e-3);
    ck_assert_double_eq_tol((2 * fore[0] - 5 * fore[1] + 4 * fore[2] - fore[3]) / (h * h), 0, 0.01);
}
END_TEST

START_TEST(a_slope_that_would_cross_the_centreline_is_reported_and_left_out)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    g_autoptr(GError) error = report_of(hull, "z=2.5", "slope=0.2", "slope=0.3");
    assert_error_says(error, "at its end cannot apply, since it would take the line across");
    ck_assert_ptr_null(strstr(error->message, "start"));
    g_autoptr(BtSurface) surface = test_surface(hull);
    ck_assert_double_eq_tol(bt_surface_half_breadth(surface, 1e-4, 2.5) / 1e-4, 0.2, 1e-4);
    ck_assert_double_eq_tol(bt_surface_half_breadth(surface, 98, 2.5), test_wigley(98, 2.5), 1e-3);
}
END_TEST

START_TEST(each_end_that_fails_is_reported)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    g_autoptr(GError) same = report_of(hull, "z=2.5", "slope=-0.3", "slope=0.3");
    assert_error_says(same, "at its start and end cannot apply");
    g_autoptr(BtHull) open = open_ended_hull();
    for (int x = 0; x <= 4; x += 2) {
        test_mistype(open, x, 2, 1.6 + 0.25 * x);
        ck_assert(bt_hull_mark_point(open, test_cell(open, x, 2)->id, BT_MARK_LOCKED, true, NULL));
    }
    g_autoptr(GError) different = report_of(open, "z=2", "natural", "slope=50");
    assert_error_says(different, "at its start cannot apply, since the line is locked straight");
    assert_error_says(different, "at its end cannot apply, since it would take the line across");
}
END_TEST

START_TEST(a_round_keel_is_reported)
{
    g_autoptr(BtHull) hull = test_sample("yacht");
    g_autoptr(GError) error = report_of(hull, "x=4.5", "slope=1", "natural");
    assert_error_says(error, "at its start cannot apply, since the line turns square");
}
END_TEST

/* The keel and the sheer meet at the stem, where each bends the other. */
START_TEST(a_condition_that_a_neighbour_disturbs_is_reported)
{
    g_autoptr(BtHull) hull = test_sample("chine-boat");
    set_ends(hull, "Chine height", "auto", "slope=0.1");
    set_ends(hull, "Keel height", "auto", "slope=0.1");
    g_autoptr(GError) error = report_of(hull, "Sheer height", "auto", "slope=0.1");
    assert_error_says(error, "at its end is not met");
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtNamedCurve *sheer = bt_surface_curve(surface, track_named(hull, "Sheer height").id);
    const double rise = bt_surface_curve_point(surface, sheer, sheer->to).z -
                        bt_surface_curve_point(surface, sheer, sheer->to - 1e-5).z;
    ck_assert_double_gt(fabs(rise / 1e-5 - 0.1), 0.01);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "ends", (const TTest *[]){each_condition_on_the_second_derivative_holds_on_the_surface,
                                  periodic_ends_have_one_slope_and_one_second_derivative,
                                  a_keel_line_ends_as_it_is_told,
                                  a_slope_that_would_cross_the_centreline_is_reported_and_left_out,
                                  each_end_that_fails_is_reported, a_round_keel_is_reported,
                                  a_condition_that_a_neighbour_disturbs_is_reported, NULL});
}
