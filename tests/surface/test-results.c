/* What is derived from a surface, on surfaces built from formulas. Most have more than one
 * half-breadth or body. */
#include "core/export/writers.h"
#include "core/hydro/stability.h"
#include "core/lines/comb.h"
#include "core/lines/inset.h"
#include "core/mesh/mesh.h"
#include "core/mesh/spline-patch.h"
#include "tests/support/support.h"
#include "tests/support/surfaces.h"

/* It only names the lines and the perpendiculars. */
static BtHull *hull_for(const BtSurface *surface, double waterline)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    BtHull *hull = bt_hull_new();
    for (int k = 0; k <= 2; k++)
        bt_hull_add_station(
            hull, &(BtStation){.x = bounds.x_min + (bounds.x_max - bounds.x_min) * k / 2}, NULL);
    bt_hull_add_line(hull, &(BtLine){.kind = BT_LINE_WATERLINE, .level = waterline}, NULL);
    return hull;
}

static BtHydrostatics hydrostatics(const BtSurface *surface, double draft)
{
    g_autoptr(BtHull) hull = hull_for(surface, draft);
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    return bt_hydro_at(hydro, (BtCondition){draft});
}

/* The integrals along the hull of the tunnel's half-breadth, and of its cube. */
static const double TUNNEL_PLAN = 180, TUNNEL_CUBES = 4050;

/* The half cones' volume, and the length of their slant for each metre of x. */
static const double CONES = G_PI * 70;
#define SLANT hypot(1, 1.0 / 30)

START_TEST(a_tunnel_has_its_hydrostatics)
{
    g_autoptr(BtSurface) surface = test_tunnel();
    /* At a draft of 1.5 the waterplane runs from half the half-breadth outwards. */
    const BtHydrostatics low = hydrostatics(surface, 1.5), high = hydrostatics(surface, 3);
    assert_close(low.value[BT_HYDRO_VOLUME], 2 * TUNNEL_PLAN / 3, 1e-7);
    assert_close(low.value[BT_HYDRO_AWP], TUNNEL_PLAN, 1e-7);
    assert_close(low.value[BT_HYDRO_IT], 2 * TUNNEL_CUBES * 7 / 24, 1e-7);
    assert_close(low.value[BT_HYDRO_LCB], 160.0 / 9, 1e-7);
    assert_close(high.value[BT_HYDRO_VOLUME], 2 * TUNNEL_PLAN * 5 / 3, 1e-7);
    assert_close(high.value[BT_HYDRO_TRANSOM_AREA], 20, 1e-7);
}
END_TEST

START_TEST(a_catamaran_has_its_hydrostatics)
{
    g_autoptr(BtSurface) surface = test_catamaran();
    const BtHydrostatics h = hydrostatics(surface, 2);
    assert_close(h.value[BT_HYDRO_VOLUME], CONES, 1e-6);
    assert_close(h.value[BT_HYDRO_AWP], 180, 1e-9);
    assert_close(h.value[BT_HYDRO_IT], 180 * 25 + 4 * 112.5 / 3, 1e-9);
    assert_close(h.value[BT_HYDRO_WETTED_AREA], 90 * G_PI * SLANT + 5 * G_PI, 1e-5);
    ck_assert(!h.deck_immersed && hydrostatics(surface, 2.1).deck_immersed);
}
END_TEST

START_TEST(a_trimaran_adds_its_middle_hull)
{
    g_autoptr(BtSurface) surface = test_trimaran();
    const BtHydrostatics h = hydrostatics(surface, 2);
    assert_close(h.value[BT_HYDRO_VOLUME], CONES + 168, 1e-6);
    assert_close(h.value[BT_HYDRO_LWL], 42, 1e-9);
    assert_close(h.value[BT_HYDRO_WETTED_AREA], 90 * G_PI * SLANT + 5 * G_PI + 42 * 6 + 8, 1e-5);
}
END_TEST

