/* The Lines page in the real window: typing, dragging, mending slips and fairing. */
#include "core/hull/compare.h"
#include "db/schema.h"
#include "tests/db/edits.h"
#include "tests/support/files.h"
#include "tests/support/girth-hulls.h"
#include "tests/support/hulls.h"
#include "tests/support/run.h"
#include "tests/support/support.h"
#include "tests/window/driver.h"

static const char *open_rough_ship(Driver *d)
{
    const char *path = scratch_path(d->scratch, "ship.batten");
    g_autoptr(BtHull) hull = test_ship_hull();
    test_roughen(hull, 0.004, 1);
    bt_project_free(bt_project_create(path, hull, NULL));
    open_window(d, path);
    return path;
}

START_TEST(type_set_an_end_fair_undo_and_reopen)
{
    g_auto(Driver) d = driver_new();
    const char *path = open_rough_ship(&d);
    g_autoptr(BtHull) rough = stored_hull(&d);
    click_cell(&d, 85, 4);
    type_text("7.005\n");
    click_cell(&d, 85, 4);
    click("Line");
    choose("end", 1);
    ck_assert_str_eq(undo_label(&d), "Set End Conditions");
    g_autoptr(BtHull) typed = stored_hull(&d);
    keys("F5");
    until(g_str_equal(undo_label(&d), "Fair"));
    g_autoptr(BtHull) faired = stored_hull(&d);
    g_autoptr(BtHull) truth = test_ship_hull();
    ck_assert_double_lt(test_rms_gap(faired, truth, NULL), 0.8 * test_rms_gap(rough, truth, NULL));
    keys("ctrl+z");
    close_window(&d);

    open_window(&d, path);
    g_autoptr(BtHull) reopened = stored_hull(&d);
    ck_assert(bt_hull_equal(reopened, typed));
    const BtPoint *point = test_cell(reopened, 85, 4);
    ck_assert_double_eq(point->at.y, 7.005);
    ck_assert_double_eq(point->original.y, test_cell(rough, 85, 4)->at.y);
    ck_assert_int_eq(bt_track_ends(reopened, (BtTrack){point->line}).end.kind, BT_END_NATURAL);
    keys("ctrl+shift+z");
    g_autoptr(BtHull) redone = stored_hull(&d);
    ck_assert(bt_hull_equal(redone, faired));
}
END_TEST

START_TEST(an_end_condition_that_cannot_apply_is_reported)
{
    g_auto(Driver) d = driver_new();
    open_window(&d, "sample:chine-boat");
    BtDocument *document = bt_window_document(d.window);
    g_autoptr(GArray) keel =
        bt_hull_find_tracks(bt_document_hull(document), "Keel half-breadth", NULL);
    bt_document_select_track(document, g_array_index(keel, BtTrack, 0));
    click("Line");
    choose("end", 1);
    until(says("Warning on end conditions", "lies on the centreline"));
    keys("ctrl+z");
    until(!find("Warning on end conditions"));
}
END_TEST

START_TEST(import_mend_fair_export_and_save)
{
    g_auto(Driver) d = driver_new();
    run_expecting(0, scratch_path(d.scratch, "."),
                  "export sample:cargo-rough --plain -o rough.csv");
    g_autoptr(GBytes) source = file_bytes(scratch_path(d.scratch, "rough.csv"));
    open_window(&d, NULL);
    click("Open…");
    give_path("Open a Project", scratch_path(d.scratch, "rough.csv"));
    await_window("Import");
    until(says("What was understood", "15 waterlines"));
    click("Import");
    await_closed(&d, "Import");
    for (int left = 4; left > 0; left--) {
        ck_assert_int_eq(bt_document_suspects(bt_window_document(d.window))->len, left);
        click("Accept");
        settle(&d);
    }
    ck_assert_double_eq(stored(&d, 12, 9), 9.17);
    click("Fair");
    until(says("Fairing summary", "would move"));
    keys("alt+f");
    until(g_str_equal(undo_label(&d), "Fair"));
    click("Export…");
    await_window("Export");
    click("Export…");
    give_path("Export As", scratch_path(d.scratch, "faired.csv"));
    await_closed(&d, "Export");

    g_autoptr(BtHull) exported = test_import_file(scratch_path(d.scratch, "faired.csv"), NULL);
    g_autoptr(BtHull) truth = test_sample("cargo");
    ck_assert_double_eq_tol(test_cell(exported, 24, 5)->at.y, stored(&d, 24, 5), 1e-9);
    ck_assert_double_eq_tol(test_cell(exported, 24, 5)->at.y, test_cell(truth, 24, 5)->at.y, 0.012);
    ck_assert_double_eq(test_cell(exported, 60, 8)->at.y, test_cell(exported, 54, 5)->at.y);
    assert_file_has(scratch_path(d.scratch, "rough.csv"), source);
    click("Save As…");
    give_path("Save the Project", scratch_path(d.scratch, "kept.batten"));
    await_closed(&d, "Save the Project");
    run_expecting(0, scratch_path(d.scratch, "."), "check kept.batten");
}
END_TEST

