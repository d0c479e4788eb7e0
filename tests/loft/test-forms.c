/* Hulls of many kinds, lofted from their offsets and held against their closed forms. */

#include "core/base/number.h"
#include "core/lines/comb.h"
#include "core/loft/loft.h"
#include "tests/support/girth-hulls.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static double volume_of(const char *text, double draft)
{
    g_autoptr(BtHull) hull = test_import(text, NULL);
    return test_hydrostatics(hull, draft).value[BT_HYDRO_VOLUME];
}

START_TEST(a_tunnel_and_a_catamaran_have_their_volumes)
{
    g_autoptr(BtHull) tunnel = test_tunnel_hull();
    g_autoptr(BtHull) catamaran = test_catamaran_hull();
    /* The mean half-breadth is 4.5, and the arch takes 4 / 3 from the mean depth. */
    assert_close(test_hydrostatics(tunnel, 4).value[BT_HYDRO_VOLUME], 40 * 9 * (4 - 4.0 / 3), 2e-3);
    /* Together they make one frustum, with radii 2 and 1. */
    assert_close(test_hydrostatics(catamaran, 2).value[BT_HYDRO_VOLUME], G_PI * 10 * 7, 2e-3);
}
END_TEST

/* Box sections 10 m wide and 4 m high, with the bottom at these heights. */
static char *barge(const BtXZ *bottom, size_t n)
{
    GString *text = g_string_new("x,y,z\n");
    for (size_t i = 0; i < n; i++)
        for (int k = 0; k < 3; k++)
            g_string_append_printf(text, "%s,%d,%d\n", bt_number(bottom[i].x).text, k > 0 ? 5 : 0,
                                   k < 2 ? (int)bottom[i].z : 4);
    return g_string_free(text, false);
}

START_TEST(a_rake_meets_the_bottom_at_a_corner)
{
    g_autofree char *few = barge((BtXZ[]){{0, 3}, {9, 0}, {31, 0}, {40, 3}}, 4);
    g_autofree char *many = barge(
        (BtXZ[]){{0, 3}, {3, 2}, {6, 1}, {9, 0}, {20, 0}, {31, 0}, {34, 1}, {37, 2}, {40, 3}}, 9);
    assert_close(volume_of(few, 2), 10 * 2 * 28, 1e-6);
    assert_close(volume_of(many, 2), 10 * 2 * 28, 1e-6);
}
END_TEST

START_TEST(sloping_panels_stay_straight_beside_a_flat_of_side)
{
    GString *text = g_string_new(
        "x,Keel height,Chine half-breadth,Chine height,Sheer half-breadth,Sheer height\n");
    for (int x = 0; x <= 20; x += 5)
        g_string_append_printf(text, "%d,0,4,1,4,3\n", x);
    g_autofree char *table = g_string_free(text, false);
    assert_close(volume_of(table, 2), 20 * (4 + 8), 1e-8);
}
END_TEST

static double tapered(double x)
{
    return 4 - pow(x - 20, 2) / 200;
}

START_TEST(a_break_in_the_deck_leaves_the_hull_below_it_alone)
{
    static const double STATIONS[] = {0, 5, 10, 15, 20, 25, 30, 30.01, 35, 40};
    g_autoptr(BtHull) hull = bt_hull_new();
    for (size_t i = 0; i < G_N_ELEMENTS(STATIONS); i++) {
        const double x = STATIONS[i];
        const BtId station = bt_hull_add_station(hull, &(BtStation){.name = "", .x = x}, NULL);
        for (int z = 0; z <= (x > 30 ? 6 : 4); z++) {
            const BtYZ at = {tapered(x) * (0.7 + 0.05 * z), z};
            ck_assert(
                bt_hull_add_point(hull, &(BtPoint){BT_NO_ID, station, BT_NO_ID, at, at, at}, NULL));
        }
    }
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (int k = 0; k < 40; k++) {
        const double x = k + 0.5;
        g_autoptr(BtSection) section = bt_section_new(surface, x);
        double z[2];
        ck_assert(bt_section_heights(section, z));
        ck_assert_double_eq_tol(z[1], x > 30 ? 6 : 4, 1e-6);
        ck_assert_double_eq_tol(bt_section_half_breadth(section, 2.5), 0.825 * tapered(x), 5e-3);
    }
}
END_TEST

