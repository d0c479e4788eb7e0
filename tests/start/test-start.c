#include "core/fair/check.h"
#include "core/fair/places.h"
#include "core/loft/loft.h"
#include "core/start/start.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static BtHull *hull_of(BtStart start)
{
    g_autoptr(GError) error = NULL;
    BtHull *hull = bt_start_hull(&start, &error);
    assert_no_error(error);
    return hull;
}

static void assert_fair(const BtHull *hull, const BtSurface *surface)
{
    g_autoptr(GArray) suspects = bt_check(hull, NULL, NULL, NULL);
    g_autoptr(GArray) places = bt_find_unfair_places(hull, surface);
    ck_assert_uint_eq(suspects->len, 0);
    ck_assert_uint_eq(places->len, 0);
}

static double depth_at(const BtSurface *surface, double x)
{
    g_autoptr(BtSection) section = bt_section_new(surface, x);
    double z[2];
    ck_assert(bt_section_heights(section, z));
    return z[1];
}

START_TEST(a_ship_has_its_dimensions_and_block_coefficient)
{
    const double blocks[] = {0.45, 0.5, 0.6, 0.7, 0.8, 0.87};
    for (size_t k = 0; k < G_N_ELEMENTS(blocks); k++) {
        g_autoptr(BtHull) hull = hull_of((BtStart){BT_START_SHIP, .length = 140, .beam = 22,
                                                   .depth = 12, .draft = 8.5, .block = blocks[k]});
        g_autoptr(BtSurface) surface = test_surface(hull);
        const BtHydrostatics h = test_hydrostatics(hull, 8.5);
        assert_close(h.value[BT_HYDRO_VOLUME], blocks[k] * 140 * 22 * 8.5, 2e-4);
        assert_close(h.value[BT_HYDRO_LWL], 140, 1e-5);
        assert_close(h.value[BT_HYDRO_BWL], 22, 1e-4);
        assert_close(depth_at(surface, 70), 12, 1e-6);
        ck_assert_double_eq_tol(h.value[BT_HYDRO_LCB] / 140, 0.5, 0.035);
        /* The stem leans forward, and there is room for a screw. */
        double z[2];
        g_autoptr(BtSection) bow = bt_section_new(surface, 140.05);
        g_autoptr(BtSection) stern = bt_section_new(surface, 4.5);
        ck_assert(bt_section_heights(bow, z) && z[0] > 8.5);
        ck_assert(bt_section_heights(stern, z) && z[0] > 5);
        if (blocks[k] >= 0.5)
            assert_fair(hull, surface);
    }
}
END_TEST

START_TEST(each_boat_has_its_dimensions_and_is_fair)
{
    const BtStart boats[] = {
        {BT_START_CHINE_BOAT, .length = 5, .beam = 1.8, .depth = 0.65, .draft = 0.2},
        {BT_START_YACHT, .length = 11, .beam = 3.6, .depth = 1.7, .draft = 0.55},
        {BT_START_CANOE, .length = 4.9, .beam = 0.88, .depth = 0.33, .draft = 0.11},
        {BT_START_CATAMARAN, .length = 13, .beam = 7, .depth = 2, .draft = 0.6, .hull_beam = 1.5}};
    for (const BtStart *boat = boats; boat < boats + G_N_ELEMENTS(boats); boat++) {
        g_autoptr(BtHull) hull = hull_of(*boat);
        g_autoptr(BtSurface) surface = test_surface(hull);
        const BtBounds b = bt_surface_bounds(surface);
        ck_assert_double_eq_tol(b.x_max - b.x_min, boat->length, 5e-4);
        ck_assert_double_eq_tol(2 * b.y_max, boat->beam, 5e-4);
        ck_assert_double_eq_tol(b.z_min, 0, 5e-4);
        ck_assert_double_eq_tol(depth_at(surface, boat->length / 2), boat->depth, 5e-4);
        ck_assert_double_eq(bt_hull_particulars(hull)->design_draft, boat->draft);
        assert_fair(hull, surface);
    }
}
END_TEST

/* The angle across a section's panel, between two of its points. */
static double slope_of(const BtPoint *p)
{
    return atan2(p[1].at.z - p[0].at.z, p[1].at.y - p[0].at.y) * 180 / G_PI;
}

