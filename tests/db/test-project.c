#include "core/base/file.h"
#include "core/edit/edit.h"
#include "core/fair/fair.h"
#include "core/hull/compare.h"
#include "core/import/chart-file.h"
#include "db/charts.h"
#include "db/versions.h"
#include "tests/db/edits.h"
#include "tests/support/files.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

#include <glib/gstdio.h>
#include <sqlite3.h>

/* Every figure and list of it is chosen. */
static bool plate_at_random(BtHull *hull, GRand *random, GError **error)
{
    BtPlating p = {BT_STEEL,
                   .moulded = true,
                   .forming = BT_FORMING_STRETCH,
                   .strakes = 5,
                   .framing = BT_FRAMING_MOULDS,
                   .splice = BT_SPLICE_FINGERS};
    double *const figures[] = {&p.thickness,   &p.density,  &p.least_radius,   &p.most_strain,
                               &p.lap,         &p.margin,   &p.stitch_spacing, &p.siding,
                               &p.frame_depth, &p.stock[0], &p.stock[1],       &p.gap};
    for (size_t k = 0; k < G_N_ELEMENTS(figures); k++)
        *figures[k] = g_rand_double_range(random, 0.1, 0.5);
    p.n_seams = p.n_butts = p.n_frames = p.n_placements = (unsigned)g_rand_int_range(random, 1, 5);
    for (unsigned k = 0; k < p.n_seams; k++) {
        p.seams[k].body = k;
        for (size_t i = 0; i < BT_SEAM_POINTS; i++)
            p.seams[k].shares[i] = g_rand_double(random);
        p.butts[k] = k + g_rand_double(random);
        p.frames[k] = k + g_rand_double(random);
        p.placements[k] = (BtPlacement){"舷 '1'", k, g_rand_double(random), 2, -1};
    }
    return bt_hull_set_plating(hull, &p, error);
}

static bool edit_at_random(BtHull *hull, void *random, GError **error)
{
    const size_t i = (size_t)g_rand_int_range(random, 1, (int)bt_hull_n_stations(hull) - 1);
    const BtId station = bt_hull_station(hull, i)->id,
               line = bt_hull_line(hull,
                                   (size_t)g_rand_int_range(random, 1, (int)bt_hull_n_lines(hull)))
                          ->id;
    g_autoptr(BtSurface) surface = test_surface(hull);
    switch (g_rand_int_range(random, 0, 9)) {
    case 0:
        return bt_hull_insert_station(
            hull, surface,
            &(BtStation){0, "'); DROP TABLE point; --", g_rand_double_range(random, 1, 99)}, error);
    case 1:
        return bt_hull_insert_line(
            hull, surface,
            &(BtLine){0, "水线", BT_LINE_WATERLINE, g_rand_double_range(random, 0.1, 8)}, error);
    case 2:
        return bt_hull_remove(hull, g_rand_boolean(random) ? station : line);
    case 3:
        return bt_track_set_ends(
            hull, (BtTrack){line},
            (BtEnds){{BT_END_GENERAL, g_rand_double(random), 0.5}, {BT_END_PARABOLIC}}, error);
    case 4:
        return bt_hull_enter_ending(hull, line, BT_FORE, g_rand_double_range(random, 98, 101),
                                    error);
    case 5:
        return bt_hull_mark_point(hull, bt_hull_points(hull, i, &(size_t){0})->id, BT_MARK_LOCKED,
                                  true, error) &&
               count_up(hull, NULL, error);
    case 6:
    case 7:
        return plate_at_random(hull, random, error);
    default:
        return bt_hull_enter(hull, station, (BtTrack){line}, g_rand_double_range(random, 1, 8),
                             error);
    }
}

