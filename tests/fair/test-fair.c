#include "core/base/error.h"
#include "core/edit/edit.h"
#include "core/fair/outcome.h"
#include "core/hull/compare.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static BtFairSummary fair(BtHull *hull, BtFairOptions options)
{
    BtFairSummary summary;
    g_autoptr(GError) error = NULL;
    bt_fair(hull, &options, &summary, &error);
    assert_no_error(error);
    return summary;
}

static BtHull *rough_ship(guint32 seed)
{
    BtHull *hull = test_ship_hull();
    test_roughen(hull, 0.006, seed);
    return hull;
}

static size_t inflections_of(const BtHull *hull)
{
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(GArray) lines = bt_line_changes(hull, surface, hull, surface);
    return g_array_index(lines, BtLineChange, 0).after.inflections;
}

START_TEST(noise_and_false_inflections_are_removed)
{
    g_autoptr(BtHull) truth = test_ship_hull();
    for (guint32 seed = 1; seed <= 4; seed++) {
        g_autoptr(BtHull) hull = rough_ship(seed);
        const double noise = test_rms_gap(hull, truth, NULL), before = (double)inflections_of(hull),
                     wanted = (double)inflections_of(truth);
        const BtFairSummary summary = fair(hull, (BtFairOptions){0});
        assert_close(summary.scatter, 0.006, 0.3);
        ck_assert_double_lt(test_rms_gap(hull, truth, NULL), 0.7 * noise);
        ck_assert_double_lt((double)inflections_of(hull) - wanted, 0.2 * (before - wanted));
    }
}
END_TEST

START_TEST(no_offset_passes_the_tolerance_however_often)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(BtHull) rough = rough_ship(5);
    g_autoptr(BtHull) hull = bt_hull_copy(rough);
    for (int k = 0; k < 6; k++) {
        const double tolerance = g_rand_double_range(random, 0.0005, 0.03);
        fair(hull, (BtFairOptions){tolerance, .hold_displacement = k % 2});
        double largest;
        test_rms_gap(hull, rough, &largest);
        ck_assert_double_le(largest, tolerance + 1e-12);
        ck_assert_double_gt(largest, 0);
        ck_assert(k % 2 || fair(hull, (BtFairOptions){tolerance}).n_moved == 0);
    }
}
END_TEST

START_TEST(flats_come_out_flat_and_the_beam_does_not_grow)
{
    g_autoptr(BtHull) hull = rough_ship(2);
    g_autoptr(BtSurface) rough = test_surface(hull);
    fair(hull, (BtFairOptions){0.03});
    const double side = test_cell(hull, 50, 5)->at.y;
    ck_assert_double_eq_tol(side, 8, 0.003);
    for (int x = 35; x <= 65; x += 5)
        for (int z = 3; z <= 9; z++)
            ck_assert_double_eq(test_cell(hull, x, z)->at.y, side);
    g_autoptr(BtSurface) faired = test_surface(hull);
    ck_assert_double_le(bt_surface_bounds(faired).y_max, bt_surface_bounds(rough).y_max);
}
END_TEST

/* Flared sides, parallel from the transom to x = 50, with a millimetre of ripple from one station
 * to the next. */
static double parallel_aft(double x, double z)
{
    return 5 + 0.5 * z - 0.0015 * pow(fmax(x - 50, 0), 2) + 0.001 * cos(G_PI * x / 5);
}

static double parallel_forward(double x, double z)
{
    return parallel_aft(100 - x, z);
}

START_TEST(a_parallel_body_that_reaches_one_end_comes_out_level)
{
    for (int forward = 0; forward < 2; forward++) {
        g_autoptr(BtHull) hull =
            test_hull(forward ? parallel_forward : parallel_aft, 100, 21, 6, 7);
        fair(hull, (BtFairOptions){0.03});
        const int from = forward ? 60 : 0;
        const double level = test_cell(hull, from, 2)->at.y;
        ck_assert_double_eq_tol(level, 6, 0.001);
        for (int x = from; x <= from + 40; x += 5)
            ck_assert_double_eq(test_cell(hull, x, 2)->at.y, level);
    }
}
END_TEST

