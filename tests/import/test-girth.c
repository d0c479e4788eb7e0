/* Importing sections that turn downwards, hulls of several bodies, and the profile. */
#include "core/import/import.h"
#include "tests/support/girth-hulls.h"
#include "tests/support/support.h"

static BtImport *import_text(const char *text, const BtImportOptions *options)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return bt_import(bytes, "test.txt", options);
}

static BtHull *hull_of(const char *text, const BtImportOptions *options)
{
    g_autoptr(BtImport) import = import_text(text, options);
    assert_no_error(import->error);
    return g_steal_pointer(&import->hull);
}

/* A new text that has `rows` five times, with each @ replaced by 0, 5, 10, 15 and 20 in turn. */
static char *five_stations(const char *head, const char *rows, const char *tail)
{
    GString *text = g_string_new(head);
    for (int i = 0; i < 5; i++) {
        g_autofree char *x = g_strdup_printf("%d", 5 * i);
        g_string_replace(g_string_append(text, rows), "@", x, 0);
    }
    return g_string_free(g_string_append(text, tail), false);
}

static BtHull *hull_of_rows(const char *head, const char *rows, const char *tail)
{
    g_autofree char *text = five_stations(head, rows, tail);
    return hull_of(text, &(BtImportOptions){.units = {true, BT_UNIT_M}});
}

#define TUNNEL                                                                                     \
    {0, 1}, {2, 1}, {3, 0}, {5, 0},                                                                \
    {                                                                                              \
        5, 2                                                                                       \
    }

START_TEST(a_tunnel_keeps_its_order_however_it_is_listed)
{
    static const char *const LISTS[][2] = {
        {"", "@ 0 1\n@ 2 1\n@ 3 0\n@ 5 0\n@ 5 2\n\n"},
        {"x,y,z\n", "@,5,2\n@,5,0\n@,3,0\n@,2,1\n@,0,1\n"},
        {"", "@ -5 2\n@ -5 0\n@ -3 0\n@ -2 1\n@ 0 1\n@ 2 1\n@ 3 0\n@ 5 0\n@ 5 2\n\n"},
        {"", "x = @\n0 1\n2 1\n3 0\n5 0\n5 2\n"},
        {"x,Keel height,Chine 1 y,Chine 1 z,Chine 2 y,Chine 2 z,Chine 3 y,Chine 3 z,Sheer y,Sheer "
         "z\n",
         "@,1,2,1,3,0,5,0,5,2\n"},
        {"x,Sheer y,Sheer z,Chine A y,Chine A z,Chine B y,Chine B z,Chine C y,Chine C z,Keel z\n",
         "@,5,2,5,0,3,0,2,1,1\n"},
        {"x,Buttock 0 m,Buttock 2 m,Buttock 3 m,WL 0 m,WL 2 m\n", "@,1,1,0,5,5\n"}};
    for (size_t k = 0; k < G_N_ELEMENTS(LISTS); k++) {
        g_autoptr(BtHull) hull = hull_of_rows(LISTS[k][0], LISTS[k][1], "");
        ck_assert_uint_eq(bt_hull_n_bodies(hull), 1);
        assert_points(hull, 2, 0, TUNNEL);
    }
}
END_TEST

START_TEST(chines_in_no_order_go_by_height)
{
    g_autoptr(BtHull) hull = hull_of_rows(
        "x,Keel z,Chine B y,Chine B z,Chine A y,Chine A z,Chine C y,Chine C z,Sheer y,Sheer z\n",
        "@,0,2,1,1,0.25,2.5,2,2.75,3\n", "");
    assert_points(hull, 1, 0, {0, 0}, {1, 0.25}, {2, 1}, {2.5, 2}, {2.75, 3});
}
END_TEST

START_TEST(a_list_keeps_the_gap_above_a_bulb)
{
    g_autoptr(BtHull) hull =
        hull_of_rows("", "@ 0 0\n@ 1 0.5\n@ 1 1.5\n@ 0 2\n\n@ 0 3\n@ 1 3.5\n@ 2 5\n\n", "");
    assert_points(hull, 4, 0, {0, 0}, {1, 0.5}, {1, 1.5}, {0, 2}, {0, 3}, {1, 3.5}, {2, 5});
}
END_TEST

