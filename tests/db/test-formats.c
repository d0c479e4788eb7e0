#include "core/base/file.h"
#include "core/hull/compare.h"
#include "db/charts.h"
#include "db/schema.h"
#include "db/versions.h"
#include "tests/db/edits.h"
#include "tests/support/files.h"
#include "tests/support/girth-hulls.h"
#include "tests/support/run.h"
#include "tests/support/support.h"

START_TEST(version_1_has_its_whole_hull)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtProject) project = copy_of(scratch, "version-1.batten");
    const BtHull *hull = bt_project_hull(project);
    const BtParticulars *ship = bt_hull_particulars(hull);
    ck_assert_str_eq(ship->name, "Fixture 船 'one'");
    ck_assert_str_eq(ship->notes, "Two\nlines");
    ck_assert(ship->lpp == 40 && ship->design_draft == 2 && ship->density == 1000 &&
              ship->notation == BT_NOTATION_EIGHTHS);
    ck_assert(ship->features[BT_FEATURE_TRANSOM] == BT_CHOICE_YES &&
              ship->features[BT_FEATURE_BOW_BULB] == BT_CHOICE_NO);
    for (size_t i = 0; i < 4; i++)
        ck_assert(bt_hull_station(hull, i)->x == 10 * (double)i &&
                  bt_hull_station(hull, i)->bottom == i);
    const BtLineKind kinds[] = {BT_LINE_WATERLINE, BT_LINE_WATERLINE, BT_LINE_BUTTOCK, BT_LINE_KEEL,
                                BT_LINE_CHINE,     BT_LINE_SHEER,     BT_LINE_OTHER};
    const BtEndKind ends[] = {BT_END_NATURAL, BT_END_SLOPE,    BT_END_SECOND,    BT_END_PERIODIC,
                              BT_END_GENERAL, BT_END_MIN_NORM, BT_END_NOT_A_KNOT};
    for (size_t j = 0; j < G_N_ELEMENTS(kinds); j++)
        ck_assert(bt_hull_line(hull, j)->kind == kinds[j] &&
                  bt_hull_line(hull, j)->ends[j == 2 || j == 3].start.kind == ends[j]);
    ck_assert(bt_hull_line(hull, 4)->ends[BT_AXIS_Y].start.lambda == 0.5 &&
              bt_hull_station(hull, 1)->ends.end.kind == BT_END_PARABOLIC);
    const BtEnding stem = bt_hull_line(hull, 1)->endings[BT_FORE];
    ck_assert(stem.given && stem.locked && stem.x == 41 && stem.original == 41.5 &&
              stem.datum == 41.25);
    const BtPoint *point = bt_hull_cell(hull, 2, 1);
    ck_assert(point->at.y == 4.51 && point->original.y == 5.4 && point->datum.y == 4.5);
    ck_assert_uint_eq(point->marks,
                      BT_MARK_LOCKED | BT_MARK_KNUCKLE | BT_MARK_CORNER | BT_MARK_TRUSTED);
    ck_assert_uint_eq(bt_hull_cell(hull, 1, 1)->marks, BT_MARK_SMOOTH);
    size_t n;
    const BtPoint *points = bt_hull_points(hull, 3, &n);
    ck_assert(n == 8 && points[5].line == BT_NO_ID && points[5].at.z == 2.25);
    ck_assert_double_gt(test_hydrostatics(hull, 2).value[BT_HYDRO_VOLUME], 300);
}
END_TEST

START_TEST(version_1_has_its_history_versions_charts_and_settings)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtProject) project = copy_of(scratch, "version-1.batten");
    g_autofree char *setting = bt_project_setting(project, "source");
    ck_assert_str_eq(setting, "offsets.csv");
    g_autoptr(BtChart) chart = bt_project_chart(project, "Trials", NULL);
    size_t n;
    ck_assert(bt_chart_points(chart, &n)[7].value == 8 && n == 8 &&
              bt_chart_labels(chart)->n_axes == 3);
    g_autoptr(BtHull) version = bt_project_version_hull(project, "As measured", NULL);
    ck_assert_double_eq(bt_hull_cell(version, 2, 1)->at.y, 5.4);
    ck_assert_str_eq(bt_project_redo_label(project), "Delete Line");
    ck_assert(bt_project_redo(project, NULL) && bt_hull_n_stations(bt_project_hull(project)) == 4);
    int steps = 0;
    while (bt_project_undo(project, NULL))
        steps++;
    ck_assert(steps == 3 && bt_hull_cell(bt_project_hull(project), 2, 1)->at.y == 5.4 &&
              !bt_project_chart(project, "Trials", NULL));
}
END_TEST

