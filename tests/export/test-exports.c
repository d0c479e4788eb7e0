/* Exports and tables of results, read back here. tests/python reads them with other programs. */
#include "core/edit/edit.h"
#include "core/export/export.h"
#include "core/fair/fair.h"
#include "core/report/power-tables.h"
#include "samples/samples.h"
#include "tests/support/files.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"
#include "ui/draw/plot.h"

static void export(const BtHull *hull, BtExportOptions options, const char *path)
{
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(GError) error = NULL;
    bt_export(hull, surface, &options, path, &error);
    assert_no_error(error);
}

static void assert_same_hull(const BtHull *hull, const BtHull *read, double within, const char *how)
{
    ck_assert_msg(bt_hull_n_stations(read) == bt_hull_n_stations(hull) &&
                      bt_hull_n_lines(read) == bt_hull_n_lines(hull),
                  "%s", how);
    g_autoptr(BtSurface) a = test_surface(hull);
    g_autoptr(BtSurface) b = test_surface(read);
    const BtBounds box = bt_surface_bounds(a);
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    double worst = 0;
    for (int k = 0; k < 300; k++) {
        const double x = g_rand_double_range(random, box.x_min, box.x_max),
                     z = g_rand_double_range(random, box.z_min, box.z_max);
        worst =
            fmax(worst, fabs(bt_surface_half_breadth(a, x, z) - bt_surface_half_breadth(b, x, z)));
    }
    ck_assert_msg(worst <= within, "%s is %g m out", how, worst);
    ck_assert_str_eq(bt_hull_particulars(read)->name, bt_hull_particulars(hull)->name);
}

START_TEST(loft_books_read_back_as_the_same_hull)
{
    g_autoptr(Scratch) scratch = scratch_new();
    size_t n;
    const BtSample *samples = bt_samples(&n);
    for (size_t s = 0; s < n; s++) {
        g_autoptr(BtHull) hull = test_sample(samples[s].name);
        ck_assert(bt_fair(hull, NULL, NULL, NULL));
        for (size_t v = 0; v < 6; v++) {
            const char *path = scratch_path(scratch, v % 2 ? "book.XLSX" : "book.csv");
            export(hull, (BtExportOptions){{.notation = (BtNotation)(v / 2)}}, path);
            g_autoptr(BtHull) read = test_import_file(path, NULL);
            g_autofree char *how = g_strdup_printf("%s, way %zu", samples[s].name, v);
            assert_same_hull(hull, read, 2e-5, how);
        }
    }
}
END_TEST

START_TEST(eighths_read_back_to_a_sixteenth)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtHull) hull = test_sample("chine-boat");
    export(hull, (BtExportOptions){{.notation = BT_NOTATION_EIGHTHS}},
           scratch_path(scratch, "book.csv"));
    g_autoptr(BtHull) read = test_import_file(scratch_path(scratch, "book.csv"), NULL);
    for (size_t j = 0; j < 3; j++)
        ck_assert_double_eq_tol(bt_hull_cell(read, 5, j)->at.z, bt_hull_cell(hull, 5, j)->at.z,
                                0.0254 / 31);
}
END_TEST

START_TEST(choices_and_marks_survive_a_loft_book)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtHull) hull = test_ship_hull();
    const BtPoint point = *test_cell(hull, 15, 4);
    g_autoptr(BtSurface) surface = test_surface(hull);
    ck_assert(
        bt_hull_mark_point(hull, point.id, BT_MARK_KNUCKLE, true, NULL) &&
        bt_hull_set_bottom(hull, point.station, BT_BOTTOM_HARD, NULL) &&
        bt_track_set_ends(hull, (BtTrack){point.line},
                          (BtEnds){{BT_END_SLOPE, 0.4}, {BT_END_NATURAL}}, NULL) &&
        bt_hull_enter_ending(hull, point.line, BT_FORE, 99, NULL) &&
        bt_hull_insert_line(hull, surface, &(BtLine){.kind = BT_LINE_BUTTOCK, .level = 3}, NULL) &&
        bt_hull_add_offset(hull, point.station, BT_NO_ID, (BtYZ){7.08, 4.5}, NULL) &&
        bt_hull_set_particulars(
            hull,
            &(BtParticulars){"=1+1 \"<&>\" 船",
                             .features[BT_FEATURE_PARALLEL_MIDBODY] = BT_CHOICE_NO},
            NULL));
    for (size_t v = 0; v < 2; v++) {
        const char *path = scratch_path(scratch, v ? "book.xlsx" : "book.csv");
        export(hull, (BtExportOptions){.scale = 1}, path);
        g_autoptr(BtHull) read = test_import_file(path, NULL);
        assert_same_hull(hull, read, 2e-5, path);
    }
}
END_TEST

START_TEST(building_frames_lie_on_the_surface)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 21, 6.25, 11);
    g_autoptr(GArray) x = g_array_append_vals(g_array_new(false, false, sizeof(double)),
                                              (double[]){10, 10.6, 11.2, 30, 50}, 5);
    g_autoptr(GArray) z =
        g_array_append_vals(g_array_new(false, false, sizeof(double)), (double[]){1, 3.3, 6.25}, 3);
    export(hull, (BtExportOptions){{{x, z}, BT_NOTATION_MM, 0.02}},
           scratch_path(scratch, "frames.csv"));
    g_autoptr(BtHull) read = test_import_file(scratch_path(scratch, "frames.csv"), NULL);
    const double down = 1 - 3.3 / 6.25, along = 0.2 * 0.788 * (1 - down * down),
                 up = 1.6 * down * (1 - 0.788 * 0.788);
    ck_assert_double_eq_tol(test_cell(read, 10.6, 3.3)->at.y,
                            test_wigley(10.6, 3.3) - 0.02 * sqrt(1 + along * along + up * up),
                            2e-4);
}
END_TEST