#define BOX                                                                                        \
    {3, 2}, {3, 0}, {5, 0},                                                                        \
    {                                                                                              \
        5, 2                                                                                       \
    }
#define GHS_SHAPE "Boat\nP:M\n*\nS1\n5\n"
#define GHS_PART "***\nHULL\nWATER\n1\n1.025\n0,0,0\n2\nHULL.S\nHULL.P\n****\n"

START_TEST(a_catamaran_is_one_hull_of_a_pair)
{
    static const char *const FILES[][3] = {
        {"", "@ 3 2\n@ 3 0\n@ 5 0\n@ 5 2\n\n", ""},
        {"x,y,z\n", "@,5,2\n@,5,0\n@,3,0\n@,3,2\n", ""},
        {"", "@ -5 2\n@ -5 0\n@ -3 0\n@ -3 2\n\n@ 3 2\n@ 3 0\n@ 5 0\n@ 5 2\n\n", ""},
        {GHS_SHAPE, "@,4\n3,0\n5,0\n5,2\n3,2\n",
         "**\nHULL.S\n1\n1\n0,0,0\nS1\n**\nHULL.P\n-1\n1\n0,0,0\nS1\n" GHS_PART},
        {GHS_SHAPE, "@,4\n0,0\n1,0\n1,2\n0,2\n",
         "**\nHULL.P\n0\n1\n0,-4,0\nS1\n**\nHULL.S\n0\n1\n0,4,0\nS1\n" GHS_PART}};
    for (size_t k = 0; k < G_N_ELEMENTS(FILES); k++) {
        g_autoptr(BtHull) hull = hull_of_rows(FILES[k][0], FILES[k][1], FILES[k][2]);
        size_t n;
        bt_hull_body_points(hull, 2, 0, &n);
        ck_assert_uint_eq(n, 0);
        if (k + 1 < G_N_ELEMENTS(FILES))
            assert_points(hull, 2, 1, BOX);
        else
            assert_points(hull, 2, 1, {3, 2}, {3, 0}, {4, 0}, {5, 0}, {5, 2});
    }
}
END_TEST

START_TEST(a_trimaran_has_two_bodies)
{
    g_autoptr(BtHull) listed =
        hull_of_rows("", "@ 0 0\n@ 1 0\n@ 1 2\n\n@ 3 2\n@ 3 0\n@ 5 0\n@ 5 2\n\n", "");
    g_autofree char *floats = five_stations(
        "*\nS2\n5\n", "@,4\n3,0\n5,0\n5,2\n3,2\n",
        "**\nAMA.S\n1\n1\n0,0,0\nS2\n**\nAMA.P\n-1\n1\n0,0,0\nS2\n**\nHULL.C\n0\n1\n0,0,0\nS1\n"
        "***\nHULL\nWATER\n1\n1.025\n0,0,0\n3\nAMA.S\nAMA.P\nHULL.C\n****\n");
    g_autoptr(BtHull) ghs = hull_of_rows(GHS_SHAPE, "@,3\n0,0\n1,0\n1,2\n", floats);
    for (int k = 0; k < 2; k++) {
        assert_points(k ? ghs : listed, 1, 0, {0, 0}, {1, 0}, {1, 2});
        assert_points(k ? ghs : listed, 1, 1, BOX);
    }
}
END_TEST

START_TEST(a_side_hull_may_end_in_a_stem_or_a_point)
{
    g_autofree char *text = five_stations("-5 0 0\n-5 1 0\n-5 1 2\n\n-5 4 2\n\n",
                                          "@ 0 0\n@ 1 0\n@ 1 2\n\n@ 3 2\n@ 3 0\n@ 5 0\n@ 5 2\n\n",
                                          "25 0 0\n25 1 0\n25 1 2\n\n25 4 0\n25 4 2\n");
    g_autoptr(BtHull) hull = hull_of(text, NULL);
    assert_points(hull, 0, 1, {4, 2});
    assert_points(hull, 6, 1, {4, 2}, {4, 0}, {4, 2});
    assert_points(hull, 6, 0, {0, 0}, {1, 0}, {1, 2});
}
END_TEST