START_TEST(every_step_undoes_and_redoes_across_restarts)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    g_autoptr(GRand) random = g_rand_new_with_seed(11);
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func((GDestroyNotify)bt_hull_free);
    g_ptr_array_add(states, test_ship_hull());
    bt_project_free(bt_project_create(path, states->pdata[0], NULL));
    for (guint step = 0, now = 0; step < 80; step++) {
        g_autoptr(BtProject) project = project_at(path);
        ck_assert_msg(bt_hull_equal(bt_project_hull(project), states->pdata[now]), "step %u", step);
        const int what = g_rand_int_range(random, 0, 5);
        if (what < 2) {
            ck_assert(bt_project_undo(project, NULL) == (now > 0));
            now -= now > 0;
        } else if (what == 2) {
            ck_assert(bt_project_redo(project, NULL) == (now + 1 < states->len));
            now += now + 1 < states->len;
        } else {
            ck_assert(bt_project_edit(project, "Edit", edit_at_random, random, NULL));
            g_ptr_array_set_size(states, (int)++now);
            g_ptr_array_add(states, bt_hull_copy(bt_project_hull(project)));
        }
    }
    ck_assert_uint_eq(count_files_beside(path), 1);
}
END_TEST

static bool empty_it(BtHull *hull, void *data, GError **error)
{
    while (bt_hull_n_stations(hull) > 1)
        bt_hull_remove(hull, bt_hull_station(hull, 0)->id);
    return true;
}

START_TEST(an_edit_that_leaves_no_hull_is_refused)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    make_project(path);
    g_autoptr(GBytes) before = file_bytes(path);
    g_autoptr(BtProject) project = project_at(path);
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_project_edit(project, "Empty", empty_it, NULL, &error));
    assert_error_says(error, "two stations");
    assert_file_has(path, before);
}
END_TEST

START_TEST(versions_outlast_undo_and_charts_follow_it)
{
    g_autoptr(Scratch) scratch = scratch_new();
    make_project(scratch_path(scratch, "ship.batten"));
    g_autoptr(BtProject) project = project_at(scratch_path(scratch, "ship.batten"));
    g_autoptr(BtChart) chart = bt_built_in_chart("wake");
    ck_assert(bt_project_edit(project, "Count", count_up, NULL, NULL) &&
              bt_project_add_version(project, "One", NULL) &&
              !bt_project_add_version(project, "One", NULL));
    ck_assert(bt_project_undo(project, NULL) && bt_project_put_chart(project, chart, NULL) &&
              bt_project_save_copy(project, scratch_path(scratch, "copy.batten"), NULL));
    g_autoptr(BtProject) copy = project_at(scratch_path(scratch, "copy.batten"));
    g_autoptr(BtHull) version = bt_project_version_hull(copy, "One", NULL);
    ck_assert_double_eq(bt_hull_particulars(version)->density, 1);
    ck_assert_double_eq(bt_hull_plating(version)->butts[0], 1);
    g_autoptr(BtChart) kept = bt_project_chart(copy, "wake", NULL);
    size_t n;
    ck_assert_double_eq(bt_chart_points(kept, &n)[29].value, 0.41);
    ck_assert(bt_project_undo(copy, NULL) && !bt_project_chart(copy, "wake", NULL));
}
END_TEST

static void assert_refused(const char *path, const char *words)
{
    g_autoptr(GBytes) before = file_bytes(path);
    g_autoptr(GError) error = NULL;
    ck_assert_msg(!bt_project_open(path, &error), "opened, despite '%s'", words);
    assert_error_says(error, words);
    assert_file_has(path, before);
    ck_assert_uint_eq(count_files_beside(path), 1);
}

