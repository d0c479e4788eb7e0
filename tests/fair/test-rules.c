/* Fairing holds to convex, straight and developable rules, or says why it cannot. */

#include "core/edit/edit.h"
#include "core/fair/fair.h"
#include "core/hull/compare.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

#include <string.h>

static void add_rules(BtHull *hull, BtRuleKind kind, const char *where)
{
    g_autoptr(GError) error = NULL;
    bt_hull_add_rules(hull, kind, where, BT_UNIT_M, &error);
    assert_no_error(error);
}

/* Returns the result of the last rule. */
static BtRuleResult fair(BtHull *hull, double tolerance)
{
    g_autoptr(GArray) results = g_array_new(false, false, sizeof(BtRuleResult));
    g_autoptr(GError) error = NULL;
    bt_fair(hull, &(BtFairOptions){tolerance, .rules = results}, NULL, &error);
    assert_no_error(error);
    return g_array_index(results, BtRuleResult, results->len - 1);
}

/* Straight flared sides that taper forward, with a smooth hollow 20 mm deep at x = 10, z = 2. */
static double hollowed(double x, double z)
{
    return 3 - 0.05 * x + 0.3 * z - 0.02 * exp(-pow((x - 10) / 3, 2) - pow((z - 2) / 1.5, 2));
}

/* How far the surface at x = 10, z = 2 is inside the chord from x = 4 to 16. */
static double hollow_of(const BtHull *hull)
{
    g_autoptr(BtSurface) surface = test_surface(hull);
    return (bt_surface_half_breadth(surface, 4, 2) + bt_surface_half_breadth(surface, 16, 2)) / 2 -
           bt_surface_half_breadth(surface, 10, 2);
}

START_TEST(each_kind_of_rule_takes_out_a_hollow_that_fairing_leaves)
{
    static const struct {
        BtRuleKind kind;
        const char *where;
    } CASES[] = {{BT_RULE_CONVEX, "z=2"},
                 {BT_RULE_STRAIGHT, "z=2,x=3:17"},
                 {BT_RULE_CONVEX, "all"},
                 {BT_RULE_STRAIGHT, "x=1:19"}};
    g_autoptr(BtHull) given = test_hull(hollowed, 20, 21, 4, 9);
    g_autoptr(BtHull) plain = bt_hull_copy(given);
    ck_assert(bt_fair(plain, &(BtFairOptions){0.02}, NULL, NULL));
    ck_assert_double_gt(hollow_of(plain), 0.01);
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(BtHull) hull = bt_hull_copy(given);
        add_rules(hull, CASES[k].kind, CASES[k].where);
        const BtRuleResult result = fair(hull, 0.02);
        ck_assert_msg(result.held, "%s: %s", CASES[k].where, result.reason);
        ck_assert_double_lt(hollow_of(hull), 0.001);
        double largest;
        test_rms_gap(hull, given, &largest);
        ck_assert_double_le(largest, 0.02 + 1e-12);
    }
}
END_TEST

START_TEST(a_rule_that_cannot_hold_names_a_tolerance_that_does)
{
    g_autoptr(BtHull) hull = test_hull(hollowed, 20, 21, 4, 9);
    add_rules(hull, BT_RULE_STRAIGHT, "z=2");
    const BtRuleResult result = fair(hull, 0.002);
    ck_assert(!result.held && strstr(result.reason, "needs a tolerance"));
    assert_close(result.departure, 0.02, 0.15);
    /* The best straight line is half the hollow's depth from the offsets. */
    ck_assert(result.tolerance >= 0.009 && result.tolerance <= 0.016);
    ck_assert(fair(hull, result.tolerance).held);
}
END_TEST

