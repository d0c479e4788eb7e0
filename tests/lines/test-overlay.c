#include "core/lines/overlay.h"
#include "core/lines/plan.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

/* The Wigley hull at twice its length, and half its beam. */
static double slender(double x, double z)
{
    return test_wigley(x / 2, z) / 2;
}

/* Asserts that every point is on the hull f, and returns how many stations there are. */
static size_t count_stations_on(const GArray *traces, HalfBreadthFunc *f, double spacing)
{
    size_t n = 0;
    for (size_t k = 0; k < traces->len; k++) {
        const BtTrace *trace = &g_array_index(traces, BtTrace, k);
        for (const BtXYZ *p = trace->points;
             trace->kind <= BT_TRACE_BUTTOCK && p < trace->points + trace->n; p++)
            ck_assert_double_eq_tol(p->y, f(p->x, p->z), 1e-5);
        if (trace->kind == BT_TRACE_STATION && trace->points[trace->n - 1].y > 0.01) {
            ck_assert_double_eq_tol(remainder(trace->points[0].x, spacing), 0, 1e-6);
            n++;
        }
    }
    return n;
}

START_TEST(it_is_cut_by_the_planes_of_the_hull_under_it)
{
    g_autoptr(BtHull) other = test_hull(test_wigley, 100, 11, 6.25, 6);
    g_autoptr(BtHull) own = test_hull(slender, 200, 9, 6.25, 5);
    g_autoptr(BtSurface) other_surface = test_surface(other);
    g_autoptr(BtSurface) own_surface = test_surface(own);
    g_autoptr(GArray) under = bt_lines_plan(own, own_surface);
    const BtBounds bounds = bt_surface_bounds(own_surface);

    g_autoptr(BtOverlay) plain = bt_overlay_new(other, other_surface, false);
    ck_assert_uint_eq(count_stations_on(bt_overlay_lines(plain, under, bounds), test_wigley, 25),
                      3);
    g_autoptr(BtOverlay) stretched = bt_overlay_new(other, other_surface, true);
    ck_assert_uint_eq(count_stations_on(bt_overlay_lines(stretched, under, bounds), slender, 25),
                      7);

    g_autoptr(GArray) others = bt_lines_plan(other, other_surface);
    ck_assert_uint_eq(count_stations_on(bt_overlay_lines(plain, others, bounds), test_wigley, 10),
                      9);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("overlay",
                         (const TTest *[]){it_is_cut_by_the_planes_of_the_hull_under_it, NULL});
}
