#include "core/fair/outcome.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static GArray *places_of(const BtHull *hull)
{
    g_autoptr(BtSurface) surface = test_surface(hull);
    return bt_find_unfair_places(hull, surface);
}

static size_t count_places(const BtHull *hull)
{
    g_autoptr(GArray) places = places_of(hull);
    return places->len;
}

/* Curved so gently that a batten shows nearly all of a bump's height. */
static double slab(double x, double z)
{
    return 8 - 2e-5 * (x - 50) * (x - 50) - 5e-4 * (z - 10) * (z - 10);
}

static double slab_with_groove(double x, double z)
{
    return slab(x, z) - 0.05 * exp(-(z - 5) * (z - 5));
}

/* So gentle a curve would be taken for a flat, which it is not. */
static BtHull *table_of(HalfBreadthFunc *f)
{
    BtHull *hull = test_hull(f, 100, 21, 10, 11);
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.features[BT_FEATURE_FLAT_OF_SIDE] = ship.features[BT_FEATURE_PARALLEL_MIDBODY] =
        BT_CHOICE_NO;
    ck_assert(bt_hull_set_particulars(hull, &ship, NULL));
    return hull;
}

static BtHull *slab_with(double height)
{
    BtHull *hull = table_of(slab);
    test_mistype(hull, 40, 5, slab(40, 5) + height);
    return hull;
}

START_TEST(fair_hulls_have_no_place)
{
    g_autoptr(BtHull) wigley = test_sample("wigley");
    g_autoptr(BtHull) chined = test_sample("chine-boat");
    g_autoptr(BtHull) ship = test_ship_hull();
    ck_assert_uint_eq(count_places(wigley), 0);
    ck_assert_uint_eq(count_places(chined), 0);
    ck_assert_uint_eq(count_places(ship), 0);
}
END_TEST

START_TEST(a_planted_bump_or_hollow_is_found_with_its_size_and_offset)
{
    const double heights[] = {0.02, -0.02, 0.1, -0.1};
    for (size_t k = 0; k < G_N_ELEMENTS(heights); k++) {
        g_autoptr(BtHull) hull = slab_with(heights[k]);
        g_autoptr(GArray) places = places_of(hull);
        ck_assert_uint_ge(places->len, 1);
        /* The surface itself ripples round a large one. */
        ck_assert(places->len == 1 ||
                  g_array_index(places, BtUnfairPlace, 1).size < fabs(heights[k]) / 10);
        const BtUnfairPlace *place = &g_array_index(places, BtUnfairPlace, 0);
        ck_assert_uint_eq(place->points[0], test_cell(hull, 40, 5)->id);
        ck_assert(place->bump == (heights[k] > 0));
        assert_close(place->size, fabs(heights[k]), 0.25);
        ck_assert_double_eq_tol(place->at.x, 40, 2.5);
        ck_assert_double_eq_tol(place->at.z, 5, 0.5);
        g_autofree char *offsets = bt_unfair_place_offsets(hull, place, 1);
        ck_assert_str_eq(offsets, "Station x=40, WL 5");
    }
}
END_TEST

START_TEST(a_bump_too_small_to_see_is_no_place)
{
    g_autoptr(BtHull) hull = slab_with(0.002);
    ck_assert_uint_eq(count_places(hull), 0);
}
END_TEST

START_TEST(a_dent_in_a_rough_flat_is_found)
{
    for (guint32 seed = 1; seed <= 4; seed++) {
        g_autoptr(BtHull) hull = test_ship_hull();
        test_roughen(hull, 0.004, seed);
        test_mistype(hull, 50, 6, 7.8);
        g_autoptr(GArray) places = places_of(hull);
        ck_assert_uint_ge(places->len, 1);
        const BtUnfairPlace *place = &g_array_index(places, BtUnfairPlace, 0);
        ck_assert_uint_eq(place->points[0], test_cell(hull, 50, 6)->id);
        assert_close(place->size, 0.2, 0.25);
    }
}
END_TEST

