/* Fairing acts on the surface through every kind of datum, or on a region of it. */

#include "core/fair/fair.h"
#include "core/hull/compare.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static double normal_deviate(GRand *random)
{
    const double radius = sqrt(-2 * log(1 - g_rand_double(random)));
    return radius * cos(2 * G_PI * g_rand_double(random));
}

/* Of a body of revolution about the line y = 0, z = 3. */
static double radius_at(double x)
{
    return 3 - 0.01 * pow(x - 10, 2);
}

typedef struct {
    double error, roughness; /* the rms of the errors, and of their second differences */
} Misses;

static Misses misses_of(const double *errors, size_t n)
{
    double squares[2] = {0, 0};
    for (size_t k = 1; k + 1 < n; k++) {
        squares[0] += errors[k] * errors[k];
        squares[1] += pow(errors[k - 1] - 2 * errors[k] + errors[k + 1], 2);
    }
    return (Misses){sqrt(squares[0] / (double)(n - 2)), sqrt(squares[1] / (double)(n - 2))};
}

static void assert_fairer(Misses after, Misses before)
{
    ck_assert_double_lt(after.error, before.error);
    ck_assert_double_lt(after.roughness, 0.7 * before.roughness);
}

static Misses off_body(const BtHull *hull)
{
    g_autoptr(BtSurface) surface = test_surface(hull);
    double errors[41];
    for (int k = 0; k <= 40; k++)
        errors[k] = hypot(bt_surface_half_breadth(surface, k / 2.0, 1.5), 1.5) - radius_at(k / 2.0);
    return misses_of(errors, 41);
}

/* Each section is a perfect arc, so only the lines along the ship can show that it is the wrong
 * size. No point is on such a line. */
START_TEST(sections_are_faired_along_the_ship)
{
    for (guint32 seed = 1; seed <= 3; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(BtHull) hull = bt_hull_new();
        for (int i = 0; i <= 40; i++) {
            const BtId station = bt_hull_add_station(hull, &(BtStation){.x = i / 2.0}, NULL);
            const double radius = radius_at(i / 2.0) + 0.003 * normal_deviate(random);
            for (int k = 0; k <= 10; k++)
                bt_hull_add_offset(
                    hull, station, BT_NO_ID,
                    (BtYZ){radius * sin(k * G_PI / 20), 3 - radius * cos(k * G_PI / 20)}, NULL);
        }
        const Misses before = off_body(hull);
        ck_assert(bt_fair(hull, &(BtFairOptions){0.01}, NULL, NULL));
        assert_fairer(off_body(hull), before);
    }
}
END_TEST

/* The stem is the line x = 17 + z. */
static double raked(double x, double z)
{
    const double u = x / (17 + z);
    return (1 + 0.3 * z) * (1 - u * u);
}

static Misses off_stem(const BtHull *hull)
{
    size_t n;
    const BtProfilePoint *points = bt_hull_profile(hull, &n);
    g_autofree double *errors = g_new(double, n);
    for (size_t k = 0; k < n; k++)
        errors[k] = points[k].at.x - 17 - points[k].at.z;
    return misses_of(errors, n);
}

START_TEST(the_profile_is_faired_within_the_tolerance)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(BtHull) hull = test_hull(raked, 20, 21, 3, 7);
    test_roughen(hull, 0.004, 2);
    for (int k = 0; k <= 20; k++) {
        const BtXZ at = {17 + 0.15 * k + (k % 20 ? 0.006 * normal_deviate(random) : 0), 0.15 * k};
        ck_assert(bt_hull_add_profile_point(
            hull, &(BtProfilePoint){BT_NO_ID, k + 1, at, at, at, k == 7 ? BT_MARK_LOCKED : 0},
            NULL));
    }
    const Misses before = off_stem(hull);
    ck_assert(bt_fair(hull, &(BtFairOptions){0.012}, NULL, NULL));
    assert_fairer(off_stem(hull), before);
    size_t n;
    const BtProfilePoint *points = bt_hull_profile(hull, &n);
    for (size_t k = 0; k < n; k++)
        ck_assert_double_le(
            hypot(points[k].at.x - points[k].datum.x, points[k].at.z - points[k].datum.z),
            k == 7 ? 0 : 0.012 + 1e-12);
}
END_TEST

START_TEST(a_region_is_faired_and_blends_into_the_rest)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 41, 6.25, 11);
    const BtRegion region = {{20, 45}, {1, 5}};
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int k = 0; k < 11 * 7; k++) {
        const int row = k / 11;
        const double x = 20 + 2.5 * (k % 11), z = 0.625 * (2 + row);
        test_mistype(hull, x, z, test_wigley(x, z) + 0.005 * normal_deviate(random));
    }
    test_mistype(hull, 70, 2.5, test_wigley(70, 2.5) + 0.01);
    ck_assert(bt_fair(hull, &(BtFairOptions){0.03, .region = &region}, NULL, NULL));
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const double x = bt_hull_station(hull, i)->x;
        for (const BtPoint *p = bt_hull_points(hull, i, &n), *end = p + n; p < end; p++)
            if (bt_region_holds(&region, x, p->at.z))
                ck_assert_double_eq_tol(p->at.y, test_wigley(x, p->at.z), 0.004);
            else
                ck_assert_double_eq(p->at.y, p->datum.y);
    }
}
END_TEST

START_TEST(a_second_fairing_keeps_the_first_tolerance)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    test_roughen(hull, 0.006, 1);
    ck_assert(bt_fair(hull, &(BtFairOptions){0.1}, NULL, NULL));
    g_autoptr(BtHull) again = bt_hull_copy(hull);
    BtFairSummary summary;
    ck_assert(bt_fair(again, NULL, &summary, NULL));
    ck_assert(summary.tolerance == 0.1 && bt_hull_equal(again, hull));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("surface",
                         (const TTest *[]){sections_are_faired_along_the_ship,
                                           the_profile_is_faired_within_the_tolerance,
                                           a_region_is_faired_and_blends_into_the_rest,
                                           a_second_fairing_keeps_the_first_tolerance, NULL});
}
