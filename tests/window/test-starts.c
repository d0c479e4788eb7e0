/* New Hull and the overlay of another hull, in the real window. */
#include "core/start/start.h"
#include "tests/window/driver.h"
#include "ui/lines/overlay-layer.h"

START_TEST(a_chine_boat_is_made_and_compared)
{
    g_auto(Driver) d = driver_new();
    open_window(&d, NULL);
    click("New Hull…");
    await_window("New Hull");
    choose("kind", BT_START_CHINE_BOAT);
    until(!find("cb"));
    fill_in("depth", "0.6");
    fill_in("draft", "0.7");
    until(says("Problem", "draft must be from"));
    fill_in("draft", "0.2");
    fill_in("length", "4.5\n");
    await_closed(&d, "New Hull");
    g_autoptr(BtHull) hull = stored_hull(&d);
    ck_assert_int_eq(bt_hull_line(hull, 1)->kind, BT_LINE_CHINE);
    ck_assert_double_eq(bt_hull_station(hull, bt_hull_n_stations(hull) - 1)->x, 4.5);

    g_autofree char *typed =
        g_strconcat(scratch_write(d.scratch, "other.csv",
                                  "x,0,0.3,0.6\n0,0.3,0.5,0.6\n2,0.5,0.7,0.8\n4,0.1,0.2,0.3\n"),
                    "\n", NULL);
    gtk_widget_activate_action(GTK_WIDGET(d.window), "win.overlay", NULL);
    await_window("Overlay");
    fill_in("file", "\n");
    until(says("Problem", "a project or a table"));
    fill_in("file", typed);
    await_closed(&d, "Overlay");
    ck_assert(bt_overlay_layer_is_shown(bt_window_lines_page(d.window)));
    gtk_widget_activate_action(GTK_WIDGET(d.window), "win.overlay", NULL);
    await_window("Overlay");
    click("Take the Overlay Off");
    await_closed(&d, "Overlay");
    ck_assert(!bt_overlay_layer_is_shown(bt_window_lines_page(d.window)));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("starts", (const TTest *[]){a_chine_boat_is_made_and_compared, NULL});
}
