/* The Parts page, in the real window. */
#include "core/hull/hull-plating.h"
#include "core/hull/rule.h"
#include "tests/support/files.h"
#include "tests/window/driver.h"

static BtPlating stored_plating(const Driver *d)
{
    g_autoptr(BtHull) hull = stored_hull(d);
    return *bt_hull_plating(hull);
}

static void await_step(const Driver *d, const char *label)
{
    until(g_str_equal(undo_label(d), label) && !find("Developing"));
}

static void edit_seams(const Driver *d)
{
    click("Bottom");
    click("Add Seam");
    await_step(d, "Add Seam");
    ck_assert(says("Totals", "Parts: 4"));
    const BtSeam before = stored_plating(d).seams[0];
    gtk_widget_grab_focus(find("Parts on the hull"));
    keys("Page_Up Right Up Up");
    await_step(d, "Move Seam");
    assert_close(stored_plating(d).seams[0].shares[4], before.shares[4] + 0.01, 1e-12);
    keys("Delete");
    await_step(d, "Remove Seam");
    ck_assert_uint_eq(stored_plating(d).n_seams, 0);
}

static void place_a_piece(const Driver *d)
{
    click("Sheets");
    gtk_widget_grab_focus(find("Nested sheets"));
    /* Back from the first sheet is the spare one. */
    keys("n Page_Up");
    await_step(d, "Move Piece");
    ck_assert_uint_eq(stored_plating(d).n_placements, 1);
    click("Turn");
    until(says("Hint", "over the edge"));
    click("Put Back");
    await_step(d, "Put Back");
    ck_assert_uint_eq(stored_plating(d).n_placements, 0);
}

START_TEST(a_chine_boat_goes_from_its_lines_to_a_cutting_file)
{
    g_auto(Driver) d = driver_new();
    open_window(&d, "sample:chine-boat");
    keys("alt+7");
    until(says("Totals", "Parts: 3"));
    fill_in("thickness", "9");
    await_step(&d, "Set Plating");
    assert_close(stored_plating(&d).thickness, 0.009, 1e-12);
    edit_seams(&d);

    gtk_editable_set_text(GTK_EDITABLE(find("stock-length")), "8000");
    until(says("Problem", "both the length and the width"));
    gtk_editable_set_text(GTK_EDITABLE(find("stock-width")), "4500");
    await_step(&d, "Set Plating");
    ck_assert(says("Totals", "Sheets: 1"));
    place_a_piece(&d);

    click("Export Parts…");
    await_window("Export Parts");
    keys("Return");
    give_path("Export As", scratch_path(d.scratch, "boat.dxf"));
    await_closed(&d, "Export Parts");
    g_autoptr(GBytes) dxf = file_bytes(scratch_path(d.scratch, "boat.dxf"));
    ck_assert(
        g_strstr_len(g_bytes_get_data(dxf, NULL), (gssize)g_bytes_get_size(dxf), "CUT-OUTSIDE"));

    keys("ctrl+z ctrl+z ctrl+z");
    until(!*gtk_editable_get_text(GTK_EDITABLE(find("stock-width"))) && !find("Developing"));
    click("Make Developable…");
    until(g_str_equal(undo_label(&d), "Add Rule") && find("Rules"));
    g_autoptr(BtHull) hull = stored_hull(&d);
    size_t n;
    g_autofree char *panel = bt_rule_place(hull, bt_hull_rules(hull, &n));
    ck_assert_str_eq(panel, "Keel to Chine");
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "parts", (const TTest *[]){a_chine_boat_goes_from_its_lines_to_a_cutting_file, NULL});
}
