/* The batten program, run as a user runs it. */
#include "core/base/number.h"
#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/support.h"

#include <json-glib/json-glib.h>

static JsonNode *json_of(const char *folder, const char *arguments, int status)
{
    g_auto(Run) run = run_batten(folder, arguments);
    ck_assert_msg(run.status == status, "%s: %s", arguments, run.err);
    g_autoptr(GError) error = NULL;
    JsonNode *root = json_from_string(run.out, &error);
    assert_no_error(error);
    return root;
}

static double number_at(JsonNode *root, const char *path)
{
    g_autoptr(JsonNode) found = json_path_query(path, root, NULL);
    ck_assert_msg(found && json_array_get_length(json_node_get_array(found)) == 1, "%s", path);
    return json_array_get_double_element(json_node_get_array(found), 0);
}

START_TEST(every_command_has_help_with_an_example_that_runs)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *folder = scratch_path(scratch, ".");
    scratch_write(scratch, "points.csv", "x,y\n0,0\n1,1\n2,4\n3,9\n10,100\n");
    run_expecting(0, folder, "import sample:cargo -o ship.batten");
    scratch_write(scratch, "offsets.xlsx", "Station,1,2\n0,1000,2000\n1,3000,3500\n2,500,900\n");
    g_auto(Run) usage = run_batten(NULL, "--help");
    g_auto(GStrv) lines = g_strsplit(usage.out, "\n", -1);
    size_t n = 0;
    for (char **line = lines; *line; line++) {
        if (!g_str_has_prefix(*line, "  "))
            continue;
        g_autofree char *asking =
            g_strdup_printf("%.*s --help", (int)strcspn(*line + 2, " "), *line + 2);
        g_auto(Run) help = run_batten(NULL, asking);
        const char *example = strstr(help.out, "Example:\n  batten ");
        ck_assert_msg(example, "%s", asking);
        g_auto(Run) run = run_batten(folder, example + strlen("Example:\n  batten "));
        ck_assert_msg(run.status < 2, "%s%s", example, run.err);
        n++;
    }
    ck_assert_uint_eq(n, 18);
}
END_TEST

START_TEST(a_doubtful_offset_is_mended_only_by_its_number)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *folder = scratch_path(scratch, ".");
    /* A Wigley hull, with 40 mm too much at x = 10, z = 1, where little can confirm it. */
    g_autoptr(GString) table = g_string_new("x\\z,1,2,3,4,5,6\n");
    for (int x = 5; x < 100; x += 5) {
        g_string_append_printf(table, "%d", x);
        for (int z = 1; z <= 6; z++) {
            const double y = 5 * (1 - pow(x / 50.0 - 1, 2)) * (1 - pow(1 - z / 6.25, 2));
            g_string_append_printf(table, ",%s",
                                   bt_number(y + (x == 10 && z == 1 ? 0.04 : 0)).text);
        }
        g_string_append_c(table, '\n');
    }
    ck_assert(g_file_set_contents(scratch_path(scratch, "a.csv"), table->str, -1, NULL));
    run_expecting(0, folder, "fair a.csv --fix-blunders -o a.batten");
    g_autoptr(JsonNode) checked = json_of(folder, "check a.batten --json", 0);
    ck_assert_double_eq(number_at(checked, "$.doubtful[0].number"), 1);
    ck_assert_double_eq(number_at(checked, "$.doubtful[0].x"), 10);
    run_expecting(0, folder, "check a.batten --accept 1 -o a.batten");
    g_autoptr(JsonNode) mended = json_of(folder, "offsets a.batten --at-x 10 --at-z 1 --json", 0);
    ck_assert_double_eq_tol(number_at(mended, "$.half_breadths[0][0]"),
                            5 * 0.36 * (1 - 0.84 * 0.84), 0.001);
}
END_TEST

START_TEST(import_check_fair_export_and_undo)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *folder = scratch_path(scratch, ".");
    run_expecting(0, folder, "export sample:cargo-rough --plain -o rough.csv");
    g_autoptr(GBytes) source = file_bytes(scratch_path(scratch, "rough.csv"));
    run_expecting(0, folder, "import rough.csv -o ship.batten");
    g_autoptr(JsonNode) checked = json_of(folder, "check ship.batten --json", 1);
    ck_assert_double_eq(number_at(checked, "$.suspects[0].suggested") -
                            number_at(checked, "$.suspects[0].value"),
                        1);
    run_expecting(0, folder, "fair ship.batten --fix-blunders --tolerance=20mm -o ship.batten");
    run_expecting(0, folder, "check ship.batten");
    run_expecting(0, folder, "export ship.batten -o fair.xlsx");
    g_autoptr(JsonNode) faired =
        json_of(folder, "offsets fair.xlsx --at-x 12,60 --at-z 9 --json", 0);
    g_autoptr(JsonNode) truth =
        json_of(folder, "offsets sample:cargo --at-x 12,60 --at-z 9 --json", 0);
    ck_assert_double_eq_tol(number_at(faired, "$.half_breadths[0][0]"),
                            number_at(truth, "$.half_breadths[0][0]"), 0.01);
    ck_assert_double_eq_tol(number_at(faired, "$.half_breadths[1][0]"), 10, 0.003);
    run_expecting(0, folder, "history ship.batten --undo");
    run_expecting(1, folder, "check ship.batten");
    assert_file_has(scratch_path(scratch, "rough.csv"), source);
}
END_TEST

