#include "core/base/error.h"
#include "core/edit/edit.h"
#include "core/fair/outcome.h"
#include "core/loft/loft.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

/* A 40 m hull with a rockered keel, whose sections are quarters of ellipses from a 4 m deck. */
static double deck_of(double x)
{
    return 5 * (1 - pow((x - 18) / 24, 2));
}

static double depth_of(double x)
{
    return 4.1 - 3 * pow((x - 20) / 20, 2);
}

static double boat(double x, double z)
{
    return deck_of(x) * sqrt(MAX(0, 1 - pow((4 - z) / depth_of(x), 2)));
}

static double height_of(double x, double y)
{
    return 4 - depth_of(x) * sqrt(1 - pow(y / deck_of(x), 2));
}

enum { N_STATIONS = 21, N_WATERLINES = 11 };

static BtHull *boat_table(void)
{
    return test_hull(boat, 40, N_STATIONS, 4, N_WATERLINES);
}

static BtHull *boat_with_buttocks(void)
{
    BtHull *hull = boat_table();
    for (int y = 1; y <= 4; y++) {
        const BtId line =
            bt_hull_add_line(hull, &(BtLine){.kind = BT_LINE_BUTTOCK, .level = y}, NULL);
        for (size_t i = 0; i < N_STATIONS; i++) {
            const BtStation *station = bt_hull_station(hull, i);
            if (y < deck_of(station->x))
                ck_assert(bt_hull_add_offset(hull, station->id, line,
                                             (BtYZ){y, height_of(station->x, y)}, NULL));
        }
    }
    return hull;
}

static BtHull *boat_sections(void)
{
    BtHull *hull = bt_hull_new();
    for (int i = 0; i < N_STATIONS; i++) {
        const double x = 2 * i;
        const BtId station = bt_hull_add_station(hull, &(BtStation){.x = x}, NULL);
        for (int k = 0, n = 12 + i % 3; k <= n; k++) {
            const double angle = G_PI_2 * k / n;
            ck_assert(bt_hull_add_offset(
                hull, station, BT_NO_ID,
                (BtYZ){deck_of(x) * sin(angle), 4 - depth_of(x) * cos(angle)}, NULL));
        }
    }
    return hull;
}

static double breadth_at(const BtHull *hull, size_t i, size_t j)
{
    const BtPoint *point = bt_hull_cell(hull, i, j);
    return point ? point->at.y : 0;
}

static void type_cell(BtHull *hull, size_t i, size_t j, BtAxis axis, double value)
{
    ck_assert(bt_hull_enter(hull, bt_hull_station(hull, i)->id,
                            (BtTrack){bt_hull_line(hull, j)->id, axis}, value, NULL));
}

/* Asserts that there is one suspect, of this kind, and that none is left once it is accepted. */
static BtSuspect mend_the_one(BtHull *hull, BtSlipKind kind)
{
    g_autoptr(GArray) suspects = test_suspects(hull);
    ck_assert_uint_eq(suspects->len, 1);
    const BtSuspect suspect = g_array_index(suspects, BtSuspect, 0);
    ck_assert_int_eq(suspect.kind, kind);
    ck_assert(bt_suspect_accept(hull, &suspect, NULL));
    g_autoptr(GArray) left = test_suspects(hull);
    ck_assert_uint_eq(left->len, 0);
    return suspect;
}

static void assert_is_boat(const BtHull *hull, double tolerance)
{
    for (size_t i = 0; i < N_STATIONS; i++)
        for (size_t j = 0; j < N_WATERLINES; j++)
            ck_assert_double_eq_tol(breadth_at(hull, i, j),
                                    boat(bt_hull_station(hull, i)->x, bt_hull_line(hull, j)->level),
                                    tolerance);
}

START_TEST(a_fair_hull_has_no_suspect_however_it_is_given)
{
    BtHull *(*const makers[])(void) = {boat_table, boat_with_buttocks, boat_sections};
    for (size_t k = 0; k < G_N_ELEMENTS(makers); k++) {
        g_autoptr(BtHull) hull = makers[k]();
        g_autoptr(GArray) suspects = test_suspects(hull);
        ck_assert_uint_eq(suspects->len, 0);
    }
}
END_TEST

