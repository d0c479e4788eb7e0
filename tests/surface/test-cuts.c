/* Patches, cuts and sections of surfaces that are known in closed form. */
#include "core/surface/patch.h"
#include "core/surface/section.h"
#include "core/surface/waterline.h"
#include "tests/support/support.h"
#include "tests/support/surfaces.h"

static size_t count_runs(const BtCut *cut)
{
    size_t n = 0;
    for (size_t k = 0; k < cut->arcs->len; k++)
        n += bt_cut_arc(cut, k)->first;
    return n;
}

START_TEST(a_knuckle_divides_a_body_into_patches)
{
    g_autoptr(BtSurface) surface = test_tunnel();
    g_autoptr(GArray) patches = bt_surface_patches(surface);
    ck_assert_uint_eq(patches->len, 2);
    const BtPatch *arch = &g_array_index(patches, BtPatch, 0), *side = arch + 1;
    ck_assert(!arch->knuckle[BT_V][0] && arch->knuckle[BT_V][1]);
    ck_assert(side->knuckle[BT_V][0] && !side->knuckle[BT_V][1] && !side->knuckle[BT_U][0]);
    ck_assert_double_eq(bt_patch_point(surface, arch, 0, 1).rate[BT_V].z, -4);
    ck_assert_double_eq(bt_patch_point(surface, side, 0, 1).rate[BT_V].z, 5);
    const BtLocation on_side = bt_patch_locate(surface, side, 0.4, 1.5);
    const BtXYZ normal = bt_surface_normal(surface, &on_side);
    ck_assert_double_eq_tol(normal.y, 40 / hypot(40, 3), 1e-12);
    ck_assert_double_eq_tol(normal.x, 3 / hypot(40, 3), 1e-12);
}
END_TEST

START_TEST(a_waterline_through_a_tunnel_has_an_inner_and_an_outer_run)
{
    g_autoptr(BtSurface) surface = test_tunnel();
    g_auto(BtCut) cut = bt_cut(surface, BT_ALL_BODIES, bt_waterplane(1.5, 0));
    ck_assert_uint_eq(count_runs(&cut), 2);
    bool outer = true;
    for (size_t k = 0; k < cut.arcs->len; k++) {
        const BtArc *arc = bt_cut_arc(&cut, k);
        outer &= k == 0 || !arc->first;
        const BtXYZ p = bt_arc_point(&cut, arc, 0.3, NULL).at;
        ck_assert_double_eq_tol(p.y, (outer ? 1 : 0.5) * 6 * (1 - p.x / 80), 1e-9);
        ck_assert((arc->ends[1].at.x > arc->ends[0].at.x) == outer);
    }
    ck_assert_double_eq_tol(bt_surface_half_breadth(surface, 20, 1.5), 4.5, 1e-9);
}
END_TEST

START_TEST(any_plane_cuts_an_ellipsoid_in_joined_runs_on_its_starboard_side)
{
    g_autoptr(BtSurface) surface = test_ellipsoid();
    g_autoptr(GRand) random = g_rand_new_with_seed(13);
    for (int trial = 0; trial < 200; trial++) {
        BtXYZ n = {g_rand_double_range(random, -1, 1), g_rand_double_range(random, -1, 1),
                   g_rand_double_range(random, -1, 1)};
        n = bt_xyz_scaled(n, 1 / bt_xyz_length(n));
        const BtXYZ inside = {g_rand_double_range(random, -6, 6), 1, 1.4};
        g_auto(BtCut) cut = bt_cut(surface, BT_ALL_BODIES, (BtPlane){n, bt_xyz_dot(n, inside)});
        ck_assert_uint_gt(cut.arcs->len, 0);
        double off_plane = 0, gap = 0, loose_end = 0, least_y = 0;
        for (size_t k = 0; k < cut.arcs->len; k++) {
            const BtArc *arc = bt_cut_arc(&cut, k);
            const BtXYZ p = bt_arc_point(&cut, arc, 0.5, NULL).at, end = arc->ends[1].at;
            off_plane = fmax(off_plane, fabs(bt_plane_height(&cut.plane, p)));
            least_y = fmin(least_y, p.y);
            if (bt_cut_ends_run(&cut, k))
                loose_end = fmax(loose_end, fmin(fabs(end.y), fabs(end.z - 2)));
            else
                gap = fmax(gap, bt_xyz_distance(end, arc[1].ends[0].at));
        }
        ck_assert_msg(off_plane + gap + loose_end - least_y < 1e-8, "trial %d: %g %g %g %g", trial,
                      off_plane, gap, loose_end, least_y);
    }
}
END_TEST

START_TEST(a_round_bow_has_exact_half_breadths_and_endings)
{
    g_autoptr(BtSurface) surface = test_ellipsoid();
    g_autoptr(GRand) random = g_rand_new_with_seed(14);
    for (int trial = 0; trial < 200; trial++) {
        const double z = g_rand_double_range(random, 0.1, 2), left = 1 - pow(1 - z / 2, 2);
        const double x = 10 * sqrt(left) * g_rand_double_range(random, -0.99, 0.99);
        ck_assert_double_eq_tol(bt_surface_half_breadth(surface, x, z),
                                3 * sqrt(left - x * x / 100), 1e-8);
        BtXYZ ends[2];
        ck_assert(bt_waterline_extent(surface, z, 0, ends));
        ck_assert_double_eq_tol(ends[1].x, 10 * sqrt(left), 1e-8);
        ck_assert_double_eq_tol(ends[0].x, -ends[1].x, 1e-8);
    }
    ck_assert(isnan(bt_surface_half_breadth(surface, 9, 0.5)));
}
END_TEST

START_TEST(a_plane_on_an_edge_gives_that_edge)
{
    g_autoptr(BtSurface) surface = test_tunnel();
    ck_assert_double_eq_tol(bt_surface_half_breadth(surface, 0, 5), 6, 1e-9);
    ck_assert_double_eq_tol(bt_surface_half_breadth(surface, 40, 3), 3, 1e-9);
    BtXYZ ends[2];
    ck_assert(bt_waterline_extent(surface, 5, 0, ends));
    ck_assert_double_eq_tol(ends[1].x - ends[0].x, 40, 1e-9);
    ck_assert(!bt_waterline_extent(surface, 5.001, 0, ends));
}
END_TEST

START_TEST(a_line_crosses_each_hull_of_a_trimaran)
{
    g_autoptr(BtSurface) surface = test_trimaran();
    g_autoptr(BtSection) section = bt_section_new(surface, 15);
    g_autoptr(GArray) crossings = bt_section_crossings(section, (BtYZ){0, 1.1}, (BtYZ){1, 0});
    const double expected[] = {1, 5 - 1.2, 5 + 1.2};
    ck_assert_uint_eq(crossings->len, 3);
    for (size_t k = 0; k < 3; k++)
        ck_assert_double_eq_tol(g_array_index(crossings, BtCrossing, k).distance, expected[k],
                                1e-9);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "cuts", (const TTest *[]){a_knuckle_divides_a_body_into_patches,
                                  a_waterline_through_a_tunnel_has_an_inner_and_an_outer_run,
                                  any_plane_cuts_an_ellipsoid_in_joined_runs_on_its_starboard_side,
                                  a_round_bow_has_exact_half_breadths_and_endings,
                                  a_plane_on_an_edge_gives_that_edge,
                                  a_line_crosses_each_hull_of_a_trimaran, NULL});
}
