/* The pages of results, the dialogs and the start page, in the real window. */
#include "tests/support/files.h"
#include "tests/support/hulls.h"
#include "tests/support/run.h"
#include "tests/support/support.h"
#include "tests/window/driver.h"
#include "ui/library.h"

START_TEST(the_chart_page_reads_t_and_w)
{
    g_auto(Driver) d = driver_new();
    open_window(&d, "sample:cargo");
    click("Charts");
    until(says("Answer", "L/B 6.15"));
    fill_in("axis-1", "0.746");
    fill_in("axis-2", "6.82");
    until(says("Answer", "t = 0.190  at  CB 0.746, L/B 6.82"));
    choose("chart", 1);
    until(says("Answer", "w = 0.375  at  CB 0.746, L/B 6.82"));
    fill_in("axis-1", "0.9");
    until(says("Problem", "outside"));
    click("extrapolate");
    until(says("Answer", "extrapolated"));
    click("Edit…");
    await_window("Chart");
    fill_in("name", "Mine");
    click("Chart’s numbers");
    keys("ctrl+End Return Escape");
    await_window("Discard");
    keys("Escape");
    await_closed(&d, "Discard");
    await_window("Chart");
    click("Keep");
    await_closed(&d, "Chart");
    ck_assert_str_eq(
        gtk_string_object_get_string(gtk_drop_down_get_selected_item(GTK_DROP_DOWN(find("chart")))),
        "Mine");
}
END_TEST

START_TEST(the_other_pages_follow_the_hull)
{
    g_auto(Driver) d = driver_new();
    open_window(&d, "sample:wigley");
    click("Hydrostatics");
    until(says("Answer", "Displacement 2847.2"));
    fill_in("displacement", "1,200");
    until(says("Problem", "thousands or decimals"));
    fill_in("displacement", "889.757");
    until(says("Answer", "Draft 3.125 m"));
    click("Stability");
    fill_in("kg", "4.5");
    until(says("Answer", "GM 0.778 m"));
    click("Save Results…");
    give_path("Save as", scratch_path(d.scratch, "gz.pdf"));
    await_closed(&d, "Save as");
    g_autoptr(GBytes) pdf = file_bytes(scratch_path(d.scratch, "gz.pdf"));
    ck_assert_mem_eq(g_bytes_get_data(pdf, NULL), "%PDF", 4);
    click("Power");
    fill_in("knots", "fast");
    until(says("Problem", "Speeds"));
    fill_in("knots", "10:16:2");
    until(says("Answer", "16 kn needs"));
    click("3D");
    click("Zebra Stripes");
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       ADW_COLOR_SCHEME_FORCE_DARK);
    keys("Left plus ctrl+question");
    await_window("Keyboard Shortcuts");
    keys("Escape");
    await_closed(&d, "Keyboard Shortcuts");
}
END_TEST

/* Projects keep a page's inputs under these keys, some of which are not the options' names. */
START_TEST(the_shape_is_recognised_afresh_only_when_asked)
{
    g_auto(Driver) d = driver_new();
    const char *path = scratch_path(d.scratch, "ship.batten");
    g_autoptr(BtHull) hull = test_ship_hull();
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.recognised = BT_RECOGNISED_DONE;
    ck_assert(bt_hull_set_particulars(hull, &ship, NULL));
    bt_project_free(bt_project_create(path, hull, NULL));
    open_window(&d, path);
    click("Hydrostatics");
    until(says("Answer", "Displacement"));
    ck_assert_ptr_null(find("Recognise Afresh"));
    choose("view", 2);
    click("Recognise Afresh");
    until(bt_project_undo_label(bt_document_project(bt_window_document(d.window))));
    g_autoptr(BtHull) afresh = stored_hull(&d);
    ck_assert(bt_hull_particulars(afresh)->recognised & BT_RECOGNISED_FLAT_OF_SIDE);
    keys("ctrl+z");
    g_autoptr(BtHull) undone = stored_hull(&d);
    ck_assert_uint_eq(bt_hull_particulars(undone)->recognised, BT_RECOGNISED_DONE);
}
END_TEST