/* Sums over a table of offsets. The weighted one takes each half-breadth times the numbers of its
 * station and its waterline, from 1, so that it also shows one that is in the wrong cell. */
typedef struct {
    double station_x;
    size_t n_half_breadths;
    double half_breadths, weighted;
} Sums;

enum { AS_SAVED, AFTER_UNDO, FIRST_VERSION, N_STATES };

/* Three samples, each kept as the version "first", then faired, and then varied. The sums are of
 * what `batten offsets` printed in the release that wrote the files. */
static const struct {
    const char *name;
    size_t n_stations, n_waterlines;
    Sums sums[N_STATES];
} RELEASED[] = {
    {"version-1-cargo.batten",
     29,
     15,
     {{160.1325, 374, 2446.021900000, 309219.7707000},
      {1746.9, 374, 2446.021900000, 309219.7707000},
      {1746.9, 374, 2444.779000000, 309126.2260000}}},
    {"version-1-yacht.batten",
     17,
     9,
     {{102.928571428, 107, 91.270980000, 3851.0891900},
      {98.25, 107, 91.270980000, 3851.0891900},
      {98.25, 107, 91.271000000, 3851.0880000}}},
    {"version-1-chine-boat.batten",
     15,
     0,
     {{91.666666667, 36, 25.043246884, 336.4944792},
      {60, 36, 25.043246884, 336.4944792},
      {60, 36, 25.043432730, 336.4969344}}},
};

/* The chine boat has no waterlines, so its straight-sided sections are cut at these heights. */
static const double CUT_HEIGHTS[] = {0.1, 0.5, 1};

/* Linear interpolation between the points of station i; 0 where there is no hull. */
static double cut_section(const BtHull *hull, size_t i, double z)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, i, &n);
    for (size_t k = 1; k < n; k++) {
        const BtYZ a = points[k - 1].at, b = points[k].at;
        if (a.z < z && z <= b.z)
            return a.y + (b.y - a.y) * (z - a.z) / (b.z - a.z);
    }
    return 0;
}

static double half_breadth_at(const BtHull *hull, size_t i, size_t j)
{
    if (bt_hull_n_waterlines(hull) == 0)
        return cut_section(hull, i, CUT_HEIGHTS[j]);
    const BtPoint *point = bt_hull_cell(hull, i, j);
    return point ? point->at.y : 0;
}

static void assert_released_offsets(const BtHull *hull, size_t project, size_t state)
{
    ck_assert_ptr_nonnull(hull);
    const size_t n_waterlines = bt_hull_n_waterlines(hull);
    ck_assert_uint_eq(bt_hull_n_stations(hull), RELEASED[project].n_stations);
    ck_assert_uint_eq(n_waterlines, RELEASED[project].n_waterlines);
    Sums got = {0};
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        got.station_x += bt_hull_station(hull, i)->x;
        for (size_t j = 0; j < (n_waterlines ? n_waterlines : G_N_ELEMENTS(CUT_HEIGHTS)); j++) {
            const double y = half_breadth_at(hull, i, j);
            got.n_half_breadths += y > 0;
            got.half_breadths += y;
            got.weighted += (double)((i + 1) * (j + 1)) * y;
        }
    }
    const Sums *want = &RELEASED[project].sums[state];
    ck_assert_double_eq_tol(got.station_x, want->station_x, 1e-8);
    ck_assert_uint_eq(got.n_half_breadths, want->n_half_breadths);
    ck_assert_double_eq_tol(got.half_breadths, want->half_breadths, 1e-8);
    ck_assert_double_eq_tol(got.weighted, want->weighted, 1e-6);
}