/* A planing hull whose chine, with a flat under it, rises through the waterlines. */
static double planing(double x, double z)
{
    const double rise = pow(x / 12, 3), chine_z = 0.42 + 0.6 * rise,
                 chine_y = 1.45 * (1 - 0.8 * rise * rise);
    if (z < chine_z)
        return (chine_y - 0.06) * (z - 0.3 * rise) / (chine_z - 0.3 * rise);
    return chine_y + (0.08 + 0.5 * rise) * (z - chine_z);
}

/* An offset just beside the chine may be all that shows it, so a few are named. */
START_TEST(a_chine_that_crosses_the_table_is_seldom_named)
{
    size_t alarms = 0, tables = 0;
    for (size_t stations = 19; stations <= 28; stations += 3)
        for (size_t waterlines = 11; waterlines <= 17; waterlines += 2, tables++) {
            g_autoptr(BtHull) hull = test_hull(planing, 12, stations, 1.6, waterlines);
            g_autoptr(GArray) suspects = test_suspects(hull);
            alarms += suspects->len;
        }
    ck_assert_uint_le(2 * alarms, tables);
}
END_TEST

START_TEST(a_row_moved_by_one_column_is_one_suspect)
{
    for (size_t i = 3; i < N_STATIONS - 2; i += 5)
        for (int shift = -1; shift <= 1; shift += 2) {
            g_autoptr(BtHull) right = boat_table(), hull = boat_table();
            for (size_t j = 0; j < N_WATERLINES; j++) {
                const size_t from = j + (size_t)shift;
                type_cell(hull, i, j, BT_AXIS_Y,
                          from < N_WATERLINES ? breadth_at(right, i, from) : NAN);
            }
            const BtSuspect suspect = mend_the_one(hull, BT_SLIP_ROW_MOVED);
            ck_assert_uint_eq(suspect.station, bt_hull_station(hull, i)->id);
            /* One number is lost, and is interpolated. */
            assert_is_boat(hull, 0.05);
        }
}
END_TEST

START_TEST(two_swapped_stations_are_one_suspect)
{
    static const size_t PAIRS[][2] = {{3, 4}, {16, 17}, {5, 18}, {0, 1}};
    for (size_t k = 0; k < G_N_ELEMENTS(PAIRS); k++) {
        g_autoptr(BtHull) right = boat_table(), hull = boat_table();
        for (size_t j = 0; j < 2 * (size_t)N_WATERLINES; j++)
            type_cell(hull, PAIRS[k][j % 2], j / 2, BT_AXIS_Y,
                      breadth_at(right, PAIRS[k][1 - j % 2], j / 2));
        mend_the_one(hull, BT_SLIP_SWAPPED);
        assert_is_boat(hull, 1e-12);
    }
}
END_TEST

START_TEST(a_column_in_another_unit_is_one_suspect)
{
    static const double FACTORS[] = {1000, 0.001, 1 / 0.3048, 1 / 0.0254};
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(FACTORS); k++) {
        g_autoptr(BtHull) hull = boat_table();
        const size_t j = k % 2 ? N_WATERLINES - 1 : 5;
        for (size_t i = 0; i < N_STATIONS; i++)
            type_cell(hull, i, j, BT_AXIS_Y, FACTORS[k / 2] * breadth_at(hull, i, j));
        ck_assert_uint_eq(mend_the_one(hull, BT_SLIP_UNIT).line, bt_hull_line(hull, j)->id);
        assert_is_boat(hull, 1e-12);
    }
}
END_TEST

START_TEST(a_buttock_in_another_unit_is_one_suspect)
{
    g_autoptr(BtHull) right = boat_with_buttocks(), hull = boat_with_buttocks();
    for (size_t i = 0; i < N_STATIONS; i++) {
        const BtPoint *point = bt_hull_cell(right, i, N_WATERLINES + 1);
        if (point)
            type_cell(hull, i, N_WATERLINES + 1, BT_AXIS_Z, 1000 * point->at.z);
    }
    ck_assert_int_eq(mend_the_one(hull, BT_SLIP_UNIT).axis, BT_AXIS_Z);
    ck_assert_double_lt(test_rms_gap(hull, right, &(double){0}), 1e-12);
}
END_TEST

