#include "core/edit/edit.h"
#include "core/hull/feature-names.h"
#include "core/lines/comb.h"
#include "core/lines/inset.h"
#include "core/lines/plan.h"
#include "core/lines/shape.h"
#include "core/loft/loft.h"
#include "samples/samples.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static BtTrack track_named(const BtHull *hull, const char *name)
{
    g_autoptr(GArray) tracks = bt_hull_find_tracks(hull, name, NULL);
    ck_assert_ptr_nonnull(tracks);
    return g_array_index(tracks, BtTrack, 0);
}

START_TEST(it_passes_through_every_offset_of_every_sample)
{
    size_t n_samples;
    const BtSample *samples = bt_samples(&n_samples);
    for (size_t s = 0; s < n_samples; s++) {
        g_autoptr(BtHull) hull = test_sample(samples[s].name);
        g_autoptr(BtSurface) surface = test_surface(hull);
        for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++)
            for (const BtPoint *p = bt_hull_points(hull, i, &n), *end = p + n; p < end; p++)
                if (p->at.y > 0)
                    ck_assert_double_eq_tol(
                        bt_surface_half_breadth(surface, bt_hull_station(hull, i)->x, p->at.z),
                        p->at.y, 1e-8);
    }
}
END_TEST

START_TEST(the_wigley_hull_is_exact_between_offsets)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 21, 6.25, 11);
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int k = 0; k < 500; k++) {
        const double x = g_rand_double_range(random, 0.1, 99.9),
                     z = g_rand_double_range(random, 0.01, 6.25);
        ck_assert_double_eq_tol(bt_surface_half_breadth(surface, x, z), test_wigley(x, z), 1e-7);
    }
}
END_TEST

START_TEST(a_bilge_is_round_and_flats_are_flat)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (int k = 1; k < 200; k++) {
        const double z = 0.01 * k;
        ck_assert_double_eq_tol(hypot(bt_surface_half_breadth(surface, 47, z) - 6, 2 - z), 2,
                                0.003);
        ck_assert_double_eq_tol(bt_surface_half_breadth(surface, 30 + 0.2 * k, 2 + 0.035 * k), 8,
                                1e-12);
        for (int i = 1; i < 100; i++)
            ck_assert_double_le(bt_surface_half_breadth(surface, i + 0.3, 4.5 * z), 8 + 1e-9);
    }
}
END_TEST

static double raked(double x, double z)
{
    const double stem = 90 + z, t = fmax(x - 40, 0) / (stem - 40);
    return (4 + 0.3 * z) * (1 - t * t);
}

START_TEST(waterlines_end_between_stations)
{
    g_autoptr(BtHull) hull = test_hull(raked, 100, 21, 8, 9);
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (int z = 1; z < 8; z++) {
        double ends[2];
        ck_assert(bt_shape_endings(surface, z, ends));
        ck_assert_double_eq(ends[BT_AFT], 0);
        ck_assert_double_eq_tol(ends[BT_FORE], 90 + z, 0.05);
    }
    ck_assert(bt_hull_enter_ending(hull, track_named(hull, "z=3").id, BT_FORE, 93.4, NULL));
    g_autoptr(BtSurface) given = test_surface(hull);
    double ends[2];
    ck_assert(bt_shape_endings(given, 3, ends));
    ck_assert_double_eq_tol(ends[BT_FORE], 93.4, 1e-6);
}
END_TEST

START_TEST(the_three_views_agree)
{
    const char *const names[] = {"cargo", "yacht", "chine-boat"};
    for (size_t s = 0; s < G_N_ELEMENTS(names); s++) {
        g_autoptr(BtHull) hull = test_sample(names[s]);
        g_autoptr(BtSurface) surface = test_surface(hull);
        const BtBounds b = bt_surface_bounds(surface);
        const BtTracer tracer = bt_tracer(surface, 100);
        g_autoptr(GArray) traces = bt_traces_new();
        bt_tracer_buttock(&tracer, 0.37 * b.y_max, traces);
        bt_tracer_waterline(&tracer, 0.4 * b.z_min + 0.6 * b.z_max, traces);
        bt_tracer_diagonal(&tracer, 0.8 * b.z_max, 35, traces);
        size_t checked = 0;
        for (const BtTrace *t = (const BtTrace *)traces->data;
             t < (const BtTrace *)traces->data + traces->len; t++)
            for (size_t k = 1; k + 1 < t->n; k++) {
                const BtXYZ p = t->points[k];
                /* A flat bottom has no one half-breadth. */
                if (p.z < b.z_min + 1e-3)
                    continue;
                ck_assert_double_eq_tol(bt_surface_half_breadth(surface, p.x, p.z), p.y, 1e-5);
                checked++;
            }
        ck_assert_uint_gt(checked, 150);
    }
}
END_TEST

