/* Shaping by hand: pulling handles and lines, and adding points to them. */
#include "core/edit/edit.h"
#include "core/edit/pull.h"
#include "core/hull/compare.h"
#include "core/lines/shape.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static BtGrip grip_on_cell(const BtHull *hull, double x, double z)
{
    BtHandleState state;
    ck_assert(bt_handle_find(hull, (BtHandle){test_cell(hull, x, z)->id}, &state));
    return bt_grip_on_handle(&state);
}

/* At the point of a line that is nearest to a place. */
static BtGrip grip_near(const BtHull *hull, const BtSurface *surface, BtGrip line, BtXYZ near,
                        BtAxis axis)
{
    g_autoptr(GArray) traces = bt_grip_traces(&line, surface);
    BtGrip best = {.at = {INFINITY}};
    for (size_t t = 0; t < traces->len; t++) {
        const BtTrace *trace = &g_array_index(traces, BtTrace, t);
        for (size_t k = 0; k + 1 < trace->n; k++)
            if (bt_xyz_distance(trace->points[k], near) < bt_xyz_distance(best.at, near))
                best = bt_grip_on_trace(hull, surface, trace, k, 0, axis);
    }
    return best;
}

/* The hull once the pull has settled, as when the button is released. */
static BtHull *pulled(const BtHull *hull, const BtSurface *surface, BtGrip grip, BtXYZ by)
{
    g_autoptr(BtPull) pull = bt_pull_new(hull, surface, &grip, NULL, NULL);
    ck_assert_ptr_nonnull(pull);
    for (int round = 0;; round++) {
        g_autoptr(BtHull) moved = bt_pull_hull(pull, by, 1e-4, NULL);
        g_autoptr(BtSurface) lofted = test_surface(moved);
        if (!bt_pull_adjust(pull, lofted) || round == 3)
            return g_steal_pointer(&moved);
    }
}

static double moved_by(const BtHull *now, const BtHull *old, double x, double z)
{
    return test_cell(now, x, z)->at.y - test_cell(old, x, z)->at.y;
}

START_TEST(neighbours_follow_by_less_and_locked_ones_stay)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    bt_hull_mark_point(hull, test_cell(hull, 60, 2.5)->id, BT_MARK_LOCKED, true, NULL);
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtGrip grip = grip_on_cell(hull, 50, 2.5), locked = grip_on_cell(hull, 60, 2.5);
    ck_assert_ptr_null(bt_pull_new(hull, surface, &locked, NULL, NULL));
    g_autoptr(BtPull) pull = bt_pull_new(hull, surface, &grip, NULL, NULL);
    ck_assert_int_eq(bt_pull_followers(pull)->len, 1);
    bt_pull_set_reach(pull, 0.2);
    g_autoptr(BtHull) now = bt_pull_hull(pull, (BtXYZ){3, 0.1, 1}, 1e-9, NULL);
    ck_assert_double_eq_tol(moved_by(now, hull, 50, 2.5), 0.1, 1e-8);
    /* Half of the reach away, the share is (1 - 1/4)^3. */
    ck_assert_double_eq_tol(moved_by(now, hull, 40, 2.5), 0.1 * 27 / 64, 1e-8);
    ck_assert(moved_by(now, hull, 50, 3.75) > 0 && moved_by(now, hull, 50, 3.75) < 0.05);
    ck_assert(moved_by(now, hull, 60, 2.5) == 0 && moved_by(now, hull, 30, 2.5) == 0);
}
END_TEST

START_TEST(a_group_moves_together_and_each_point_once)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtGrip grip = grip_on_cell(hull, 50, 2.5);
    const BtHandle other = {test_cell(hull, 20, 5)->id};
    g_autoptr(GArray) group = g_array_new(false, false, sizeof(BtHandle));
    g_array_append_vals(group, (BtHandle[]){other, grip.handle, other}, 3);
    g_autoptr(BtPull) pull = bt_pull_new(hull, surface, &grip, group, NULL);
    ck_assert_int_eq(bt_pull_followers(pull)->len, 2);
    g_autoptr(BtHull) now = bt_pull_hull(pull, (BtXYZ){0, -0.25, 0}, 1e-4, NULL);
    ck_assert_double_eq_tol(moved_by(now, hull, 20, 5), -0.25, 1e-8);
    ck_assert_double_eq_tol(moved_by(now, hull, 50, 2.5), -0.25, 1e-8);
}
END_TEST

START_TEST(a_line_with_no_points_goes_where_it_is_pulled)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtGrip lines[] = {{BT_GRIP_BUTTOCK, .at = {0, 2.5}},
                            {BT_GRIP_DIAGONAL, .at = {0, 0, 6}, .direction = {0.6, -0.8}},
                            {BT_GRIP_WATERLINE, .at = {0, 0, 3}},
                            {BT_GRIP_STATION, .at = {30}}};
    for (size_t k = 0; k < G_N_ELEMENTS(lines); k++) {
        const BtGrip grip =
            grip_near(hull, surface, lines[k], (BtXYZ){34, 2.5, 2}, k == 0 ? BT_AXIS_Z : BT_AXIS_Y);
        const BtXYZ by = {0, 0.2 * grip.direction.y, 0.2 * grip.direction.z};
        g_autoptr(BtHull) now = pulled(hull, surface, grip, by);
        g_autoptr(BtSurface) lofted = test_surface(now);
        ck_assert_double_eq_tol(bt_surface_half_breadth(lofted, grip.at.x, grip.at.z + by.z),
                                grip.at.y + by.y, 0.004);
        ck_assert(moved_by(now, hull, 70, 2.5) == 0 &&
                  bt_hull_n_points(now) == bt_hull_n_points(hull));
    }
}
END_TEST

