/* Writing hulls with tunnels, several bodies and a profile; and what cannot hold them. */
#include "core/export/export.h"
#include "core/loft/loft.h"
#include "core/power/holtrop.h"
#include "tests/support/files.h"
#include "tests/support/girth-hulls.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"
#include "tests/support/surfaces.h"

static BtHull *round_trip(const BtHull *hull, const BtSurface *surface, BtNotation notation,
                          const char *path)
{
    g_autoptr(GError) error = NULL;
    bt_export(hull, surface, &(BtExportOptions){{.notation = notation}, .scale = 1}, path, &error);
    assert_no_error(error);
    return test_import_file(path, NULL);
}

START_TEST(a_loft_book_keeps_order_bodies_marks_and_profile)
{
    g_autoptr(Scratch) scratch = scratch_new();
    BtHull *(*const hulls[])(void) = {test_trimaran_hull, test_catamaran_hull, test_tunnel_hull};
    BtSurface *(*const surfaces[])(void) = {test_trimaran, test_catamaran, test_tunnel};
    for (size_t k = 0; k < G_N_ELEMENTS(hulls); k++) {
        g_autoptr(BtHull) hull = hulls[k]();
        bt_recognise(hull);
        g_autoptr(BtSurface) surface = surfaces[k]();
        for (unsigned way = 0; way < 2 * BT_N_NOTATIONS; way++) {
            g_autoptr(BtHull) read = round_trip(
                hull, surface, way / 2, scratch_path(scratch, way % 2 ? "a.xlsx" : "a.csv"));
            assert_same_points(read, hull, 1e-3);
            ck_assert_uint_eq(bt_hull_particulars(read)->recognised,
                              bt_hull_particulars(hull)->recognised);
        }
    }
}
END_TEST

START_TEST(a_cell_that_is_changed_in_a_loft_book_changes_its_crossing)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtHull) hull = test_trimaran_hull();
    g_autoptr(BtSurface) surface = test_trimaran();
    const char *path = scratch_path(scratch, "a.csv");
    bt_hull_free(round_trip(hull, surface, BT_NOTATION_M, path));
    g_autoptr(GBytes) bytes = file_bytes(path);
    g_autoptr(GString) text =
        g_string_new_len(g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
    ck_assert(g_string_replace(text, "\n5,1.5 / 3 / 5.25 / 5.75,3 / 5 / 6,",
                               "\n5,1.25 / 3 / 5.25 / 5.875,3 / 6,", 1));
    g_autoptr(BtHull) read = test_import(text->str, NULL);
    assert_points(read, 1, 0, {0, 1}, {1, 1}, {1.25, 0.5}, {2, 0}, {3, 0}, {3, 0.5}, {3, 1.5},
                  {3, 2});
    assert_points(read, 1, 1, {5, 2}, {5.25, 0.5}, {5.5, 0.25}, {5.875, 0.5}, {6, 1.5}, {6, 2});
}
END_TEST

START_TEST(ghs_has_each_hull_of_a_trimaran)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtHull) hull = test_trimaran_hull();
    g_autoptr(BtSurface) surface = test_trimaran();
    const char *path = scratch_path(scratch, "a.gf");
    g_autoptr(BtHull) read = round_trip(hull, surface, BT_NOTATION_M, path);
    ck_assert_uint_eq(bt_hull_n_bodies(read), 2);
    size_t n_sections = 0;
    for (size_t i = 0, n; i < bt_hull_n_stations(read); i++) {
        const double x = bt_hull_station(read, i)->x;
        const BtPoint *p = bt_hull_body_points(read, i, 1, &n);
        ck_assert((n > 0) == (x > -1e-4 && x < 30 + 1e-4));
        n_sections += n > 0;
        for (size_t k = 0; k < n; k++)
            ck_assert(test_off_catamaran(x, p[k].at) < 1e-4 &&
                      (k == 0 || p[k].at.y > p[k - 1].at.y));
        p = bt_hull_body_points(read, i, 0, &n);
        ck_assert(n == 3 && hypot(p[2].at.y - 1, p[2].at.z - 2) < 1e-4);
    }
    ck_assert_uint_gt(n_sections, 25);
}
END_TEST

START_TEST(what_cannot_hold_a_catamaran_says_why)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtHull) hull = test_catamaran_hull();
    g_autoptr(BtSurface) surface = test_catamaran();
    const BtExportOptions options = {{.plain = true}, .scale = 1};
    g_autoptr(GError) plain = NULL;
    g_autoptr(GError) curves = NULL;
    bt_export(hull, surface, &options, scratch_path(scratch, "a.csv"), &plain);
    bt_export(hull, surface, &options, scratch_path(scratch, "a.txt"), &curves);
    assert_error_says(plain, "more than once");
    assert_error_says(curves, "one hull on the centreline");

    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    const BtForm form = bt_form_of(hydro, (BtCondition){1.5});
    g_autoptr(GError) holtrop = NULL;
    ck_assert(bt_form_check(&form, false, NULL) && !bt_form_check(&form, true, &holtrop));
    assert_error_says(holtrop, "ships with one hull");
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "bodies", (const TTest *[]){a_loft_book_keeps_order_bodies_marks_and_profile,
                                    a_cell_that_is_changed_in_a_loft_book_changes_its_crossing,
                                    ghs_has_each_hull_of_a_trimaran,
                                    what_cannot_hold_a_catamaran_says_why, NULL});
}