START_TEST(sections_are_straight_between_chines)
{
    g_autoptr(BtHull) hull = test_sample("chine-boat");
    g_autoptr(BtSurface) surface = test_surface(hull);
    const char *const names[] = {"Keel", "Chine", "Sheer"};
    for (int i = 1; i < 12; i++) {
        g_autoptr(BtSection) section = bt_section_new(surface, 0.47 * i);
        BtYZ at[3];
        for (size_t k = 0; k < 3; k++)
            ck_assert(bt_inset_named((BtInset){surface}, section, track_named(hull, names[k]).id,
                                     &at[k]));
        for (size_t k = 0; k < 2; k++)
            ck_assert_double_eq_tol(
                bt_surface_half_breadth(surface, 0.47 * i, 0.7 * at[k].z + 0.3 * at[k + 1].z),
                0.7 * at[k].y + 0.3 * at[k + 1].y, 1e-9);
    }
}
END_TEST

static double slope_at(const BtSurface *surface, double x, double z, double dx, double dz)
{
    return (bt_surface_half_breadth(surface, x + dx, z + dz) -
            bt_surface_half_breadth(surface, x, z)) /
           (dx + dz);
}

START_TEST(end_conditions_shape_the_surface)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    ck_assert(bt_track_set_ends(hull, track_named(hull, "z=7"),
                                (BtEnds){{BT_END_SLOPE, 0.5}, {BT_END_NATURAL}}, NULL));
    ck_assert(bt_track_set_ends(hull, track_named(hull, "x=10"),
                                (BtEnds){{BT_END_AUTO}, {BT_END_SLOPE, 0.4}}, NULL));
    g_autoptr(BtSurface) surface = test_surface(hull);
    ck_assert_double_eq_tol(slope_at(surface, 0, 7, 1e-6, 0), 0.5, 1e-5);
    ck_assert_double_eq_tol(slope_at(surface, 10, 9, 0, -1e-6), 0.4, 1e-5);
    g_autoptr(GArray) comb = bt_comb(hull, surface, track_named(hull, "z=7"), 100);
    ck_assert_double_eq_tol(g_array_index(comb, BtCombPoint, comb->len - 1).curvature, 0, 1e-5);
}
END_TEST

static double knuckled(double x, double z)
{
    return (z < 3 ? 1 + z + 0.05 * z * z : 4.45 + 0.1 * (z - 3)) * (1 - pow(x / 50 - 1, 2) * 0.8);
}

START_TEST(a_station_breaks_at_a_knuckle)
{
    g_autoptr(BtHull) hull = test_hull(knuckled, 100, 11, 6, 7);
    for (int i = 0; i <= 10; i++)
        ck_assert(
            bt_hull_mark_point(hull, test_cell(hull, 10 * i, 3)->id, BT_MARK_KNUCKLE, true, NULL));
    g_autoptr(BtSurface) surface = test_surface(hull);
    ck_assert_double_eq_tol(slope_at(surface, 45, 3, 0, -1e-6), 1.3 * 0.992, 1e-4);
    ck_assert_double_eq_tol(slope_at(surface, 45, 3, 0, 1e-6), 0.1 * 0.992, 1e-4);
}
END_TEST

START_TEST(curvature_is_continuous_across_stations)
{
    g_autoptr(BtHull) hull = test_sample("yacht");
    g_autoptr(BtSurface) surface = test_surface(hull);
    const double z = bt_hull_particulars(hull)->design_draft + 0.13, h = 1e-3;
    for (size_t i = 4; i + 5 < bt_hull_n_stations(hull); i++) {
        const double x = bt_hull_station(hull, i)->x;
        const double aft =
            (slope_at(surface, x, z, -h, 0) - slope_at(surface, x - h, z, -h, 0)) / h;
        const double fore = (slope_at(surface, x + h, z, h, 0) - slope_at(surface, x, z, h, 0)) / h;
        ck_assert_double_eq_tol(aft, fore, 2e-3);
    }
}
END_TEST

START_TEST(features_are_recognised)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtShape shape = bt_shape(hull, surface);
    for (BtFeature f = 0; f < BT_N_FEATURES; f++)
        ck_assert_msg(shape.features[f].present == (f < BT_FEATURE_STERN_BULB), "%s",
                      bt_feature_key(f));
    ck_assert_double_eq(shape.features[BT_FEATURE_FLAT_OF_SIDE].y, 10);
    ck_assert(shape.flat_of_bottom.present);
}
END_TEST

