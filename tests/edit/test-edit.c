#include "core/edit/edit.h"
#include "core/hull/compare.h"
#include "core/lines/shape.h"
#include "samples/samples.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

START_TEST(typing_keeps_the_original)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    const BtPoint old = *test_cell(hull, 50, 4);
    ck_assert(bt_hull_enter(hull, old.station, (BtTrack){old.line}, 7.5, NULL));
    ck_assert_double_eq(test_cell(hull, 50, 4)->at.y, 7.5);
    ck_assert_double_eq(test_cell(hull, 50, 4)->datum.y, 7.5);
    ck_assert_double_eq(test_cell(hull, 50, 4)->original.y, 8);
    ck_assert(bt_hull_restore_point(hull, old.id, NULL));
    g_autoptr(BtHull) fresh = test_ship_hull();
    ck_assert(bt_hull_equal(hull, fresh));
}
END_TEST

START_TEST(a_refused_edit_changes_nothing)
{
    g_autoptr(BtHull) hull = test_ship_hull();
    g_autoptr(BtHull) before = bt_hull_copy(hull);
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtPoint p = *test_cell(hull, 50, 4);
    GError *errors[7] = {NULL};
    ck_assert(!bt_hull_enter(hull, p.station, (BtTrack){p.line}, -1, &errors[0]));
    ck_assert(!bt_hull_enter(hull, p.station, (BtTrack){p.line}, INFINITY, &errors[1]));
    ck_assert(!bt_hull_insert_station(hull, surface, &(BtStation){.x = 45}, &errors[2]));
    ck_assert(!bt_hull_insert_line(hull, surface, &(BtLine){.level = 4}, &errors[3]));
    ck_assert(!bt_hull_slide(hull, surface, p.station, 55, &errors[4]));
    ck_assert(!bt_track_set_ends(hull, (BtTrack){p.line}, (BtEnds){{BT_END_PERIODIC}}, &errors[5]));
    ck_assert(!bt_hull_insert_station(hull, surface, &(BtStation){.x = 500}, &errors[6]));
    for (size_t k = 0; k < G_N_ELEMENTS(errors); k++) {
        ck_assert_ptr_nonnull(errors[k]);
        g_error_free(errors[k]);
    }
    ck_assert(bt_hull_equal(hull, before));
}
END_TEST

START_TEST(new_and_moved_lines_come_from_the_surface)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 21, 6.25, 11);
    g_autoptr(BtSurface) surface = test_surface(hull);
    ck_assert(bt_hull_insert_station(hull, surface, &(BtStation){.x = 12.3}, NULL));
    ck_assert(bt_hull_insert_line(hull, surface, &(BtLine){.level = 1}, NULL));
    ck_assert(bt_hull_slide(hull, surface, test_cell(hull, 80, 1)->station, 82, NULL));
    ck_assert_double_eq_tol(test_cell(hull, 12.3, 1)->at.y, test_wigley(12.3, 1), 1e-4);
    ck_assert_double_eq_tol(test_cell(hull, 82, 2.5)->at.y, test_wigley(82, 2.5), 1e-4);
    size_t j;
    ck_assert(bt_hull_find_line(
        hull,
        bt_hull_insert_line(hull, surface, &(BtLine){.kind = BT_LINE_BUTTOCK, .level = 2}, NULL),
        &j));
    ck_assert_double_eq_tol(bt_hull_cell(hull, 11, j)->at.z, 6.25 * (1 - sqrt(0.6)), 1e-4);
}
END_TEST

START_TEST(adding_any_line_keeps_the_shape)
{
    const char *const names[] = {"cargo", "yacht", "chine-boat"};
    for (size_t s = 0; s < G_N_ELEMENTS(names); s++)
        for (BtLineKind kind = BT_LINE_WATERLINE; kind <= BT_LINE_OTHER; kind++) {
            g_autoptr(BtHull) hull = test_sample(names[s]);
            g_autoptr(BtSurface) surface = test_surface(hull);
            const double draft = bt_hull_particulars(hull)->design_draft,
                         volume = test_hydrostatics(hull, draft).value[BT_HYDRO_VOLUME];
            double level = 0.45;
            if (kind == BT_LINE_WATERLINE)
                level = 0.61 * draft;
            else if (kind == BT_LINE_BUTTOCK)
                level = 0.43 * bt_surface_bounds(surface).y_max;
            const bool has_one = (kind == BT_LINE_KEEL || kind == BT_LINE_SHEER) && s > 0;
            g_autoptr(GError) error = NULL;
            if (!has_one)
                bt_hull_insert_line(hull, surface,
                                    &(BtLine){.name = "New", .kind = kind, .level = level}, &error);
            assert_no_error(error);
            g_autoptr(BtSurface) now = test_surface(hull);
            ck_assert(bt_shape(hull, now).features[BT_FEATURE_BOW_BULB].present == (s == 0));
            const double after = test_hydrostatics(hull, draft).value[BT_HYDRO_VOLUME];
            ck_assert_msg(fabs(after / volume - 1) < 2e-3, "%s, kind %d: %g", names[s], kind,
                          after / volume);
        }
}
END_TEST

START_TEST(a_straight_run_is_straight_and_locked)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 21, 6.25, 11);
    const BtPoint first = *test_cell(hull, 70, 5), last = *test_cell(hull, 90, 5);
    ck_assert(bt_hull_straighten(hull, (BtTrack){first.line}, first.id, last.id, NULL));
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (int x = 70; x <= 90; x++)
        ck_assert_double_eq_tol(bt_surface_half_breadth(surface, x, 5),
                                first.at.y + (last.at.y - first.at.y) * (x - 70) / 20, 1e-6);
    ck_assert(test_cell(hull, 80, 5)->marks & BT_MARK_LOCKED);
    const BtPoint low = *test_cell(hull, 30, 1.25), high = *test_cell(hull, 30, 3.75);
    ck_assert(bt_hull_straighten(hull, (BtTrack){low.station}, low.id, high.id, NULL));
    g_autoptr(BtSurface) again = test_surface(hull);
    for (int k = 0; k <= 10; k++)
        ck_assert_double_eq_tol(bt_surface_half_breadth(again, 30, 1.25 + 0.25 * k),
                                low.at.y + (high.at.y - low.at.y) * k / 10, 1e-6);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("edit", (const TTest *[]){typing_keeps_the_original,
                                                   a_refused_edit_changes_nothing,
                                                   new_and_moved_lines_come_from_the_surface,
                                                   adding_any_line_keeps_the_shape,
                                                   a_straight_run_is_straight_and_locked, NULL});
}