START_TEST(a_number_where_there_is_no_hull_is_mended_to_0)
{
    /* Far from the hull, and just under it. */
    static const size_t CELLS[][2] = {{0, 0}, {19, 1}, {2, 4}};
    for (size_t k = 0; k < G_N_ELEMENTS(CELLS); k++) {
        g_autoptr(BtHull) hull = boat_table();
        ck_assert_double_eq(breadth_at(hull, CELLS[k][0], CELLS[k][1]), 0);
        type_cell(hull, CELLS[k][0], CELLS[k][1], BT_AXIS_Y, 3.7);
        ck_assert_double_eq(mend_the_one(hull, BT_SLIP_NO_HULL).suggested, 0);
        assert_is_boat(hull, 1e-12);
    }
}
END_TEST

START_TEST(a_0_inside_the_hull_is_filled)
{
    g_autoptr(BtHull) hull = boat_table();
    type_cell(hull, 8, 6, BT_AXIS_Y, 0);
    ck_assert_double_eq(mend_the_one(hull, BT_SLIP_OFFSET).value, 0);
    assert_is_boat(hull, 0.002);
}
END_TEST

START_TEST(a_height_that_the_half_breadths_contradict_is_named)
{
    static const double ERRORS[] = {2, -0.8, 0.15, 30};
    for (size_t k = 0; k < G_N_ELEMENTS(ERRORS); k++) {
        g_autoptr(BtHull) hull = boat_with_buttocks();
        type_cell(hull, 7, N_WATERLINES + 2, BT_AXIS_Z, height_of(14, 3) + ERRORS[k]);
        const BtSuspect suspect = mend_the_one(hull, BT_SLIP_OFFSET);
        ck_assert_int_eq(suspect.axis, BT_AXIS_Z);
        ck_assert_double_eq_tol(suspect.suggested, height_of(14, 3), 0.01);
        ck_assert_msg(strstr(suspect.reason, "heights and half-breadths disagree"), "%s",
                      suspect.reason);
    }
}
END_TEST

START_TEST(a_wrong_half_breadth_is_not_blamed_on_a_height)
{
    for (size_t j = 2; j < 8; j++) {
        g_autoptr(BtHull) hull = boat_with_buttocks();
        type_cell(hull, 7, j, BT_AXIS_Y, breadth_at(hull, 7, j) - 0.9);
        ck_assert_int_eq(mend_the_one(hull, BT_SLIP_OFFSET).axis, BT_AXIS_Y);
        assert_is_boat(hull, 0.02);
    }
}
END_TEST

START_TEST(a_section_point_is_put_back_on_the_surface)
{
    for (size_t k = 3; k <= 12; k += 3) {
        g_autoptr(BtHull) hull = boat_sections();
        size_t n;
        const BtPoint point = bt_hull_points(hull, 6, &n)[k];
        const BtAxis axis = k < 4 ? BT_AXIS_Z : BT_AXIS_Y;
        ck_assert(bt_hull_place_point(
            hull, point.id, bt_yz_with(point.at, axis, bt_yz_get(point.at, axis) - 0.2), NULL));
        bt_recognise(hull);
        ck_assert_uint_eq(mend_the_one(hull, BT_SLIP_OFFSET).point, point.id);
        const BtYZ at = bt_hull_find_point(hull, point.id)->at;
        /* The last point has to be extrapolated. */
        ck_assert_double_eq_tol(hypot(at.y / deck_of(12), (4 - at.z) / depth_of(12)), 1,
                                k + 1 == n ? 0.006 : 0.002);
    }
}
END_TEST

/* The boat with noise, and with slips from the barely visible to the gross. */
static BtHull *spoilt_boat(guint32 seed)
{
    BtHull *hull = boat_table();
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    test_roughen(hull, 0.002, seed);
    for (int k = 0; k < 8; k++) {
        const size_t i = (size_t)g_rand_int_range(random, 0, N_STATIONS),
                     j = (size_t)g_rand_int_range(random, 0, N_WATERLINES);
        type_cell(hull, i, j, BT_AXIS_Y, breadth_at(hull, i, j) + 0.02 * pow(1.7, k));
    }
    return hull;
}