START_TEST(released_projects_have_their_offsets_undo_and_version)
{
    for (size_t k = 0; k < G_N_ELEMENTS(RELEASED); k++) {
        g_autoptr(Scratch) scratch = scratch_new();
        g_autoptr(BtProject) project = copy_of(scratch, RELEASED[k].name);
        assert_released_offsets(bt_project_hull(project), k, AS_SAVED);
        ck_assert_str_eq(bt_project_undo_label(project), "Vary Hull");
        ck_assert(bt_project_undo(project, NULL));
        assert_released_offsets(bt_project_hull(project), k, AFTER_UNDO);
        g_autoptr(BtHull) first = bt_project_version_hull(project, "first", NULL);
        assert_released_offsets(first, k, FIRST_VERSION);
        ck_assert(bt_project_replace(project, "Restore", first, NULL));
        g_autoptr(BtProject) reopened = project_at(bt_project_path(project));
        assert_released_offsets(bt_project_hull(reopened), k, FIRST_VERSION);
    }
}
END_TEST

START_TEST(reading_a_released_project_does_not_change_its_file)
{
    for (size_t k = 0; k < G_N_ELEMENTS(RELEASED); k++) {
        g_autoptr(Scratch) scratch = scratch_new();
        BtProject *project = copy_of(scratch, RELEASED[k].name);
        g_autoptr(GArray) versions = bt_project_versions(project, NULL);
        g_autoptr(BtHull) first = bt_project_version_hull(project, "first", NULL);
        g_autoptr(GPtrArray) charts = bt_project_chart_names(project, NULL);
        bool changed = true;
        ck_assert(versions && first && charts && bt_project_is_writable(project));
        ck_assert(bt_project_refresh(project, &changed, NULL) && !changed);
        bt_project_free(project);
        const char *path = scratch_path(scratch, RELEASED[k].name);
        g_autoptr(GBytes) released = released_bytes(RELEASED[k].name);
        assert_file_has(path, released);
        ck_assert_uint_eq(count_files_beside(path), 1);
    }
}
END_TEST

static bool change_nothing(BtHull *hull, void *data, GError **error)
{
    return true;
}

START_TEST(only_a_change_that_is_stored_upgrades_the_file)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtProject) project = copy_of(scratch, "version-1.batten");
    const char *path = bt_project_path(project);
    g_autoptr(BtProject) other = project_at(path);
    g_autoptr(GBytes) released = released_bytes("version-1.batten");
    ck_assert(bt_project_edit(project, "Nothing", change_nothing, NULL, NULL) &&
              !bt_project_remove_version(project, "Missing", NULL));
    assert_file_has(path, released);
    ck_assert(bt_project_set_setting(project, "source", "other.csv", NULL));
    ck_assert(format_of(path) == 1 && !bt_project_take_upgrade_note(project));

    g_autoptr(BtHull) before = bt_hull_copy(bt_project_hull(project));
    g_autoptr(BtHull) version = bt_project_version_hull(project, "As measured", NULL);
    g_autoptr(BtHull) trimaran = test_trimaran_hull();
    ck_assert(bt_project_replace(project, "Replace", trimaran, NULL) &&
              format_of(path) == BT_SCHEMA_VERSION);
    g_autofree char *note = bt_project_take_upgrade_note(project);
    ck_assert(strstr(note, "from format 1 to " G_STRINGIFY(BT_SCHEMA_VERSION)) &&
              !bt_project_take_upgrade_note(project));

    bool changed;
    ck_assert(bt_project_refresh(other, &changed, NULL) &&
              bt_hull_equal(bt_project_hull(other), trimaran));
    ck_assert(bt_project_undo(other, NULL) && bt_hull_equal(bt_project_hull(other), before));
    g_autoptr(BtHull) upgraded = bt_project_version_hull(other, "As measured", NULL);
    ck_assert(bt_hull_equal(upgraded, version) && !bt_project_take_upgrade_note(other));
}
END_TEST

