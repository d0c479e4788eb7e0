/* Whole boats from traced sections: their named lines and their ends. */
#include "core/tracing/bow.h"
#include "core/tracing/traced-line.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

#define LINE(points, level) (&(BtTracedLine){points, G_N_ELEMENTS(points), level, 0.001})

/* Clicks each place of the sample's station once, with a knuckle where a chine shows as one. */
static void trace_station_of(BtHull *hull, const BtHull *sample, size_t station)
{
    size_t n, n_clicks = 0;
    const BtPoint *points = bt_hull_points(sample, station, &n);
    g_autofree BtTracedPoint *clicks = g_new(BtTracedPoint, n);
    for (size_t k = 0; k < n; k++)
        if (k == 0 || points[k].at.y != points[k - 1].at.y || points[k].at.z != points[k - 1].at.z)
            clicks[n_clicks++] = (BtTracedPoint){
                {points[k].at.y, points[k].at.z},
                bt_hull_find_line(sample, points[k].line, NULL)->kind == BT_LINE_CHINE};
    g_autoptr(GError) error = NULL;
    bt_hull_trace_station(
        hull, &(BtTracedLine){clicks, n_clicks, bt_hull_station(sample, station)->x, 0.001},
        &error);
    assert_no_error(error);
}

static double volume_at(const BtHull *hull, double draft)
{
    return test_hydrostatics(hull, draft).value[BT_HYDRO_VOLUME];
}

START_TEST(a_chine_boat_has_its_own_table_again_in_whatever_order_it_is_traced)
{
    g_autoptr(BtHull) sample = test_sample("chine-boat");
    const size_t n = bt_hull_n_stations(sample), steps[] = {1, n - 1, 4, 7};
    for (size_t s = 0; s < G_N_ELEMENTS(steps); s++) {
        g_autoptr(BtHull) hull = bt_hull_new();
        for (size_t i = 0; i < n; i++)
            trace_station_of(hull, sample, (i + (s > 0)) * steps[s] % n);
        ck_assert_uint_eq(bt_hull_n_lines(hull), 3);
        for (size_t j = 0; j < 3; j++) {
            ck_assert_str_eq(bt_hull_line(hull, j)->name, bt_hull_line(sample, j)->name);
            for (size_t i = 0; i < n; i++) {
                const BtPoint *got = bt_hull_cell(hull, i, j), *own = bt_hull_cell(sample, i, j);
                ck_assert_msg(!got == !own, "order %zu, station %zu, line %zu", s, i, j);
                ck_assert(!own || hypot(got->at.y - own->at.y, got->at.z - own->at.z) < 1e-4);
            }
        }
        assert_close(volume_at(hull, 1), volume_at(sample, 1), 1e-4);
        ck_assert(!bt_hull_find_flat_bow(hull, &(BtFlatBow){0}));
    }
}
END_TEST

START_TEST(a_bow_without_its_stem_head_is_found_and_run_on)
{
    g_autoptr(BtHull) sample = test_sample("chine-boat");
    g_autoptr(BtHull) hull = bt_hull_new();
    for (size_t i = 0; i + 1 < bt_hull_n_stations(sample); i++)
        trace_station_of(hull, sample, i);
    BtFlatBow bow;
    ck_assert(bt_hull_find_flat_bow(hull, &bow));
    ck_assert_double_eq_tol(bow.x, 6.9, 1e-6);
    ck_assert_double_eq_tol(bow.breadth, 2 * 0.211, 1e-4);
    ck_assert_double_eq_tol(bow.stem, 7.2, 0.03);
    ck_assert(bt_hull_run_on_to_stem(hull, NULL) && !bt_hull_find_flat_bow(hull, &bow));
}
END_TEST

START_TEST(a_round_bilged_hull_runs_on_to_where_its_sheer_closes)
{
    g_autoptr(BtHull) hull = bt_hull_new();
    for (int x = 0; x <= 70; x += 10) {
        BtTracedPoint points[6];
        for (size_t k = 0; k < G_N_ELEMENTS(points); k++)
            points[k] = (BtTracedPoint){{test_wigley(x + 20, 1.25 * (double)k), 1.25 * (double)k}};
        ck_assert(bt_hull_trace_station(hull, LINE(points, x + 20), NULL));
    }
    const double cut_off = volume_at(hull, 6.25);
    BtFlatBow bow;
    ck_assert(bt_hull_find_flat_bow(hull, &bow) && bt_hull_run_on_to_stem(hull, NULL));
    ck_assert_double_eq_tol(bow.stem, 100, 1);
    /* Only the head of the stem is known. So the bow holds more than a cone on the last section,
     * of 15 m2, and less than the Wigley hull's own, which is plumb. */
    const double added = volume_at(hull, 6.25) - cut_off;
    ck_assert(added > 15.0 * 10 / 3 && added < 2.0 / 3 * 10 * 6.25 * 50 * (0.2 - 0.488 / 3));
}
END_TEST

