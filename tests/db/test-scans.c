#include "core/tracing/traced-line.h"
#include "db/scans.h"
#include "tests/db/edits.h"

enum { PROFILE = 2 };

static void calibrate(BtProject *project, guint n)
{
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtKnownPoint));
    for (guint k = 0; k < n; k++)
        g_array_append_vals(points, &(BtKnownPoint){{0.1 * k, 2}, {-3, 4}}, 1);
    ck_assert(bt_project_calibrate_scan(project, PROFILE, points, NULL));
}

/* The image's bytes are its name. */
static void put(BtProject *project, const char *name)
{
    g_autoptr(GBytes) image = g_bytes_new(name, strlen(name) + 1);
    ck_assert(bt_project_put_scan(project, PROFILE, name, image, NULL));
}

static void assert_scan(BtProject *project, const char *name, guint n_points)
{
    g_autoptr(BtScan) scan = bt_project_scan(project, PROFILE, NULL);
    g_autoptr(GBytes) image = bt_project_scan_image(project, PROFILE, NULL);
    ck_assert_pstr_eq(scan->name, name);
    ck_assert_pstr_eq(image ? g_bytes_get_data(image, NULL) : NULL, name);
    ck_assert_uint_eq(scan->points->len, n_points);
    for (guint k = 0; k < n_points; k++) {
        const BtKnownPoint p = g_array_index(scan->points, BtKnownPoint, k);
        ck_assert(p.pixel.x == 0.1 * k && p.pixel.y == 2 && p.place.across == -3 &&
                  p.place.up == 4);
    }
}

START_TEST(a_scan_and_its_points_are_copied_undone_and_redone)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtProject) first = copy_of(scratch, "version-1.batten");
    assert_scan(first, NULL, 0);
    put(first, "a.png");
    calibrate(first, 2);
    calibrate(first, 3);
    put(first, "b.png");
    calibrate(first, 1);
    ck_assert(bt_project_put_scan(first, PROFILE, NULL, NULL, NULL) &&
              bt_project_save_copy(first, scratch_path(scratch, "copy.batten"), NULL));
    g_autoptr(BtProject) copy = project_at(scratch_path(scratch, "copy.batten"));
    static const struct {
        const char *name;
        guint n_points;
    } STATES[] = {{NULL, 0},    {"a.png", 0}, {"a.png", 2}, {"a.png", 3},
                  {"b.png", 0}, {"b.png", 1}, {NULL, 0}};
    for (size_t k = G_N_ELEMENTS(STATES) - 1; k-- > 0;) {
        ck_assert(bt_project_undo(copy, NULL));
        assert_scan(copy, STATES[k].name, STATES[k].n_points);
    }
    for (size_t k = 1; k < G_N_ELEMENTS(STATES); k++) {
        ck_assert(bt_project_redo(copy, NULL));
        assert_scan(copy, STATES[k].name, STATES[k].n_points);
    }
}
END_TEST

START_TEST(too_large_a_scan_is_refused)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtProject) project = copy_of(scratch, "version-1.batten");
    g_autoptr(GBytes) image =
        g_bytes_new_take(g_malloc0(BT_MAX_SCAN_BYTES + 1), BT_MAX_SCAN_BYTES + 1);
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_project_put_scan(project, PROFILE, "large.png", image, &error));
    assert_error_says(error, "32 MB");
}
END_TEST

static bool trace_station(BtHull *hull, void *x, GError **error)
{
    static const BtTracedPoint POINTS[] = {{{0, 0}}, {{1, 1}}};
    return bt_hull_trace_station(hull, &(BtTracedLine){POINTS, 2, *(double *)x, 0.001}, error);
}

START_TEST(only_tracing_can_undo_the_second_station)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtHull) empty = bt_hull_new();
    g_autoptr(BtProject) project =
        bt_project_create(scratch_path(scratch, "a.batten"), empty, NULL);
    for (int x = 0; x < 3; x++)
        ck_assert(bt_project_edit(project, "Trace", trace_station, &(double){x}, NULL));
    g_autoptr(GError) error = NULL;
    ck_assert(bt_project_undo(project, NULL) && !bt_project_undo(project, &error));
    assert_error_says(error, "would leave no hull");
    bt_project_allow_no_surface(project);
    ck_assert(bt_project_undo(project, NULL));
    ck_assert_uint_eq(bt_hull_n_stations(bt_project_hull(project)), 1);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("scans",
                         (const TTest *[]){a_scan_and_its_points_are_copied_undone_and_redone,
                                           too_large_a_scan_is_refused,
                                           only_tracing_can_undo_the_second_station, NULL});
}