START_TEST(an_ellipsoid_has_its_volume_and_waterplane)
{
    g_autoptr(BtSurface) surface = test_ellipsoid();
    const BtHydrostatics h = hydrostatics(surface, 1);
    assert_close(h.value[BT_HYDRO_VOLUME], G_PI * 60 * 5 / 24, 1e-5);
    assert_close(h.value[BT_HYDRO_AWP], G_PI * 30 * 0.75, 2e-4);
}
END_TEST

START_TEST(a_raked_flat_bottom_is_wetted_along_its_slope)
{
    g_autoptr(BtSurface) surface = test_barge();
    const double bottom = 6 * (hypot(4, 3) + 12 + hypot(6, 2.5));
    const double side = 22 * 4 - 4 * 3 / 2.0 - 6 * 2.5 / 2, ends = 6 * (1 + 1.5);
    const BtHydrostatics h = hydrostatics(surface, 4);
    assert_close(h.value[BT_HYDRO_VOLUME], 6 * side, 1e-7);
    assert_close(h.value[BT_HYDRO_WETTED_AREA], bottom + 2 * side + ends, 1e-7);
}
END_TEST

static double lever(const BtSurface *surface, double draft, double heel)
{
    g_autoptr(BtHull) hull = hull_for(surface, draft);
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    g_autoptr(BtHeeler) heeler = bt_heeler_new(hydro);
    BtLever result;
    ck_assert(bt_levers(heeler, &(BtLoading){{draft}, 0, NAN, true}, &heel, 1, &result, NULL));
    return result.kn;
}

START_TEST(a_tunnel_and_a_catamaran_have_their_levers)
{
    g_autoptr(BtSurface) tunnel = test_tunnel();
    /* The wall-sided formula. At a draft of 3.5, a section's area is 13/6 of its breadth, and its
     * moment about the baseline (49/4 - 32/15) / 2 of that. */
    const double heel = 10 * G_PI / 180, kb = (49.0 / 4 - 32.0 / 15) / 2 / (13.0 / 6);
    const double bm = 2 * TUNNEL_CUBES / 3 / (2 * TUNNEL_PLAN * 13 / 6);
    ck_assert_double_eq_tol(lever(tunnel, 3.5, 10),
                            sin(heel) * (kb + bm * (1 + pow(tan(heel), 2) / 2)), 5e-4);
    /* With one hull in the air, the other holds the load. The buoyancy of a body of revolution acts
     * through its axis, so long as its deck is dry. */
    g_autoptr(BtSurface) catamaran = test_catamaran();
    ck_assert_double_eq_tol(lever(catamaran, 0.4, 10), 5 * cos(heel) + 2 * sin(heel), 5e-4);
}
END_TEST

static void assert_closed_with_volume(const BtSurface *surface, double volume)
{
    g_auto(BtMesh) mesh = bt_mesh_solid(surface, 200);
    g_autoptr(GArray) open = bt_open_edges(mesh.triangles);
    g_autoptr(GHashTable) edges = bt_edge_table(mesh.triangles);
    ck_assert_uint_eq(open->len, 0);
    ck_assert_uint_eq(g_hash_table_size(edges), 3 * (size_t)mesh.triangles->len);
    double sum = 0;
    for (size_t t = 0; t < mesh.triangles->len; t++)
        sum += bt_xyz_dot(bt_mesh_corner(&mesh, t, 0), bt_mesh_normal(&mesh, t)) / 6;
    assert_close(sum, volume, 5e-4);
}

START_TEST(each_solid_is_closed_and_has_its_volume)
{
    g_autoptr(BtSurface) tunnel = test_tunnel();
    g_autoptr(BtSurface) trimaran = test_trimaran();
    g_autoptr(BtSurface) ellipsoid = test_ellipsoid();
    assert_closed_with_volume(tunnel, 2 * TUNNEL_PLAN * 11 / 3);
    assert_closed_with_volume(trimaran, CONES + 168);
    assert_closed_with_volume(ellipsoid, 40 * G_PI);
}
END_TEST