START_TEST(a_guessed_stem_is_pulled_and_the_stern_stays)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    size_t n;
    while (bt_hull_profile(hull, &n), n > 0)
        bt_hull_remove(hull, bt_hull_profile(hull, &n)->id);
    for (size_t k = 0; k < 2 * bt_hull_n_waterlines(hull); k++)
        bt_hull_enter_ending(hull, bt_hull_line(hull, k / 2)->id, k % 2, NAN, NULL);
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtBounds b = bt_surface_bounds(surface);
    const double length = b.x_max - b.x_min, z = 0.2 * b.z_min + 0.8 * b.z_max;
    double before[2], after[2];
    bt_shape_endings(surface, z, before);
    const BtGrip grip = grip_near(hull, surface, (BtGrip){BT_GRIP_PROFILE},
                                  (BtXYZ){before[BT_FORE], 0, z}, BT_AXIS_Z);
    ck_assert_int_eq(grip.kind, BT_GRIP_PROFILE);
    g_autoptr(BtHull) now = pulled(hull, surface, grip, (BtXYZ){0.004 * length});
    g_autoptr(BtSurface) lofted = test_surface(now);
    bt_shape_endings(lofted, grip.at.z, after);
    ck_assert_double_eq_tol(after[BT_FORE], grip.at.x + 0.004 * length, 2e-4 * length);
    const double low = 0.7 * b.z_min + 0.3 * b.z_max;
    bt_shape_endings(surface, low, before);
    bt_shape_endings(lofted, low, after);
    ck_assert_double_eq_tol(after[BT_AFT], before[BT_AFT], 1e-3 * length);
}
END_TEST

START_TEST(a_level_deck_edge_becomes_a_sheer)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtGrip grip =
        grip_near(hull, surface, (BtGrip){BT_GRIP_DECK_EDGE}, (BtXYZ){82, 7, 9}, BT_AXIS_Z);
    ck_assert_int_eq(grip.kind, BT_GRIP_DECK_EDGE);
    g_autoptr(BtHull) now = pulled(hull, surface, grip, (BtXYZ){0, 0, 0.5});
    g_autoptr(BtSurface) lofted = test_surface(now);
    g_autoptr(BtSection) section = bt_section_new(lofted, grip.at.x);
    double z[2];
    bt_section_heights(section, z);
    ck_assert_double_eq_tol(z[1], 9.5, 0.01);
    ck_assert_double_eq_tol(test_hydrostatics(now, 6).value[BT_HYDRO_VOLUME] /
                                test_hydrostatics(hull, 6).value[BT_HYDRO_VOLUME],
                            1, 1e-3);
}
END_TEST

START_TEST(a_flat_bottom_gets_a_keel)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtGrip grip =
        grip_near(hull, surface, (BtGrip){BT_GRIP_LEVEL_KEEL}, (BtXYZ){52, 6, 0}, BT_AXIS_Z);
    ck_assert_int_eq(grip.kind, BT_GRIP_LEVEL_KEEL);
    g_autoptr(BtHull) now = pulled(hull, surface, grip, (BtXYZ){0, 0, -0.2});
    g_autoptr(BtSurface) lofted = test_surface(now);
    g_autoptr(BtSection) section = bt_section_new(lofted, grip.at.x);
    double z[2];
    bt_section_heights(section, z);
    ck_assert_double_eq_tol(z[0], -0.2, 0.01);
}
END_TEST

START_TEST(an_added_point_is_on_the_hull_and_can_be_removed)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtGrip lines[] = {{BT_GRIP_STATION, .at = {30}},
                            {BT_GRIP_DIAGONAL, .at = {0, 0, 6}, .direction = {0.6, -0.8}},
                            {BT_GRIP_BUTTOCK, .at = {0, 2.5}},
                            {BT_GRIP_WATERLINE, .at = {0, 0, 2.5}}};
    for (size_t k = 0; k < G_N_ELEMENTS(lines); k++) {
        g_autoptr(BtHull) now = bt_hull_copy(hull);
        BtGrip grip = grip_near(hull, surface, lines[k], (BtXYZ){34, 2.5, 2}, k == 2);
        grip.line = k == 3 ? test_cell(hull, 30, 2.5)->line : BT_NO_ID;
        const BtHandle added = {bt_hull_add_point_at(now, surface, &grip, NULL)};
        BtHandleState s;
        ck_assert(bt_handle_find(now, added, &s) && !bt_handle_find(hull, added, NULL));
        ck_assert_double_eq_tol(s.at.y, test_wigley(s.at.x, s.at.z), 1e-3);
        ck_assert_double_eq_tol(s.at.x, k == 3 ? grip.at.x : 30, 1e-3);
        bt_handle_mark(now, added, BT_MARK_LOCKED, true, NULL);
        ck_assert(!bt_handle_remove(now, added, NULL));
        bt_handle_mark(now, added, BT_MARK_LOCKED, false, NULL);
        ck_assert(bt_handle_remove(now, added, NULL) && !bt_handle_find(now, added, NULL));
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "pull", (const TTest *[]){neighbours_follow_by_less_and_locked_ones_stay,
                                  a_group_moves_together_and_each_point_once,
                                  a_line_with_no_points_goes_where_it_is_pulled,
                                  a_guessed_stem_is_pulled_and_the_stern_stays,
                                  a_level_deck_edge_becomes_a_sheer, a_flat_bottom_gets_a_keel,
                                  an_added_point_is_on_the_hull_and_can_be_removed, NULL});
}