START_TEST(a_bow_without_a_sheer_to_follow_still_closes)
{
    static const BtTracedPoint WIDE[] = {{{0, 0}}, {{1, 1}}}, NARROW[] = {{{0, 0}}, {{0.4, 1}}};
    g_autoptr(BtHull) hull = bt_hull_new();
    ck_assert(bt_hull_trace_station(hull, LINE(WIDE, 0), NULL) &&
              bt_hull_trace_station(hull, LINE(NARROW, 3), NULL));
    BtFlatBow bow;
    ck_assert(bt_hull_find_flat_bow(hull, &bow) && bow.stem > 3);
    ck_assert(bt_hull_run_on_to_stem(hull, NULL) && !bt_hull_find_flat_bow(hull, &bow));
}
END_TEST

START_TEST(one_point_is_a_station_only_on_the_centreline_at_an_end)
{
    static const BtTracedPoint VEE[] = {{{0, 0}}, {{1, 1}}}, HEAD[] = {{{0.002, 1}}},
                               ASIDE[] = {{{0.5, 1}}}, POST[] = {{{0.002, 1}}, {{0, 0}}};
    g_autoptr(BtHull) hull = bt_hull_new();
    ck_assert(bt_hull_trace_station(hull, LINE(VEE, 2), NULL) &&
              bt_hull_trace_station(hull, LINE(HEAD, 0), NULL) &&
              bt_hull_trace_station(hull, LINE(POST, 4), NULL));
    ck_assert(bt_hull_cell(hull, 0, 1)->at.y == 0 && bt_hull_cell(hull, 2, 1)->at.z == 1);
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_hull_trace_station(hull, LINE(ASIDE, 5), &error));
    assert_error_says(error, "one on the centreline");
    g_clear_error(&error);
    ck_assert(!bt_hull_trace_station(hull, LINE(HEAD, 3), &error));
    assert_error_says(error, "first or the last");
}
END_TEST

START_TEST(a_chine_is_not_confused_with_the_knuckle_of_a_skeg)
{
    static const BtTracedPoint SKEG[] = {{{0, -0.2}},
                                         {{0.05, 0}, true},
                                         {{1, 0.3}, true},
                                         {{1, 1}}},
                               PLAIN[] = {{{0, 0}}, {{1, 0.3}, true}, {{1, 1}}};
    for (int from_bow = 0; from_bow < 2; from_bow++) {
        g_autoptr(BtHull) hull = bt_hull_new();
        for (int k = 0; k < 4; k++) {
            const int x = from_bow ? 3 - k : k;
            ck_assert(bt_hull_trace_station(hull, x < 2 ? LINE(SKEG, x) : LINE(PLAIN, x), NULL));
        }
        for (size_t i = 0; i < 4; i++) {
            const BtPoint *chine = bt_hull_cell(hull, i, bt_hull_n_lines(hull) - 2);
            ck_assert(chine && chine->at.y == 1 && chine->at.z == 0.3);
        }
    }
}
END_TEST

START_TEST(a_chine_does_not_cross_round_sections_nor_the_sheer_a_bulb)
{
    static const BtTracedPoint HARD[] = {{{0, 0}}, {{1, 0.3}, true}, {{1, 1}}},
                               ROUND[] = {{{0, 0}}, {{0.8, 0.3}}, {{1, 1}}},
                               BULB[] = {{{0, 0}}, {{0.2, 0.2}}, {{0, 0.4}}}, TIP[] = {{{0, 0.2}}};
    g_autoptr(BtHull) hull = bt_hull_new();
    for (int x = 0; x < 4; x++)
        ck_assert(bt_hull_trace_station(hull, x == 2 ? LINE(ROUND, x) : LINE(HARD, x), NULL));
    ck_assert(bt_hull_trace_station(hull, LINE(BULB, 4), NULL) &&
              bt_hull_trace_station(hull, LINE(TIP, 4.3), NULL));
    for (size_t i = 0; i < 6; i++) {
        ck_assert_int_eq(bt_hull_cell(hull, i, 1) != NULL, i < 2);
        ck_assert_int_eq(bt_hull_cell(hull, i, 2) != NULL, i < 4);
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "boats",
        (const TTest *[]){a_chine_boat_has_its_own_table_again_in_whatever_order_it_is_traced,
                          a_bow_without_its_stem_head_is_found_and_run_on,
                          a_round_bilged_hull_runs_on_to_where_its_sheer_closes,
                          a_bow_without_a_sheer_to_follow_still_closes,
                          one_point_is_a_station_only_on_the_centreline_at_an_end,
                          a_chine_is_not_confused_with_the_knuckle_of_a_skeg,
                          a_chine_does_not_cross_round_sections_nor_the_sheer_a_bulb, NULL});
}
