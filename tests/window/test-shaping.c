/* Shaping in the real window: lines with no points, the reach, groups, locks and keys. */
#include "core/hull/compare.h"
#include "core/start/start.h"
#include "tests/support/hulls.h"
#include "tests/window/driver.h"

static void open_hull(Driver *d, const BtHull *hull)
{
    const char *path = scratch_path(d->scratch, "hull.batten");
    bt_project_free(bt_project_create(path, hull, NULL));
    open_window(d, path);
}

/* Moves the pointer to a place, and returns how many pixels a metre is in that view. */
static BtSpot point_at_place(BtViewKind view, BtXYZ at)
{
    GtkWidget *area = find(bt_view_title(view));
    const BtProjection *p =
        bt_lines_view_projection(BT_LINES_VIEW(gtk_widget_get_ancestor(area, BT_TYPE_LINES_VIEW)));
    point_at(area, bt_project(p, at));
    return p->scale;
}

static void drag_by(int across, int down)
{
    xdotool("mousedown 1 mousemove_relative -- %d %d sleep 0.05 mouseup 1", across, down);
}

static const BtSnapshot *shown(const Driver *d)
{
    return bt_document_snapshot(bt_window_document(d->window));
}

static void assert_one_step(const Driver *d, const char *label)
{
    until(g_str_equal(undo_label(d), label));
    keys("ctrl+z");
    ck_assert_str_eq(undo_label(d), "");
}

START_TEST(lines_with_no_points_are_dragged)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    open_hull(&d, hull);
    keys("ctrl+5 ctrl+7");
    /* The buttock at 2 m passes x = 35 where 1 - (1 - z / 6.25)^2 = 2 / 4.55. */
    const double z = 6.25 * (1 - sqrt(1 - 2 / 4.55));
    const BtSpot metre = point_at_place(BT_VIEW_PROFILE, (BtXYZ){35, 2, z});
    until(says("Pointer", "Buttock"));
    drag_by(0, -20);
    until(*undo_label(&d));
    ck_assert_double_eq_tol(bt_surface_half_breadth(shown(&d)->surface, 35, z + 20 / metre.y), 2,
                            0.01);
    assert_one_step(&d, "Drag Line");
    point_at_place(BT_VIEW_PROFILE, (BtXYZ){35, 2, z});
    xdotool("click --repeat 2 --delay 20 1");
    until(bt_hull_n_lines(shown(&d)->hull) == 7);
    keys("Delete");
    ck_assert_str_eq(undo_label(&d), "Remove Points");
    keys("ctrl+z ctrl+z ctrl+6 d");

    const BtTrace *diagonal =
        &g_array_index(bt_document_diagonals(bt_window_document(d.window)), BtTrace, 0);
    const BtXYZ at = diagonal->points[diagonal->n / 3];
    const double length = hypot(at.y, at.z - diagonal->level),
                 down = (diagonal->level - at.z) / length;
    const double out = 10 / point_at_place(BT_VIEW_PLAN, (BtXYZ){at.x, -length}).y;
    until(says("Pointer", "Diagonal"));
    drag_by(0, 10);
    until(*undo_label(&d));
    ck_assert_double_eq_tol(bt_surface_half_breadth(shown(&d)->surface, at.x, at.z - out * down),
                            at.y * (1 + out / length), 0.01);
    assert_one_step(&d, "Drag Line");
}
END_TEST

START_TEST(the_wheel_widens_a_drag_and_a_box_holds_a_group)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    open_hull(&d, hull);
    keys("ctrl+6 ctrl+7");
    const double metre = point_at_place(BT_VIEW_PLAN, (BtXYZ){50, test_wigley(50, 1.25)}).y;
    xdotool(
        "mousedown 1 mousemove_relative 0 -10 sleep 0.05 click --repeat 8 --delay 5 4 mouseup 1");
    until(*undo_label(&d));
    const double share =
        pow(1 - pow(0.1 / bt_document_reach(bt_window_document(d.window), BT_REACH_POINT), 2), 3);
    ck_assert_double_gt(share, 0.2);
    ck_assert_double_eq_tol(stored(&d, 40, 1.25), test_wigley(40, 1.25) + share * 10 / metre, 1e-3);
    assert_one_step(&d, "Drag Offsets");

    bt_document_set_reach(bt_window_document(d.window), BT_REACH_POINT, 0);
    const BtSpot scale = point_at_place(BT_VIEW_PLAN, (BtXYZ){35, 2.2});
    xdotool("keydown ctrl");
    drag_by((int)(30 * scale.x), (int)(1.2 * scale.y));
    xdotool("keyup ctrl");
    until(bt_document_range(bt_window_document(d.window))->len == 3);
    point_at_place(BT_VIEW_PLAN, (BtXYZ){50, test_wigley(50, 1.25)});
    drag_by(0, 10);
    until(*undo_label(&d));
    for (int x = 30; x <= 60; x += 10)
        ck_assert_double_eq_tol(stored(&d, x, 1.25), test_wigley(x, 1.25) - (x > 30) * 10 / metre,
                                1e-3);
    keys("shift+F5");
    until(!bt_document_is_previewing(bt_window_document(d.window)) &&
          g_str_equal(undo_label(&d), "Fair"));
    ck_assert_double_eq(stored(&d, 30, 1.25), test_cell(hull, 30, 1.25)->at.y);
    keys("ctrl+l");
    g_autoptr(BtHull) locked = stored_hull(&d);
    ck_assert(test_cell(locked, 40, 1.25)->marks & test_cell(locked, 60, 1.25)->marks &
              BT_MARK_LOCKED);
}
END_TEST