START_TEST(locks_are_kept_against_a_rule)
{
    g_autoptr(BtHull) hull = test_hull(hollowed, 20, 21, 4, 9);
    for (int x = 0; x <= 20; x += 10)
        ck_assert(bt_hull_mark_point(hull, test_cell(hull, x, 2)->id, BT_MARK_LOCKED, true, NULL));
    add_rules(hull, BT_RULE_CONVEX, "z=2");
    const BtRuleResult result = fair(hull, 0.1);
    ck_assert(!result.held && isinf(result.tolerance) && strstr(result.reason, "locks"));
    ck_assert_double_eq(test_cell(hull, 10, 2)->at.y, hollowed(10, 2));
}
END_TEST

/* A cylinder whose rulings rise at a slant, with a dome 15 mm high on it. */
static double domed(double x, double z)
{
    return 3 + 0.3 * z - 0.01 * pow(x - 10 - z, 2) +
           0.015 * exp(-pow((x - 10) / 4, 2) - pow((z - 2) / 1.5, 2));
}

START_TEST(a_developable_region_loses_its_double_curvature)
{
    g_autoptr(BtHull) hull = test_hull(domed, 20, 21, 4, 9);
    add_rules(hull, BT_RULE_DEVELOPABLE, "x=2:18");
    const BtRuleResult result = fair(hull, 0.03);
    ck_assert_msg(result.held, "%s", result.reason);
    g_autoptr(BtSurface) surface = test_surface(hull);
    double y[3][3];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            y[i][j] = bt_surface_half_breadth(surface, 9 + i, 1 + j);
    const double xx = y[0][1] - 2 * y[1][1] + y[2][1], zz = y[1][0] - 2 * y[1][1] + y[1][2],
                 xz = (y[2][2] - y[2][0] - y[0][2] + y[0][0]) / 4;
    /* With the dome it is 2.7e-4. */
    ck_assert_double_lt(fabs(xx * zz - xz * xz), 3e-5);
}
END_TEST

/* A cylinder again, for the side of a boat 8 m long between z = 0.2 and 1.2. */
static double slanted(double x, double z)
{
    return 1 + 0.2 * z - 0.03 * pow(x - 3 - 1.2 * z, 2);
}

static BtHull *chine_boat(HalfBreadthFunc *side)
{
    BtHull *hull = bt_hull_new();
    const BtId chine =
        bt_hull_add_line(hull, &(BtLine){.name = "Chine", .kind = BT_LINE_CHINE}, NULL);
    const BtId sheer =
        bt_hull_add_line(hull, &(BtLine){.name = "Sheer", .kind = BT_LINE_SHEER}, NULL);
    for (int i = 0; i <= 16; i++) {
        const BtId station = bt_hull_add_station(hull, &(BtStation){.x = i / 2.0}, NULL);
        ck_assert(bt_hull_add_offset(hull, station, chine, (BtYZ){side(i / 2.0, 0.2), 0.2}, NULL));
        ck_assert(bt_hull_add_offset(hull, station, sheer, (BtYZ){side(i / 2.0, 1.2), 1.2}, NULL));
    }
    add_rules(hull, BT_RULE_DEVELOPABLE, "panels");
    return hull;
}

START_TEST(a_panel_takes_the_shape_of_the_cylinder_through_its_edges)
{
    g_autoptr(BtHull) hull = chine_boat(slanted);
    ck_assert(fair(hull, 1e-4).held);
    g_autoptr(BtSurface) surface = test_surface(hull);
    /* Straight sections would be 10.8 mm inside it. */
    for (int k = 0; k <= 64; k++)
        for (int level = 3; level < 12; level += 2)
            ck_assert_double_eq_tol(bt_surface_half_breadth(surface, k / 8.0, level / 10.0),
                                    slanted(k / 8.0, level / 10.0), 5e-4);
    g_autoptr(BtHull) again = bt_hull_copy(hull);
    fair(again, 0);
    ck_assert(bt_hull_equal(again, hull));
    size_t n;
    ck_assert(bt_hull_remove(hull, bt_hull_rules(hull, &n)->id) && bt_fair(hull, NULL, NULL, NULL));
    ck_assert_uint_eq(bt_hull_n_points(hull), 34);
}
END_TEST