START_TEST(the_transom_of_a_tunnel_does_not_overlap_itself)
{
    g_autoptr(BtSurface) surface = test_tunnel();
    g_auto(BtMesh) mesh = bt_mesh_solid(surface, 200);
    double area = 0;
    for (size_t t = 0; t < mesh.triangles->len; t++)
        if (bt_mesh_corner(&mesh, t, 0).x + bt_mesh_corner(&mesh, t, 1).x +
                bt_mesh_corner(&mesh, t, 2).x ==
            0)
            area += bt_xyz_length(bt_mesh_normal(&mesh, t)) / 2;
    assert_close(area, 44, 1e-4);
    g_autoptr(GArray) ends = bt_end_patches(surface, 1e-4);
    ck_assert_uint_eq(ends->len, 2);
    for (size_t k = 0; k < 2; k++)
        assert_close(
            g_array_index(g_array_index(ends, BtSplinePatch, k).trim.loops, BtLoop, 0).area,
            k ? 11 : 22, 1e-4);
}
END_TEST

START_TEST(the_shaded_mesh_has_the_curvature_of_an_ellipsoid)
{
    g_autoptr(BtSurface) surface = test_ellipsoid();
    g_auto(BtMesh) mesh = bt_mesh_shaded(surface, NULL, 60);
    size_t checked = 0;
    for (size_t k = 0; k < mesh.vertices->len; k++) {
        const BtShadedVertex *v = &g_array_index(mesh.vertices, BtShadedVertex, k);
        if (v->at.z < 0.1 || v->normal.z > 0.9)
            continue;
        const BtXYZ gradient = {v->at.x / 100, v->at.y / 9, (v->at.z - 2) / 4};
        assert_close(v->gaussian, pow(60 * bt_xyz_dot(gradient, gradient), -2), 5e-3);
        assert_close(bt_xyz_dot(v->normal, gradient), bt_xyz_length(gradient), 1e-9);
        checked++;
    }
    ck_assert_uint_gt(checked, 1000);
}
END_TEST

START_TEST(a_thickness_comes_off_both_sides_of_a_catamarans_hull)
{
    g_autoptr(BtSurface) surface = test_catamaran();
    g_autoptr(BtSection) section = bt_inset_section((BtInset){surface, 0.1}, 15);
    g_autoptr(GArray) crossings = bt_section_crossings(section, (BtYZ){0, 1.5}, (BtYZ){1, 0});
    const double radius = 1.5 - 0.1 * SLANT, half = sqrt(radius * radius - 0.25);
    ck_assert_uint_eq(crossings->len, 2);
    ck_assert_double_eq_tol(g_array_index(crossings, BtCrossing, 0).distance, 5 - half, 2e-5);
    ck_assert_double_eq_tol(g_array_index(crossings, BtCrossing, 1).distance, 5 + half, 2e-5);
    double z[BT_MAX_CROSSINGS];
    ck_assert_uint_eq(bt_buttock_heights(section, 5, z), 1);
    ck_assert_double_eq_tol(z[0], 2 - radius, 2e-5);
    ck_assert_double_eq_tol(bt_diagonal_distance(section, (BtDiagonal){7, 45}),
                            5 * G_SQRT2 + radius, 2e-5);
}
END_TEST

START_TEST(a_thickness_leaves_a_mitre_at_a_knuckle)
{
    g_autoptr(BtSurface) surface = test_tunnel();
    g_autoptr(BtSection) section = bt_inset_section((BtInset){surface, 0.001}, 20);
    double z[2];
    ck_assert(bt_section_heights(section, z));
    /* At the knuckle the arch falls by 8/9 for each metre outwards, and the side runs in by 3/40.
     */
    const double side = 0.001 * hypot(1, 3.0 / 40), arch = 0.001 * sqrt(1 + 64.0 / 81 + 1.0 / 225);
    ck_assert_double_eq_tol(z[0], arch + side * 8 / 9, 2e-5);
    ck_assert_double_eq_tol(z[1], 5, 1e-9);
    ck_assert_double_eq_tol(bt_section_half_breadth(section, 3), 4.5 - side, 1e-7);
}
END_TEST

