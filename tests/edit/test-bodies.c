/* Edits of hulls with tunnels, several bodies and a profile. The surfaces are from formulas. */
#include "core/edit/edit.h"
#include "core/edit/resample.h"
#include "core/edit/scale.h"
#include "core/edit/variation.h"
#include "tests/support/girth-hulls.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"
#include "tests/support/surfaces.h"

/* Asserts that the station is a half circle, from the inner deck edge to the outer. */
static void assert_half_circle(const BtHull *hull, size_t i, size_t least)
{
    size_t n;
    const BtPoint *p = bt_hull_points(hull, i, &n);
    const double x = bt_hull_station(hull, i)->x;
    ck_assert_uint_ge(n, least);
    ck_assert(fabs(p[0].at.z - 2) < 1e-9 && fabs(p[n - 1].at.z - 2) < 1e-9);
    for (size_t k = 0; k < n; k++) {
        ck_assert(p[k].body == 1 && test_off_catamaran(x, p[k].at) < 1e-4);
        ck_assert(k == 0 || p[k].at.y >= p[k - 1].at.y - 1e-4);
    }
}

START_TEST(a_catamaran_takes_new_stations_and_waterlines_on_both_its_sides)
{
    g_autoptr(BtHull) hull = test_catamaran_hull();
    g_autoptr(BtSurface) surface = test_catamaran();
    const BtId line = bt_hull_insert_line(hull, surface, &(BtLine){.level = 1.25}, NULL);
    const BtId station = bt_hull_insert_station(hull, surface, &(BtStation){.x = 4}, NULL);
    ck_assert(line && station && bt_hull_slide(hull, surface, station, 13, NULL));
    ck_assert(bt_hull_slide(hull, surface, line, 1.5, NULL));
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const double radius = 2 * (1 - bt_hull_station(hull, i)->x / 60);
        assert_half_circle(hull, i, 21);
        ck_assert_double_eq_tol(bt_hull_crossing(hull, i, 0, 0)->at.y,
                                5 + sqrt(radius * radius - 0.25), 1e-4);
        ck_assert_double_eq_tol(bt_hull_crossing(hull, i, 0, 1)->at.y,
                                5 - sqrt(radius * radius - 0.25), 1e-4);
        ck_assert_ptr_null(bt_hull_crossing(hull, i, 0, 2));
    }
}
END_TEST

START_TEST(a_new_station_keeps_the_tunnel_and_its_knuckle)
{
    g_autoptr(BtHull) hull = test_tunnel_hull();
    g_autoptr(BtSurface) surface = test_tunnel();
    ck_assert(bt_hull_insert_station(hull, surface, &(BtStation){.x = 10}, NULL));
    size_t n, knuckle = 0;
    const BtPoint *p = bt_hull_points(hull, 3, &n);
    while (knuckle < n && p[knuckle].marks != BT_MARK_KNUCKLE)
        knuckle++;
    ck_assert(knuckle > 8 && knuckle + 3 < n && p[knuckle].at.y == 5.25 && p[knuckle].at.z == 0);
    ck_assert(p[0].at.y == 0 && p[0].at.z == 2 && p[n - 1].at.z == 5);
    for (size_t k = 1; k < n; k++)
        ck_assert(test_off_tunnel(10, p[k].at) < 1e-4 &&
                  (p[k].at.z < p[k - 1].at.z) == (k <= knuckle));
}
END_TEST

START_TEST(a_new_station_follows_its_section_between_stations_that_go_by_height)
{
    g_autoptr(BtHull) hull = bt_hull_new();
    for (int i = 0; i < 2; i++) {
        const BtId station = bt_hull_add_station(hull, &(BtStation){.x = 40 * i}, NULL);
        for (int z = 0; z < 5; z++)
            bt_hull_add_offset(hull, station, BT_NO_ID, (BtYZ){z > 0 ? 3 : 0, z}, NULL);
    }
    g_autoptr(BtSurface) tunnel = test_tunnel();
    g_autoptr(BtSurface) barge = test_barge();
    ck_assert(bt_hull_insert_station(hull, barge, &(BtStation){.x = 10}, NULL));
    ck_assert(bt_hull_insert_station(hull, tunnel, &(BtStation){.x = 20}, NULL));
    size_t n;
    const BtPoint *p = bt_hull_points(hull, 1, &n);
    ck_assert(p[0].at.y == 0 && p[0].at.z == 0 && p[1].at.y == 3 && p[1].at.z == 0);
    p = bt_hull_points(hull, 2, &n);
    for (size_t k = 1; k < n; k++)
        ck_assert_double_ge(p[k].at.y, p[k - 1].at.y);
}
END_TEST

