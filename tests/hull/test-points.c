#include "core/hull/compare.h"
#include "core/hull/feature-names.h"
#include "tests/support/girth-hulls.h"
#include "tests/support/support.h"

/* On three quarters of a circle, which no sorting by height or breadth puts in order. */
static BtYZ on_hook(double share)
{
    return (BtYZ){3 - cos(1.5 * G_PI * share), 2 - sin(1.5 * G_PI * share)};
}

START_TEST(points_added_in_any_order_fall_into_girth_order)
{
    enum { N = 61, EVERY = 10 };
    g_autoptr(GRand) random = g_rand_new_with_seed(14);
    for (int trial = 0; trial < 20; trial++) {
        g_autoptr(BtHull) hull = bt_hull_new();
        const BtId station = bt_hull_add_station(hull, &(BtStation){0}, NULL);
        BtYZ want[N];
        bool added[N] = {false};
        for (int k = 0; k < N; k++) {
            want[k] = on_hook((double)k / (N - 1));
            added[k] = k % EVERY == EVERY / 2;
            const BtPoint point = {.station = station, .at = want[k], .order = k};
            ck_assert(!added[k] || bt_hull_add_point(hull, &point, NULL));
        }
        for (int left = N - N / EVERY; left > 0;) {
            const int k = g_rand_int_range(random, 0, N);
            ck_assert(added[k] || bt_hull_add_offset(hull, station, BT_NO_ID, want[k], NULL));
            left -= !added[k];
            added[k] = true;
        }
        assert_section(hull, 0, 0, want, N);
    }
}
END_TEST

START_TEST(there_is_always_room_between_two_points)
{
    g_autoptr(BtHull) hull = test_trimaran_hull();
    for (int k = 1; k < 100; k++)
        ck_assert(bt_hull_add_offset(hull, bt_hull_station(hull, 0)->id, BT_NO_ID,
                                     (BtYZ){1 - k / 100.0, 1}, NULL));
    size_t n;
    const BtPoint *points = bt_hull_points(hull, 0, &n);
    for (size_t k = 1; k <= 100; k++)
        ck_assert(points[k].at.y > points[k - 1].at.y && points[k].order > points[k - 1].order);
}
END_TEST

START_TEST(an_order_is_on_all_points_of_a_body_or_on_none)
{
    g_autoptr(BtHull) hull = bt_hull_new();
    g_autoptr(GError) error = NULL;
    const BtId station = bt_hull_add_station(hull, &(BtStation){0}, NULL);
    const BtId a = bt_hull_add_offset(hull, station, BT_NO_ID, (BtYZ){0, 1}, NULL),
               b = bt_hull_add_offset(hull, station, BT_NO_ID, (BtYZ){1, 0}, NULL),
               c = bt_hull_add_offset(hull, station, BT_NO_ID, (BtYZ){2, 2}, NULL);
    ck_assert(!bt_hull_add_point(hull, &(BtPoint){.station = station, .order = 1}, &error));
    assert_error_says(error, "only some points");
    ck_assert(bt_hull_add_point(hull, &(BtPoint){.station = station, .body = 2, .order = 1}, NULL));
    ck_assert_uint_eq(bt_hull_n_bodies(hull), 3);
    ck_assert(!bt_hull_order_points(hull, (BtId[]){a, b}, 2, NULL) &&
              !bt_hull_order_points(hull, (BtId[]){a, b, b}, 3, NULL));
    assert_points(hull, 0, 0, {1, 0}, {0, 1}, {2, 2});
    ck_assert(bt_hull_order_points(hull, (BtId[]){a, b, c}, 3, NULL));
    assert_points(hull, 0, 0, {0, 1}, {1, 0}, {2, 2});
    ck_assert(bt_hull_order_points(hull, (BtId[]){b, a, c}, 3, NULL));
    ck_assert_double_eq(bt_hull_find_point(hull, c)->order, 0);
}
END_TEST