START_TEST(a_stray_empty_row_does_not_split_a_section)
{
    g_autofree char *clean =
        five_stations("", "@ 0 0\n@ 1 0\n@ 1 2\n\n@ 3 2\n@ 3 0\n@ 5 0\n@ 5 2\n\n", "");
    g_autoptr(BtHull) want = hull_of(clean, NULL);
    for (const char *end = strchr(clean, '\n'); end; end = strchr(end + 1, '\n')) {
        g_autoptr(GString) text = g_string_insert_c(g_string_new(clean), end - clean, '\n');
        g_autoptr(BtHull) got = hull_of(text->str, NULL);
        assert_same_points(got, want, 0);
    }
}
END_TEST

/* A new text STL of a prism 20 m long on both sides of the centreline, open at its ends. */
static char *prism(const BtYZ *section, size_t n)
{
    GString *text = g_string_new("solid prism\n");
    for (size_t k = 0; k < 4 * (n - 1); k++) {
        g_string_append(text, "facet normal 0 0 0\nouter loop\n");
        for (size_t corner = k % 2; corner < k % 2 + 3; corner++)
            g_string_append_printf(text, "vertex %d %d %d\n", corner < 2 ? 0 : 20,
                                   (k % 4 < 2 ? 1 : -1) * (int)section[k / 4 + corner % 2].y,
                                   (int)section[k / 4 + corner % 2].z);
        g_string_append(text, "endloop\nendfacet\n");
    }
    return g_string_free(g_string_append(text, "endsolid\n"), false);
}

START_TEST(a_mesh_keeps_its_tunnel_and_its_two_hulls)
{
    const BtImportOptions options = {.units = {true, BT_UNIT_M}, .waterline_spacing = 2};
    g_autofree char *tunnel = prism((const BtYZ[]){TUNNEL, {0, 2}}, 6);
    g_autofree char *boxes = prism((const BtYZ[]){BOX, {3, 2}}, 5);
    g_autoptr(BtHull) one = hull_of(tunnel, &options);
    g_autoptr(BtHull) two = hull_of(boxes, &options);
    for (size_t i = 0; i < bt_hull_n_stations(one); i++) {
        assert_points(one, i, 0, TUNNEL);
        assert_points(two, i, 1, BOX);
    }
}
END_TEST

#define TABLE "x\\z,0,1,2\n0,,1,2\n10,2,3,3\n20,,0.5,1\n"

START_TEST(a_profile_is_read_from_its_own_file)
{
    static const BtXZ WANT[] = {{-1, 2}, {2, 0}, {18, 0}, {21.5, 2}};
    static const char *const FILES[] = {
        "x,z\n-1,2\n2,0\n18,0\n21.5,2\n",
        "21.5 2\n18 0\n18 0\n2 0\n-1 2\n",
        "Profile\nHeight (mm);x (m)\n2000;-1\n0;2\n0;18\n2000;21,5\n",
        "x,z\n(1),2\n2,0\n18,0\n21.5,2\n",
        "1.0-;2\n2;0\n18;0\n21.5;2\n",
        "21.5 2\n18 0\n2 0\n1− 2\n",
        "x,z\n(100 cm),2000 mm\n2,0\n18,0\n2150 cm,2\n",
        "-1 0 2\n2 0 0\n18 0 0\n21.5 0 2\n"};
    g_autoptr(Scratch) scratch = scratch_new();
    for (size_t k = 0, n; k < G_N_ELEMENTS(FILES); k++) {
        const BtImportOptions options = {.profile = scratch_write(scratch, "p.csv", FILES[k])};
        g_autoptr(BtHull) hull = hull_of(TABLE, &options);
        const BtProfilePoint *got = bt_hull_profile(hull, &n);
        ck_assert_uint_eq(n, G_N_ELEMENTS(WANT));
        for (size_t i = 0; i < n; i++)
            ck_assert_msg(got[i].at.x == WANT[i].x && got[i].at.z == WANT[i].z, "%s", FILES[k]);
    }
}
END_TEST