START_TEST(an_upgrade_keeps_what_a_user_has_added_and_runs_none_of_it)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtProject) project = copy_of(scratch, "version-1.batten");
    const char *path = bt_project_path(project);
    run_sql(path, "CREATE TABLE profile_point (mine); CREATE VIEW wide AS SELECT * FROM point; "
                  "CREATE TRIGGER a AFTER INSERT ON shelf BEGIN DELETE FROM point; END");
    g_autoptr(GBytes) before = file_bytes(path);
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_project_add_version(project, "Two", &error));
    assert_error_says(error, "upgraded from format 1: table profile_point already exists");
    assert_file_has(path, before);
    run_sql(path, "DROP TABLE profile_point");
    ck_assert(bt_project_add_version(project, "Two", NULL));
    run_sql(path, "SELECT girth_order FROM wide");
    g_autoptr(BtProject) again = project_at(path);
    ck_assert(bt_hull_equal(bt_project_hull(again), bt_project_hull(project)));
}
END_TEST

START_TEST(the_command_line_says_when_it_upgrades)
{
    static const char *const CALLS[] = {
        "history version-1-yacht.batten --undo",
        "shape version-1-yacht.batten --transom yes -o version-1-yacht.batten",
        "import sample:wigley -o version-1-yacht.batten"};
    for (size_t k = 0; k < G_N_ELEMENTS(CALLS); k++) {
        g_autoptr(Scratch) scratch = scratch_new();
        bt_project_free(copy_of(scratch, "version-1-yacht.batten"));
        for (int time = 0; time < 2; time++) {
            g_auto(Run) run = run_batten(scratch_path(scratch, "."), CALLS[k]);
            ck_assert_msg(run.status == 0 && (strstr(run.err, "upgraded") != NULL) == (time == 0),
                          "%s: %s", CALLS[k], run.err);
        }
    }
}
END_TEST

/* The file has test_trimaran_hull() as the version "first". One step then moved a point of the stem
 * and one of the side hull, and another, since undone, removed the station at x = 10. */
START_TEST(version_2_has_its_bodies_order_and_profile)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtProject) project = copy_of(scratch, "version-2.batten");
    const BtHull *hull = bt_project_hull(project);
    ck_assert_uint_eq(bt_hull_particulars(hull)->recognised,
                      BT_RECOGNISED_DONE | BT_RECOGNISED_FLAT_OF_BOTTOM);
    assert_points(hull, 1, 0, {0, 1}, {1, 1}, {1.5, 0.5}, {2, 0}, {3, 0}, {3, 0.5}, {3, 1.5},
                  {3, 2});
    assert_points(hull, 1, 1, {5, 2}, {5, 1.5}, {5.125, 0.5}, {5.5, 0.25}, {5.75, 0.5}, {6, 1.5},
                  {6, 2});
    size_t n;
    ck_assert_uint_eq(bt_hull_points(hull, 1, &n)[3].marks, BT_MARK_FOUND_KNUCKLE);
    const BtProfilePoint *profile = bt_hull_profile(hull, &n);
    ck_assert(n == 5 && profile[1].marks == BT_MARK_CORNER && profile[4].at.x == 21);
    ck_assert(profile[3].at.x == 21.75 && profile[3].datum.x == 21.625 &&
              profile[3].original.x == 21.5);
    ck_assert(bt_project_redo(project, NULL) && bt_hull_n_stations(bt_project_hull(project)) == 4);
    ck_assert(bt_project_undo(project, NULL) && bt_project_undo(project, NULL));
    g_autoptr(BtHull) first = bt_project_version_hull(project, "first", NULL);
    ck_assert(bt_hull_equal(bt_project_hull(project), first));
    ck_assert_double_eq(bt_hull_profile(first, &n)[3].at.x, 21.5);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "formats", (const TTest *[]){version_1_has_its_whole_hull,
                                     version_1_has_its_history_versions_charts_and_settings,
                                     released_projects_have_their_offsets_undo_and_version,
                                     reading_a_released_project_does_not_change_its_file,
                                     only_a_change_that_is_stored_upgrades_the_file,
                                     an_upgrade_keeps_what_a_user_has_added_and_runs_none_of_it,
                                     the_command_line_says_when_it_upgrades,
                                     version_2_has_its_bodies_order_and_profile, NULL});
}