START_TEST(a_round_bottom_can_be_made_hard)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    g_autoptr(BtSurface) round = test_surface(hull);
    const BtId middle = track_named(hull, "x=60").id;
    ck_assert_int_eq(bt_shape_bottom(round, bt_hull_find_station(hull, middle, NULL)),
                     BT_BOTTOM_ROUND);
    ck_assert_double_gt(slope_at(round, 60, 0, 0, 1e-6), 500);
    ck_assert(bt_hull_set_bottom(hull, middle, BT_BOTTOM_HARD, NULL));
    g_autoptr(BtSurface) hard = test_surface(hull);
    ck_assert_int_eq(bt_shape_bottom(hard, bt_hull_find_station(hull, middle, NULL)),
                     BT_BOTTOM_HARD);
    ck_assert_double_lt(slope_at(hard, 60, 0, 0, 1e-6), 20);
}
END_TEST

static BtSurface *overruled(const BtHull *original, BtFeature feature, BtChoice choice)
{
    g_autoptr(BtHull) hull = bt_hull_copy(original);
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.features[feature] = choice;
    ck_assert(bt_hull_set_particulars(hull, &ship, NULL));
    return test_surface(hull);
}

/* Three stations are equal, and upright at two waterlines. A free spline bulges between them. */
static const char SHORT_FLATS[] = "x,0,1,2,3\n0,0.4,1,1.6,2\n10,1,2.4,3.2,3.7\n20,2,3.5,4,4\n"
                                  "30,2,3.5,4,4\n40,2,3.5,4,4\n50,1,2.4,3.2,3.7\n"
                                  "60,0.1,0.3,0.5,0.7\n";

START_TEST(without_a_flat_of_side_the_side_is_curved)
{
    g_autoptr(BtHull) hull = test_import(SHORT_FLATS, NULL);
    g_autoptr(BtSurface) flat = test_surface(hull);
    g_autoptr(BtSurface) curved = overruled(hull, BT_FEATURE_FLAT_OF_SIDE, BT_CHOICE_NO);
    ck_assert_double_eq_tol(bt_surface_half_breadth(flat, 30, 2.4), 4, 1e-9);
    ck_assert_double_gt(fabs(bt_surface_half_breadth(curved, 30, 2.4) - 4), 1e-3);
}
END_TEST

START_TEST(without_a_parallel_midbody_equal_stations_are_joined_by_curves)
{
    g_autoptr(BtHull) hull = test_import(SHORT_FLATS, NULL);
    g_autoptr(BtSurface) parallel = test_surface(hull);
    g_autoptr(BtSurface) curved = overruled(hull, BT_FEATURE_PARALLEL_MIDBODY, BT_CHOICE_NO);
    ck_assert_double_eq_tol(bt_surface_half_breadth(parallel, 24, 1), 3.5, 1e-9);
    ck_assert_double_gt(fabs(bt_surface_half_breadth(curved, 24, 1) - 3.5), 1e-3);
}
END_TEST

START_TEST(without_a_transom_the_stern_runs_past_the_last_station)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    g_autoptr(BtSurface) cut_off = test_surface(hull);
    g_autoptr(BtSurface) closed = overruled(hull, BT_FEATURE_TRANSOM, BT_CHOICE_NO);
    ck_assert_double_eq(bt_surface_bounds(cut_off).x_min, -3);
    ck_assert_double_gt(bt_surface_half_breadth(closed, -4, 10), 1);
}
END_TEST

START_TEST(without_a_bulb_a_gap_in_a_station_is_filled)
{
    g_autoptr(BtHull) hull =
        test_import("x,0,1,2,3,4,5\n0,0,0,0.8,0,0.9,2\n10,1,2,2.4,2.6,3,3.4\n20,2,3.4,3.8,3.9,4,4\n"
                    "30,1,2,2.4,2.6,3,3.4\n40,0,0.6,0.8,0,0.4,1\n",
                    NULL);
    g_autoptr(BtSurface) both = test_surface(hull);
    g_autoptr(BtSurface) no_bow_bulb = overruled(hull, BT_FEATURE_BOW_BULB, BT_CHOICE_NO);
    g_autoptr(BtSurface) no_stern_bulb = overruled(hull, BT_FEATURE_STERN_BULB, BT_CHOICE_NO);
    ck_assert(isnan(bt_surface_half_breadth(both, 40, 3)) &&
              isnan(bt_surface_half_breadth(both, 0, 3)));
    ck_assert_double_gt(bt_surface_half_breadth(no_bow_bulb, 40, 3), 0.2);
    ck_assert_double_gt(bt_surface_half_breadth(no_stern_bulb, 0, 3), 0.2);
}
END_TEST

START_TEST(a_sheer_is_no_bulb)
{
    const char *const names[] = {"yacht", "chine-boat"};
    for (size_t k = 0; k < G_N_ELEMENTS(names); k++) {
        g_autoptr(BtHull) hull = test_sample(names[k]);
        g_autoptr(BtSurface) surface = test_surface(hull);
        ck_assert(!bt_shape(hull, surface).features[BT_FEATURE_STERN_BULB].present);
    }
}
END_TEST