START_TEST(a_mistyped_end_of_a_profile_is_refused)
{
    static const char *const FILES[] = {"-1,2.O\n2,0\n18,0\n21.5,2\n",
                                        "x,z\n-1,2\n2,0\n18,0\n2l.5,2\n",
                                        "x,z\n-1,2\n2,0\n18,0\n#DIV/0!,2\n"};
    g_autoptr(Scratch) scratch = scratch_new();
    for (size_t k = 0; k < G_N_ELEMENTS(FILES); k++) {
        const BtImportOptions options = {.profile = scratch_write(scratch, "p.csv", FILES[k])};
        g_autoptr(BtImport) import = import_text(TABLE, &options);
        ck_assert(import->error &&
                  strstr(import->error->message, k ? "row 5, column A" : "row 1, column B"));
    }
}
END_TEST

#define PROFILE "-1,2\n0,1\n2,0\n9,0\n14,0\n18,0\n20,1\n21.5,2\n"

START_TEST(a_profile_is_read_from_beside_the_table)
{
    static const char *const FILES[] = {
        (TABLE "\nProfile\nx,z\n" PROFILE),
        ("Centreline profile\nx (m),Height (m)\n" PROFILE "\n" TABLE),
        ("x\\z,0,1,2,,Profile\n0,,1,2,,x,z\n10,2,3,3,,-1,2\n20,,0.5,1,,0,1\n,,,,,2,0\n,,,,,9,0\n"
         ",,,,,14,0\n,,,,,18,0\n,,,,,20,1\n,,,,,21.5,2\n")};
    for (size_t k = 0, n; k < G_N_ELEMENTS(FILES); k++) {
        g_autoptr(BtImport) import = import_text(FILES[k], NULL);
        assert_no_error(import->error);
        const BtProfilePoint *got = bt_hull_profile(import->hull, &n);
        ck_assert_msg(n == 8 && got[7].at.x == 21.5 && got[1].at.z == 1, "%s", FILES[k]);
        ck_assert(bt_hull_n_stations(import->hull) == 3 && bt_hull_n_lines(import->hull) == 3);
    }
}
END_TEST

START_TEST(a_bad_profile_is_refused_with_its_cause)
{
    static const char *const FILES[][2] = {
        {"x,z\n-1000,2000\n21500,2000\n", "p.csv: the profile does not fit the hull"},
        {"x,z\n-1,2\n2,\n21,2\n", "row 3 has no z"},
        {"x,z\n-1,2\n2,keel\n21,2\n", "row 3, column B"},
        {"x,z\naft,2\n2,0\n21,2\n", "row 2, column A"},
        {"x,z\n-1,2\n", "from 2 to"},
        {TABLE, "two columns"},
        {"", "p.csv"}};
    g_autoptr(Scratch) scratch = scratch_new();
    for (size_t k = 0; k < G_N_ELEMENTS(FILES); k++) {
        const BtImportOptions options = {.profile = scratch_write(scratch, "p.csv", FILES[k][0])};
        g_autoptr(BtImport) import = import_text(TABLE, &options);
        assert_error_says(import->error, FILES[k][1]);
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "girth",
        (const TTest *[]){
            a_tunnel_keeps_its_order_however_it_is_listed, chines_in_no_order_go_by_height,
            a_list_keeps_the_gap_above_a_bulb, a_catamaran_is_one_hull_of_a_pair,
            a_trimaran_has_two_bodies, a_side_hull_may_end_in_a_stem_or_a_point,
            a_stray_empty_row_does_not_split_a_section, a_mesh_keeps_its_tunnel_and_its_two_hulls,
            a_profile_is_read_from_its_own_file, a_mistyped_end_of_a_profile_is_refused,
            a_profile_is_read_from_beside_the_table, a_bad_profile_is_refused_with_its_cause,
            NULL});
}
