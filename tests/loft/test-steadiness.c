/* The surface varies continuously with the offsets. */
#include "core/edit/edit.h"
#include "core/loft/loft.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

/* A copy with each half-breadth moved by up to `most`, so that equal offsets no longer are. */
static BtHull *nudged(const BtHull *original, double most, GRand *random)
{
    BtHull *hull = bt_hull_copy(original);
    for (size_t i = 0, n; i < bt_hull_n_stations(original); i++) {
        const BtPoint *points = bt_hull_points(original, i, &n);
        for (size_t k = 0; k < n; k++) {
            BtPoint point = points[k];
            if (point.at.y > 10 * most)
                point.at.y += g_rand_double_range(random, -most, most);
            ck_assert(bt_hull_update_point(hull, &point, NULL));
        }
    }
    return hull;
}

/* The furthest that `after` is from `before`, along the normal, on a grid of sections. */
static double largest_move(const BtSurface *before, const BtSurface *after)
{
    const BtBounds b = bt_surface_bounds(before);
    double most = 0;
    for (int i = 0; i < 120; i++) {
        const double x = b.x_min + (b.x_max - b.x_min) * (i + 0.5) / 120;
        g_auto(BtCut) cut = bt_cut(before, BT_ALL_BODIES, bt_station_plane(x));
        g_autoptr(BtSection) section = bt_section_new(after, x);
        for (size_t k = 0; k < cut.arcs->len; k++) {
            BtLocation where;
            const BtXYZ p = bt_arc_point(&cut, bt_cut_arc(&cut, k), 0.5, &where).at;
            const BtXYZ n = bt_surface_normal(before, &where);
            const double in_plane = hypot(n.y, n.z);
            g_autoptr(GArray) crossings = bt_section_crossings(
                section, (BtYZ){p.y, p.z}, (BtYZ){n.y / in_plane, n.z / in_plane});
            double nearest = p.y;
            for (size_t c = 0; c < crossings->len; c++)
                nearest = fmin(nearest, fabs(g_array_index(crossings, BtCrossing, c).distance));
            most = fmax(most, nearest * in_plane);
        }
    }
    return most;
}

START_TEST(a_nudge_moves_the_surface_at_most_ten_times_as_far)
{
    const char *const names[] = {"cargo", "yacht", "chine-boat"};
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (size_t s = 0; s < G_N_ELEMENTS(names); s++) {
        g_autoptr(BtHull) hull = test_sample(names[s]);
        g_autoptr(BtSurface) before = test_surface(hull);
        for (int power = -7; power <= -4; power++) {
            const double nudge = pow(10, power) * bt_surface_bounds(before).y_max;
            g_autoptr(BtHull) other = nudged(hull, nudge, random);
            g_autoptr(BtSurface) after = test_surface(other);
            const double move = largest_move(before, after);
            ck_assert_msg(move <= 10 * nudge, "%s: a nudge of %g m moves it by %g m", names[s],
                          nudge, move);
        }
    }
}
END_TEST

START_TEST(a_station_or_waterline_from_the_surface_leaves_it_in_place)
{
    const char *const names[] = {"cargo", "yacht"};
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int trial = 0; trial < 8; trial++) {
        g_autoptr(BtHull) hull = test_sample(names[trial % 2]);
        g_autoptr(BtSurface) before = test_surface(hull);
        const BtBounds b = bt_surface_bounds(before);
        const double share = g_rand_double_range(random, 0.1, 0.8);
        if (trial < 4)
            ck_assert(bt_hull_insert_station(
                hull, before, &(BtStation){.x = b.x_min + share * (b.x_max - b.x_min)}, NULL));
        else
            ck_assert(bt_hull_insert_line(hull, before,
                                          &(BtLine){.name = "", .level = share * b.z_max}, NULL));
        g_autoptr(BtSurface) after = test_surface(hull);
        ck_assert_double_lt(largest_move(before, after), 5e-3 * b.y_max);
    }
}
END_TEST

START_TEST(a_drag_is_followed_closely_before_the_full_loft)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    g_autoptr(BtLoftCache) cache = bt_loft_cache_new();
    g_autoptr(BtSurface) first = bt_loft_cached(cache, hull, NULL);
    g_autoptr(BtSurface) still = test_surface(hull);
    ck_assert_double_eq(bt_surface_half_breadth(first, 93, 4.4),
                        bt_surface_half_breadth(still, 93, 4.4));
    const double move = 0.1, y = test_cell(hull, 96, 4)->at.y - move;
    test_mistype(hull, 96, 4, y);
    g_autoptr(BtSurface) quick = bt_loft_cached(cache, hull, NULL);
    g_autoptr(BtSurface) full = test_surface(hull);
    ck_assert_double_eq_tol(bt_surface_half_breadth(quick, 96, 4), y, 1e-8);
    ck_assert_double_lt(largest_move(quick, full), 0.25 * move);
    /* With a station fewer, it must start again. */
    bt_hull_remove(hull, bt_hull_station(hull, 12)->id);
    g_autoptr(BtSurface) again = bt_loft_cached(cache, hull, NULL);
    g_autoptr(BtSurface) shorter = test_surface(hull);
    ck_assert_double_eq(bt_surface_half_breadth(again, 93, 4.4),
                        bt_surface_half_breadth(shorter, 93, 4.4));
}
END_TEST

START_TEST(a_gross_slip_spoils_only_its_own_part)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    g_autoptr(BtSurface) clean = test_surface(hull);
    test_mistype(hull, 24, 5, 10 * test_cell(hull, 24, 5)->at.y);
    g_autoptr(BtSurface) slipped = test_surface(hull);
    for (int x = 70; x < 115; x += 2)
        ck_assert_double_eq_tol(bt_surface_half_breadth(slipped, x, 3.4),
                                bt_surface_half_breadth(clean, x, 3.4), 0.02);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "steadiness", (const TTest *[]){a_nudge_moves_the_surface_at_most_ten_times_as_far,
                                        a_station_or_waterline_from_the_surface_leaves_it_in_place,
                                        a_drag_is_followed_closely_before_the_full_loft,
                                        a_gross_slip_spoils_only_its_own_part, NULL});
}