START_TEST(a_thickness_comes_off_along_the_normal)
{
    g_autoptr(BtHull) hull = test_hull(knuckled, 100, 11, 3, 7);
    g_autoptr(BtSurface) surface = test_surface(hull);
    /* At x = 25, z = 1.5 the slopes are 0.041800 along and 0.92 up. */
    const double along = 2.6125 * 0.8 * 2 * 0.5 / 50, up = 1.15 * 0.8,
                 norm = sqrt(1 + along * along + up * up), t = 0.05;
    g_autoptr(BtSection) section = bt_inset_section((BtInset){surface, t}, 25 + t * along / norm);
    ck_assert_double_eq_tol(bt_section_half_breadth(section, 1.5 + t * up / norm),
                            knuckled(25, 1.5) - t / norm, 1e-5);
}
END_TEST

START_TEST(any_table_gives_a_finite_surface_or_a_reason)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    size_t made = 0;
    for (int trial = 0; trial < 150; trial++) {
        g_autoptr(BtHull) hull = test_hull(test_ship, 100, (size_t)g_rand_int_range(random, 2, 9),
                                           9, (size_t)g_rand_int_range(random, 2, 7));
        for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
            for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
                if (g_rand_int_range(random, 0, 4) == 0)
                    bt_hull_enter(
                        hull, bt_hull_station(hull, i)->id, (BtTrack){bt_hull_line(hull, j)->id},
                        g_rand_boolean(random) ? NAN : g_rand_double_range(random, 0, 9), NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(BtSurface) surface = bt_loft(hull, &error);
        ck_assert((surface == NULL) == (error != NULL));
        g_autoptr(GArray) traces = surface ? bt_lines_plan(hull, surface) : bt_traces_new();
        bool sound = true;
        for (const BtTrace *t = (const BtTrace *)traces->data;
             t && t < (const BtTrace *)traces->data + traces->len; t++)
            for (size_t k = 0; k < t->n; k++)
                sound &= isfinite(t->points[k].x + t->points[k].z) && t->points[k].y >= 0 &&
                         t->points[k].y < 100;
        ck_assert_msg(sound &&
                          (!surface || isfinite(test_hydrostatics(hull, 6).value[BT_HYDRO_VOLUME])),
                      "trial %d", trial);
        made += surface != NULL;
    }
    ck_assert_uint_gt(made, 100);
}
END_TEST

START_TEST(a_thin_keel_has_no_hole)
{
    g_autoptr(BtHull) hull = test_import("x,0,0.6,0.7,0.9,1.2\n0,0.02,0.03,0.07,0.2,0.6\n"
                                         "2,0.02,0.03,0.07,0.2,0.6\n4,0.02,0.03,0.07,0.2,0.6\n",
                                         NULL);
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (int k = 0; k < 12; k++)
        ck_assert_double_gt(bt_surface_half_breadth(surface, 2, 0.05 * k), 0.01);
}
END_TEST

START_TEST(the_face_of_a_stem_ends_the_hull)
{
    g_autoptr(BtHull) hull =
        test_import("x,0,0.5,1,1.5,2,2.5\n0,0.3,0.6,0.8,0.9,1,1\n3,0.3,0.7,0.9,1,1.1,1.1\n"
                    "6,0,0.02,0.04,0.1,0.2,0.4\n7,,,0.02,0.02,0.02,0.02\n",
                    NULL);
    g_autoptr(BtSurface) surface = test_surface(hull);
    ck_assert_double_eq_tol(bt_surface_bounds(surface).x_max, 7, 1e-9);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "surface", (const TTest *[]){it_passes_through_every_offset_of_every_sample,
                                     the_wigley_hull_is_exact_between_offsets,
                                     a_bilge_is_round_and_flats_are_flat,
                                     waterlines_end_between_stations,
                                     the_three_views_agree,
                                     sections_are_straight_between_chines,
                                     end_conditions_shape_the_surface,
                                     a_station_breaks_at_a_knuckle,
                                     curvature_is_continuous_across_stations,
                                     features_are_recognised,
                                     a_round_bottom_can_be_made_hard,
                                     without_a_flat_of_side_the_side_is_curved,
                                     without_a_parallel_midbody_equal_stations_are_joined_by_curves,
                                     without_a_transom_the_stern_runs_past_the_last_station,
                                     without_a_bulb_a_gap_in_a_station_is_filled,
                                     a_sheer_is_no_bulb,
                                     a_thickness_comes_off_along_the_normal,
                                     any_table_gives_a_finite_surface_or_a_reason,
                                     a_thin_keel_has_no_hole,
                                     the_face_of_a_stem_ends_the_hull,
                                     NULL});
}