START_TEST(foreign_newer_and_damaged_files_are_left_untouched)
{
    static const char *const CASES[][2] = {
        {"PRAGMA application_id = 7", "not a Batten project"},
        {"PRAGMA user_version = 1000", "newer Batten"},
        {"DROP TABLE line", "'line' is missing"},
        {"UPDATE point SET y = -1 WHERE id = (SELECT max(id) FROM point)", "damaged"},
        {"UPDATE line SET kind = 'rope'", "damaged"},
        {"DELETE FROM station WHERE x = 50", "damaged"},
        {"INSERT INTO butt VALUES (1, 5.0), (2, 4.0)", "damaged at butt 2"},
        {"INSERT INTO frame VALUES (2, 5.0)", "numbered from 1"},
        {"INSERT INTO placement VALUES (1, hex(zeroblob(32)), 0, 0.0, 0.0, 0.0)",
         "piece cannot be"},
        {"INSERT INTO placement VALUES (1, 'Side', 0, 1e99, 0.0, 0.0)", "far off the stock"},
        {"CREATE INDEX trap ON point (abs(y))", "will not run"}};
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        make_project(path);
        run_sql(path, CASES[k][0]);
        assert_refused(path, CASES[k][1]);
    }
    make_project(path);
    g_autoptr(GBytes) whole = file_bytes(path);
    for (size_t size = 200; size < g_bytes_get_size(whole); size += 7001) {
        ck_assert(bt_file_replace(path, g_bytes_get_data(whole, NULL), size, NULL));
        assert_refused(path, "damaged");
    }
    assert_refused(scratch_write(scratch, "ship.batten", "x,0,1\n0,1,2\n10,2,3\n"),
                   "not a Batten project");
    assert_refused(scratch_write(scratch, "ship.batten", ""), "not a Batten project");
}
END_TEST

START_TEST(random_damage_never_crashes_or_writes)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    make_project(path);
    g_autoptr(GBytes) whole = file_bytes(path);
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    const size_t size = g_bytes_get_size(whole);
    int refused = 0;
    for (int trial = 0; trial < 60; trial++) {
        guint8 *data = g_memdup2(g_bytes_get_data(whole, NULL), size);
        g_autoptr(GBytes) damaged = g_bytes_new_take(data, size);
        for (int k = 0; k < 8; k++)
            data[g_rand_int_range(random, 100, (int)size)] ^= 0x55;
        ck_assert(g_file_set_contents_full(path, (const char *)data, (gssize)size, 0, 0644, NULL));
        g_autoptr(GError) error = NULL;
        bt_project_free(bt_project_open(path, &error));
        refused += error != NULL;
        assert_file_has(path, damaged);
    }
    ck_assert_int_gt(refused, 0);
}
END_TEST

START_TEST(nothing_stored_in_a_project_runs)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    make_project(path);
    run_sql(path, "CREATE TRIGGER a AFTER INSERT ON point BEGIN UPDATE ship SET name = 'ran'; END; "
                  "CREATE TRIGGER b AFTER INSERT ON shelf BEGIN DELETE FROM point; END;");
    g_autoptr(BtProject) project = project_at(path);
    ck_assert(bt_project_edit(project, "Count", count_up, NULL, NULL));
    g_autoptr(BtProject) again = project_at(path);
    ck_assert(bt_hull_equal(bt_project_hull(again), bt_project_hull(project)));
    ck_assert_str_eq(bt_hull_particulars(bt_project_hull(again))->name, "");
}
END_TEST

START_TEST(a_read_only_project_opens_and_refuses_edits)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    make_project(path);
    ck_assert(g_chmod(path, 0444) == 0 && g_chmod(scratch_path(scratch, "."), 0755) == 0);
    g_autoptr(GBytes) before = file_bytes(path);
    obey_permissions(true);
    g_autoptr(GError) error = NULL;
    g_autoptr(BtProject) project = project_at(path);
    const bool edited = bt_project_is_writable(project) ||
                        bt_project_edit(project, "Count", count_up, NULL, &error);
    obey_permissions(false);
    ck_assert(!edited);
    assert_error_says(error, "read-only");
    assert_file_has(path, before);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("project",
                         (const TTest *[]){every_step_undoes_and_redoes_across_restarts,
                                           an_edit_that_leaves_no_hull_is_refused,
                                           versions_outlast_undo_and_charts_follow_it,
                                           foreign_newer_and_damaged_files_are_left_untouched,
                                           random_damage_never_crashes_or_writes,
                                           nothing_stored_in_a_project_runs,
                                           a_read_only_project_opens_and_refuses_edits, NULL});
}