START_TEST(a_waterline_that_is_raised_passes_its_neighbours)
{
    g_autoptr(BtHull) hull = test_trimaran_hull();
    BtLine line = *bt_hull_line(hull, 0);
    ck_assert_double_eq(bt_hull_cell(hull, 0, 0)->at.y, 5.75);
    line.level = 1.75;
    ck_assert(bt_hull_update_line(hull, &line, NULL));
    assert_points(hull, 0, 1, {5, 2}, {5.25, 1.75}, {5, 1.5}, {5.5, 0.25}, {6, 1.5}, {5.75, 1.75},
                  {6, 2});
}
END_TEST

START_TEST(a_chine_lowered_past_the_keel_keeps_its_place_and_one_raised_passes_a_waterline)
{
    g_autoptr(BtHull) hull = bt_hull_new();
    const BtId station = bt_hull_add_station(hull, &(BtStation){0}, NULL);
    bt_hull_add_offset(hull, station, BT_NO_ID, (BtYZ){0, 0}, NULL);
    bt_hull_add_offset(hull, station, bt_hull_add_line(hull, &(BtLine){.level = 1}, NULL),
                       (BtYZ){2.5, 1}, NULL);
    BtPoint chine =
        *bt_hull_find_point(hull, bt_hull_add_offset(hull, station, BT_NO_ID, (BtYZ){2, 0}, NULL));
    g_autoptr(BtHull) before = bt_hull_copy(hull);
    chine.at.z = -0.003;
    ck_assert(bt_hull_update_point(hull, &chine, NULL));
    assert_points(hull, 0, 0, {0, 0}, {2, -0.003}, {2.5, 1});
    chine.at.z = 0;
    ck_assert(bt_hull_update_point(hull, &chine, NULL) && bt_hull_equal(hull, before));
    chine.at.z = 1.5;
    ck_assert(bt_hull_update_point(hull, &chine, NULL));
    assert_points(hull, 0, 0, {0, 0}, {2.5, 1}, {2, 1.5});
}
END_TEST

START_TEST(the_profile_is_added_to_changed_compared_and_restored)
{
    g_autoptr(BtHull) hull = test_trimaran_hull();
    g_autoptr(BtHull) before = bt_hull_copy(hull);
    const BtXZ at = {21, 1.1};
    const BtId id = bt_hull_add_profile_point(hull, &(BtProfilePoint){.at = at, at, at}, NULL);
    size_t n;
    BtProfilePoint point = bt_hull_profile(hull, &n)[3];
    ck_assert(n == 6 && point.id == id && !bt_hull_equal(hull, before));
    point.at.z = NAN;
    ck_assert(!bt_hull_update_profile_point(hull, &point, NULL));
    point.at.z = 1.2;
    ck_assert(bt_hull_update_profile_point(hull, &point, NULL));
    g_autoptr(BtHull) original = bt_hull_original(hull);
    ck_assert_double_eq(bt_hull_find_profile_point(original, id)->at.z, 1.1);
    ck_assert(bt_hull_remove(hull, id) && bt_hull_equal(hull, before));
}
END_TEST

START_TEST(what_was_recognised_is_read_back_from_its_words)
{
    for (unsigned set = 0, read = 0; set < 2 * BT_RECOGNISED_FLAT_FORE_END; set++) {
        g_autofree char *text = bt_recognised_text(set);
        ck_assert(bt_recognised_parse(text, &read, NULL) && read == set);
    }
    ck_assert(!bt_recognised_parse("done funnel", &(unsigned){0}, NULL));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "points",
        (const TTest *[]){
            points_added_in_any_order_fall_into_girth_order,
            there_is_always_room_between_two_points, an_order_is_on_all_points_of_a_body_or_on_none,
            a_waterline_that_is_raised_passes_its_neighbours,
            a_chine_lowered_past_the_keel_keeps_its_place_and_one_raised_passes_a_waterline,
            the_profile_is_added_to_changed_compared_and_restored,
            what_was_recognised_is_read_back_from_its_words, NULL});
}