START_TEST(the_moves_on_each_line_are_counted_and_measured)
{
    g_autoptr(BtHull) before = test_hull(parallel_aft, 100, 21, 6, 7);
    g_autoptr(BtHull) after = bt_hull_copy(before);
    test_mistype(after, 20, 2, parallel_aft(20, 2) + 0.03);
    test_mistype(after, 70, 2, parallel_aft(70, 2) - 0.04);
    g_autoptr(BtSurface) old = test_surface(before);
    g_autoptr(BtSurface) now = test_surface(after);
    g_autoptr(GArray) lines = bt_line_changes(before, old, after, now);
    /* The whole hull comes first, then the 21 stations, then the waterlines. */
    const BtLineChange *whole = &g_array_index(lines, BtLineChange, 0), *waterline = whole + 24;
    ck_assert(whole->n_offsets == 147 && whole->n_moved == 2);
    ck_assert(waterline->n_offsets == 21 && waterline->n_moved == 2 && waterline[1].n_moved == 0);
    assert_close(whole->largest_move, 0.04, 1e-9);
    assert_close(whole->rms_move, 0.05 / sqrt(147), 1e-9);
    assert_close(waterline->rms_move, 0.05 / sqrt(21), 1e-9);
}
END_TEST

START_TEST(only_what_is_chosen_and_unlocked_moves)
{
    g_autoptr(BtHull) rough = rough_ship(3);
    const BtPoint locked = *test_cell(rough, 85, 4);
    const BtEnds ends = {{BT_END_NATURAL}, {BT_END_SLOPE, -0.7}};
    ck_assert(bt_hull_mark_point(rough, locked.id, BT_MARK_LOCKED, true, NULL) &&
              bt_track_set_ends(rough, (BtTrack){locked.line}, ends, NULL));
    g_autoptr(BtHull) hull = bt_hull_copy(rough);
    ck_assert_uint_gt(fair(hull, (BtFairOptions){0.03, &(BtTrack){locked.line}, 1}).n_moved, 10);
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++)
        for (const BtPoint *p = bt_hull_points(hull, i, &n), *end = p + n; p < end; p++)
            ck_assert(p->at.y == p->original.y || (p->line == locked.line && p->id != locked.id));
    ck_assert_double_eq(bt_track_ends(hull, (BtTrack){locked.line}).end.value, -0.7);
    ck_assert_uint_eq(
        fair(rough,
             (BtFairOptions){0.03, .points = (BtId[]){test_cell(rough, 15, 5)->id, locked.id},
                             .n_points = 2})
            .n_offsets,
        1);
}
END_TEST

START_TEST(a_fair_hull_is_left_nearly_alone)
{
    const char *const names[] = {"cargo", "yacht", "chine-boat", "wigley"};
    for (size_t k = 0; k < G_N_ELEMENTS(names); k++) {
        g_autoptr(BtHull) hull = test_sample(names[k]);
        g_autoptr(BtSurface) surface = test_surface(hull);
        const BtFairSummary summary = fair(hull, (BtFairOptions){0});
        ck_assert_msg(summary.rms_move < 0.0005 + 1e-4 * bt_surface_bounds(surface).y_max, "%s: %g",
                      names[k], summary.rms_move);
    }
}
END_TEST

START_TEST(named_lines_are_faired_too)
{
    g_autoptr(BtHull) truth = test_sample("chine-boat");
    g_autoptr(BtHull) hull = bt_hull_copy(truth);
    for (size_t i = 1; i + 1 < bt_hull_n_stations(hull); i++) {
        const BtPoint point = *bt_hull_cell(hull, i, 1);
        const double by = i % 2 ? 0.004 : -0.004;
        ck_assert(
            bt_hull_place_point(hull, point.id, (BtYZ){point.at.y + by, point.at.z - by}, NULL));
    }
    const double noise = test_rms_gap(hull, truth, NULL);
    fair(hull, (BtFairOptions){0.01});
    ck_assert_double_lt(test_rms_gap(hull, truth, NULL), 0.6 * noise);
}
END_TEST