START_TEST(a_spike_is_the_worst_place)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    test_mistype(hull, 90, 6, test_ship(90, 6) + 2);
    g_autoptr(GArray) places = places_of(hull);
    ck_assert_uint_ge(places->len, 1);
    const BtUnfairPlace *place = &g_array_index(places, BtUnfairPlace, 0);
    ck_assert_uint_eq(place->points[0], test_cell(hull, 90, 6)->id);
    assert_close(place->size, 2, 0.25);
}
END_TEST

START_TEST(a_hollow_along_the_ship_is_a_feature_but_one_round_a_station_is_not)
{
    g_autoptr(BtHull) grooved = table_of(slab_with_groove);
    g_autoptr(GArray) ripples = places_of(grooved);
    /* The loft does leave lengthwise ripples of a few millimetres in so narrow a groove. */
    for (size_t k = 0; k < ripples->len; k++) {
        ck_assert_int_ne(g_array_index(ripples, BtUnfairPlace, k).gap.cut, BT_CUT_STATION);
        ck_assert_double_lt(g_array_index(ripples, BtUnfairPlace, k).size, 0.01);
    }
    g_autoptr(BtHull) hull = table_of(slab);
    for (int z = 0; z <= 10; z++)
        test_mistype(hull, 40, z, slab(40, z) - 0.03);
    g_autoptr(GArray) places = places_of(hull);
    ck_assert_uint_ge(places->len, 1);
    const BtUnfairPlace *place = &g_array_index(places, BtUnfairPlace, 0);
    ck_assert_double_eq_tol(place->at.x, 40, 2.5);
    assert_close(place->size, 0.03, 0.25);
}
END_TEST

START_TEST(a_wave_in_a_named_line_is_a_place)
{
    g_autoptr(BtHull) hull = test_sample("chine-boat");
    size_t sheer = 0;
    while (bt_hull_line(hull, sheer)->kind != BT_LINE_SHEER)
        sheer++;
    BtPoint point = *bt_hull_cell(hull, bt_hull_n_stations(hull) / 2, sheer);
    point.at.z += 0.04;
    ck_assert(bt_hull_update_point(hull, &point, NULL));
    g_autoptr(GArray) places = places_of(hull);
    ck_assert_uint_ge(places->len, 1);
    ck_assert_uint_eq(g_array_index(places, BtUnfairPlace, 0).points[0], point.id);
}
END_TEST

START_TEST(a_locked_or_dismissed_offset_is_accepted)
{
    const unsigned marks[] = {BT_MARK_LOCKED, BT_MARK_TRUSTED};
    for (size_t k = 0; k < G_N_ELEMENTS(marks); k++) {
        g_autoptr(BtHull) hull = slab_with(0.05);
        BtPoint point = *test_cell(hull, 40, 5);
        point.marks |= marks[k];
        ck_assert(bt_hull_update_point(hull, &point, NULL));
        ck_assert_uint_eq(count_places(hull), 0);
    }
}
END_TEST

START_TEST(fairing_removes_the_places_that_noise_makes)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    test_roughen(hull, 0.006, 1);
    g_autoptr(BtOutcome) outcome = bt_outcome_new(hull, &(BtFairOptions){0}, NULL, true, NULL);
    const GArray *before = outcome->places[0];
    ck_assert_uint_ge(before->len, 10);
    ck_assert_uint_le(outcome->places[1]->len, before->len / 5);
    for (size_t k = 1; k < before->len; k++)
        ck_assert_double_le(g_array_index(before, BtUnfairPlace, k).size,
                            g_array_index(before, BtUnfairPlace, k - 1).size);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "places",
        (const TTest *[]){
            fair_hulls_have_no_place, a_planted_bump_or_hollow_is_found_with_its_size_and_offset,
            a_bump_too_small_to_see_is_no_place, a_dent_in_a_rough_flat_is_found,
            a_spike_is_the_worst_place,
            a_hollow_along_the_ship_is_a_feature_but_one_round_a_station_is_not,
            a_wave_in_a_named_line_is_a_place, a_locked_or_dismissed_offset_is_accepted,
            fairing_removes_the_places_that_noise_makes, NULL});
}