START_TEST(keys_move_an_ending_and_leave_a_locked_cell)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 11, 6.25, 6);
    open_hull(&d, hull);
    click_cell(&d, 50, 2.5);
    keys("ctrl+l 7 Return Up Delete alt+Up");
    ck_assert_double_eq(stored(&d, 50, 2.5), test_cell(hull, 50, 2.5)->at.y);
    assert_one_step(&d, "Lock");
    keys("ctrl+Down Up alt+Up alt+Up");
    g_autoptr(BtHull) nudged = stored_hull(&d);
    const BtLine *line = bt_hull_find_line(nudged, test_cell(nudged, 50, 2.5)->line, NULL);
    ck_assert_double_eq_tol(line->endings[BT_AFT].x, 0.02, 1e-4);
    ck_assert_double_eq(test_rms_gap(hull, nudged, NULL), 0);
}
END_TEST

START_TEST(a_chine_is_picked_before_a_bottom_at_its_height)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = bt_hull_new();
    const BtId lines[] = {
        bt_hull_add_line(hull, &(BtLine){BT_NO_ID, "Bottom", BT_LINE_KEEL}, NULL),
        bt_hull_add_line(hull, &(BtLine){BT_NO_ID, "Chine", BT_LINE_CHINE}, NULL),
        bt_hull_add_line(hull, &(BtLine){BT_NO_ID, "Sheer", BT_LINE_SHEER}, NULL)};
    for (int x = 0; x <= 4; x++) {
        const BtId station = bt_hull_add_station(hull, &(BtStation){BT_NO_ID, "", x}, NULL);
        for (int k = 0; k < 3; k++)
            bt_hull_add_offset(hull, station, lines[k],
                               (BtYZ){sqrt(k) * (0.5 - 0.02 * x * x), k == 2 ? 0.6 : 0.01 * x * x},
                               NULL);
    }
    open_hull(&d, hull);
    keys("ctrl+5");
    point_at_place(BT_VIEW_PROFILE, (BtXYZ){2, 0, 0.04});
    until(says("Pointer", "Chine"));
    bt_document_select_track(bt_window_document(d.window), (BtTrack){lines[0], BT_AXIS_Y});
    const double metre = point_at_place(BT_VIEW_PROFILE, (BtXYZ){3, 0, 0.09}).y;
    until(says("Pointer", "Bottom"));
    drag_by(0, 10);
    until(*undo_label(&d));
    ck_assert_double_eq_tol(bt_hull_cell(shown(&d)->hull, 3, 0)->at.z, 0.09 - 10 / metre, 1e-3);
    keys("Page_Up Up");
    ck_assert_double_eq_tol(bt_hull_cell(shown(&d)->hull, 3, 1)->at.z, 0.1, 1e-9);
    keys("Right alt+Right");
    ck_assert_double_eq_tol(bt_hull_station(shown(&d)->hull, 4)->x, 4.01, 1e-9);
}
END_TEST

START_TEST(a_dinghy_is_enlarged_by_its_buttons_and_shaped)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = bt_start_hull(&(BtStart){BT_START_CHINE_BOAT, .length = 5}, NULL);
    open_hull(&d, hull);
    until(says("Fairing summary", "already fair"));
    for (BtViewKind view = BT_VIEW_PLAN; view <= BT_VIEW_PROFILE; view++) {
        keys(view == BT_VIEW_PLAN ? "Escape" : "ctrl+6");
        until(find(bt_view_title(BT_VIEW_BODY)));
        settle(&d);
        GtkWidget *button = gtk_widget_get_next_sibling(find(bt_view_title(view)));
        point_at(button,
                 (BtSpot){gtk_widget_get_width(button) / 2.0, gtk_widget_get_height(button) / 2.0});
        xdotool("click 1");
        until(!find(bt_view_title(BT_VIEW_BODY)));
    }
    until(gtk_widget_get_height(find(bt_view_title(BT_VIEW_PROFILE))) > 400);
    const double foot = bt_hull_cell(hull, 10, 0)->at.z;
    const double metre = point_at_place(BT_VIEW_PROFILE, (BtXYZ){4.75, 0, foot}).x;
    xdotool("mousedown 1 mousemove_relative 8 0 sleep 0.05 mousemove_relative 8 0");
    until(says("Pointer", "Reach 60 %"));
    xdotool("mouseup 1");
    until(*undo_label(&d));
    ck_assert_double_eq_tol(bt_hull_station(shown(&d)->hull, 10)->x, 4.75 + 16 / metre, 1e-3);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("shaping",
                         (const TTest *[]){lines_with_no_points_are_dragged,
                                           the_wheel_widens_a_drag_and_a_box_holds_a_group,
                                           keys_move_an_ending_and_leave_a_locked_cell,
                                           a_dinghy_is_enlarged_by_its_buttons_and_shaped,
                                           a_chine_is_picked_before_a_bottom_at_its_height, NULL});
}