START_TEST(a_drag_is_live_is_one_step_and_can_be_cancelled)
{
    g_auto(Driver) d = driver_new();
    open_rough_ship(&d);
    const double before = stored(&d, 90, 5);
    g_autofree char *figures =
        g_strdup(gtk_label_get_text(GTK_LABEL(find("Hydrostatics at the design draft"))));
    keys("ctrl+4");
    const double metre = point_at_offset(&d, BT_VIEW_BODY, 90, 5);
    xdotool("mousedown 1 mousemove_relative 10 0 sleep 0.05 mousemove_relative 10 0");
    until(says("Hydrostatics at the design draft", "Preview") &&
          !says("Hydrostatics at the design draft", figures));
    ck_assert_double_eq(stored(&d, 90, 5), before);
    xdotool("key Escape mouseup 1");
    ck_assert(says("Hydrostatics at the design draft", figures) && !*undo_label(&d));
    point_at_offset(&d, BT_VIEW_BODY, 90, 5);
    xdotool("mousedown 1 mousemove_relative 10 0 sleep 0.05 mousemove_relative 10 0 sleep 0.05 "
            "mouseup 1");
    ck_assert_double_eq_tol(stored(&d, 90, 5), before + 20 / metre, 1e-3);
    point_at_offset(&d, BT_VIEW_BODY, 90, 5);
    xdotool(
        "keydown shift mousedown 1 mousemove_relative -- -20 0 sleep 0.05 mouseup 1 keyup shift");
    ck_assert_double_eq_tol(stored(&d, 90, 5), before + 18 / metre, 1e-3);
    keys("ctrl+z ctrl+z alt+Up");
    ck_assert_double_eq_tol(stored(&d, 90, 5), before + 0.01, 1e-9);
}
END_TEST

START_TEST(the_grid_edits_like_a_spreadsheet)
{
    g_auto(Driver) d = driver_new();
    open_rough_ship(&d);
    click_cell(&d, 40, 5);
    type_text("7,9\t7910mm\n");
    type_text("wide\n");
    ck_assert(says("Fault", "wide"));
    keys("Escape Up shift+Right ctrl+c Down Down Left ctrl+v");
    until(stored(&d, 50, 6) == 7.91);
    ck_assert_double_eq(stored(&d, 50, 5), 7.9);
    keys("Right Left shift+Down shift+Down ctrl+d ctrl+l");
    g_autoptr(BtHull) hull = stored_hull(&d);
    ck_assert(test_cell(hull, 60, 5)->at.y == 7.9 &&
              test_cell(hull, 55, 5)->marks & BT_MARK_LOCKED);
    gtk_widget_activate_action(GTK_WIDGET(d.window), "win.units", "s", "ft-in-8ths");
    click_cell(&d, 20, 3);
    type_text("25-3-4");
    click("Body plan");
    ck_assert_double_eq_tol(stored(&d, 20, 3), 303.5 * 0.0254, 1e-12);
    keys("Insert");
    await_window("Add Station");
    type_text("32.5m\n");
    await_closed(&d, "Add Station");
    ck_assert_double_eq_tol(stored(&d, 32.5, 8), 8, 0.02);
}
END_TEST

START_TEST(the_command_line_may_edit_the_open_project)
{
    g_auto(Driver) d = driver_new();
    open_rough_ship(&d);
    click_cell(&d, 10, 3);
    type_text("5.7");
    run_expecting(0, scratch_path(d.scratch, "."),
                  "ends ship.batten --line x=90 --end natural -o ship.batten");
    keys("Return");
    g_autoptr(BtHull) hull = stored_hull(&d);
    ck_assert_double_eq(test_cell(hull, 10, 3)->at.y, 5.7);
    ck_assert_int_eq(bt_track_ends(hull, (BtTrack){test_cell(hull, 90, 3)->station}).end.kind,
                     BT_END_NATURAL);
    run_expecting(0, scratch_path(d.scratch, "."), "history ship.batten --undo");
    until(test_cell(bt_document_hull(bt_window_document(d.window)), 10, 3)->at.y != 5.7);
}
END_TEST

START_TEST(each_crossing_and_profile_point_has_a_cell_of_its_own)
{
    g_auto(Driver) d = driver_new();
    const char *path = scratch_path(d.scratch, "trimaran.batten");
    g_autoptr(BtHull) trimaran = test_trimaran_hull();
    bt_project_free(bt_project_create(path, trimaran, NULL));
    open_window(&d, path);
    click_cell(&d, 5, 0.5);
    type_text("5.8\t5.2\t");
    keys("Left Left Left");
    type_text("1.4\n");
    keys("ctrl+End Left");
    type_text("21.25\n");
    keys("Up Delete");
    settle(&d);
    g_autoptr(BtHull) hull = stored_hull(&d);
    assert_points(hull, 1, 0, {0, 1}, {1, 1}, {1.4, 0.5}, {2, 0}, {3, 0}, {3, 0.5}, {3, 1.5},
                  {3, 2});
    assert_points(hull, 1, 1, {5, 2}, {5, 1.5}, {5.2, 0.5}, {5.5, 0.25}, {5.8, 0.5}, {6, 1.5},
                  {6, 2});
    size_t n;
    const BtProfilePoint *profile = bt_hull_profile(hull, &n);
    ck_assert(n == 4 && profile[2].at.x == 20 && profile[3].at.x == 21.25 &&
              profile[3].original.x == 21);
}
END_TEST