START_TEST(displacement_and_lcb_can_be_held)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    test_roughen(hull, 0.04, 9);
    const BtHydrostatics before = test_hydrostatics(hull, 7);
    fair(hull, (BtFairOptions){0.12, .hold_displacement = true});
    const BtHydrostatics after = test_hydrostatics(hull, 7);
    assert_close(after.value[BT_HYDRO_VOLUME], before.value[BT_HYDRO_VOLUME], 1e-4);
    ck_assert_double_eq_tol(after.value[BT_HYDRO_LCB], before.value[BT_HYDRO_LCB], 0.012);
}
END_TEST

START_TEST(a_tight_tolerance_reports_one_that_is_enough)
{
    g_autoptr(BtHull) hull = rough_ship(4);
    g_autoptr(BtOutcome) tight = bt_outcome_new(hull, &(BtFairOptions){0.001}, NULL, false, NULL);
    ck_assert_uint_gt(tight->unfair->len, 0);
    const BtUnfairLine line = g_array_index(tight->unfair, BtUnfairLine, 0);
    ck_assert_double_finite(line.tolerance);
    g_autoptr(BtOutcome) loose =
        bt_outcome_new(hull, &(BtFairOptions){line.tolerance}, NULL, false, NULL);
    for (size_t k = 0; k < loose->unfair->len; k++)
        ck_assert(!bt_track_equal(g_array_index(loose->unfair, BtUnfairLine, k).track, line.track));
}
END_TEST

static bool give_up(double done, void *data)
{
    return done < 0.3;
}

START_TEST(cancelling_changes_nothing)
{
    g_autoptr(BtHull) hull = rough_ship(1);
    g_autoptr(BtHull) before = bt_hull_copy(hull);
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_fair(hull, &(BtFairOptions){.progress = give_up}, NULL, &error));
    ck_assert(g_error_matches(error, BT_ERROR, BT_ERROR_CANCELLED) && bt_hull_equal(hull, before));
}
END_TEST

static double wavy(double x, double z)
{
    return 5 + 0.2 * sin(G_PI * x / 25) + 0.1 * z;
}

START_TEST(fairness_is_measured_as_the_formula_has_it)
{
    g_autoptr(BtHull) hull = test_hull(wavy, 97.5, 79, 4, 5);
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtTrack track = {bt_hull_line(hull, 2)->id};
    const BtFairness f = bt_track_fairness(hull, surface, track);
    const double k = G_PI / 25;
    ck_assert_uint_eq(f.inflections, 3);
    ck_assert_uint_eq(f.extrema, 4);
    assert_close(f.energy, 0.04 * pow(k, 4) * (48.75 - sin(195 * k) / (4 * k)), 0.01);
    g_autoptr(GArray) trials = bt_compare_ends(hull, track);
    ck_assert_uint_ge(trials->len, 5);
    ck_assert_double_eq(g_array_index(trials, BtEndsTrial, 0).departure, 0);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "fair",
        (const TTest *[]){
            noise_and_false_inflections_are_removed, no_offset_passes_the_tolerance_however_often,
            flats_come_out_flat_and_the_beam_does_not_grow,
            a_parallel_body_that_reaches_one_end_comes_out_level,
            the_moves_on_each_line_are_counted_and_measured, only_what_is_chosen_and_unlocked_moves,
            a_fair_hull_is_left_nearly_alone, named_lines_are_faired_too,
            displacement_and_lcb_can_be_held, a_tight_tolerance_reports_one_that_is_enough,
            cancelling_changes_nothing, fairness_is_measured_as_the_formula_has_it, NULL});
}