START_TEST(a_step_stays_a_step_when_an_edit_makes_it_low)
{
    g_autofree char *text =
        barge((BtXZ[]){{0, 1}, {10, 1}, {20, 1}, {20.02, 3}, {30, 3}, {40, 3}}, 6);
    g_autoptr(BtHull) hull = test_import(text, NULL);
    for (size_t i = 3, n; i < 6; i++)
        for (size_t k = 0; k < 2; k++) {
            BtPoint point = bt_hull_points(hull, i, &n)[k];
            point.at.z = 1.01;
            ck_assert(bt_hull_update_point(hull, &point, NULL));
        }
    assert_close(test_hydrostatics(hull, 2).value[BT_HYDRO_VOLUME],
                 10 * (20 + 0.02 * 0.995 + 19.98 * 0.99), 1e-6);
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(BtSection) section = bt_section_new(surface, 20.005);
    double z[2];
    ck_assert(bt_section_heights(section, z));
    ck_assert_double_eq_tol(z[0], 1.0025, 1e-4);
}
END_TEST

START_TEST(an_ending_just_abaft_a_transom_is_met)
{
    g_autoptr(BtHull) hull = test_sample("cargo");
    BtLine line = *bt_hull_line(hull, bt_hull_n_waterlines(hull) - 2);
    const double x = bt_hull_station(hull, 0)->x - 0.25;
    line.endings[BT_AFT] = (BtEnding){true, false, x, x, x};
    ck_assert(bt_hull_update_line(hull, &line, NULL));
    g_autoptr(BtSurface) surface = test_surface(hull);
    ck_assert_double_eq_tol(bt_surface_bounds(surface).x_min, x, 1e-6);
}
END_TEST

START_TEST(a_long_span_without_points_is_straight)
{
    g_autoptr(BtHull) hull = bt_hull_new();
    for (int i = 0; i < 4; i++) {
        const BtId station = bt_hull_add_station(hull, &(BtStation){.name = "", .x = 10 * i}, NULL);
        /* A rise of floor of 0.1 radian, and then a bilge of radius 1 with a point each 0.1. */
        for (int k = 0; k <= 14; k++) {
            const BtYZ at = k == 0 ? (BtYZ){0, 1 - cos(0.1) - (6 + sin(0.1)) * tan(0.1)}
                                   : (BtYZ){6 + sin(0.1 * k), 1 - cos(0.1 * k)};
            ck_assert(
                bt_hull_add_point(hull, &(BtPoint){BT_NO_ID, station, BT_NO_ID, at, at, at}, NULL));
        }
    }
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (int y = 1; y < 6; y++) {
        const double z = 1 - cos(0.1) - (6 + sin(0.1) - y) * tan(0.1);
        ck_assert_double_eq_tol((bt_surface_half_breadth(surface, 14, z) - y) * sin(0.1), 0, 0.02);
    }
}
END_TEST

/* Part of an ellipsoid, cut off at x = 0. */
static double round_boat(double x, double z)
{
    return 1.6 * sqrt(fmax(1 - pow((x - 4) / 6.1, 2) - pow((1.5 - z) / 1.45, 2), 0));
}

/* A fuller ellipsoid, with a slab taken out of its middle. */
static double sharp_boat(double x, double z)
{
    return 3.2 * sqrt(fmax(1 - 0.75 * (pow((x - 4) / 6.1, 2) + pow((1.5 - z) / 1.45, 2)), 0)) - 1.6;
}

static size_t count_inflections(const BtSurface *surface, BtPlane plane)
{
    g_auto(BtCut) cut = bt_cut(surface, BT_ALL_BODIES, plane);
    ck_assert_uint_gt(cut.arcs->len, 10);
    /* The line may turn back by this many radians before that counts. */
    double turned = 0, furthest = 0, sign = 0;
    size_t count = 0;
    for (size_t k = 0; k < cut.arcs->len; k++) {
        const BtArc *arc = bt_cut_arc(&cut, k);
        const BtXYZ a = bt_arc_tangent(&cut, arc, &arc->ends[0]),
                    b = bt_arc_tangent(&cut, arc, &arc->ends[1]);
        turned += atan2(bt_xyz_dot(bt_xyz_cross(a, b), plane.normal), bt_xyz_dot(a, b));
        if (sign * (turned - furthest) > 0)
            furthest = turned;
        if (fabs(turned - furthest) > 0.02) {
            count += sign != 0;
            sign = copysign(1, turned - furthest);
            furthest = turned;
        }
    }
    return count;
}

START_TEST(a_convex_boat_has_no_inflections)
{
    HalfBreadthFunc *const boats[] = {round_boat, sharp_boat};
    for (size_t b = 0; b < 2; b++) {
        g_autoptr(BtHull) hull = test_hull(boats[b], 10.5, 22, 1.5, 11);
        g_autoptr(BtSurface) surface = test_surface(hull);
        for (int k = 1; k < 8; k++) {
            ck_assert_uint_eq(count_inflections(surface, bt_buttock_plane(surface, 0.18 * k)), 0);
            ck_assert_uint_eq(count_inflections(surface, bt_waterplane(0.19 * k + 0.1, 0)), 0);
            ck_assert_uint_eq(count_inflections(surface, bt_station_plane(1.13 * k)), 0);
        }
    }
}
END_TEST