START_TEST(json_is_in_si_units_under_the_fixed_keys)
{
    g_autoptr(Scratch) scratch = scratch_new();
    scratch_write(scratch, "p.csv", "x,y\n0,0\n1,1\n2,8\n4,64\n");
    const struct {
        const char *arguments, *path;
        double value;
    } cases[] = {
        {"spline p.csv --ends not-a-knot --at 3", "$.rows[0].d2y", 18},
        {"spline p.csv --start slope=0 --end second=24 --at 0:3:1.5", "$.rows[1].y", 3.375},
        {"hydro sample:wigley --draft 6250mm --density 1000", "$.rows[0].displacement", 25e6 / 9},
        {"lookup sample:wigley --draft 6.25 --at-x 50", "$.areas[0].direct", 125.0 / 3},
        {"chart wake --at cb=0.61 --at lb=5.1 --method parabolic", "$.value", 0.3008016},
        {"stability sample:wigley --draft 4 --kg 1 --heel 0,180", "$.rows[1].heel", 180}};
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autofree char *arguments = g_strconcat(cases[k].arguments, " --json", NULL);
        g_autoptr(JsonNode) root = json_of(scratch_path(scratch, "."), arguments, 0);
        assert_close(number_at(root, cases[k].path), cases[k].value, 1e-6);
    }
}
END_TEST

START_TEST(a_refusal_has_status_2_and_says_why)
{
    g_autoptr(Scratch) scratch = scratch_new();
    scratch_write(scratch, "p.csv", "x,y\n0,0\n2,1\n1,8\n");
    static const char *const CASES[][2] = {
        {"sail", "no command"},
        {"hydro", "HULL is missing"},
        {"hydro none.csv", "none.csv"},
        {"hydro sample:cargo --draft deep", "--draft"},
        {"fair sample:cargo", "-o FILE"},
        {"fair sample:cargo --line Mast -o a.csv", "Mast"},
        {"export sample:cargo -o a.doc", ".xlsx"},
        {"export sample:cargo -o no/a.csv", "no/a.csv"},
        {"plot sample:cargo --scale 1:10 -o a.pdf", "1:10"},
        {"spline p.csv --at 1", "point 3"},
        {"chart wake --at cb=0.9 --at lb=6", "--extrapolate"},
        {"transform sample:cargo --cp 0.99 -o a.csv", "out of reach"},
        {"power --knots 10", "--lwl"},
        {"power sample:cargo --screws triple", "not one of single, open-stern, twin"},
        {"power sample:cargo --rpm 0", "--rpm must be more than 0"},
        {"power sample:cargo --wake-chart none", "no chart or file called 'none'"},
        {"offsets p.csv --units yd", "--units"},
        {"offsets p.csv --heading B2=ignore", "--heading"},
        {"stability sample:cargo --criteria", "--kg"}};
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_auto(Run) run = run_batten(scratch_path(scratch, "."), CASES[k][0]);
        ck_assert_msg(run.status == 2 && strstr(run.err, CASES[k][1]) && !*run.out, "%s: %s",
                      CASES[k][0], run.err);
    }
    ck_assert_uint_eq(count_files_beside(scratch_path(scratch, "p.csv")), 1);
    run_expecting(1, NULL, "stability sample:cargo --kg 8.4 --criteria");
    run_expecting(0, NULL, "stability sample:cargo --kg 8.4");
}
END_TEST

START_TEST(the_parts_of_resistance_add_up_and_files_keep_the_warnings)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *folder = scratch_path(scratch, ".");
    g_autoptr(JsonNode) root =
        json_of(folder, "power sample:cargo --knots 15 --margin 15 --json", 0);
    const char *const parts[] = {"viscous", "appendage", "wave", "bulb", "transom", "correlation"};
    double calm = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(parts); k++) {
        g_autofree char *path = g_strdup_printf("$.rows[0].%s_resistance", parts[k]);
        calm += number_at(root, path);
    }
    assert_close(number_at(root, "$.rows[0].margin_resistance"), 0.15 * calm, 1e-9);
    assert_close(number_at(root, "$.rows[0].total_resistance"), 1.15 * calm, 1e-9);
    run_expecting(0, folder, "power sample:cargo --knots 30 --margin 15 -o power.csv");
    g_autofree char *text = NULL;
    ck_assert(g_file_get_contents(scratch_path(scratch, "power.csv"), &text, NULL, NULL));
    ck_assert(strstr(text, "sea margin of 15 %") && strstr(text, "the Froude number"));
    run_expecting(2, folder, "hydro sample:cargo --density 1.025");
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "commands",
        (const TTest *[]){
            every_command_has_help_with_an_example_that_runs, import_check_fair_export_and_undo,
            a_doubtful_offset_is_mended_only_by_its_number,
            json_is_in_si_units_under_the_fixed_keys, a_refusal_has_status_2_and_says_why,
            the_parts_of_resistance_add_up_and_files_keep_the_warnings, NULL});
}
