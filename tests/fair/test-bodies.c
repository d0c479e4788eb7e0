/* Checking and fairing hulls whose stations turn downwards. */
#include "core/edit/edit.h"
#include "core/fair/check.h"
#include "core/fair/fair.h"
#include "core/lines/comb.h"
#include "tests/support/girth-hulls.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"
#include "tests/support/surfaces.h"

typedef double OffFunc(double x, BtYZ at);

static double rms_off(const BtHull *hull, OffFunc *off)
{
    double squares = 0, count = 0;
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++)
            squares += pow(off(bt_hull_station(hull, i)->x, points[k].at), 2);
        count += (double)n;
    }
    return sqrt(squares / count);
}

static void assert_same_order(const BtHull *a, const BtHull *b)
{
    for (size_t i = 0, n; i < bt_hull_n_stations(a); i++) {
        const BtPoint *p = bt_hull_points(a, i, &n), *q = bt_hull_points(b, i, &n);
        for (size_t k = 0; k < n; k++)
            ck_assert_uint_eq(p[k].id, q[k].id);
    }
}

/* The catamaran as a table of waterlines, each of which crosses a station twice. */
static BtHull *catamaran_table(void)
{
    BtHull *hull = test_catamaran_hull();
    g_autoptr(BtHull) loose = bt_hull_copy(hull);
    g_autoptr(BtSurface) surface = test_catamaran();
    for (int j = 0; j < 8; j++)
        ck_assert(bt_hull_insert_line(hull, surface, &(BtLine){.level = 1.2 + 0.1 * j}, NULL));
    for (size_t i = 0, n; i < bt_hull_n_stations(loose); i++) {
        const BtPoint *points = bt_hull_points(loose, i, &n);
        for (size_t k = 1; k + 1 < n; k++)
            if (points[k].at.z > 1.12)
                bt_hull_remove(hull, points[k].id);
    }
    return hull;
}

START_TEST(fair_hulls_have_no_suspects_and_stay_where_they_are)
{
    BtHull *(*const hulls[])(void) = {test_catamaran_hull, catamaran_table, test_tunnel_hull};
    for (size_t k = 0; k < G_N_ELEMENTS(hulls); k++) {
        g_autoptr(BtHull) hull = hulls[k]();
        g_autoptr(BtHull) before = bt_hull_copy(hull);
        g_autoptr(GArray) suspects = test_suspects(hull);
        ck_assert_uint_eq(suspects->len, 0);
        ck_assert(bt_fair(hull, &(BtFairOptions){.tolerance = 0.01}, NULL, NULL));
        ck_assert_double_lt(rms_off(hull, k < 2 ? test_off_catamaran : test_off_tunnel), 5e-4);
        assert_same_order(hull, before);
    }
}
END_TEST

START_TEST(noise_is_faired_out_of_both_sides_of_a_catamaran)
{
    g_autoptr(BtHull) hull = catamaran_table();
    g_autoptr(BtHull) exact = bt_hull_copy(hull);
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (size_t i = 0, n; i < bt_hull_n_stations(exact); i++) {
        const BtPoint *p = bt_hull_points(exact, i, &n);
        for (size_t k = 0; k < n; k++)
            bt_hull_place_point(
                hull, p[k].id,
                (BtYZ){p[k].at.y + g_rand_double_range(random, -0.005, 0.005), p[k].at.z}, NULL);
    }
    g_autoptr(BtHull) rough = bt_hull_copy(hull);
    ck_assert(bt_fair(hull, NULL, NULL, NULL));
    ck_assert_double_lt(rms_off(hull, test_off_catamaran),
                        0.75 * rms_off(rough, test_off_catamaran));
    assert_same_order(hull, rough);
}
END_TEST

START_TEST(a_slip_on_the_inner_side_is_found)
{
    g_autoptr(BtHull) hull = catamaran_table();
    const BtPoint inner = *bt_hull_crossing(hull, 4, 4, 1);
    ck_assert(bt_hull_place_point(hull, inner.id, (BtYZ){inner.at.y + 0.2, inner.at.z}, NULL));
    g_autoptr(GArray) suspects = test_suspects(hull);
    ck_assert_uint_eq(suspects->len, 1);
    ck_assert_uint_eq(g_array_index(suspects, BtSuspect, 0).point, inner.id);
    ck_assert_double_eq_tol(g_array_index(suspects, BtSuspect, 0).suggested, inner.at.y, 0.002);
}
END_TEST

START_TEST(a_corner_that_every_section_has_is_no_slip)
{
    g_autoptr(BtHull) hull = test_tunnel_hull();
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        /* A spray rail, which only one point shows. */
        const BtPoint rail = bt_hull_points(hull, i, &n)[13];
        bt_hull_place_point(hull, rail.id, (BtYZ){rail.at.y + 0.3, rail.at.z}, NULL);
        bt_hull_mark_point(hull, bt_hull_points(hull, i, &n)[10].id, BT_MARK_KNUCKLE, false, NULL);
    }
    size_t n;
    const BtPoint slip = bt_hull_points(hull, 5, &n)[4];
    bt_hull_place_point(hull, slip.id, (BtYZ){slip.at.y, slip.at.z + 0.2}, NULL);
    g_autoptr(GArray) suspects = test_suspects(hull);
    ck_assert_uint_eq(suspects->len, 1);
    ck_assert_uint_eq(g_array_index(suspects, BtSuspect, 0).point, slip.id);
}
END_TEST

START_TEST(curvature_keeps_its_sign_round_the_keel_of_a_catamaran)
{
    g_autoptr(BtHull) hull = test_catamaran_hull();
    g_autoptr(BtSurface) surface = test_catamaran();
    g_autoptr(GArray) comb = bt_comb(hull, surface, (BtTrack){bt_hull_station(hull, 5)->id}, 50);
    ck_assert_uint_ge(comb->len, 50);
    for (size_t k = 0; k < comb->len; k++)
        assert_close(g_array_index(comb, BtCombPoint, k).curvature, -1 / 1.5, 0.02);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "bodies", (const TTest *[]){fair_hulls_have_no_suspects_and_stay_where_they_are,
                                    noise_is_faired_out_of_both_sides_of_a_catamaran,
                                    a_slip_on_the_inner_side_is_found,
                                    a_corner_that_every_section_has_is_no_slip,
                                    curvature_keeps_its_sign_round_the_keel_of_a_catamaran, NULL});
}