START_TEST(an_offset_within_a_panel_keeps_to_the_tolerance)
{
    g_autoptr(BtHull) hull = chine_boat(slanted);
    const BtId line =
        bt_hull_add_line(hull, &(BtLine){.kind = BT_LINE_WATERLINE, .level = 0.7}, NULL);
    for (size_t i = 0; i <= 16; i++) {
        const BtStation *station = bt_hull_station(hull, i);
        ck_assert(bt_hull_add_offset(
            hull, station->id, line,
            (BtYZ){(slanted(station->x, 0.2) + slanted(station->x, 1.2)) / 2}, NULL));
    }
    const BtRuleResult result = fair(hull, 0.002);
    ck_assert(!result.held && bt_hull_n_points(hull) == 51);
    ck_assert(result.tolerance > 0.0108 && result.tolerance < 0.016);
    ck_assert(fair(hull, result.tolerance).held);
    ck_assert_double_eq_tol(test_cell(hull, 4, 0.7)->at.y - (test_cell(hull, 4, 0.7)->datum.y),
                            0.0108, 3e-3);
}
END_TEST

START_TEST(one_point_that_cannot_comply_leaves_the_rest_of_its_panel_developable)
{
    g_autoptr(BtHull) hull = chine_boat(slanted);
    ck_assert(fair(hull, 0.001).held);
    size_t n;
    const BtPoint point = bt_hull_points(hull, 14, &n)[2];
    ck_assert(bt_hull_place_point(hull, point.id, (BtYZ){point.at.y + 0.1, point.at.z}, NULL));
    ck_assert(!fair(hull, 0.001).held);
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (int x = 1; x <= 6; x++)
        ck_assert_double_eq_tol(bt_surface_half_breadth(surface, x, 0.7), slanted(x, 0.7), 1e-3);
}
END_TEST

/* Two straight edges that are not in one plane. */
static double twisted(double x, double z)
{
    return 1 + (z - 0.2) * 0.15 * x;
}

START_TEST(edges_that_no_sheet_fits_are_reported)
{
    g_autoptr(BtHull) hull = chine_boat(twisted);
    const BtRuleResult result = fair(hull, 1e-3);
    ck_assert(!result.held && strstr(result.reason, "twist"));
    /* A twisted panel is no reason to move far from its straight sections. */
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (int x = 0; x <= 8; x++)
        ck_assert_double_eq_tol(bt_surface_half_breadth(surface, x, 0.7), twisted(x, 0.7), 0.02);
}
END_TEST

START_TEST(bad_rules_are_refused_with_their_cause)
{
    static const char *const CASES[][2] = {{"Chine", "one line cannot"},
                                           {"Chine,Chine", "two named lines"},
                                           {"Chine,Keel", "no line called 'Keel'"},
                                           {"x=5:2", "must end after"},
                                           {"x=1:two", "two"},
                                           {"", "no part"}};
    g_autoptr(BtHull) hull = chine_boat(slanted);
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(GError) error = NULL;
        ck_assert(!bt_hull_add_rules(hull, BT_RULE_DEVELOPABLE, CASES[k][0], BT_UNIT_M, &error));
        assert_error_says(error, CASES[k][1]);
    }
    size_t n;
    ck_assert(bt_hull_remove(hull, bt_hull_line(hull, 1)->id));
    bt_hull_rules(hull, &n);
    ck_assert_uint_eq(n, 0);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "rules",
        (const TTest *[]){
            each_kind_of_rule_takes_out_a_hollow_that_fairing_leaves,
            a_rule_that_cannot_hold_names_a_tolerance_that_does, locks_are_kept_against_a_rule,
            a_developable_region_loses_its_double_curvature,
            a_panel_takes_the_shape_of_the_cylinder_through_its_edges,
            an_offset_within_a_panel_keeps_to_the_tolerance,
            one_point_that_cannot_comply_leaves_the_rest_of_its_panel_developable,
            edges_that_no_sheet_fits_are_reported, bad_rules_are_refused_with_their_cause, NULL});
}