static double deadrise_at(HalfBreadthFunc *f, double x)
{
    g_autoptr(BtHull) hull = test_hull(f, 10.5, 22, 1.5, 11);
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_auto(BtCut) cut = bt_cut(surface, 0, bt_station_plane(x));
    const BtArc *first = bt_cut_arc(&cut, 0);
    const BtXYZ tangent = bt_arc_tangent(&cut, first, &first->ends[0]);
    return atan2(tangent.z, tangent.y) * 180 / G_PI;
}

START_TEST(a_round_keel_crosses_square_and_a_sharp_one_does_not)
{
    ck_assert_double_eq_tol(deadrise_at(round_boat, 3.2), 0, 1);
    /* At x = 4 the slope dy/dz of the sharp keel is 3.2 * 0.75 / (0.5 * 1.45). */
    ck_assert_double_eq_tol(deadrise_at(sharp_boat, 4), atan(0.725 / 2.4) * 180 / G_PI, 2);
}
END_TEST

static double pontoon(double x, double z)
{
    return sqrt(fmax(25 - (z - 5) * (z - 5), 0));
}

static void assert_empty_cells_are_clear(const BtHull *hull)
{
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
            const double x = bt_hull_station(hull, i)->x, z = bt_hull_line(hull, j)->level;
            const BtPoint *cell = bt_hull_cell(hull, i, j);
            ck_assert_msg(
                (cell && cell->at.y > 0) || !(bt_surface_half_breadth(surface, x, z) > 1e-6),
                "%g m of hull at x = %g, z = %g", bt_surface_half_breadth(surface, x, z), x, z);
        }
}

START_TEST(the_surface_stays_out_of_every_empty_cell)
{
    g_autoptr(BtHull) cargo = test_sample("cargo");
    g_autoptr(BtHull) round = test_hull(pontoon, 40, 3, 10, 11);
    assert_empty_cells_are_clear(cargo);
    assert_empty_cells_are_clear(round);
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 0; trial < 10; trial++) {
        g_autoptr(BtHull) hull = test_hull(
            trial % 2 ? round_boat : sharp_boat, g_rand_double_range(random, 10.2, 11),
            (size_t)g_rand_int_range(random, 8, 25), 1.5, (size_t)g_rand_int_range(random, 5, 12));
        assert_empty_cells_are_clear(hull);
    }
}
END_TEST

static double ship_with_dome(double x, double z)
{
    if (z < 0)
        return x > 35 ? 0.8 : 0;
    return 4 * pow(z / 4.5, 0.32);
}

START_TEST(a_parallel_midbody_beside_a_dome_stays_parallel_and_out_of_empty_cells)
{
    static const double X[] = {0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40};
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int trial = 0; trial < 12; trial++) {
        const double z[] = {-1.5,
                            trial ? g_rand_double_range(random, -0.8, -0.2) : -0.7,
                            trial ? g_rand_double_range(random, 0.2, 0.8) : 0.5,
                            2,
                            3,
                            4.5};
        g_autoptr(BtHull) hull =
            test_hull_at(ship_with_dome, X, G_N_ELEMENTS(X), z, G_N_ELEMENTS(z));
        assert_empty_cells_are_clear(hull);
        g_autoptr(BtSurface) surface = test_surface(hull);
        const double low = 0.7 * z[1] + 0.3 * z[2];
        ck_assert_double_eq_tol(bt_surface_half_breadth(surface, 16, low),
                                bt_surface_half_breadth(surface, 18, low), 1e-3);
    }
}
END_TEST

START_TEST(a_given_profile_is_met)
{
    g_autoptr(BtHull) hull = test_hull(round_boat, 10, 11, 1.5, 6);
    BtXZ profile[12];
    for (size_t k = 0; k < G_N_ELEMENTS(profile); k++) {
        const double angle = -0.5 + 0.18 * (double)k;
        profile[k] = (BtXZ){4 + 6.1 * sin(angle), 1.5 - 1.45 * cos(angle)};
        ck_assert(bt_hull_add_profile_point(
            hull, &(BtProfilePoint){0, (double)k + 1, profile[k], profile[k], profile[k]}, NULL));
    }
    g_autoptr(BtSurface) surface = test_surface(hull);
    for (size_t k = 0; k < G_N_ELEMENTS(profile); k++) {
        g_autoptr(BtSection) section = bt_section_new(surface, profile[k].x);
        ck_assert_uint_gt(section->segments->len, 0);
        ck_assert_double_eq_tol(bt_segment_point(bt_segment(section, 0), 0).z, profile[k].z, 1e-4);
    }
}
END_TEST