START_TEST(a_new_table_keeps_each_body_and_the_profile)
{
    g_autoptr(BtHull) hull = test_catamaran_hull();
    g_autoptr(BtSurface) surface = test_trimaran();
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        for (int z = 0; z <= 2; z += 2)
            bt_hull_add_offset(hull, bt_hull_station(hull, i)->id, BT_NO_ID, (BtYZ){1, z}, NULL);
    bt_hull_add_profile_point(hull, &(BtProfilePoint){.at = {36, 2}}, NULL);
    g_autoptr(GArray) x = g_array_new(false, false, sizeof(double));
    g_array_append_vals(x, (double[]){-3, 10}, 2);
    for (int thin = 0; thin < 2; thin++) {
        const double thickness = 0.01 * thin;
        g_autoptr(BtHull) table =
            bt_hull_resample(hull, (BtInset){surface, thickness}, x, NULL, NULL);
        size_t n;
        bt_hull_profile(table, &n);
        ck_assert_uint_eq(n, !thin);
        bt_hull_body_points(table, 0, 1, &n);
        ck_assert_uint_eq(n, 0);
        const BtPoint *p = bt_hull_body_points(table, 1, 0, &n);
        ck_assert_uint_gt(n, 5);
        for (size_t k = 0; k < n; k++)
            ck_assert_double_lt(fmin(fabs(p[k].at.y - 1 + thickness), fabs(p[k].at.z - thickness)),
                                1e-4);
        p = bt_hull_body_points(table, 1, 1, &n);
        ck_assert_uint_gt(n, 20);
        for (size_t k = 0; k < n; k++) {
            ck_assert_double_eq_tol(test_off_catamaran(10, p[k].at), thickness, 1e-4);
            ck_assert(k == 0 || p[k].at.y >= p[k - 1].at.y - 1e-4);
        }
    }
}
END_TEST

START_TEST(scaling_keeps_order_bodies_and_profile)
{
    g_autoptr(BtHull) hull = test_trimaran_hull();
    g_autoptr(BtHull) scaled = bt_hull_scaled(hull, (BtXYZ){4, 2, 0.5}, NULL);
    assert_points(scaled, 2, 1, {10, 1}, {10, 0.75}, {10.5, 0.25}, {11, 0.125}, {11.5, 0.25},
                  {12, 0.75}, {12, 1});
    size_t n;
    ck_assert_double_eq(bt_hull_profile(scaled, &n)[3].at.x, 86);
    g_autoptr(BtHull) back = bt_hull_scaled(scaled, (BtXYZ){0.25, 0.5, 2}, NULL);
    assert_same_points(back, hull, 0);
}
END_TEST

START_TEST(the_profile_slides_with_the_sections)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 21, 6.25, 7);
    static const BtXZ PROFILE[] = {{0, 6.25}, {0, 0}, {25, 0}, {75, 0}, {100, 0}, {100, 6.25}};
    for (size_t k = 0; k < G_N_ELEMENTS(PROFILE); k++)
        bt_hull_add_profile_point(
            hull, &(BtProfilePoint){0, (double)k + 1, PROFILE[k], PROFILE[k], PROFILE[k]}, NULL);
    g_autoptr(GError) error = NULL;
    bt_vary(hull, &(BtVariation){6, NAN, NAN, NAN, 0.7, NAN, NAN, NAN}, &error);
    assert_no_error(error);
    /* Lackenby's shift c s (1 - s) adds c / 6 to the prismatic coefficient of a parabola. */
    const double shift = 50 * 6 * (0.7 - 2.0 / 3) / 4;
    size_t n;
    const BtProfilePoint *p = bt_hull_profile(hull, &n);
    ck_assert_uint_eq(n, G_N_ELEMENTS(PROFILE));
    ck_assert_double_eq_tol(p[2].at.x, 25 - shift, 0.1);
    ck_assert_double_eq_tol(p[3].at.x, 75 + shift, 0.1);
    ck_assert_double_eq_tol(p[5].at.x, 100, 0.01);
    ck_assert_double_eq(p[3].original.x, 75);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "bodies",
        (const TTest *[]){a_catamaran_takes_new_stations_and_waterlines_on_both_its_sides,
                          a_new_station_keeps_the_tunnel_and_its_knuckle,
                          a_new_station_follows_its_section_between_stations_that_go_by_height,
                          a_new_table_keeps_each_body_and_the_profile,
                          scaling_keeps_order_bodies_and_profile,
                          the_profile_slides_with_the_sections, NULL});
}