START_TEST(the_power_page_agrees_with_the_command_line)
{
    g_auto(Driver) d = driver_new();
    const char *path = scratch_path(d.scratch, "ship.batten");
    g_autoptr(BtHull) hull = test_sample("cargo");
    BtProject *project = bt_project_create(path, hull, NULL);
    ck_assert(
        bt_project_set_setting(project, "power",
                               "[inputs]\nknots=12,14\ndesign=13\nmargin=15\nwake=wake\n"
                               "thrust=thrust-deduction\npitch=0.8\narea=0.6\nshaft=4\nlcb=1\n"
                               "engine=2500\n",
                               NULL));
    bt_project_free(project);
    g_auto(Run) run =
        run_batten(scratch_path(d.scratch, "."),
                   "power ship.batten --knots 12,14 --design-knots 13 --margin 15 "
                   "--factors charts --pitch-ratio 0.8 --area-ratio 0.6 --shaft-depth 4 "
                   "--lcb-percent 1 --engine 2500 --json");
    const char *speed = strstr(run.out, "\"engine_speed\":");
    ck_assert_msg(speed, "%s%s", run.out, run.err);
    const double knots = g_ascii_strtod(strchr(speed, ':') + 1, NULL) * 3600 / 1852;
    g_autofree char *answer = g_strdup_printf("gives %s kn", bt_number_fixed(knots, 2).text);
    open_window(&d, path);
    click("Power");
    until(says("Answer", "13 kn needs") && says("Answer", answer));
}
END_TEST

START_TEST(import_asks_only_for_what_is_missing)
{
    g_auto(Driver) d = driver_new();
    open_window(
        &d,
        scratch_write(
            d.scratch, "型值表.csv",
            "站号,1,2,3\n0,1000,2000,2400\n1,3000,3500,3600\n2,3100,3550,3650\n3,500,900,1500\n"));
    await_window("Import");
    until(says("Problem", "Station spacing"));
    ck_assert(!find("beam") && !find("buttock-spacing") && find("waterline-spacing"));
    fill_in("station-spacing", "9");
    choose("breadth-units", 3);
    until(says("What was understood", "27.000 m long"));
    click("Import");
    await_closed(&d, "Import");
    ck_assert_double_eq(stored(&d, 18, 2), 3.55);
}
END_TEST

START_TEST(a_variation_is_one_step_and_a_version_outlasts_it)
{
    g_auto(Driver) d = driver_new();
    open_window(&d, NULL);
    click("New Hull…");
    await_window("New Hull");
    fill_in("cb", "0.55");
    fill_in("length", "40\n");
    await_closed(&d, "New Hull");
    keys("ctrl+h");
    await_window("Versions");
    type_text("Parent\n");
    keys("Escape");
    await_closed(&d, "Versions");
    keys("ctrl+t");
    await_window("Vary");
    fill_in("cb", "0.99");
    until(says("Problem", "out of reach"));
    fill_in("cb", "0.57\n");
    await_closed(&d, "Vary");
    ck_assert(says("Hydrostatics at the design draft", "CB 0.5700"));
    keys("ctrl+h");
    await_window("Versions");
    click("Go Back");
    await_closed(&d, "Versions");
    ck_assert(says("Hydrostatics at the design draft", "CB 0.5500"));
    keys("ctrl+z");
    ck_assert(says("Hydrostatics at the design draft", "CB 0.5700"));
}
END_TEST

START_TEST(work_on_a_sample_is_offered_again)
{
    g_auto(Driver) d = driver_new();
    open_window(&d, "sample:yacht");
    close_window(&d);
    open_window(&d, "sample:wigley");
    click_cell(&d, 50, 2.5);
    type_text("3.25\n");
    /* As in a crash, it has no chance to tidy up. */
    gtk_window_destroy(GTK_WINDOW(d.window));
    g_autoptr(GPtrArray) untitled = bt_untitled_paths();
    ck_assert_uint_eq(untitled->len, 1);
    open_window(&d, NULL);
    click("Wigley hull");
    until(bt_window_document(d.window));
    ck_assert_double_eq(stored(&d, 50, 2.5), 3.25);
}
END_TEST

START_TEST(a_recent_file_may_have_a_name_of_one_letter)
{
    g_auto(Driver) d = driver_new();
    run_expecting(0, scratch_path(d.scratch, "."), "import sample:wigley -o i.batten");
    open_window(&d, scratch_path(d.scratch, "i.batten"));
    close_window(&d);
    open_window(&d, NULL);
    click("i");
    until(bt_window_document(d.window));
    ck_assert_double_eq(stored(&d, 50, 6.25), 5);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "pages", (const TTest *[]){the_chart_page_reads_t_and_w, the_other_pages_follow_the_hull,
                                   the_shape_is_recognised_afresh_only_when_asked,
                                   the_power_page_agrees_with_the_command_line,
                                   import_asks_only_for_what_is_missing,
                                   a_variation_is_one_step_and_a_version_outlasts_it,
                                   work_on_a_sample_is_offered_again,
                                   a_recent_file_may_have_a_name_of_one_letter, NULL});
}
