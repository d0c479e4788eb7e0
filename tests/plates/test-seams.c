/* Seams that are dragged, added and removed. */
#include "core/plates/seam-edit.h"
#include "core/plates/seam.h"
#include "core/plates/shell.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

/* A prism 6 m long. Each side is one flat panel that rises 1 m as it goes out 1 m, so a share of
 * the girth is also the height and the half-breadth. */
static BtSurface *vee(void)
{
    g_autoptr(BtHull) hull =
        test_import("x,Keel half-breadth,Keel height,Sheer half-breadth,Sheer height\n"
                    "0,0,0,1,1\n2,0,0,1,1\n4,0,0,1,1\n6,0,0,1,1\n",
                    NULL);
    return test_surface(hull);
}

static BtXYZ place(const BtGirthMap *map, const GArray *seams, size_t seam, size_t point)
{
    BtXYZ at;
    ck_assert(bt_seam_handle_place(map, seams, (BtSeamHandle){seam, point}, &at));
    return at;
}

START_TEST(a_handle_goes_to_the_line_of_sight)
{
    g_autoptr(BtSurface) surface = vee();
    g_autoptr(BtGirthMap) map = bt_girth_map_new(surface);
    g_autoptr(GArray) seams = bt_plating_seams(surface, &(BtPlating){.strakes = 2});
    bt_seam_drag(map, seams, (BtSeamHandle){0, 2}, (BtXYZ){2.3, 9, 0.7}, (BtXYZ){0, 1, 0});
    bt_seam_drag(map, seams, (BtSeamHandle){0, 6}, (BtXYZ){6, 0.4, -5}, (BtXYZ){0, 0, 1});
    const double heights[BT_SEAM_POINTS] = {0.5, 0.5, 0.7, 0.5, 0.5, 0.5, 0.4};
    for (size_t k = 0; k < BT_SEAM_POINTS; k++)
        ck_assert_double_lt(
            bt_xyz_distance(place(map, seams, 0, k), (BtXYZ){(double)k, heights[k], heights[k]}),
            0.001);
}
END_TEST

START_TEST(seams_never_cross_or_leave_their_panel)
{
    g_autoptr(BtSurface) surface = vee();
    g_autoptr(BtGirthMap) map = bt_girth_map_new(surface);
    g_autoptr(GArray) seams = bt_plating_seams(surface, &(BtPlating){.strakes = 4});
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    const BtSeam *all = (const BtSeam *)seams->data;
    for (int trial = 0; trial < 100; trial++) {
        const BtSeamHandle handle = {(size_t)g_rand_int_range(random, 0, 3),
                                     (size_t)g_rand_int_range(random, 0, BT_SEAM_POINTS)};
        bt_seam_nudge(map, seams, handle, g_rand_double_range(random, -0.6, 0.6));
        for (int k = 0; k <= 100; k++) {
            const double shares[] = {bt_seam_share(&all[0], k / 100.0),
                                     bt_seam_share(&all[1], k / 100.0),
                                     bt_seam_share(&all[2], k / 100.0)};
            ck_assert(0 < shares[0] && shares[0] < shares[1] && shares[1] < shares[2] &&
                      shares[2] < 1);
        }
    }
    ck_assert_double_ne(all[1].shares[3], 0.5);
}
END_TEST

START_TEST(a_new_seam_halves_its_strake)
{
    g_autoptr(BtSurface) surface = vee();
    g_autoptr(BtGirthMap) map = bt_girth_map_new(surface);
    BtPlating plating = {.strakes = 2};
    g_autoptr(GArray) seams = bt_plating_seams(surface, &plating);
    bt_seam_nudge(map, seams, (BtSeamHandle){0, 1}, 0.3);
    /* This is below the seam here, though above where that is amidships. */
    bt_seam_split(map, seams, (BtXYZ){1, 0.7, 0.7});
    bt_seam_split(map, seams, (BtXYZ){5, 0.7, 0.7});
    assert_close(place(map, seams, 1, 1).z, 0.4, 1e-6);
    assert_close(place(map, seams, 1, 3).z, 0.25, 1e-6);
    assert_close(place(map, seams, 2, 1).z, 0.9, 1e-6);
    ck_assert(bt_plating_set_seams(&plating, g_array_set_size(seams, 0), NULL));
    g_autoptr(GArray) left = bt_plating_seams(surface, &plating);
    ck_assert_uint_eq(left->len, 0);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("seams", (const TTest *[]){a_handle_goes_to_the_line_of_sight,
                                                    seams_never_cross_or_leave_their_panel,
                                                    a_new_seam_halves_its_strake, NULL});
}
