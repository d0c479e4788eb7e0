/* The stem and stern that are found between the offsets of a plain table. */
#include "core/loft/loft.h"
#include "core/surface/waterline.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static const double LEVELS[] = {0, 0.5, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};

/* 21 stations, `spacing` apart, that end `last` along the hull. */
static BtHull *table_of(HalfBreadthFunc *f, double spacing, double last)
{
    double x[21];
    for (size_t i = 0; i < G_N_ELEMENTS(x); i++)
        x[i] = last - spacing * (double)(G_N_ELEMENTS(x) - 1 - i);
    return test_hull_at(f, x, G_N_ELEMENTS(x), LEVELS, G_N_ELEMENTS(LEVELS));
}

/* It turns one way only, from the forefoot up. */
static double stem(double z)
{
    return 90 + 0.3 * z - 7 * exp(-z / 2.5);
}

static double hollow_bow(double x, double z)
{
    const double t = fmax(x - 55, 0) / (stem(z) - 55), full = fmax(1 - t * t, 0);
    return (4 + 0.3 * z) * full * (0.3 + 0.7 * full);
}

/* The last place at height z where the hull is wider than y. */
static double buttock_end(const BtSurface *surface, double y, double z)
{
    double inside = 50, outside = 110;
    for (int step = 0; step < 40; step++) {
        const double x = (inside + outside) / 2;
        if (bt_surface_half_breadth(surface, x, z) > y)
            inside = x;
        else
            outside = x;
    }
    return inside;
}

/* The angle, in degrees, through which a buttock turns the wrong way on its way up the bow. */
static double waviness(const BtSurface *surface, double y)
{
    double wrong = 0, heading = 0;
    for (int k = 1; k < 99; k++) {
        const double run =
            buttock_end(surface, y, 0.1 * (k + 1)) - buttock_end(surface, y, 0.1 * k);
        wrong += fmax(heading - atan2(0.1, run), 0);
        heading = atan2(0.1, run);
    }
    return wrong * 180 / G_PI;
}

START_TEST(a_fair_stem_has_no_steps_wherever_the_stations_fall)
{
    enum { TRIALS = 20 };
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    double profile = 0, buttock = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const double spacing = g_rand_double_range(random, 2.5, 4);
        g_autoptr(BtHull) hull = table_of(hollow_bow, spacing, g_rand_double_range(random, 93, 97));
        g_autoptr(BtSurface) surface = test_surface(hull);
        for (int k = 1; k < 20; k++) {
            const double z = 0.5 * k + 0.2;
            g_auto(BtCut) waterline = bt_cut(surface, BT_ALL_BODIES, bt_waterplane(z, 0));
            g_autoptr(GArray) ends = bt_waterline_ends(&waterline);
            ck_assert_uint_eq(ends->len, 2);
            ck_assert_double_eq_tol(g_array_index(ends, BtXYZ, 1).x, stem(z), spacing / 4);
        }
        profile += waviness(surface, 0) / TRIALS;
        buttock += waviness(surface, 0.2) / TRIALS;
    }
    ck_assert_double_lt(profile, 2);
    ck_assert_double_lt(buttock, 1);
}
END_TEST

/* An ellipsoid 4 m wide, whose nose is at x = 94. Its axis is off the levels, since equal offsets
 * above and below it would sit on the edge of holding a line's slope in. */
static double bulbous_bow(double x, double z)
{
    const double along = fmax(x - 84, 0) / 10, up = (z - 3.1) / 3.2;
    const double bulb = 2 * sqrt(fmax(1 - along * along - up * up, 0));
    return cbrt(pow(hollow_bow(x + 2, z), 3) + pow(bulb, 3));
}

START_TEST(a_bulb_runs_past_the_last_station)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int trial = 0; trial < 20; trial++) {
        const double spacing = g_rand_double_range(random, 3, 4.5);
        g_autoptr(BtHull) hull =
            table_of(bulbous_bow, spacing, g_rand_double_range(random, 90, 91.5));
        g_autoptr(BtSurface) surface = test_surface(hull);
        ck_assert_double_eq_tol(bt_surface_bounds(surface).x_max, 94, 1);
    }
}
END_TEST

START_TEST(a_nudge_does_not_make_the_profile_jump)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int trial = 0; trial < 20; trial++) {
        const double spacing = g_rand_double_range(random, 2.5, 4);
        g_autoptr(BtHull) hull =
            table_of(bulbous_bow, spacing, g_rand_double_range(random, 91, 97));
        g_autoptr(BtSurface) before = test_surface(hull);
        for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
            for (size_t j = 0; j < G_N_ELEMENTS(LEVELS); j++) {
                const double x = bt_hull_station(hull, i)->x, y = bulbous_bow(x, LEVELS[j]);
                if (x > 70 && y > 0)
                    test_mistype(hull, x, LEVELS[j], y * g_rand_double_range(random, 1, 1 + 1e-7));
            }
        g_autoptr(BtSurface) after = test_surface(hull);
        for (int k = 1; k < 20; k++)
            ck_assert_double_eq_tol(buttock_end(after, 0, 0.5 * k), buttock_end(before, 0, 0.5 * k),
                                    1e-5);
    }
}
END_TEST

START_TEST(a_profile_point_above_a_transom_does_not_pinch_the_stern)
{
    g_autoptr(BtHull) hull = table_of(hollow_bow, 4.5, 90);
    for (size_t k = 0; k < 2; k++) {
        const BtXZ at = {0, k ? 5 : 10.05};
        ck_assert(bt_hull_add_profile_point(
            hull, &(BtProfilePoint){.order = 1 + (double)k, at, at, at}, NULL));
    }
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (int k = 0; k < 8; k++)
        ck_assert_double_eq_tol(bt_surface_half_breadth(surface, 0.5 * k, 9.6), hollow_bow(0, 9.6),
                                0.005);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "profile",
        (const TTest *[]){a_fair_stem_has_no_steps_wherever_the_stations_fall,
                          a_bulb_runs_past_the_last_station, a_nudge_does_not_make_the_profile_jump,
                          a_profile_point_above_a_transom_does_not_pinch_the_stern, NULL});
}