START_TEST(the_surface_is_smooth_across_every_break_but_a_knuckle)
{
    const char *const names[] = {"cargo-rough", "yacht"};
    for (size_t s = 0; s < G_N_ELEMENTS(names); s++) {
        g_autoptr(BtHull) hull = test_sample(names[s]);
        g_autoptr(BtSurface) surface = test_surface(hull);
        GArray *const *breaks = bt_surface_body(surface, 0)->breaks;
        const double size = bt_surface_bounds(surface).y_max;
        for (size_t i = 1; i + 1 < breaks[BT_U]->len; i++)
            for (size_t j = 1; j + 1 < breaks[BT_V]->len; j++) {
                const double u = g_array_index(breaks[BT_U], double, i),
                             v = g_array_index(breaks[BT_V], double, j);
                const BtSurfacePoint a =
                    bt_surface_point(surface, &(BtLocation){0, {i, j}, {u, v}});
                const BtSurfacePoint b =
                    bt_surface_point(surface, &(BtLocation){0, {i - 1, j - 1}, {u, v}});
                ck_assert_double_lt(bt_xyz_distance(a.at, b.at), 1e-10 * size);
                ck_assert_double_lt(bt_xyz_distance(a.rate[BT_U], b.rate[BT_U]), 1e-8 * size);
                ck_assert_double_lt(bt_xyz_distance(a.rate[BT_V], b.rate[BT_V]), 1e-8 * size);
            }
    }
}
END_TEST

START_TEST(the_comb_of_a_chine_has_its_curvature)
{
    g_autoptr(GString) text = g_string_new(
        "x,Keel height,Chine half-breadth,Chine height,Sheer half-breadth,Sheer height\n");
    for (int x = 0; x <= 10; x++)
        g_string_append_printf(text, "%d,0,%s,0.5,%s,1.5\n", x,
                               bt_number_brief(2 - 0.02 * pow(x - 4, 2)).text,
                               bt_number_brief(2.5 - 0.02 * pow(x - 4, 2)).text);
    g_autoptr(BtHull) hull = test_import(text->str, NULL);
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(GArray) tracks = bt_hull_find_tracks(hull, "Chine half-breadth", NULL);
    g_autoptr(GArray) comb = bt_comb(hull, surface, g_array_index(tracks, BtTrack, 0), 60);
    ck_assert_uint_ge(comb->len, 60);
    for (size_t k = 0; k < comb->len; k++) {
        const BtCombPoint p = g_array_index(comb, BtCombPoint, k);
        const double slope = -0.04 * (p.u - 4);
        ck_assert_double_eq_tol(p.normal_u / p.normal_v, -slope, 0.02);
        ck_assert_double_lt(p.curvature, 0);
        if (p.u > 2 && p.u < 8)
            assert_close(p.curvature, -0.04 / pow(1 + slope * slope, 1.5), 0.05);
    }
}
END_TEST

START_TEST(a_station_of_one_point_does_not_pinch_the_hull)
{
    g_autoptr(BtHull) hull = test_import(
        "x,Keel height,Chine half-breadth,Chine height,Sheer half-breadth,Sheer height\n"
        "0,0,4,1,5,3\n5,0,4,1,5,3\n7,,,,5.02,3\n10,0,4,1,5,3\n15,0,4,1,5,3\n",
        NULL);
    g_autoptr(BtSurface) surface = test_surface(hull);
    ck_assert_double_eq_tol(bt_surface_half_breadth(surface, 7, 3), 5.02, 1e-6);
    assert_close(test_hydrostatics(hull, 2).value[BT_HYDRO_VOLUME], 15 * (4 + 8.5), 1e-3);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "forms",
        (const TTest *[]){
            a_tunnel_and_a_catamaran_have_their_volumes, a_rake_meets_the_bottom_at_a_corner,
            sloping_panels_stay_straight_beside_a_flat_of_side,
            a_break_in_the_deck_leaves_the_hull_below_it_alone,
            a_step_stays_a_step_when_an_edit_makes_it_low, an_ending_just_abaft_a_transom_is_met,
            a_long_span_without_points_is_straight, a_convex_boat_has_no_inflections,
            a_round_keel_crosses_square_and_a_sharp_one_does_not,
            the_surface_stays_out_of_every_empty_cell,
            a_parallel_midbody_beside_a_dome_stays_parallel_and_out_of_empty_cells,
            a_given_profile_is_met, the_surface_is_smooth_across_every_break_but_a_knuckle,
            the_comb_of_a_chine_has_its_curvature, a_station_of_one_point_does_not_pinch_the_hull,
            NULL});
}