START_TEST(dismissing_a_suspect_leaves_the_others_as_they_were)
{
    for (guint32 seed = 1; seed <= 8; seed++) {
        g_autoptr(BtHull) hull = spoilt_boat(seed);
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GArray) expected = bt_check(hull, NULL, NULL, NULL);
        ck_assert_uint_ge(expected->len, 3);
        while (expected->len > 0) {
            const guint k = (guint)g_rand_int_range(random, 0, (gint32)expected->len);
            ck_assert(bt_suspect_dismiss(hull, &g_array_index(expected, BtSuspect, k), NULL));
            g_array_remove_index(expected, k);
            g_autoptr(GArray) now = bt_check(hull, NULL, NULL, NULL);
            ck_assert_uint_eq(now->len, expected->len);
            for (guint s = 0; s < now->len; s++) {
                const BtSuspect *a = &g_array_index(now, BtSuspect, s),
                                *b = &g_array_index(expected, BtSuspect, s);
                ck_assert(a->point == b->point && a->doubtful == b->doubtful &&
                          a->suggested == b->suggested);
            }
        }
    }
}
END_TEST

START_TEST(doubtful_offsets_are_not_mended_unasked)
{
    size_t n_doubtful = 0;
    for (guint32 seed = 1; seed <= 4; seed++) {
        g_autoptr(BtHull) hull = spoilt_boat(seed);
        g_autoptr(BtOutcome) outcome = bt_outcome_new(hull, &(BtFairOptions){0}, NULL, true, NULL);
        ck_assert_uint_gt(outcome->suspects->len, 0);
        for (guint k = 0; k < outcome->doubtful->len; k++, n_doubtful++) {
            const BtSuspect *doubtful = &g_array_index(outcome->doubtful, BtSuspect, k);
            ck_assert_double_eq(bt_hull_find_point(outcome->hulls[1], doubtful->point)->datum.y,
                                doubtful->value);
        }
    }
    ck_assert_uint_gt(n_doubtful, 0);
}
END_TEST

typedef struct {
    double done, stop;
    size_t calls;
} Watch;

static bool watch(double done, void *data)
{
    Watch *w = data;
    ck_assert(done >= w->done && done <= 1);
    w->done = done;
    w->calls++;
    return done < w->stop;
}

START_TEST(a_search_reports_progress_and_can_be_cancelled)
{
    g_autoptr(BtHull) hull = test_hull(boat, 40, 61, 4, 31);
    Watch whole = {.stop = 2};
    g_autoptr(GArray) suspects = bt_check(hull, watch, &whole, NULL);
    ck_assert(suspects && whole.calls > 10 && whole.done > 0.9);
    for (int tenths = 0; tenths <= 9; tenths += 3) {
        Watch part = {.stop = tenths / 10.0};
        g_autoptr(GError) error = NULL;
        ck_assert_ptr_null(bt_check(hull, watch, &part, &error));
        ck_assert(g_error_matches(error, BT_ERROR, BT_ERROR_CANCELLED));
        ck_assert_uint_lt(part.calls, whole.calls);
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "slip-kinds",
        (const TTest *[]){
            a_fair_hull_has_no_suspect_however_it_is_given,
            a_chine_that_crosses_the_table_is_seldom_named,
            a_row_moved_by_one_column_is_one_suspect, two_swapped_stations_are_one_suspect,
            a_column_in_another_unit_is_one_suspect, a_buttock_in_another_unit_is_one_suspect,
            a_number_where_there_is_no_hull_is_mended_to_0, a_0_inside_the_hull_is_filled,
            a_height_that_the_half_breadths_contradict_is_named,
            a_wrong_half_breadth_is_not_blamed_on_a_height,
            a_section_point_is_put_back_on_the_surface,
            dismissing_a_suspect_leaves_the_others_as_they_were,
            doubtful_offsets_are_not_mended_unasked, a_search_reports_progress_and_can_be_cancelled,
            NULL});
}