START_TEST(a_flat_keel_narrower_than_the_thickness_leaves_only_the_vee)
{
    g_autoptr(BtSurface) surface = test_vee_boat();
    g_autoptr(BtSection) section = bt_inset_section((BtInset){surface, 0.1}, 8);
    size_t runs = 0;
    for (size_t k = 0; k < section->segments->len; k++)
        runs += bt_section_ends_run(section, k);
    ck_assert_uint_eq(runs, 1);
    /* The sides, carried on, would meet at z = -0.04. The thickness raises that by 0.1 * 5/3. */
    double z[2];
    ck_assert(bt_section_heights(section, z));
    ck_assert_double_eq_tol(z[0], -0.04 + 0.1 * 5 / 3, 1e-7);
}
END_TEST

START_TEST(the_lines_plan_and_the_combs_show_both_sides_of_a_hull)
{
    g_autoptr(BtSurface) surface = test_catamaran();
    g_autoptr(BtHull) hull = hull_for(surface, 0.5);
    g_autoptr(GArray) traces = bt_lines_plan(hull, surface);
    double least = INFINITY, most = 0, miss = 0;
    for (size_t k = 0; k < traces->len; k++) {
        const BtTrace *trace = &g_array_index(traces, BtTrace, k);
        for (const BtXYZ *p = trace->points; p < trace->points + trace->n; p++) {
            miss = fmax(miss, fabs(hypot(p->y - 5, p->z - 2) - (2 - p->x / 30)));
            if (trace->kind == BT_TRACE_WATERLINE) {
                least = fmin(least, p->y);
                most = fmax(most, p->y);
            }
        }
    }
    ck_assert_double_lt(miss, 1e-9);
    ck_assert_double_eq_tol(least, 5 - sqrt(1.75), 1e-9);
    ck_assert_double_eq_tol(most, 5 + sqrt(1.75), 1e-9);
    g_autoptr(GArray) comb = bt_comb(hull, surface, (BtTrack){bt_hull_station(hull, 1)->id}, 50);
    ck_assert_uint_ge(comb->len, 50);
    for (size_t k = 0; k < comb->len; k++)
        assert_close(fabs(g_array_index(comb, BtCombPoint, k).curvature), 1 / 1.5, 5e-3);
}
END_TEST

START_TEST(a_format_for_one_hull_refuses_a_catamaran)
{
    g_autoptr(BtSurface) surface = test_catamaran();
    g_autoptr(BtHull) hull = hull_for(surface, 1);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(bt_freeship_bytes(hull, surface, &(BtExportOptions){0}, &error));
    ck_assert_ptr_nonnull(strstr(error->message, "one hull on the centreline"));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "results",
        (const TTest *[]){
            a_tunnel_has_its_hydrostatics, a_catamaran_has_its_hydrostatics,
            a_trimaran_adds_its_middle_hull, an_ellipsoid_has_its_volume_and_waterplane,
            a_raked_flat_bottom_is_wetted_along_its_slope,
            a_tunnel_and_a_catamaran_have_their_levers, each_solid_is_closed_and_has_its_volume,
            the_transom_of_a_tunnel_does_not_overlap_itself,
            the_shaded_mesh_has_the_curvature_of_an_ellipsoid,
            a_thickness_comes_off_both_sides_of_a_catamarans_hull,
            a_thickness_leaves_a_mitre_at_a_knuckle,
            a_flat_keel_narrower_than_the_thickness_leaves_only_the_vee,
            the_lines_plan_and_the_combs_show_both_sides_of_a_hull,
            a_format_for_one_hull_refuses_a_catamaran, NULL});
}