/* Straight sections that are all parallel make a cylinder, so their spread bounds the twist. */
START_TEST(the_chine_boat_is_nearly_developable)
{
    g_autoptr(BtHull) hull = hull_of((BtStart){BT_START_CHINE_BOAT});
    ck_assert_uint_eq(bt_hull_n_lines(hull), 3);
    size_t n;
    const BtPoint *transom = bt_hull_points(hull, 0, &n);
    for (size_t i = 1; i + 2 < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        ck_assert_uint_eq(n, 3);
        ck_assert_double_eq_tol(slope_of(points), slope_of(transom), 15);
        ck_assert_double_eq_tol(slope_of(points + 1), slope_of(transom + 1), 0.05);
    }
}
END_TEST

START_TEST(a_blank_table_has_the_given_lines_and_a_surface)
{
    g_autoptr(GArray) stations = g_array_new(false, false, sizeof(double));
    g_autoptr(GArray) waterlines = g_array_new(false, false, sizeof(double));
    g_array_append_vals(stations, (double[]){6, 0, 2, 4, 7}, 5);
    g_array_append_vals(waterlines, (double[]){0, 0.5, 1.25}, 3);
    const BtStart start = {BT_START_BLANK, .beam = 2, .stations = stations,
                           .waterlines = waterlines};
    g_autoptr(BtHull) hull = hull_of(start);
    ck_assert_uint_eq(bt_hull_n_stations(hull), 5);
    ck_assert_uint_eq(bt_hull_n_lines(hull), 3);
    ck_assert_str_eq(bt_hull_station(hull, 3)->name, "3");
    ck_assert_double_eq(bt_hull_station(hull, 3)->x, 6);
    for (size_t i = 0, n; i < 5; i++) {
        bt_hull_points(hull, i, &n);
        ck_assert_uint_eq(n, i == 2 ? 3 : 0);
    }
    ck_assert_double_eq(test_cell(hull, 4, 1.25)->at.y, 1);
    bt_surface_free(test_surface(hull));
    g_array_append_vals(stations, &(double){2}, 1);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(bt_start_hull(&start, &error));
    assert_error_says(error, "station");
}
END_TEST

/* A project recognises its hull at the first edit, when the table is all but empty, so the manual
 * says to do that afresh at the end. */
START_TEST(a_blank_table_takes_the_shape_that_is_typed)
{
    g_autoptr(BtHull) hull =
        hull_of((BtStart){BT_START_BLANK, .length = 100, .beam = 10, .depth = 6, .draft = 4});
    bt_recognise(hull);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
            const double x = bt_hull_station(hull, i)->x, z = bt_hull_line(hull, j)->level;
            if (bt_hull_cell(hull, i, j))
                bt_hull_remove(hull, bt_hull_cell(hull, i, j)->id);
            bt_hull_add_offset(hull, bt_hull_station(hull, i)->id, bt_hull_line(hull, j)->id,
                               (BtYZ){test_wigley(x, z)}, NULL);
        }
    bt_surface_free(test_surface(hull));
    BtParticulars afresh = *bt_hull_particulars(hull);
    afresh.recognised = 0;
    ck_assert(bt_hull_set_particulars(hull, &afresh, NULL));
    /* The Wigley hull's volume to the height z is 4 L B z² (3 T - z) / (18 T²). */
    assert_close(test_hydrostatics(hull, 4).value[BT_HYDRO_VOLUME],
                 4000.0 * 16 * (18.75 - 4) / (18 * 6.25 * 6.25), 2e-3);
}
END_TEST

START_TEST(what_is_out_of_reach_is_refused_with_its_range)
{
    const struct {
        BtStart start;
        const char *words;
    } cases[] = {{{BT_START_SHIP, .block = 0.99}, "from 0.45 to 0.87"},
                 {{BT_START_YACHT, .block = 0.4}, "only a ship"},
                 {{BT_START_YACHT, .depth = 1, .draft = 2}, "the draft must be from 0.1"},
                 {{BT_START_CANOE, .length = 5, .beam = 9}, "the beam must be"},
                 {{BT_START_CATAMARAN, .beam = 6, .hull_beam = 3}, "each hull's beam"}};
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(GError) error = NULL;
        ck_assert_ptr_null(bt_start_hull(&cases[k].start, &error));
        assert_error_says(error, cases[k].words);
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("start",
                         (const TTest *[]){a_ship_has_its_dimensions_and_block_coefficient,
                                           each_boat_has_its_dimensions_and_is_fair,
                                           the_chine_boat_is_nearly_developable,
                                           a_blank_table_has_the_given_lines_and_a_surface,
                                           a_blank_table_takes_the_shape_that_is_typed,
                                           what_is_out_of_reach_is_refused_with_its_range, NULL});
}