START_TEST(geometry_reads_back_with_its_volume)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *const names[] = {"cargo", "chine-boat"}, *const files[] = {"hull.gf", "hull.txt",
                                                                           "hull.stl"};
    for (size_t k = 0; k < 6; k++) {
        g_autoptr(BtHull) hull = test_sample(names[k / 3]);
        const double draft = bt_hull_particulars(hull)->design_draft;
        export(hull, (BtExportOptions){.scale = 1}, scratch_path(scratch, files[k % 3]));
        g_autoptr(BtHull) read = test_import_file(scratch_path(scratch, files[k % 3]), NULL);
        const BtHydrostatics got = test_hydrostatics(read, draft),
                             want = test_hydrostatics(hull, draft);
        ck_assert_msg(fabs(got.value[BT_HYDRO_VOLUME] / want.value[BT_HYDRO_VOLUME] - 1) < 3e-3,
                      "%s, %s: %g", names[k / 3], files[k % 3], got.value[BT_HYDRO_VOLUME]);
        assert_close(got.value[BT_HYDRO_LCB], want.value[BT_HYDRO_LCB], 3e-3);
    }
}
END_TEST

START_TEST(a_failed_write_leaves_the_old_file)
{
    g_autoptr(BtHull) hull = test_sample("chine-boat");
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    const char *const names[] = {"a.csv", "a.xlsx", "a.dxf", "a.igs", "a.stl",
                                 "a.gf",  "a.txt",  "a.pdf", "a.svg", "a.png"};
    for (size_t k = 0; k < G_N_ELEMENTS(names); k++) {
        g_autoptr(Scratch) scratch = scratch_new();
        const char *path = scratch_write(scratch, names[k], "old");
        g_autoptr(GError) error = NULL;
        limit_file_size(300);
        const bool written =
            bt_exporter_for(path)
                ? bt_export(hull, surface, &(BtExportOptions){.fineness = 20}, path, &error)
                : bt_plot_write(&(BtPlot){hull, surface, hydro, .condition = {0.4}}, BT_PLOT_VIEWS,
                                path, &error);
        limit_file_size(0);
        ck_assert_msg(!written && error, "%s", names[k]);
        assert_file_says(path, "old");
        ck_assert_uint_eq(count_files_beside(path), 1);
    }
}
END_TEST

/* The step from the first vertex to the last of the polyline that starts at `polyline` in a DXF. */
static BtXYZ polyline_span(const char *polyline)
{
    const char *first = strstr(polyline, "\nVERTEX\n");
    const char *last = g_strrstr_len(first, strstr(first, "\nSEQEND\n") - first, "\nVERTEX\n");
    double span[2];
    for (size_t k = 0; k < 2; k++) {
        const char *code = k == 0 ? "\n10\n" : "\n20\n";
        span[k] = g_ascii_strtod(strstr(last, code) + 4, NULL) -
                  g_ascii_strtod(strstr(first, code) + 4, NULL);
    }
    return (BtXYZ){span[0], span[1]};
}

START_TEST(the_dxf_body_plan_has_the_after_body_left_and_the_fore_body_right)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 21, 6.25, 11);
    g_autoptr(GArray) x =
        g_array_append_vals(g_array_new(false, false, sizeof(double)), (double[]){25, 60}, 2);
    export(hull, (BtExportOptions){{{x}}}, scratch_path(scratch, "hull.dxf"));
    g_autofree char *text = NULL;
    ck_assert(g_file_get_contents(scratch_path(scratch, "hull.dxf"), &text, NULL, NULL));
    const double across[] = {-test_wigley(25, 6.25), test_wigley(60, 6.25)};
    const char *polyline = text;
    for (size_t k = 0; k < 2; k++) {
        polyline = strstr(polyline + 1, "POLYLINE\n8\nPLAN-STATIONS\n");
        ck_assert_ptr_nonnull(polyline);
        ck_assert_double_eq_tol(polyline_span(polyline).x, across[k], 1e-4);
        ck_assert_double_eq_tol(polyline_span(polyline).y, 6.25, 1e-4);
    }
}
END_TEST

START_TEST(the_table_of_resistance_gives_speeds_in_knots_too)
{
    g_autoptr(GArray) rows = g_array_new(false, false, sizeof(BtPowerRow));
    g_array_append_vals(rows, &(BtPowerRow){.speed = 15 * 1852.0 / 3600}, 1);
    g_autoptr(GPtrArray) tables = bt_tables_new();
    bt_power_tables(&(BtPowering){.margin = 0}, &(BtPower){.rows = rows}, tables);
    const BtTable *table = tables->pdata[0];
    double knots = NAN;
    for (size_t c = 0; c < bt_table_n_columns(table); c++)
        if (g_strcmp0(bt_table_column(table, c)->key, "knots") == 0)
            knots = bt_table_cell(table, 0, c).number;
    ck_assert_double_eq(knots, 15);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "exports",
        (const TTest *[]){loft_books_read_back_as_the_same_hull, eighths_read_back_to_a_sixteenth,
                          choices_and_marks_survive_a_loft_book, building_frames_lie_on_the_surface,
                          geometry_reads_back_with_its_volume, a_failed_write_leaves_the_old_file,
                          the_dxf_body_plan_has_the_after_body_left_and_the_fore_body_right,
                          the_table_of_resistance_gives_speeds_in_knots_too, NULL});
}