START_TEST(the_import_dialog_takes_a_profile)
{
    g_auto(Driver) d = driver_new();
    const char *table =
        scratch_write(d.scratch, "t.csv", "x\\z,0,1,2\n0,,1,2\n10,2,3,3\n20,,0.5,1\n");
    const char *profile = scratch_write(d.scratch, "p.csv", "x,z\n0,2\n2,0\n18,0\n21.5,2\n");
    open_window(&d, NULL);
    click("Open…");
    give_path("Open a Project", table);
    await_window("Import");
    click("Show all options");
    /* The focus scrolls the field into sight. */
    until(find("profile") && gtk_widget_get_width(find("profile")) > 0);
    gtk_widget_grab_focus(find("profile"));
    fill_in("profile", profile);
    until(says("What was understood", "4 profile points"));
    click("Import");
    await_closed(&d, "Import");
    g_autoptr(BtHull) hull = stored_hull(&d);
    size_t n;
    ck_assert_double_eq(bt_hull_profile(hull, &n)[3].at.x, 21.5);
}
END_TEST

START_TEST(the_import_dialog_fits_a_small_screen_and_offers_both_layouts)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(GString) text = g_string_new("x,0,1,2\n0,1,2,2\n10,2,3,3\n20,1,1,2\n\n,,,,,x,y,z\n");
    for (int k = 0; k < 12; k++)
        g_string_append_printf(text, ",,,,,%d,%d,%d\n", k / 3 * 10, 1 + k % 3, k % 3);
    open_window(&d, scratch_write(d.scratch, "both.csv", text->str));
    GtkWidget *dialog = GTK_WIDGET(await_window("Import"));
    until(says("What was understood", "“Layout: Grid”"));
    choose("layout", BT_LAYOUT_GRID);
    until(says("What was understood", "20.000 m long"));
    /* GTK can lose a click if the pointer has not left the button since its list closed. */
    click("What was understood");
    choose("layout", BT_LAYOUT_POINTS);
    until(says("What was understood", "30.000 m long"));
    click("Show all options");
    until(find("range"));
    GtkRequisition least;
    gtk_widget_get_preferred_size(dialog, &least, NULL);
    ck_assert_int_le(least.width, 1024);
    ck_assert_int_le(least.height, 550);
    keys("Escape");
    await_closed(&d, "Import");
}
END_TEST

START_TEST(a_pasted_comma_marks_thousands_of_millimetres)
{
    g_auto(Driver) d = driver_new();
    open_rough_ship(&d);
    gtk_widget_activate_action(GTK_WIDGET(d.window), "win.units", "s", "mm");
    click_cell(&d, 20, 3);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(d.window)), "3,150");
    keys("ctrl+v");
    until(fabs(stored(&d, 20, 3) - 3.15) < 1e-12);
}
END_TEST

static void keep_message(BtDocument *document, const char *text, GString *messages)
{
    g_string_append(messages, text);
}

START_TEST(the_window_says_when_it_upgrades)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtProject) old = copy_of(d.scratch, "version-1-cargo.batten");
    open_window(&d, bt_project_path(old));
    g_autoptr(GString) messages = g_string_new("");
    g_signal_connect(bt_window_document(d.window), "message", G_CALLBACK(keep_message), messages);
    click_cell(&d, bt_hull_station(bt_project_hull(old), 10)->x, 5);
    ck_assert_int_eq(format_of(bt_project_path(old)), 1);
    keys("ctrl+l");
    until(strstr(messages->str, "upgraded from format 1 to " G_STRINGIFY(BT_SCHEMA_VERSION)));
    g_signal_handlers_disconnect_by_data(bt_window_document(d.window), messages);
    ck_assert_int_eq(format_of(bt_project_path(old)), BT_SCHEMA_VERSION);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "lines",
        (const TTest *[]){
            type_set_an_end_fair_undo_and_reopen, an_end_condition_that_cannot_apply_is_reported,
            import_mend_fair_export_and_save, a_drag_is_live_is_one_step_and_can_be_cancelled,
            the_grid_edits_like_a_spreadsheet, the_command_line_may_edit_the_open_project,
            each_crossing_and_profile_point_has_a_cell_of_its_own,
            the_import_dialog_takes_a_profile,
            the_import_dialog_fits_a_small_screen_and_offers_both_layouts,
            a_pasted_comma_marks_thousands_of_millimetres, the_window_says_when_it_upgrades, NULL});
}
