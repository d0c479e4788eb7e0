/* The Fair panel in the real window: unfair places, the tolerance, regions, rules and progress. */
#include "core/hull/compare.h"
#include "core/hull/rule.h"
#include "tests/support/hulls.h"
#include "tests/window/driver.h"

static const char *open_hull(Driver *d, const BtHull *hull)
{
    const char *path = scratch_path(d->scratch, "ship.batten");
    bt_project_free(bt_project_create(path, hull, NULL));
    open_window(d, path);
    keys("F8");
    return path;
}

static BtHull *rough_ship(void)
{
    BtHull *hull = test_ship_hull();
    test_roughen(hull, 0.004, 1);
    return hull;
}

static const char *text_in(const char *name)
{
    return gtk_editable_get_text(GTK_EDITABLE(find(name)));
}

static double stored_tolerance(const Driver *d)
{
    g_autoptr(BtHull) hull = stored_hull(d);
    return bt_hull_particulars(hull)->tolerance;
}

/* How many rules are stored. The first goes in `first`. */
static size_t stored_rules(const Driver *d, BtRule *first)
{
    g_autoptr(BtHull) hull = stored_hull(d);
    size_t n;
    const BtRule *rules = bt_hull_rules(hull, &n);
    if (n > 0)
        *first = rules[0];
    return n;
}

START_TEST(a_place_is_listed_selects_its_offset_and_can_be_kept)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = test_ship_hull();
    test_mistype(hull, 50, 6, 7.97);
    open_hull(&d, hull);
    until(says("Unfair places heading", "(1)") && says("Fairing summary", "That leaves"));
    click("Station x=50, WL 6");
    ck_assert_uint_eq(bt_document_selection(bt_window_document(d.window))->point,
                      test_cell(hull, 50, 6)->id);
    click("Keep");
    until(says("Unfair places status", "None"));
    ck_assert_double_eq(stored(&d, 50, 6), 7.97);
    keys("ctrl+z");
    until(says("Unfair places heading", "(1)"));
    fill_in("tolerance", "1");
    until(says("Fairing summary", "leaves 1 unfair place"));
}
END_TEST

START_TEST(the_project_remembers_its_tolerance_until_the_field_is_emptied)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = rough_ship();
    const char *path = open_hull(&d, hull);
    fill_in("tolerance", "3");
    keys("F5");
    until(stored_tolerance(&d) == 0.003);
    close_window(&d);
    open_window(&d, path);
    keys("F8");
    until(says("Fairing summary", "Nothing would move"));
    ck_assert(g_str_has_prefix(text_in("tolerance"), "3"));
    fill_in("tolerance", "");
    keys("F5");
    until(stored_tolerance(&d) == 0);
    keys("ctrl+z");
    until(stored_tolerance(&d) == 0.003 && g_str_has_prefix(text_in("tolerance"), "3"));
}
END_TEST

START_TEST(only_a_typed_region_is_faired)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) rough = rough_ship();
    open_hull(&d, rough);
    choose("scope", 3);
    fill_in("x-from", "70");
    fill_in("x-to", "60");
    until(says("Fairing summary", "must end after it starts"));
    fill_in("x-to", "");
    fill_in("z-from", "3");
    keys("F5");
    until(g_str_equal(undo_label(&d), "Fair"));
    g_autoptr(BtHull) faired = stored_hull(&d);
    size_t moved = 0;
    for (int x = 5; x < 100; x += 5)
        for (int z = 1; z <= 9; z++) {
            const bool differs = test_cell(faired, x, z)->at.y != test_cell(rough, x, z)->at.y;
            ck_assert(!differs || (x >= 70 && z >= 3));
            moved += differs;
        }
    ck_assert_uint_gt(moved, 20);
}
END_TEST

/* The button moves when the summary above it arrives, so a click before that may miss. */
static void open_rule_dialog(const Driver *d)
{
    until(bt_document_is_settled(bt_window_document(d->window)) && says("Fairing summary", "."));
    click("Add Rule…");
    await_window("Add Rule");
}

START_TEST(a_rule_is_added_judged_and_removed_in_one_step_each)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = test_ship_hull();
    open_hull(&d, hull);
    click_cell(&d, 80, 5);
    open_rule_dialog(&d);
    choose("rule", BT_RULE_STRAIGHT);
    fill_in("x-from", "70\n");
    await_closed(&d, "Add Rule");
    BtRule rule = {0};
    ck_assert_uint_eq(stored_rules(&d, &rule), 1);
    ck_assert(rule.kind == BT_RULE_STRAIGHT && rule.track.id == test_cell(hull, 80, 5)->line);
    ck_assert(rule.region.x[0] == 70 && rule.region.x[1] == BT_MAX_LENGTH);
    until(says("Rule verdict", "cannot make it straight"));
    click("Remove");
    until(stored_rules(&d, &rule) == 0);
    keys("ctrl+z");
    until(find("Remove"));
    keys("ctrl+z");
    until(stored_rules(&d, &rule) == 0);
    ck_assert_str_eq(undo_label(&d), "");
}
END_TEST

START_TEST(a_panel_is_made_developable)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = test_sample("chine-boat");
    open_hull(&d, hull);
    open_rule_dialog(&d);
    choose("part", 2);
    choose("edge", 1);
    click("Add");
    until(says("Problem", "two named lines"));
    choose("other-edge", 2);
    click("Add");
    await_closed(&d, "Add Rule");
    BtRule rule = {0};
    ck_assert_uint_eq(stored_rules(&d, &rule), 1);
    g_autofree char *place = bt_rule_place(hull, &rule);
    ck_assert_str_eq(place, "Chine to Sheer");
    ck_assert_int_eq(rule.kind, BT_RULE_DEVELOPABLE);
    fill_in("tolerance", "100");
    until(says("Rule verdict", "Fair holds"));
}
END_TEST

START_TEST(curving_the_frames_of_a_faired_boat_is_not_called_nothing)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = test_sample("chine-boat");
    open_hull(&d, hull);
    until(says("Fairing summary", "offsets would move"));
    keys("F5");
    until(says("Fairing summary", "Nothing would move"));
    open_rule_dialog(&d);
    choose("part", 2);
    click("Add");
    await_closed(&d, "Add Rule");
    until(says("Fairing summary", "frames would be curved"));
    keys("F5");
    until(says("Fairing summary", "Nothing would move"));
    click("Remove");
    until(says("Fairing summary", "would be removed"));
}
END_TEST

START_TEST(a_long_fairing_shows_progress_and_can_be_cancelled)
{
    g_auto(Driver) d = driver_new();
    g_autoptr(BtHull) hull = test_hull(test_ship, 100, 201, 9, 91);
    test_roughen(hull, 0.004, 1);
    open_hull(&d, hull);
    fill_in("tolerance", "5");
    keys("F5");
    click("Cancel");
    until(says("Fairing summary", "Cancelled"));
    ck_assert(!find("Cancel") && !*undo_label(&d));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "fairing", (const TTest *[]){a_place_is_listed_selects_its_offset_and_can_be_kept,
                                     the_project_remembers_its_tolerance_until_the_field_is_emptied,
                                     only_a_typed_region_is_faired,
                                     a_rule_is_added_judged_and_removed_in_one_step_each,
                                     a_panel_is_made_developable,
                                     curving_the_frames_of_a_faired_boat_is_not_called_nothing,
                                     a_long_fairing_shows_progress_and_can_be_cancelled, NULL});
}
